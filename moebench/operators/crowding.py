"""Crowding distance: the gap between a point's neighbours on its front, summed over the objectives."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numba.extending import overload
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.problem import first_not_finite
from moebench.errors import InputError
from moebench.jit.array_loops import as_columns
from moebench.jit.compiler import inner, kernel
from moebench.jit.sorting import argsort
from moebench.operators.arguments import as_count, as_points


def crowding_distance(F: ArrayLike, entropy: bool = False) -> Vector:
    """Measure the space around each point of a front (Deb, Pratap, Agarwal and Meyarivan, 2002).

    Kernels can call it too.

    F: the objectives of one front, with a row for each point.
    entropy: whether to take the crowding entropy (Wang, Wu and Yuan, 2010), which favours even gaps.

    Returns each point's distance. Boundary points get infinity. An objective in which all points are equal
    adds 0.

    >>> crowding_distance([[0, 4], [1, 2], [4, 0]])
    array([inf,  2., inf])
    """
    return crowding(as_points(F), bool(entropy))


def _in_kernels(F: Any, entropy: Any = False) -> Vector:
    if first_not_finite(F) >= 0:
        raise InputError("objectives must be finite")
    return crowding(F, entropy)


@overload(crowding_distance)  # type: ignore[untyped-decorator]
def _typed_for_kernels(F: Any, entropy: Any = False) -> Any:
    return _in_kernels


vars(crowding_distance)["in_kernels"] = _in_kernels  # for the digest of a kernel that calls it


def truncate_by_crowding(F: ArrayLike, size: int, entropy: bool = False) -> Integers:
    """Remove the most crowded point of a front, one at a time, and update its neighbours each time.

    F: the objectives of one front, with a row for each point.
    size: the number of points to keep.
    entropy: as for `crowding_distance`.

    Returns the rows that are kept, in no particular order.

    >>> truncate_by_crowding([[0, 4], [1, 2], [1.2, 1.8], [4, 0]], 3)
    array([0, 3, 2])
    """
    return least_crowded(as_points(F), as_count("size", size), bool(entropy))


@kernel
def crowding(F: Matrix, entropy: bool) -> Vector:
    """Each point's crowding distance, or its crowding entropy (Wang, Wu and Yuan, 2010)."""
    return crowding_among(F, np.arange(len(F)), entropy)


@kernel
def crowding_among(F: Matrix, rows: Integers, entropy: bool) -> Vector:
    """Return `crowding` of the given rows of F, as if there were no other rows."""
    columns = as_columns(F, rows)
    distances = np.zeros(len(rows))
    if len(rows) == 0:
        return distances
    for objective in range(len(columns)):
        _add_distances(columns[objective], argsort(columns[objective]), entropy, distances)
    return distances


@kernel
def least_crowded(F: Matrix, size: int, entropy: bool) -> Integers:
    """Remove the most crowded row until `size` are left, and return those.

    After each removal, the distances of the removed row's neighbours are updated.
    """
    below, above, spans = _neighbors(F)
    distances = np.empty(len(F))
    for point in range(len(F)):
        distances[point] = _distance(F, point, below, above, spans, entropy)
    alive = np.arange(len(F))
    for count in range(len(F), size, -1):
        place, least = 0, np.inf
        for other in range(count):
            if distances[alive[other]] < least:
                place, least = other, distances[alive[other]]
        removed = alive[place]
        alive[place] = alive[count - 1]
        _unlink(removed, below, above)
        for objective in range(F.shape[1]):
            for neighbor in (below[removed, objective], above[removed, objective]):
                if neighbor >= 0:
                    distances[neighbor] = _distance(F, neighbor, below, above, spans, entropy)
    return alive[:size]


@kernel
def _neighbors(F: Matrix) -> tuple[Integers, Integers, Vector]:
    """Each point's lower and upper neighbour in each objective (−1 for none), and the objectives' ranges."""
    count, objectives = F.shape
    below, above = np.empty((count, objectives), np.int64), np.empty((count, objectives), np.int64)
    spans = np.zeros(objectives)
    if count == 0:
        return below, above, spans
    columns = as_columns(F, np.arange(count))
    for objective in range(objectives):
        order = argsort(columns[objective])
        spans[objective] = F[order[-1], objective] - F[order[0], objective]
        for place in range(count):
            below[order[place], objective] = order[place - 1] if place > 0 else -1
            above[order[place], objective] = order[place + 1] if place + 1 < count else -1
    return below, above, spans


@inner
def _distance(F: Matrix, point: int, below: Integers, above: Integers, spans: Vector, entropy: bool) -> float:
    total = 0.0
    for objective in range(F.shape[1]):
        if spans[objective] == 0:
            continue
        if below[point, objective] < 0 or above[point, objective] < 0:
            return np.inf
        low, high = F[below[point, objective], objective], F[above[point, objective], objective]
        total += _gap(low, F[point, objective], high, entropy) / spans[objective]
    return total


@inner
def _add_distances(values: Vector, order: Integers, entropy: bool, distances: Vector) -> None:
    """Add one objective's part to every point's distance."""
    span = values[order[-1]] - values[order[0]]
    if span == 0:
        return
    distances[order[0]] = np.inf
    distances[order[-1]] = np.inf
    low, own = values[order[0]], values[order[1]]
    for place in range(1, len(order) - 1):
        high = values[np.uint64(order[place + 1])]
        distances[np.uint64(order[place])] += _gap(low, own, high, entropy) / span
        low, own = own, high


@inner
def _gap(low: float, own: float, high: float, entropy: bool) -> float:
    gap = high - low
    if not entropy:
        return gap
    down, up = own - low, high - own
    if down > 0 and up > 0:
        return -(down * math.log2(down / gap) + up * math.log2(up / gap))
    return 0.0


@inner
def _unlink(point: int, below: Integers, above: Integers) -> None:
    for objective in range(below.shape[1]):
        low, high = below[point, objective], above[point, objective]
        if low >= 0:
            above[low, objective] = high
        if high >= 0:
            below[high, objective] = low
