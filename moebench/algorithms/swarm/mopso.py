"""The multi-objective particle swarm optimiser."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Count, NonNegative, Positive, Probability, Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, between, randint, roulette, uniform
from moebench.operators.archive import empty_archive, members
from moebench.operators.dominance import accept_by_dominance
from moebench.operators.grid import occupied_boxes, offer_to_grid, random_member


@algorithm(
    "MOPSO",
    "Coello Coello et al., 2004",
    citation="coello2004mopso",
    if_null={"velocity_limit": "none, as its authors have it"},
)
def mopso(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    divisions: Count = 30,
    inertia: NonNegative = 0.4,
    cognitive: NonNegative = 1.0,
    social: NonNegative = 1.0,
    mutation_rate: Probability = 0.5,
    velocity_limit: Positive | None = None,
    at_bound: Literal["keep", "reverse"] = "reverse",
) -> Iterator[Population]:
    """MOPSO (Coello Coello, Pulido and Lechuga, 2004).

    archive: null means as large as the population.
    divisions: the number of divisions of the archive's grid, in each objective.
    mutation_rate: the probability and the reach of a mutation are both (1 − t/T) ^ (5 / mutation_rate).
    velocity_limit: a share of each variable's range; null means none, as its authors have it.
    at_bound: what becomes of the velocity of a particle that meets a bound.
    """
    archive = archive or population
    lower, upper = run.lower, run.upper
    weights = inertia, cognitive, social
    limits = velocity_limit * (upper - lower) if velocity_limit else np.full(len(lower), np.inf)
    swarm = run.evaluate(run.sample(population))
    bounces = at_bound == "reverse"
    best = swarm.copy()
    velocity = np.zeros_like(swarm.X)
    repository = empty_archive(archive, swarm)
    while True:
        offer_to_grid(repository, swarm.points, divisions, True, run.stream)
        elite = members(repository)
        yield elite
        leaders = elite[choose_leaders(elite.F, population, divisions, run.stream)]
        fly(swarm.X, velocity, best.X, leaders.X, weights, limits, bounces, lower, upper, run.stream)
        reach = (1 - run.progress) ** (5 / mutation_rate) if mutation_rate else 0.0
        fading_mutation(swarm.X, reach, lower, upper, run.stream)
        swarm = run.evaluate(swarm.X)
        accept_by_dominance(best.points, swarm.points, run.stream)


@kernel
def choose_leaders(F: Matrix, count: int, divisions: int, stream: Stream) -> Integers:
    """Return the rows of `count` leaders.

    Each is a random member of an occupied box. The box is drawn by roulette, with the weight 1 / its size.
    """
    boxes, sizes = occupied_boxes(F, divisions)
    wheel = np.empty(len(sizes))
    leaders = np.empty(count, np.int64)
    for box in range(len(sizes)):
        wheel[box] = 1 / sizes[box] + (wheel[box - 1] if box else 0.0)
    for particle in range(count):
        leaders[particle] = random_member(boxes, sizes, roulette(stream, wheel), stream)
    return leaders


@inner
def fly(
    X: Matrix,
    velocity: Matrix,
    best: Matrix,
    leaders: Matrix,
    weights: tuple[float, float, float],
    limits: Vector,
    bounces: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Move each particle. One that meets a bound stops there; if it `bounces`, its velocity is reversed."""
    inertia, cognitive, social = weights
    for particle in range(len(X)):
        x, v = X[particle], velocity[particle]
        for variable in range(len(x)):
            speed = inertia * v[variable]
            speed += cognitive * uniform(stream) * (best[particle, variable] - x[variable])
            speed += social * uniform(stream) * (leaders[particle, variable] - x[variable])
            speed = min(max(speed, -limits[variable]), limits[variable])
            aim = x[variable] + speed
            x[variable] = min(max(aim, lower[variable]), upper[variable])
            v[variable] = -speed if bounces and x[variable] != aim else speed


@inner
def fading_mutation(X: Matrix, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """With probability `reach`, move one variable of a particle by up to that share of its range."""
    for particle in range(len(X)):
        if uniform(stream) < reach:
            variable = randint(stream, X.shape[1])
            value = X[particle, variable]
            span = reach * (upper[variable] - lower[variable])
            low, high = max(value - span, lower[variable]), min(value + span, upper[variable])
            X[particle, variable] = min(between(stream, low, high), high)
