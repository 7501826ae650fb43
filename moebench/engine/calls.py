"""One call of a problem's function, which can be made in any process, or be replayed from a log."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from moebench.arrays import Mask, Matrix
from moebench.core.problem import Problem
from moebench.core.python_function import Values, failed_rows, failed_values
from moebench.engine.clock import Stopwatch
from moebench.engine.noise import Noise


class Call(NamedTuple):
    """One point; or a batch of them, if the function is vectorised."""

    number: int  # the number of evaluations that the run made before it
    X: Matrix


@dataclass(frozen=True, eq=False)
class Reply:
    call: Call
    F: Matrix  # in the problem's own signs
    G: Matrix
    errors: dict[int, str]  # the exceptions of failed points, by row
    cpu_time: float
    wall_time: float
    is_noisy: bool = False  # it drew random numbers, so it holds only for this seed and this number

    @property
    def failed(self) -> Mask:
        return failed_rows(self.F, self.G)


class Progress(NamedTuple):
    evaluations: int
    replayed: int  # those of them that came from the log
    failures: int
    generations: int


class Log(Protocol):
    """Where a run's replies are kept, for when it is done again."""

    keeps_all: bool  # even those of a problem that is not costly
    replayed: int  # the number of points so far

    @property
    def has_more(self) -> bool:
        """Whether any reply is left that this run has not replayed."""

    def replay(self, calls: Sequence[Call]) -> list[Reply]:
        """Return the replies that are known."""

    def add(self, reply: Reply) -> None: ...

    def withdraw(self, numbers: Sequence[int]) -> None:
        """Never replay these calls, which failed in an outage."""

    def finish(self, is_costly: bool) -> None: ...


class Workers(Protocol):
    """Decides in which process each call is made."""

    def replies(
        self, calls: Sequence[Call], here: Callable[[Call], Reply], seconds: Callable[[], float]
    ) -> Iterator[Reply]:
        """Yield the replies as they come.

        here: makes a call in this process.
        seconds: gives the time that a point is expected to take; 0 while the problem counts as cheap.
        """

    def finish_calls(self) -> Iterator[Reply]:
        """Yield the replies that are still to come, after an error has ended the run."""


class Services(NamedTuple):
    """What a run may be given for a costly problem."""

    log: Log | None = None
    workers: Workers | None = None
    on_progress: Callable[[Progress], None] | None = None


def make_call(problem: Problem, noise: Noise, call: Call) -> Reply:
    """Call the function with the call's own random numbers. The caller must have isolated the noise."""
    noise.seed_for(call.number)
    seeded = noise.position()
    stopwatch = Stopwatch()
    values, errors = values_and_errors(problem, call.X)
    return reply_of(call, values, errors, *stopwatch.seconds(), is_noisy=noise.position() != seeded)


def reply_of(
    call: Call,
    values: Values,
    errors: dict[int, str],
    cpu_time: float,
    wall_time: float,
    is_noisy: bool = False,
) -> Reply:
    """Return a reply with copies of the values, since the evaluator changes those in place."""
    F, G = values
    return Reply(
        call,
        F.copy(),
        np.empty((len(F), 0)) if G is None else G.copy(),
        errors,
        cpu_time,
        wall_time,
        is_noisy,
    )


def values_and_errors(problem: Problem, X: Matrix) -> tuple[Values, dict[int, str]]:
    """Return F and G, and the exceptions by row.

    An exception is raised unless its point counts as infeasible.
    """
    errors: dict[int, str] = {}

    def note(error: Exception, x: NDArray[Any]) -> None:
        text = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        rows = np.flatnonzero((x == X).all(axis=1)).tolist()
        errors[next(row for row in rows if row not in errors)] = text

    return problem.objectives_and_constraints(X, None if problem.failures == "stop" else note), errors


def failed_reply(problem: Problem, call: Call, error: str, seconds: float) -> Reply:
    """Return the reply for a point whose process was lost."""
    F, G = failed_values(problem)
    return Reply(call, F, G, {0: error}, 0.0, seconds)
