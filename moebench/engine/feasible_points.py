"""A run's record of its feasible points, so that a costly problem need not be asked about them again."""

import numpy as np

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.core.variables import fingerprint
from moebench.jit.compiler import inner


class FeasiblePoints:
    """A set of feasible points, kept as a 64-bit hash of each one's variables and objectives."""

    def __init__(self) -> None:
        self._hashes = bytearray()

    def add(self, X: Matrix, F: Matrix, CV: Vector) -> None:
        """Record the rows whose violation is 0."""
        self._hashes += _hashes_of(X, F)[CV == 0].tobytes()

    def contains(self, X: Matrix, F: Matrix) -> Mask:
        """Return for each row whether it was recorded, with exactly these objectives."""
        known = np.sort(np.frombuffer(self._hashes, np.int64))
        asked = _hashes_of(X, F)
        return known.searchsorted(asked, "right") > known.searchsorted(asked)


def _hashes_of(X: Matrix, F: Matrix) -> Integers:
    hashes = np.empty(len(X), np.int64)
    _hash_rows(hashes, X, F)
    return hashes


@inner
def _hash_rows(hashes: Integers, X: Matrix, F: Matrix) -> None:
    for row in range(len(X)):
        hashes[row] = fingerprint(X[row]) ^ (fingerprint(F[row]) >> 1)
