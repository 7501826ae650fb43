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
    neighbor_chance: the probability of mating within the neighbourhood; null means 0.9 with DE, else 1.
    replacements: the most that one child may make; null means 2 with DE, and otherwise no limit.
    smallest_weight: what stands for a weight of zero in Tchebycheff.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    normalize: whether each objective is divided by its range in the population.
    ideal: the points that move the ideal point, under constraints.
    """
    # Step 1: the weight vectors, their neighbourhoods, the first population and the ideal point.
    if weights == "lattice":
        vectors = weight_vectors(population, run.problem.objectives)
    else:
        vectors = unit_rows(run.rng.random((population, run.problem.objectives)))
    neighborhoods = nearest_neighbors(vectors, neighbors)
    if neighbor_chance is None:
        neighbor_chance = 0.9 if isinstance(variation, DE) else 1.0
    if not replacements:
        replacements = 2 if isinstance(variation, DE) else len(vectors)
    variation_settings = variation.settings(run)

    initial = run.evaluate(run.sample(len(vectors)))
    if scalarizer == "pbi":
        subproblems = decompose(initial, vectors, penalty, smallest_weight, normalize)
    else:
        factors = in_form(vectors, tchebycheff, smallest_weight)
        subproblems = decompose(initial, factors, None, smallest_weight, normalize)
    infeasible_moves_ideal = ideal == "all"
    if infeasible_moves_ideal:
        update_ideal(subproblems, initial.F.min(axis=0), 0.0)

    current = subproblems.population()  # shares its arrays with `subproblems`, so it stays up to date
    while True:
        yield current
        # Step 2, for each subproblem: select parents, make and evaluate a child, update the ideal point,
        # and replace the solutions that the child improves on.
        run.steady_state(
            moead_generation,
            subproblems,
            None,  # every subproblem makes a child
            neighborhoods,
            neighbor_chance,
            replacements,
            infeasible_moves_ideal,
            variation_settings,
            run.lower,
            run.upper,
            run.stream,
        )
        renormalize(subproblems)
