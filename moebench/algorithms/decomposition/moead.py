"""The multi-objective evolutionary algorithm based on decomposition."""

from collections.abc import Iterator
from typing import Annotated, Literal

from annotated_types import Gt, Le

from moebench.algorithms.declaration import algorithm
from moebench.core.parameters import Count, NonNegative, Probability
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.operators.decomposition import (
    SMALLEST_WEIGHT,
    TchebycheffForm,
    decompose,
    in_form,
    renormalize,
    update_ideal,
)
from moebench.operators.directions import unit_rows
from moebench.operators.moead_step import moead_generation
from moebench.operators.variation import DE, SBX_ALWAYS, Variation
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors


@algorithm(
    "MOEA/D",
    "Zhang and Li, 2007",
    citation="zhang2007moead",
    revision=2,
    constraints="jain_and_deb",
    if_null={
        "neighbor_chance": lambda parameters, _: "0.9" if parameters["variation"]["name"] == "de" else "1",
        "replacements": lambda parameters, _: "2" if parameters["variation"]["name"] == "de" else "no limit",
    },
)
def moead(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    scalarizer: Literal["tchebycheff", "pbi"] = "tchebycheff",
    penalty: NonNegative = 5.0,
    variation: Variation = SBX_ALWAYS,
    neighbor_chance: Probability | None = 0.9,
    replacements: Count | None = 2,
    weights: Literal["lattice", "random"] = "lattice",
    smallest_weight: Annotated[float, Gt(0), Le(1)] = SMALLEST_WEIGHT,
    tchebycheff: TchebycheffForm = "divide",
    normalize: bool = True,
    ideal: Literal["all", "feasible"] = "all",
) -> Iterator[Population]:
    """MOEA/D (Zhang and Li, 2007).

    The defaults are a form that holds up across problems: normalised objectives, a Tchebycheff function that
    divides by the weights, and the mating and the limit of Li and Zhang (2009). MOEA/D-DE, MOEA/D-PBI and
    C-MOEA/D are the published forms.

    Under constraints a child replaces by the feasibility rule, as in C-MOEA/D (Jain and Deb, 2014).

    penalty: PBI's θ.
    neighbor_chance: of mating within the neighbourhood; null means 0.9 with DE, and otherwise 1.
    replacements: the most that one child may make; null means 2 with DE, and otherwise no limit.
    smallest_weight: what stands for a weight of zero in Tchebycheff.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    normalize: whether each objective is divided by its range in the population.
    ideal: the points that move the ideal point, under constraints.
    """
    if weights == "lattice":
        vectors = weight_vectors(population, run.problem.objectives)
    else:
        vectors = unit_rows(run.rng.random((population, run.problem.objectives)))
    usual_probability, usual_limit = (0.9, 2) if isinstance(variation, DE) else (1.0, len(vectors))
    probability, limit = (
        usual_probability if neighbor_chance is None else neighbor_chance,
        replacements or usual_limit,
    )

    neighborhoods, variation_settings = nearest_neighbors(vectors, neighbors), variation.settings(run)
    heeds_all, is_pbi = ideal == "all", scalarizer == "pbi"
    factors = vectors if is_pbi else in_form(vectors, tchebycheff, smallest_weight)
    first = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(first, factors, penalty if is_pbi else None, smallest_weight, normalize)
    if heeds_all:
        update_ideal(subproblems, first.F.min(axis=0), 0.0)
    current, settings = (
        subproblems.population(),
        (neighborhoods, probability, limit, heeds_all, variation_settings),
    )
    while True:
        yield current
        run.steady_state(moead_generation, subproblems, None, *settings, run.lower, run.upper, run.stream)
        renormalize(subproblems)
