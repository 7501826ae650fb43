"""Kriging-assisted RVEA. The algorithms cited are the paper's."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.decomposition.rvea import adapted
from moebench.algorithms.shared.clustering import best_of_each_cluster, k_means
from moebench.algorithms.shared.designs import evaluate_new, first_sample, new_rows, sample_size
from moebench.algorithms.shared.models import Feasibility, fit_each, means, means_and_deviations, succeeded
from moebench.operators import (
    SBX,
    Kriging,
    Variation,
    associate,
    make_offspring,
    neighbor_distances,
    nondominated,
    random_selection,
    select_by_angle_penalty,
    truncate_by_distance,
    unit_vectors,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, Matrix, NonNegative, Probability, Size, Vector

ADAPTATIONS = 10  # how often the reference vectors adapt in a search on the models; this is RVEA's fr of 0.1


@algorithm(
    "K-RVEA",
    "Chugh et al., 2018",
    citation="chugh2018krvea",
    constraints="modelled",
    first_generation=("samples",),
    usual_ranges={"alpha": (0.5, 9), "model_generations": (5, 50)},
)
def krvea(
    run: Run,
    *,
    population: LatticeSize = 100,
    samples: Size | None = None,
    batch: Count = 5,
    model_generations: Count = 20,
    alpha: NonNegative = 2.0,
    delta: Probability = 0.05,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """K-RVEA (Chugh, Jin, Miettinen, Hakanen and Sindhya, 2018).

    RVEA runs on a model of each objective. A few of its members are then evaluated: the best ones, or the
    most uncertain ones if it is losing diversity. The result is the non-dominated part of all evaluated
    points.

    population: the number of reference vectors.
    samples: the size of the first sample, and of the training set; null means 11 × variables − 1.
    batch: u, the most points that are evaluated between two updates of the models.
    model_generations: wmax, the generations of each search on the models.
    alpha: α; the penalty on a point's angle grows as (t/T) ^ α within each search.
    delta: δ, as a share of the vectors. If so many more are empty than at the last update, diversity is
        needed.
    """
    fixed_vectors = unit_vectors(weight_vectors(population, run.problem.objectives))
    vectors = fixed_vectors
    evaluated = training = first_sample(run, samples, batch)
    models: list[Kriging] = []
    feasibility = Feasibility(run)
    empty_before = len(vectors)
    while True:
        yield nondominated(evaluated)
        training = succeeded(training)
        models = fit_each(training.X, training.F, run, models)
        feasibility.fit(evaluated)
        predict = partial(feasibility.predict, objectives=partial(means, models))

        parents = predict(training.X)
        for generation in range(1, model_generations + 1):  # Algorithm 1
            mating_pool = random_selection(len(parents), run.rng, len(vectors))
            pool = parents + predict(make_offspring(parents, mating_pool, variation, run))
            penalty = run.problem.objectives * (generation / model_generations) ** alpha
            parents = pool[select_by_angle_penalty(pool, vectors, penalty)]
            if generation % math.ceil(model_generations / ADAPTATIONS) == 0:
                vectors = adapted(fixed_vectors, parents)

        empty = len(vectors) - len(np.unique(nearest_vectors(parents.F, fixed_vectors)))
        needs_diversity = empty - empty_before > delta * len(vectors)
        empty_before = empty
        costs = (
            -uncertainty(models, parents.X)
            if needs_diversity
            else angle_penalized_distances(parents.F, vectors)
        )
        new = evaluate_new(choose(parents, costs, vectors, batch, evaluated, run), evaluated, batch, run)
        if not len(new):
            return
        evaluated += new
        training = thin(training, sample_size(samples, run.problem) - len(new), new, vectors, run) + new


def nearest_vectors(F: Matrix, vectors: Matrix) -> Integers:
    """Assign each point to the vector at the smallest angle, seen from the points' own ideal point."""
    nearest, _ = associate(F - F.min(axis=0), vectors)
    return nearest


def uncertainty(models: list[Kriging], X: Matrix) -> Vector:
    """Return the standard deviation of the predictions, averaged over the objectives."""
    _, deviations = means_and_deviations(models, X)
    average: Vector = deviations.mean(axis=1)
    return average


def angle_penalized_distances(F: Matrix, vectors: Matrix) -> Vector:
    """Return RVEA's criterion, with the penalty that it has at the end of a search."""
    translated = F - F.min(axis=0)
    nearest, across = associate(translated, vectors)
    angles = np.arctan2(np.sqrt(across), (translated * vectors[nearest]).sum(axis=1))
    gaps = 2 * np.arcsin(neighbor_distances(vectors, 1)[:, 0] / 2)
    penalties = F.shape[1] * angles / np.maximum(gaps[nearest], 1e-64)
    distances: Vector = (1 + penalties) * np.hypot.reduce(translated, axis=1)
    return distances


def choose(
    members: Population, costs: Vector, vectors: Matrix, batch: int, evaluated: Population, run: Run
) -> Matrix:
    """Algorithm 3: cluster the members' vectors, and return the design with the least cost in each cluster.

    Only new designs take part, and of those only the ones with the least predicted violation.
    """
    rows = new_rows(members.X, evaluated.X, run)
    if not len(rows):
        return members.X[rows]
    violations = members.violation[rows]
    rows = rows[violations <= np.sort(violations)[:batch][-1] if violations.min() > 0 else violations == 0]
    active, places = np.unique(nearest_vectors(members.F, vectors)[rows], return_inverse=True)
    labels = k_means(vectors[active], min(batch, len(active)), run.stream)[places]
    return members.X[rows[best_of_each_cluster(labels, costs[rows])]]


def thin(training: Population, size: int, new: Population, vectors: Matrix, run: Run) -> Population:
    """Algorithm 4: keep `size` of the older training points, spread over the vectors that no new point has.

    There are often too few such vectors. Its authors' code then clusters the points themselves, nearly one to
    a cluster. We remove one of the nearest two points at a time, which has the same aim.
    """
    if len(training) <= size or size < 1:
        return training[: max(size, 0)]
    free = np.delete(vectors, nearest_vectors(new.F, vectors), axis=0)
    if len(free) >= size:
        active, places = np.unique(nearest_vectors(training.F, free), return_inverse=True)
        if len(active) >= size:
            labels = k_means(free[active], size, run.stream)[places]
            return training[best_of_each_cluster(labels, run.rng.random(len(training)))]
    return training[truncate_by_distance(training.F, size)]
