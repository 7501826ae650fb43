"""Indicators from stored fronts. A score is computed once, and then found by the points that gave it."""

import contextlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import moocore
import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError, WriteError
from moebench.indicators import REVISION
from moebench.indicators.hypervolume import Estimate
from moebench.indicators.measure import Measure
from moebench.store.digests import digest, digest_points
from moebench.store.fronts import load_front
from moebench.store.record import CellRecord, ExperimentRecord, ProblemRecord
from moebench.store.removal import condemned
from moebench.store.runs import DamagedRunError, Store, StoredRun
from moebench.store.writing import write_whole

CACHE = "score_cache.json"


@dataclass
class ScoreCache:
    """Scores and their errors, by (measure and reference), then by points. Losing it costs only time."""

    path: Path
    known: dict[str, dict[str, Sequence[float]]] = field(default_factory=dict)
    changed: bool = False

    @classmethod
    def of(cls, folder: Path) -> "ScoreCache":
        cache = cls(folder / CACHE)
        with contextlib.suppress(OSError, ValueError, TypeError, KeyError, RecursionError):
            stored = json.loads(cache.path.read_bytes())
            if stored["checksum"] == digest(stored["scores"]):
                cache.known = stored["scores"]
        return cache

    def save(self) -> None:
        if self.changed:
            with contextlib.suppress(WriteError):
                write_whole(
                    self.path, json.dumps({"checksum": digest(self.known), "scores": self.known}).encode()
                )
        self.changed = False


@dataclass
class ProblemRuns:
    """The stored runs of one problem. Only one problem's are in memory at a time."""

    folder: Path
    problem: ProblemRecord
    cells: list[CellRecord]
    cache: ScoreCache
    damaged: list[Path] = field(default_factory=list)
    _settled: dict[Measure, Measure] = field(default_factory=dict)

    def load(self, cell: CellRecord) -> Iterator[tuple[int, StoredRun]]:
        """A cell's sound runs, whole, by seed."""
        store = Store(self.folder.parent)
        for seed, key in cell.runs.items():
            try:
                if key not in self._condemned and (result := store.load(key)):
                    yield seed, result
            except DamagedRunError as error:
                self.damaged.append(error.args[0])

    @cached_property
    def _condemned(self) -> set[str]:
        return condemned(Store(self.folder.parent))

    @cached_property
    def finals(self) -> dict[str, dict[int, StoredRun]]:
        """By algorithm and seed: the runs, less all that scoring does not need."""
        return {
            cell.algorithm: {
                seed: replace(run, X=np.empty((len(run.F), 0)), snapshots=[], traces={})
                for seed, run in self.load(cell)
            }
            for cell in self.cells
        }

    @cached_property
    def reference(self) -> Matrix | None:
        if self.problem.front_digest:
            return load_front(self.folder, self.problem.front_digest)
        if self.problem.front != "pooled":
            return None
        return moocore.filter_dominated(np.vstack(self.fronts)) if self.fronts else None

    @property
    def fronts(self) -> list[Matrix]:
        return [run.F for runs in self.finals.values() for run in runs.values() if len(run.F)]

    def settled(self, measure: Measure) -> Measure:
        """As it applies to every run on this problem: with its reference point, and exact or estimated."""
        if measure not in self._settled:
            own = measure.at(self.problem.reference_point)
            own.check(self.problem.objectives, self._reference_for(own))
            self._settled[measure] = own.settled(self.fronts, self._reference_for(own))
        return self._settled[measure]

    def scores(self, measure: Measure, algorithm: str) -> dict[int, float]:
        """By seed; NaN where a score is not available."""
        return {seed: estimate.value for seed, estimate in self.estimates(measure, algorithm).items()}

    def estimates(self, measure: Measure, algorithm: str) -> dict[int, Estimate]:
        runs = self.finals[algorithm]
        if measure.name == "cpu_time":
            return {seed: Estimate(run.cpu_time, 0.0) for seed, run in runs.items()}
        if measure.name == "evaluations":
            return {seed: Estimate(run.evaluations or np.nan, 0.0) for seed, run in runs.items()}
        try:
            return self._of_fronts(self.settled(measure), runs)
        except InputError as error:
            raise InputError(
                f"{algorithm} on {self.problem.label} cannot be scored: {error}. The runs are kept."
            ) from None

    def _of_fronts(self, measure: Measure, runs: Mapping[int, StoredRun]) -> dict[int, Estimate]:
        reference = self._reference_for(measure)
        settings = digest([REVISION, vars(measure), reference is not None and digest_points(reference)])
        known = self.cache.known.setdefault(settings, {})
        found = {seed: digest_points(run.F) for seed, run in runs.items()}
        for seed, points in found.items():
            if points not in known:
                known[points], self.cache.changed = measure.estimate(runs[seed].F, reference), True
        return {seed: Estimate(*known[points]) for seed, points in found.items()}

    def _reference_for(self, measure: Measure) -> Matrix | None:
        return self.reference if measure.needs_reference else None


def runs_by_problem(record: ExperimentRecord, folder: Path, cache: ScoreCache) -> Iterator[ProblemRuns]:
    for problem in record.problems:
        yield ProblemRuns(folder, problem, record.cells_on(problem.label), cache)
