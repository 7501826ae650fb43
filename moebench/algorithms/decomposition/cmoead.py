"""MOEA/D for constrained problems, in its published settings."""

from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.decomposition.moead import moead
from moebench.operators import SBX, Variation
from moebench.typing import Count, LatticeSize, NonNegative, Probability

PUBLISHED_VARIATION = SBX(crossover_rate=1.0, crossover_index=30.0, mutation_index=20.0, at_bound="stop")


@algorithm(
    "C-MOEA/D",
    "Jain and Deb, 2014",
    citation="jain2014constraints",
    constraints="jain_and_deb",
    usual_ranges={
        "neighbors": (5, 50),
        "penalty": (0.5, 20),
        "neighbor_chance": (0.5, 1),
        "replacements": (1, 10),
    },
)
def cmoead(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    penalty: NonNegative = 5.0,
    neighbor_chance: Probability = 0.9,
    replacements: Count = 2,
    variation: Variation = PUBLISHED_VARIATION,
    normalize: bool = False,
) -> Iterator[Population]:
    """C-MOEA/D (Jain and Deb, 2014).

    It is MOEA/D-PBI with the mating and the limit of MOEA/D-DE. A child replaces by the feasibility rule.

    penalty: PBI's θ.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace.
    normalize: whether each objective is divided by its range in the population.
    """
    return moead(
        run,
        population=population,
        neighbors=neighbors,
        scalarizer="pbi",
        penalty=penalty,
        neighbor_chance=neighbor_chance,
        replacements=replacements,
        variation=variation,
        normalize=normalize,
        weights="lattice",
        ideal="all",
    )
