"""Inverted, scaled and convex DTLZ problems (Deb and Jain, 2014; Jain and Deb, 2014), of any size."""

from collections.abc import Callable
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction, table_at
from moebench.core.parameters import ParameterError
from moebench.core.problem import Problem
from moebench.jit.compiler import inner, kernel
from moebench.problems.dtlz import multimodal, on_plane, on_sphere, plane_front, quadratic
from moebench.problems.settings import Objectives, Variables, require_variables
from moebench.problems.shapes import simplex, sphere
from moebench.problems.suite import Suite

Shape = Callable[[int, int], Matrix]


def idtlz1(x: Vector, f: Vector, _: int) -> None:
    height = 0.5 * (1 + multimodal(x[len(f) - 1 :]))
    on_plane(x, f, height)
    invert(f, height)


def idtlz2(x: Vector, f: Vector, _: int) -> None:
    radius = 1 + quadratic(x[len(f) - 1 :])
    on_sphere(x, f, radius)
    invert(f, radius)


def sdtlz1(x: Vector, f: Vector, factors: int) -> None:
    on_plane(x, f, 0.5 * (1 + multimodal(x[len(f) - 1 :])))
    _scale(f, factors)


def sdtlz2(x: Vector, f: Vector, factors: int) -> None:
    on_sphere(x, f, 1 + quadratic(x[len(f) - 1 :]))
    _scale(f, factors)


def sdtlz3(x: Vector, f: Vector, factors: int) -> None:
    on_sphere(x, f, 1 + multimodal(x[len(f) - 1 :]))
    _scale(f, factors)


def cdtlz2(x: Vector, f: Vector, _: int) -> None:
    on_sphere(x, f, 1 + quadratic(x[len(f) - 1 :]))
    make_convex(f)


@inner
def invert(f: Vector, height: float) -> None:
    for j in range(len(f)):
        f[j] = height - f[j]


@inner
def make_convex(f: Vector) -> None:
    for j in range(len(f)):
        f[j] = f[j] ** 4 if j < len(f) - 1 else f[j] ** 2


@kernel
def _scale(f: Vector, setting: int) -> None:
    factors = table_at(setting, 1, len(f))
    for j in range(len(f)):
        f[j] *= factors[0, j]


def _convex_front(points: int, objectives: int) -> Matrix:
    """Return the points where the lattice's directions meet the surface Σ √f_i + f_M = 1, for i < M."""
    directions = simplex(points, objectives)
    roots = np.sqrt(directions[:, :-1]).sum(axis=1)
    last = directions[:, -1]
    return directions * (2 / (roots + np.sqrt(roots**2 + 4 * last)))[:, np.newaxis] ** 2


def _problem(
    function: PointFunction,
    tail: int,
    variables: int | None,
    objectives: int,
    shape: Shape,
    table: Matrix | None,
) -> Problem:
    name = function.__name__.upper()
    count = variables or objectives - 1 + tail
    require_variables(name, count, objectives)

    def front(points: int) -> Matrix:
        return shape(points, objectives) * (1 if table is None else table)

    compiled = CompiledFunction(function, objectives, table=table)
    return Problem(compiled, np.zeros(count), np.ones(count), objectives, name=name, front=front)


def _maker(function: PointFunction, tail: int, shape: Shape) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        return _problem(function, tail, variables, objectives, shape, None)

    return make


def _scaled_maker(function: PointFunction, tail: int, shape: Shape) -> Callable[..., Problem]:
    def make(
        *,
        variables: Variables | None = None,
        objectives: Objectives = 3,
        factor: Annotated[float, Ge(1), Le(10)] = 10.0,
    ) -> Problem:
        """Objective i, counted from 0, is multiplied by factor ^ i. Papers lower it for many objectives."""
        if factor ** (objectives - 1) > 1e30:
            raise ParameterError(
                f"on {objectives} objectives, factor {factor:g} scales by over 1e30", "factor"
            )
        factors = np.array([[factor**power for power in range(objectives)]], float)
        return _problem(function, tail, variables, objectives, shape, factors)

    return make


PROBLEMS = {
    "idtlz1": _maker(idtlz1, 5, lambda *size: 0.5 - plane_front(*size)),
    "idtlz2": _maker(idtlz2, 10, lambda *size: 1 - sphere(*size)),
    "sdtlz1": _scaled_maker(sdtlz1, 5, plane_front),
    "sdtlz2": _scaled_maker(sdtlz2, 10, sphere),
    "sdtlz3": _scaled_maker(sdtlz3, 10, sphere),
    "cdtlz2": _maker(cdtlz2, 10, _convex_front),
}
SUITE = Suite(
    None,
    PROBLEMS,
    dict.fromkeys(PROBLEMS, "deb2014nsga3") | dict.fromkeys(["idtlz1", "idtlz2"], "jain2014constraints"),
)
