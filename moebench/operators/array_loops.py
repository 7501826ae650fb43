"""Small numeric steps as plain loops, which inside a kernel compile and run faster than NumPy's."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.core.population import Points, Population
from moebench.core.problem import first_not_finite
from moebench.core.violation import set_violation, violation_at
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import Buffer, vector_in
from moebench.jit.vector_math import power

LANES = 8  # the number of values in the processor's widest vectors
_MAGNITUDE = 2**63 - 1


def as_points(F: ArrayLike) -> Matrix:
    """Check a caller's objectives, and return them in the form that kernels take. Kernels check nothing."""
    points = np.ascontiguousarray(F, dtype=float)
    if points.ndim != 2 or points.shape[1] < 2:
        raise InputError(f"objectives must be in shape (points, 2 or more), not {points.shape}")
    if first_not_finite(points) >= 0:
        raise InputError("objectives must be finite")
    return points


def checked(population: Population) -> Population:
    """Check a caller's population, and return it in the form that kernels take."""
    F = np.ascontiguousarray(population.F, float)
    CV = population.CV
    if not (F.ndim == 2 and (CV is None or CV.ndim == 1) and _is_valid(F, CV)):
        as_points(F)  # if the fault is in F, this raises an error that names it
        raise InputError(f"a violation must be {len(F)} numbers, each 0 or more")
    return population if F is population.F else Population(population.X, F, CV)


@inner
def _is_valid(F: Matrix, CV: Vector | None) -> bool:
    if CV is not None:
        valid = 0
        for row in range(len(CV)):
            valid += CV[row] >= 0
        if valid != len(CV) or len(CV) != len(F):
            return False
    return F.shape[1] >= 2 and first_not_finite(F) < 0


@inner
def copy_into(target: Vector, source: Vector) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@inner
def copy_point(target: Points, row: int, source: Points, other: int) -> None:
    X, F, CV = source
    put_point(target, row, X[other], F[other], violation_at(CV, other))


@inner
def put_point(target: Points, row: int, x: Vector, f: Vector, violation: float) -> None:
    X, F, CV = target
    copy_into(X[row], x)
    copy_into(F[row], f)
    set_violation(CV, row, violation)


@inner
def clamp(x: Vector, lower: Vector, upper: Vector) -> None:
    for index in range(len(x)):
        x[index] = min(max(x[index], lower[index]), upper[index])


@inner
def padded_length(count: int) -> int:
    """Round `count` up to a multiple of `LANES`.

    A vectorised loop handles any remaining values one by one, and each costs as much as a whole vector.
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
    result = 0.0
    for index in range(len(values)):
        result += values[index]
    return result


@inner
def squared_distance(a: Vector, b: Vector) -> float:
    total = 0.0
    for index in range(len(a)):
        total += (a[index] - b[index]) ** 2
    return total


@inner
def squared_distances(x: Vector, columns: Matrix, start: int, squares: Vector) -> None:
    """Fill `squares` with the squared distances from x to the points in the columns from `start` on."""
    for axis in range(len(columns)):
        values, own = columns[axis][start:], x[axis]
        for point in range(len(squares)):
            squares[point] = (squares[point] if axis else 0.0) + (values[point] - own) ** 2


@inner
def bits_under(values: NDArray[np.integer], limit: int | np.integer) -> np.uint64:
    """Return a mask with a bit set for each of up to 64 values that is under the limit.

    It finds a few rare values without a branch.
    """
    bits = np.uint64(0)
    for bit in range(len(values)):
        bits |= np.uint64(values[bit] < limit) << np.uint64(bit)
    return bits


@inner
def ordinal_of(value: float) -> int:
    """Map a float to an integer, keeping the order.

    A search among integers is vectorised, and a search among floats is not.
    """
    return _flip_if_negative(np.float64(value).view(np.int64))


@inner
def value_of(ordinal: int) -> float:
    """Return the float that `ordinal_of` maps to this integer."""
    return float(np.int64(_flip_if_negative(ordinal)).view(np.float64))


@inner
def _flip_if_negative(bits: Any) -> int:
    """Invert the magnitude bits of a negative float. Doing so twice gives the first bits back."""
    return bits ^ ((bits >> 63) & _MAGNITUDE)


@inner
def place_of_least(values: Vector) -> int:
    """Return the index of the smallest value, or the first such index if there are ties."""
    least, place = _MAGNITUDE, len(values) - 1
    for index in range(len(values)):
        least = min(least, ordinal_of(values[index]))
    for index in range(len(values)):
        place = min(place, index if ordinal_of(values[index]) == least else len(values))
    return place


@inner
def column_range(F: Matrix, column: int) -> tuple[float, float]:
    low = high = F[0, column]
    for row in range(1, len(F)):
        low, high = min(low, F[row, column]), max(high, F[row, column])
    return low, high


@kernel
def as_columns(F: Matrix, rows: Integers) -> Matrix:
    """Return the given rows, transposed, so that a loop over one objective's values can be vectorised."""
    columns = np.empty((F.shape[1], len(rows)))
    for column in range(F.shape[1]):
        for index in range(len(rows)):
            columns[column, index] = F[np.uint64(rows[index]), column]
    return columns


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
