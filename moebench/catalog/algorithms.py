"""From an algorithm's name and parameters to a search that can be sent to a worker."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from moebench.algorithms import ALGORITHMS, Algorithm, Search
from moebench.catalog import pymoo_adapter
from moebench.catalog.identity import identity_of
from moebench.catalog.user_code import UserCode, find_code
from moebench.core.errors import InputError, RunError
from moebench.core.names import find
from moebench.core.parameters import Parameter, ParameterError, parameters_of, resolve
from moebench.core.population import Population
from moebench.core.run import YIELD_RULE, Run
from moebench.operators.weights import GuidedSize, LatticeSize, count_weight_vectors, require_few_neighbors


@dataclass(frozen=True)
class ResolvedAlgorithm:
    """An algorithm with its parameters settled for a count of objectives."""

    identity: dict[str, Any]  # name, revision and parameters
    search: Callable[[Run], Iterator[Population]]
    built_in: Algorithm | None = None
    note: str = ""

    @property
    def first_generation(self) -> int:
        """The evaluations that it needs to start; 1 where that is not known."""
        factors = self.built_in.first_generation if self.built_in else ()
        return math.prod(self.identity["parameters"][name] for name in factors)


def resolve_algorithm(
    name: str, given: Mapping[str, Any], objectives: int, folder: Path
) -> ResolvedAlgorithm:
    if name.lower().startswith(pymoo_adapter.PREFIX):
        optimizer = pymoo_adapter.find_optimizer(name[len(pymoo_adapter.PREFIX) :])
        arguments, note = pymoo_adapter.optimizer_arguments(optimizer, given, objectives)
        pymoo_adapter.build_optimizer(optimizer.__name__, arguments, objectives)
        label = pymoo_adapter.PREFIX + optimizer.__name__
        search = partial(pymoo_adapter.search, optimizer.__name__, arguments)
        return ResolvedAlgorithm(identity_of(label, pymoo_adapter.version(), arguments), search, note=note)
    if ":" in name:
        code = find_code(name, folder)
        function = code.load()
        settled = {
            key: value
            for key, value in _own_arguments(function, given).items()
            if _is_plain(value) or key in given
        }
        search = partial(_search_with_code, code, dict(given))
        return ResolvedAlgorithm(identity_of(f"own:{code.attribute}", code.digest, settled), search)
    algorithm = find_algorithm(name)
    parameters = parameters_of(algorithm.search, 1)
    arguments = resolve(parameters, given)
    note = _fit_to_lattice(parameters["population"], arguments, objectives)
    identity = identity_of(algorithm.name, algorithm.revision, arguments)
    return ResolvedAlgorithm(identity, partial(algorithm.search, **arguments), algorithm, note)


def label_of(name: str) -> tuple[str, bool]:
    """An algorithm's usual label, and whether it is a reconstruction."""
    if name.lower().startswith(pymoo_adapter.PREFIX):
        return pymoo_adapter.PREFIX + pymoo_adapter.find_optimizer(
            name[len(pymoo_adapter.PREFIX) :]
        ).__name__, False
    if ":" in name:
        return name.rpartition(":")[2], False
    algorithm = find_algorithm(name)
    return algorithm.label, algorithm.reconstruction


def find_algorithm(name: str) -> Algorithm:
    return find("algorithm", name, ALGORITHMS)


def start(function: Search, given: Mapping[str, Any], run: Run) -> Iterator[Population]:
    """Begin a user's algorithm, with its parameters checked."""
    generations = function(run, **_own_arguments(function, given))
    if not isinstance(generations, Iterator):
        raise RunError(f"{getattr(function, '__name__', function)} returned with no yield; {YIELD_RULE}")
    return generations


def _fit_to_lattice(population: Parameter, arguments: dict[str, Any], objectives: int) -> str:
    """Settle a population that depends on a lattice of weight vectors, and say so if it is not one's size."""
    if population.hint not in (LatticeSize, GuidedSize) or arguments.get("weights") == "random":
        return ""
    asked = arguments["population"]
    try:
        count = count_weight_vectors(asked, objectives)
        if "neighbors" in arguments:
            require_few_neighbors(count, arguments["neighbors"] or count // 10)
    except InputError as error:
        raise ParameterError(str(error), "population") from None
    if count == asked:
        return ""
    if population.hint == GuidedSize:
        return f"population {asked} has {count} reference directions"
    arguments["population"] = count
    return f"population {asked} becomes {count}, a lattice's size"


def _own_arguments(function: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    if not callable(function) or inspect.isclass(function):
        raise InputError(f"an algorithm is a generator function, not {type(function).__name__}")
    signature = list(inspect.signature(function).parameters.values())
    if not signature or signature[0].kind is signature[0].KEYWORD_ONLY:
        raise InputError(
            f"{getattr(function, '__name__', function)} must take the run as its first parameter"
        )
    parameters = parameters_of(function, 1)
    takes_any = any(entry.kind is entry.VAR_KEYWORD for entry in signature)
    extra = {name: value for name, value in given.items() if takes_any and name not in parameters}
    return resolve(parameters, {name: value for name, value in given.items() if name not in extra}) | extra


def _is_plain(value: Any) -> bool:
    """A default of any other kind is in the file's text already, and may have no stable spelling."""
    return value is None or isinstance(value, bool | int | float | str)


def _search_with_code(code: UserCode, given: Mapping[str, Any], run: Run) -> Iterator[Population]:
    return start(code.load(), given, run)
