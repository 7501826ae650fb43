"""PESA-II as in the Yarpiz code YPEA123."""

from collections.abc import Iterator
from functools import partial

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.cells import (
    cells_of,
    grid_around,
    nondominated_with_duplicates,
    select_by_cell,
    thin_by_cell,
)
from moebench.algorithms.yarpiz.offspring import children_and_mutants, count_offspring
from moebench.operators import gaussian_mutation
from moebench.typing import Count, Integers, NonNegative, Probability, Size

MARGIN = 0.05
SELECTION_PRESSURE = 2.0
DELETION_PRESSURE = 1.0


@algorithm(
    "Yarpiz PESA-II", "Kalami Heris, 2015", citation="corne2001pesa2,kalami2015yarpiz", constraints="none"
)
def yarpiz_pesa2(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    divisions: Count = 7,
    children: Probability = 0.5,
    gamma: NonNegative = 0.15,
    sigma: NonNegative = 0.3,
) -> Iterator[Population]:
    """Yarpiz PESA-II (Kalami Heris, 2015).

    archive: null means as large as the population.
    divisions: the number of divisions of the grid, in each objective.
    children: the share of the offspring that are blended. The others are mutants.
    gamma: how far a child may lie beyond its parents, as a share of their distance.
    sigma: the standard deviation by which every variable of a mutant moves, as a share of its range.
    """

    def cells(members: Population) -> Integers:
        return cells_of(members.F, grid_around(members.F, divisions, MARGIN))

    counts = count_offspring(population, children)
    mutate = partial(gaussian_mutation, run=run, share=1.0, sigma=sigma)
    pool = run.evaluate(run.sample(population))
    while True:
        elite = nondominated_with_duplicates(pool)
        elite = elite[thin_by_cell(cells(elite), archive or population, DELETION_PRESSURE, run.stream)]
        yield elite
        select = partial(select_by_cell, cells(elite), pressure=SELECTION_PRESSURE, run=run)
        pool = elite + children_and_mutants(elite, select, counts, gamma, mutate, run)
