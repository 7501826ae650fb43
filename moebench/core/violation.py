"""A point's constraint violation, for kernels. Where `CV` is None, the problem has no constraints."""

import numpy as np

from moebench.arrays import Vector
from moebench.errors import InputError
from moebench.jit.compiler import inner


@inner
def violation_of(f: Vector, g: Vector) -> float:
    """Return the sum of max(g, 0), or infinity if the point failed. A constraint of −inf is satisfied."""
    total, finite = 0.0, True
    for objective in range(len(f)):
        finite &= abs(f[objective]) < np.inf
    for constraint in range(len(g)):
        total += max(g[constraint], 0.0)
        finite &= g[constraint] < np.inf
    return total if finite else np.inf


@inner
def violation_at(CV: Vector | None, row: int) -> float:
    """Read a point's violation in a kernel, whether or not the problem has constraints.

    CV: a population's `CV`, which is None without constraints.
    row: the index of the point.

    Returns its violation, which is 0 if it is feasible.

    >>> violation_at(np.array([0.0, 2.5]), 1), violation_at(None, 1)
    (2.5, 0.0)
    """
    if CV is None:
        return 0.0
    if not -len(CV) <= row < len(CV):
        raise InputError("violation_at got the index of a row that is not there")
    return float(CV[row])


@inner
def set_violation(CV: Vector | None, row: int, violation: float) -> None:
    if CV is not None:
        CV[row] = violation
