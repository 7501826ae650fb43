"""MOEA/D with dynamic resource allocation: the subproblems that still improve get most of the children."""

from collections.abc import Iterator
from itertools import count
from typing import Literal

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import draw_next, inner, kernel, randint, randint_except, uniform
from moebench.operators import (
    DE,
    CompiledRun,
    CompiledVariation,
    Points,
    Subproblems,
    Variation,
    compile_variation,
    decompose,
    evaluate_point,
    last_violation,
    make_child,
    nearest_neighbors,
    replace_worse,
    subproblem_cost,
    update_ideal,
    violation_at,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, Probability, Stream, Vector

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
    usual_ranges={"neighbors": (5, 50), "neighbor_chance": (0.5, 1), "replacements": (1, 10)},
)
def moead_dra(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    replacements: Count | None = None,
    period: Count = 50,
    variation: Variation = DE(),
    tchebycheff: Literal["multiply", "divide"] = "multiply",
) -> Iterator[Population]:
    """MOEA/D-DRA (Zhang, Liu and Li, 2009).

    neighbors: null means a tenth of the population, and at least 3.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace; null means a hundredth of the population, and
        at least 2.
    period: the rounds between two updates of the utilities. A round serves a fifth of the subproblems.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    """
    # Initialisation: the weight vectors, their neighbourhoods, the first population and the utilities.
    vectors = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(vectors, neighbors or max(len(vectors) // 10, 3))
    replacements = replacements or max(len(vectors) // 100, 2)
    operator = compile_variation(variation, run)
    initial = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(initial, vectors, divide=tchebycheff == "divide")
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
        everyone = np.arange(len(vectors))  # the round shuffles it
        run.steady_state(
            one_round, subproblems, selected, neighborhoods, everyone, operator, neighbor_chance, replacements
        )


@inner
def one_round(
    run: CompiledRun,
    subproblems: Subproblems,
    selected: Integers,
    neighborhoods: Integers,
    everyone: Integers,
    variation: CompiledVariation,
    neighbor_chance: float,
    replacements: int,
) -> None:
    """Each selected subproblem makes a child, in random order."""
    X, child, f, stream = subproblems.X, run.x, run.f, run.stream
    for turn in range(len(selected)):
        own = draw_next(stream, selected, turn)

        # Select two parents, from the neighbourhood or from the whole population.
        pool = neighborhoods[own] if uniform(stream) < neighbor_chance else everyone
        a = randint(stream, len(pool))
        b = randint_except(stream, len(pool), a)

        # Make a child, and evaluate it.
        make_child(child, variation, X[own], X[pool[a]], X[pool[b]], run)
        if not evaluate_point(run, child, f):
            return
        violation = last_violation(run)

        # Update the ideal point, and replace the solutions that the child improves on.
        update_ideal(subproblems, f, violation)
        replace_worse(subproblems, pool, child, f, violation, replacements, stream)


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
        old_cost = subproblem_cost(subproblems, index, earlier.F[index], violation_at(earlier.CV, index))
        gain = max(old_cost - subproblems.costs[index], 0.0) / old_cost if old_cost > 0 else 0.0
        utilities[index] = 1.0 if gain > STALLED else (0.95 + 0.05 * gain / STALLED) * utilities[index]
