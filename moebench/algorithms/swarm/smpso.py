"""The speed-constrained multi-objective particle swarm optimiser."""

import math
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Matrix, Vector
from moebench.core.parameters import NonNegative, Probability, Size
from moebench.core.population import Points, Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, between, uniform
from moebench.operators.archive import Archive, admit, empty_archive, evict, is_overfull, members
from moebench.operators.array_loops import copy_point, place_of_least
from moebench.operators.crowding import crowding
from moebench.operators.dominance import row_dominates
from moebench.operators.selection import best_by_rank_and_crowding, binary_tournament
from moebench.operators.variation import polynomial_mutation

MUTATED = slice(None, None, 6)  # every sixth particle


@algorithm("SMPSO", "Nebro et al., 2009", citation="nebro2009smpso")
def smpso(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    inertia: NonNegative = 0.1,
    rebound: Annotated[float, Ge(-1), Le(1)] = -1.0,
    mutation_rate: Probability | None = None,
    mutation_index: NonNegative = 20.0,
) -> Iterator[Population]:
    """SMPSO (Nebro, Durillo, García-Nieto, Coello Coello, Luna and Alba, 2009).

    archive: null means as large as the population.
    rebound: the factor of a velocity whose particle meets a bound.
    mutation_rate: the probability for each variable of every sixth particle; null means 1 / variables.
    """
    archive = archive or population
    swarm = run.evaluate(run.sample(population))
    best = swarm.copy()
    velocity = np.zeros_like(swarm.X)
    leaders = empty_archive(archive, swarm)
    lower, upper, stream = run.lower, run.upper, run.stream
    while True:
        update_leaders(leaders, swarm.points)
        elite = best_by_rank_and_crowding(members(leaders), archive)
        yield elite
        guides = elite.X.take(binary_tournament(len(elite), run.rng, population), 0)
        fly(swarm.X, velocity, best.X, guides, float(inertia), float(rebound), lower, upper, stream)
        swarm.X[MUTATED] = polynomial_mutation(swarm.X[MUTATED], run, mutation_rate, mutation_index)
        swarm = run.evaluate(swarm.X)
        remember(best.points, swarm.points)


@kernel
def update_leaders(leaders: Archive, swarm: Points) -> None:
    """The particles enter one at a time. Whenever the archive overflows, its most crowded member goes."""
    _X, F, _CV = swarm
    for particle in range(len(F)):
        if admit(leaders, swarm, particle) and is_overfull(leaders):
            evict(leaders, place_of_least(crowding(leaders.F, False)))


@inner
def fly(
    X: Matrix,
    velocity: Matrix,
    best: Matrix,
    guides: Matrix,
    inertia: float,
    rebound: float,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Move each particle by at most half of each variable's range. Its variables share the random factors."""
    for particle in range(len(X)):
        c1, c2 = between(stream, 1.5, 2.5), between(stream, 1.5, 2.5)
        cognitive, social = c1 * uniform(stream), c2 * uniform(stream)
        chi = constriction(c1 + c2)
        x, v = X[particle], velocity[particle]
        own, guide = best[particle], guides[particle]
        for j in range(len(x)):
            speed = chi * (inertia * v[j] + cognitive * (own[j] - x[j]) + social * (guide[j] - x[j]))
            limit = (upper[j] - lower[j]) / 2
            speed = min(max(speed, -limit), limit)
            aim = x[j] + speed
            x[j] = min(max(aim, lower[j]), upper[j])
            v[j] = speed if x[j] == aim else rebound * speed


@inner
def constriction(phi: float) -> float:
    """Return the constriction factor χ.

    As its authors write it, it has no absolute value, and so is negative for `phi` over 4.
    """
    return 2 / (2 - phi - math.sqrt(phi * phi - 4 * phi)) if phi > 4 else 1.0


@inner
def remember(best: Points, swarm: Points) -> None:
    """A particle's position becomes its personal best, unless the old best dominates it."""
    _X, F, _CV = best
    for particle in range(len(F)):
        if not row_dominates(best, particle, swarm, particle):
            copy_point(best, particle, swarm, particle)
