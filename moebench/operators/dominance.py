"""Pareto dominance between two points."""

from __future__ import annotations

import numpy as np

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.core.population import Population
from moebench.core.violation import violation_at
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, uniform
from moebench.operators.arguments import objectives_and_violations
from moebench.operators.points import HasPoints, require_row


@inner
def weakly_dominates(a: Vector, b: Vector) -> bool:
    """Compare two points, counting equal ones as dominating.

    a, b: their objectives.

    Returns whether a is no worse than b in every objective.

    >>> weakly_dominates(np.array([1.0, 2.0]), np.array([1.0, 2.0]))
    True
    """
    if len(a) != len(b):
        raise InputError("dominance compares two vectors of one length")
    worse = False
    for objective in range(len(a)):
        worse |= a[objective] > b[objective]
    return not worse


@inner
def dominates(a: Vector, b: Vector) -> bool:
    """Compare two points by Pareto dominance.

    a, b: their objectives.

    Returns whether a is no worse than b in every objective, and better in one.

    >>> dominates(np.array([1.0, 2.0]), np.array([1.0, 3.0]))
    True
    """
    if len(a) != len(b):
        raise InputError("dominance compares two vectors of one length")
    better, worse = False, False
    for objective in range(len(a)):
        better |= a[objective] < b[objective]
        worse |= a[objective] > b[objective]
    return better and not worse


@inner
def constrained_dominates(f: Vector, violation: float, other: Vector, its_violation: float) -> bool:
    """Compare two points under the feasibility rule.

    f, violation: the objectives and the violation of the first.
    other, its_violation: those of the second.

    Returns whether the first has less violation, or as much and dominates the second.

    >>> constrained_dominates(np.array([9.0, 9.0]), 0.0, np.array([1.0, 1.0]), 0.5)
    True
    """
    if len(f) != len(other):
        raise InputError("dominance compares two vectors of one length")
    return violation < its_violation or (violation == its_violation and dominates(f, other))


@inner
def row_dominates(a: HasPoints, row: int, b: HasPoints, other: int) -> bool:
    """Compare two members of populations under the feasibility rule.

    a, b: `Points`, or other named tuples with `X`, `F` and `CV`.
    row, other: a row of a, and a row of b.

    Returns whether the first dominates the second.

    >>> points = run.evaluate([[0.5, 0, 0], [0.5, 1, 1]]).points
    >>> row_dominates(points, 0, points, 1)
    True
    """
    require_row(a, row)
    require_row(b, other)
    return constrained_dominates(a.F[row], violation_at(a.CV, row), b.F[other], violation_at(b.CV, other))


def dominates_each(a: Population, b: Population, epsilon: float = 0.0) -> Mask:
    """Compare two populations row by row, as DE compares each trial with its parent.

    a, b: populations of one size.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns for each row whether the member of a dominates that of b.

    >>> dominates_each(run.evaluate([[0.5, 0, 0], [0, 0, 0]]), run.evaluate([[0.5, 1, 1], [1, 0, 0]]))
    array([ True, False])
    """
    if not (isinstance(a, Population) and isinstance(b, Population) and a.F.shape == b.F.shape):
        raise InputError("dominates_each needs two populations of one size")
    wins = np.empty(len(a), bool)
    _compare_halves(wins, *objectives_and_violations(a + b, epsilon))
    return wins


def accept_by_dominance(old: Population, new: Population, run: Run, epsilon: float = 0.0) -> Population:
    """Row by row, keep whichever of the old and the new point dominates, as for a swarm's personal bests.

    old, new: populations of one size.
    run: the run. A coin decides where neither point dominates.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the points that are kept, as a new population.

    >>> accept_by_dominance(run.evaluate([[0.5, 1, 1]]), run.evaluate([[0.5, 0, 0]]), run).X
    array([[0.5, 0. , 0. ]])
    """
    if len(old) != len(new):
        raise InputError(f"accept_by_dominance needs populations of one size, not {len(old)} and {len(new)}")
    both = old + new
    kept = np.empty(len(old), np.int64)
    _choose_in_pairs(kept, *objectives_and_violations(both, epsilon), run.stream)
    return both[kept]


@inner
def _compare_halves(wins: Mask, F: Matrix, CV: Vector | None) -> None:
    for row in range(len(wins)):
        other = len(wins) + row
        wins[row] = constrained_dominates(F[row], violation_at(CV, row), F[other], violation_at(CV, other))


@inner
def _choose_in_pairs(kept: Integers, F: Matrix, CV: Vector | None, stream: Stream) -> None:
    for old in range(len(kept)):
        new = len(kept) + old
        old_violation, new_violation = violation_at(CV, old), violation_at(CV, new)
        if constrained_dominates(F[new], new_violation, F[old], old_violation):
            kept[old] = new
        elif constrained_dominates(F[old], old_violation, F[new], new_violation):
            kept[old] = old
        else:
            kept[old] = new if uniform(stream) < 0.5 else old
