"""Many variables, linked to the first and cut into groups of unequal size: MaF14 and MaF15.

Each objective has a group of two equal parts. The groups' sizes follow a logistic map, and the variables that
are left over do nothing.
"""

import math

import numpy as np

from moebench.arrays import Vector
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import stack_buffer, vector_in
from moebench.jit.vector_math import cos_pi
from moebench.problems.dtlz import on_plane, on_sphere

PARTS = 2
RASTRIGIN, ROSENBROCK, GRIEWANK, SPHERE = range(4)


def maf14(x: Vector, f: Vector, _: int) -> None:
    y, g = vector_in(stack_buffer(), len(x)), vector_in(stack_buffer(), len(f))
    for j in range(len(x)):
        y[j] = (1 + (j + 1) / len(x)) * x[j] - 10 * x[0]
    _fill_distances(g, y[len(f) - 1 :], RASTRIGIN, ROSENBROCK)
    on_plane(x, f, 1.0)
    for j in range(len(f)):
        f[j] *= 1 + g[j]


def maf15(x: Vector, f: Vector, _: int) -> None:
    y, g = vector_in(stack_buffer(), len(x)), vector_in(stack_buffer(), len(f))
    for j in range(len(x)):
        y[j] = (1 + cos_pi((j + 1) / len(x) / 2)) * x[j] - 10 * x[0]
    _fill_distances(g, y[len(f) - 1 :], GRIEWANK, SPHERE)
    on_sphere(x, f, 1.0)
    for j in range(len(f)):
        f[j] = (1 + g[j] + (g[j + 1] if j + 1 < len(f) else 0.0)) * (1 - f[j])


def least_variables(objectives: int) -> int:
    """Return the number of variables at which the smallest group has one variable in each part."""
    shares = np.empty(objectives)
    _fill_shares.py_func(shares)  # type: ignore[attr-defined]
    return objectives - 1 + math.ceil(PARTS / shares.min())


@inner
def _fill_shares(shares: Vector) -> None:
    """Fill in each group's share of the variables, from the logistic map."""
    chaos, total = 0.1, 0.0
    for group in range(len(shares)):
        chaos = 3.8 * chaos * (1 - chaos)
        shares[group] = chaos
        total += chaos
    for group in range(len(shares)):
        shares[group] /= total


@kernel
def _fill_distances(g: Vector, tail: Vector, odd: int, even: int) -> None:
    """Fill g with each group's landscape function, divided by its number of variables.

    The groups take the landscapes `odd` and `even` in turn, starting with `odd`.
    """
    _fill_shares(g)
    start = 0
    for group in range(len(g)):
        size = int(g[group] * len(tail) / PARTS)
        g[group] = 0.0
        for _ in range(PARTS):
            g[group] += _landscape(tail[start : start + size], even if group % 2 else odd) / (size * PARTS)
            start += size


@inner
def _landscape(y: Vector, kind: int) -> float:
    total, product = 0.0, 1.0
    for j in range(len(y)):
        if kind == RASTRIGIN:
            total += y[j] ** 2 + 10 * (1 - cos_pi(2 * y[j]))
        elif kind == ROSENBROCK:
            total += 100 * (y[j] ** 2 - y[j + 1]) ** 2 + (y[j] - 1) ** 2 if j + 1 < len(y) else 0.0
        elif kind == GRIEWANK:
            total += y[j] ** 2 / 4000
            product *= math.cos(y[j] / math.sqrt(j + 1))
        else:
            total += y[j] ** 2
    return total + (1 - product)
