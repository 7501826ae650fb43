"""An algorithm is a generator: it yields its population once a generation, and the run stops it."""

from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.operators import best_by_rank_and_crowding, binary_tournament


def search(run: Run, *, population: int = 100, step: float = 0.1) -> Iterator[Population]:
    """Mix two good points, and nudge a few variables. The config can set any keyword parameter."""
    lower, upper = run.problem.lower, run.problem.upper
    pool = run.evaluate(run.sample(population))
    while True:
        parents = best_by_rank_and_crowding(pool, population)  # best first
        yield parents

        # Draw every random number from run.rng, so that a seed always gives the same run.
        a = parents[binary_tournament(population, run.rng)].X
        b = parents[binary_tournament(population, run.rng)].X
        children = np.where(run.rng.random(a.shape) < 0.5, a, b)
        nudged = run.rng.random(a.shape) < 1 / len(lower)
        children += nudged * run.rng.normal(size=a.shape) * step * (upper - lower)
        pool = parents + run.evaluate(np.clip(children, lower, upper))
