"""Choosing a few well-spread points out of many, each the farthest from those chosen before it."""

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import squared_distances

SLAB = 256  # the number of points in a slab, which is a group of neighbours in the first coordinate


def farthest_points(points: Matrix, count: int, forced: int) -> Integers:
    """Return `count` rows: the first `forced` rows, and then each time the row farthest from those chosen.

    Of rows that are equally far, the first is chosen.
    """
    rows = np.argsort(points[:, 0]).astype(np.int64)
    chosen = np.arange(min(count, len(points)), dtype=np.int64)
    columns = np.array(points[rows].T, float, order="C")
    _choose(chosen, max(forced, 1), np.array(points, float, order="C"), rows, columns)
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
