"""The main loop that MBSO-C and MBSO-DE share: ideas clustered in objective space (Shi, Xue and Wu, 2013)."""

from collections.abc import Callable, Iterator

import numpy as np

from moebench import Population, Run
from moebench.jit import copy_into, draw_next, inner, kernel, randint, squared_distance, uniform
from moebench.operators import accept_by_dominance, nondominated_ranks, thin_by_crowding
from moebench.typing import Integers, Matrix, Stream, Vector

ELITE_PROBABILITY = 0.8
ARCHIVE_PROBABILITY = 0.5
PAIR_PROBABILITY = 0.2


def brainstorm(
    run: Run, population: int, archive: int, clusters: int, step: Callable[[Matrix, Matrix], Matrix]
) -> Iterator[Population]:
    """Cluster the ideas, choose a base for each, and let `step(bases, ideas)` return the moved bases."""
    ideas = run.evaluate(run.sample(population))
    elite = thin_by_crowding(ideas, archive)
    while True:
        yield elite
        labels = k_means(ideas.F, min(clusters, population), run.stream)
        ranks = nondominated_ranks(ideas)
        X = choose_bases(ideas.X, elite_members(labels, ranks), elite.X, run.stream)
        new = run.evaluate(step(X, ideas.X))
        ideas = accept_by_dominance(ideas, new, run)
        elite = thin_by_crowding(elite + new, archive)


def elite_members(labels: Integers, ranks: Integers) -> Integers:
    """The members of the clusters that hold a non-dominated idea."""
    is_elite_cluster = np.bincount(labels, ranks == 0) > 0
    return is_elite_cluster[labels].nonzero()[0]


@kernel
def k_means(F: Matrix, count: int, stream: Stream) -> Integers:
    """Return each point's cluster, after at most 20 rounds of Lloyd's algorithm from random points."""
    centers = np.empty((count, F.shape[1]))
    labels = np.full(len(F), -1)
    rows = np.arange(len(F))
    sizes = np.empty(count, np.int64)
    for cluster in range(count):
        copy_into(centers[cluster], F[draw_next(stream, rows, cluster)])
    for _ in range(20):
        if not _assign(F, centers, labels):
            break
        _recenter(F, labels, centers, sizes)
    return labels


@kernel
def choose_bases(X: Matrix, elite_rows: Integers, archive: Matrix, stream: Stream) -> Matrix:
    """Return a base for each idea.

    A base is a member of the archive, a member of an elite cluster, or any idea. With probability
    `PAIR_PROBABILITY` it is a mix of two such points.
    """
    bases = np.empty(X.shape)
    for row in range(len(X)):
        copy_into(bases[row], _draw_idea(X, elite_rows, archive, stream))
        if uniform(stream) < PAIR_PROBABILITY:
            other = _draw_idea(X, elite_rows, archive, stream)
            share = uniform(stream)
            for variable in range(X.shape[1]):
                bases[row, variable] += share * (other[variable] - bases[row, variable])
    return bases


@kernel
def _draw_idea(X: Matrix, elite_rows: Integers, archive: Matrix, stream: Stream) -> Vector:
    if uniform(stream) >= ELITE_PROBABILITY:
        return X[randint(stream, len(X))]
    if uniform(stream) < ARCHIVE_PROBABILITY:
        return archive[randint(stream, len(archive))]
    return X[elite_rows[randint(stream, len(elite_rows))]]


@inner
def _assign(F: Matrix, centers: Matrix, labels: Integers) -> bool:
    """Give each point the label of its nearest centre, and return whether any label changed."""
    changed = False
    for point in range(len(F)):
        nearest, least = 0, np.inf
        for cluster in range(len(centers)):
            distance = squared_distance(F[point], centers[cluster])
            if distance < least:
                nearest, least = cluster, distance
        changed |= nearest != labels[point]
        labels[point] = nearest
    return changed


@inner
def _recenter(F: Matrix, labels: Integers, centers: Matrix, sizes: Integers) -> None:
    """Move each centre to the mean of its cluster. An empty cluster keeps its centre."""
    sizes.fill(0)
    for cluster in labels:
        sizes[cluster] += 1
        centers[cluster].fill(0.0)
    for point, cluster in enumerate(labels):
        for objective in range(F.shape[1]):
            centers[cluster, objective] += F[point, objective] / sizes[cluster]
