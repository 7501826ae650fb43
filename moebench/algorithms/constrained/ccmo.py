"""Coevolutionary constrained multi-objective optimisation."""

import math
from collections.abc import Iterator

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Vector
from moebench.core.parameters import Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.operators.selection import binary_tournament
from moebench.operators.truncation import fittest_by_strength
from moebench.operators.variation import SBX_ALWAYS, Variation


@algorithm(
    "CCMO",
    "Tian et al., 2021",
    citation="tian2021ccmo",
    constraints="own_method",
    first_generation=(2, "population"),
)
def ccmo(run: Run, *, population: Size = 100, variation: Variation = SBX_ALWAYS) -> Iterator[Population]:
    """CCMO (Tian, Zhang, Xiao, Zhang and Jin, 2021).

    A helper population ignores the constraints. Each of the two makes half of a generation's children, and
    selects from them all. It selects as SPEA2 does, like its authors' code; their paper says NSGA-II.
    """
    initial = run.evaluate(run.sample(2 * population))
    main, helper = initial[:population], initial[population:]
    while True:
        main = survivors(main, main.CV, population)
        helper = survivors(helper, None, population)
        yield main
        # A generator: the second tournament is drawn after the first population has made its offspring.
        mating_pools = (
            each.X[binary_tournament(population, run.rng, population // 2)] for each in (main, helper)
        )
        offspring = run.evaluate(np.vstack([variation(X, run) for X in mating_pools]))
        main = main + offspring
        helper = helper + offspring


def survivors(pool: Population, heeded: Vector | None, size: int) -> Population:
    """Select `size` points as SPEA2 does, fittest first.

    `heeded` holds the violations, or is None to ignore the constraints.
    """
    return pool[fittest_by_strength(pool.F, heeded, size, math.isqrt(len(pool)))]
