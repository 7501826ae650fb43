"""MOEA/D with dynamic resource allocation: the subproblems that still improve get most of the children."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Vector
from moebench.core.parameters import Count, Probability
from moebench.core.population import Points, Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint
from moebench.operators.decomposition import Subproblems, TchebycheffForm, cost_of, decompose, in_form
from moebench.operators.moead_step import moead_generation
from moebench.operators.variation import DE_DEFAULT, Variation
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors

ENTRANTS = 10  # the size of a tournament
STALLED = 0.001  # the relative improvement below which a subproblem's utility decays


@algorithm(
    "MOEA/D-DRA",
    "Zhang et al., 2009",
    citation="zhang2009moeaddra",
    if_null={
        "neighbors": "a tenth of the population, and at least 3",
        "replacements": "a hundredth of the population, and at least 2",
    },
)
def moead_dra(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    replacements: Count | None = None,
    period: Count = 50,
    variation: Variation = DE_DEFAULT,
    tchebycheff: TchebycheffForm = "multiply",
) -> Iterator[Population]:
    """MOEA/D-DRA (Zhang, Liu and Li, 2009).

    neighbors: null means a tenth of the population, and at least 3.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most that one child may make; null means a hundredth of the population, and at least 2.
    period: the rounds between two updates of the utilities. A round serves a fifth of the subproblems.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    """
    # Initialisation: the weight vectors, their neighbourhoods, the first population and the utilities.
    vectors = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(vectors, neighbors or max(len(vectors) // 10, 3))
    replacements = replacements or max(len(vectors) // 100, 2)
    variation_settings = variation.settings(run)
    initial = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(initial, in_form(vectors, tchebycheff))
    current = subproblems.population()  # shares its arrays with `subproblems`, so it stays up to date
    earlier = current.copy()
    utilities = np.ones(len(vectors))

    corners = vectors.argmax(axis=0)  # the subproblems of the single objectives
    children_per_round = max(len(vectors) // 5, len(corners) + 1)
    # This many rounds cost about as many evaluations as a generation of another algorithm.
    rounds_per_generation = max(round(len(vectors) / children_per_round), 1)
    for rounds_done in count():
        if rounds_done % rounds_per_generation == 0:
            yield current
        if rounds_done > 0 and rounds_done % period == 0:
            update_utilities(utilities, subproblems, earlier.points)
            earlier = current.copy()
        selected = most_useful(utilities, corners, children_per_round, run.stream)
        # For each selected subproblem: select parents, make and evaluate a child, update the ideal point,
        # and replace the solutions that the child improves on.
        run.steady_state(
            moead_generation,
            subproblems,
            selected,
            neighborhoods,
            float(neighbor_chance),
            replacements,
            False,  # only feasible points move the ideal point
            variation_settings,
            run.lower,
            run.upper,
            run.stream,
        )


@kernel
def most_useful(utilities: Vector, corners: Integers, size: int, stream: Stream) -> Integers:
    """Select `size` different subproblems: the `corners`, then winners of tournaments on utility."""
    order = np.arange(len(utilities))
    for place in range(min(size, len(order))):
        winner = place
        if place < len(corners):
            while order[winner] != corners[place]:
                winner += 1
        else:
            for entrant in range(ENTRANTS):
                rival = place + randint(stream, len(order) - place)
                if entrant == 0 or utilities[order[rival]] > utilities[order[winner]]:
                    winner = rival
        order[place], order[winner] = order[winner], order[place]
    return order[:size]


@inner
def update_utilities(utilities: Vector, subproblems: Subproblems, earlier: Points) -> None:
    """Update each subproblem's utility from the relative improvement on its `earlier` point.

    The costs of both points are measured from the current ideal point.
    """
    for index in range(len(utilities)):
        old_cost = cost_of(subproblems, index, earlier, index)
        gain = max(old_cost - subproblems.costs[index], 0.0) / old_cost if old_cost > 0 else 0.0
        utilities[index] = 1.0 if gain > STALLED else (0.95 + 0.05 * gain / STALLED) * utilities[index]
