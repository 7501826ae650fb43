"""Distances in the plane to the corners or the sides of a regular polygon: MaF8 and MaF9.

Corner k, from 1, lies on the unit circle, k steps clockwise from (0, 1). Side k runs from it to the next.
"""

import math

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.jit.compiler import inner

REACH = 10_000.0  # each variable lies between −REACH and REACH


def maf8(x: Vector, f: Vector, _: int) -> None:
    for k in range(len(f)):
        along, across = _seen_from(x[0], x[1], k + 1.0, len(f))
        f[k] = math.hypot(along - 1, across)


def maf9(x: Vector, f: Vector, _: int) -> None:
    """The suite redraws an invalid point. It counts here as the point where its ray leaves the bounds."""
    stretch = REACH / max(abs(x[0]), abs(x[1])) if _is_invalid(x[0], x[1], len(f)) else 1.0
    for k in range(len(f)):
        along = _seen_from(stretch * x[0], stretch * x[1], k + 1.5, len(f))[0]
        f[k] = abs(along - math.cos(math.pi / len(f)))


@inner
def _seen_from(x: float, y: float, steps: float, sides: int) -> tuple[float, float]:
    """Return a point's coordinates along and across the direction `steps` steps clockwise from (0, 1).

    Along an axis they are exact. With sin(π) at 1e-16, a point far out along MaF9's level side would come
    nearer to it than its parent, and such outliers would take over a population.
    """
    sine, cosine = math.sin(2 * math.pi * steps / sides), math.cos(2 * math.pi * steps / sides)
    sine = sine * (abs(sine) > 1e-12)  # multiplying by the condition avoids a branch
    cosine = cosine * (abs(cosine) > 1e-12)
    return x * sine + y * cosine, x * cosine - y * sine


@inner
def _is_inside(x: float, y: float, sides: int) -> bool:
    farthest = -np.inf
    for k in range(sides):
        farthest = max(farthest, _seen_from(x, y, k + 0.5, sides)[0])
    return farthest <= math.cos(math.pi / sides) + 1e-12


@inner
def _is_invalid(x: float, y: float, sides: int) -> bool:
    """Return whether the point lies in one of MaF9's invalid regions.

    Around the meeting of two sides that are not neighbours lie points that the polygon does not dominate.
    They fill a rectangle from the corners between those sides to their mirror images, less the polygon and
    its mirror image.
    """
    if math.hypot(x, y) > 2 * sides or _is_inside(x, y, sides):
        return False
    for between in range(1, (sides + 1) // 2 - 1):
        half = between * math.pi / sides
        meeting = math.cos(math.pi / sides) / math.cos(half + math.pi / sides)
        for first in range(sides):
            along, across = _seen_from(x, y, first + between / 2, sides)
            if abs(along - meeting) <= meeting - math.cos(half) and abs(across) <= math.sin(half):
                turn = 2 * math.pi * (first + between / 2) / sides
                if not _is_inside(2 * meeting * math.sin(turn) - x, 2 * meeting * math.cos(turn) - y, sides):
                    return True
    return False


def polygon(points: int, sides: int) -> Matrix:
    """Return the Pareto set of both problems: the corners and a square grid within, about `points` in all."""
    angles = 2 * np.pi * np.arange(sides) / sides
    corners = np.column_stack([np.sin(angles), np.cos(angles)])
    normal_angles = angles + np.pi / sides
    normals = np.column_stack([np.sin(normal_angles), np.cos(normal_angles)])
    step = math.sqrt(sides * math.sin(2 * math.pi / sides) / 2 / max(points - sides, 1))
    axis = step * np.arange(-int(1 / step), int(1 / step) + 1)
    grid = np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)
    return np.vstack([corners, grid[(grid @ normals.T).max(axis=1) < math.cos(math.pi / sides) - 1e-9]])
