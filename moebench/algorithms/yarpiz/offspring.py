"""How the Yarpiz genetic algorithms make offspring: blended pairs, and mutants as separate offspring."""

from collections.abc import Callable

import numpy as np

from moebench import Population, Run
from moebench.operators import Blend
from moebench.typing import Integers, Matrix


def count_offspring(population: int, children: float, mutants: float | None = None) -> tuple[int, int]:
    """The numbers of blended children, which come in pairs, and of mutants.

    Both are given as shares of the population. With no share of their own, the mutants fill it up.
    """
    blended = 2 * max(1, int(children * population / 2 + 0.5))
    if mutants is None:
        return blended, max(0, population - blended)
    return blended, int(mutants * population + 0.5)


def children_and_mutants(
    parents: Population,
    select: Callable[[int], Integers],
    counts: tuple[int, int],
    gamma: float,
    mutate: Callable[[Matrix], Matrix],
    run: Run,
) -> Population:
    """Evaluate the children and the mutants. `select` returns the rows of a given number of parents."""
    blended, mutated = counts
    X = parents.X[select(blended + mutated)]
    children = Blend(gamma=gamma, children=1.0, mutants=0.0)(X[:blended], run)
    return run.evaluate(np.vstack([children, mutate(X[blended:])]))
