"""The S-metric selection algorithm: after each child, it removes the point that adds least hypervolume."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.indicator.smsemoa.contributions import (
    Contributions,
    add,
    empty_contributions,
    is_within_reach,
    least_contributor,
    rebuild,
    remove,
)
from moebench.algorithms.shared.incremental_sorting import (
    IncrementalFronts,
    enter,
    incremental_fronts,
    leave,
    most_violating,
    worst_rank,
)
from moebench.jit import inner, randint, randint_except
from moebench.operators import (
    SBX,
    CompiledRun,
    CompiledVariation,
    Variation,
    compile_variation,
    evaluate_point,
    last_violation,
    make_child,
)
from moebench.typing import Integers, Matrix, Positive

MOST_EXACT = 3  # the largest number of objectives for which contributions are exact
KEEPS_ENDS = 1e150  # a margin so large that both ends of a front stay, but whose square is finite


@algorithm("SMS-EMOA", "Beume et al., 2007", citation="beume2007smsemoa")
def smsemoa(
    run: Run,
    *,
    population: Annotated[int, Ge(4), Le(2000)] = 100,
    margin: Positive = 1.0,
    rays: Annotated[int, Ge(8), Le(1024)] = 128,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """SMS-EMOA (Beume, Naujoks and Emmerich, 2007).

    margin: how far the reference point lies beyond the worst values, as a share of their range. On two
    objectives it is so far that both ends of a front stay.
    rays: the number of rays along which a point's contribution is estimated, with four or more objectives.
    """
    objectives = run.problem.objectives
    ray_count = rays if objectives > MOST_EXACT else 0
    directions = run.rng.dirichlet(np.ones(objectives), ray_count)
    corner = 1.0 + (margin if objectives > 2 else KEEPS_ENDS)  # the reference point, in scaled objectives
    whole = empty_contributions(population + 1, corner, directions)  # the contributions within the population
    part = empty_contributions(population + 1, corner, directions)  # the contributions within its worst front
    fronts = incremental_fronts(run.evaluate(run.sample(population)))
    rows = np.empty(population + 1, np.int64)  # working space
    operator = compile_variation(variation, run)
    while True:
        yield fronts.population()
        run.steady_state(generation, fronts, whole, part, rows, operator)


@inner
def generation(
    run: CompiledRun,
    fronts: IncrementalFronts,
    whole: Contributions,
    part: Contributions,
    rows: Integers,
    variation: CompiledVariation,
) -> None:
    """Make as many children of random parents as there are members, and reduce after each one."""
    X, child, f, stream = fronts.X, run.x, run.f, run.stream
    size = len(X) - 1
    whole.size[0] = 0  # so that each generation sets the reference point again
    for _ in range(size):
        own, a = randint(stream, size), randint(stream, size)
        b = randint_except(stream, size, a)
        make_child(child, variation, X[own], X[a], X[b], run)
        if not evaluate_point(run, child, f):
            return
        enter(fronts, child, f, last_violation(run))
        leave(fronts, reduce(fronts, whole, part, rows))


@inner
def reduce(fronts: IncrementalFronts, whole: Contributions, part: Contributions, rows: Integers) -> int:
    """Return the row to remove: the most violating point, or else the least contributor of the worst front.

    `whole` caches the contributions within the whole population from step to step, or is empty. `part` is
    filled again for each smaller front. `rows` is working space.
    """
    child = len(fronts.F) - 1
    removed = most_violating(fronts)
    if removed < 0:
        removed = _least_of_dominated_front(fronts, part, rows)
    if removed == child:  # the population stays as it was, and so does the cache
        return removed
    is_one_front = removed < 0
    is_cached = _cache_child(whole, fronts.F, rows, is_one_front)
    if is_one_front:
        removed = least_contributor(whole)
    if is_cached:
        remove(whole, removed)
    return removed


@inner
def _least_of_dominated_front(fronts: IncrementalFronts, part: Contributions, rows: Integers) -> int:
    """List the worst front in `rows`. Return its least contributor, or -1 if it is the only front."""
    last_rank = worst_rank(fronts)
    count = 0
    for point in range(len(fronts.F)):
        rows[count] = point
        count += fronts.ranks[point] == last_rank  # avoids a branch
    if count == 1:
        return int(rows[0])
    if 1 < count < len(fronts.F):
        rebuild(part, fronts.F, rows[:count])
        return int(rows[least_contributor(part)])
    return -1


@inner
def _cache_child(whole: Contributions, F: Matrix, rows: Integers, is_needed: bool) -> bool:
    """Add the child, the last row of `F`, to the cache. Return whether the cache now holds all the points.

    If the cache is empty, or the child is too far out for its reference point, the cache is built again from
    `rows` when it `is_needed` in this step. Otherwise it is left empty.
    """
    child = len(F) - 1
    if whole.size[0] and is_within_reach(whole, F[child]):
        add(whole, F[child])
        return True
    if is_needed:
        rebuild(whole, F, rows)
        return True
    whole.size[0] = 0
    return False
