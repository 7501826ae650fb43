"""The strength Pareto evolutionary algorithm 2."""

import math
from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import SBX, Variation, binary_tournament, make_offspring, select_by_strength
from moebench.typing import Size


@algorithm("SPEA2", "Zitzler et al., 2001", citation="zitzler2001spea2", revision=2, constraints="rule")
def spea2(
    run: Run, *, population: Size = 100, archive: Size | None = None, variation: Variation = SBX()
) -> Iterator[Population]:
    """SPEA2 (Zitzler, Laumanns and Thiele, 2001). Under constraints, strength counts by the feasibility rule.

    archive: null means as large as the population.
    """
    size = archive or population
    kth = math.isqrt(population + size)
    pool = run.evaluate(run.sample(population))
    while True:
        elite = pool[select_by_strength(pool, size, kth=kth)]
        yield elite
        mating_pool = binary_tournament(len(elite), run.rng, population)
        offspring = run.evaluate(make_offspring(elite, mating_pool, variation, run))
        pool = elite + offspring
