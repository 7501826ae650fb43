"""Compiling what an experiment uses before its runs, with each worker taking a share."""

import contextlib
import gc
from collections.abc import Callable, Sequence
from functools import partial

from moebench.core.budget import Budget
from moebench.core.compiler import NotCompiled, loading_only
from moebench.core.driver import Start, complete
from moebench.core.problem import Problem
from moebench.runner.pools import Pool, WorkerLostError
from moebench.runner.progress import progress, say
from moebench.runner.worker import Batch

Trial = Callable[[], object]


def compile_once(todo: Sequence[Batch], pool: Pool) -> None:
    """Otherwise every worker would compile everything."""
    trials = _trials(todo)
    with contextlib.suppress(WorkerLostError):  # the runs will find the one at fault
        warm = dict(pool.map([partial(_is_warm, trial) for trial in trials]))
        cold = [partial(_compile, trial) for number, trial in enumerate(trials) if not warm[number]]
        if cold:
            say("Compiling what this experiment uses. This happens once.")
        with progress(len(cold), "part", "compiled") as advance:
            for _ in pool.map(cold):
                advance(1)


def _trials(todo: Sequence[Batch]) -> list[Trial]:
    """The first generations of each algorithm; then, as they are quick, a point of each built-in problem."""
    algorithms: dict[object, Trial] = {}
    problems: dict[object, Trial] = {}
    for setup, _ in todo:
        build = setup.build_problem if setup.size else _stand_in
        if setup.size:
            problems.setdefault(setup.settings["problem"]["name"], partial(_evaluate_a_point, build))
        if setup.built_in:
            kind = repr(setup.search), bool(setup.size)
            algorithms.setdefault(kind, partial(_begin, setup.search, build))
    return [*algorithms.values(), *problems.values()]


def _stand_in() -> Problem:
    """In place of a user's problem, which may be costly to call. Every point of it is on its front."""
    return Problem(lambda X: [[x, 1 - x] for x in X[:, 0]], [0, 0], [1, 1], 2)


def _evaluate_a_point(build: Callable[[], Problem]) -> None:
    problem = build()
    problem.evaluate([problem.lower])


def _begin(search: Start, build: Callable[[], Problem]) -> None:
    complete(search, build(), Budget(generations=4), 0)


def _is_warm(trial: Trial) -> bool:
    try:
        with loading_only(), contextlib.suppress(Exception):
            trial()
    except NotCompiled:
        return False
    return True


def _compile(trial: Trial) -> None:
    gc.freeze()  # or the collector goes over all that is imported, again and again: a tenth of the time
    try:
        with contextlib.suppress(Exception):  # a real run will meet the same fault, and report it
            trial()
    finally:
        gc.unfreeze()
