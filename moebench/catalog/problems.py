"""From a problem's name and settings to the problem, and the means to build it again in a worker."""

import copy
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from moebench import problems
from moebench.arrays import Matrix
from moebench.catalog import pymoo_algorithms, pymoo_problems
from moebench.catalog.keys.identity import Identity
from moebench.catalog.user_code.finding import Origin, UserCode, find_code, is_code
from moebench.catalog.user_code.loading import BUILDING_SEED, load
from moebench.catalog.user_code.tracebacks import in_one_line
from moebench.core.compiled_function import CompiledFunction
from moebench.core.parameters import ParameterError, defaults_of, parameters_of, resolve
from moebench.core.problem import Problem
from moebench.core.user_generators import ProblemGenerators, first_draw, generators_in, is_seeded_from
from moebench.engine.seeding import seeded_globals
from moebench.errors import InputError
from moebench.text.names import find_built_in, normalized_name


@dataclass(frozen=True)
class ResolvedProblem:
    label: str
    identity: Identity
    build: Callable[[], Problem]
    problem: Problem
    code: UserCode | None = None
    initial: Matrix | None = None
    cautions: tuple[str, ...] = ()
    citation: str = ""


def resolve_problem(name: str, given: Mapping[str, Any], origin: Origin) -> ResolvedProblem:
    if pymoo_name := pymoo_algorithms.name_in(name):
        origin.refuse_data(name)
        build = partial(pymoo_problems.build_problem, pymoo_name, dict(given))
        problem = build()
        return ResolvedProblem(
            problem.name, pymoo_algorithms.identity(pymoo_name.lower(), given), build, problem
        )
    if is_code(name):
        return _from_code(find_code(name, origin, is_algorithm=False), given, origin)
    origin.refuse_data(name)
    return _built_in(_find_name(name), given)


def own_parameters(name: str, origin: Origin) -> set[str]:
    """Return the parameter names of a user's function that makes a problem. Other problems have none."""
    if pymoo_algorithms.name_in(name) or not is_code(name):
        return set()
    code = find_code(name, origin, is_algorithm=False)
    named = load(code).named(code)
    return set(map(normalized_name, parameters_of(named))) if inspect.isfunction(named) else set()


def members_of(name: str) -> list[str]:
    """Return the problems of the suite with this name, or only the name if it is not a suite's."""
    for suite_name, suite in problems.SUITES.items():
        if normalized_name(suite_name) == normalized_name(name):
            return list(suite)
    return [name]


def _find_name(name: str) -> str:
    try:
        return find_built_in("problem", name, {key: key for key in problems.PROBLEMS})
    except InputError:
        pymoo_algorithms.suggest("problem", name, partial(pymoo_problems.problem_names_like, name))
        raise


def _built_in(name: str, given: Mapping[str, Any]) -> ResolvedProblem:
    """Resolve a built-in problem. Its key holds the actual sizes, whether they were given or are defaults."""
    make = problems.PROBLEMS[name]
    arguments = resolve(parameters_of(make), given)
    problem = make(**arguments)
    sizes = {"variables": problem.variables, "objectives": problem.objectives}
    if "position" in arguments and isinstance(problem.function, CompiledFunction):
        sizes["position"] = problem.function.setting
    settled = sizes | {
        key: value for key, value in arguments.items() if key not in sizes and value is not None
    }
    revision = problems.CHANGED_AT.get(name, 1)
    identity = Identity.built_in(name, revision, settled, defaults_of(make) | dict.fromkeys(sizes))
    cautions = tuple(problems.cautions_on(name, settled))
    build = partial(_build, name, settled)
    citation = problems.CITATIONS[name]
    return ResolvedProblem(problem.name, identity, build, problem, cautions=cautions, citation=citation)


def _build(name: str, arguments: Mapping[str, Any]) -> Problem:
    return problems.PROBLEMS[name](**arguments)


def _from_code(code: UserCode, given: Mapping[str, Any], origin: Origin) -> ResolvedProblem:
    named = load(code, afresh=not origin.in_config).named(code)
    takes_data = inspect.isfunction(named) and "data" in map(normalized_name, parameters_of(named))
    given = origin.arguments(given, takes_data)
    build = partial(_build_with_code, code, given)
    problem = build()
    identity = code.identity(given)
    if pymoo_problems.has_pymoo_choice(problem):
        identity.inputs[pymoo_problems.CHOICES_INPUT] = "1"
    return ResolvedProblem(code.attribute, identity, build, problem, code)


def _build_with_code(code: UserCode, given: Mapping[str, Any]) -> Problem:
    """Build a user's problem.

    Every run gets the same instance, but what its generators draw during a run follows that run's seed.
    """
    loaded = load(code)
    loaded.rewind()
    issued: set[int] = set()
    with seeded_globals(BUILDING_SEED, issued):
        made = _make(loaded.named(code), code, given)
    # A generator that the function seeded itself is meant to draw the same in every run.
    modules = loaded.private.files if loaded.private else code.files
    own = [each for each in generators_in([made], modules) if each not in loaded.generators]
    unseeded = [each for each in own if is_seeded_from(each, issued)]
    fixed = [(each, first_draw(each)) for each in own if each not in unseeded]
    made.user_generators = ProblemGenerators([*loaded.generators, *unseeded], fixed)
    return made


def _make(problem: Any, code: UserCode, given: Mapping[str, Any]) -> Problem:
    """Return the problem that a user's name stands for: a Problem, or a function that returns one."""
    wrong = f"{code.attribute} must be a moebench.Problem, or a function that returns one"
    if pymoo_algorithms.is_class_of(problem, "Problem"):
        return pymoo_problems.make_problem(problem, code.attribute, copy.deepcopy(given))
    declared, given = pymoo_problems.split_declarations(
        given, parameters_of(problem) if inspect.isfunction(problem) else ()
    )
    if inspect.isfunction(problem):
        try:
            problem = problem(**resolve(parameters_of(problem), copy.deepcopy(given)))
        except ParameterError as error:
            if error.path:
                raise error from None
            raise InputError(f"{wrong}; {error}") from None
        except Exception as error:
            raise InputError(in_one_line(error)) from None
    elif isinstance(problem, Problem):
        for name, value in given.items():
            if name not in ("variables", "objectives") or getattr(problem, name) != value:
                raise ParameterError(
                    f"{problem!r} is fixed; to set {name}, name a function that returns it", name
                )
    if pymoo_problems.is_pymoo_problem(problem):
        return pymoo_problems.wrap_problem(problem, code.attribute, **declared)
    if declared:
        key = next(iter(declared))
        raise ParameterError(
            f"a config gives `{key}` only for a pymoo problem; give it to moebench.Problem", key
        )
    if not isinstance(problem, Problem):
        raise InputError(f"{wrong}, not {type(problem).__name__}")
    return problem
