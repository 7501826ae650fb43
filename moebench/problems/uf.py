"""The unconstrained problems of the CEC 2009 competition (Zhang et al., 2008).

The report numbers variables from 1, so its j is i + 1 here. Each problem turns its variables into terms, in
loops that vectorise; term i then adds to objective i mod M.
"""

import math
from collections.abc import Callable

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import Buffer, stack_buffer, vector_in
from moebench.jit.vector_math import cos_pi, exp, power, sin_pi
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables
from moebench.problems.shapes import along, graph, simplex, sphere
from moebench.problems.suite import Suite
from moebench.problems.zdt import concave_front, convex_front


def uf1(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - math.sqrt(x[0])
    add_squares(f, off_wave(x, stack_buffer()), len(x))


def uf2(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - math.sqrt(x[0])
    y = padded(x, stack_buffer())
    for i in range(len(y)):
        phase = 6 * f[0] + (i + 1) / len(x)
        height = 0.3 * f[0] ** 2 * cos_pi(4 * phase) + 0.6 * f[0]
        y[i] -= height * sin_pi(phase if i % 2 else phase + 0.5)  # for an odd j, the cosine
    add_squares(f, y, len(x))


def uf3(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - math.sqrt(x[0])
    y = padded(x, stack_buffer())
    for i in range(len(y)):
        y[i] -= power(f[0], 0.5 + 1.5 * (i - 1) / (len(x) - 2))
    add_ripples(f, y, len(x))


def uf4(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - x[0] ** 2
    y = off_wave(x, stack_buffer())
    for i in range(len(y)):
        y[i] = abs(y[i]) / (1 + exp(2 * abs(y[i])))
    add_terms(f, y, len(x))


def uf5(x: Vector, f: Vector, _: int) -> None:
    bump = 0.15 * abs(math.sin(20 * math.pi * x[0]))
    f[0], f[1] = x[0] + bump, 1 - x[0] + bump
    y = off_wave(x, stack_buffer())
    for i in range(len(y)):
        y[i] = 2 * y[i] ** 2 - cos_pi(4 * y[i]) + 1
    add_terms(f, y, len(x))


def uf6(x: Vector, f: Vector, _: int) -> None:
    bump = max(0.0, 0.7 * math.sin(4 * math.pi * x[0]))
    f[0], f[1] = x[0] + bump, 1 - x[0] + bump
    add_ripples(f, off_wave(x, stack_buffer()), len(x))


def uf7(x: Vector, f: Vector, _: int) -> None:
    f[0] = x[0] ** 0.2
    f[1] = 1 - f[0]
    add_squares(f, off_wave(x, stack_buffer()), len(x))


def uf8(x: Vector, f: Vector, _: int) -> None:
    on_unit_sphere(x, f)
    add_squares(f, off_surface(x, stack_buffer()), len(x))


def uf9(x: Vector, f: Vector, _: int) -> None:
    bump = max(0.0, 1.1 * (1 - 4 * (2 * x[0] - 1) ** 2))
    f[0] = 0.5 * (bump + 2 * x[0]) * x[1]
    f[1] = 0.5 * (bump - 2 * x[0] + 2) * x[1]
    f[2] = 1 - x[1]
    add_squares(f, off_surface(x, stack_buffer()), len(x))


def uf10(x: Vector, f: Vector, _: int) -> None:
    on_unit_sphere(x, f)
    add_rastrigin(f, off_surface(x, stack_buffer()), len(x))


@kernel
def off_wave(x: Vector, buffer: Buffer) -> Vector:
    return _off_sine(x, 1.0, 6 * x[0], buffer)


@kernel
def off_surface(x: Vector, buffer: Buffer) -> Vector:
    return _off_sine(x, 2 * x[1], 2 * x[0], buffer)


@kernel
def _off_sine(x: Vector, height: float, phase: float, buffer: Buffer) -> Vector:
    """Return how far each variable is from its optimum, height · sin(π · phase + jπ / n)."""
    y = padded(x, buffer)
    for i in range(len(y)):
        y[i] -= height * sin_pi(phase + (i + 1) / len(x))
    return y


@inner
def add_rastrigin(f: Vector, y: Vector, variables: int) -> None:
    """Add the multimodal terms of UF10 and CF10."""
    for i in range(len(y)):
        y[i] = 4 * y[i] ** 2 - cos_pi(8 * y[i]) + 1
    add_terms(f, y, variables)


@inner
def add_squares(f: Vector, y: Vector, variables: int) -> None:
    for i in range(len(y)):
        y[i] *= y[i]
    add_terms(f, y, variables)


@inner
def add_terms(f: Vector, terms: Vector, variables: int) -> None:
    """Add twice the mean of its terms to each objective. The first M − 1 variables have none."""
    for first in range(len(f) - 1, 2 * len(f) - 1):
        total, members = 0.0, 0.0
        for i in range(first, variables, len(f)):
            total += terms[i]
            members += 1
        f[first % len(f)] += 2 * total / members


@kernel
def add_ripples(f: Vector, y: Vector, variables: int) -> None:
    """Add the distance term of UF3 and UF6 to each objective."""
    cosines = vector_in(stack_buffer(), len(y))
    for i in range(len(y)):
        cosines[i] = cos_pi(20 * y[i] / math.sqrt(i + 1))
    for first in (1, 2):
        squares, product, members = 0.0, 1.0, 0
        for i in range(first, variables, 2):
            squares += y[i] ** 2
            product *= cosines[i]
            members += 1
        f[first % 2] += 2 * (4 * squares - 2 * product + 2) / members


@inner
def on_unit_sphere(x: Vector, f: Vector) -> None:
    up, around = 0.5 * math.pi * x[0], 0.5 * math.pi * x[1]
    f[0] = math.cos(up) * math.cos(around)
    f[1] = math.cos(up) * math.sin(around)
    f[2] = math.sin(up)


def _line(f1: Vector) -> Matrix:
    return graph(lambda f1: 1 - f1, f1)


def _uf6_front(points: int) -> Matrix:
    rest = along([(0.25, 0.5), (0.75, 1)], points - 1) if points > 2 else [1]
    return _line(np.concatenate([[0], rest]))


def _uf9_front(points: int) -> Matrix:
    plane = simplex(2 * points, 3)
    return plane[3 * plane[:, :2].min(axis=1) <= plane[:, :2].max(axis=1) + 1e-12]


def _maker(
    function: PointFunction, fixed: int, tail: tuple[int, int], front: Callable[[int], Matrix]
) -> Callable[..., Problem]:
    def make(*, variables: Variables = 30, objectives: Objectives = fixed) -> Problem:
        name = function.__name__.upper()
        require_objectives(name, objectives, fixed)
        require_variables(name, variables, 2 * fixed - 1)
        head = fixed - 1
        rest = variables - head
        low, high = tail
        lower = [0] * head + [low] * rest
        upper = [1] * head + [high] * rest
        return Problem(CompiledFunction(function, fixed), lower, upper, fixed, name=name, front=front)

    return make


PROBLEMS = {
    "uf1": _maker(uf1, 2, (-1, 1), convex_front),
    "uf2": _maker(uf2, 2, (-1, 1), convex_front),
    "uf3": _maker(uf3, 2, (0, 1), convex_front),
    "uf4": _maker(uf4, 2, (-2, 2), concave_front),
    "uf5": _maker(uf5, 2, (-1, 1), lambda _: _line(np.arange(21) / 20)),
    "uf6": _maker(uf6, 2, (-1, 1), _uf6_front),
    "uf7": _maker(uf7, 2, (-1, 1), lambda points: _line(np.linspace(0, 1, points))),
    "uf8": _maker(uf8, 3, (-2, 2), lambda points: sphere(points, 3)),
    "uf9": _maker(uf9, 3, (-2, 2), _uf9_front),
    "uf10": _maker(uf10, 3, (-2, 2), lambda points: sphere(points, 3)),
}
SUITE = Suite("UF", PROBLEMS, "zhang2009uf", changed_at=dict.fromkeys(PROBLEMS, 2))
