"""Pareto dominance between two points."""

from moebench.core.arrays import Matrix, Vector
from moebench.core.compiler import inner
from moebench.core.stream import Stream, uniform
from moebench.operators.loops import copy_into


@inner
def covers(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective."""
    worse = False
    for objective in range(len(a)):
        worse |= a[objective] > b[objective]
    return not worse


@inner
def dominates(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective, and better in one."""
    better = worse = False
    for objective in range(len(a)):
        better |= a[objective] < b[objective]
        worse |= a[objective] > b[objective]
    return better and not worse


@inner
def accept_by_dominance(X: Matrix, F: Matrix, new_X: Matrix, new_F: Matrix, stream: Stream) -> None:
    """Row by row, keep whichever of the old and the new point dominates; a coin decides if neither does."""
    for row in range(len(F)):
        if dominates(new_F[row], F[row]) or (not dominates(F[row], new_F[row]) and uniform(stream) < 0.5):
            copy_into(X[row], new_X[row])
            copy_into(F[row], new_F[row])
