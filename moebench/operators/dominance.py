"""Pareto dominance between two points."""

from moebench.arrays import Vector
from moebench.core.population import Points
from moebench.core.violation import violation_at
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, uniform
from moebench.operators.array_loops import copy_point


@inner
def weakly_dominates(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective."""
    worse = False
    for objective in range(len(a)):
        worse |= a[objective] > b[objective]
    return not worse


@inner
def dominates(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective, and better in one."""
    better, worse = False, False
    for objective in range(len(a)):
        better |= a[objective] < b[objective]
        worse |= a[objective] > b[objective]
    return better and not worse


@inner
def constrained_dominates(f: Vector, violation: float, other: Vector, its_violation: float) -> bool:
    """Whether f dominates `other` under the feasibility rule."""
    return violation < its_violation or (violation == its_violation and dominates(f, other))


@inner
def row_dominates(a: Points, row: int, b: Points, other: int) -> bool:
    """Whether row `row` of a dominates row `other` of b, under the feasibility rule."""
    _a_X, a_F, a_CV = a
    _b_X, b_F, b_CV = b
    return constrained_dominates(a_F[row], violation_at(a_CV, row), b_F[other], violation_at(b_CV, other))


@inner
def accept_by_dominance(old: Points, new: Points, stream: Stream) -> None:
    """Row by row, keep whichever of the old and the new point dominates; a coin decides if neither does."""
    _X, F, _CV = old
    for row in range(len(F)):
        if row_dominates(new, row, old, row) or (
            not row_dominates(old, row, new, row) and uniform(stream) < 0.5
        ):
            copy_point(old, row, new, row)
