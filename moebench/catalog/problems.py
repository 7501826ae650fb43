"""From a problem's name and settings to the problem, and the means to build it again in a worker."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from moebench.catalog import pymoo_adapter
from moebench.catalog.identity import identity_of
from moebench.catalog.user_code import UserCode, describe, find_code
from moebench.core.bridge import CompiledFunction
from moebench.core.errors import InputError
from moebench.core.names import find
from moebench.core.parameters import ParameterError, parameters_of, resolve
from moebench.core.problem import Problem
from moebench.problems import PROBLEMS, REVISION


@dataclass(frozen=True)
class ResolvedProblem:
    """A problem, and the means to build it again in a worker."""

    label: str
    identity: dict[str, Any]
    build: Callable[[], Problem]
    problem: Problem


def resolve_problem(name: str, given: Mapping[str, Any], folder: Path) -> ResolvedProblem:
    if name.lower().startswith(pymoo_adapter.PREFIX):
        build = partial(pymoo_adapter.build_problem, name[len(pymoo_adapter.PREFIX) :], dict(given))
        problem = build()
        return ResolvedProblem(
            problem.name, identity_of(name.lower(), pymoo_adapter.version(), given), build, problem
        )
    if ":" in name:
        code = find_code(name, folder)
        build = partial(_build_with_code, code, dict(given))
        return ResolvedProblem(
            code.attribute, identity_of(f"own:{code.attribute}", code.digest, given), build, build()
        )
    canonical = find("problem", name, {key: key for key in PROBLEMS})
    arguments = resolve(parameters_of(PROBLEMS[canonical]), given)
    problem = _build(canonical, arguments)
    settled = {"variables": problem.variables, "objectives": problem.objectives}
    if "position" in arguments and isinstance(problem.function, CompiledFunction):
        settled["position"] = problem.function.setting
    return ResolvedProblem(
        problem.name, identity_of(canonical, REVISION, settled), partial(_build, canonical, settled), problem
    )


def _build(name: str, arguments: Mapping[str, Any]) -> Problem:
    return PROBLEMS[name](**arguments)


def _build_with_code(code: UserCode, given: Mapping[str, Any]) -> Problem:
    """The name is a Problem, or a function from settings to one."""
    problem = code.load()
    wrong = f"{code.attribute} must be a moebench.Problem, or a function that returns one"
    if inspect.isfunction(problem):
        try:
            problem = problem(**resolve(parameters_of(problem), given))
        except ParameterError as error:
            raise error if error.path else InputError(f"{wrong}; {error}") from None
        except Exception as error:
            raise InputError(describe(error)) from None
    elif isinstance(problem, Problem):
        for name, value in given.items():
            if name not in ("variables", "objectives") or getattr(problem, name) != value:
                raise ParameterError(
                    f"{problem!r} is fixed; to set {name}, name a function that returns it", name
                )
    if type(problem).__module__.startswith("pymoo.") or hasattr(problem, "n_ieq_constr"):
        return pymoo_adapter.wrap_problem(problem, code.attribute)
    if not isinstance(problem, Problem):
        raise InputError(f"{wrong}, not {type(problem).__name__}")
    return problem
