"""The shapes that true fronts are built from. Nothing here is random."""

import math
from collections.abc import Callable, Sequence

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.operators.farthest import farthest_points
from moebench.operators.weights import lattice, lattice_size, most_divisions, weight_vectors

Curve = Callable[[Vector], Vector]

ROOT_2 = math.sqrt(2)


def simplex(points: int, objectives: int) -> Matrix:
    """Return the simplex lattice whose size is nearest to `points`."""
    divisions = most_divisions(points, objectives)
    if divisions < objectives:
        return weight_vectors(points, objectives)
    nearest = min((divisions, divisions + 1), key=lambda count: abs(lattice_size(count, objectives) - points))
    return lattice(nearest, objectives).copy()


def sphere(points: int, objectives: int) -> Matrix:
    """Return the points where the simplex lattice's directions meet the unit sphere."""
    directions = simplex(points, objectives)
    return directions / np.sqrt((directions**2).sum(axis=1, keepdims=True))


def graph(height: Curve, f1: Vector) -> Matrix:
    return np.column_stack([f1, height(f1)])


def falling_stretches(height: Curve) -> list[tuple[float, float]]:
    """Return the stretches of [0, 1] where the curve is lower than anywhere to their left.

    Their ends are found to a millionth.
    """
    grid = np.linspace(0, 1, 1_000_001)
    heights = height(grid)
    record = heights < np.minimum.accumulate(np.concatenate([[np.inf], heights[:-1]]))
    edges = np.diff(record.astype(int), prepend=0, append=0).nonzero()[0]
    return [(grid[start], grid[end - 1]) for start, end in edges.reshape(-1, 2)]


def along(stretches: Sequence[tuple[float, float]], points: int) -> Vector:
    """Return `points` evenly spaced values on the stretches.

    They include both ends of each stretch, if there are enough points for that.
    """
    spare = points - 2 * len(stretches)
    if spare < 0:
        return onto(stretches, np.linspace(0, 1, points))
    reach = np.cumsum([end - start for start, end in stretches])
    counts = 2 + np.diff(np.round(spare * reach / reach[-1]).astype(int), prepend=0)
    return np.concatenate([np.linspace(*ends, count) for ends, count in zip(stretches, counts, strict=True)])


def onto(stretches: Sequence[tuple[float, float]], shares: Matrix) -> Matrix:
    """Map [0, 1] evenly onto the stretches, laid end to end."""
    starts, ends = np.array(stretches).T
    reach = np.cumsum(ends - starts)
    stretch = np.searchsorted(reach, shares * reach[-1])
    return np.maximum(ends[stretch] - (reach[stretch] - shares * reach[-1]), starts[stretch])


def patches(stretches: Sequence[tuple[float, float]], points: int, axes: int) -> Matrix:
    """Return about `points` points whose every coordinate is on the stretches.

    They form a grid, if there is a grid with about that many points.
    """
    side = round(points ** (1 / axes))
    if side >= 4 and abs(side**axes - points) <= points / 4:
        grids = np.meshgrid(*[along(stretches, side)] * axes, indexing="ij")
        return np.stack(grids, axis=-1).reshape(-1, axes)
    shares = np.vstack([np.zeros(axes), np.ones(axes), np.eye(axes), unit_cube(points, axes)])
    return np.unique(onto(stretches, shares[:points]), axis=0)


def unit_cube(points: int, dimensions: int) -> Matrix:
    """Fill the unit cube and its faces evenly, by an additive recurrence on a generalised golden ratio."""
    ratio = 2.0
    for _ in range(60):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    inside = (0.5 + np.outer(np.arange(points), ratio ** -np.arange(1.0, dimensions + 1))) % 1
    return np.clip(1.1 * inside - 0.05, 0, 1)


def spread_subset(candidates: Matrix, points: int) -> Matrix:
    """Return `points` well-spread, non-dominated candidates, including the highest in each objective."""
    front = candidates[moocore.is_nondominated(candidates)]
    corners = list(dict.fromkeys(front.argmax(axis=0)))
    front = np.vstack([front[corners], np.delete(front, corners, axis=0)])
    scaled = np.ascontiguousarray(front / np.ptp(front, axis=0))
    chosen = front[farthest_points(scaled, points, len(corners))]
    return chosen[np.lexsort(chosen.T[::-1])]


def candidate_count(points: int) -> int:
    """Return how many candidates to thin to `points`: many for each, unless that would take minutes."""
    return max(min(30 * points, 10**9 // points), 2 * points, 10_000)
