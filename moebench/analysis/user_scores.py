"""Scoring by users' own indicators. `run` does it and stores the scores, so that `report` only reads them."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from moebench.analysis.run_scores import ProblemRuns, runs_by_problem
from moebench.catalog.user_indicators import OwnIndicator, ScoreOrFailure
from moebench.parallel.pool import Pool
from moebench.parallel.progress import progress, say
from moebench.parallel.tasks import Task, do_all
from moebench.store.caches import OWN_SCORES, Cache
from moebench.store.files_read import StoredFiles
from moebench.store.record import CellRecord, ExperimentRecord, OwnMeasure
from moebench.text.paths import shown_path
from moebench.text.wording import counted, listed


def score_by_own_indicators(
    record: ExperimentRecord, indicators: Mapping[str, OwnIndicator], folder: Path, pool: Pool
) -> list[str]:
    """Compute and store the missing scores. Return a message for each indicator that failed."""
    messages = []
    pool = pool if pool.is_local else Pool(1)  # a cluster has neither its file nor its data
    with Cache(folder / OWN_SCORES) as stored:
        for label, measure in record.own_measures.items():
            scorer = _Scorer(indicators[label], measure)
            with progress(len(record.problems), "problem", f"scored by {label}") as advance:
                for runs in runs_by_problem(record, folder, stored):
                    if runs.problem.is_scored_by(label):
                        scorer.score(runs, pool)
                    advance(1)
            if scorer.changed:
                names = listed(sorted(map(shown_path, scorer.changed)), most=4)
                say(f"The runs were scored again by {label}, after a change of {names}.")
            if scorer.failures:
                (cell, seed), failure = min(scorer.failures.items())
                messages.append(
                    f"{label} failed on {counted(len(scorer.failures), 'run')}, among them {cell} at seed "
                    f"{seed}: {failure}. All runs are kept, and the next `run` scores only these."
                )
    return messages


@dataclass
class _Scorer:
    indicator: OwnIndicator
    measure: OwnMeasure
    failures: dict[tuple[str, int], str] = field(default_factory=dict)  # by cell and seed
    changed: set[str] = field(default_factory=set)  # files that it read for scores that were stored
    seconds: float | None = None  # the time that scoring one run takes

    def score(self, runs: ProblemRuns, pool: Pool) -> None:
        """Score a problem's runs.

        The very first cell is timed here, to tell if workers are worth starting.
        """
        tasks = self._tasks(runs)
        if self.seconds is None and (first := next(tasks, None)):
            started = time.monotonic()
            outcomes = first.work()
            first.keep(outcomes)
            self.seconds = (time.monotonic() - started) / len(outcomes)
        do_all(list(tasks), pool)

    def _tasks(self, runs: ProblemRuns) -> Iterator[Task]:
        for cell in runs.cells:
            self._drop_outdated(runs, cell)
            known = runs.own_scores(self.measure, cell, runs.cache)
            if len(known) < len(runs.finals[cell.algorithm]):
                pending = {seed: (run.X, run.F) for seed, run in runs.load(cell) if seed not in known}
                work = partial(self.indicator.score, list(pending.values()), runs.reference)
                keep = partial(self._keep, runs, cell, list(pending))
                yield Task(work, keep, (self.seconds or 0) * len(pending))

    def _drop_outdated(self, runs: ProblemRuns, cell: CellRecord) -> None:
        """Drop the scores whose files have changed, and those from before files were recorded."""
        results = runs.folder.parent
        for seed in runs.finals[cell.algorithm]:
            key = runs.own_key(self.measure, cell, seed)
            match runs.cache.get(*key):
                case [_, stored]:
                    inputs = StoredFiles.from_json(stored).inputs
                    changed = {file.location(results) for file in inputs if file.has_changed(results)}
                    if changed:
                        self.changed |= changed
                        runs.cache.drop(*key)
                case [_]:
                    runs.cache.drop(*key)

    def _keep(
        self, runs: ProblemRuns, cell: CellRecord, seeds: list[int], outcomes: list[ScoreOrFailure]
    ) -> None:
        for seed, outcome in zip(seeds, outcomes, strict=True):
            if outcome.failure:
                self.failures[cell.name, seed] = outcome.failure
            elif outcome.files:
                files = StoredFiles.of(outcome.files, self.indicator.code.keyed_paths, runs.folder.parent)
                stored = [outcome.value, files._replace(written=[]).as_json()]
                runs.cache.put(*runs.own_key(self.measure, cell, seed), stored)
