"""Compiling what an experiment uses before its runs, with each worker taking a share."""

import contextlib
import gc
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from moebench.catalog.run_setup import Variant
from moebench.core.budget import Budget
from moebench.core.problem import Problem
from moebench.engine.driver import Start, drive
from moebench.engine.run import Run
from moebench.indicators.measure import Measure
from moebench.jit.compiler import NotCompiled, loading_only
from moebench.operators.variation import Variation
from moebench.parallel.pool import MOST_MEMORY, Pool, WorkerLostError
from moebench.parallel.progress import progress, say
from moebench.parallel.worker_process import memory_in_use
from moebench.runner.worker import Batch

# The most bytes that one warm-up adds to a process. The compiler never frees them.
MEMORY_PER_ALGORITHM = 30e6
MEMORY_PER_SMALL_PART = 8e6

WarmUp: TypeAlias = partial[None]


def compile_once(todo: Sequence[Batch], measures: Sequence[Measure], pool: Pool) -> None:
    """Compile what the runs and the indicators need, with the work shared among the workers.

    Otherwise every worker would compile everything, and this process would then compile the indicators.
    """
    warm_ups = _warm_ups(todo)
    with contextlib.suppress(WorkerLostError):  # the runs will show what killed the worker
        warm = dict(pool.map([partial(_is_warm, warm_up) for warm_up in warm_ups]))
        cold = [warm_up for number, warm_up in enumerate(warm_ups) if not warm[number]]
        if cold:
            say("Compiling what this experiment uses. This happens once.")
            _compile_all([*cold, partial(_score_a_few_points, measures)], pool)


def _compile_all(warm_ups: list[WarmUp], pool: Pool) -> None:
    """Do the warm-ups in rounds. A worker at its memory limit leaves the rest to the next round's workers."""
    with progress(len(warm_ups), "part", "compiled") as advance:
        limit = MOST_MEMORY if pool.workers > 1 else math.inf
        while warm_ups:
            left = set(range(len(warm_ups)))
            for number, is_done in pool.map([partial(_compile, warm_up, limit) for warm_up in warm_ups]):
                if is_done:
                    left.remove(number)
                    advance(1)
            if len(left) == len(warm_ups):  # on this system, even new workers are at the limit
                limit = math.inf
            warm_ups = [warm_ups[number] for number in sorted(left)]
            pool.reserve_memory(math.inf if warm_ups else 0)


def _warm_ups(todo: Sequence[Batch]) -> list[WarmUp]:
    """Return the warm-ups: each algorithm's first generations, then a point of each built-in problem.

    The problems come last because they are quick. A variation that several algorithms use goes first, or each
    worker would compile it.
    """
    algorithms: dict[object, WarmUp] = {}
    problems: dict[object, WarmUp] = {}
    users: dict[Variation, set[object]] = defaultdict(set)
    for setup, _ in todo:
        build = setup.build_problem if setup.size else partial(_stand_in, setup.variant)
        if setup.size:
            problems.setdefault(setup.settings["problem"]["name"], partial(_evaluate_a_point, build))
        search = setup.search
        if setup.built_in and isinstance(search, partial):
            key = (repr(search), bool(setup.size), setup.variant)
            algorithms.setdefault(key, partial(_begin, search, build))
            if "variation" in search.keywords and not setup.variant.has_integers:
                users[search.keywords["variation"]].add(search.func)
    shared = {type(each): partial(_vary, each) for each, searches in users.items() if len(searches) > 1}
    return [*shared.values(), *algorithms.values(), *problems.values()]


def _stand_in(variant: Variant) -> Problem:
    """Return a cheap problem in place of a user's, which may be costly. All its points are on its front."""
    return Problem(
        lambda X: [[x, 1 - x] for x in X[:, 0]],
        [0, 0],
        [1, 1],
        2,
        integers=[False, variant.has_integers],
        failures="infeasible" if variant.is_constrained else "stop",
        cache=variant.needs_conversion,
    )


def _evaluate_a_point(build: Callable[[], Problem]) -> None:
    problem = build()
    problem.evaluate(Run(problem, Budget(generations=1), 0).sample(1))


def _score_a_few_points(measures: Sequence[Measure]) -> None:
    for measure in measures:
        if measure.indicator.needs_reference:  # the others have no kernel
            F = np.eye(5 if measure.is_estimated else 2)
            Measure(measure.name).rough_scorer(F)(F)


def _vary(variation: Variation) -> None:
    run = Run(_stand_in(Variant()), Budget(generations=1), 0)
    variation(run.sample(4), run)


def _begin(search: Start, build: Callable[[], Problem]) -> None:
    drive(search, build(), Budget(generations=4), 0)


def _is_warm(warm_up: WarmUp) -> bool:
    try:
        with loading_only(), contextlib.suppress(Exception):
            warm_up()
    except NotCompiled:
        return False
    return True


def _compile(warm_up: WarmUp, limit: float) -> bool:
    needed = MEMORY_PER_ALGORITHM if warm_up.func in (_vary, _begin) else MEMORY_PER_SMALL_PART
    if memory_in_use() + needed > limit:
        return False
    gc.freeze()  # or the collector goes over all that is imported, again and again: a tenth of the time
    with contextlib.suppress(Exception):  # a real run will meet the same fault, and report it
        warm_up()
    gc.unfreeze()
    return True
