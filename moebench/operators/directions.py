"""Points as seen from the ideal point, and the reference vectors that they are nearest to."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.problem import first_not_finite
from moebench.errors import InputError
from moebench.jit.array_loops import padded_length
from moebench.jit.compiler import inner, kernel
from moebench.operators.arguments import as_points


def unit_vectors(vectors: ArrayLike) -> Matrix:
    """Scale vectors to a length of 1, as `associate` needs them.

    vectors: a row for each vector.

    Returns the scaled rows.

    >>> unit_vectors([[3, 4]])
    array([[0.6, 0.8]])
    """
    rows = as_points(vectors, "vectors")
    largest = abs(rows).max(axis=1, keepdims=True)
    if not largest.all():
        raise InputError(f"vector {largest.argmin()} has a length of 0, and so no direction")
    rows = np.ldexp(rows, -np.frexp(largest)[1])  # this is exact, and keeps the squares within range
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


@kernel
def associate(F: Matrix, directions: Matrix) -> tuple[Integers, Vector]:
    """Find the reference vector at the smallest angle from each point. Kernels can call it too.

    F: an array of objectives less the ideal point, as `normalize` returns them, with a row for each point.
    directions: the reference vectors, as `unit_vectors` returns them.

    Returns the row of each point's vector, and the square of the point's distance from that vector's line.

    >>> associate(np.array([[1.0, 3.0], [2.0, 0.0]]), unit_vectors([[1, 0], [0, 1]]))
    (array([1, 0]), array([1., 0.]))
    """
    count, objectives = F.shape
    _require_directions(directions, objectives)
    padded = np.zeros((objectives + -objectives % 3, padded_length(count)))
    for objective in range(objectives):
        for point in range(count):
            padded[objective, point] = F[point, objective]
    if first_not_finite(padded) >= 0:
        raise InputError("objectives must be finite")
    niches, longest = np.zeros(padded.shape[1], np.int64), np.full(padded.shape[1], -np.inf)
    _longest_projections(padded, directions, niches, longest, np.zeros(padded.shape[1]))
    distances = np.zeros(count)
    for point in range(count):
        for objective in range(objectives):
            along = longest[point] * directions[niches[point], objective]
            distances[point] += (F[point, objective] - along) ** 2
    return niches[:count], distances


@inner
def _require_directions(directions: Matrix, objectives: int) -> None:
    if directions.size == 0 or directions.shape[1] != objectives:
        raise InputError("associate needs at least one direction, with a value for each objective")
    for row in range(len(directions)):
        square = 0.0
        for objective in range(objectives):
            square += directions[row, objective] ** 2
        if not abs(square - 1) < 1e-6:
            raise InputError("associate needs directions of length 1, as unit_vectors returns them")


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
