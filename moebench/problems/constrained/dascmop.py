"""The DAS-CMOP problems (Fan, Li, Cai and others, 2020), whose difficulty a triplet (η, ζ, γ) sets.

η cuts the front into strips, ζ narrows the feasible band of distances, and γ sizes the obstacles on the way.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Annotated, TypeAlias

import numpy as np
from annotated_types import Ge, Le

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction, table_at
from moebench.core.parameters import Probability
from moebench.core.problem import Problem
from moebench.jit.array_loops import padded, total
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import cos_pi, sin_pi
from moebench.problems.constrained.ellipses import from_ellipse
from moebench.problems.constrained.feasible_fronts import feasible_objectives, front_of, in_box
from moebench.problems.dtlz import multimodal, on_sphere
from moebench.problems.settings import Objectives, Variables, Variant, require_objectives, require_variables
from moebench.problems.shapes import candidate_count, onto, spread_subset, unit_cube
from moebench.problems.suite import Suite

# At η = 1 the strips would have no width.
Triplet: TypeAlias = tuple[Annotated[float, Ge(0), Le(0.99)], Probability, Probability]

# The paper's sixteen triplets, in its order.
TRIPLETS = [
    *(each for s in (0.25, 0.5, 0.75) for each in ((s, 0, 0), (0, s, 0), (0, 0, s), (s, s, s))),
    *((eta, 1, gamma) for gamma in (0, 0.5) for eta in (0, 0.5)),
]
# The places in a problem's table: the paper's b, d, e and r, and whether the variant is PlatEMO's.
STRIPS, NEAREST, FARTHEST, SIZE, IS_PLATEMO = range(5)
_CENTERS = np.array([[0, 1, 0, 1, 2, 0, 1, 2, 3], [1.5, 0.5, 2.5, 1.5, 0.5, 3.5, 2.5, 1.5, 0.5]])


def dascmop1(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - x[0] ** 2, _linked(x, setting), setting)


def dascmop2(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - math.sqrt(x[0]), _linked(x, setting), setting)


def dascmop3(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - math.sqrt(x[0]) + 0.5 * abs(sin_pi(5 * x[0])), _linked(x, setting), setting)


def dascmop4(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - x[0] ** 2, _rugged(x, 2), setting)


def dascmop5(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - math.sqrt(x[0]), _rugged(x, 2), setting)


def dascmop6(x: Vector, f: Vector, setting: int) -> None:
    _in_plane(x, f, 1 - math.sqrt(x[0]) + 0.5 * abs(sin_pi(5 * x[0])), _rugged(x, 2), setting)


def dascmop7(x: Vector, f: Vector, setting: int) -> None:
    f[0], f[1], f[2] = x[0] * x[1], x[1] * (1 - x[0]), 1 - x[1]
    _in_space(x, f, _rugged(x, 3), setting)


def dascmop8(x: Vector, f: Vector, setting: int) -> None:
    on_sphere(x, f[:3], 1.0)
    _in_space(x, f, _rugged(x, 3), setting)


def dascmop9(x: Vector, f: Vector, setting: int) -> None:
    on_sphere(x, f[:3], 1.0)
    _in_space(x, f, _twisted(x, setting), setting)


@kernel
def _linked(x: Vector, setting: int) -> float:
    best = sin_pi(x[0] / 2)
    g = (x[0] - best) ** 2 if table_at(setting, 1, 5)[0, IS_PLATEMO] else 0.0
    if len(x) == 2:
        return g + x[-1]
    for j in range(1, len(x)):
        g += (x[j] - best) ** 2
    return g


@kernel
def _rugged(x: Vector, objectives: int) -> float:
    return x[-1] if len(x) == objectives else multimodal(x[objectives - 1 :]) / 100


@kernel
def _twisted(x: Vector, setting: int) -> float:
    if len(x) == 3:
        return x[-1]
    terms = padded(x[2:], stack_buffer())
    is_platemo = table_at(setting, 1, 5)[0, IS_PLATEMO]
    for j in range(len(terms)):
        number = len(x) - 2 if is_platemo else j + 3
        terms[j] = (terms[j] - cos_pi(0.25 * number / len(x) * (x[0] + x[1]))) ** 2
    return total(terms[: len(x) - 2])


@kernel
def _in_plane(x: Vector, f: Vector, height: float, g: float, setting: int) -> None:
    table = table_at(setting, 1, 5)[0]
    f[0], f[1] = x[0] + g, height + g
    f[2], f[3] = _outside_strips(x[0], table), _outside_band(g, table)
    for k in range(9):
        f[4 + k] = table[SIZE] - from_ellipse(f, _CENTERS[0, k], _CENTERS[1, k], 0.3**0.5, 1.2**0.5)


@kernel
def _in_space(x: Vector, f: Vector, g: float, setting: int) -> None:
    """Fill in three objectives and the constraints. On entry, f holds a point of the unconstrained front."""
    table = table_at(setting, 1, 5)[0]
    f[0], f[1], f[2] = f[0] + g, f[1] + g, f[2] + g
    f[3], f[4] = _outside_strips(x[0], table), table[STRIPS] - cos_pi(20 * x[1])
    f[5] = _outside_band(g, table)
    for k in range(4):  # a ball on each axis, and one in the middle
        f[6 + k] = table[SIZE] ** 2
        for j in range(3):
            f[6 + k] -= (f[j] - (3**-0.5 if k == 3 else 1.0 * (j == k))) ** 2


@inner
def _outside_strips(x: float, table: Vector) -> float:
    """Return the constraint that cuts the front into strips.

    At η = 0.5 a strip starts at x = 1. This sine is just under 0 there, so that, as in other libraries, the
    lone point is infeasible, and no front holds what their runs cannot reach.
    """
    return table[STRIPS] - math.sin(20 * math.pi * x)


@inner
def _outside_band(g: float, table: Vector) -> float:
    if table[NEAREST] == table[FARTHEST]:  # an equality, within the paper's tolerance
        return abs(g - table[NEAREST]) - 1e-4
    return (g - table[FARTHEST]) * (g - table[NEAREST])


def _surface_front(function: CompiledFunction, strips: float, points: int) -> Matrix:
    """Return the front on three objectives, from candidates just inside the strips of both positions."""
    half = math.acos(strips) / (20 * math.pi) - 1e-12
    shares = unit_cube(candidate_count(points), 2)
    positions = []
    for share, first_peak in zip(shares.T, (0.025, 0.0), strict=True):
        peaks = first_peak + np.arange(11) / 10
        stretches = [(max(peak - half, 0), min(peak + half, 1)) for peak in peaks if peak - half < 1]
        positions.append(onto(stretches, share))
    F = feasible_objectives(function, np.column_stack(positions))
    return spread_subset(F[np.isfinite(F[:, 0])], points)


def triplet_of(difficulty: int | Triplet) -> Triplet:
    return TRIPLETS[difficulty - 1] if isinstance(difficulty, int) else difficulty


def _maker(function: PointFunction, count: int, usual: Triplet = (0.5, 0.5, 0.5)) -> Callable[..., Problem]:
    name = f"DAS-CMOP{function.__name__[-1]}"

    def make(
        *,
        variables: Variables = 30,
        objectives: Objectives = count,
        difficulty: Annotated[int, Ge(1), Le(16)] | Triplet = usual,
        variant: Variant = "paper",
    ) -> Problem:
        """difficulty: the triplet, or its number among the paper's sixteen. The default is PlatEMO's.
        variant: PlatEMO's has other distance functions in DAS-CMOP1 to 3 and 9.
        """
        require_objectives(name, objectives, count)
        require_variables(name, variables, 8)  # fewer cannot reach every distance that a front has
        eta, zeta, gamma = triplet_of(difficulty)
        band = (0.5, 0.5 - math.log(zeta)) if zeta else (0.0, 1e30)
        table = np.array([[2 * eta - 1, *band, gamma / 2, variant == "platemo"]], float)
        compiled = CompiledFunction(function, count, constraints=11 if count == 2 else 7, table=table)
        if count == 2:
            front = partial(front_of, compiled, 1.0)
        else:
            front = partial(_surface_front, compiled, 2 * eta - 1)
        return in_box(compiled, variables, name, front)

    return make


PROBLEMS = {
    "dascmop1": _maker(dascmop1, 2, (0, 0.5, 0.5)),
    "dascmop2": _maker(dascmop2, 2, (0, 0.5, 0.5)),
    "dascmop3": _maker(dascmop3, 2),
    "dascmop4": _maker(dascmop4, 2),
    "dascmop5": _maker(dascmop5, 2),
    "dascmop6": _maker(dascmop6, 2),
    "dascmop7": _maker(dascmop7, 3),
    "dascmop8": _maker(dascmop8, 3),
    "dascmop9": _maker(dascmop9, 3),
}
SUITE = Suite("DAS-CMOP", PROBLEMS, "fan2020dascmop", with_regions=PROBLEMS)
