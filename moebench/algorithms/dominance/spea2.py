"""The strength Pareto evolutionary algorithm 2."""

import math
from collections.abc import Iterator

from moebench.algorithms.declaration import algorithm
from moebench.core.parameters import Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.operators.selection import binary_tournament
from moebench.operators.truncation import fittest_by_strength
from moebench.operators.variation import SBX_DEFAULT, Variation, make_offspring


@algorithm("SPEA2", "Zitzler et al., 2001", citation="zitzler2001spea2", revision=2, constraints="rule")
def spea2(
    run: Run, *, population: Size = 100, archive: Size | None = None, variation: Variation = SBX_DEFAULT
) -> Iterator[Population]:
    """SPEA2 (Zitzler, Laumanns and Thiele, 2001). Under constraints, strength counts by the feasibility rule.

    archive: null means as large as the population.
    """
    size = archive or population
    kth = math.isqrt(population + size)
    pool = run.evaluate(run.sample(population))
    while True:
        elite = pool[fittest_by_strength(pool.F, pool.CV, size, kth)]
        yield elite
        mating_pool = binary_tournament(len(elite), run.rng, population)
        offspring = run.evaluate(make_offspring(elite, mating_pool, variation, run))
        pool = elite + offspring
