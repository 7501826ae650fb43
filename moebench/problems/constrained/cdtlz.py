"""The constrained DTLZ problems (Jain and Deb, 2014), for any number of objectives.

That paper misprints C2-DTLZ2 and C3-DTLZ1. Those follow equations 21 and 22 of Li, Deb, Zhang and Kwong
(2015).
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

import numpy as np
from annotated_types import Gt, Le

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, table_at
from moebench.core.problem import Problem
from moebench.jit.compiler import inner, kernel
from moebench.problems.constrained.feasible_fronts import Front, in_box
from moebench.problems.dtlz import biased_on_sphere, multimodal, on_plane, on_sphere, plane_front, quadratic
from moebench.problems.settings import Objectives, Variables, Variant, require_variables
from moebench.problems.shapes import simplex, sphere
from moebench.problems.suite import Suite


def c1dtlz1(x: Vector, f: Vector, _: int) -> None:
    height = 0.5 * (1 + _rugged(x, len(f) - 1, 1.0))
    on_plane(x, f[:-1], height)
    f[-1] = f[-2] / 0.6 + (height - f[-2]) / 0.5 - 1


def c1dtlz3(x: Vector, f: Vector, setting: int) -> None:
    table = table_at(setting, 1, 2)
    outer, factor = table[0, 0], table[0, 1]
    radius = 1 + _rugged(x, len(f) - 1, factor)
    on_sphere(x, f[:-1], radius)
    f[-1] = -(radius**2 - 16) * (radius**2 - outer**2)


def c2dtlz2(x: Vector, f: Vector, setting: int) -> None:
    on_sphere(x, f[:-1], 1 + _smooth(x, len(f) - 1))
    f[-1] = _from_centers(f[:-1]) - table_at(setting, 1, 1)[0, 0] ** 2


def c3dtlz1(x: Vector, f: Vector, _: int) -> None:
    objectives = len(f) // 2
    height = 0.5 * (1 + _rugged(x, objectives, 1.0))
    on_plane(x, f[:objectives], height)
    for j in range(objectives):
        f[objectives + j] = 1 - height - f[j]


def c3dtlz4(x: Vector, f: Vector, _: int) -> None:
    objectives = len(f) // 2
    radius = 1 + _smooth(x, objectives)
    if len(x) == objectives:  # with the bias, short points would all but miss the middle
        on_sphere(x, f[:objectives], radius)
    else:
        biased_on_sphere(x, f[:objectives], radius)
    for j in range(objectives):
        f[objectives + j] = 1 + 0.75 * f[j] ** 2 - radius**2


@kernel
def _rugged(x: Vector, objectives: int, factor: float) -> float:
    return x[-1] if len(x) == objectives else factor * multimodal(x[objectives - 1 :])


@inner
def _smooth(x: Vector, objectives: int) -> float:
    return x[-1] if len(x) == objectives else quadratic(x[objectives - 1 :])


@inner
def _from_centers(f: Vector) -> float:
    """Return the squared distance to the nearest of the unit sphere's corners and its middle."""
    squares, along_middle, largest = 0.0, 0.0, 0.0
    for value in f:
        squares += value**2
        along_middle += value / math.sqrt(len(f))
        largest = max(largest, value)
    return squares - 2 * max(largest, along_middle) + 1


def _problem(
    function: CompiledFunction, variables: int | None, tail: int, least_tail: int, front: Front
) -> Problem:
    """`least_tail` is the fewest distance variables that reach the front."""
    objectives = function.objectives
    short = function.point_function.__name__.upper()
    name = f"{short[:2]}-{short[2:]}"
    count = variables or objectives - 1 + tail
    require_variables(name, count, objectives - 1 + least_tail)
    return in_box(function, count, name, front)


def _make_c1dtlz1(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
    front = partial(plane_front, objectives=objectives)
    return _problem(CompiledFunction(c1dtlz1, objectives, constraints=1), variables, 5, 2, front)


def _make_c1dtlz3(
    *,
    variables: Variables | None = None,
    objectives: Objectives = 3,
    radius: Annotated[float, Gt(4), Le(1000)] | None = None,
    variant: Variant = "paper",
) -> Problem:
    """radius: where the infeasible shell ends; null means 9 to three objectives, 12.5 to eight, and then 15.
    variant: PlatEMO's distance function has the factor 10 for 100, and its radius is 6 on two objectives.
    """
    if objectives == 2 and variant != "paper":
        default_radius = 6.0
    elif objectives <= 3:
        default_radius = 9.0
    elif objectives <= 8:
        default_radius = 12.5
    else:
        default_radius = 15.0
    factor = 1.0 if variant == "paper" else 0.1
    table = np.array([[radius or default_radius, factor]])
    function = CompiledFunction(c1dtlz3, objectives, constraints=1, table=table)
    return _problem(function, variables, 10, 2, partial(sphere, objectives=objectives))


def _make_c2dtlz2(
    *,
    variables: Variables | None = None,
    objectives: Objectives = 3,
    radius: Annotated[float, Gt(0), Le(2)] | None = None,
) -> Problem:
    """radius: of the feasible balls; null means 0.4 on three objectives, and otherwise 0.5."""
    size = float(radius or (0.4 if objectives == 3 else 0.5))

    function = CompiledFunction(c2dtlz2, objectives, constraints=1, table=np.array([[size]]))
    return _problem(function, variables, 10, 2, partial(_c2dtlz2_front, objectives=objectives, radius=size))


def _c2dtlz2_front(points: int, objectives: int, radius: float) -> Matrix:
    """Return the points where the lattice's directions meet the corners' and the middle's feasible balls.

    On many objectives the middle ball holds most of the front, and yet a coarse lattice passes it by. The
    ball then gets a copy of the lattice, drawn towards the middle until half of the copy is inside.
    """
    F = sphere(points, objectives)
    middle = np.full(objectives, 1 / math.sqrt(objectives))

    def in_middle(F: Matrix) -> Any:
        return 2 - 2 * (F.sum(axis=1) / math.sqrt(objectives)) <= radius**2

    front = F[(2 - 2 * F.max(axis=1) <= radius**2) | in_middle(F)]
    if in_middle(F).any():
        return front
    for share in 0.9 ** np.arange(1, 200):
        inner_layer = middle + share * (F - middle)
        inner_layer /= np.linalg.norm(inner_layer, axis=1, keepdims=True)
        if in_middle(inner_layer).mean() >= 0.5:
            break
    return np.vstack([front, inner_layer[in_middle(inner_layer)]])


def _make_c3dtlz1(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
    def front(points: int) -> Matrix:
        directions = simplex(points, objectives)
        return directions / (1 + directions.min(axis=1, keepdims=True))

    return _problem(CompiledFunction(c3dtlz1, objectives, constraints=objectives), variables, 5, 2, front)


def _make_c3dtlz4(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
    def front(points: int) -> Matrix:
        directions = sphere(points, objectives)
        return directions / np.sqrt(1 - 0.75 * directions.max(axis=1, keepdims=True) ** 2)

    return _problem(CompiledFunction(c3dtlz4, objectives, constraints=objectives), variables, 5, 4, front)


PROBLEMS: dict[str, Callable[..., Problem]] = {
    "c1dtlz1": _make_c1dtlz1,
    "c1dtlz3": _make_c1dtlz3,
    "c2dtlz2": _make_c2dtlz2,
    "c3dtlz1": _make_c3dtlz1,
    "c3dtlz4": _make_c3dtlz4,
}
SUITE = Suite("C-DTLZ", PROBLEMS, "jain2014constraints", with_regions=PROBLEMS)
