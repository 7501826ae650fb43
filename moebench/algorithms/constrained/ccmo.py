"""Coevolutionary constrained multi-objective optimisation."""

from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import SBX, Variation, binary_tournament, select_by_strength
from moebench.typing import Size


@algorithm(
    "CCMO",
    "Tian et al., 2021",
    citation="tian2021ccmo",
    constraints="own_method",
    first_generation=(2, "population"),
)
def ccmo(
    run: Run, *, population: Size = 100, variation: Variation = SBX(crossover_rate=1.0)
) -> Iterator[Population]:
    """CCMO (Tian, Zhang, Xiao, Zhang and Jin, 2021).

    A helper population ignores the constraints. Each of the two makes half of a generation's children, and
    selects from them all. It selects as SPEA2 does, like its authors' code; their paper says NSGA-II.
    """
    initial = run.evaluate(run.sample(2 * population))
    main, helper = initial[:population], initial[population:]
    while True:
        main = main[select_by_strength(main, population)]
        helper = helper[select_by_strength(helper, population, epsilon=np.inf)]
        yield main
        children = []
        for parents in (main, helper):
            mating_pool = binary_tournament(population, run.rng, population // 2)
            children.append(variation(parents.X[mating_pool], run))
        offspring = run.evaluate(np.vstack(children))
        main = main + offspring
        helper = helper + offspring
