"""The LIR-CMOP problems (Fan, Li, Cai and others, 2019), which have large infeasible regions."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import sin_pi
from moebench.problems.constrained.ellipses import from_ellipse
from moebench.problems.constrained.feasible_fronts import front_of, in_box
from moebench.problems.dtlz import on_sphere, quadratic
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables
from moebench.problems.shapes import sphere
from moebench.problems.suite import Suite

OFFSET, RADIUS = 0.7057, 1.7057


def lircmop1(x: Vector, f: Vector, _: int) -> None:
    _in_band(x, f, 1 - x[0] ** 2, 0)


def lircmop2(x: Vector, f: Vector, is_platemo: int) -> None:
    _in_band(x, f, 1 - math.sqrt(x[0]), is_platemo)


def lircmop3(x: Vector, f: Vector, is_platemo: int) -> None:
    _in_band(x, f, 1 - x[0] ** 2, is_platemo)
    f[4] = 0.5 - sin_pi(20 * x[0])


def lircmop4(x: Vector, f: Vector, is_platemo: int) -> None:
    _in_band(x, f, 1 - math.sqrt(x[0]), is_platemo)
    f[4] = 0.5 - sin_pi(20 * x[0])


def lircmop5(x: Vector, f: Vector, first_number: int) -> None:
    _shifted(x, f, 1 - math.sqrt(x[0]), first_number)
    f[2], f[3] = _in_ellipse(f, 1.6, 1.6, 2, 4), _in_ellipse(f, 2.5, 2.5, 2, 8)


def lircmop6(x: Vector, f: Vector, first_number: int) -> None:
    _shifted(x, f, 1 - x[0] ** 2, first_number)
    f[2], f[3] = _in_ellipse(f, 1.8, 1.8, 2, 8), _in_ellipse(f, 2.8, 2.8, 2, 8)


def lircmop7(x: Vector, f: Vector, first_number: int) -> None:
    _shifted(x, f, 1 - math.sqrt(x[0]), first_number)
    _in_three_ellipses(f)


def lircmop8(x: Vector, f: Vector, first_number: int) -> None:
    _shifted(x, f, 1 - x[0] ** 2, first_number)
    _in_three_ellipses(f)


def lircmop9(x: Vector, f: Vector, first_number: int) -> None:
    _scaled(x, f, 1 - x[0] ** 2, first_number)
    f[2], f[3] = _in_ellipse(f, 1.4, 1.4, 1.5, 6), _under_wave(f, 2.0)


def lircmop10(x: Vector, f: Vector, first_number: int) -> None:
    _scaled(x, f, 1 - math.sqrt(x[0]), first_number)
    f[2], f[3] = _in_ellipse(f, 1.1, 1.2, 2, 4), _under_wave(f, 1.0)


def lircmop11(x: Vector, f: Vector, first_number: int) -> None:
    _scaled(x, f, 1 - math.sqrt(x[0]), first_number)
    f[2], f[3] = _in_ellipse(f, 1.2, 1.2, 1.5, 5), _under_wave(f, 2.1)


def lircmop12(x: Vector, f: Vector, first_number: int) -> None:
    _scaled(x, f, 1 - x[0] ** 2, first_number)
    f[2], f[3] = _in_ellipse(f, 1.6, 1.6, 1.5, 6), _under_wave(f, 2.5)


def lircmop13(x: Vector, f: Vector, _: int) -> None:
    _between_shells(x, f)


def lircmop14(x: Vector, f: Vector, _: int) -> None:
    squared = _between_shells(x, f)
    f[5] = (squared - 3.0625) * (2.56 - squared)


@inner
def _in_band(x: Vector, f: Vector, height: float, is_platemo: int) -> None:
    """The odd variables set the distance in f₁, and the even ones that in f₂."""
    g1 = x[-1] if len(x) == 2 else 0.0
    g2 = g1
    best_odd, best_even = (x[0], x[0]) if is_platemo else (sin_pi(x[0] / 2), sin_pi((1 - x[0]) / 2))
    for j in range(2, len(x), 2):
        g1 += (x[j] - best_odd) ** 2
    if len(x) > 2:  # in a short point, x[1] is the distance itself
        for j in range(1, len(x), 2):
            g2 += (x[j] - best_even) ** 2
    f[0], f[1] = x[0] + g1, height + g2
    f[2], f[3] = (0.5 - g1) * (0.51 - g1), (0.5 - g2) * (0.51 - g2)


@kernel
def _distances(x: Vector, first_number: int) -> tuple[float, float]:
    """Return ten times g₁ and g₂.

    A short point's distance is split between the two, so that short points reach all that designs do.
    """
    if len(x) == 2:
        return x[1] * x[0], x[1] * (1 - x[0])
    terms = padded(x, stack_buffer())
    g1, g2 = 0.0, 0.0
    for j in range(len(terms)):  # an even variable's cosine is the sine of a quarter turn more
        terms[j] = (terms[j] - sin_pi(0.5 * (j + first_number) / len(x) * x[0] + 0.5 * (j & 1))) ** 2
    for j in range(1, len(x)):
        g1, g2 = (g1, g2 + terms[j]) if j & 1 else (g1 + terms[j], g2)
    return 10 * g1, 10 * g2


@kernel
def _shifted(x: Vector, f: Vector, height: float, first_number: int) -> None:
    g1, g2 = _distances(x, first_number)
    f[0], f[1] = x[0] + g1 + OFFSET, height + g2 + OFFSET


@kernel
def _scaled(x: Vector, f: Vector, height: float, first_number: int) -> None:
    g1, g2 = _distances(x, first_number)
    f[0], f[1] = RADIUS * x[0] * (1 + g1), RADIUS * height * (1 + g2)


@inner
def _in_ellipse(f: Vector, p: float, q: float, a: float, b: float) -> float:
    return 0.1 - from_ellipse(f, p, q, a, b)


@inner
def _in_three_ellipses(f: Vector) -> None:
    f[2] = _in_ellipse(f, 1.2, 1.2, 2, 6)
    f[3] = _in_ellipse(f, 2.25, 2.25, 2.5, 12)
    f[4] = _in_ellipse(f, 3.5, 3.5, 2.5, 10)


@inner
def _under_wave(f: Vector, height: float) -> float:
    return height - (f[0] + f[1]) / math.sqrt(2) + sin_pi(4 * (f[0] - f[1]) / math.sqrt(2))


@inner
def _between_shells(x: Vector, f: Vector) -> float:
    """Fill in three objectives and the constraints of two shells. Return the squared radius."""
    radius = RADIUS + (x[-1] if len(x) == 3 else 10 * quadratic(x[2:]))
    on_sphere(x, f[:3], radius)
    squared = radius**2
    f[3], f[4] = (squared - 9) * (4 - squared), (squared - 3.61) * (3.24 - squared)
    return squared


def _sphere_front(radius: float, points: int) -> Matrix:
    return radius * sphere(points, 3)


def _maker(function: PointFunction, constraints: int, radius: float | None = None) -> Callable[..., Problem]:
    """The two problems on three objectives have a sphere of this radius as their front."""
    name = function.__name__.upper().replace("LIR", "LIR-")
    count = 3 if radius else 2
    number = int(name.removeprefix("LIR-CMOP"))

    def make(
        *,
        variables: Variables = 30,
        objectives: Objectives = count,
        variant: Literal["paper", "platemo", "jmetal"] = "paper",
    ) -> Problem:
        """variant: PlatEMO's has other Pareto sets in LIR-CMOP2 to 4, and jMetal's in LIR-CMOP5 to 12."""
        require_objectives(name, objectives, count)
        require_variables(name, variables, 5)  # fewer cannot reach every distance that a front has
        # From LIR-CMOP5 on, the setting is the number of the first variable, which only jMetal takes as 0.
        setting = variant == "platemo" if number <= 4 else variant != "jmetal"
        compiled = CompiledFunction(function, count, int(setting), constraints)
        front = partial(_sphere_front, radius) if radius else partial(front_of, compiled, 1.0)
        return in_box(compiled, variables, name, front)

    return make


PROBLEMS = {
    "lircmop1": _maker(lircmop1, 2),
    "lircmop2": _maker(lircmop2, 2),
    "lircmop3": _maker(lircmop3, 3),
    "lircmop4": _maker(lircmop4, 3),
    "lircmop5": _maker(lircmop5, 2),
    "lircmop6": _maker(lircmop6, 2),
    "lircmop7": _maker(lircmop7, 3),
    "lircmop8": _maker(lircmop8, 3),
    "lircmop9": _maker(lircmop9, 2),
    "lircmop10": _maker(lircmop10, 2),
    "lircmop11": _maker(lircmop11, 2),
    "lircmop12": _maker(lircmop12, 2),
    "lircmop13": _maker(lircmop13, 2, RADIUS),
    "lircmop14": _maker(lircmop14, 3, 1.75),
}
SUITE = Suite("LIR-CMOP", PROBLEMS, "fan2019lircmop", with_regions=PROBLEMS)
