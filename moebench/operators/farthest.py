"""Choosing a few well-spread points out of many, each the farthest from those chosen before it."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.array_loops import squared_distances
from moebench.jit.compiler import inner, kernel
from moebench.operators.arguments import as_count, as_points

SLAB = 256  # the number of points in a slab, which is a group of neighbours in the first coordinate


def farthest_points(points: ArrayLike, count: int, forced: int = 1) -> Integers:
    """Choose well-spread points: each time, the one that is farthest from those chosen before it.

    points: a row for each point.
    count: the number of points to choose.
    forced: the number of rows, at the start, that are chosen in any case.

    Returns their rows, in the order in which they were chosen. Of equally far rows, the first is taken. So
    row 0 is repeated if `count` is more than the number of distinct points.

    >>> farthest_points([[0, 1], [0.4, 0.6], [1, 0]], 2)
    array([0, 2])
    """
    points = as_points(points, "points")
    count, forced = as_count("count", count), as_count("forced", forced, 1)
    rows = np.argsort(points[:, 0]).astype(np.int64)
    chosen = np.arange(min(count, len(points)), dtype=np.int64)
    columns = np.array(points[rows].T, float, order="C")
    _choose(chosen, forced, points, rows, columns)
    return chosen


@kernel
def _choose(chosen: Integers, forced: int, points: Matrix, rows: Integers, columns: Matrix) -> None:
    """Fill in `chosen`. A point's gap is its squared distance to the nearest chosen point.

    A new point cannot narrow the gaps of a slab that is further away than the slab's widest gap. After a few
    steps this holds for most slabs, and they are skipped.
    """
    gaps = np.full(len(rows), np.inf)
    squares = np.empty(SLAB)
    widest = np.arange(0, len(rows), SLAB)  # each slab's place with the widest gap
    for step in range(1, len(chosen)):
        newest = points[chosen[step - 1]]
        farthest = -1
        for slab in range(len(widest)):
            start = SLAB * slab
            end = min(start + SLAB, len(rows))
            before = gaps[widest[slab]]
            if max(columns[0, start] - newest[0], newest[0] - columns[0, end - 1], 0.0) ** 2 < before:
                slab_gaps = gaps[start:end]
                squared_distances(newest, columns, start, squares[: len(slab_gaps)])
                for place in range(len(slab_gaps)):
                    slab_gaps[place] = np.fmin(slab_gaps[place], squares[place])
            if gaps[widest[slab]] < before:
                for place in range(start, end):
                    widest[slab] = _wider(widest[slab], place, gaps, rows)
            farthest = _wider(farthest, widest[slab], gaps, rows) if slab else widest[slab]
        if step >= forced:
            chosen[step] = rows[farthest]


@inner
def _wider(a: int, b: int, gaps: Vector, rows: Integers) -> int:
    """Return whichever of a and b has the wider gap. A tie goes to the earlier row."""
    return b if gaps[b] >= gaps[a] and (gaps[b] > gaps[a] or rows[b] < rows[a]) else a
