"""SPEA2's truncation of a front (Zitzler, Laumanns and Thiele, 2001)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.jit.array_loops import as_columns
from moebench.jit.compiler import inner, kernel
from moebench.jit.sorting import lexical_order
from moebench.operators.arguments import as_count, as_points
from moebench.operators.nearest import find_nearest


def truncate_by_distance(F: ArrayLike, size: int) -> Integers:
    """Remove the point that is nearest to another, one at a time. The second nearest decides a tie.

    F: the objectives, with a row for each point.
    size: the number of points to keep.

    Returns the rows that are kept, in ascending order.

    >>> truncate_by_distance([[0, 4], [1, 2], [1.2, 1.8], [4, 0]], 3)
    array([0, 2, 3])
    """
    points = as_points(F)
    order = lexical_order(points)
    alive = np.ones(len(points), bool)
    truncate(as_columns(points, order), alive, as_count("size", size))
    return np.sort(order[alive])


@kernel
def truncate(columns: Matrix, alive: Mask, size: int) -> None:
    """Remove from `alive` the point that is nearest to another, until `size` points are left.

    A tie is decided by the second nearest distance, and so on.
    """
    count = len(alive)
    living = 0
    gaps, closest = np.full(count, np.inf), np.full(count, -1)
    scratch = np.empty((3, count))
    for point in range(count):
        if alive[point]:
            closest[point] = find_nearest(columns, point, alive, gaps[point : point + 1], scratch[2])
            living += 1
    for _ in range(living - size):
        removed = _most_crowded(columns, alive, gaps, scratch)
        alive[removed] = False
        gaps[removed] = np.inf
        closest[removed] = -1
        for point in range(count):
            if closest[point] == removed:
                closest[point] = find_nearest(columns, point, alive, gaps[point : point + 1], scratch[2])


@inner
def _most_crowded(columns: Matrix, alive: Mask, gaps: Vector, scratch: Matrix) -> int:
    least, worst = np.inf, -1
    for gap in gaps:
        if gap < least:
            least = gap
    for point in range(len(gaps)):
        tied = gaps[point] == least and alive[point]
        if tied and (worst < 0 or _is_tighter(columns, alive, point, worst, scratch)):
            worst = point
    return worst


@inner
def _is_tighter(columns: Matrix, alive: Mask, a: int, b: int, scratch: Matrix) -> bool:
    """Whether a's sorted distances come before b's. Only as many are found as it takes to tell."""
    ours, theirs = scratch[0], scratch[1]
    depth = 1
    are_equal = True
    for objective in range(len(columns)):
        are_equal &= columns[objective, a] == columns[objective, b]
    while depth < len(alive) and not are_equal:
        depth = min(2 * depth, len(alive))
        find_nearest(columns, a, alive, ours[:depth], scratch[2])
        find_nearest(columns, b, alive, theirs[:depth], scratch[2])
        for place in range(depth):
            if ours[place] != theirs[place]:
                return ours[place] < theirs[place]
    return False
