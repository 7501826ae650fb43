"""MOEA/D with differential evolution, in its published settings."""

from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.decomposition.moead import moead
from moebench.operators import DE, Variation
from moebench.typing import Count, LatticeSize, Probability

PUBLISHED_VARIATION = DE(scale=0.5, crossover_rate=1.0, mutation_index=20.0, at_bound="redraw")


@algorithm(
    "MOEA/D-DE",
    "Li and Zhang, 2009",
    citation="li2009moeadde",
    constraints="jain_and_deb",
    usual_ranges={"neighbors": (5, 50), "neighbor_chance": (0.5, 1), "replacements": (1, 10)},
)
def moead_de(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    neighbor_chance: Probability = 0.9,
    replacements: Count = 2,
    variation: Variation = PUBLISHED_VARIATION,
    normalize: bool = False,
) -> Iterator[Population]:
    """MOEA/D-DE (Li and Zhang, 2009).

    It is MOEA/D with differential evolution, and a Tchebycheff function that multiplies by the weights.

    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace.
    normalize: whether each objective is divided by its range in the population.
    """
    return moead(
        run,
        population=population,
        neighbors=neighbors,
        scalarizer="tchebycheff",
        tchebycheff="multiply",
        smallest_weight=1e-6,
        neighbor_chance=neighbor_chance,
        replacements=replacements,
        variation=variation,
        normalize=normalize,
        weights="lattice",
        ideal="all",
    )
