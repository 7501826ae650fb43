"""The S-metric selection algorithm: for each child, the point that adds the least hypervolume goes."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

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
from moebench.core.bridge import Evaluator
from moebench.core.parameters import Positive
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, below, other_than
from moebench.operators.discrete import PAIR_ROWS
from moebench.operators.incremental_sorting import (
    Levels,
    enter,
    leave,
    levels_of,
    members,
    most_violating,
    worst_rank,
)
from moebench.operators.sbx import room_for_crossings
from moebench.operators.variation import SBX_ALWAYS, Recipe, Variation, breed

MOST_EXACT = 3  # objectives
KEEPS_ENDS = 1e150  # a margin whose square is finite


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
    levels, recipe = levels_of(run.evaluate(run.sample(population))), variation.recipe(run)
    current = members(levels)
    while True:
        yield current
        run.sweep(_sweep, levels, whole, part, recipe, run.lower, run.upper, run.stream)


@kernel
def _sweep(
    evaluator: Evaluator,
    levels: Levels,
    whole: Tally,
    part: Tally,
    recipe: Recipe,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """As many children of random parents as there are members. The reference point is then taken anew."""
    X, size = levels.X, len(levels.X) - 1
    pair, crossings = np.empty((PAIR_ROWS, X.shape[1])), room_for_crossings(X.shape[1], recipe.stops)
    rows, whole.size[0] = np.empty(size + 1, np.int64), 0
    for _ in range(size):
        own, a = below(stream, size), below(stream, size)
        breed(recipe, X[own], X[a], X[other_than(stream, size, a)], pair, crossings, lower, upper, stream)
        if not enter(levels, pair[0], evaluator):
            return
        leave(levels, reduce(levels, whole, part, rows))


@inner
def reduce(levels: Levels, whole: Tally, part: Tally, rows: Integers) -> int:
    """The row to remove: the most violating, or else the least contributor of the worst front.

    `whole` follows the population from step to step, or is empty. `part` serves a smaller front.
    """
    F, child, gone = levels.F, len(levels.F) - 1, most_violating(levels)
    last, count = worst_rank(levels), 0
    for point in range(len(F) if gone < 0 else 0):
        rows[count] = point
        count += levels.ranks[point] == last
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
