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

ENTRANTS = 10  # of a tournament
STALLED = 0.001  # the relative gain under which a subproblem's utility fades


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
    neighbor_chance: of mating within the neighbourhood.
    replacements: the most that one child may make; null means a hundredth of the population, and at least 2.
    period: the rounds between two updates of the utilities. A round serves a fifth of the subproblems.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    """
    vectors = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(vectors, neighbors or max(len(vectors) // 10, 3))
    limit, corners = replacements or max(len(vectors) // 100, 2), vectors.argmax(axis=0)
    settings = neighborhoods, float(neighbor_chance), limit, False, variation.settings(run)
    subproblems = decompose(run.evaluate(run.sample(len(vectors))), in_form(vectors, tchebycheff))
    current = subproblems.population()
    earlier, utilities = current.copy(), np.ones(len(vectors))
    served = max(len(vectors) // 5, len(corners) + 1)
    rounds = max(round(len(vectors) / served), 1)  # which cost as much as another algorithm's generation
    for done in count():
        if done % rounds == 0:
            yield current
        if done and done % period == 0:
            update_utilities(utilities, subproblems, earlier.points)
            earlier = current.copy()
        turns = most_useful(utilities, corners, served, run.stream)
        run.steady_state(moead_generation, subproblems, turns, *settings, run.lower, run.upper, run.stream)


@kernel
def most_useful(utilities: Vector, corners: Integers, size: int, stream: Stream) -> Integers:
    """The subproblems of the single objectives, and then winners of tournaments on utility, each once."""
    order = np.arange(len(utilities))
    for place in range(min(size, len(order))):
        winner = place
        if place < len(corners):
            while order[winner] != corners[place]:
                winner += 1
        for entrant in range(0 if place < len(corners) else ENTRANTS):
            rival = place + randint(stream, len(order) - place)
            if entrant == 0 or utilities[order[rival]] > utilities[order[winner]]:
                winner = rival
        order[place], order[winner] = order[winner], order[place]
    return order[:size]


@inner
def update_utilities(utilities: Vector, subproblems: Subproblems, earlier: Points) -> None:
    """By each subproblem's relative gain on its earlier point, both seen from today's ideal point."""
    for index in range(len(utilities)):
        then = cost_of(subproblems, index, earlier, index)
        gain = max(then - subproblems.costs[index], 0.0) / then if then > 0 else 0.0
        utilities[index] = 1.0 if gain > STALLED else (0.95 + 0.05 * gain / STALLED) * utilities[index]
