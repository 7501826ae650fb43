"""What the figures need from an experiment's stored runs, with its curves worked out on the pool."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd

from moebench.analysis.curve_bands import Band, band
from moebench.analysis.curves import STEPS, convergence, feasibility
from moebench.analysis.run_scores import ProblemRuns, runs_by_problem
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.arrays import Matrix
from moebench.indicators.measure import Measure
from moebench.parallel.pool import Pool
from moebench.parallel.progress import progress
from moebench.parallel.tasks import Task, do_all, in_batches
from moebench.problems import WITH_REGIONS
from moebench.store.caches import CURVE_CACHE, Cache
from moebench.store.digests import digest, digest_points
from moebench.store.figure_options import FigureOptions
from moebench.store.record import CellRecord, ProblemRecord
from moebench.store.runs import StoredRun

CURVES_PER_BATCH = 24
TRACE_STEPS = 250
FEASIBLE_POINTS_A_CELL = 5000
SECONDS_A_SNAPSHOT = 0.0003
CURVE_COLUMNS = ["problem", "algorithm", "indicator", "evaluations", "q1", "median", "q3"]


@dataclass
class ProblemData:
    """The figures' data for one problem, by algorithm. Curves and traces are first keyed by their name."""

    problem: ProblemRecord
    reference: Matrix | None
    fronts: dict[str, dict[int, Matrix]] = field(default_factory=dict)  # by seed, those that are shown
    curves: dict[str, dict[str, Band | None]] = field(default_factory=dict)
    traces: dict[str, dict[str, Band | None]] = field(default_factory=dict)
    feasibility: dict[str, Band | None] = field(default_factory=dict)
    feasible_points: list[Matrix] = field(default_factory=list)  # from the runs, on two objectives

    @property
    def has_region(self) -> bool:
        """Whether it is a built-in problem whose feasible region can be drawn."""
        problem = self.problem
        return problem.objectives == 2 and problem.name in WITH_REGIONS and isinstance(problem.revision, int)


def collect_figure_data(
    scored: ScoredExperiment, figures: Sequence[FigureOptions], pool: Pool
) -> dict[str, ProblemData]:
    """Return the figures' data, by problem. Each figure must state its indicator, problems and algorithms."""
    problem_data: dict[str, ProblemData] = {}
    if scored.record is None:
        return problem_data
    total = sum(len(_curves_of(_showing(cell, figures))) for cell in scored.record.cells)
    with Cache(scored.folder / CURVE_CACHE) as cache, progress(total, "curve") as advance:
        collector = _Collector(scored, figures, advance, problem_data)
        problems = runs_by_problem(scored.record, scored.folder, cache)
        tasks = (task for runs in problems for task in collector.collect(runs))
        for batch in in_batches(tasks, lambda _: 1, max(CURVES_PER_BATCH, 2 * pool.workers)):
            do_all(batch, pool)
    return problem_data


def curve_frame(problem_data: Mapping[str, ProblemData]) -> pd.DataFrame:
    rows = [
        (problem, algorithm, indicator, *point)
        for problem, data in problem_data.items()
        for indicator, bands in [*data.curves.items(), ("feasible_rate", data.feasibility)]
        for algorithm, curve in bands.items()
        for point in zip(*curve or (), strict=True)
    ]
    return pd.DataFrame(rows, columns=CURVE_COLUMNS)


def _showing(cell: CellRecord, figures: Sequence[FigureOptions]) -> list[FigureOptions]:
    """Return the figures that need the cell's runs, and not only their scores."""
    return [
        figure
        for figure in figures
        if figure.reads != "scores"
        and cell.problem in figure.problems
        and cell.algorithm in (*figure.algorithms, figure.versus)
    ]


def _curves_of(figures: Sequence[FigureOptions]) -> list[str]:
    return list(dict.fromkeys(str(figure.indicator) for figure in figures if figure.reads == "curves"))


def _points_in_snapshots(results: Sequence[StoredRun]) -> list[Matrix]:
    """Return a few thousand of the points in the runs' snapshots, which are all feasible."""
    batches = [F for result in results for _, F in result.snapshots if len(F)]
    stride = 1 + sum(map(len, batches)) // FEASIBLE_POINTS_A_CELL
    return [np.vstack(batches)[::stride].copy()] if batches else []


@dataclass
class _Collector:
    scored: ScoredExperiment
    figures: Sequence[FigureOptions]
    advance: Callable[[int], None]
    problem_data: dict[str, ProblemData]

    def collect(self, runs: ProblemRuns) -> Iterator[Task]:
        """Fill in what is quick or cached. The tasks fill in the other curves."""
        problem = runs.problem
        data = ProblemData(problem, runs.reference)
        self.problem_data[problem.label] = data
        for cell in runs.cells:
            figures = _showing(cell, self.figures)
            results = runs.outcomes(cell) if figures else {}
            data.fronts[cell.algorithm] = self._fronts(cell, figures, results)
            for name in dict.fromkeys(name for result in results.values() for name in result.traces):
                traces = [result.traces[name] for result in results.values() if name in result.traces]
                data.traces.setdefault(name, {})[cell.algorithm] = band(traces, TRACE_STEPS)
            needs = {figure.reads for figure in figures}
            if "feasibility" in needs:
                failed = self.scored.spent[problem.label, cell.algorithm].failed_runs
                data.feasibility[cell.algorithm] = feasibility(list(results.values()), failed)
            if (
                "one_front" in needs
                and problem.constraints
                and problem.objectives == 2
                and not data.has_region
            ):
                data.feasible_points += _points_in_snapshots(list(results.values()))
            for label in _curves_of(figures):
                measure = self.scored.columns[label].measure
                if measure and not runs.obstacle(measure):
                    bands = data.curves.setdefault(label, {})
                    bands[cell.algorithm] = None  # holds its place, whichever curve is done first
                    show = partial(bands.__setitem__, cell.algorithm)
                    scores = self.scored.by_seed(problem.label, cell.algorithm, label)
                    yield from self._curve(runs, measure.at(problem.space), results, scores, show)

    def _fronts(
        self, cell: CellRecord, figures: Sequence[FigureOptions], results: Mapping[int, StoredRun]
    ) -> dict[int, Matrix]:
        takes_all = any(figure.reads == "all_fronts" for figure in figures)
        seeds = {
            self.scored.chosen_seed(cell.problem, cell.algorithm, str(figure.indicator), figure.run)
            for figure in figures
            if figure.reads == "one_front"
        }
        return {seed: result.F for seed, result in results.items() if takes_all or seed in seeds}

    def _curve(
        self,
        runs: ProblemRuns,
        measure: Measure,
        results: Mapping[int, StoredRun],
        scores: Mapping[int, float],
        show: Callable[[Band | None], None],
    ) -> Iterator[Task]:
        snapshots = [result.snapshots for result in results.values()]
        ends = [(result.evaluations, scores.get(seed, np.nan)) for seed, result in results.items()]
        settings = runs.settings_of(measure)
        points = digest([ends, [[(spent, digest_points(F)) for spent, F in run] for run in snapshots]])

        def keep(curve: Band | None) -> None:
            runs.cache.put(settings, points, [row.tolist() for row in curve or ()])
            show(curve)
            self.advance(1)

        known = runs.cache.get(settings, points)
        if known is None:
            work = partial(convergence, snapshots, ends, measure, runs.reference)
            yield Task(work, keep, SECONDS_A_SNAPSHOT * STEPS * len(snapshots))
        else:
            show(Band(*np.array(known)) if known else None)
            self.advance(1)
