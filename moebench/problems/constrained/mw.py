"""The MW problems (Ma and Wang, 2019). MW4, MW8 and MW14 take any number of objectives."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded, raise_each, total
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import cos_pi, exp, sin_pi
from moebench.problems.constrained.feasible_fronts import front_of, in_box
from moebench.problems.dtlz import on_sphere
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables
from moebench.problems.shapes import ROOT_2, falling_stretches, patches, simplex, sphere
from moebench.problems.suite import Suite


def mw1(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], biased(x, 2) - 0.85 * x[0]
    f[2] = f[0] + f[1] - 1 - 0.5 * sin_pi(2 * ROOT_2 * (f[1] - f[0])) ** 8


def mw2(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], multimodal(x, 2) - x[0]
    f[2] = f[0] + f[1] - 1 - 0.5 * sin_pi(3 * ROOT_2 * (f[1] - f[0])) ** 8


def mw3(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], linked(x, 2) - x[0]
    wave = sin_pi(0.75 * ROOT_2 * (f[1] - f[0]))
    f[2] = f[0] + f[1] - 1.05 - 0.45 * wave**6
    f[3] = 0.85 - f[0] - f[1] + 0.3 * wave**2


def mw4(x: Vector, f: Vector, _: int) -> None:
    last = len(f) - 2
    g = biased(x, last + 1)
    f[0] = g
    for j in range(last):
        f[last - j] = f[0] * x[j]
        f[0] *= 1 - x[j]
    f[-1] = g - 1 - 0.4 * sin_pi(2.5 * (2 * f[last] - g)) ** 8  # the objectives sum to g


def mw5(x: Vector, f: Vector, _: int) -> None:
    g = biased(x, 2)
    angle = _on_circle(x, f, g, 1.0)
    wave = math.sin(6 * (math.pi / 2 - 2 * abs(angle - math.pi / 4)) ** 3)
    f[2] = g**2 - (1.7 - 0.2 * math.sin(2 * angle)) ** 2
    f[3] = (1 + 0.5 * wave) ** 2 - g**2
    f[4] = (1 - 0.45 * wave) ** 2 - g**2


def mw6(x: Vector, f: Vector, _: int) -> None:
    angle = _on_circle(x, f, multimodal(x, 2), 1.1 * 1.1)
    wave = math.cos(6 * angle**4) ** 10
    f[2] = (f[0] / (1 + 0.15 * wave)) ** 2 + (f[1] / (1 + 0.75 * wave)) ** 2 - 1


def mw7(x: Vector, f: Vector, _: int) -> None:
    g = linked(x, 2)
    angle = _on_circle(x, f, g, 1.0)
    wave = math.sin(4 * angle)
    f[2] = g**2 - (1.2 + 0.4 * wave**16) ** 2
    f[3] = (1.15 - 0.2 * wave**8) ** 2 - g**2


def mw8(x: Vector, f: Vector, _: int) -> None:
    g = multimodal(x, len(f) - 1)
    on_sphere(x, f[:-1], g)
    f[-1] = g**2 - (1.25 - 0.5 * sin_pi(3 * x[0]) ** 2) ** 2  # the elevation is x₁ π / 2


def mw9(x: Vector, f: Vector, _: int) -> None:
    g = biased(x, 2)
    f[0], f[1] = g * x[0], g * (1 - x[0] ** 0.6)
    outer = (1.35**2 - (f[0] + 0.35) ** 2 - f[1]) * (1.15**2 - (f[0] + 0.15) ** 2 - f[1])
    f[2] = min(_under(f, 1, 0.64) * _under(f, 1, 0.36), outer)


def mw10(x: Vector, f: Vector, _: int) -> None:
    g = multimodal(x, 2)
    position = x[0] ** len(x)
    f[0], f[1] = g * position, g * (1 - position**2)
    f[2] = -_under(f, 2, 4) * _under(f, 2, 8)
    f[3] = _under(f, 2, 2) * _under(f, 2, 16)
    f[4] = _under(f, 1, 1) * _under(f, 1.2, 1.2)


def mw11(x: Vector, f: Vector, _: int) -> None:
    _on_circle(x, f, linked(x, 2), 2.0)
    f[2] = -_under(f, 3, 1) * _under(f, 3, 2)
    f[3] = _under(f, 3, 0.625) * _under(f, 3, 7)
    f[4] = -_under(f, 1.62, 0.18) * _under(f, 1.125, 0.125)
    f[5] = _under(f, 2.07, 0.23) * _under(f, 0.63, 0.07)


def mw12(x: Vector, f: Vector, _: int) -> None:
    g = biased(x, 2)
    f[0], f[1] = g * x[0], g * (0.85 - 0.8 * x[0] - 0.08 * abs(sin_pi(3.2 * x[0])))
    f[2] = -_under_wave(f, 1, 0.625, 1.6) * _under_wave(f, 1.4, 0.875, 1.6)
    f[3] = _under_wave(f, 1, 0.8, 1.5) * _under_wave(f, 1.8, 1.125, 1.6)


def mw13(x: Vector, f: Vector, _: int) -> None:
    g = multimodal(x, 2)
    f[0], f[1] = g * x[0], g * (5 - math.exp(x[0]) - 0.5 * abs(sin_pi(3 * x[0])))
    gap = 5 - 0.5 * sin_pi(3 * f[0]) - f[1]
    f[2] = -(gap - 1 - f[0] - 0.5 * f[0] ** 2) * (gap - 1 - 0.7 * f[0])
    f[3] = (gap - math.exp(f[0])) * (gap - 1 - 0.4 * f[0])


def mw14(x: Vector, f: Vector, _: int) -> None:
    last = len(f) - 2
    height, limit = 0.0, 0.0
    for j in range(last):
        wave = 1.5 * sin_pi(1.1 * x[j] ** 2)
        f[j] = x[j]
        height += 6 - math.exp(x[j]) - wave
        limit += 5.1 - x[j] - 0.5 * x[j] ** 2 - wave
    f[last] = linked(x, last + 1) * height / last
    f[-1] = f[last] - limit / last


@kernel
def biased(x: Vector, objectives: int) -> float:
    """The paper's distance function g₁."""
    if len(x) == objectives:
        return 1 + x[-1]
    terms = padded(x[objectives - 1 :], stack_buffer())
    raise_each(terms, float(len(x) - objectives))
    for j in range(len(terms)):
        terms[j] = 1 - exp(-10 * (terms[j] - 0.5 - (j + objectives - 1) / (2 * len(x))) ** 2)
    return 1 + total(terms[: len(x) - objectives + 1])


