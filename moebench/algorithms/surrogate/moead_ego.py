"""MOEA/D with Gaussian process models. The sections and equations cited are the paper's."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import ndtr

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.clustering import best_of_each_cluster, k_means
from moebench.algorithms.shared.designs import evaluate_new, first_sample, in_unit_cube, new_rows
from moebench.algorithms.shared.models import (
    HUGE,
    TINY,
    Feasibility,
    fit_each,
    means,
    means_and_deviations,
    succeeded,
)
from moebench.jit import kernel
from moebench.operators import (
    DE,
    Kriging,
    log_expected_improvement,
    nearest_neighbors,
    nondominated,
    weight_vectors,
)
from moebench.typing import Count, Integers, LatticeSize, Mask, Matrix, Size, Vector

NEIGHBORS, NEIGHBOR_PROBABILITY, REPLACEMENTS = 20, 0.9, 2  # T, δ and nr of MOEA/D-DE
SETTLED = 0.05  # ε: fuzzy clustering ends when no membership changes by this much


@algorithm(
    "MOEA/D-EGO",
    "Zhang et al., 2010",
    citation="zhang2010moeadego",
    constraints="modelled",
    first_generation=("samples",),
    usual_ranges={"model_generations": (10, 100), "cluster_size": (40, 160)},
)
def moead_ego(
    run: Run,
    *,
    population: LatticeSize = 300,
    samples: Size | None = None,
    batch: Count = 5,
    model_generations: Count = 50,
    cluster_size: Size = 80,
    cluster_step: Count = 20,
    normalize: bool = True,
    at_bound: Literal["stop", "redraw"] = "stop",
) -> Iterator[Population]:
    """MOEA/D-EGO (Zhang, Liu, Tsang and Virginas, 2010).

    Models of the objectives give each Tchebycheff subproblem an expected improvement. MOEA/D-DE maximises all
    of those at once, and a few of its members are evaluated. The result is the non-dominated part of all
    evaluated points.

    population: the number of subproblems.
    samples: the size of the first sample; null means 11 × variables − 1.
    batch: KE, the most points that are evaluated between two updates of the models.
    model_generations: the generations of each search on the models.
    cluster_size: L1, the most points that one model is fitted to.
    cluster_step: L2; each so many further points add a cluster.
    normalize: whether each objective is divided by its range on the front so far. The paper does not do that.
    at_bound: the bound handling of `DE` in the search on the models. The paper redraws, and PlatEMO stops.
    """
    weights = weight_vectors(population, run.problem.objectives)
    neighborhoods = nearest_neighbors(weights, NEIGHBORS)
    evaluated = first_sample(run, samples, batch)
    search = partial(maximize_all, generations=model_generations, variation=DE(at_bound=at_bound), run=run)
    models = LocalModels(run, cluster_size, cluster_step)
    feasibility = Feasibility(run)
    while True:
        yield nondominated(evaluated)
        training = succeeded(evaluated)
        front = nondominated(training)
        models.fit(training.X, training.F)
        feasibility.fit(evaluated)
        ideal = np.minimum(front.F.min(axis=0), predicted_ideal(models, front, search))
        factors = weights / scales(front.F - ideal, training.F) if normalize else weights
        best = None
        if front.violation[0] == 0:
            best = (factors[:, np.newaxis] * (front.F - ideal)).max(axis=2).min(axis=1)

        acquisition = partial(log_improvements, models, feasibility, Subproblems(factors, ideal, best))
        X, values = search(acquisition, neighborhoods, front.X)

        rows = new_rows(X, evaluated.X, run)  # section VI
        if len(rows):
            labels = k_means(weights[rows], min(batch, len(rows)), run.stream)
            rows = rows[best_of_each_cluster(labels, -values[rows])]
        new = evaluate_new(X[rows], evaluated, batch, run)
        if not len(new):
            return
        evaluated += new


class Subproblems(NamedTuple):
    """Tchebycheff functions, each of which is the greatest of factor · (objective − ideal)."""

    factors: Matrix
    ideal: Vector
    best: Vector | None  # the least value of each at a feasible point; None if there is no such point


def predicted_ideal(
    models: "LocalModels", front: Population, search: Callable[..., tuple[Matrix, Vector]]
) -> Vector:
    """Search the models for the least value of each objective.

    The paper speaks only of the least values found so far. With those no subproblem can gain by going beyond
    them, and the search stalls. PlatEMO searches the models too.
    """
    groups = np.arange(front.F.shape[1] * NEIGHBORS).reshape(-1, NEIGHBORS)

    def acquisition(X: Matrix, subproblems: Integers) -> Matrix:
        return -np.take_along_axis(models.mean(X), subproblems // NEIGHBORS, axis=1)

    _, values = search(acquisition, groups.repeat(NEIGHBORS, axis=0), front.X)
    ideal: Vector = -values[groups].max(axis=1)
    return ideal


def scales(front: Matrix, everything: Matrix) -> Vector:
    """Return how far the front reaches from the ideal point; or where that is nothing, the range of all."""
    reaches, ranges = front.max(axis=0), np.ptp(everything, axis=0)
    return np.maximum(np.where(reaches > 1e-6 * ranges, reaches, ranges), 1 / HUGE)


class LocalModels:
    """Section IV-A4: models of overlapping clusters of points. Those of the nearest cluster predict."""

    def __init__(self, run: Run, size: int, step: int) -> None:
        self.run, self.size, self.step = run, size, step
        self.centers = np.empty((0, len(run.lower)))
        self.clusters: list[list[Kriging]] = []

    def fit(self, X: Matrix, F: Matrix) -> None:
        count = 1 + math.ceil(max(len(X) - self.size, 0) / self.step)
        centers, memberships = fuzzy_c_means(in_unit_cube(X, self.run), count, self.run.rng)
        members = (-memberships).argsort(axis=1, kind="stable")[:, : self.size]
        earlier = (
            [self.clusters[each] for each in cdist(centers, self.centers).argmin(axis=1)]
            if self.clusters
            else [[]] * count
        )
        self.clusters = [
            fit_each(X[rows], F[rows], self.run, start) for rows, start in zip(members, earlier, strict=True)
        ]
        self.centers = centers

    def mean(self, X: Matrix) -> Matrix:
        mean = np.empty((len(X), self.run.problem.objectives))
        for models, rows in self.assign(X):
            mean[rows] = means(models, X[rows])
        return mean

    def predict(self, X: Matrix) -> tuple[Matrix, Matrix]:
        mean, deviation = np.empty((2, len(X), self.run.problem.objectives))
        for models, rows in self.assign(X):
            mean[rows], deviation[rows] = means_and_deviations(models, X[rows])
        return mean, deviation

    def assign(self, X: Matrix) -> list[tuple[list[Kriging], Mask]]:
        """Return the models of each cluster, with the rows of X that are nearest to it."""
        nearest = cdist(in_unit_cube(X, self.run), self.centers).argmin(axis=1)
        return [(self.clusters[cluster], nearest == cluster) for cluster in np.unique(nearest)]


def fuzzy_c_means(points: Matrix, count: int, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
    """Appendix A, with α = 2. Return the centres, and for each a row of the points' memberships."""
    memberships = rng.dirichlet(np.ones(count), len(points)).T
    for _ in range(100):
        shares = memberships**2 + TINY
        centers = shares @ points / shares.sum(axis=1, keepdims=True)
        closeness = 1 / (cdist(centers, points, "sqeuclidean") + 1e-30)
        before, memberships = memberships, closeness / closeness.sum(axis=0)
        if np.abs(memberships - before).max() < SETTLED:
            break
    return centers, memberships


