"""An algorithm, a problem and a budget: all that a worker needs, but for the seed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from moebench.catalog.algorithms import ResolvedAlgorithm
from moebench.catalog.problems import ResolvedProblem
from moebench.catalog.pymoo_adapter import name_in
from moebench.catalog.user_code import UserCode
from moebench.core.budget import Budget
from moebench.core.driver import Start
from moebench.core.problem import Problem


@dataclass(frozen=True)
class RunSetup:
    """How to do the runs of one cell."""

    search: Start
    build_problem: Callable[[], Problem]
    budget: Budget
    # A run's evaluations, where they foretell its time: with a built-in algorithm and problem.
    size: int | None
    built_in: bool  # the algorithm
    codes: tuple[UserCode, ...]
    libraries: tuple[str, ...]  # beyond those that every run uses
    settings: dict[str, Any]  # in full, for the run's file


def run_setup(algorithm: ResolvedAlgorithm, problem: ResolvedProblem, budget: Budget) -> RunSetup:
    evaluations = budget.evaluations or (budget.generations or 1) * algorithm.first_generation
    codes = tuple(code for code in (algorithm.code, problem.code) if code)
    libraries = {name for code in codes for name in code.libraries}
    if any(name_in(each.identity.name) for each in (algorithm, problem)):
        libraries.add("pymoo")
    return RunSetup(
        algorithm.search,
        problem.build,
        budget,
        size=evaluations if algorithm.built_in and problem.problem.is_compiled and not codes else None,
        built_in=algorithm.built_in is not None,
        codes=codes,
        libraries=tuple(sorted(libraries)),
        settings={
            "algorithm": algorithm.identity.in_full,
            "problem": problem.identity.in_full,
            "budget": budget.as_dict(),
        },
    )
