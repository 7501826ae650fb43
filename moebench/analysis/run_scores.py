"""Indicators from stored fronts. A score is computed once, and then found by the points that gave it."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from moebench.analysis.pooled_front import pooled_front
from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.indicators import REVISION
from moebench.indicators.declaration import Estimate
from moebench.indicators.measure import Measure
from moebench.parallel.tasks import Task
from moebench.store.caches import Cache
from moebench.store.digests import digest, digest_points
from moebench.store.record import CellRecord, ExperimentRecord, OwnMeasure, ProblemRecord
from moebench.store.reference_fronts import load_front
from moebench.store.removal import pending_deletion
from moebench.store.runs import DamagedRunError, Store, StoredRun

SECONDS_A_TASK = 0.2


class FailedRun(StoredRun):
    """A run that crashed or timed out. It has no file, and is scored as a run that found no point."""


@dataclass
class ProblemRuns:
    """The stored runs of one problem. Only a few problems' are in memory at a time."""

    folder: Path
    problem: ProblemRecord
    cells: list[CellRecord]
    cache: Cache
    failed: Collection[str] = ()  # the keys of the runs that crashed or timed out
    damaged: list[Path] = field(default_factory=list)
    _settled: dict[Measure, Measure] = field(default_factory=dict)

    def load(self, cell: CellRecord, only: int | None = None) -> Iterator[tuple[int, StoredRun]]:
        """Yield the seed and the full run for each of a cell's undamaged runs, or for the seed `only`."""
        store = Store(self.folder.parent)
        for seed, key in cell.runs.items():
            try:
                if only not in (None, seed) or key in self._pending_deletion:
                    continue
                result = store.load(key)
                if result:
                    yield seed, result
            except DamagedRunError as error:
                self.damaged.append(error.args[0])

    def outcomes(self, cell: CellRecord) -> dict[int, StoredRun]:
        """A cell's stored runs and its failed ones, by seed. One that is not yet done is left out."""
        stored = dict(self.load(cell))
        nothing = np.empty((0, self.problem.objectives))
        failed = FailedRun(X=nothing, F=nothing, evaluations=0, cpu_time=np.nan, feasible_rate=0.0)
        return {
            seed: stored.get(seed, failed)
            for seed, key in cell.runs.items()
            if seed in stored or key in self.failed
        }

    @cached_property
    def _pending_deletion(self) -> set[str]:
        return pending_deletion(Store(self.folder.parent))

    @cached_property
    def finals(self) -> dict[str, dict[int, StoredRun]]:
        """The runs by algorithm and seed, without the parts that scoring does not need."""
        return {
            cell.algorithm: {
                seed: replace(run, X=np.empty((len(run.F), 0)), snapshots=[], traces={})
                for seed, run in self.outcomes(cell).items()
            }
            for cell in self.cells
        }

    @cached_property
    def reference(self) -> Matrix | None:
        if self.problem.front_digest:
            return load_front(self.folder, self.problem.front_digest)
        if self.problem.front != "pooled":
            return None
        signs = self.problem.signs
        return pooled_front(np.vstack(self.fronts) * signs) * signs if self.fronts else None

    @property
    def fronts(self) -> list[Matrix]:
        return [run.F for runs in self.finals.values() for run in runs.values() if len(run.F)]

    def settled(self, measure: Measure) -> Measure:
        """Return the measure as it applies to this problem: with its reference point, exact or estimated."""
        if measure not in self._settled:
            own = measure.at(self.problem.space)
            own.check(self.problem.objectives, self._reference_for(own))
            self._settled[measure] = own.settled(self.fronts, self._reference_for(own))
        return self._settled[measure]

    def obstacle(self, measure: Measure) -> str:
        """Return why the measure cannot be computed, or an empty string if it can.

        This can happen only with a pooled front, since all else is checked before the runs.
        """
        try:
            self.settled(measure)
        except InputError as error:
            return str(error)
        return ""

    def scores(self, measure: Measure, algorithm: str) -> dict[int, float]:
        """Return an algorithm's scores by seed, with NaN for a run that has no score."""
        return {seed: estimate.value for seed, estimate in self.estimates(measure, algorithm).items()}

    def estimates(self, measure: Measure, algorithm: str) -> dict[int, Estimate]:
        if measure.indicator.function is None:
            return self._recorded(measure.name, algorithm)
        try:
            return self._of_fronts(self.settled(measure), algorithm)
        except InputError as error:
            raise InputError(
                f"{algorithm} on {self.problem.label} cannot be scored: {error}. The runs are kept."
            ) from None

    def own_scores(self, measure: OwnMeasure, cell: CellRecord, stored: Cache) -> dict[int, float]:
        """Return the stored scores of a user's indicator, by seed.

        An empty front's is NaN, and not stored.
        """
        found = {
            seed: stored.get(*self.own_key(measure, cell, seed)) if len(run.F) else [np.nan]
            for seed, run in self.finals[cell.algorithm].items()
        }
        return {seed: numbers[0] for seed, numbers in found.items() if numbers}

    def own_key(self, measure: OwnMeasure, cell: CellRecord, seed: int) -> tuple[str, str]:
        """Return the cache key of a user's score. It holds the run's key, since the score may depend on X."""
        settings = digest([measure.digest, measure.takes_reference and self._reference_digest])
        return settings, f"{cell.runs[seed]}/{self._digests[cell.algorithm][seed]}"

    def scoring(self, measure: Measure, advance: Callable[[int], None]) -> Iterator[Task]:
        """Yield tasks that put the missing scores into the cache. Every run counts towards progress."""
        if self.obstacle(measure):
            advance(sum(len(cell.runs) for cell in self.cells))
            return
        measure = self.settled(measure)
        settings = self.settings_of(measure)
        reference = self._reference_for(measure)
        fronts = {
            self._digests[algorithm][seed]: run.F
            for algorithm, runs in self.finals.items()
            for seed, run in runs.items()
        }
        lacking = [points for points in fronts if self.cache.get(settings, points) is None]
        advance(sum(len(cell.runs) for cell in self.cells) - len(lacking))

        def keep(some: list[str], estimates: list[Estimate]) -> None:
            for points, estimate in zip(some, estimates, strict=False):
                self.cache.put(settings, points, estimate)
            advance(len(some))

        for some, seconds in scoring_batches(lacking, measure, self.problem.objectives):
            work = partial(measure.estimate_until_refused, [fronts[points] for points in some], reference)
            yield Task(work, partial(keep, some), seconds)

    def settings_of(self, measure: Measure) -> str:
        """Return a digest of all that decides a settled measure's scores, except the points."""
        stated = {
            key: value for key, value in vars(measure).items() if value or key not in ("maximize", "scale")
        }
        return digest([REVISION, stated, measure.needs_reference and self._reference_digest])

    @cached_property
    def _reference_digest(self) -> str | bool:
        return self.reference is not None and digest_points(self.reference)

    @cached_property
    def _digests(self) -> dict[str, dict[int, str]]:
        return {
            algorithm: {seed: digest_points(run.F) for seed, run in runs.items()}
            for algorithm, runs in self.finals.items()
        }

    def _recorded(self, name: str, algorithm: str) -> dict[int, Estimate]:
        """Return a value that the runs recorded, such as their time, by seed.

        A failed run has no time and no number of evaluations, and gets NaN. Other runs that lack the value
        are left out.
        """
        values = {}
        for seed, run in self.finals[algorithm].items():
            value = (run.evaluations or np.nan) if name == "evaluations" else getattr(run, name)
            if isinstance(run, FailedRun) or not np.isnan(value):
                values[seed] = Estimate(value, 0.0)
        return values

    def _of_fronts(self, measure: Measure, algorithm: str) -> dict[int, Estimate]:
        settings = self.settings_of(measure)
        estimates = {}
        for seed, points in self._digests[algorithm].items():
            known = self.cache.get(settings, points)
            if known is None:
                known = measure.estimate(self.finals[algorithm][seed].F, self._reference_for(measure))
                self.cache.put(settings, points, known)
            estimates[seed] = Estimate(*known)
        return estimates

    def _reference_for(self, measure: Measure) -> Matrix | None:
        return self.reference if measure.needs_reference else None


def scoring_batches(keys: list[str], measure: Measure, objectives: int) -> Iterator[tuple[list[str], float]]:
    """Split the keys of fronts into batches that are each worth a task. Yield each with its rough seconds."""
    seconds = measure.rough_seconds(objectives)
    size = max(1, int(SECONDS_A_TASK / seconds))
    for start in range(0, len(keys), size):
        batch = keys[start : start + size]
        yield batch, seconds * len(batch)


def runs_by_problem(record: ExperimentRecord, folder: Path, cache: Cache) -> Iterator[ProblemRuns]:
    failed = set(record.failed)
    for problem in record.problems:
        yield ProblemRuns(folder, problem, record.cells_on(problem.label), cache, failed)
