"""Small numeric steps as plain loops, which inside a kernel compile and run faster than NumPy's."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.errors import InputError
from moebench.jit.bits import MAGNITUDE, ordinal_of
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import Buffer, vector_in
from moebench.jit.vector_math import power

LANES = 8  # the number of values in the processor's widest vectors


@inner
def copy_into(target: Vector, source: Vector) -> None:
    """Copy a vector in place. In a kernel, this is quicker than `target[:] = source`.

    target, source: vectors of one length.

    Returns nothing.

    >>> x = np.zeros(2)
    >>> copy_into(x, np.array([1.0, 2.0]))
    >>> x
    array([1., 2.])
    """
    if len(target) != len(source):
        raise InputError("a vector is copied into one of another length")
    if holds_floats(source) and not holds_floats(target):
        raise InputError("floats are copied into a vector of another type, which would round them")
    for index in range(len(source)):
        target[index] = source[index]


@inner
def clip(x: Vector, lower: Vector, upper: Vector) -> None:
    """Move each value that is outside its bounds onto the bound, in place.

    x: a point.
    lower, upper: the bounds of its variables.

    Returns nothing.

    >>> x = np.array([-0.2, 0.5, 1.7])
    >>> clip(x, run.lower, run.upper)
    >>> x
    array([0. , 0.5, 1. ])
    """
    if len(x) != len(lower) or len(x) != len(upper) or not holds_floats(x):
        raise InputError("clip needs a vector of floats, and a lower and an upper bound for each")
    for index in range(len(x)):
        x[index] = min(max(x[index], lower[index]), upper[index])


@inner
def padded_length(count: int) -> int:
    """Round a length up, so that a vectorised loop over an array of that length has no remainder.

    Such a loop handles any remaining values one by one, and each costs as much as a whole vector.

    count: the number of values.

    Returns the next multiple of 8.

    >>> padded_length(100)
    104
    """
    return (count + LANES - 1) // LANES * LANES


@kernel
def padded(x: Vector, buffer: Buffer) -> Vector:
    """Return a copy of x in `buffer`, with zeros after it up to `padded_length`."""
    copy = vector_in(buffer, padded_length(len(x)))
    for index in range(len(copy)):
        copy[index] = x[index] if index < len(x) else 0.0
    return copy


@inner
def raise_each(values: Vector, exponent: float) -> None:
    """Raise each value to the power `exponent`, in place.

    Distribution indices are nearly always small integers, for which a power takes only a few products.
    """
    integer = int(min(exponent, 32.0))
    if integer != exponent or integer == 32:
        for index in range(len(values)):
            values[index] = power(values[index], exponent)
        return
    for index in range(len(values)):
        base, result = values[index], 1.0
        for bit in range(5):
            result *= base if integer >> bit & 1 else 1.0
            base *= base
        values[index] = result


@inner
def total(values: Vector) -> float:
    """Add up a vector, from its first value to its last.

    values: a vector.

    Returns the sum.

    >>> total(np.array([1.0, 2.5]))
    3.5
    """
    result = 0.0
    for index in range(len(values)):
        result += values[index]
    return result


@inner
def squared_distance(a: Vector, b: Vector) -> float:
    """Measure how far apart two points are.

    a, b: vectors of one length.

    Returns the square of their Euclidean distance.

    >>> squared_distance(np.array([0.0, 0.0]), np.array([3.0, 4.0]))
    25.0
    """
    if len(a) != len(b):
        raise InputError("squared_distance needs two vectors of one length")
    total = 0.0
    for index in range(len(a)):
        total += (a[index] - b[index]) ** 2
    return total


@inner
def squared_distances(x: Vector, columns: Matrix, start: int, squares: Vector) -> None:
    """Measure from one point to many, in a vectorised loop.

    x: a point.
    columns: the other points, as `as_columns` returns them.
    start: the first column to measure.
    squares: a vector, which gets the squared distances to as many columns as it has places.

    Returns nothing.

    >>> squares = np.empty(2)
    >>> squared_distances(np.zeros(2), np.array([[3.0, 1.0], [4.0, 1.0]]), 0, squares)
    >>> squares
    array([25.,  2.])
    """
    if len(x) != len(columns) or not 0 <= start <= columns.shape[1] - len(squares):
        raise InputError("squared_distances needs a row for each value of x, and a column for each square")
    for axis in range(len(columns)):
        values, own = columns[axis][start:], x[axis]
        for point in range(len(squares)):
            squares[point] = (squares[point] if axis else 0.0) + (values[point] - own) ** 2


@inner
def argmin(values: Vector) -> int:
    """Find the smallest value, in a vectorised loop.

    values: a vector with no NaN.

    Returns its index, or the first such index if there are ties.

    >>> argmin(np.array([3.0, 1.0, 1.0]))
    1
    """
    if len(values) == 0:
        raise InputError("argmin needs at least one value")
    least, place = MAGNITUDE, len(values) - 1
    for index in range(len(values)):
        least = min(least, ordinal_of(values[index]))
    for index in range(len(values)):
        place = min(place, index if ordinal_of(values[index]) == least else len(values))
    return place


@inner
def column_range(F: Matrix, column: int) -> tuple[float, float]:
    """Find the range of one objective or variable.

    F: a row for each point.
    column: the index of a column.

    Returns the column's smallest and largest value.

    >>> column_range(np.array([[1.0, 9.0], [4.0, 2.0]]), 1)
    (2.0, 9.0)
    """
    if len(F) == 0 or not 0 <= column < F.shape[1]:
        raise InputError("column_range needs at least one row, and the index of a column")
    low = high = F[0, column]
    for row in range(1, len(F)):
        low, high = min(low, F[row, column]), max(high, F[row, column])
    return low, high


@kernel
def as_columns(F: Matrix, rows: Integers) -> Matrix:
    """Transpose some points, so that a loop over one objective's values can be vectorised.

    F: a row for each point.
    rows: the indices of the points, from 0.

    Returns a new matrix, with a column for each of those points.

    >>> as_columns(np.array([[1.0, 9.0], [4.0, 2.0], [5.0, 0.0]]), np.array([2, 0]))
    array([[5., 1.],
           [0., 9.]])
    """
    if not are_indices(rows, len(F)):
        raise InputError("as_columns needs the rows as integers, from 0 to the number of points - 1")
    columns = np.empty((F.shape[1], len(rows)))
    for column in range(F.shape[1]):
        for index in range(len(rows)):
            columns[column, index] = F[np.uint64(rows[index]), column]
    return columns


@kernel
def columns_from_ideal(F: Matrix, rows: Integers) -> Matrix:
    """Transpose some points, and move their ideal point to the origin.

    F: the objectives, with a row for each point.
    rows: the indices of the points, from 0.

    Returns what `as_columns` does, less the lowest value of each objective among those points.

    >>> columns_from_ideal(np.array([[1.0, 9.0], [4.0, 2.0]]), np.array([0, 1]))
    array([[0., 3.],
           [7., 0.]])
    """
    columns = as_columns(F, rows)
    for objective in range(len(columns)):
        values = columns[objective]
        low, _ = column_range(columns.T, objective)
        for point in range(len(values)):
            values[point] -= low
    return columns


@inner
def are_indices(indices: Integers, count: int) -> bool:
    """Whether each is an integer from 0 to count − 1. A mask holds no indices."""
    valid = 0
    for place in range(len(indices)):  # counting has no branch, and so is vectorised
        valid += (indices[place] >= 0) & (indices[place] < count)
    return valid == len(indices) and _holds_integers(indices)


def _test_of_dtype(accepts: Callable[[Any], bool]) -> Callable[[NDArray[Any]], bool]:
    """Return a test of an array's type of number, which numba answers as it compiles."""

    def lower(_typing_context: Any, array: Any) -> Any:
        answer = accepts(getattr(array, "dtype", None))
        return numba.boolean(array), lambda context, *_: context.get_constant(numba.boolean, answer)

    return intrinsic(lower)


# A step in place would silently round in an array of integers.
holds_floats = _test_of_dtype(lambda dtype: dtype == numba.float64)
_holds_integers = _test_of_dtype(lambda dtype: isinstance(dtype, numba.types.Integer))


@kernel
def find_repeats(columns: Matrix) -> Mask:
    """Whether each point, which is a column, equals the one before it."""
    repeats = np.empty(columns.shape[1], np.bool_)
    for point in range(len(repeats)):
        repeats[point] = point > 0
    for objective in range(len(columns)):
        values, nexts = columns[objective], columns[objective][1:]
        same = repeats[1:]
        for point in range(len(same)):
            same[point] &= values[point] == nexts[point]
    return repeats