@kernel
def multimodal(x: Vector, objectives: int) -> float:
    """The paper's distance function g₂."""
    if len(x) == objectives:
        return 1 + x[-1]
    terms = padded(x[objectives - 1 :], stack_buffer())
    for j in range(len(terms)):
        z = 1 - exp(-10 * (terms[j] - (j + objectives - 1) / len(x)) ** 2)
        terms[j] = 0.1 / len(x) * z**2 + 1.5 * (1 - cos_pi(2 * z))
    return 1 + total(terms[: len(x) - objectives + 1])


@inner
def linked(x: Vector, objectives: int) -> float:
    """The paper's distance function g₃."""
    if len(x) == objectives:
        return 1 + x[-1]
    g = 1.0
    for j in range(objectives - 1, len(x)):
        g += 2 * (x[j] + (x[j - 1] - 0.5) ** 2 - 1) ** 2
    return g


@inner
def _on_circle(x: Vector, f: Vector, g: float, squared_radius: float) -> float:
    """Set the two objectives to a point on a circle, scaled by g, and return the point's angle.

    The `max` is there because, at the upper bound, rounding would take the root of a negative number.
    """
    f[0], f[1] = g * x[0], g * math.sqrt(max(squared_radius - x[0] ** 2, 0.0))
    return math.atan2(f[1], f[0])


@inner
def _under(f: Vector, height: float, bend: float) -> float:
    """Return how far the point lies under a parabola."""
    return height - bend * f[0] ** 2 - f[1]


@inner
def _under_wave(f: Vector, height: float, slope: float, period: float) -> float:
    return height - slope * f[0] - f[1] + 0.08 * sin_pi(2 * (f[1] / height - f[0] / period))


def _mw8_front(points: int, objectives: int) -> Matrix:
    F = sphere(points, objectives)
    return F[np.sin(6 * np.arcsin(F[:, -1])) ** 2 <= 0.5]


def _mw14_front(points: int, objectives: int) -> Matrix:
    def height(share: Vector) -> Vector:
        return 6 - np.exp(1.5 * share) - 1.5 * np.sin(1.1 * np.pi * (1.5 * share) ** 2)

    shares = patches(falling_stretches(height), points, objectives - 1)
    return np.column_stack([1.5 * shares, height(shares).mean(axis=1)])


def _maker(
    function: PointFunction, constraints: int, upper: float = 1.0, exact: Sequence[float] = ()
) -> Callable[..., Problem]:
    name = function.__name__.upper()
    compiled = CompiledFunction(function, 2, constraints=constraints)

    def make(*, variables: Variables = 15, objectives: Objectives = 2) -> Problem:
        require_objectives(name, objectives, 2)
        require_variables(name, variables, 3)
        return in_box(compiled, variables, name, partial(front_of, compiled, upper, exact=exact), upper)

    return make


def _scalable_maker(
    function: PointFunction, shape: Callable[..., Matrix], upper: float = 1.0
) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        name = function.__name__.upper()
        count = variables or objectives + 12
        require_variables(name, count, objectives + 1)
        compiled = CompiledFunction(function, objectives, constraints=1)
        return in_box(compiled, count, name, partial(shape, objectives=objectives), upper)

    return make


PROBLEMS = {
    "mw1": _maker(mw1, 1),
    "mw2": _maker(mw2, 1),
    "mw3": _maker(mw3, 2),
    "mw4": _scalable_maker(mw4, simplex),
    "mw5": _maker(mw5, 3),
    "mw6": _maker(mw6, 1, upper=1.1),
    "mw7": _maker(mw7, 2),
    "mw8": _scalable_maker(mw8, _mw8_front),
    "mw9": _maker(mw9, 1),
    "mw10": _maker(mw10, 3),
    "mw11": _maker(mw11, 4, upper=ROOT_2, exact=[1.0]),
    "mw12": _maker(mw12, 2),
    "mw13": _maker(mw13, 2, upper=1.5),
    "mw14": _scalable_maker(mw14, _mw14_front, upper=1.5),
}
SUITE = Suite("MW", PROBLEMS, "ma2019mw", with_regions=PROBLEMS)