def log_improvements(
    models: LocalModels, feasibility: Feasibility, subproblems: Subproblems, X: Matrix, pools: Integers
) -> Matrix:
    """Section IV-C: the logarithm of each design's expected improvement, on each subproblem of its pool.

    The improvement is multiplied by the probability of feasibility. Until a point is feasible, only that
    counts.
    """
    feasible = feasibility.log_probability(X)[:, np.newaxis]
    if subproblems.best is None:
        return feasible + np.zeros(pools.shape)
    mean, deviation = models.predict(X)
    factors = subproblems.factors.T[:, pools]
    terms = factors * (mean - subproblems.ideal).T[..., np.newaxis], factors * deviation.T[..., np.newaxis]
    improvements = log_expected_improvement(*greatest_of_normals(*terms), subproblems.best[pools])
    return improvements + feasible


def greatest_of_normals(centers: Matrix, deviations: Matrix) -> tuple[Matrix, Matrix]:
    """Equations 16 to 19: the mean and the standard deviation of the greatest of independent normal values.

    Those values lie along the first axis. The greater of two is treated as normal too (Clark, 1961).
    """
    mean, variance = centers[0], deviations[0] ** 2
    for other, other_variance in zip(centers[1:], deviations[1:] ** 2, strict=True):
        # Both are measured from the other's mean, which keeps a small variance from being rounded away.
        lead, spread = mean - other, np.sqrt(variance + other_variance + TINY)
        z = np.clip(lead / spread, -40, 40)
        share, density = ndtr(z), spread * np.exp(-0.5 * z**2) / math.sqrt(2 * math.pi)
        first = lead * share + density
        second = (lead**2 + variance) * share + other_variance * (1 - share) + lead * density
        mean, variance = other + first, np.maximum(second - first**2, 0)
    return mean, np.sqrt(variance)


def maximize_all(
    acquisition: Callable[[Matrix, Integers], Matrix],
    neighborhoods: Integers,
    known: Matrix,
    generations: int,
    variation: DE,
    run: Run,
) -> tuple[Matrix, Vector]:
    """Appendix C: return a design for each subproblem, and its acquisition value there.

    Each starts from the best of some random designs and of the `known` ones. The paper has only the first,
    from which the narrow gaps of a front are seldom found. A generation's children are predicted together,
    and a child that does not stay in its neighbourhood gets a random pool of the same size.
    """
    count, size = neighborhoods.shape
    everyone = np.arange(count)
    X = np.vstack([run.as_designs(run.sample(count)), known])
    first = acquisition(X, np.tile(everyone, (len(X), 1)))
    X, values = X[first.argmax(axis=0)], first.max(axis=0)
    for _ in range(generations - 1):
        is_local = run.rng.random((count, 1)) < NEIGHBOR_PROBABILITY
        random_pools = run.rng.integers(count, size=(count, size))
        pools = np.where(is_local, run.rng.permuted(neighborhoods, axis=1), random_pools)
        children = run.as_designs(variation.with_differences(X, X[pools[:, 0]], X[pools[:, 1]], run))
        winners = replace_worse(values, acquisition(children, pools), pools)
        X = np.where(winners[:, np.newaxis] < 0, X, children[winners])
    return X, values


@kernel
def replace_worse(values: Vector, child_values: Matrix, pools: Integers) -> Integers:
    """Give each child a few subproblems of its pool on which it is better, and raise their values.

    Return for each subproblem the child that has it now, or −1.
    """
    winners = np.full(len(values), -1)
    for child in range(len(pools)):
        taken = 0
        for place in range(pools.shape[1]):
            subproblem = pools[child, place]
            if taken < REPLACEMENTS and child_values[child, place] > values[subproblem]:
                values[subproblem], winners[subproblem] = child_values[child, place], child
                taken += 1
    return winners
