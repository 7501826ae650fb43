"""The exact volume that one point alone dominates, on two or three objectives.

It lies in a box that ends, along each axis, at the first point that is no worse in all the other objectives.
Only the few points within that box take anything from it.
"""

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.compiler import inner
from moebench.operators.array_loops import ordinal_of, value_of


@inner
def box_of(
    count: int, columns: Matrix, point: int, corner: float, box: Vector, flags: Integers, near: Integers
) -> int:
    """Fill in the box's far corner. List the other points in it or on it, the neighbours, and count them."""
    last = len(columns) - 1  # on two objectives the second is taken twice, which only these need to know
    xs, ys, zs = columns[0], columns[1], columns[last]
    x, y, z, is_flat = xs[point], ys[point], zs[point], last == 1
    xs[point] = ys[point] = zs[point] = np.inf
    far = x_end = y_end = z_end = ordinal_of(corner)
    for other in range(count):
        in_x, in_y, in_z = xs[other] <= x, ys[other] <= y, zs[other] <= z
        x_end = min(x_end, ordinal_of(xs[other]) if in_y & in_z else far)
        y_end = min(y_end, ordinal_of(ys[other]) if in_x & (in_z | is_flat) else far)
        z_end = min(z_end, ordinal_of(zs[other]) if in_x & (in_y | is_flat) else far)
    box[0], box[1], box[last] = max(value_of(x_end), x), max(value_of(y_end), y), max(value_of(z_end), z)
    x_far, y_far, z_far = box[0], box[1], box[last]
    for other in range(count):
        flags[other] = (xs[other] <= x_far) & (ys[other] <= y_far) & (zs[other] <= z_far)
    xs[point], ys[point], zs[point], found = x, y, z, 0
    for other in range(count):
        near[found] = other
        found += flags[other]
    return found


@inner
def exclusive_volume(columns: Matrix, point: int, box: Vector, near: Integers, by_x: Integers) -> float:
    """A sweep along the third objective: each neighbour that it meets takes a corner from the free area."""
    xs, ys, zs, is_flat = columns[0], columns[1], columns[-1], len(columns) == 2
    x, y = xs[point], ys[point]
    area = (box[0] - x) * (box[1] - y)
    for end in range(1, len(near)):
        _insert(near, end, near[end], zs)
    volume, level, met = 0.0, zs[point], 0
    for other in near:
        if xs[other] == box[0] or ys[other] == box[1] or zs[other] == box[-1]:
            continue
        volume += area * max(zs[other] - level, 0.0)
        level = max(level, zs[other])
        _insert(by_x, met, other, xs)
        met += 1
        area, left, top = 0.0, x, box[1]
        for step in by_x[:met]:
            edge = max(xs[step], x)
            area, left, top = area + (edge - left) * (top - y), edge, min(top, max(ys[step], y))
        area += (box[0] - left) * (top - y)
    return float(area if is_flat else volume + area * (box[2] - level))


@inner
def _insert(points: Integers, count: int, new: int, keys: Vector) -> None:
    """Into the first `count` points, which are sorted by their keys."""
    while count > 0 and keys[points[count - 1]] > keys[new]:
        points[count], count = points[count - 1], count - 1
    points[count] = new
