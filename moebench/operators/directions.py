"""Points seen from the ideal point: their directions, and the plane through the extreme ones."""

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import as_columns, column_range, copy_into, padded_length


def unit_rows(vectors: Matrix) -> Matrix:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


@kernel
def from_ideal(F: Matrix, rows: Integers) -> Matrix:
    """Return these rows of F as columns, with their lowest value in each objective subtracted."""
    columns = as_columns(F, rows)
    for objective in range(len(columns)):
        values = columns[objective]
        low, _ = column_range(columns.T, objective)
        for point in range(len(values)):
            values[point] -= low
    return columns


@kernel
def associate(columns: Matrix, directions: Matrix) -> tuple[Integers, Vector]:
    """The nearest direction (a unit row) of each point (a column), and its squared distance from it."""
    objectives, count = columns.shape
    padded = np.zeros((objectives + -objectives % 3, padded_length(count)))
    for objective in range(objectives):
        copy_into(padded[objective], columns[objective])
    niches, longest = np.zeros(padded.shape[1], np.int64), np.zeros(padded.shape[1])
    _longest_projections(padded, directions, niches, longest, np.zeros(padded.shape[1]))
    distances = np.zeros(count)
    for point in range(count):
        for objective in range(objectives):
            along = longest[point] * directions[niches[point], objective]
            distances[point] += (columns[objective, point] - along) ** 2
    return niches[:count], distances


@kernel
def plane_through(points: Matrix, origin: Vector, swaps_rows: bool) -> Vector:
    """Return the w for which w · (point − origin) = 1 at all the points. If there is none, it is not finite.

    The method is Gauss-Jordan elimination. Where each point is largest on its own axis, the diagonal serves
    as the pivots, and `swaps_rows` can be false.
    """
    size = len(origin)
    system = np.ones((size, size + 1))
    solution = np.empty(size)
    for row in range(size):
        for column in range(size):
            system[row, column] = points[row, column] - origin[column]
    for pivot in range(size):
        if swaps_rows:
            _swap_in_largest_pivot(system, pivot)
        for row in range(size):
            factor = system[row, pivot] / system[pivot, pivot] if row != pivot else 0.0
            for column in range(size + 1):
                system[row, column] -= factor * system[pivot, column]
    for row in range(size):
        solution[row] = system[row, size] / system[row, row]
    return solution


@inner
def _swap_in_largest_pivot(system: Matrix, pivot: int) -> None:
    for row in range(pivot + 1, len(system)):
        if abs(system[row, pivot]) > abs(system[pivot, pivot]):
            for column in range(system.shape[1]):
                system[row, column], system[pivot, column] = system[pivot, column], system[row, column]


@inner
def _longest_projections(
    columns: Matrix, directions: Matrix, niches: Integers, longest: Vector, along: Vector
) -> None:
    """Fill in each point's longest projection on a direction, and the number of that direction.

    Each pass sums three objectives, so the rows are padded with zeros to a multiple of three.
    """
    last = directions.shape[1] - 1
    for niche in range(len(directions)):
        for first in range(0, len(columns), 3):
            f, g, h = columns[first], columns[first + 1], columns[first + 2]
            unit = directions[niche]
            a, b, c = unit[first], unit[min(first + 1, last)], unit[min(first + 2, last)]
            for point in range(len(along)):
                length = a * f[point] + b * g[point] + c * h[point] + (along[point] if first else 0.0)
                if first + 3 < len(columns):
                    along[point] = length
                else:  # stored even if unchanged, since a masked store is slow on some processors
                    niches[point] += (niche - niches[point]) * (length > longest[point])
                    longest[point] = np.fmax(longest[point], length)
