"""Push and pull search, in MOEA/D."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Matrix, Vector
from moebench.core.parameters import Count, NonNegative, Probability
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.operators.decomposition import decompose, in_form, tolerating
from moebench.operators.moead_step import moead_generation
from moebench.operators.nondominated_sorting import nondominated
from moebench.operators.selection import best_by_rank_and_crowding
from moebench.operators.variation import DE, Variation
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors

STOPPING_DE = DE(at_bound="stop")  # as in the code of its co-author Wenji Li
WINDOW = 20  # the paper's l, in generations
ANY = 1e299  # the ε of the push stage: a violation that only a failed point exceeds


@algorithm(
    "PPS",
    "Fan et al., 2019",
    citation="fan2019pps",
    constraints="own_method",
    if_null={"neighbors": "a tenth of the population, and at least 3"},
)
def pps(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    replacements: Count = 2,
    variation: Variation = STOPPING_DE,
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
    replacements: the most that one child may make.
    switch: the rate of change of the ideal and nadir points under which the push ends. PlatEMO has 0.1.
    deadline: the share of the budget from which ε is 0, even if the push has not ended: the paper's Tc.
    feasible_share: α. With less of the population feasible, ε shrinks by the share `decay`, which is τ.
    """
    vectors = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(vectors, neighbors or max(len(vectors) // 10, 3))
    variation_settings = variation.settings(run)
    initial = run.evaluate(run.sample(len(vectors)))
    subproblems = decompose(initial, in_form(vectors, "divide", 1e-4))
    current = subproblems.population()  # shares its arrays with `subproblems`, so it stays up to date
    np.copyto(subproblems.ideal, current.F.min(axis=0))  # in the push stage, infeasible points count too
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
        subproblems = tolerating(subproblems, epsilon)
        run.steady_state(
            moead_generation,
            subproblems,
            None,  # every subproblem makes a child
            neighborhoods,
            float(neighbor_chance),
            replacements,
            True,  # infeasible points move the ideal point too
            variation_settings,
            run.lower,
            run.upper,
            run.stream,
        )


def rate_of_change(then: Matrix, now: Matrix) -> float:
    """The largest relative change in the ideal and the nadir point (equations 4 to 6)."""
    return float((np.abs(now - then) / np.maximum(np.abs(then), 1e-6)).max())


def largest(violations: Vector) -> float:
    """Return the largest violation among the points whose evaluation did not fail."""
    return float(violations.max(initial=0, where=violations < ANY))
