"""Indicators from stored fronts. A score is computed once, and then found by the points that gave it."""

import contextlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import moocore
import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError, WriteError
from moebench.indicators import REVISION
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
    """Scores by (measure and reference), then by points. Losing it costs only time."""

    path: Path
    known: dict[str, dict[str, float]] = field(default_factory=dict)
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
        fronts = [run.F for runs in self.finals.values() for run in runs.values() if len(run.F)]
        return moocore.filter_dominated(np.vstack(fronts)) if fronts else None

    def scores(self, measure: Measure, algorithm: str) -> dict[int, float]:
        """By seed; NaN where a score is not available."""
        runs = self.finals[algorithm]
        if measure.name == "cpu_time":
            return {seed: run.cpu_time for seed, run in runs.items()}
        if measure.name == "evaluations":
            return {seed: run.evaluations or np.nan for seed, run in runs.items()}
        measure = measure.at(self.problem.reference_point)
        reference = self.reference if measure.needs_reference else None
        known = self.cache.known.setdefault(
            digest([REVISION, vars(measure), reference is not None and digest_points(reference)]), {}
        )
        found = {seed: digest_points(run.F) for seed, run in runs.items()}
        try:
            measure.check(self.problem.objectives, reference)
            for seed, points in found.items():
                if points not in known:
                    known[points], self.cache.changed = measure(runs[seed].F, reference), True
        except InputError as error:
            raise InputError(
                f"{algorithm} on {self.problem.label} cannot be scored: {error}. The runs are kept."
            ) from None
        return {seed: known[points] for seed, points in found.items()}


def runs_by_problem(record: ExperimentRecord, folder: Path, cache: ScoreCache) -> Iterator[ProblemRuns]:
    for problem in record.problems:
        yield ProblemRuns(folder, problem, record.cells_on(problem.label), cache)
