"""Multi-objective harmony search by decomposition, reconstructed from its outline."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Count, Probability
from moebench.core.population import Population
from moebench.engine.compiled_evaluation import PointEvaluator, evaluate_point, last_violation
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, between, randint, uniform
from moebench.operators.array_loops import clamp
from moebench.operators.decomposition import (
    Subproblems,
    TchebycheffForm,
    decompose,
    in_form,
    renormalize,
    replace_worse,
    update_ideal,
)
from moebench.operators.mutation import redraw
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors


class Harmony(NamedTuple):
    memory_rate: float
    pitch_rate: float
    bandwidth: float


@algorithm("MOHS/D", "Doush et al., 2017", citation="doush2019mohsd")
def mohsd(
    run: Run,
    *,
    population: LatticeSize = 100,
    neighbors: Count = 20,
    memory_rate: Probability = 0.9,
    pitch_rate: Probability = 0.3,
    bandwidth: Probability = 0.01,
    tchebycheff: TchebycheffForm = "multiply",
    normalize: bool = False,
) -> Iterator[Population]:
    """MOHS/D (Doush, Bataineh and El-Abd, 2017).

    memory_rate: the probability that a variable comes from a neighbour, and is not drawn at random.
    pitch_rate: the probability that such a variable then moves, by up to `bandwidth` of its range.
    tchebycheff: whether that function multiplies by a weight, or divides by it.
    normalize: whether each objective is divided by its range in the population.
    """
    weights = weight_vectors(population, run.problem.objectives)
    first = run.evaluate(run.sample(len(weights)))
    subproblems = decompose(first, in_form(weights, tchebycheff), normalize=normalize)
    memory = subproblems.population()
    neighborhoods = nearest_neighbors(weights, neighbors)
    harmony = Harmony(memory_rate, pitch_rate, bandwidth)
    while True:
        yield memory
        run.steady_state(_generation, subproblems, neighborhoods, harmony, run.lower, run.upper, run.stream)
        renormalize(subproblems)


@kernel
def _generation(
    evaluator: PointEvaluator,
    subproblems: Subproblems,
    neighborhoods: Integers,
    harmony: Harmony,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Each subproblem in turn improvises a harmony, which replaces the neighbours that it improves on."""
    x, f = np.empty(len(lower)), np.empty(subproblems.F.shape[1])
    for own in range(len(neighborhoods)):
        nearby = neighborhoods[own]
        improvise(x, subproblems.X, nearby, harmony, lower, upper, stream)
        if not evaluate_point(evaluator, x, f):
            return
        violation = last_violation(evaluator)
        update_ideal(subproblems, f, violation)
        replace_worse(subproblems, nearby, x, f, violation, len(nearby), stream)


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
    """Fill x with a new harmony, by memory consideration, pitch adjustment and random choice."""
    for variable in range(len(x)):
        if uniform(stream) >= harmony.memory_rate:
            redraw(x, variable, lower, upper, stream)
            continue
        is_adjusted = uniform(stream) < harmony.pitch_rate
        # Multiplying by the flag avoids a branch.
        reach = is_adjusted * harmony.bandwidth * (upper[variable] - lower[variable])
        neighbor = nearby[randint(stream, len(nearby))]
        x[variable] = memory[neighbor, variable] + between(stream, -reach, reach)
    clamp(x, lower, upper)
