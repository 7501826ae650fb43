"""The MaF problems (Cheng, Li, Tian, Zhang, Yang, Jin and Yao, 2017), for any number of objectives."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.parameters import ParameterError
from moebench.core.problem import Problem
from moebench.problems import dtlz, wfg
from moebench.problems.dtlz import (
    biased_on_sphere,
    multimodal,
    near_curve,
    on_plane,
    on_sphere,
    quadratic,
    turn,
)
from moebench.problems.dtlz_variants import Shape, invert, make_convex
from moebench.problems.maf_large_scale import least_variables, maf14, maf15
from moebench.problems.maf_polygons import REACH, maf8, maf9, polygon
from moebench.problems.settings import (
    Decimals,
    Objectives,
    Variables,
    require_many_objectives,
    require_variables,
    require_variables_exactly,
)
from moebench.problems.shapes import candidate_count, simplex, sphere, spread_subset, unit_cube
from moebench.problems.suite import Suite


def maf1(x: Vector, f: Vector, _: int) -> None:
    height = 1 + quadratic(x[len(f) - 1 :])
    on_plane(x, f, height)
    invert(f, height)


def maf2(x: Vector, f: Vector, _: int) -> None:
    """MaF2 uses the middle half of each angle of the sphere, and a group of variables for each objective."""
    for j in range(len(f) - 1):
        f[-1 - j] = x[j] / 2 + 0.25
    turn(f, 1.0)
    tail = x[len(f) - 1 :]
    size = len(tail) // len(f)
    for j in range(len(f)):
        end = (j + 1) * size if j < len(f) - 1 else len(tail)
        f[j] *= 1 + quadratic(tail[j * size : end]) / 4


def maf3(x: Vector, f: Vector, _: int) -> None:
    on_sphere(x, f, 1 + multimodal(x[len(f) - 1 :]))
    make_convex(f)


def maf4(x: Vector, f: Vector, _: int) -> None:
    radius = 1 + multimodal(x[len(f) - 1 :])
    on_sphere(x, f, radius)
    for j in range(len(f)):
        f[j] = (radius - f[j]) * 2.0 ** (j + 1)


def maf5(x: Vector, f: Vector, _: int) -> None:
    biased_on_sphere(x, f, 1 + quadratic(x[len(f) - 1 :]))
    for j in range(len(f)):
        f[j] *= 2.0 ** (len(f) - j)


def maf6(x: Vector, f: Vector, _: int) -> None:
    g = quadratic(x[len(f) - 1 :])
    near_curve(x, f, g, 1 + 100 * g)


def maf13(x: Vector, f: Vector, _: int) -> None:
    """From the third on, the variables go in turn to objectives 3, 1 and 2.

    Any further objectives are equal to each other.
    """
    first, second, third, rest = 0.0, 0.0, 0.0, 0.0
    for j in range(3, len(x) + 1):
        square = (x[j - 1] - 2 * x[1] * math.sin(2 * math.pi * x[0] + j * math.pi / len(x))) ** 2
        first += square * (j % 3 == 1)  # multiplying by the condition avoids a branch
        second += square * (j % 3 == 2)
        third += square * (j % 3 == 0)
        rest += square * (j > 3)
    up, round_about = x[0] * math.pi / 2, x[1] * math.pi / 2
    f[0] = math.sin(up) + 2 * first / ((len(x) - 1) // 3)
    f[1] = math.cos(up) * math.sin(round_about) + 2 * second / ((len(x) - 2) // 3)
    f[2] = math.cos(up) * math.cos(round_about) + 2 * third / (len(x) // 3)
    for j in range(3, len(f)):
        f[j] = f[0] ** 2 + f[1] ** 10 + f[2] ** 10 + 2 * rest / (len(x) - 3)


def _maf2_front(points: int, objectives: int) -> Matrix:
    axes = objectives - 1
    corners = np.vstack([np.tri(objectives, axes, -1), np.eye(axes), 1 - np.eye(axes)])
    positions = np.vstack([corners, unit_cube(candidate_count(points), axes)])
    X = np.column_stack([positions, np.full(len(positions), 0.5)])
    return spread_subset(CompiledFunction(maf2, objectives)(X), points)


def _maf3_front(points: int, objectives: int) -> Matrix:
    """Return MaF3's front, laid out as the suite's reference set is.

    The simplex lattice gives the square roots of all the objectives but the last.
    """
    directions = simplex(points, objectives)
    directions[:, -1] **= 2
    shares = directions / directions.sum(axis=1, keepdims=True)
    return np.column_stack([shares[:, :-1] ** 2, shares[:, -1]])


def _maf13_front(points: int, objectives: int) -> Matrix:
    F = sphere(points, 3)
    further = F[:, 0] ** 2 + F[:, 1] ** 10 + F[:, 2] ** 10
    return np.column_stack([F] + [further] * (objectives - 3))


def _doublings(objectives: int) -> Vector:
    return np.cumprod(np.full(objectives, 2.0))


def _problem(function: PointFunction, lower: Vector, upper: Vector, objectives: int, shape: Shape) -> Problem:
    compiled = CompiledFunction(function, objectives)
    name = function.__name__.replace("maf", "MaF")
    return Problem(
        compiled, lower, upper, objectives, name=name, front=lambda points: shape(points, objectives)
    )


def _on_unit_cube(function: PointFunction, shape: Shape) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        count = variables or objectives + 9
        problem = _problem(function, np.zeros(count), np.ones(count), objectives, shape)
        require_variables(problem.name, count, objectives)
        return problem

    return make


def _in_the_plane(function: PointFunction) -> Callable[..., Problem]:
    def shape(points: int, objectives: int) -> Matrix:
        return CompiledFunction(function, objectives)(polygon(points, objectives))

    def make(*, variables: Variables = 2, objectives: Objectives = 3) -> Problem:
        problem = _problem(function, np.full(2, -REACH), np.full(2, REACH), objectives, shape)
        require_many_objectives(problem.name, objectives, 3)
        require_variables_exactly(problem.name, variables, 2)
        return problem

    return make


def _borrowed(name: str, other: Callable[..., Problem], tail: int, is_wfg: bool) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        position = {"position": objectives - 1} if is_wfg else {}
        try:
            problem = other(variables=variables or objectives - 1 + tail, objectives=objectives, **position)
        except ParameterError as error:
            raise ParameterError(f"as {name}, {error}", *error.path) from None
        problem.name = name
        return problem

    return make


def _make_maf10(
    *, variables: Variables | None = None, objectives: Objectives = 3, decimals: Decimals | None = None
) -> Problem:
    """decimals: as in WFG1. The suite's competition rounded to 6 places; today's PlatEMO has 4."""
    make = _borrowed("MaF10", partial(wfg.make_wfg1, decimals=decimals), 10, is_wfg=True)
    return make(variables=variables, objectives=objectives)


def _make_maf13(*, variables: Variables = 5, objectives: Objectives = 3) -> Problem:
    require_many_objectives("MaF13", objectives, 3)
    require_variables("MaF13", variables, 5)
    lower, upper = np.full(variables, -2.0), np.full(variables, 2.0)
    lower[:2], upper[:2] = 0, 1
    return _problem(maf13, lower, upper, objectives, _maf13_front)


def _large_scale(function: PointFunction, shape: Shape) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        count = variables or 20 * objectives
        upper = np.where(np.arange(count) < objectives - 1, 1.0, 10.0)
        problem = _problem(function, np.zeros(count), upper, objectives, shape)
        require_variables(problem.name, count, least_variables(objectives))
        return problem

    return make


PROBLEMS = {
    "maf1": _on_unit_cube(maf1, lambda *size: 1 - simplex(*size)),
    "maf2": _on_unit_cube(maf2, _maf2_front),
    "maf3": _on_unit_cube(maf3, _maf3_front),
    "maf4": _on_unit_cube(maf4, lambda points, count: (1 - sphere(points, count)) * _doublings(count)),
    "maf5": _on_unit_cube(maf5, lambda points, count: sphere(points, count) * _doublings(count)[::-1]),
    "maf6": _on_unit_cube(maf6, dtlz.curve_front),
    "maf7": _borrowed("MaF7", dtlz.PROBLEMS["dtlz7"], 20, is_wfg=False),
    "maf8": _in_the_plane(maf8),
    "maf9": _in_the_plane(maf9),
    "maf10": _make_maf10,
    "maf11": _borrowed("MaF11", wfg.PROBLEMS["wfg2"], 10, is_wfg=True),
    "maf12": _borrowed("MaF12", wfg.PROBLEMS["wfg9"], 10, is_wfg=True),
    "maf13": _make_maf13,
    "maf14": _large_scale(maf14, simplex),
    "maf15": _large_scale(maf15, lambda *size: 1 - sphere(*size)),
}
SUITE = Suite("MaF", PROBLEMS, "cheng2017maf", curves={"maf6": dtlz.curve_front}, defined_by_curve={"maf6"})
