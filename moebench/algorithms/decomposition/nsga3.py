"""The non-dominated sorting genetic algorithm III. The algorithms cited are the paper's."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import as_columns, kernel, permutation
from moebench.operators import (
    SBX,
    Variation,
    associate,
    make_offspring,
    niching,
    normalize_by_hyperplane,
    select_feasible_first,
    sort_into_fronts,
    unit_vectors,
    weight_vectors,
)
from moebench.typing import GuidedSize, Integers, Matrix, Stream, Vector


@algorithm("NSGA-III", "Deb and Jain, 2014", citation="deb2014nsga3", revision=2, constraints="jain_and_deb")
def nsga3(
    run: Run,
    *,
    population: GuidedSize = 100,
    variation: Variation = SBX(crossover_rate=1.0, crossover_index=30.0),
    intercepts: Literal["plane", "capped"] = "plane",
) -> Iterator[Population]:
    """NSGA-III (Deb and Jain, 2014); under constraints, as in Jain and Deb (2014).

    population: the reference directions are the largest lattice that it can hold.
    intercepts: those of the `plane` through the extreme points, as its authors define them; or those
    `capped` at the largest values among the candidates.
    """
    directions = unit_vectors(weight_vectors(population, run.problem.objectives))
    parents = run.evaluate(run.sample(population))
    frame = first_frame(parents.F[parents.violation == 0])
    capped = intercepts == "capped"

    def survivors(F: Matrix) -> Integers:
        """Algorithm 1: keep the best fronts whole, and select from the last front by niching."""
        if not frame:  # the first population had no feasible point
            frame.extend(first_frame(F))
        ideal, extremes = frame
        rows, starts = sort_into_fronts(F, population)
        return by_niches(F, rows, starts, population, directions, ideal, extremes, capped, run.stream)

    while True:
        yield parents
        mating_pool = select_parents(parents, run.stream)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        parents = pool[select_feasible_first(pool, population, survivors)]


def select_parents(parents: Population, stream: Stream) -> Integers:
    """Select parents at random. If some are infeasible, take the less violating of two each time."""
    mating_pool = permutation(stream, len(parents.F))
    if parents.CV is None or not parents.CV.any():
        return mating_pool
    rivals = permutation(stream, len(mating_pool))
    return np.where(parents.CV[rivals] < parents.CV[mating_pool], rivals, mating_pool)


def first_frame(F: Matrix) -> list[Matrix]:
    """Return the first ideal point and extreme points, or an empty list if `F` is empty.

    Only feasible points set them, so they may not be known until a later generation.
    """
    return [F.min(axis=0), F[F.argmax(axis=0)]] if len(F) else []


@kernel
def by_niches(
    F: Matrix,
    rows: Integers,
    starts: Integers,
    size: int,
    directions: Matrix,
    ideal: Vector,
    extremes: Matrix,
    capped: bool,
    stream: Stream,
) -> Integers:
    """Return `size` of the fronts' rows: all but the last front, and then by niching."""
    normalized = normalize_by_hyperplane(as_columns(F, rows).T, ideal, extremes, capped)  # Algorithm 2
    niches, distances = associate(normalized, directions)  # Algorithm 3
    kept = niching(niches, distances, starts[-2], size, stream)  # Algorithm 4
    for place in range(size):
        kept[place] = rows[kept[place]]
    return kept
