"""The volume that each point alone dominates, kept up to date as points come and go.

A point's neighbours are measured again only when they might be the least. Until then their volume is a lower
bound: the old one after a removal, and 0 after an addition.
"""

from typing import NamedTuple

import numpy as np

from moebench.algorithms.indicator.smsemoa.boxes import box_of, exclusive_volume
from moebench.algorithms.indicator.smsemoa.rays import Rays, cast, cut_short, free, rays_along, volume_by_rays
from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.jit.compiler import inner
from moebench.operators.array_loops import copy_into, padded_length, place_of_least


class Tally(NamedTuple):
    columns: Matrix  # the points, scaled, and after them infinite ones
    size: Integers  # the number of points, in an array so that kernels can change it
    frame: Matrix  # two rows: the values that are scaled to 0, and the ranges that are scaled to 1
    corner: float  # the reference point, in every scaled objective
    volumes: Vector
    is_stale: Mask
    rays: Rays  # empty where volumes are exact
    box: Vector  # these three are working space
    near: Integers
    flags: Integers


def empty_tally(capacity: int, corner: float, directions: Matrix) -> Tally:
    objectives = directions.shape[1]
    padded = padded_length(capacity)
    columns = np.full((objectives, padded), np.inf)
    frame = np.empty((2, objectives))
    size = np.zeros(1, np.int64)
    volumes = np.zeros(padded)
    is_stale = np.zeros(padded, bool)
    box = np.empty(objectives)
    near = np.empty(padded + 1, np.int64)
    flags = np.empty(padded, np.int64)
    rays = rays_along(directions, padded)
    return Tally(columns, size, frame, corner, volumes, is_stale, rays, box, near, flags)


@inner
def rebuild(tally: Tally, F: Matrix, rows: Integers) -> None:
    """Fill the tally with only these rows of `F`, and scale each objective to their range."""
    for objective in range(F.shape[1]):
        low = np.inf
        high = -np.inf
        for row in rows:
            low = min(low, F[row, objective])
            high = max(high, F[row, objective])
        tally.frame[0, objective] = low
        tally.frame[1, objective] = high - low if high > low else 1.0
    tally.columns.fill(np.inf)
    tally.size[0] = 0
    for row in rows:
        _append(tally, F[row])
    if tally.rays.lengths.size:
        for point in range(len(rows)):
            cast(tally.rays, tally.columns, len(rows), point, tally.corner)


@inner
def holds(tally: Tally, f: Vector) -> bool:
    """Whether a point lies nearer to the worst values than to the reference point, or within them."""
    is_within = True
    for objective in range(len(f)):
        is_within &= _scaled(tally, f, objective) <= (1 + tally.corner) / 2
    return is_within


@inner
def add(tally: Tally, f: Vector) -> None:
    point = tally.size[0]
    _append(tally, f)
    if tally.rays.lengths.size:
        cast(tally.rays, tally.columns, point + 1, point, tally.corner)
        for other in range(point):
            if cut_short(tally.rays, tally.columns, other, point):
                tally.volumes[other] = 0.0
                tally.is_stale[other] = True
    else:
        count = _measure(tally, point)
        for other in tally.near[:count]:
            tally.volumes[other] = 0.0
            tally.is_stale[other] = True


@inner
def remove(tally: Tally, point: int) -> None:
    """Remove a point from the tally. The last point takes its place."""
    columns = tally.columns
    last = tally.size[0] - 1
    if tally.rays.lengths.size:
        for other in range(last + 1):
            if other != point and free(tally.rays, columns, last + 1, other, point, tally.corner):
                tally.is_stale[other] = True
        copy_into(tally.rays.lengths[point], tally.rays.lengths[last])
    else:
        count = box_of(_in_use(tally), columns, point, tally.corner, tally.box, tally.flags, tally.near)
        for other in tally.near[:count]:
            tally.is_stale[other] = True
    for objective in range(len(columns)):
        columns[objective, point] = columns[objective, last]
        columns[objective, last] = np.inf
    tally.volumes[point] = tally.volumes[last]
    tally.is_stale[point] = tally.is_stale[last]
    tally.size[0] = last


@inner
def least_contributor(tally: Tally) -> int:
    volumes = tally.volumes[: tally.size[0]]
    for point in range(len(volumes)):
        if tally.is_stale[point] and volumes[point] == 0:
            _measure(tally, point)
    least = place_of_least(volumes)
    while tally.is_stale[least]:
        _measure(tally, least)
        least = place_of_least(volumes)
    return least


@inner
def _measure(tally: Tally, point: int) -> int:
    """Compute a point's volume.

    Where volumes are exact, also list its neighbours in `near` and return their number. Otherwise return 0.
    """
    tally.is_stale[point] = False
    if tally.rays.lengths.size:
        tally.volumes[point] = volume_by_rays(tally.rays, point)
        return 0
    count = box_of(_in_use(tally), tally.columns, point, tally.corner, tally.box, tally.flags, tally.near)
    tally.volumes[point] = exclusive_volume(tally.columns, point, tally.box, tally.near[:count], tally.flags)
    return count


@inner
def _append(tally: Tally, f: Vector) -> None:
    point = tally.size[0]
    for objective in range(len(f)):
        tally.columns[objective, point] = _scaled(tally, f, objective)
    tally.volumes[point] = 0.0
    tally.is_stale[point] = True
    tally.size[0] = point + 1


@inner
def _scaled(tally: Tally, f: Vector, objective: int) -> float:
    return float((f[objective] - tally.frame[0, objective]) / tally.frame[1, objective])


@inner
def _in_use(tally: Tally) -> int:
    return padded_length(tally.size[0])
