"""A hash table of points, to find those that repeat another."""

from __future__ import annotations

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.variables import fingerprint
from moebench.jit.compiler import inner, kernel


@kernel
def table_of(X: Matrix, more: int) -> Integers:
    """Return a hash table for `is_repeat` that holds the rows of X, and has space for `more` other points."""
    seen = np.zeros(4 * (len(X) + more) + 1, np.int64)
    for row in range(len(X)):
        is_repeat(X[row], seen)
    return seen


@inner
def is_repeat(x: Vector, seen: Integers) -> bool:
    """Return whether the table `seen` holds the point's fingerprint, and add the fingerprint if it is new."""
    mark = fingerprint(x)
    slot = int((mark >> 32) & 0xFFFFFFFF) * len(seen) >> 32
    while seen[slot] != 0 and seen[slot] != mark:
        slot = slot + 1 if slot + 1 < len(seen) else 0
    found = seen[slot] != 0
    seen[slot] = mark
    return found
