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
    """A set of points, with their objectives and constraints. Row i of each array belongs to member i.

    X: the variables, in shape (n, variables).
    F: the objectives, all minimised, in shape (n, objectives).
    violation: each member's constraint violation. If only `G` is given, it is computed from that.
    G: the values of the constraints, in shape (n, constraints).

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
        # CV is the violation. It is None without constraints, so that an unconstrained run pays nothing.
        self.CV = None if violation is None else np.ascontiguousarray(violation, dtype=float)

    @staticmethod
    def of(X: Matrix, F: Matrix, CV: Vector | None = None, G: Matrix | None = None) -> "Population":
        """Make a population from contiguous arrays of floats, without the conversions of the constructor."""
        population = object.__new__(Population)
        population.X = X
        population.F = F
        population.CV = CV
        population._G = G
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
            X, F = self.X.take(rows, 0), self.F.take(rows, 0)  # three times as fast as indexing
            if self.CV is None:
                return Population.of(X, F)
            G = None if self._G is None else self._G.take(rows, 0)
            return Population.of(X, F, self.CV.take(rows), G)
        if isinstance(rows, int | np.integer):
            rows = [rows]
        if self.CV is None:
            return Population(self.X[rows], self.F[rows])
        G = None if self._G is None else self._G[rows]
        return Population(self.X[rows], self.F[rows], self.CV[rows], G)

    def __setitem__(self, rows: Any, other: "Population") -> None:
        if isinstance(rows, int | np.integer):
            rows = [rows]
        self.X[rows], self.F[rows] = other.X, other.F
        for name in ("CV", "_G"):
            ours, theirs = getattr(self, name), getattr(other, name)
            if ours is None or theirs is None:
                setattr(self, name, None)
            else:
                ours[rows] = theirs

    def __add__(self, other: "Population") -> "Population":
        """Join two populations.

        Constraint values that only one of them has are dropped, so a point is never assumed to be feasible.
        """
        X, F = np.concatenate((self.X, other.X)), np.concatenate((self.F, other.F))
        if self.CV is None and other.CV is None:
            return Population.of(X, F)
        if self.CV is None or other.CV is None:
            if not len(self):
                return other.copy()
            if not len(other):
                return self.copy()
            return Population(X, F)
        G = None if self._G is None or other._G is None else np.concatenate((self._G, other._G))
        return Population.of(X, F, np.concatenate((self.CV, other.CV)), G)

    def copy(self) -> "Population":
        CV = None if self.CV is None else self.CV.copy()
        G = None if self._G is None else self._G.copy()
        return Population(np.array(self.X, dtype=float), np.array(self.F, dtype=float), CV, G)
