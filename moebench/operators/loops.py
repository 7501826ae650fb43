"""Small numeric steps as plain loops, which inside a kernel compile and run faster than NumPy's."""

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.errors import InputError


def as_points(F: ArrayLike) -> Matrix:
    """A caller's objectives in the one form that kernels take, since kernels check nothing."""
    points = np.ascontiguousarray(F, dtype=float)
    if points.ndim != 2 or points.shape[1] < 2:
        raise InputError(f"objectives must be in shape (points, 2 or more), not {points.shape}")
    if not np.isfinite(points).all():
        raise InputError("objectives must be finite")
    return points


@inner
def copy_into(target: Vector, source: Vector) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@inner
def clamp(x: Vector, lower: Vector, upper: Vector) -> None:
    for index in range(len(x)):
        x[index] = min(max(x[index], lower[index]), upper[index])


@inner
def power(base: float, exponent: float) -> float:
    """Distribution indices are nearly always small whole numbers, for which this takes a few products."""
    whole = int(exponent)
    if whole != exponent or not 0 <= whole < 32:
        return base**exponent
    result = 1.0
    for bit in range(5):
        result *= base if whole >> bit & 1 else 1.0
        base *= base
    return result


@inner
def squared_distance(a: Vector, b: Vector) -> float:
    total = 0.0
    for index in range(len(a)):
        total += (a[index] - b[index]) ** 2
    return total


@inner
def column_range(F: Matrix, column: int) -> tuple[float, float]:
    low = high = F[0, column]
    for row in range(1, len(F)):
        low, high = min(low, F[row, column]), max(high, F[row, column])
    return low, high


@kernel
def take_rows(F: Matrix, rows: Integers) -> Matrix:
    taken = np.empty((len(rows), F.shape[1]))
    for index in range(len(rows)):
        copy_into(taken[index], F[rows[index]])
    return taken


@kernel
def as_columns(F: Matrix, rows: Integers) -> Matrix:
    """The given rows, transposed: a loop over the points of one objective can then be vectorised."""
    columns = np.empty((F.shape[1], len(rows)))
    for column in range(F.shape[1]):
        for index in range(len(rows)):
            columns[column, index] = F[rows[index], column]
    return columns
