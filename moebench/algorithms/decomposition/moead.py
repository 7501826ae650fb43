"""The multi-objective evolutionary algorithm based on decomposition."""

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

import numpy as np
from annotated_types import Gt, Le

from moebench import Population, Run
from moebench.algorithms.declaration import Caution, algorithm
from moebench.jit import draw_next, inner, randint, randint_except, uniform
from moebench.operators import (
    DE,
    SBX,
    CompiledRun,
    CompiledVariation,
    Subproblems,
    Variation,
    compile_variation,
    decompose,
    evaluate_point,
    last_violation,
    make_child,
    nearest_neighbors,
    renormalize,
    replace_worse,
    unit_vectors,
    update_ideal,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, NonNegative, Probability


class Settings(NamedTuple):
    neighbor_chance: float
    replacements: int
    ideal_from_all: bool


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
    cautions=[
        Caution(  # this form differs from that of the first paper
            "With normalised objectives, a Tchebycheff function that divides by the weights, at most 2 "
            "replacements by one child and a mating probability of 0.9",
            {
                "scalarizer": "tchebycheff",
                "tchebycheff": "divide",
                "normalize": True,
                "replacements": 2,
                "neighbor_chance": 0.9,
            },
        )
    ],
    usual_ranges={"neighbors": (5, 50), "neighbor_chance": (0.5, 1), "replacements": (1, 10)},
)
def moead(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    scalarizer: Literal["tchebycheff", "pbi"] = "tchebycheff",
    penalty: NonNegative = 5.0,
    variation: Variation = SBX(crossover_rate=1.0),
    neighbor_chance: Probability | None = 0.9,
    replacements: Count | None = 2,
    weights: Literal["lattice", "random"] = "lattice",
    smallest_weight: Annotated[float, Gt(0), Le(1)] = 1e-6,
    tchebycheff: Literal["multiply", "divide"] = "divide",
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
    replacements: the most members that one child may replace; null means 2 with DE, and otherwise no limit.
    smallest_weight: the value that replaces a weight of zero in the Tchebycheff function.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    normalize: whether each objective is divided by its range in the population.
    ideal: the points that move the ideal point, under constraints.
    """
    # Step 1: the weight vectors, their neighbourhoods, the first population and the ideal point.
    if weights == "lattice":
        vectors = weight_vectors(population, run.problem.objectives)
    else:
        vectors = unit_vectors(run.rng.random((population, run.problem.objectives)))
    neighborhoods = nearest_neighbors(vectors, neighbors)
    if neighbor_chance is None:
        neighbor_chance = 0.9 if isinstance(variation, DE) else 1.0
    if not replacements:
        replacements = 2 if isinstance(variation, DE) else len(vectors)
    operator = compile_variation(variation, run)
    initial = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(
        initial,
        vectors,
        divide=tchebycheff == "divide",
        penalty=penalty if scalarizer == "pbi" else None,
        normalize=normalize,
        smallest_weight=smallest_weight,
    )
    if ideal == "all":
        update_ideal(subproblems, initial.F.min(axis=0), 0.0)
    settings = Settings(float(neighbor_chance), replacements, ideal == "all")
    while True:
        yield subproblems.population()
        order, everyone = np.arange(len(vectors)), np.arange(len(vectors))  # the generation shuffles both
        run.steady_state(generation, subproblems, order, neighborhoods, everyone, operator, settings)
        renormalize(subproblems)


@inner
def generation(
    run: CompiledRun,
    subproblems: Subproblems,
    order: Integers,
    neighborhoods: Integers,
    everyone: Integers,
    variation: CompiledVariation,
    settings: Settings,
) -> None:
    """Step 2: each subproblem makes a child, in random order. A child takes effect before the next one."""
    X, child, f, stream = subproblems.X, run.x, run.f, run.stream
    for turn in range(len(order)):
        own = draw_next(stream, order, turn)

        # Select two parents, from the neighbourhood or from the whole population.
        pool = neighborhoods[own] if uniform(stream) < settings.neighbor_chance else everyone
        a = randint(stream, len(pool))
        b = randint_except(stream, len(pool), a)

        # Make a child, and evaluate it.
        make_child(child, variation, X[own], X[pool[a]], X[pool[b]], run)
        if not evaluate_point(run, child, f):
            return
        violation = last_violation(run)

        # Update the ideal point, and replace the solutions that the child improves on.
        update_ideal(subproblems, f, 0.0 if settings.ideal_from_all else violation)
        replace_worse(subproblems, pool, child, f, violation, settings.replacements, stream)
