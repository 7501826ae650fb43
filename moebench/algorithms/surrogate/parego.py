"""Efficient global optimisation for several objectives. The equation cited is the paper's."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.designs import evaluate_new, first_sample, new_rows
from moebench.algorithms.shared.models import Feasibility, succeeded
from moebench.operators import (
    SBX,
    Kriging,
    Variation,
    binary_tournament,
    latin_hypercube,
    log_expected_improvement,
    make_offspring,
    nondominated,
    normalize,
    polynomial_mutation,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, Matrix, NonNegative, Size, Vector

SEARCH_POPULATION = 100  # the population of the search on the model


@algorithm(
    "ParEGO",
    "Knowles, 2006",
    citation="knowles2006parego",
    constraints="modelled",
    first_generation=("samples",),
    if_null={"training_size": "11 × variables + 24"},
    usual_ranges={"rho": (0, 0.5), "model_generations": (10, 200)},
)
def parego(
    run: Run,
    *,
    population: LatticeSize = 100,
    samples: Size | None = None,
    batch: Count = 1,
    model_generations: Count = 100,
    rho: NonNegative = 0.05,
    training_size: Size | None = None,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """ParEGO (Knowles, 2006).

    Each step draws a weight vector, which turns the objectives into one cost. It fits a model to that cost,
    and evaluates the design with the greatest expected improvement. The result is the non-dominated part of
    all evaluated points.

    population: the number of weight vectors, as in PlatEMO. The paper has 11 or 15.
    samples: the size of the first sample; null means 11 × variables − 1.
    batch: the weight vectors that a step draws. The paper has one; with more, cores can share their points.
    model_generations: the generations of each search on the model, of 100 points each.
    rho: ρ, the weight of the sum in the augmented Tchebycheff function.
    training_size: the most points that a model is fitted to; null means 11 × variables + 24.
    """
    weights = weight_vectors(population, run.problem.objectives)
    size = training_size or 11 * run.problem.variables + 24
    evaluated = first_sample(run, samples, batch)
    feasibility = Feasibility(run)
    theta = None
    while True:
        yield nondominated(evaluated)
        chosen = evaluated.X[:0]
        for weight in weights[run.rng.permutation(len(weights))[:batch]]:
            costs = augmented_tchebycheff(evaluated, weight, rho)
            rows = select_training(evaluated, costs, size, run.rng)
            training = evaluated[rows]
            training["cost"] = costs[rows]
            known = succeeded(training)
            model = Kriging(known.X, known["cost"], run, theta)
            theta = model.theta
            feasibility.fit(training)
            acquisition = partial(log_improvement, model, feasibility, training[0])
            found = maximize(acquisition, training.X, model_generations, variation, run)
            chosen = np.vstack([chosen, found[new_rows(found, np.vstack([evaluated.X, chosen]), run)[:1]]])
        new = evaluate_new(chosen, evaluated, batch, run)
        if not len(new):
            return
        evaluated += new


def augmented_tchebycheff(points: Population, weight: Vector, rho: float) -> Vector:
    """Equation 2, with each objective scaled by the range of its values so far."""
    F = succeeded(points).F
    low, high = F.min(axis=0), F.max(axis=0)
    terms = weight * normalize(points.F.clip(low, high), low, high)
    costs: Vector = terms.max(axis=1) + rho * terms.sum(axis=1)
    return costs


def select_training(points: Population, costs: Vector, size: int, rng: np.random.Generator) -> Integers:
    """Return `size` rows: the best half by the feasibility rule, best first, and then others at random."""
    order = np.lexsort([costs, points.violation])
    return np.concatenate([order[: size // 2], rng.permutation(order[size // 2 :])])[:size]


def log_improvement(model: Kriging, feasibility: Feasibility, best: Population, X: Matrix) -> Vector:
    """Return the logarithm of the expected improvement times the probability of feasibility.

    Until a point is feasible, only that probability counts.
    """
    if best.violation[0] > 0:
        return feasibility.log_probability(X)
    improvement = log_expected_improvement(*model.predict(X), best["cost"][0])
    return improvement + feasibility.log_probability(X)


def maximize(
    acquisition: Callable[[Matrix], Vector], known: Matrix, generations: int, variation: Variation, run: Run
) -> Matrix:
    """Search by an elitist genetic algorithm, and return its last population, best first.

    As in the paper, a quarter start as mutants of the best known points, and the others as a Latin hypercube.
    The paper's search has as many points, but is steady-state, with 20 members and operators of its own. Ours
    is generational, so that the model predicts many points in one call.
    """
    mutants = polynomial_mutation(known[: SEARCH_POPULATION // 4], run)
    X = run.as_designs(np.vstack([mutants, latin_hypercube(SEARCH_POPULATION - len(mutants), run)]))
    pool = Population(X, -acquisition(X)[:, np.newaxis])
    for _ in range(generations - 1):
        parents = pool[pool.F[:, 0].argsort(kind="stable")[:SEARCH_POPULATION]]
        X = run.as_designs(
            make_offspring(parents, binary_tournament(SEARCH_POPULATION, run.rng), variation, run)
        )
        pool = parents + Population(X, -acquisition(X)[:, np.newaxis])
    return pool.X[pool.F[:, 0].argsort(kind="stable")]
