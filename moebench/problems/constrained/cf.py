"""The constrained problems of the CEC 2009 competition (Zhang et al., 2008).

They are built like UF1 to 10, from the same steps. The report numbers variables from 1, so its j is i + 1
here. Its constraints hold where they are 0 or more, so they have the other sign here.
"""

import math
from collections.abc import Callable

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import Buffer, stack_buffer
from moebench.jit.vector_math import cos_pi, power, sin_pi
from moebench.problems.constrained.feasible_fronts import Front
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables
from moebench.problems.shapes import Curve, along, graph, sphere
from moebench.problems.suite import Suite
from moebench.problems.uf import (
    add_rastrigin,
    add_ripples,
    add_squares,
    off_surface,
    off_wave,
    on_unit_sphere,
)


def cf1(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - x[0]
    y = padded(x, stack_buffer())
    for i in range(len(y)):
        y[i] -= power(f[0], 0.5 + 1.5 * (i - 1) / (len(x) - 2))
    add_squares(f[:2], y, len(x))
    f[2] = 1 - f[0] - f[1] + abs(sin_pi(10 * (f[0] - f[1] + 1)))


def cf2(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - math.sqrt(x[0])
    add_squares(f[:2], _off_helix(x, 1.0, 0, stack_buffer()), len(x))
    root = math.sqrt(f[0])
    f[2] = _damped(1 - root - f[1] + sin_pi(2 * (root - f[1] + 1)))


def cf3(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], 1 - x[0] ** 2
    add_ripples(f[:2], off_wave(x, stack_buffer()), len(x))
    f[2] = 1 - f[0] ** 2 - f[1] + sin_pi(2 * (f[0] ** 2 - f[1] + 1))


def cf4(x: Vector, f: Vector, _: int) -> None:
    y = off_wave(x, stack_buffer())
    f[0], f[1] = x[0], 1 - x[0] + _two_basins(y[1])
    for i in range(2, len(x)):
        f[i % 2] += y[i] ** 2
    f[2] = _damped(0.5 * x[0] - 0.25 - y[1])


def cf5(x: Vector, f: Vector, _: int) -> None:
    y = _off_helix(x, 0.8 * x[0], 1, stack_buffer())
    f[0], f[1] = x[0], 1 - x[0] + _two_basins(y[1])
    for i in range(2, len(x)):
        f[i % 2] += _rippled(y[i])
    f[2] = 0.5 * x[0] - 0.25 - y[1]


def cf6(x: Vector, f: Vector, _: int) -> None:
    y = _off_helix(x, 0.8 * x[0], 1, stack_buffer())
    f[0], f[1] = x[0], (1 - x[0]) ** 2
    for i in range(1, len(x)):
        f[i % 2] += y[i] ** 2
    f[2], f[3] = _shortfalls(1 - x[0], y)


def cf7(x: Vector, f: Vector, _: int) -> None:
    y = _off_helix(x, 1.0, 1, stack_buffer())
    f[0], f[1] = x[0], (1 - x[0]) ** 2
    for i in range(1, len(x)):
        f[i % 2] += y[i] ** 2 if i in (1, 3) else _rippled(y[i])
    f[2], f[3] = _shortfalls(1 - x[0], y)


def cf8(x: Vector, f: Vector, _: int) -> None:
    on_unit_sphere(x, f)
    add_squares(f[:3], off_surface(x, stack_buffer()), len(x))
    depth, wave = _depth_and_wave(f)
    f[3] = depth + 4 * abs(wave)


def cf9(x: Vector, f: Vector, _: int) -> None:
    on_unit_sphere(x, f)
    add_squares(f[:3], off_surface(x, stack_buffer()), len(x))
    depth, wave = _depth_and_wave(f)
    f[3] = depth + 3 * wave


def cf10(x: Vector, f: Vector, _: int) -> None:
    on_unit_sphere(x, f)
    add_rastrigin(f[:3], off_surface(x, stack_buffer()), len(x))
    depth, wave = _depth_and_wave(f)
    f[3] = depth + wave


@kernel
def _off_helix(x: Vector, radius: float, sine_parity: int, buffer: Buffer) -> Vector:
    """Return how far each variable is from its optimum, which is radius · sin(6π x₁ + jπ / n) or the cosine.

    It is the sine where i mod 2 is `sine_parity`.
    """
    y = padded(x, buffer)
    phase = 6 * x[0]
    for i in range(len(y)):
        y[i] -= radius * sin_pi(phase + (i + 1) / len(x) + (0.0 if i % 2 == sine_parity else 0.5))
    return y


@inner
def _damped(t: float) -> float:
    """Keep the sign of t, but fade far from 0, so that a smaller violation may lie further away."""
    return t / (1 + math.exp(4 * abs(t)))


@inner
def _two_basins(y: float) -> float:
    """The report's h₂, whose second minimum, at 1, is the best feasible value on the front's last quarter."""
    return abs(y) if y < 1.5 - 0.75 * math.sqrt(2) else 0.125 + (y - 1) ** 2


@inner
def _rippled(y: float) -> float:
    return 2 * y**2 - cos_pi(4 * y) + 1


@inner
def _shortfalls(rest: float, y: Vector) -> tuple[float, float]:
    """Return how far y₂ and y₄ are below their least feasible values, in CF6 and CF7. `rest` is 1 − x₁."""
    first, second = 0.5 * rest - rest**2, 0.25 * math.sqrt(rest) - 0.5 * rest
    return _signed_root(first) - y[1], _signed_root(second) - y[3]


@inner
def _signed_root(value: float) -> float:
    return math.copysign(math.sqrt(abs(value)), value)


@inner
def _depth_and_wave(f: Vector) -> tuple[float, float]:
    """Return the two terms of the constraint of CF8 to 10.

    Where f₃ is 1 the report divides by zero. Such a point is feasible here, as the front's pole must be.
    """
    squared_radius = 1 - f[2] ** 2
    if squared_radius == 0:
        return 0.0, 0.0
    depth = 1 - (f[0] ** 2 + f[1] ** 2) / squared_radius
    return depth, sin_pi(2 * ((f[0] ** 2 - f[1] ** 2) / squared_radius + 1))


def _cf1_front(_: int) -> Matrix:
    return graph(lambda f1: 1 - f1, np.arange(21) / 20)


def _cf2_front(points: int) -> Matrix:
    return _point_and_arcs(lambda f1: 1 - np.sqrt(f1), [(1 / 16, 1 / 4), (9 / 16, 1)], points)


def _cf3_front(points: int) -> Matrix:
    return _point_and_arcs(lambda f1: 1 - f1**2, [(0.5, math.sqrt(0.5)), (math.sqrt(0.75), 1)], points)


def _point_and_arcs(height: Curve, stretches: list[tuple[float, float]], points: int) -> Matrix:
    """Return the curve's isolated point at f₁ = 0, and its stretches."""
    rest = along(stretches, points - 1) if points > 2 else [1]
    return graph(height, np.concatenate([[0], rest]))


def _cf4_front(points: int) -> Matrix:
    f1 = np.linspace(0, 1, points)
    return np.column_stack([f1, 1 - f1 + np.clip(0.5 * f1 - 0.25, 0, 0.125)])


def _cf6_front(points: int) -> Matrix:
    f1 = np.linspace(0, 1, points)
    rest = 1 - f1
    return np.column_stack([f1, np.max([rest**2, 0.5 * rest, 0.25 * np.sqrt(rest)], axis=0)])


def _cf8_front(points: int) -> Matrix:
    """Return five meridians of the sphere, at equal angles, and the pole where they meet."""
    elevations = np.linspace(0, np.pi / 2, max(round(points / 5), 1), endpoint=False)
    shares, angles = (grid.ravel() for grid in np.meshgrid(np.arange(5) / 4, elevations))
    F = (
        np.column_stack([np.sqrt(shares), np.sqrt(1 - shares), np.tan(angles)])
        * np.cos(angles)[:, np.newaxis]
    )
    return np.vstack([F, [0, 0, 1]])


def _cf9_front(points: int) -> Matrix:
    """Return the lattice's points on one meridian and two sectors, which hold half of them."""
    F = sphere(2 * points, 3)
    squared_radii = (F[:, :2] ** 2).sum(axis=1)
    shares = F[:, 0] ** 2 / np.where(squared_radii > 0, squared_radii, 1)
    return F[np.sin(4 * np.pi * shares) <= 1e-12]


def _maker(
    function: PointFunction, fixed: int, constraints: int, tail: tuple[int, int], front: Front
) -> Callable[..., Problem]:
    name = function.__name__.upper()
    compiled = CompiledFunction(function, fixed, constraints=constraints)
    least = 4 if constraints == 2 else 2 * fixed - 1  # a second constraint is on x₄

    def make(*, variables: Variables = 10, objectives: Objectives = fixed) -> Problem:
        require_objectives(name, objectives, fixed)
        require_variables(name, variables, least)
        lower, upper = np.full(variables, tail[0]), np.full(variables, tail[1])
        lower[: fixed - 1], upper[: fixed - 1] = 0, 1
        return Problem(compiled, lower, upper, fixed, name=name, front=front, constraints=constraints)

    return make


PROBLEMS = {
    "cf1": _maker(cf1, 2, 1, (0, 1), _cf1_front),
    "cf2": _maker(cf2, 2, 1, (-1, 1), _cf2_front),
    "cf3": _maker(cf3, 2, 1, (-2, 2), _cf3_front),
    "cf4": _maker(cf4, 2, 1, (-2, 2), _cf4_front),
    "cf5": _maker(cf5, 2, 1, (-2, 2), _cf4_front),
    "cf6": _maker(cf6, 2, 2, (-2, 2), _cf6_front),
    "cf7": _maker(cf7, 2, 2, (-2, 2), _cf6_front),
    "cf8": _maker(cf8, 3, 1, (-4, 4), _cf8_front),
    "cf9": _maker(cf9, 3, 1, (-2, 2), _cf9_front),
    "cf10": _maker(cf10, 3, 1, (-2, 2), _cf9_front),
}
SUITE = Suite("CF", PROBLEMS, "zhang2009uf")
