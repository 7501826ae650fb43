"""A user's own algorithm: what its function takes, and how a run begins it."""

import copy
import inspect
from collections.abc import Iterator, Mapping
from typing import Any

from moebench.algorithms.declaration import Search
from moebench.catalog import pymoo_algorithms, pymoo_search
from moebench.catalog.user_code.finding import Origin, UserCode
from moebench.catalog.user_code.loading import load
from moebench.core.parameters import parameters_of, resolve
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.user_generators import reseed
from moebench.engine.clock import untimed
from moebench.engine.run import YIELD_RULE, Run
from moebench.errors import InputError, RunError
from moebench.operators.variation import Variation, as_variation


def start(function: Search, given: Mapping[str, Any], run: Run) -> Iterator[Population]:
    """Begin a user's algorithm, with its parameters checked."""
    if is_pymoo_class(function):
        with untimed():
            arguments, _ = fit_pymoo_class(function, given, run.problem)
        return pymoo_search.search(function, arguments, run)
    with untimed():
        arguments = own_arguments(function, given)
        for name, parameter in parameters_of(function, 1).items():
            if parameter.hint == Variation and callable(arguments.get(name)):
                arguments[name] = as_variation(arguments[name])
    generations = function(run, **arguments)
    if not isinstance(generations, Iterator):
        raise RunError(f"{getattr(function, '__name__', function)} returned with no yield; {YIELD_RULE}")
    return generations


def search_with_code(
    code: UserCode, given: Mapping[str, Any], run: Run, **variations: Any
) -> Iterator[Population]:
    loaded = load(code)
    reseed(loaded.generators, run.seed, owner=1)
    arguments = copy.deepcopy(dict(given))  # the algorithm may change a list in it
    return start(loaded.named(code), arguments | variations, run)


def function_in(code: UserCode, origin: Origin) -> Any:
    function = load(code, afresh=not origin.in_config).named(code)
    _require_search(function)
    return function


def is_pymoo_class(algorithm: Any) -> bool:
    return pymoo_algorithms.is_class_of(algorithm, "Algorithm")


def fit_pymoo_class(optimizer: Any, given: Mapping[str, Any], problem: Problem) -> tuple[dict[str, Any], str]:
    arguments, note = pymoo_algorithms.optimizer_arguments(optimizer, given, problem.objectives)
    pymoo_algorithms.require_suitable(optimizer, arguments, problem)
    return arguments, note


def takes_any_keyword(function: Any) -> bool:
    return any(entry.kind is entry.VAR_KEYWORD for entry in inspect.signature(function).parameters.values())


def own_arguments(function: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require_search(function)
    parameters = parameters_of(function, 1)
    takes_any = takes_any_keyword(function)
    extra = {name: value for name, value in given.items() if takes_any and name not in parameters}
    declared = {name: value for name, value in given.items() if name not in extra}
    return resolve(parameters, declared) | extra


def _require_search(function: Any) -> None:
    if is_pymoo_class(function):
        return
    if not callable(function) or inspect.isclass(function):
        raise InputError(f"an algorithm is a generator function, not {type(function).__name__}")
    signature = list(inspect.signature(function).parameters.values())
    if not signature or signature[0].kind is signature[0].KEYWORD_ONLY:
        raise InputError(
            f"{getattr(function, '__name__', function)} must take the run as its first parameter"
        )
