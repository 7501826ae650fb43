"""The step of particle swarm optimisation (Kennedy and Eberhart, 1995; Shi and Eberhart, 1998)."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, uniform
from moebench.operators.arguments import as_rows_like, as_variables, require_choice, require_within
from moebench.operators.subspaces import Space


def swarm_step(
    X: ArrayLike,
    velocity: ArrayLike,
    best: ArrayLike,
    leaders: ArrayLike,
    run: Space,
    *,
    inertia: float = 0.4,
    cognitive: float = 1.0,
    social: float = 1.0,
    velocity_limit: float | None = None,
    at_bound: Literal["reverse", "keep"] = "reverse",
) -> tuple[Matrix, Matrix]:
    """Move each particle by v = inertia · v + cognitive · r1 · (best − x) + social · r2 · (leader − x).

    X, velocity: the positions and the velocities, with a row for each particle.
    best, leaders: each particle's own best position, and that of its leader; or one row for all.
    run: the run, or a `subspace` of it. It draws r1 and r2 for each variable.
    inertia, cognitive, social: the three weights.
    velocity_limit: the largest step, as a share of each variable's range; None means no limit.
    at_bound: what becomes of the velocity of a particle that stops at a bound.

    Returns the new positions and the new velocities.

    >>> X = np.full((1, 3), 0.5)
    >>> swarm_step(X, np.full((1, 3), 0.5), X, X, run)
    (array([[0.7, 0.7, 0.7]]), array([[0.2, 0.2, 0.2]]))
    """
    moved = as_variables(X, run, "X")
    speeds = as_rows_like(moved, velocity, "velocity").copy()
    guides = as_rows_like(moved, best, "best"), as_rows_like(moved, leaders, "leaders")
    require_choice("at_bound", at_bound, "reverse", "keep")
    if velocity_limit is not None:
        require_within("velocity_limit", velocity_limit, 0, math.inf)
    lower, upper = run.lower, run.upper
    limits = np.full(len(lower), np.inf) if velocity_limit is None else velocity_limit * (upper - lower)
    weights = float(inertia), float(cognitive), float(social)
    _fly(moved, speeds, *guides, weights, limits, at_bound == "reverse", lower, upper, run.stream)
    return moved, speeds


@inner
def _fly(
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
