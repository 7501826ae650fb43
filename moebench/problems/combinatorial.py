"""The 0/1 knapsack and the travelling salesman, with several objectives, on instances drawn from a seed."""

from functools import partial
from typing import Annotated, TypeAlias

import moocore
import numpy as np
from annotated_types import Ge, Le

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, table_at
from moebench.core.problem import Problem
from moebench.problems.settings import Objectives
from moebench.problems.suite import Suite

MOST_ITEMS_SOLVED = 150  # the exact front of 150 items takes some ten seconds, and that of 100 takes two

Seed: TypeAlias = Annotated[int, Ge(0), Le(2**53)]


def knapsack(x: Vector, f: Vector, setting: int) -> None:
    """Each objective is a sum of profits, to be maximised. The one constraint is weight − capacity."""
    table = table_at(setting, len(f), len(x) + 1)
    for row in range(len(f)):
        total = table[row, -1]
        for item in range(len(x)):
            total += table[row, item] * x[item]
        f[row] = total


def tsp(x: Vector, f: Vector, setting: int) -> None:
    """Each objective is the closed tour's length on a map of its own."""
    distances = table_at(setting, len(x) * len(x), len(f))
    f.fill(0.0)
    for place in range(len(x)):
        leg = distances[int(x[place - 1]) * len(x) + int(x[place])]
        for objective in range(len(f)):
            f[objective] += leg[objective]


def _make_knapsack(
    *, variables: Annotated[int, Ge(2), Le(100_000)] = 100, objectives: Objectives = 2, seed: Seed = 1
) -> Problem:
    """As in Zitzler and Thiele (1999), profits and weights are from 10 to 100, and half the weight fits.

    Theirs has a capacity for each objective, and repairs an overfull knapsack. This has one, as a constraint.
    """
    items = _integers(seed, 10, 100, (variables, objectives + 1)).T
    half_weight = items[-1].sum() // 2
    constants = [0] * objectives + [-half_weight]
    table = np.column_stack([items, constants]).copy()
    is_solved = objectives == 2 and variables <= MOST_ITEMS_SOLVED
    return Problem(
        CompiledFunction(knapsack, objectives, constraints=1, table=table),
        np.zeros(variables),
        np.ones(variables),
        [f"profit {number}" for number in range(1, objectives + 1)],
        name="Knapsack",
        front=partial(_exact_front, table) if is_solved else None,
        maximize=True,
        constraints=1,
        integers=True,
    )


def _make_tsp(
    *, variables: Annotated[int, Ge(4), Le(1000)] = 50, objectives: Objectives = 2, seed: Seed = 1
) -> Problem:
    """Cities lie at integer coordinates from 0 to 1,000. Distances are rounded, as TSPLIB's are."""
    x, y = _integers(seed, 0, 1000, (variables, objectives, 2)).transpose(2, 0, 1)
    distances = np.rint(np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2))
    function = CompiledFunction(tsp, objectives, table=distances.reshape(-1, objectives).copy())
    names = [f"length {number}" for number in range(1, objectives + 1)]
    return Problem.permutation(function, variables, names, name="TSP")


def _integers(seed: int, least: int, most: int, shape: tuple[int, ...]) -> Matrix:
    """Return random integers, made from the generator's raw bits, which NumPy promises never to change."""
    return least + (np.random.SFC64(seed).random_raw(shape) % np.uint64(most - least + 1)).astype(float)


def _exact_front(table: Matrix, _points: int) -> Matrix:
    """Return the whole front, by the method of Nemhauser and Ullmann (1969).

    It adds one item at a time, and keeps the non-dominated loads. A load is two profits and a weight.
    """
    items = table[:, :-1].T
    capacity = -table[-1, -1]
    items = items[np.argsort(-items[:, :2].sum(axis=1) / items[:, 2], kind="stable")]
    loads = np.zeros((1, 3))
    weight_to_come = items[:, 2].sum()
    for item in items:
        loads = np.vstack([loads, loads[loads[:, 2] + item[2] <= capacity] + item])
        weight_to_come -= item[2]
        # Loads that can still take all the remaining items count as equally light.
        loads[:, 2] = np.maximum(loads[:, 2], capacity - weight_to_come)
        loads = loads[moocore.is_nondominated(loads, maximise=[True, True, False])]
    return loads[loads[:, 0].argsort(), :2]


PROBLEMS = {"knapsack": _make_knapsack, "tsp": _make_tsp}
SUITE = Suite(None, PROBLEMS, {"knapsack": "zitzler1999spea", "tsp": "paquete2004tsp"})
