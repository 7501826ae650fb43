"""The Kriging-assisted two-archive algorithm. The sections and algorithms cited are the paper's."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le
from scipy.spatial.distance import cdist

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.indicator.two_arch2 import (
    KAPPA,
    most_different,
    reproduce,
    split_variation,
    update_diversity_archive,
)
from moebench.algorithms.shared.designs import evaluate_new, first_sample, new_rows
from moebench.algorithms.shared.models import Feasibility, succeeded
from moebench.jit import argmin, as_columns, exp, kernel
from moebench.operators import (
    SBX,
    Kriging,
    Variation,
    nondominated,
    normalize,
    select_feasible_first,
)
from moebench.typing import Count, Integers, Matrix, Probability, Size, Vector

SIGNIFICANT = 1.96  # the normal deviate of a two-sided test at the level 0.05


@algorithm(
    "KTA2",
    "Song et al., 2021",
    citation="song2021kta2",
    constraints="modelled",
    first_generation=("samples",),
    usual_ranges={"tau": (0.6, 1), "model_generations": (5, 30)},
)
def kta2(
    run: Run,
    *,
    population: Size = 100,
    samples: Size | None = 100,
    batch: Count = 5,
    model_generations: Count = 10,
    tau: Annotated[float, Ge(0.5), Le(1)] = 0.75,
    phi: Probability = 0.1,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """KTA2 (Song, Wang, He and Jin, 2021).

    Two_Arch2 runs on models of the objectives. A few of its members are then evaluated, for convergence, for
    diversity or for their uncertainty, whichever is needed. The result is the non-dominated part of all
    evaluated points.

    population: the size of each archive.
    samples: the size of the first sample; null means 11 × variables − 1.
    batch: η, the most points that are evaluated between two updates of the models.
    model_generations: the generations of each search on the models.
    tau: τ, the share of the points that an insensitive model is fitted to. With 1, it is plain Kriging.
    phi: φ, the share of the candidates that enter each tournament on uncertainty.
    """
    norm = 1 / run.problem.objectives
    operators = split_variation(variation)
    evaluated = first_sample(run, samples, batch)
    convergence = update_convergence_archive(evaluated, population)
    diversity = evaluated
    models = [InsensitiveModel(run, tau) for _ in range(run.problem.objectives)]
    feasibility = Feasibility(run)
    predict = partial(feasibility.predict, objectives=lambda X: np.column_stack([m.mean(X) for m in models]))
    while True:
        yield nondominated(evaluated)
        training = succeeded(evaluated)
        for model, values in zip(models, training.F.T, strict=True):
            model.fit(training.X, values)
        feasibility.fit(evaluated)

        # The paper calls these candidate archives CCA and CDA.
        converged, diverse = predict(convergence.X), predict(diversity.X)
        for _ in range(model_generations):
            X = reproduce(converged, diverse, population // 2, population, operators, run)
            pool = converged + diverse + predict(X)
            converged = update_convergence_archive(pool, population)
            diverse = update_diversity_archive(pool, population, norm)

        # Section III-B. Only the candidates that have not been evaluated can be chosen.
        fresh = diverse[new_rows(diverse.X, evaluated.X, run)]
        known = succeeded(diversity).F
        if is_nearer_to_ideal(converged.F, diverse.F) or not len(fresh):
            fresh = converged[new_rows(converged.X, evaluated.X, run)]
            X = update_convergence_archive(fresh, batch).X if len(fresh) else fresh.X  # Algorithm 1
        elif pure_diversity(diverse.F) < pure_diversity(known):
            uncertainty = np.mean([model.deviation(fresh.X) for model in models], axis=0)
            X = fresh.X[most_uncertain(uncertainty, batch, math.ceil(phi * len(diverse)), run.rng)]
        else:
            X = fresh.X[farthest_from(known, fresh.F, batch, norm)]

        new = evaluate_new(X, evaluated, batch, run)
        if not len(new):
            return
        evaluated += new
        convergence = update_convergence_archive(convergence + new, population)
        diversity = update_diversity_archive(diversity + new, population, norm)


def update_convergence_archive(pool: Population, size: int) -> Population:
    """Algorithm 1, among the feasible points. The least violating others fill any places that are left."""
    return pool[select_feasible_first(pool, size, lambda F: fittest(normalize(F), size))]


@kernel
def fittest(F: Matrix, size: int) -> Integers:
    """Remove the least fit point by the additive epsilon indicator, until `size` are left. Return those.

    As in its authors' code, each point scales the indicator by a c of its own. With IBEA's single c, the
    archive keeps to the edges of a concave front, and always seems to be the better converged one.
    """
    count = len(F)
    columns = as_columns(F, np.arange(count))
    # How far the row's point must move to dominate the column's.
    indicators = np.full((count, count), -np.inf)
    scales = np.full(count, 1e-100)
    for rival in range(count):
        row = indicators[rival]
        for objective in range(len(columns)):
            own = columns[objective, rival]
            for point in range(count):
                row[point] = np.fmax(row[point], own - columns[objective, point])
        for point in range(count):
            scales[point] = np.fmax(scales[point], abs(row[point]))
    fitness = np.zeros(count)
    for rival in range(count):
        for point in range(count):
            fitness[point] -= exp(-indicators[rival, point] / (KAPPA * scales[point]))
    for _ in range(count - size):
        worst = argmin(fitness)
        factor = -1 / (KAPPA * scales[worst])
        for point in range(count):
            fitness[point] += exp(indicators[worst, point] * factor)
        fitness[worst] = np.inf
    return np.flatnonzero(fitness < np.inf)


class InsensitiveModel:
    """Section III-A: a model of one objective, which extreme values elsewhere do not disturb.

    One Kriging model leaves out the highest values, and one the lowest. A third has all the points, and
    decides which of the two predicts at a design.
    """

    def __init__(self, run: Run, tau: float) -> None:
        self.run, self.tau = run, tau
        self.models: list[Kriging] = []
        self.threshold = 0.0

    def fit(self, X: Matrix, values: Vector) -> None:
        order = values.argsort(kind="stable")
        count = math.ceil(self.tau * len(values))
        lowest, highest = order[:count], order[-count:]
        thetas = [model.theta for model in self.models] if self.models else (None, None, None)
        self.models = [
            Kriging(X[rows], values[rows], self.run, theta)
            for rows, theta in zip((order, lowest, highest), thetas, strict=True)
        ]
        self.threshold = (values[lowest].mean() + values[highest].mean()) / 2

    def mean(self, X: Matrix) -> Vector:
        whole, low, high = self.models
        is_low, mean = whole.mean(X) <= self.threshold, np.empty(len(X))
        mean[is_low], mean[~is_low] = low.mean(X[is_low]), high.mean(X[~is_low])
        return mean

    def deviation(self, X: Matrix) -> Vector:
        whole, low, high = self.models
        return np.where(whole.mean(X) <= self.threshold, low.predict(X)[1], high.predict(X)[1])


def is_nearer_to_ideal(first: Matrix, second: Matrix) -> bool:
    """Whether a rank-sum test finds the first set nearer to the ideal point, by Manhattan distance."""
    distances = normalize(np.vstack([first, second])).sum(axis=1)
    m, n = len(first), len(second)
    lead = np.sign(distances[m:] - distances[:m, np.newaxis]).sum() / 2  # U, less its expectation
    return bool(lead > SIGNIFICANT * math.sqrt(m * n * (m + n + 1) / 12))


def pure_diversity(F: Matrix) -> float:
    """Equation 8, computed greedily: remove the most isolated point, add its distance, and repeat."""
    distances = cdist(F, F, "minkowski", p=0.1)
    np.fill_diagonal(distances, np.inf)
    remaining = np.ones(len(F), bool)
    total = 0.0
    for _ in range(len(F) - 1):
        nearest = np.where(remaining, distances.min(axis=1), -np.inf)
        isolated = nearest.argmax()
        total += nearest[isolated]
        remaining[isolated] = False
        distances[:, isolated] = np.inf
    return total


def farthest_from(known: Matrix, candidates: Matrix, count: int, norm: float) -> Integers:
    """Algorithm 2: each time, take the candidate that differs most from the known and the chosen points.

    The distance is Two_Arch2's, as in its authors' code. The paper names the Manhattan distance.
    """
    F = normalize(np.vstack([known, candidates]))
    size = min(len(known) + count, len(F))
    return most_different(F, np.arange(len(known)), size, norm)[len(known) :] - len(known)


def most_uncertain(uncertainty: Vector, count: int, entrants: int, rng: np.random.Generator) -> Integers:
    """Algorithm 3: return the winners of `count` tournaments. A winner enters no later one."""
    remaining = np.arange(len(uncertainty))
    winners = []
    for _ in range(min(count, len(remaining))):
        rivals = rng.permutation(remaining)[: max(entrants, 1)]
        winners.append(rivals[uncertainty[rivals].argmax()])
        remaining = remaining[remaining != winners[-1]]
    return np.array(winners)
