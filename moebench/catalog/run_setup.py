"""An algorithm, a problem and a budget: all that a worker needs, but for the seed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from moebench.core.budget import Budget
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.run import Run


@dataclass(frozen=True)
class RunSetup:
    """How to do the runs of one cell."""

    search: Callable[[Run], Iterator[Population]]
    build_problem: Callable[[], Problem]
    budget: Budget
    # A run's evaluations, where they foretell its time: with a built-in algorithm and problem.
    size: int | None
    built_in: bool
