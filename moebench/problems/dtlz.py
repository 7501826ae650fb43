"""The DTLZ problems (Deb, Thiele, Laumanns and Zitzler, 2005), for any number of objectives."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded, raise_each, total
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import cos_pi
from moebench.problems.settings import Objectives, Variables, require_variables
from moebench.problems.shapes import falling_stretches, patches, simplex, sphere
from moebench.problems.suite import Suite


def dtlz1(x: Vector, f: Vector, _: int) -> None:
    on_plane(x, f, 0.5 * (1 + multimodal(x[len(f) - 1 :])))


def dtlz2(x: Vector, f: Vector, _: int) -> None:
    on_sphere(x, f, 1 + quadratic(x[len(f) - 1 :]))


def dtlz3(x: Vector, f: Vector, _: int) -> None:
    on_sphere(x, f, 1 + multimodal(x[len(f) - 1 :]))


def dtlz4(x: Vector, f: Vector, _: int) -> None:
    biased_on_sphere(x, f, 1 + quadratic(x[len(f) - 1 :]))


def dtlz5(x: Vector, f: Vector, _: int) -> None:
    g = quadratic(x[len(f) - 1 :])
    near_curve(x, f, g, 1 + g)


def dtlz6(x: Vector, f: Vector, _: int) -> None:
    terms = padded(x[len(f) - 1 :], stack_buffer())
    raise_each(terms, 0.1)
    g = total(terms)
    near_curve(x, f, g, 1 + g)


def dtlz7(x: Vector, f: Vector, _: int) -> None:
    on_disconnected_front(x, f, 2 + 9 * total(x[len(f) - 1 :]) / (len(x) - len(f) + 1))


@inner
def quadratic(tail: Vector) -> float:
    g = 0.0
    for j in range(len(tail)):
        g += (tail[j] - 0.5) ** 2
    return g


@kernel
def multimodal(tail: Vector) -> float:
    terms = padded(tail, stack_buffer())
    for j in range(len(terms)):
        terms[j] = (terms[j] - 0.5) ** 2 + (1 - cos_pi(20 * (terms[j] - 0.5)))
    return 100 * total(terms[: len(tail)])


@inner
def on_plane(x: Vector, f: Vector, rest: float) -> None:
    for j in range(len(f) - 1):
        f[-1 - j] = rest * (1 - x[j])
        rest *= x[j]
    f[0] = rest


@inner
def on_disconnected_front(x: Vector, f: Vector, height: float) -> None:
    """Fill in the objectives of DTLZ7's disconnected front, where `height` is 1 + g."""
    f[-1] = len(f) * height
    for j in range(len(f) - 1):
        f[j] = x[j]
        f[-1] -= x[j] * (1 + math.sin(3 * math.pi * x[j]))


@inner
def biased_on_sphere(x: Vector, f: Vector, radius: float) -> None:
    for j in range(len(f) - 1):
        f[-1 - j] = x[j] ** 100.0
    turn(f, radius)


@inner
def on_sphere(x: Vector, f: Vector, radius: float) -> None:
    for j in range(len(f) - 1):
        f[-1 - j] = x[j]
    turn(f, radius)


@inner
def near_curve(x: Vector, f: Vector, g: float, radius: float) -> None:
    f[-1] = x[0]
    for j in range(1, len(f) - 1):
        f[-1 - j] = (1 + 2 * g * x[j]) / (2 * (1 + g))
    turn(f, radius)


@inner
def turn(f: Vector, radius: float) -> None:
    """Convert angles to coordinates, in place. f holds the angles in quarter turns, the first one last."""
    for j in range(len(f) - 1, 0, -1):
        angle = f[j] * math.pi / 2
        f[j] = radius * math.sin(angle)
        radius *= math.cos(angle)
    f[0] = radius


def plane_front(points: int, objectives: int) -> Matrix:
    return simplex(points, objectives) / 2


def curve_front(points: int, objectives: int) -> Matrix:
    angle = np.linspace(0, np.pi / 2, points)
    turns = (objectives - 2, *range(objectives - 2, 0, -1))  # of 45 degrees, each of which divides by √2
    return np.column_stack([*(np.cos(angle) / math.sqrt(2**count) for count in turns), np.sin(angle)])


def disconnected_front(points: int, objectives: int) -> Matrix:
    def fall(f: Vector) -> Vector:
        return -f * (1 + np.sin(3 * np.pi * f))

    free = patches(falling_stretches(fall), points, objectives - 1)
    return np.column_stack([free, 2 * objectives + fall(free).sum(axis=1)])


def _maker(function: PointFunction, tail: int, shape: Callable[..., Matrix]) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        name = function.__name__.upper()
        count = variables or objectives - 1 + tail
        require_variables(name, count, objectives)
        # From four objectives up, the front of DTLZ5 and DTLZ6 is more than the curve, and is not known.
        front = None if shape is curve_front and objectives > 3 else partial(shape, objectives=objectives)
        compiled = CompiledFunction(function, objectives)
        return Problem(compiled, np.zeros(count), np.ones(count), objectives, name=name, front=front)

    return make


PROBLEMS = {
    "dtlz1": _maker(dtlz1, 5, plane_front),
    "dtlz2": _maker(dtlz2, 10, sphere),
    "dtlz3": _maker(dtlz3, 10, sphere),
    "dtlz4": _maker(dtlz4, 10, sphere),
    "dtlz5": _maker(dtlz5, 10, curve_front),
    "dtlz6": _maker(dtlz6, 10, curve_front),
    "dtlz7": _maker(dtlz7, 20, disconnected_front),
}
SUITE = Suite(
    "DTLZ",
    PROBLEMS,
    "deb2005dtlz",
    changed_at={"dtlz1": 2, "dtlz3": 2, "dtlz6": 2},
    curves={"dtlz5": curve_front, "dtlz6": curve_front},
)
