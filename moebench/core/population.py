"""A set of points with their objective values, and their constraints."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector

# A population as kernels take it: X, F and CV. With None for CV, they are compiled without the constraints.
Points: TypeAlias = tuple[Matrix, Matrix, Vector | None]


@dataclass(init=False, eq=False)
class Population:
    """Row i of `F` holds the objectives of row i of `X`, all minimised; `G` and `violation` likewise.

    `a + b` joins two populations, `a[rows]` selects members by index, slice or mask, and `a[rows] = b`
    replaces them.
    """

    __slots__ = ("CV", "F", "X", "_G")

    X: Matrix
    F: Matrix

    def __init__(
        self, X: Matrix, F: Matrix, violation: ArrayLike | None = None, G: ArrayLike | None = None
    ) -> None:
        self.X, self.F = X, F
        self._G = None if G is None else np.asarray(G, dtype=float)
        if G is not None and violation is None:
            violation = np.maximum(self.G, 0).sum(axis=1)
        # The violation; or None where there are no constraints, which costs the plain case nothing.
        self.CV = None if violation is None else np.ascontiguousarray(violation, dtype=float)

    @staticmethod
    def of(X: Matrix, F: Matrix, CV: Vector | None = None, G: Matrix | None = None) -> "Population":
        """Make one from contiguous arrays of floats, without the conversions of the constructor."""
        population = object.__new__(Population)
        population.X, population.F, population.CV, population._G = X, F, CV, G
        return population

    @property
    def violation(self) -> Vector:
        """Each point's sum of max(g, 0): zero if it is feasible, and infinite if it failed."""
        return np.zeros(len(self.F)) if self.CV is None else self.CV

    @property
    def G(self) -> Matrix:
        """The constraints' values, a column each. A point is feasible where none is over 0."""
        return np.empty((len(self.F), 0)) if self._G is None else self._G

    @property
    def points(self) -> Points:
        return self.X, self.F, self.CV

    def __len__(self) -> int:
        return len(self.F)

    def __getitem__(self, rows: Any) -> "Population":
        if isinstance(rows, np.ndarray) and rows.dtype.kind == "i":
            X, F = self.X.take(rows, 0), self.F.take(rows, 0)  # thrice as fast as indexing
            if self.CV is None:
                return Population.of(X, F)
            G = None if self._G is None else self._G.take(rows, 0)
            return Population.of(X, F, self.CV.take(rows), G)
        if isinstance(rows, int | np.integer):
            rows = [rows]
        if self.CV is None:
            return Population(self.X[rows], self.F[rows])
        return Population(
            self.X[rows], self.F[rows], self.CV[rows], None if self._G is None else self._G[rows]
        )

    def __setitem__(self, rows: Any, other: "Population") -> None:
        rows = [rows] if isinstance(rows, int | np.integer) else rows
        self.X[rows], self.F[rows] = other.X, other.F
        for name in ("CV", "_G"):
            ours, theirs = getattr(self, name), getattr(other, name)
            if ours is None or theirs is None:
                setattr(self, name, None)
            else:
                ours[rows] = theirs

    def __add__(self, other: "Population") -> "Population":
        """What only one side knows of its constraints is dropped: a point is never assumed feasible."""
        X, F = np.concatenate((self.X, other.X)), np.concatenate((self.F, other.F))
        if self.CV is None and other.CV is None:
            return Population.of(X, F)
        if self.CV is None or other.CV is None:
            known = other if not len(self) else self if not len(other) else None
            return Population(X, F) if known is None else known.copy()
        G = None if self._G is None or other._G is None else np.concatenate((self._G, other._G))
        return Population.of(X, F, np.concatenate((self.CV, other.CV)), G)

    def copy(self) -> "Population":
        rest = (None if array is None else array.copy() for array in (self.CV, self._G))
        return Population(np.array(self.X, dtype=float), np.array(self.F, dtype=float), *rest)
