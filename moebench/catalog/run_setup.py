"""An algorithm, a problem and a budget: all that a worker needs, except the seed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from moebench.arrays import Matrix
from moebench.catalog.algorithms import ResolvedAlgorithm
from moebench.catalog.problems import ResolvedProblem
from moebench.catalog.pymoo_algorithms import name_in
from moebench.catalog.user_code.data_files import DataFile
from moebench.catalog.user_code.finding import UserCode
from moebench.core.budget import Budget
from moebench.core.problem import Problem
from moebench.engine.driver import Start
from moebench.engine.evaluator import needs_conversion

# A surrogate-assisted algorithm takes about this many times as long for each evaluation.
MODELLING_COST = 10_000


class Variant(NamedTuple):
    """The properties of a problem that decide how an algorithm's kernels are compiled."""

    needs_conversion: bool = False
    is_constrained: bool = False
    has_integers: bool = False


@dataclass(frozen=True)
class RunSetup:
    """How to do the runs of one cell."""

    search: Start
    build_problem: Callable[[], Problem]
    budget: Budget
    # A run's time in ordinary evaluations, if it can be predicted: with a built-in algorithm and problem.
    size: int | None
    built_in: bool  # whether all of the algorithm is built in, its variation too
    codes: tuple[UserCode, ...]
    libraries: tuple[str, ...]  # beyond those that every run uses
    settings: dict[str, Any]  # in full, for the run's file
    initial: Matrix | None
    variant: Variant
    log: str = ""  # the digest that names its runs' evaluation logs; empty if they can have none

    @property
    def keyed_paths(self) -> set[str]:
        return {path for code in self.codes for path in code.keyed_paths}

    @property
    def data_files(self) -> list[DataFile]:
        return [file for code in self.codes for file in code.data]

    def log_key(self, seed: int) -> str:
        return f"{self.log}/{seed}"


def run_setup(
    algorithm: ResolvedAlgorithm, problem: ResolvedProblem, budget: Budget, log: str = ""
) -> RunSetup:
    evaluations = budget.evaluations or (budget.generations or 1) * algorithm.first_generation
    if algorithm.built_in and algorithm.built_in.is_surrogate_assisted:
        evaluations *= MODELLING_COST
    codes = (*algorithm.codes, problem.code) if problem.code else algorithm.codes
    libraries = {name for code in codes for name in code.libraries}
    if any(name_in(each.identity.name) for each in (algorithm, problem)):
        libraries.add("pymoo")
    made = problem.problem
    return RunSetup(
        algorithm.search,
        problem.build,
        budget,
        size=evaluations if algorithm.built_in and made.is_compiled and not codes else None,
        built_in=algorithm.built_in is not None and not algorithm.codes,
        codes=codes,
        libraries=tuple(sorted(libraries)),
        settings={
            "algorithm": algorithm.identity.in_full,
            "problem": problem.identity.in_full,
            "budget": budget.as_dict(),
        },
        initial=problem.initial,
        variant=Variant(needs_conversion(made), made.is_constrained, bool(made.integers)),
        log=log,
    )
