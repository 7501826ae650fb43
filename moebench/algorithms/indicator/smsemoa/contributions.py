"""The volume that each point alone dominates, kept up to date as points come and go.

A point's neighbours are measured again only when they might be the least. Until then their volume is a lower
bound: the old one after a removal, and 0 after an addition.
"""

from typing import NamedTuple

import numpy as np

from moebench.algorithms.indicator.smsemoa.boxes import box_of, exclusive_volume
from moebench.algorithms.indicator.smsemoa.rays import Rays, cast, cut_short, free, rays_along, volume_by_rays
from moebench.jit import argmin, copy_into, inner, padded_length
from moebench.typing import Integers, Mask, Matrix, Vector


class Contributions(NamedTuple):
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


def empty_contributions(capacity: int, corner: float, directions: Matrix) -> Contributions:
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
    return Contributions(columns, size, frame, corner, volumes, is_stale, rays, box, near, flags)


@inner
def rebuild(contributions: Contributions, F: Matrix, rows: Integers) -> None:
    """Start again with only these rows of `F`, and scale each objective to their range."""
    for objective in range(F.shape[1]):
        low = np.inf
        high = -np.inf
        for row in rows:
            low = min(low, F[row, objective])
            high = max(high, F[row, objective])
        contributions.frame[0, objective] = low
        contributions.frame[1, objective] = high - low if high > low else 1.0
    contributions.columns.fill(np.inf)
    contributions.size[0] = 0
    for row in rows:
        _append(contributions, F[row])
    if contributions.rays.lengths.size:
        for point in range(len(rows)):
            cast(contributions.rays, contributions.columns, len(rows), point, contributions.corner)


@inner
def is_within_reach(contributions: Contributions, f: Vector) -> bool:
    """Whether a point lies nearer to the worst values than to the reference point, or within them."""
    is_within = True
    for objective in range(len(f)):
        is_within &= _scaled(contributions, f, objective) <= (1 + contributions.corner) / 2
    return is_within


@inner
def add(contributions: Contributions, f: Vector) -> None:
    point = contributions.size[0]
    _append(contributions, f)
    if contributions.rays.lengths.size:
        cast(contributions.rays, contributions.columns, point + 1, point, contributions.corner)
        for other in range(point):
            if cut_short(contributions.rays, contributions.columns, other, point):
                contributions.volumes[other] = 0.0
                contributions.is_stale[other] = True
    else:
        count = _measure(contributions, point)
        for other in contributions.near[:count]:
            contributions.volumes[other] = 0.0
            contributions.is_stale[other] = True


@inner
def remove(contributions: Contributions, point: int) -> None:
    """Remove a point. The last point takes its place."""
    columns = contributions.columns
    last = contributions.size[0] - 1
    if contributions.rays.lengths.size:
        for other in range(last + 1):
            if other != point and free(
                contributions.rays, columns, last + 1, other, point, contributions.corner
            ):
                contributions.is_stale[other] = True
        copy_into(contributions.rays.lengths[point], contributions.rays.lengths[last])
    else:
        count = box_of(
            _in_use(contributions),
            columns,
            point,
            contributions.corner,
            contributions.box,
            contributions.flags,
            contributions.near,
        )
        for other in contributions.near[:count]:
            contributions.is_stale[other] = True
    for objective in range(len(columns)):
        columns[objective, point] = columns[objective, last]
        columns[objective, last] = np.inf
    contributions.volumes[point] = contributions.volumes[last]
    contributions.is_stale[point] = contributions.is_stale[last]
    contributions.size[0] = last


@inner
def least_contributor(contributions: Contributions) -> int:
    volumes = contributions.volumes[: contributions.size[0]]
    for point in range(len(volumes)):
        if contributions.is_stale[point] and volumes[point] == 0:
            _measure(contributions, point)
    least = argmin(volumes)
    while contributions.is_stale[least]:
        _measure(contributions, least)
        least = argmin(volumes)
    return least


@inner
def _measure(contributions: Contributions, point: int) -> int:
    """Compute a point's volume.

    Where volumes are exact, also list its neighbours in `near` and return their number. Otherwise return 0.
    """
    contributions.is_stale[point] = False
    if contributions.rays.lengths.size:
        contributions.volumes[point] = volume_by_rays(contributions.rays, point)
        return 0
    count = box_of(
        _in_use(contributions),
        contributions.columns,
        point,
        contributions.corner,
        contributions.box,
        contributions.flags,
        contributions.near,
    )
    contributions.volumes[point] = exclusive_volume(
        contributions.columns, point, contributions.box, contributions.near[:count], contributions.flags
    )
    return count


@inner
def _append(contributions: Contributions, f: Vector) -> None:
    point = contributions.size[0]
    for objective in range(len(f)):
        contributions.columns[objective, point] = _scaled(contributions, f, objective)
    contributions.volumes[point] = 0.0
    contributions.is_stale[point] = True
    contributions.size[0] = point + 1


@inner
def _scaled(contributions: Contributions, f: Vector, objective: int) -> float:
    return float((f[objective] - contributions.frame[0, objective]) / contributions.frame[1, objective])


@inner
def _in_use(contributions: Contributions) -> int:
    return padded_length(contributions.size[0])
