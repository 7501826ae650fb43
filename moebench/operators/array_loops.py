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

LANES = 8  # of the widest vectors
_MAGNITUDE = 2**63 - 1


def as_points(F: ArrayLike) -> Matrix:
    """A caller's objectives in the one form that kernels take, since kernels check nothing."""
    points = np.ascontiguousarray(F, dtype=float)
    if points.ndim != 2 or points.shape[1] < 2:
        raise InputError(f"objectives must be in shape (points, 2 or more), not {points.shape}")
    if first_not_finite(points) >= 0:
        raise InputError("objectives must be finite")
    return points


def checked(population: Population) -> Population:
    """A caller's population, likewise."""
    F, CV = np.ascontiguousarray(population.F, float), population.CV
    if not (F.ndim == 2 and (CV is None or CV.ndim == 1) and _is_sound(F, CV)):
        as_points(F)  # which names any fault of its own
        raise InputError(f"a violation must be {len(F)} numbers, each 0 or more")
    return population if F is population.F else Population(population.X, F, CV)


@inner
def _is_sound(F: Matrix, CV: Vector | None) -> bool:
    if CV is not None:
        sound = 0
        for row in range(len(CV)):
            sound += CV[row] >= 0
        if not sound == len(CV) == len(F):
            return False
    return F.shape[1] >= 2 and first_not_finite(F) < 0


@inner
def copy_into(target: Vector, source: Vector) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@inner
def copy_point(target: Points, row: int, source: Points, other: int) -> None:
    put_point(target, row, source[0][other], source[1][other], violation_at(source[2], other))


@inner
def put_point(target: Points, row: int, x: Vector, f: Vector, violation: float) -> None:
    copy_into(target[0][row], x)
    copy_into(target[1][row], f)
    set_violation(target[2], row, violation)


@inner
def clamp(x: Vector, lower: Vector, upper: Vector) -> None:
    for index in range(len(x)):
        x[index] = min(max(x[index], lower[index]), upper[index])


@inner
def padded_length(count: int) -> int:
    """Rounded up to fill its vectors, since a loop does the rest one by one, each at a vector's cost."""
    return (count + LANES - 1) // LANES * LANES


@kernel
def padded(x: Vector, buffer: Buffer) -> Vector:
    """A copy, with zeros after it up to `padded_length`."""
    copy = vector_in(buffer, padded_length(len(x)))
    for index in range(len(copy)):
        copy[index] = x[index] if index < len(x) else 0.0
    return copy


@inner
def raise_each(values: Vector, exponent: float) -> None:
    """Distribution indices are nearly always small integers, for which a power takes a few products."""
    whole = int(min(exponent, 32.0))
    if whole != exponent or whole == 32:
        for index in range(len(values)):
            values[index] = power(values[index], exponent)
        return
    for index in range(len(values)):
        base, result = values[index], 1.0
        for bit in range(5):
            result *= base if whole >> bit & 1 else 1.0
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
    """From x to as many points as `squares` holds, which are the columns from `start` on."""
    for axis in range(len(columns)):
        values, own = columns[axis][start:], x[axis]
        for point in range(len(squares)):
            squares[point] = (squares[point] if axis else 0.0) + (values[point] - own) ** 2


@inner
def bits_under(values: NDArray[np.integer], limit: int | np.integer) -> np.uint64:
    """A bit for each of up to 64 values that is under the limit. It finds a rare few with no branch."""
    bits = np.uint64(0)
    for bit in range(len(values)):
        bits |= np.uint64(values[bit] < limit) << np.uint64(bit)
    return bits


@inner
def ordinal_of(value: float) -> int:
    """An integer in the float's order. A search among floats is not vectorised, and among these it is."""
    return _turned(np.float64(value).view(np.int64))


@inner
def value_of(ordinal: int) -> float:
    return float(np.int64(_turned(ordinal)).view(np.float64))


@inner
def _turned(bits: Any) -> int:
    """A float's bits, with the magnitude of a negative one inverted; or back again."""
    return bits ^ ((bits >> 63) & _MAGNITUDE)


@inner
def place_of_least(values: Vector) -> int:
    """The first place of the least value."""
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
    """The given rows, transposed: a loop over the points of one objective can then be vectorised."""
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
        values, nexts, same = columns[objective], columns[objective][1:], repeats[1:]
        for point in range(len(same)):
            same[point] &= values[point] == nexts[point]
    return repeats
