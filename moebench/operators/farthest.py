"""A well-spread few of many points, each the farthest from those before it."""

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import squared_distances

SLAB = 256  # points that lie side by side in the first coordinate


def farthest_points(points: Matrix, count: int, forced: int) -> Integers:
    """`count` rows: the first `forced`, then always the first of the rows farthest from those chosen."""
    rows = np.argsort(points[:, 0]).astype(np.int64)
    chosen = np.arange(min(count, len(points)), dtype=np.int64)
    columns = np.array(points[rows].T, float, order="C")
    _choose(chosen, max(forced, 1), np.array(points, float, order="C"), rows, columns)
    return chosen


@kernel
def _choose(chosen: Integers, forced: int, points: Matrix, rows: Integers, columns: Matrix) -> None:
    """A new point cannot narrow a slab that lies further off than its widest gap, and soon most do."""
    gaps, squares = np.full(len(rows), np.inf), np.empty(SLAB)
    widest = np.arange(0, len(rows), SLAB)  # each slab's place with the widest gap
    for step in range(1, len(chosen)):
        newest, farthest = points[chosen[step - 1]], -1
        for slab in range(len(widest)):
            start, end, before = SLAB * slab, min(SLAB * slab + SLAB, len(rows)), gaps[widest[slab]]
            if max(columns[0, start] - newest[0], newest[0] - columns[0, end - 1], 0.0) ** 2 < before:
                some = gaps[start:end]
                squared_distances(newest, columns, start, squares[: len(some)])
                for place in range(len(some)):
                    some[place] = np.fmin(some[place], squares[place])
            for place in range(start, end if gaps[widest[slab]] < before else start):
                widest[slab] = _wider(widest[slab], place, gaps, rows)
            farthest = _wider(farthest, widest[slab], gaps, rows) if slab else widest[slab]
        if step >= forced:
            chosen[step] = rows[farthest]


@inner
def _wider(a: int, b: int, gaps: Vector, rows: Integers) -> int:
    return b if gaps[b] >= gaps[a] and (gaps[b] > gaps[a] or rows[b] < rows[a]) else a
