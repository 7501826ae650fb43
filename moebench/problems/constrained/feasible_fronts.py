"""Feasible fronts, found from a problem's own constraints. Nothing here is random."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import moocore
import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, evaluate_rows
from moebench.core.problem import Problem
from moebench.core.violation import violation_of
from moebench.jit.compiler import inner

FARTHEST = 2.0  # where the scan along the distance ends; every suite's front is nearer than that
STEPS = 128  # the number of steps in that scan
FIRST_POSITIONS = 4001  # the number of evenly spaced positions that the search starts with
SPLIT = 4  # an interval between positions is split into this many parts
FINEST = 1e-11  # an interval as narrow as this is not split
SAMPLES_A_POINT = 4
# Arcs that together are under this share of a front's extent stand for points.
MOSTLY_POINTS = 0.1

Front: TypeAlias = Callable[[int], Matrix]  # from a number of points to the front
# From positions in [0, 1] to the objectives of the best feasible point at each; NaN where there is none.
Boundary: TypeAlias = Callable[[Vector], Matrix]
# What it takes to call a point function: its address and setting, a short point, and a buffer for values.
Probe: TypeAlias = tuple[int, int, Matrix, Matrix]


def in_box(
    function: CompiledFunction, variables: int, name: str, front: Front, upper: float = 1.0
) -> Problem:
    """Return a problem whose variables all run from 0 to `upper`."""
    bounds = np.zeros(variables), np.full(variables, upper)
    return Problem(
        function, *bounds, function.objectives, name=name, front=front, constraints=function.constraints
    )


def nearest_feasible(function: CompiledFunction, positions: Matrix) -> Matrix:
    """Return short points: each row of positions with its least feasible distance, or NaN if it has none."""
    points = np.column_stack([positions, np.zeros(len(positions))])
    _find_distances(*function.pointer, points, np.empty((1, function.objectives + function.constraints)))
    return points


def feasible_objectives(function: CompiledFunction, positions: Matrix) -> Matrix:
    """Return the objectives of the points that `nearest_feasible` finds, or NaN where it finds none."""
    points = nearest_feasible(function, positions)
    F, _ = function.split(np.nan_to_num(points))
    return np.where(np.isnan(points[:, -1:]), np.nan, F)


def front_of(function: CompiledFunction, upper: float, points: int, exact: Sequence[float] = ()) -> Matrix:
    """Return the feasible front on two objectives. `exact` has positions that no search would hit."""

    def boundary(shares: Vector) -> Matrix:
        return feasible_objectives(function, upper * shares[:, np.newaxis])

    return even_front(boundary, points, [position / upper for position in exact])


def even_front(boundary: Boundary, points: int, exact: Sequence[float] = ()) -> Matrix:
    """Return `points` points at equal steps along the front, with its isolated points and its arcs' ends.

    A front that is little but isolated points has only the ends and the middle of each arc. Otherwise
    those arcs would outweigh the points in any mean.
    """
    F, extent, step = _dense_front(boundary, max(points, 1000), exact)
    gaps = _gaps(F, extent)
    arcs = np.split(F, (gaps > 2 * step).nonzero()[0] + 1)
    reaches = [np.cumsum([0, *_gaps(arc, extent)]) for arc in arcs]
    lengths = np.array([reach[-1] if reach[-1] > step else 0.0 for reach in reaches])
    chosen = []
    for arc, reach, count in zip(arcs, reaches, _points_per_arc(points, lengths), strict=True):
        targets = np.linspace(0, reach[-1], count)
        chosen.append(arc[np.unique(np.interp(targets, reach, np.arange(len(arc))).round().astype(int))])
    return np.vstack(chosen)


def _points_per_arc(points: int, lengths: Vector) -> Integers:
    """Return the number of points for each arc. An isolated point is an arc of no length."""
    if lengths.sum() < MOSTLY_POINTS:
        return np.where(lengths > 0, 3, 1)
    ends = np.where(lengths > 0, 2, 1)
    reached = np.round(max(points - ends.sum(), 0) * lengths.cumsum() / lengths.sum())
    return ends + np.diff(reached, prepend=0).astype(int)


def _dense_front(boundary: Boundary, points: int, exact: Sequence[float]) -> tuple[Matrix, Vector, float]:
    """Return the sorted front, its extent, and a step that only its true gaps exceed.

    The step is a share of the extent. The positions beside each wider gap are split until it closes, or they
    are as fine as they get.
    """
    positions = np.union1d(np.linspace(0, 1, FIRST_POSITIONS), exact)
    F = boundary(positions)
    step = 1 / (SAMPLES_A_POINT * points)
    while True:
        rows = _front_rows(F)
        extent = np.ptp(F[rows], axis=0)
        is_wide = np.concatenate([[True], _gaps(F[rows], extent) > step, [True]])
        beside = rows[is_wide[:-1] | is_wide[1:]]
        starts = np.intersect1d(np.union1d(beside - 1, beside), (np.diff(positions) > FINEST).nonzero()[0])
        if not len(starts):
            return F[rows], extent, step
        added = np.linspace(positions[starts], positions[starts + 1], SPLIT + 1)[1:-1].ravel()
        positions = np.concatenate([positions, added])
        order = positions.argsort()
        positions = positions[order]
        F = np.vstack([F, boundary(added)])[order]


def _front_rows(F: Matrix) -> Integers:
    """Return the non-dominated rows, sorted by the first objective.

    F is rounded, so that a rounding error does not keep a point that lies straight behind another.
    """
    rows = np.flatnonzero(np.isfinite(F[:, 0]))
    rows = rows[moocore.is_nondominated(F[rows].round(8))]
    return rows[F[rows, 0].argsort()]


def _gaps(F: Matrix, extent: Vector) -> Vector:
    return np.linalg.norm(np.diff(F, axis=0) / extent, axis=1)


@inner
def _find_distances(address: int, setting: int, points: Matrix, values: Matrix) -> None:
    for row in range(len(points)):
        points[row, -1] = _least_distance((address, setting, points[row : row + 1], values))


@inner
def _least_distance(probe: Probe) -> float:
    """Return the least distance at which the point is feasible, or NaN if the scan finds none.

    A feasible band may be thinner than the scan's step, so each dip in the violation is searched too.
    """
    step = FARTHEST / STEPS
    before = np.inf
    here = _violation(probe, 0.0)
    if here == 0:
        return 0.0
    for taken in range(STEPS):
        after = _violation(probe, (taken + 1) * step)
        low = max(taken - 1, 0) * step
        if after == 0:
            return _edge(probe, taken * step, (taken + 1) * step)
        if here < before and here <= after:
            bottom = _bottom(probe, low, (taken + 1) * step)
            if _violation(probe, bottom) == 0:
                return _edge(probe, low, bottom)
        before, here = here, after
    return np.nan


@inner
def _bottom(probe: Probe, low: float, high: float) -> float:
    """Return the distance with the least violation between `low` and `high`, by ternary search."""
    while high - low > 1e-10:
        near, far = (2 * low + high) / 3, (low + 2 * high) / 3
        if _violation(probe, near) <= _violation(probe, far):
            high = far
        else:
            low = near
    return high if _violation(probe, high) <= _violation(probe, low) else low


@inner
def _edge(probe: Probe, infeasible: float, feasible: float) -> float:
    """Return the distance at the edge of the feasible region between these two, by bisection."""
    for _ in range(48):
        middle = (infeasible + feasible) / 2
        if _violation(probe, middle) > 0:
            infeasible = middle
        else:
            feasible = middle
    return feasible


@inner
def _violation(probe: Probe, distance: float) -> float:
    address, setting, point, values = probe
    point[0, -1] = distance
    evaluate_rows(address, setting, point, values)
    return violation_of(values[0, : point.shape[1]], values[0, point.shape[1] :])
