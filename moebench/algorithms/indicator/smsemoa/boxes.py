"""The exact volume that one point alone dominates, on two or three objectives.

It lies in a box that ends, along each axis, at the first point that is no worse in all the other objectives.
Only the few points within that box take anything from it.
"""

import numpy as np

from moebench.jit import inner, ordinal_of, value_of
from moebench.typing import Integers, Matrix, Vector


@inner
def box_of(
    count: int, columns: Matrix, point: int, corner: float, box: Vector, flags: Integers, near: Integers
) -> int:
    """Write the far corner of a point's box into `box`, and return the number of its neighbours.

    The neighbours are the other points in the box or on its surface. They are listed in `near`.
    """
    last = len(columns) - 1  # with two objectives, the second also serves as the third
    xs, ys, zs = columns[0], columns[1], columns[last]
    is_flat = last == 1
    x, y, z = xs[point], ys[point], zs[point]
    # Hide the point from the two searches below. It is put back after them.
    xs[point] = np.inf
    ys[point] = np.inf
    zs[point] = np.inf
    far = ordinal_of(corner)
    x_end, y_end, z_end = far, far, far
    for other in range(count):
        in_x, in_y, in_z = xs[other] <= x, ys[other] <= y, zs[other] <= z
        x_end = min(x_end, ordinal_of(xs[other]) if in_y & in_z else far)
        y_end = min(y_end, ordinal_of(ys[other]) if in_x & (in_z | is_flat) else far)
        z_end = min(z_end, ordinal_of(zs[other]) if in_x & (in_y | is_flat) else far)
    box[0] = max(value_of(x_end), x)
    box[1] = max(value_of(y_end), y)
    box[last] = max(value_of(z_end), z)
    x_far, y_far, z_far = box[0], box[1], box[last]
    for other in range(count):
        flags[other] = (xs[other] <= x_far) & (ys[other] <= y_far) & (zs[other] <= z_far)
    xs[point] = x
    ys[point] = y
    zs[point] = z
    found = 0
    for other in range(count):
        near[found] = other
        found += flags[other]
    return found


@inner
def exclusive_volume(columns: Matrix, point: int, box: Vector, near: Integers, by_x: Integers) -> float:
    """Return the volume that only this point dominates, by a sweep along the third objective.

    Each neighbour that the sweep meets takes a corner from the free area.
    """
    xs, ys, zs = columns[0], columns[1], columns[-1]
    is_flat = len(columns) == 2
    x, y = xs[point], ys[point]
    area = (box[0] - x) * (box[1] - y)
    for end in range(1, len(near)):
        _insert(near, end, near[end], zs)
    volume = 0.0
    level = zs[point]
    met = 0
    for other in near:
        if xs[other] == box[0] or ys[other] == box[1] or zs[other] == box[-1]:
            continue
        volume += area * max(zs[other] - level, 0.0)
        level = max(level, zs[other])
        _insert(by_x, met, other, xs)
        met += 1
        area = 0.0
        left = x
        top = box[1]
        for step in by_x[:met]:
            edge = max(xs[step], x)
            area += (edge - left) * (top - y)
            left = edge
            top = min(top, max(ys[step], y))
        area += (box[0] - left) * (top - y)
    return float(area if is_flat else volume + area * (box[2] - level))


@inner
def _insert(points: Integers, count: int, new: int, keys: Vector) -> None:
    """Insert `new` into the first `count` points, which are sorted by their keys."""
    while count > 0 and keys[points[count - 1]] > keys[new]:
        points[count] = points[count - 1]
        count -= 1
    points[count] = new
