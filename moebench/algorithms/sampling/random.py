"""Random search: the baseline that any algorithm should beat."""

from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import thin_by_crowding
from moebench.typing import Size


@algorithm("Random", "uniform sampling", constraints="rule", only_samples=True)
def random(run: Run, *, population: Size = 100) -> Iterator[Population]:
    """Random search (uniform sampling). It keeps the non-dominated points, thinned by crowding distance.

    population: the points that it draws in a generation, and the most that it keeps.
    """
    pool = run.evaluate(run.sample(population))
    while True:
        best = thin_by_crowding(pool, population)
        yield best
        pool = best + run.evaluate(run.sample(population))
