"""A set of points with their objective values, and their constraints."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from moebench.arrays import Matrix, Vector
from moebench.errors import InputError
from moebench.text.names import quoted, unknown

_INDEX = np.dtype(np.int64)


class Points(NamedTuple):
    """A population's arrays, as a kernel takes them. `population.points` makes one.

    X, F: the variables and the objectives, with a row for each point.
    CV: the violations; or None without constraints, and the kernel is then compiled without their branches.

    >>> run.evaluate(run.sample(4)).points.F.shape
    (4, 2)
    """

    X: Matrix
    F: Matrix
    CV: Vector | None


@dataclass(init=False, eq=False)
class Population:
    """A set of points, with their objectives and constraints. Row i of each array belongs to member i.

    X: the variables, in shape (n, variables).
    F: the objectives, all minimised, in shape (n, objectives).
    violation: each member's constraint violation. If only `G` is given, it is computed from that.
    G: the values of the constraints, in shape (n, constraints).

    `a + b` joins two populations, `a[rows]` copies members by index, slice or mask, and `a[rows] = b`
    replaces them. `a["velocity"] = values` adds a column of your own, which then goes with the members.

    >>> parents = run.evaluate(run.sample(3))
    >>> parents["scale"] = [0.3, 0.5, 0.9]
    >>> parents[[2, 0]]["scale"]
    array([0.9, 0.3])
    """

    __slots__ = ("CV", "F", "X", "_G", "_columns")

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
        self._columns: dict[str, NDArray[Any]] = {}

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
        """The arrays `X`, `F` and `CV`, for a kernel. A kernel that writes there updates no other column."""
        return Points(self.X, self.F, self.CV)

    def __len__(self) -> int:
        return len(self.F)

    @overload
    def __getitem__(self, rows: str) -> NDArray[Any]: ...  # type: ignore[overload-overlap]

    @overload
    def __getitem__(self, rows: object) -> Population: ...

    def __getitem__(self, rows: Any) -> Any:
        if type(rows) is np.ndarray and rows.dtype is _INDEX:  # `take` is three times as fast as indexing
            selected = from_arrays(self.X.take(rows, 0), self.F.take(rows, 0))
            if self.CV is not None:
                selected.CV = self.CV[rows]
                selected._G = None if self._G is None else self._G.take(rows, 0)
        elif isinstance(rows, str):
            return self._column(rows)
        elif isinstance(rows, slice):  # NumPy would give a view, and every other selection is a copy
            return self[np.arange(*rows.indices(len(self)), dtype=_INDEX)]
        else:
            rows = [rows] if isinstance(rows, int | np.integer) else rows
            CV = None if self.CV is None else self.CV[rows]
            selected = Population(self.X[rows], self.F[rows], CV, None if self._G is None else self._G[rows])
        if self._columns:
            selected._columns = {name: values[rows] for name, values in self._columns.items()}
        return selected

    def __setitem__(self, rows: Any, other: Any) -> None:
        if isinstance(rows, str):
            self._set_column(rows, other)
            return
        if isinstance(rows, int | np.integer):
            rows = [rows]
        _require_columns(self, other)
        self.X[rows], self.F[rows] = other.X, other.F
        for name in ("CV", "_G"):
            target, source = getattr(self, name), getattr(other, name)
            if target is None or source is None:
                setattr(self, name, None)
            else:
                target[rows] = source
        for name, values in self._columns.items():
            widened = values.astype(np.result_type(values, other[name]), copy=False)  # or 0.5 would become 0
            widened[rows] = other[name]
            self._columns[name] = widened

    def __add__(self, other: Population) -> Population:
        """Join two populations.

        Constraint values that only one of them has are dropped, so a point is never assumed to be feasible.
        """
        joined = from_arrays(_join((self.X, other.X)), _join((self.F, other.F)))
        if self.CV is not None and other.CV is not None:
            joined.CV = _join((self.CV, other.CV))
            joined._G = None if self._G is None or other._G is None else _join((self._G, other._G))
        elif self.CV is not other.CV and not (len(self) and len(other)):
            return self.copy() if len(self) else other.copy()
        if self._columns or other._columns:
            joined._columns = _joined_columns(self, other)
        return joined

    def copy(self) -> Population:
        CV = None if self.CV is None else self.CV.copy()
        G = None if self._G is None else self._G.copy()
        copy = Population(np.array(self.X, dtype=float), np.array(self.F, dtype=float), CV, G)
        copy._columns = {name: values.copy() for name, values in self._columns.items()}
        return copy

    def _column(self, name: str) -> NDArray[Any]:
        if not self._columns:
            raise InputError(f"this population has no column {quoted(name)}; `run.evaluate` returns none")
        if name not in self._columns:
            raise InputError(unknown("column", name, self._columns))
        return self._columns[name]

    def _set_column(self, name: str, values: ArrayLike) -> None:
        column = np.array(values) if np.ndim(values) else np.full(len(self), values)
        if len(column) != len(self):
            raise InputError(
                f"the column {quoted(name)} needs {len(self)} rows, one for each member; not {len(column)}"
            )
        self._columns = self._columns | {name: column}


_NO_COLUMNS: dict[str, NDArray[Any]] = {}  # shared by many populations, and so never changed
# Without the search for another library's array type, which takes a third of its time on small arrays.
_join = getattr(np.concatenate, "__wrapped__", np.concatenate)


def from_arrays(X: Matrix, F: Matrix, CV: Vector | None = None, G: Matrix | None = None) -> Population:
    """Make a population from contiguous arrays of floats, without the conversions of the constructor."""
    population = object.__new__(Population)
    population.X = X
    population.F = F
    population.CV = CV
    population._G = G
    population._columns = _NO_COLUMNS
    return population


def _joined_columns(a: Population, b: Population) -> dict[str, NDArray[Any]]:
    parts = [part for part in (a, b) if len(part)] or [a]
    _require_columns(parts[0], parts[-1])
    _require_columns(parts[-1], parts[0])
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]._columns}


def _require_columns(having: Population, other: Population) -> None:
    for name in having._columns:
        if name not in other._columns:
            raise InputError(
                f"only one of the two populations has the column {quoted(name)}; set it on the other too, as "
                f"in offspring[{name!r}] = values"
            )
