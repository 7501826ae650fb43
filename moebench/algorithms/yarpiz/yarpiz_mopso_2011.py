"""MOPSO as in Kalami Heris's code of 2011."""

from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.cells import (
    cells_of,
    grid_around,
    nondominated_with_duplicates,
    select_by_cell,
    thin_by_cell,
)
from moebench.operators import accept_by_dominance
from moebench.typing import Count, NonNegative, Positive, Size

MARGIN = 0.1
LEADER_PRESSURE = 4.0
DELETION_PRESSURE = 2.0


@algorithm(
    "Yarpiz MOPSO 2011", "Kalami Heris, 2011", citation="coello2004mopso,kalami2015yarpiz", constraints="none"
)
def yarpiz_mopso_2011(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    divisions: Count = 8,
    inertia: NonNegative = 0.7298,
    cognitive: NonNegative = 1.4962,
    social: NonNegative = 1.4962,
    velocity_limit: Positive = 0.1,
) -> Iterator[Population]:
    """Yarpiz MOPSO of 2011 (Kalami Heris, 2011).

    It has no mutation, and one random number for each term of a velocity. Its grid moves only when the
    archive overflows.

    archive: null means as large as the population.
    divisions: the number of divisions of the grid, in each objective.
    velocity_limit: a share of each variable's range.
    """
    archive = archive or population
    limit = velocity_limit * (run.upper - run.lower)
    swarm = run.evaluate(run.sample(population))
    best = swarm
    velocity = np.zeros_like(swarm.X)
    elite = nondominated_with_duplicates(swarm)
    grid = grid_around(elite.F, divisions, MARGIN)
    while True:
        cells = cells_of(elite.F, grid)
        if len(elite) > archive:
            kept = thin_by_cell(cells, archive, DELETION_PRESSURE, run.stream)
            elite, cells = elite[kept], cells[kept]
            grid = grid_around(elite.F, divisions, MARGIN)
        yield elite
        leaders = elite[select_by_cell(cells, population, LEADER_PRESSURE, run)]
        to_best, to_leader = run.rng.random((2, population, 1))
        velocity *= inertia
        velocity += cognitive * to_best * (best.X - swarm.X) + social * to_leader * (leaders.X - swarm.X)
        velocity = velocity.clip(-limit, limit)
        moved = swarm.X + velocity
        velocity[(moved < run.lower) | (moved > run.upper)] *= -1
        swarm = run.evaluate(moved.clip(run.lower, run.upper))
        best = accept_by_dominance(best, swarm, run)
        elite = nondominated_with_duplicates(elite + swarm)
