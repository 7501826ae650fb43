"""The S-metric selection algorithm: for each child, the point that adds the least hypervolume goes."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench.algorithms.declaration import algorithm
from moebench.algorithms.indicator.smsemoa.tally import (
    Tally,
    add,
    empty_tally,
    holds,
    least_contributor,
    remove,
    start_afresh,
)
from moebench.arrays import Integers, Vector
from moebench.core.parameters import Positive
from moebench.core.population import Population
from moebench.engine.compiled_evaluation import PointEvaluator
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, other_than, randint
from moebench.operators.discrete import PAIR_ROWS
from moebench.operators.incremental_sorting import (
    IncrementalFronts,
    enter,
    incremental_fronts,
    leave,
    members,
    most_violating,
    worst_rank,
)
from moebench.operators.sbx import allocate_crossings
from moebench.operators.variation import SBX_ALWAYS, Variation, VariationSettings, make_child

MOST_EXACT = 3  # objectives
KEEPS_ENDS = 1e150  # a margin whose square is finite


@algorithm("SMS-EMOA", "Beume et al., 2007", citation="beume2007smsemoa")
def smsemoa(
    run: Run,
    *,
    population: Annotated[int, Ge(4), Le(2000)] = 100,
    margin: Positive = 1.0,
    rays: Annotated[int, Ge(8), Le(1024)] = 128,
    variation: Variation = SBX_ALWAYS,
) -> Iterator[Population]:
    """SMS-EMOA (Beume, Naujoks and Emmerich, 2007).

    margin: how far the reference point lies beyond the worst values, as a share of their range. On two
    objectives it is so far that both ends of a front stay.
    rays: from each point, by which its contribution is estimated beyond three objectives.
    """
    objectives = run.problem.objectives
    directions = run.rng.dirichlet(np.ones(objectives), rays if objectives > MOST_EXACT else 0)
    corner = 1.0 + (margin if objectives > 2 else KEEPS_ENDS)
    whole, part = (empty_tally(population + 1, corner, directions) for _ in range(2))
    fronts, variation_settings = (
        incremental_fronts(run.evaluate(run.sample(population))),
        variation.settings(run),
    )
    current = members(fronts)
    while True:
        yield current
        run.steady_state(
            _generation, fronts, whole, part, variation_settings, run.lower, run.upper, run.stream
        )


@kernel
def _generation(
    evaluator: PointEvaluator,
    fronts: IncrementalFronts,
    whole: Tally,
    part: Tally,
    variation_settings: VariationSettings,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """As many children of random parents as there are members. The reference point is then taken anew."""
    X, size = fronts.X, len(fronts.X) - 1
    pair, crossings = (
        np.empty((PAIR_ROWS, X.shape[1])),
        allocate_crossings(X.shape[1], variation_settings.stops),
    )
    rows, whole.size[0] = np.empty(size + 1, np.int64), 0
    for _ in range(size):
        own, a = randint(stream, size), randint(stream, size)
        make_child(
            variation_settings,
            X[own],
            X[a],
            X[other_than(stream, size, a)],
            pair,
            crossings,
            lower,
            upper,
            stream,
        )
        if not enter(fronts, pair[0], evaluator):
            return
        leave(fronts, reduce(fronts, whole, part, rows))


@inner
def reduce(fronts: IncrementalFronts, whole: Tally, part: Tally, rows: Integers) -> int:
    """The row to remove: the most violating, or else the least contributor of the worst front.

    `whole` follows the population from step to step, or is empty. `part` serves a smaller front.
    """
    F, child, gone = fronts.F, len(fronts.F) - 1, most_violating(fronts)
    last, count = worst_rank(fronts), 0
    for point in range(len(F) if gone < 0 else 0):
        rows[count] = point
        count += fronts.ranks[point] == last
    if count == 1:
        gone = rows[0]
    elif 1 < count < len(F):
        start_afresh(part, F, rows[:count])
        gone = rows[least_contributor(part)]
    if gone == child:
        return gone
    if whole.size[0] and holds(whole, F[child]):
        add(whole, F[child])
    elif gone < 0:
        start_afresh(whole, F, rows)
    else:
        whole.size[0] = 0
        return gone
    gone = least_contributor(whole) if gone < 0 else gone
    remove(whole, gone)
    return gone
