"""The large-scale multi-objective optimisation framework. It follows its authors' code in PlatEMO."""

import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

import moocore
import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import (
    DE,
    Variation,
    best_by_rank_and_crowding,
    crowded_tournament,
    make_offspring,
    random_others,
    thin_by_crowding,
    unit_vectors,
)
from moebench.typing import Count, Matrix, Probability, Size, Vector

# The differential evolution of the weights: the range of its F, its CR, and the share of the whole budget
# that its generations take in one round.
SCALES = (0.2, 0.8)
CROSSOVER_RATE = 0.2
ROUND_SHARE = 0.05
# On more objectives the hypervolume is estimated: on 15, the exact one of 20 points takes over a second.
MOST_EXACT = 7
RAYS = 500

Cost: TypeAlias = tuple[float, float]  # the least violation, and then the negative hypervolume
Reformulation: TypeAlias = Callable[[Vector], tuple[Population, Cost]]


@algorithm(
    "LSMOF",
    "He et al., 2019",
    citation="he2019lsmof",
    constraints="added",
    usual_ranges={"references": (2, 20), "weight_population": (10, 50), "first_stage": (0.2, 0.8)},
)
def lsmof(
    run: Run,
    *,
    population: Size = 100,
    references: Count = 10,
    weight_population: Size = 30,
    first_stage: Probability = 0.6,
    variation: Variation = DE(at_bound="stop"),
) -> Iterator[Population]:
    """LSMOF with NSGA-II (He, Li, Tian, Zhang, Cheng, Jin and Yao, 2019).

    The first stage searches along a few lines, which run from two corners of the bounds through the best
    members. NSGA-II then spreads the population. A permutation has no such lines, and gets only NSGA-II.

    references: r, the number of members that the lines run through, or the whole population if that is less.
        A vector of weights stands for 2 r points, and costs as many evaluations.
    weight_population: the number of vectors of weights that differential evolution holds.
    first_stage: the share of the budget for the first stage.
    variation: the variation of NSGA-II in the second stage.
    """
    parents = best_by_rank_and_crowding(run.evaluate(run.sample(population)), population)
    yield parents

    references = min(references, population)
    budget = run.budget.evaluations or (run.budget.generations or 1) * population
    generations = math.ceil(ROUND_SHARE * budget / (2 * references * weight_population))
    while run.progress < first_stage and not run.problem.is_permutation:
        reformulation = reformulate(parents, references, run)
        search = evolve_weights(reformulation, (weight_population, 2 * references), generations, run.rng)
        before, archive = parents, parents[:0]
        for offspring in in_batches(search, population):
            archive = thin_by_crowding(archive + offspring, population)
            parents = best_by_rank_and_crowding(before + archive, population)
            yield parents
            if run.progress >= first_stage:
                break

    while True:
        offspring = run.evaluate(make_offspring(parents, crowded_tournament(parents, run), variation, run))
        parents = best_by_rank_and_crowding(parents + offspring, population)
        yield parents


def reformulate(parents: Population, references: int, run: Run) -> Reformulation:
    """Return the problem in the weights: a function from a weight for each line to those points and a cost.

    The cost is the negative hypervolume of the feasible points, up to 1.1 times the parents' worst values.
    """
    corners, steps = lines_through(best_by_rank_and_crowding(parents, references).X, run.lower, run.upper)
    origin = np.minimum(parents.F.min(axis=0), 0)  # so that the factor moves a negative value outwards too
    spans = parents.F.max(axis=0) - origin
    spans[spans == 0] = 1.0
    hypervolume = measure_of_volume(np.full(len(spans), 1.1), run.rng)

    def evaluate(weights: Vector) -> tuple[Population, Cost]:
        X = corners + weights[:, np.newaxis] * steps
        points = run.evaluate(np.minimum(np.maximum(X, run.lower), run.upper))
        violation = points.violation
        feasible = (points.F[violation <= 0] - origin) / spans
        volume = hypervolume(feasible) if len(feasible) else 0.0
        return points, (violation.min(), -volume)

    return evaluate


def measure_of_volume(reference_point: Vector, rng: np.random.Generator) -> Callable[[Matrix], float]:
    """Return a function that gives the hypervolume of some points, or on many objectives an estimate.

    The estimate takes the length of the dominated region along random rays from the reference point. The rays
    are the same for all sets of points, so that two sets compare fairly.
    """
    objectives = len(reference_point)
    if objectives <= MOST_EXACT:
        return lambda F: moocore.hypervolume(F, reference_point)
    inverse_rays = 1 / unit_vectors(np.abs(rng.normal(size=(RAYS, objectives)))).T.copy()
    orthant_of_ball = (math.pi / 4) ** (objectives / 2) / math.gamma(objectives / 2 + 1)

    def estimate(F: Matrix) -> float:
        gaps = np.maximum(reference_point - F, 0)
        lengths = (gaps[:, :, np.newaxis] * inverse_rays).min(axis=1).max(axis=0)
        return orthant_of_ball * np.mean(lengths**objectives)

    return estimate


def lines_through(X: Matrix, lower: Vector, upper: Vector) -> tuple[Matrix, Matrix]:
    """Return where the lines start, and the steps along them that a weight of 1 stands for.

    Each point has a line from the lower corner and one from the upper. A step is half as long as the
    diagonal, with each variable measured in its own range. A point in the corner itself gets the diagonal.
    """
    corners = np.repeat([lower, upper], len(X), axis=0)
    directions = np.vstack([X, X]) - corners
    at_corner = ~directions.any(axis=1)
    directions[at_corner] = (corners[::-1] - corners)[at_corner]
    is_free = upper > lower
    if not is_free.any():
        return corners, directions
    lengths = np.linalg.norm(directions[:, is_free] / (upper - lower)[is_free], axis=1, keepdims=True)
    return corners, directions * (0.5 * math.sqrt(is_free.sum()) / np.maximum(lengths, 1e-150))


def evolve_weights(
    reformulation: Reformulation, shape: tuple[int, int], generations: int, rng: np.random.Generator
) -> Iterator[Population]:
    """Minimise the cost by DE/rand/1/bin from random weights, and yield the points of each vector it tries.

    Each weight has an F of its own, and a better trial replaces its parent at once.
    """
    size, lines = shape
    weights = rng.random(shape)
    costs = []
    for vector in weights:
        points, cost = reformulation(vector)
        costs.append(cost)
        yield points
    for _ in range(generations):
        base, plus, minus = random_others(size, rng, 3)
        scales = rng.uniform(*SCALES, shape)
        is_crossed = rng.random(shape) < CROSSOVER_RATE
        is_crossed[np.arange(size), rng.integers(lines, size=size)] = True
        for row in range(size):
            mutant = weights[base[row]] + scales[row] * (weights[plus[row]] - weights[minus[row]])
            trial = np.where(is_crossed[row], np.minimum(np.maximum(mutant, 0), 1), weights[row])
            points, cost = reformulation(trial)
            if cost < costs[row]:
                weights[row], costs[row] = trial, cost
            yield points


def in_batches(search: Iterator[Population], size: int) -> Iterator[Population]:
    """Join the points into batches of `size` or just over, so that a generation costs what NSGA-II's does."""
    for batch in search:
        while len(batch) < size and (points := next(search, None)) is not None:
            batch = batch + points
        yield batch
