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
    size: Integers  # one number
    frame: Matrix  # two rows: what becomes 0, and the span that becomes 1
    corner: float  # the reference point, in every scaled objective
    volumes: Vector
    is_stale: Mask
    rays: Rays  # none where volumes are exact
    box: Vector  # these three are working space
    near: Integers
    flags: Integers


def empty_tally(capacity: int, corner: float, directions: Matrix) -> Tally:
    objectives, padded = directions.shape[1], padded_length(capacity)
    columns, frame = np.full((objectives, padded), np.inf), np.empty((2, objectives))
    size, volumes, is_stale = np.zeros(1, np.int64), np.zeros(padded), np.zeros(padded, bool)
    scratch = np.empty(objectives), np.empty(padded + 1, np.int64), np.empty(padded, np.int64)
    return Tally(columns, size, frame, corner, volumes, is_stale, rays_along(directions, padded), *scratch)


@inner
def start_afresh(tally: Tally, F: Matrix, rows: Integers) -> None:
    """With these rows alone, each objective scaled to their range."""
    for objective in range(F.shape[1]):
        low, high = np.inf, -np.inf
        for row in rows:
            low, high = min(low, F[row, objective]), max(high, F[row, objective])
        tally.frame[0, objective], tally.frame[1, objective] = low, high - low if high > low else 1.0
    tally.columns.fill(np.inf)
    tally.size[0] = 0
    for row in rows:
        _append(tally, F[row])
    for point in range(len(rows) if tally.rays.lengths.size else 0):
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
                tally.volumes[other], tally.is_stale[other] = 0.0, True
    else:
        count = _measure(tally, point)
        for other in tally.near[:count]:
            tally.volumes[other], tally.is_stale[other] = 0.0, True


@inner
def remove(tally: Tally, point: int) -> None:
    """The last point takes its place."""
    columns, last = tally.columns, tally.size[0] - 1
    if tally.rays.lengths.size:
        for other in range(last + 1):
            tally.is_stale[other] |= other != point and free(
                tally.rays, columns, last + 1, other, point, tally.corner
            )
        copy_into(tally.rays.lengths[point], tally.rays.lengths[last])
    else:
        count = box_of(_in_use(tally), columns, point, tally.corner, tally.box, tally.flags, tally.near)
        for other in tally.near[:count]:
            tally.is_stale[other] = True
    for objective in range(len(columns)):
        columns[objective, point] = columns[objective, last]
        columns[objective, last] = np.inf
    tally.volumes[point], tally.is_stale[point], tally.size[0] = (
        tally.volumes[last],
        tally.is_stale[last],
        last,
    )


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
    """Where volumes are exact, it lists the point's neighbours in `near`, and returns their count."""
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
    tally.volumes[point], tally.is_stale[point], tally.size[0] = 0.0, True, point + 1


@inner
def _scaled(tally: Tally, f: Vector, objective: int) -> float:
    return float((f[objective] - tally.frame[0, objective]) / tally.frame[1, objective])


@inner
def _in_use(tally: Tally) -> int:
    return padded_length(tally.size[0])
