"""The distances to a point's nearest neighbours. The kernels take points in lexical order, as columns."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Mask, Matrix, Vector
from moebench.errors import InputError
from moebench.jit.array_loops import as_columns
from moebench.jit.compiler import inner, kernel
from moebench.jit.sorting import lexical_order
from moebench.operators.arguments import as_count, as_points

MOST_GONE_OVER = 1000  # the largest number of points for which `find_nearest` measures every distance
_INFINITY = int(np.float64(np.inf).view(np.int64))


def neighbor_distances(F: ArrayLike, count: int) -> Matrix:
    """Measure how far each point is from its nearest neighbours, as density estimates need it.

    F: the objectives, with a row for each point.
    count: the number of neighbours, which must be under the number of points.

    Returns a row of `count` Euclidean distances for each point, nearest first.

    >>> neighbor_distances([[0, 0], [0, 1], [0, 4]], 2)
    array([[1., 4.],
           [1., 3.],
           [3., 4.]])
    """
    points = as_points(F)
    if as_count("count", count, 1) >= len(points):
        raise InputError(f"{count} neighbours need {count + 1} points or more, not {len(points)}")
    distances = np.empty((len(points), count))
    _fill_distances(distances, points)
    return distances


@kernel
def _fill_distances(distances: Matrix, F: Matrix) -> None:
    order = lexical_order(F)
    columns = as_columns(F, order)
    everyone = np.ones(len(F), np.bool_)
    scratch = np.empty(len(F))
    for point in range(len(F)):
        nearest = distances[order[point]]
        find_nearest(columns, point, everyone, nearest, scratch)
        for place in range(len(nearest)):
            nearest[place] = math.sqrt(nearest[place])


@kernel
def find_nearest(columns: Matrix, point: int, alive: Mask, nearest: Vector, scratch: Vector) -> int:
    """Fill `nearest` with the least squared distances to other `alive` points. Return the closest point."""
    for place in range(len(nearest)):
        nearest[place] = np.inf
    if len(columns) == 2 or len(alive) > MOST_GONE_OVER:
        return _search_outwards(columns, point, alive, nearest)
    return _search_all(columns, point, alive, nearest, scratch)


@inner
def _search_all(columns: Matrix, point: int, alive: Mask, nearest: Vector, distances: Vector) -> int:
    """Find the nearest points by measuring every distance.

    On three or more objectives, the first rules out few of a few hundred points, so vectorised loops over all
    of them are quicker than `_search_outwards`.
    """
    for other in range(len(alive)):
        distances[other] = 0.0 if alive[other] else np.inf
    distances[point] = np.inf
    for objective in range(len(columns)):
        values, own = columns[objective], columns[objective, point]
        for other in range(len(alive)):
            distances[other] += (values[other] - own) ** 2
    # As integers, distances keep their order, and the search for the least is vectorised too.
    ordinals = distances.view(np.int64)
    closest = -1
    for place in range(len(nearest)):
        least, holder = _INFINITY, -1
        for other in range(len(alive)):
            least = min(least, ordinals[other])
        if least == _INFINITY:
            break
        for other in range(len(alive)):
            holder = max(holder, other if ordinals[other] == least else -1)
        nearest[place] = distances[holder]
        distances[holder] = np.inf
        if place == 0:
            closest = holder
    return closest


@inner
def _search_outwards(columns: Matrix, point: int, alive: Mask, nearest: Vector) -> int:
    """Search both ways from the point, until the distance in the first objective alone is too large."""
    closest = -1
    found = 0
    step = 0
    searching = True
    while searching:
        searching = False
        step += 1
        for other in (point - step, point + step):
            if not 0 <= other < len(alive):
                continue
            distance = (columns[0, other] - columns[0, point]) ** 2
            if distance >= nearest[-1]:
                continue
            searching = True
            for objective in range(1, len(columns)):
                distance += (columns[objective, other] - columns[objective, point]) ** 2
            if distance < nearest[-1] and alive[other]:
                closest = other if distance < nearest[0] else closest
                found = min(found + 1, len(nearest))
                _insert(nearest, found - 1, distance)
    return closest


@inner
def _insert(ascending: Vector, place: int, value: float) -> None:
    while place > 0 and ascending[place - 1] > value:
        ascending[place] = ascending[place - 1]
        place -= 1
    ascending[place] = value
