"""Doing the races' runs through the store and the pool, and scoring them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from moebench.analysis.run_scores import scoring_batches
from moebench.arrays import Matrix
from moebench.config.plan.cells import PlannedCell
from moebench.errors import InputError
from moebench.indicators.measure import Measure
from moebench.parallel.pool import Pool
from moebench.parallel.progress import ProgressDisplay
from moebench.parallel.tasks import Task, do_all
from moebench.runner.dispatch import do_runs
from moebench.runner.pending_runs import undamaged
from moebench.runner.worker import Batch
from moebench.store.in_progress import in_progress
from moebench.store.removal import pending_deletion, set_aside
from moebench.store.runs import Store, StoredFront, settings_of
from moebench.tuning.plan import Contestant, TuningPlan
from moebench.tuning.proposals import Point, values_at
from moebench.tuning.race import Trial


@dataclass
class TrialRunner:
    plan: TuningPlan
    pool: Pool
    display: ProgressDisplay
    done: int = 0  # the runs that were not already stored
    failures: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # by algorithm
    _cells: dict[tuple[str, Point | None], list[PlannedCell]] = field(default_factory=dict)
    _settings: set[str] = field(default_factory=set)

    def is_valid(self, contestant: Contestant, point: Point) -> bool:
        try:
            self._cells_of(contestant, point)
        except InputError:
            return False
        return True

    def costs(self, trials: Sequence[tuple[Contestant, Trial]]) -> list[float]:
        """Return each trial's cost. Only the runs that are not stored are done."""
        store = Store(self.plan.results)
        keys, cells, problems = [], {}, {}
        for contestant, trial in trials:
            turn, problem = divmod(trial.instance, len(self.plan.problems))
            cell = self._cells_of(contestant, trial.point)[problem]
            seeds = self.plan.fresh_seeds if trial.is_fresh else self.plan.search_seeds
            key = f"{settings_of(cell.record.runs[0])}/{seeds[turn]}"
            keys.append(key)
            cells[key], problems[key] = cell, problem
            self._settings |= cell.record.digests
        with in_progress(store, self.plan.document.path.stem, self._settings):
            runs = self._stored(store, list(cells))
            self.display(len(keys) - len(cells) + len(runs))
            self._do({key: cell for key, cell in cells.items() if key not in runs}, store)
            runs |= _load_fronts(store, [key for key in cells if key not in runs])
        costs = self._scored({key: run.F for key, run in runs.items()}, problems)
        return [costs.get(key, math.inf) for key in keys]

    def _cells_of(self, contestant: Contestant, point: Point | None) -> list[PlannedCell]:
        if point is None:
            return contestant.untuned
        if (contestant.label, point) not in self._cells:
            cells = self.plan.cells(contestant.algorithm, values_at(point, contestant.ranges))
            self._cells[contestant.label, point] = cells
        return self._cells[contestant.label, point]

    def _stored(self, store: Store, keys: Sequence[str]) -> dict[str, StoredFront]:
        """Return the stored runs. Those that read a file that has since changed are set aside."""
        gone = pending_deletion(store)
        runs = _load_fronts(store, [key for key in keys if key not in gone])
        outdated = [
            key
            for key, run in runs.items()
            if run.files and any(file.has_changed(store.results) for file in run.files.inputs)
        ]
        if outdated or gone:
            set_aside(store, outdated)
        return {key: run for key, run in runs.items() if key not in outdated}

    def _do(self, cells: dict[str, PlannedCell], store: Store) -> None:
        batches: dict[str, Batch] = {}
        for key, cell in cells.items():
            settings, _, seed = key.partition("/")
            if cell.setup:
                batches.setdefault(settings, Batch(cell.setup, {})).runs[key] = int(seed)
        if not batches:
            return
        # The candidates of one algorithm use the same kernels, so only the first runs need to look for them.
        measures = None if self.done else [self.plan.measure]
        time_limit = self.plan.config.time_limit
        for failed in do_runs(
            list(batches.values()), store, self.pool, measures, time_limit, display=self.display
        ):
            self.failures[cells[failed.key].record.algorithm].append(failed.failure)
        self.done += len(cells)

    def _scored(self, fronts: dict[str, Matrix], problems: dict[str, int]) -> dict[str, float]:
        costs: dict[str, float] = {}
        tasks = []
        for number, problem in enumerate(self.plan.problems):
            measure = self.plan.measure.at(problem.record.space)
            reference = problem.front if measure.needs_reference else None
            own = [key for key in fronts if problems[key] == number]
            for keys, seconds in scoring_batches(own, measure, problem.record.objectives):
                work = partial(_costs_of, {key: fronts[key] for key in keys}, measure, reference)
                tasks.append(Task(work, costs.update, seconds))
        do_all(tasks, self.pool)
        return costs


def _load_fronts(store: Store, keys: Sequence[str]) -> dict[str, StoredFront]:
    """Return the runs with these keys, without those that are missing or damaged."""
    return {key: run for key in keys if (run := undamaged(store.load_front, key))}


def _costs_of(fronts: dict[str, Matrix], measure: Measure, reference: Matrix | None) -> dict[str, float]:
    sign = -1 if measure.indicator.higher_is_better else 1
    scores = {key: measure.settled([F], reference)(F, reference) for key, F in fronts.items()}
    return {key: math.inf if math.isnan(score) else sign * score for key, score in scores.items()}
