"""The main loop that MBSO-C and MBSO-DE share: ideas clustered in objective space (Shi, Xue and Wu, 2013)."""

from collections.abc import Callable, Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.shared.clustering import k_means
from moebench.jit import copy_into, kernel, randint, uniform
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
