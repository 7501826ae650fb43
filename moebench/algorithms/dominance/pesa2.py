"""The Pareto envelope-based selection algorithm II."""

from collections.abc import Iterator

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix
from moebench.core.parameters import Count, Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import kernel
from moebench.jit.random_numbers import Stream, randint
from moebench.operators.archive import empty_archive, members
from moebench.operators.grid import occupied_boxes, offer_to_grid, random_member
from moebench.operators.variation import SBX_DEFAULT, Variation


@algorithm(
    "PESA-II",
    "Corne et al., 2001",
    citation="corne2001pesa2",
    revision=2,
    if_null={"divisions": "the M-th root of 1,024, rounded, but 2 or more"},
)
def pesa2(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    divisions: Count | None = None,
    variation: Variation = SBX_DEFAULT,
) -> Iterator[Population]:
    """PESA-II (Corne, Jerram, Knowles and Oates, 2001).

    archive: null means as large as the population.
    divisions: the grid's cells in each objective; null means the M-th root of 1,024, rounded, but 2 or more.
    """
    archive = archive or population
    divisions = divisions or max(2, round(1024 ** (1 / run.problem.objectives)))
    internal = run.evaluate(run.sample(population))
    external = empty_archive(archive, internal)
    while True:
        offer_to_grid(external, internal.points, divisions, False, run.stream)
        elite = members(external)
        yield elite
        mating_pool = elite[region_based_selection(elite.F, population, divisions, run.stream)]
        internal = run.evaluate(variation(mating_pool.X, run))


@kernel
def region_based_selection(F: Matrix, count: int, divisions: int, stream: Stream) -> Integers:
    """Select parents by tournaments between occupied boxes.

    The box with fewer points (the lower squeeze factor) wins, and gives a random member.
    """
    boxes, squeeze = occupied_boxes(F, divisions)
    mating_pool = np.empty(count, np.int64)
    for place in range(count):
        a, b = randint(stream, len(squeeze)), randint(stream, len(squeeze))
        winner = a if squeeze[a] <= squeeze[b] else b
        mating_pool[place] = random_member(boxes, squeeze, winner, stream)
    return mating_pool
