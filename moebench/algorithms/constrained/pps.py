"""Push and pull search, in MOEA/D."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import draw_next, inner, randint, randint_except, uniform
from moebench.operators import (
    DE,
    CompiledRun,
    CompiledVariation,
    Subproblems,
    Variation,
    best_by_rank_and_crowding,
    compile_variation,
    decompose,
    evaluate_point,
    last_violation,
    make_child,
    nearest_neighbors,
    nondominated,
    replace_worse,
    update_ideal,
    weight_vectors,
    with_epsilon,
)
from moebench.typing import Count, Integers, LatticeSize, Matrix, NonNegative, Probability, Vector

WINDOW = 20  # the paper's l, in generations
ANY = 1e299  # the ε of the push stage: a violation that only a failed point exceeds


@algorithm(
    "PPS",
    "Fan et al., 2019",
    citation="fan2019pps",
    constraints="own_method",
    if_null={"neighbors": "a tenth of the population, and at least 3"},
    usual_ranges={"neighbors": (5, 50), "neighbor_chance": (0.5, 1), "replacements": (1, 10)},
)
def pps(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    replacements: Count = 2,
    variation: Variation = DE(at_bound="stop"),  # as in the code of its co-author Wenji Li
    switch: NonNegative = 0.001,
    deadline: Probability = 0.8,
    feasible_share: Probability = 0.95,
    decay: Probability = 0.1,
) -> Iterator[Population]:
    """PPS (Fan, Li, Cai, Li, Wei, Zhang, Deb and Goodman, 2019).

    It pushes towards the front with no regard to the constraints. Then it pulls back, by tolerating an ever
    smaller violation ε. Its result is an archive of the feasible points that the population has held.

    neighbors: null means a tenth of the population, and at least 3.
    neighbor_chance: the probability of mating within the neighbourhood.
    replacements: the most members that one child may replace.
    switch: the rate of change of the ideal and nadir points under which the push ends. PlatEMO has 0.1.
    deadline: the share of the budget from which ε is 0, even if the push has not ended: the paper's Tc.
    feasible_share: α. With less of the population feasible, ε shrinks by the share `decay`, which is τ.
    """
    vectors = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(vectors, neighbors or max(len(vectors) // 10, 3))
    operator = compile_variation(variation, run)
    initial = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(initial, vectors, divide=True, smallest_weight=1e-4)
    current = subproblems.population()  # shares its arrays with `subproblems`, so it stays up to date
    update_ideal(subproblems, current.F.min(axis=0), 0.0)  # in the push stage, infeasible points count too
    archive = current[:0]
    extremes = deque[Matrix](maxlen=WINDOW + 1)  # the ideal and nadir points of the latest generations
    epsilon = ANY
    first_epsilon = ANY
    while True:
        archive = best_by_rank_and_crowding(nondominated(archive + current), len(vectors))
        yield archive

        # Switch from push to pull when the ideal and nadir points have almost stopped moving.
        extremes.append(np.array([current.F.min(axis=0), current.F.max(axis=0)]))
        is_pushing = epsilon == ANY
        if is_pushing and len(extremes) > WINDOW and rate_of_change(extremes[0], extremes[-1]) <= switch:
            first_epsilon = largest(current.violation)
            epsilon = first_epsilon

        # Reduce ε (equation 8).
        if run.progress >= deadline:
            epsilon = 0.0
        elif epsilon < ANY:
            if np.mean(current.violation == 0) >= feasible_share:
                epsilon = first_epsilon * (1 - run.progress / deadline) ** 2
            else:
                epsilon = (1 - decay) * epsilon

        # Run a generation of MOEA/D, in which a violation up to ε counts as none.
        subproblems = with_epsilon(subproblems, epsilon)
        order, everyone = np.arange(len(vectors)), np.arange(len(vectors))  # the generation shuffles both
        run.steady_state(
            generation, subproblems, order, neighborhoods, everyone, operator, neighbor_chance, replacements
        )


@inner
def generation(
    run: CompiledRun,
    subproblems: Subproblems,
    order: Integers,
    neighborhoods: Integers,
    everyone: Integers,
    variation: CompiledVariation,
    neighbor_chance: float,
    replacements: int,
) -> None:
    """Each subproblem makes a child, in random order, as in MOEA/D."""
    X, child, f, stream = subproblems.X, run.x, run.f, run.stream
    for turn in range(len(order)):
        own = draw_next(stream, order, turn)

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
        update_ideal(subproblems, f, 0.0)  # an infeasible child counts too
        replace_worse(subproblems, pool, child, f, violation, replacements, stream)


def rate_of_change(then: Matrix, now: Matrix) -> float:
    """The largest relative change in the ideal and the nadir point (equations 4 to 6)."""
    return float((np.abs(now - then) / np.maximum(np.abs(then), 1e-6)).max())


def largest(violations: Vector) -> float:
    """Return the largest violation among the points whose evaluation did not fail."""
    return float(violations.max(initial=0, where=violations < ANY))
