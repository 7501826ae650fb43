"""The result of a run, with its snapshots and traces."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from moebench.arrays import Matrix
from moebench.text.printable import printable

MOST_TRACE_POINTS = 2048
LOST_VIOLATION = (
    "The algorithm yielded points without their violation, so it may have ignored the constraints, and only "
    "its feasible points count. Select and join whole populations, as in a[rows] and a + b"
)


class Snapshot(NamedTuple):
    """The objectives of the population's feasible members, dominated ones too, after so many evaluations."""

    evaluations: int
    F: Matrix


class Infeasible(NamedTuple):
    """An infeasible design, with its objectives in the problem's own signs."""

    x: list[float]
    f: list[float]
    violation: float


@dataclass(frozen=True, eq=False)
class Result:
    """The final feasible non-dominated points, each objective vector once, and what it took to find them.

    X, F: the designs and their objectives, with a row for each point. `F` is in the problem's own signs.
    evaluations: the number of evaluations that the run made.
    cpu_time, wall_time: the run's times in seconds.
    snapshots: up to 20 pairs of a number of evaluations and the feasible objectives at that time.
    traces: what the algorithm recorded by `run.trace`, by name, as rows of generation and value.
    feasible_rate: the share of the last population that is feasible.
    failures, first_error: the number of failed points, and the first exception that one raised.
    least_violating: if no member of the last population is feasible, the one with the least violation.
    """

    X: Matrix
    F: Matrix
    evaluations: int
    cpu_time: float
    snapshots: list[Snapshot] = field(default_factory=list, repr=False)
    traces: dict[str, Matrix] = field(default_factory=dict, repr=False)
    wall_time: float = math.nan
    feasible_rate: float = 1.0
    failures: int = field(default=0, repr=False)
    first_error: str = field(default="", repr=False)
    # The algorithm yielded a population with no violation, or a stale one; the run's own record was used.
    lost_violation: bool = field(default=False, repr=False)
    feasible_rates: list[float] = field(default_factory=list, repr=False)  # of the snapshots, if constrained
    least_violating: Infeasible | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        # A trace's name comes from a user's code with no check, and goes into a file's name and onto an axis.
        traces = {printable(str(name)): rows for name, rows in self.traces.items()}
        object.__setattr__(self, "traces", traces)


class Trace:
    """A value recorded along a run. It thins itself evenly, so a long run takes no more memory."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, float]] = []
        self._offered = 0
        self._stride = 1

    def add(self, generation: int, value: float) -> None:
        if self._offered % self._stride == 0:
            self._rows.append((generation, float(value)))
        self._offered += 1
        if len(self._rows) >= MOST_TRACE_POINTS:
            self._rows = self._rows[::2]
            self._stride *= 2

    def rows(self) -> Matrix:
        return np.array(self._rows, dtype=float)
