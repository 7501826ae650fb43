"""Copying points in a kernel, so that the violation goes with the variables and the objectives."""

from __future__ import annotations

from typing import Protocol

from moebench.arrays import Matrix, Vector
from moebench.core.violation import set_violation, violation_at
from moebench.errors import InputError
from moebench.jit.array_loops import copy_into
from moebench.jit.compiler import inner


class HasPoints(Protocol):
    """`Points`, or any other named tuple with these fields, such as an `Archive`."""

    @property
    def X(self) -> Matrix: ...

    @property
    def F(self) -> Matrix: ...

    @property
    def CV(self) -> Vector | None: ...


@inner
def copy_point(target: HasPoints, row: int, source: HasPoints, other: int) -> None:
    """Overwrite one point with another.

    target, source: `Points`, or other named tuples with `X`, `F` and `CV`.
    row, other: the row to write in `target`, and the row to read in `source`.

    Returns nothing.

    >>> a, b = run.evaluate(run.sample(2)), run.evaluate([[0.5, 0, 0]])
    >>> copy_point(a.points, 1, b.points, 0)
    >>> a.X[1]
    array([0.5, 0. , 0. ])
    """
    require_row(source, other)
    put_point(target, row, source.X[other], source.F[other], violation_at(source.CV, other))


@inner
def put_point(target: HasPoints, row: int, x: Vector, f: Vector, violation: float) -> None:
    """Overwrite a point with one that was just evaluated.

    target: `Points`, or another named tuple with `X`, `F` and `CV`.
    row: the row to write.
    x, f, violation: the new point.

    Returns nothing.

    >>> a = run.evaluate(run.sample(2))
    >>> put_point(a.points, 1, np.zeros(3), np.array([0.0, 1.0]), 0.0)
    >>> a.F[1]
    array([0., 1.])
    """
    require_row(target, row)
    copy_into(target.X[row], x)
    copy_into(target.F[row], f)
    violation_at(target.CV, row)  # it raises if there is no such row
    set_violation(target.CV, row, violation)


@inner
def require_row(points: HasPoints, row: int) -> None:
    if not 0 <= row < len(points.F) or len(points.X) != len(points.F):
        raise InputError("a point's row must be from 0 to the number of points - 1, in both X and F")
