"""The ZDT problems (Zitzler, Deb and Thiele, 2000). Their fronts are evenly spaced in f1."""

import math
from collections.abc import Callable

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded, total
from moebench.jit.compiler import inner
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import cos_pi
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables
from moebench.problems.shapes import along, falling_stretches, graph
from moebench.problems.suite import Suite


def zdt1(x: Vector, f: Vector, _: int) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0], f[1] = x[0], g * (1 - math.sqrt(x[0] / g))


def zdt2(x: Vector, f: Vector, _: int) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0], f[1] = x[0], g * (1 - (x[0] / g) ** 2)


def zdt3(x: Vector, f: Vector, _: int) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0], f[1] = x[0], g * (1 - math.sqrt(x[0] / g) - x[0] / g * math.sin(10 * math.pi * x[0]))


def zdt4(x: Vector, f: Vector, _: int) -> None:
    terms = padded(x[1:], stack_buffer())
    for j in range(len(terms)):
        terms[j] = terms[j] ** 2 + 10 * (1 - cos_pi(4 * terms[j]))
    g = 1 + total(terms[: len(x) - 1])
    f[0], f[1] = x[0], g * (1 - math.sqrt(x[0] / g))


def zdt6(x: Vector, f: Vector, _: int) -> None:
    g = 1 + 9 * math.sqrt(math.sqrt(_tail_mean(x)))
    f[0] = 1 - math.exp(-4 * x[0]) * math.sin(6 * math.pi * x[0]) ** 6
    f[1] = g * (1 - (f[0] / g) ** 2)


@inner
def _tail_mean(x: Vector) -> float:
    return total(x[1:]) / (len(x) - 1)


def convex_front(points: int) -> Matrix:
    return graph(lambda f1: 1 - np.sqrt(f1), np.linspace(0, 1, points))


def concave_front(points: int, start: float = 0.0) -> Matrix:
    return graph(lambda f1: 1 - f1**2, np.linspace(start, 1, points))


def _zdt3_front(points: int) -> Matrix:
    def height(f1: Vector) -> Vector:
        return 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1)

    return graph(height, along(falling_stretches(height), points))


def _zdt6_front(points: int) -> Matrix:
    lowest_at = math.atan(9 * math.pi) / (6 * math.pi)  # where the slope of f1 is first zero
    return concave_front(points, 1 - math.exp(-4 * lowest_at) * math.sin(6 * math.pi * lowest_at) ** 6)


def _maker(
    function: PointFunction, usual: int, front: Callable[[int], Matrix], tail: tuple[int, int] = (0, 1)
) -> Callable[..., Problem]:
    def make(*, variables: Variables = usual, objectives: Objectives = 2) -> Problem:
        name = function.__name__.upper()
        require_objectives(name, objectives, 2)
        require_variables(name, variables, 2)
        low, high = tail
        lower = [0] + [low] * (variables - 1)
        upper = [1] + [high] * (variables - 1)
        return Problem(CompiledFunction(function, 2), lower, upper, 2, name=name, front=front)

    return make


def _make_zdt4(
    *, variables: Variables = 10, objectives: Objectives = 2, unit_bounds: bool = False
) -> Problem:
    """unit_bounds: every variable lies between 0 and 1, so that the optimum is on a bound."""
    make = _maker(zdt4, 10, convex_front, tail=(0, 1) if unit_bounds else (-5, 5))
    return make(variables=variables, objectives=objectives)


PROBLEMS = {
    "zdt1": _maker(zdt1, 30, convex_front),
    "zdt2": _maker(zdt2, 30, concave_front),
    "zdt3": _maker(zdt3, 30, _zdt3_front),
    "zdt4": _make_zdt4,
    "zdt6": _maker(zdt6, 10, _zdt6_front),
}
SUITE = Suite("ZDT", PROBLEMS, "zitzler2000zdt", changed_at={"zdt4": 2})
