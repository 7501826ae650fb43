"""The large-scale LSMOP problems (Cheng, Jin, Olhofer and Sendhoff, 2017), for any number of objectives.

They have the linked and grouped variables of MaF14 and MaF15, with five parts to a group.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction
from moebench.core.problem import Problem
from moebench.jit.array_loops import total
from moebench.jit.stack_vectors import stack_buffer, vector_in
from moebench.problems.dtlz import disconnected_front, on_disconnected_front, on_plane, on_sphere
from moebench.problems.maf_large_scale import (
    ACKLEY,
    GRIEWANK,
    RASTRIGIN,
    ROSENBROCK,
    SCHWEFEL,
    SPHERE,
    fill_distances,
    least_variables,
    link_by_cosine,
    link_linearly,
)
from moebench.problems.settings import Objectives, Variables, require_variables
from moebench.problems.shapes import simplex, sphere
from moebench.problems.suite import Suite

PARTS = 5  # the paper's number of subcomponents
# For each problem, the landscapes of the odd groups and of the even groups.
LANDSCAPES = (
    (SPHERE, SPHERE),
    (GRIEWANK, SCHWEFEL),
    (RASTRIGIN, ROSENBROCK),
    (ACKLEY, GRIEWANK),
    (SPHERE, SPHERE),
    (ROSENBROCK, SCHWEFEL),
    (ACKLEY, ROSENBROCK),
    (GRIEWANK, SPHERE),
    (SPHERE, ACKLEY),
)


def lsmop(x: Vector, f: Vector, number: int) -> None:
    """The setting is the problem's number, so that one compiled function serves all nine."""
    y, g = vector_in(stack_buffer(), len(x)), vector_in(stack_buffer(), len(f))
    if number <= 4:
        link_linearly(x, y)
    else:
        link_by_cosine(x, y)
    odd, even = LANDSCAPES[number - 1]
    fill_distances(g, y[len(f) - 1 :], PARTS, odd, even)
    if number <= 4:  # a plane, where each objective depends on its own group
        on_plane(x, f, 1.0)
        for j in range(len(f)):
            f[j] *= 1 + g[j]
    elif number <= 8:  # a sphere, where each objective also depends on the next group
        on_sphere(x, f, 1.0)
        for j in range(len(f)):
            f[j] *= 1 + g[j] + (g[j + 1] if j + 1 < len(f) else 0.0)
    else:  # DTLZ7's disconnected front, where the last objective depends on all the groups
        on_disconnected_front(x, f, 2 + total(g))


def _maker(number: int, shape: Callable[..., Matrix]) -> Callable[..., Problem]:
    def make(*, variables: Variables | None = None, objectives: Objectives = 3) -> Problem:
        name, count = f"LSMOP{number}", variables or 100 * objectives
        require_variables(name, count, least_variables(objectives, PARTS))
        upper = np.where(np.arange(count) < objectives - 1, 1.0, 10.0)
        compiled = CompiledFunction(lsmop, objectives, number)
        front = partial(shape, objectives=objectives)
        return Problem(compiled, np.zeros(count), upper, objectives, name=name, front=front)

    return make


PROBLEMS = {
    **{f"lsmop{number}": _maker(number, simplex) for number in (1, 2, 3, 4)},
    **{f"lsmop{number}": _maker(number, sphere) for number in (5, 6, 7, 8)},
    "lsmop9": _maker(9, disconnected_front),
}
SUITE = Suite("LSMOP", PROBLEMS, "cheng2017lsmop")
