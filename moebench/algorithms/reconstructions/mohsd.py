"""Multi-objective harmony search by decomposition, reconstructed from its outline."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.bridge import Evaluator, evaluate_point
from moebench.core.compiler import inner, kernel
from moebench.core.parameters import Chance, Count
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.core.stream import Stream, below, between, uniform
from moebench.operators.decomposition import Subproblems, decompose, replace_worse, update_ideal
from moebench.operators.loops import clamp
from moebench.operators.mutation import redraw
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors


class Harmony(NamedTuple):
    memory_rate: float
    pitch_rate: float
    bandwidth: float


def mohsd(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    memory_rate: Chance = 0.9,
    pitch_rate: Chance = 0.3,
    bandwidth: Chance = 0.01,
) -> Iterator[Population]:
    """MOHS/D (Doush, Bataineh and El-Abd, 2017).

    memory_rate: the chance that a variable comes from a neighbour, and is not drawn at random.
    pitch_rate: the chance that such a variable then moves, by up to `bandwidth` of its range.
    """
    weights = weight_vectors(population, run.problem.objectives)
    memory = run.evaluate(run.sample(len(weights)))
    subproblems, neighborhoods = decompose(memory, weights), nearest_neighbors(weights, neighbors)
    harmony = Harmony(memory_rate, pitch_rate, bandwidth)
    while True:
        yield memory
        run.sweep(
            _sweep, subproblems, neighborhoods, harmony, run.problem.lower, run.problem.upper, run.stream
        )


@kernel
def _sweep(
    evaluator: Evaluator,
    subproblems: Subproblems,
    neighborhoods: Integers,
    harmony: Harmony,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    x, f = np.empty(len(lower)), np.empty(subproblems.F.shape[1])
    for own in range(len(neighborhoods)):
        nearby = neighborhoods[own]
        improvise(x, subproblems.X, nearby, harmony, lower, upper, stream)
        if not evaluate_point(evaluator, x, f):
            return
        update_ideal(subproblems, f)
        replace_worse(subproblems, nearby, x, f, len(nearby), stream)


@inner
def improvise(
    x: Vector,
    memory: Matrix,
    nearby: Integers,
    harmony: Harmony,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """A new harmony, by memory consideration, pitch adjustment and random choice."""
    for variable in range(len(x)):
        if uniform(stream) >= harmony.memory_rate:
            redraw(x, variable, lower, upper, stream)
            continue
        reach = (
            (uniform(stream) < harmony.pitch_rate) * harmony.bandwidth * (upper[variable] - lower[variable])
        )
        x[variable] = memory[nearby[below(stream, len(nearby))], variable] + between(stream, -reach, reach)
    clamp(x, lower, upper)
