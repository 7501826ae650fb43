"""MOEA/D with penalty-based boundary intersection, in its published settings."""

from collections.abc import Iterator

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.decomposition.moead import moead
from moebench.operators import SBX, Variation
from moebench.typing import Count, LatticeSize, NonNegative, Probability

PUBLISHED_VARIATION = SBX(crossover_rate=1.0, crossover_index=20.0, mutation_index=20.0, at_bound="stop")


@algorithm(
    "MOEA/D-PBI",
    "Zhang and Li, 2007",
    citation="zhang2007moead",
    constraints="jain_and_deb",
    if_null={"replacements": "no limit"},
    usual_ranges={"neighbors": (5, 50), "penalty": (0.5, 20)},
)
def moead_pbi(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    penalty: NonNegative = 5.0,
    neighbor_chance: Probability = 1.0,
    replacements: Count | None = None,
    variation: Variation = PUBLISHED_VARIATION,
    normalize: bool = False,
) -> Iterator[Population]:
    """MOEA/D-PBI (Zhang and Li, 2007).

    It is MOEA/D with the penalty-based boundary intersection (PBI) function.

    penalty: PBI's θ.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace; null means no limit.
    normalize: whether each objective is divided by its range in the population.
    """
    return moead(
        run,
        population=population,
        neighbors=neighbors,
        scalarizer="pbi",
        penalty=penalty,
        neighbor_chance=neighbor_chance,
        replacements=replacements or population,
        variation=variation,
        normalize=normalize,
        weights="lattice",
        ideal="all",
    )
