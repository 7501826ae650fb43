"""An estimate of the volume that one point alone dominates, after Shang, Ishibuchi and Ni (2020).

Rays leave the point in fixed directions, and end at the reference point's box or where another point starts
to dominate. With directions uniform on the simplex, the volume is the mean of length ^ M, over M!.
"""

from typing import NamedTuple

import numpy as np

from moebench.jit import inner
from moebench.typing import Matrix, Vector


class Rays(NamedTuple):
    slowness: Matrix  # 1 / direction: a row for each objective, a column for each ray
    lengths: Matrix  # a row for each point
    reach: Vector  # working space


def rays_along(directions: Matrix, points: int) -> Rays:
    slowness = np.ascontiguousarray(1 / np.maximum(directions.T, 1e-12))
    return Rays(slowness, np.empty((points, len(directions))), np.empty(len(directions)))


@inner
def cast(rays: Rays, columns: Matrix, count: int, point: int, corner: float) -> None:
    """Find the lengths of a point's rays, among the first `count` points."""
    lengths = rays.lengths[point]
    for objective in range(len(columns)):
        slowness = rays.slowness[objective]
        gap = corner - columns[objective, point]
        for ray in range(len(lengths)):
            lengths[ray] = np.fmin(lengths[ray] if objective else np.inf, gap * slowness[ray])
    for other in range(count):
        if other != point:
            cut_short(rays, columns, point, other)


@inner
def cut_short(rays: Rays, columns: Matrix, point: int, other: int) -> bool:
    """End a point's rays where another point dominates. Return whether any ray became shorter."""
    lengths = rays.lengths[point]
    reach = rays.reach
    shortened = 0
    _fill_reach(rays, columns, point, other)
    for ray in range(len(lengths)):
        shortened += reach[ray] < lengths[ray]
        lengths[ray] = np.fmin(lengths[ray], reach[ray])
    return shortened > 0


@inner
def free(rays: Rays, columns: Matrix, count: int, point: int, gone: int, corner: float) -> bool:
    """Extend the rays that ended at the point `gone`, as if it were removed.

    Return whether there were any such rays.
    """
    lengths = rays.lengths[point]
    reach = rays.reach
    freed = 0
    _fill_reach(rays, columns, point, gone)
    for ray in range(len(lengths)):
        freed += reach[ray] <= lengths[ray]
    if freed:
        for ray in range(len(lengths)):
            if reach[ray] <= lengths[ray]:
                lengths[ray] = _length(rays.slowness[:, ray], columns, count, point, gone, corner)
    return freed > 0


@inner
def volume_by_rays(rays: Rays, point: int) -> float:
    """Estimate a point's contribution, up to a factor that is the same for all points."""
    lengths = rays.lengths[point]
    powers = rays.reach
    objectives = len(rays.slowness)
    volume = 0.0
    for objective in range(objectives):
        for ray in range(len(lengths)):
            powers[ray] = (powers[ray] if objective else 1.0) * lengths[ray] / objectives
    for ray in range(len(lengths)):
        volume += powers[ray]
    return volume


@inner
def _fill_reach(rays: Rays, columns: Matrix, point: int, other: int) -> None:
    """Write into `rays.reach` how far each ray goes until `other` is no worse in any objective."""
    reach = rays.reach
    for objective in range(len(columns)):
        slowness = rays.slowness[objective]
        lead = columns[objective, other] - columns[objective, point]
        for ray in range(len(reach)):
            reach[ray] = np.fmax(reach[ray] if objective else 0.0, lead * slowness[ray])


@inner
def _length(slowness: Vector, columns: Matrix, count: int, point: int, gone: int, corner: float) -> float:
    """Return the length of one ray from `point`, ignoring the point `gone`."""
    length = np.inf
    for objective in range(len(columns)):
        length = min(length, (corner - columns[objective, point]) * slowness[objective])
    for other in range(count):
        reach = np.inf if other in (point, gone) else 0.0
        for objective in range(len(columns)):
            reach = max(reach, (columns[objective, other] - columns[objective, point]) * slowness[objective])
        length = min(length, reach)
    return length
