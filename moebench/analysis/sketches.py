"""What the figures need from an experiment's stored runs, with its curves worked out on the pool."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from moebench.analysis.bands import Band, band
from moebench.analysis.curves import STEPS, convergence, median_seed
from moebench.analysis.scored import ScoredExperiment
from moebench.analysis.scoring import ProblemRuns, runs_by_problem
from moebench.core.arrays import Matrix
from moebench.indicators.measure import Measure
from moebench.runner.pools import Pool
from moebench.runner.progress import progress
from moebench.runner.tasks import Task, do_all, in_lots
from moebench.store.caches import CURVE_CACHE, Cache
from moebench.store.digests import digest, digest_points
from moebench.store.runs import StoredRun

CURVES_A_LOT = 24
TRACE_STEPS = 250
SECONDS_A_SNAPSHOT = 0.0003


@dataclass
class Sketch:
    """One problem's part. All is by algorithm, and bands are first by their indicator or trace."""

    objectives: int
    reference: Matrix | None
    fronts: dict[str, Matrix] = field(default_factory=dict)  # of each one's median run
    curves: dict[str, dict[str, Band | None]] = field(default_factory=dict)
    traces: dict[str, dict[str, Band | None]] = field(default_factory=dict)


def leading_measures(scored: ScoredExperiment) -> dict[str, Measure]:
    """Each table's first indicator that comes from a front. It gets curves, and chooses the median run."""
    leading: dict[str, Measure] = {}
    for table in scored.tables:
        usable = [(each.label, each.measure) for each in table.columns if each.measure and each.is_of_fronts]
        leading |= dict(usable[:1])
    return leading


def sketch_problems(scored: ScoredExperiment, pool: Pool) -> dict[str, Sketch]:
    sketches: dict[str, Sketch] = {}
    if scored.record is None:
        return sketches
    leading = leading_measures(scored)
    with (
        Cache(scored.folder / CURVE_CACHE) as cache,
        progress(len(leading) * len(scored.record.cells), "curve") as advance,
    ):
        sketcher = _Sketcher(scored, leading, advance, sketches)
        problems = runs_by_problem(scored.record, scored.folder, cache)
        tasks = (task for runs in problems for task in sketcher.sketch(runs))
        for lot in in_lots(tasks, lambda _: 1, max(CURVES_A_LOT, 2 * pool.workers)):
            do_all(lot, pool)
    return sketches


@dataclass
class _Sketcher:
    scored: ScoredExperiment
    leading: dict[str, Measure]
    advance: Callable[[int], None]
    sketches: dict[str, Sketch]

    def sketch(self, runs: ProblemRuns) -> Iterator[Task]:
        """Fill in what is quick or cached. The tasks fill in the other curves."""
        problem = runs.problem
        sketch = self.sketches[problem.label] = Sketch(problem.objectives, runs.reference)
        for cell in runs.cells:
            algorithm, results = cell.algorithm, dict(runs.load(cell))
            scores = {label: self.scored.by_seed(problem.label, algorithm, label) for label in self.leading}
            seed = median_seed(next(iter(scores.values()), dict.fromkeys(results, 0.0)))
            if seed in results:
                sketch.fronts[algorithm] = results[seed].F
            for name in dict.fromkeys(name for result in results.values() for name in result.traces):
                traces = [result.traces[name] for result in results.values() if name in result.traces]
                sketch.traces.setdefault(name, {})[algorithm] = band(traces, TRACE_STEPS)
            for label, measure in self.leading.items():
                bands = sketch.curves.setdefault(label, {})
                bands[algorithm] = None  # holds its place, whichever curve is done first
                show = partial(bands.__setitem__, algorithm)
                yield from self._curve(
                    runs, measure.at(problem.reference_point), results, scores[label], show
                )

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

        if (known := runs.cache.get(settings, points)) is None:
            work = partial(convergence, snapshots, ends, measure, runs.reference)
            yield Task(work, keep, SECONDS_A_SNAPSHOT * STEPS * len(snapshots))
        else:
            show(Band(*np.array(known)) if known else None)
            self.advance(1)
