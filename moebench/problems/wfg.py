"""The WFG problems (Huband, Hingston, Barone and While, 2006), for any number of objectives."""

from collections.abc import Callable
from functools import partial
from typing import cast

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction, table_at
from moebench.core.parameters import ParameterError
from moebench.core.problem import Problem
from moebench.jit.compiler import inner
from moebench.jit.stack_vectors import stack_buffer
from moebench.jit.vector_math import power
from moebench.problems.settings import Decimals, Objectives, Variables, require_variables
from moebench.problems.shapes import (
    along,
    candidate_count,
    falling_stretches,
    onto,
    sphere,
    spread_subset,
    unit_cube,
)
from moebench.problems.suite import Suite
from moebench.problems.wfg_toolkit import (
    CONCAVE,
    DISCONNECTED,
    LINEAR,
    MIXED,
    apply_shape,
    bias_by_those_after,
    bias_by_those_before,
    bias_flat,
    nonseparable,
    normalized,
    reduce_by_sum,
    reduce_nonseparably,
    shift_deceptive,
    shift_linear,
    shift_multimodal,
)


def wfg1(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    for i in range(len(y)):
        y[i] = power(y[i] if i < position else bias_flat(shift_linear(y[i])), 0.02)
    reduce_by_sum(y, f, position, True)
    apply_shape(f, MIXED)


def rounded_wfg1(z: Vector, f: Vector, setting: int) -> None:
    """WFG1 with its distance values rounded. The table holds the position and 10 ^ decimals."""
    y = normalized(z, stack_buffer())
    settings = table_at(setting, 1, 2)
    position, scale = int(settings[0, 0]), settings[0, 1]
    for i in range(len(y)):
        y[i] = power(y[i] if i < position else np.rint(scale * bias_flat(shift_linear(y[i]))) / scale, 0.02)
    reduce_by_sum(y, f, position, True)
    apply_shape(f, MIXED)


def wfg2(z: Vector, f: Vector, position: int) -> None:
    _reduce_in_pairs(normalized(z, stack_buffer()), f, position)
    apply_shape(f, DISCONNECTED)


def wfg3(z: Vector, f: Vector, position: int) -> None:
    _reduce_in_pairs(normalized(z, stack_buffer()), f, position)
    apply_shape(f, LINEAR)


def wfg4(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    for i in range(len(y)):
        y[i] = shift_multimodal(y[i], 10.0)
    reduce_by_sum(y, f, position, False)
    apply_shape(f, CONCAVE)


def wfg5(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    for i in range(len(y)):
        y[i] = shift_deceptive(y[i])
    reduce_by_sum(y, f, position, False)
    apply_shape(f, CONCAVE)


def wfg6(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    _shift_distances(y, position)
    reduce_nonseparably(y, f, position)
    apply_shape(f, CONCAVE)


def wfg7(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    bias_by_those_after(y, position)
    _shift_distances(y, position)
    reduce_by_sum(y, f, position, False)
    apply_shape(f, CONCAVE)


def wfg8(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    bias_by_those_before(y, position)
    _shift_distances(y, position)
    reduce_by_sum(y, f, position, False)
    apply_shape(f, CONCAVE)


def wfg9(z: Vector, f: Vector, position: int) -> None:
    y = normalized(z, stack_buffer())
    bias_by_those_after(y, len(y) - 1)
    for i in range(len(y)):
        y[i] = shift_deceptive(y[i]) if i < position else shift_multimodal(y[i], 95.0)
    reduce_nonseparably(y, f, position)
    apply_shape(f, CONCAVE)


@inner
def _shift_distances(y: Vector, position: int) -> None:
    for i in range(position, len(y)):
        y[i] = shift_linear(y[i])


@inner
def _reduce_in_pairs(y: Vector, t: Vector, position: int) -> None:
    _shift_distances(y, position)
    pairs = (len(y) - position) // 2
    for pair in range(pairs):
        y[position + pair] = nonseparable(y[position + 2 * pair : position + 2 * pair + 2])
    reduce_by_sum(y[: position + pairs], t, position, False)


@inner
def _shape_rows(T: Matrix, shape: int) -> None:
    for row in range(len(T)):
        apply_shape(T[row], shape)


def _shaped(positions: Matrix, shape: int, distance: Vector | float = 0.0) -> Matrix:
    T = np.ascontiguousarray(np.column_stack([positions, np.broadcast_to(distance, len(positions))]))
    _shape_rows(T, shape)
    return T


def _positions(points: int, objectives: int) -> Matrix:
    """Return candidate positions: first those of the front's corners, then an even filling of the cube."""
    corners = np.tri(objectives, objectives - 1, -1)
    return np.vstack([corners, unit_cube(candidate_count(points), objectives - 1)])


def _concave_front(points: int, objectives: int) -> Matrix:
    return sphere(points, objectives) * 2 * np.arange(1, objectives + 1)


def _mixed_front(points: int, objectives: int) -> Matrix:
    return spread_subset(_shaped(_positions(points, objectives), MIXED), points)


def _disconnected_front(points: int, objectives: int) -> Matrix:
    stretches = falling_stretches(lambda x: -x * np.cos(5 * np.pi * x) ** 2)
    if objectives == 2:
        return spread_subset(_shaped(along(stretches, candidate_count(points)), DISCONNECTED), points)
    positions = _positions(points, objectives)
    positions[:, 0] = onto(stretches, positions[:, 0])
    return spread_subset(_shaped(positions, DISCONNECTED), points)


def line_front(points: int, objectives: int) -> Matrix:
    """The line that the authors meant as the front of WFG3."""
    return _shaped(np.column_stack([np.linspace(0, 1, points), np.ones((points, objectives - 2))]), LINEAR)


def _wfg3_front(points: int, objectives: int) -> Matrix:
    """The line that the authors meant and, on three objectives, the flag that hangs from its last third.

    The flag's points are off the distance optimum, with the second position at 1. The line dominates
    them only while the first position is at most 2/3.
    """
    if objectives == 2:
        return line_front(points, objectives)
    line = line_front(2 * points, objectives)
    first, distance = np.vstack([[1, 1], unit_cube(candidate_count(points), 2)]).T
    flag = _shaped(np.column_stack([1 - first / 3.0001, np.ones_like(first)]), LINEAR, distance)
    tip = _shaped(np.ones((1, 2)), LINEAR, 1.0)
    return spread_subset(np.vstack([line, tip, flag]), points)


def _maker(function: PointFunction, shape: Callable[..., Matrix]) -> Callable[..., Problem]:
    def make(
        *, variables: Variables | None = None, objectives: Objectives = 3, position: Variables | None = None
    ) -> Problem:
        name = function.__name__.upper()
        k = position or 2 * (objectives - 1)
        count = variables or k + 20
        if k % (objectives - 1):
            raise ParameterError(
                f"{name}'s position must be a multiple of {objectives - 1}, not {k}", "position"
            )
        require_variables(name, count, k + 1)
        if function in (wfg2, wfg3) and (count - k) % 2:
            raise ParameterError(
                f"{name} needs variables − position to be even, not {count - k}", "variables"
            )
        # From four objectives up, the part of WFG3's front that lies off the line is not known.
        front = None if function is wfg3 and objectives > 3 else partial(shape, objectives=objectives)
        compiled = CompiledFunction(function, objectives, k)
        upper = 2.0 * np.arange(1, count + 1)
        return Problem(compiled, np.zeros(count), upper, objectives, name=name, front=front)

    return make


def make_wfg1(
    *,
    variables: Variables | None = None,
    objectives: Objectives = 3,
    position: Variables | None = None,
    decimals: Decimals | None = None,
) -> Problem:
    """decimals: round the distance values before their power of 0.02, as PlatEMO does, today to 4 places.

    That makes it far easier, since unrounded even an error of 1e-16 counts as 0.48.
    """
    problem = _maker(wfg1, _mixed_front)(variables=variables, objectives=objectives, position=position)
    if decimals is None:
        return problem
    k = cast(CompiledFunction, problem.function).setting
    rounded = CompiledFunction(rounded_wfg1, objectives, k, table=np.array([[k, 10.0**decimals]]))
    return Problem(rounded, problem.lower, problem.upper, objectives, name=problem.name, front=problem.front)


PROBLEMS = {
    "wfg1": make_wfg1,
    "wfg2": _maker(wfg2, _disconnected_front),
    "wfg3": _maker(wfg3, _wfg3_front),
    **{
        function.__name__: _maker(function, _concave_front)
        for function in (wfg4, wfg5, wfg6, wfg7, wfg8, wfg9)
    },
}
SUITE = Suite(
    "WFG",
    PROBLEMS,
    "huband2006wfg",
    changed_at={"wfg1": 2, "wfg4": 2, "wfg7": 2, "wfg8": 2, "wfg9": 2},
    curves={"wfg3": line_front},
)
