"""Compiling what an experiment uses, once, before its workers start."""

import contextlib
from collections.abc import Sequence

from moebench.core.budget import Budget
from moebench.core.compiler import on_first_compile
from moebench.core.driver import complete
from moebench.core.problem import Problem
from moebench.runner.progress import say
from moebench.runner.worker import Batch


def compile_once(todo: Sequence[Batch]) -> None:
    """Take each algorithm through its first generations here, or every cold worker would compile it."""
    seen = set()
    with on_first_compile(lambda: say("Compiling what this experiment uses. This happens once.")):
        for setup, _ in todo:
            problem = setup.build_problem() if setup.size else _STAND_IN
            if setup.size:
                problem.evaluate([problem.lower])
            kind = repr(setup.search), problem.objectives > 2, problem.is_compiled
            if setup.built_in and kind not in seen:
                seen.add(kind)
                with contextlib.suppress(Exception):  # a real run will meet the same fault, and report it
                    complete(setup.search, problem, Budget(generations=4), 0)


# In place of a user's problem, which may be costly to call. Every point of it is on its front.
_STAND_IN = Problem(lambda X: [[x, 1 - x] for x in X[:, 0]], [0, 0], [1, 1], 2)
