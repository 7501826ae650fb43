"""From an algorithm's name and parameters to a search that can be sent to a worker."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from moebench.algorithms import BUILT_IN
from moebench.algorithms.declaration import Algorithm, uses_lattice
from moebench.arrays import Matrix
from moebench.catalog import pymoo_algorithms, pymoo_search
from moebench.catalog.keys.first_parameters import KEYED_WITH_NULL_ARCHIVE
from moebench.catalog.keys.identity import Identity
from moebench.catalog.keys.unkeyed_values import defaults_for_key, revision_for_key
from moebench.catalog.suitability import cautions_for, fit_to_lattice, require_solvable
from moebench.catalog.user_algorithms import (
    fit_pymoo_class,
    function_in,
    is_pymoo_class,
    own_arguments,
    search_with_code,
    takes_any_keyword,
)
from moebench.catalog.user_code.finding import Origin, UserCode, find_code, is_code
from moebench.catalog.user_code.loading import load
from moebench.catalog.user_variations import NamedVariation, named_variations, search_with
from moebench.core.budget import Budget
from moebench.core.parameters import Parameter, parameters_of, resolve, respelled
from moebench.core.problem import Problem
from moebench.engine.driver import Start
from moebench.errors import InputError
from moebench.jit.kernel_use import uses_own_kernels
from moebench.operators.variation import as_variation
from moebench.text.names import find_built_in, normalized_name
from moebench.text.wording import counted


@dataclass(frozen=True)
class ResolvedAlgorithm:
    """An algorithm with its parameters settled for a problem."""

    identity: Identity
    search: Start
    built_in: Algorithm | None = None
    codes: tuple[UserCode, ...] = ()  # a user's algorithm, and a user's variations
    note: str = ""  # a remark on the number of weight vectors
    cautions: tuple[str, ...] = ()

    @property
    def first_generation(self) -> int:
        """The number of evaluations that the algorithm needs to start, or 1 if that is not known."""
        factors = self.built_in.first_generation if self.built_in else ()
        return math.prod(
            each if isinstance(each, int) else self.identity.parameters[each] for each in factors
        )

    @property
    def has_kernels(self) -> bool | None:
        """Whether a user's code has compiled steps of its own; None if there is no such code."""
        uses = [uses_own_kernels(load(code).named(code), code.modules) for code in self.codes]
        return any(uses) if uses else None

    def check_budget(self, budget: Budget, problem: Problem, label: str, problem_label: str) -> None:
        if self.built_in and self.built_in.is_surrogate_assisted:
            from moebench.algorithms.shared.designs import require_suitable

            samples, batch = (self.identity.parameters[key] for key in ("samples", "batch"))
            try:
                require_suitable(problem, budget.evaluations, budget.generations, samples, batch)
            except InputError as error:
                raise InputError(f"{label} on {problem_label}: {error}") from None
        if budget.evaluations and budget.evaluations < self.first_generation:
            raise InputError(
                f"a budget of {budget} is under the {self.first_generation:,} of {label}'s first generation"
            )

    def check_initial_points(self, initial: Matrix | None) -> None:
        if self.built_in and initial is not None and len(initial) > self.first_generation:
            raise InputError(
                f"{counted(len(initial), 'initial point')} are more than the {self.first_generation:,} that "
                f"{self.built_in.label} starts with"
            )


def resolve_algorithm(
    name: str, given: Mapping[str, Any], problem: Problem, origin: Origin
) -> ResolvedAlgorithm:
    if pymoo_name := pymoo_algorithms.name_in(name):
        origin.refuse_data(name)
        return _from_pymoo(pymoo_name, given, problem)
    if is_code(name):
        return _from_code(find_code(name, origin, is_algorithm=True), given, problem, origin)
    algorithm = find_algorithm(name)
    parameters = parameters_of(algorithm.search, 1)
    given = respelled(parameters, given)
    variations = named_variations(parameters, given, origin)
    if variations:
        origin.require_data_files()
    else:
        origin.refuse_data(name)
    return _with_variations(_built_in(algorithm, given | _stand_ins(variations), problem), variations)


def label_of(name: str) -> str:
    """Return an algorithm's usual label."""
    if pymoo_name := pymoo_algorithms.name_in(name):
        return pymoo_algorithms.PREFIX + pymoo_algorithms.find_optimizer(pymoo_name).__name__
    return name.rpartition(":")[2] if is_code(name) else find_algorithm(name).label


def lacks_population(name: str, given: Mapping[str, Any], origin: Origin) -> bool:
    """Return whether the algorithm takes a population size that the given parameters leave out."""
    if {"population", "popsize"} & set(map(normalized_name, given)):
        return False
    if pymoo_name := pymoo_algorithms.name_in(name):
        return pymoo_algorithms.has_population(pymoo_algorithms.find_optimizer(pymoo_name), given)
    if not is_code(name):
        return True
    function = function_in(find_code(name, origin, is_algorithm=True), origin)
    if is_pymoo_class(function):
        return pymoo_algorithms.has_population(function, given)
    return "population" in parameters_of(function, 1)


def declared_parameters(name: str, origin: Origin) -> dict[str, Parameter]:
    """Return the parameters in the algorithm's signature.

    The result is empty for one of pymoo's algorithms, and for a function that takes `**kwargs`.
    """
    if pymoo_algorithms.name_in(name):
        return {}
    if is_code(name):
        function = function_in(find_code(name, origin, is_algorithm=True), origin)
    else:
        function = find_algorithm(name).search
    return {} if is_pymoo_class(function) or takes_any_keyword(function) else parameters_of(function, 1)


def built_in(name: str) -> Algorithm | None:
    """Return the built-in algorithm of this name, or None if it is pymoo's or a user's."""
    return None if pymoo_algorithms.name_in(name) or is_code(name) else find_algorithm(name)


def find_algorithm(name: str) -> Algorithm:
    try:
        return find_built_in("algorithm", name, BUILT_IN)
    except InputError:
        for algorithm in BUILT_IN.values():  # a label such as θ-DEA does not spell its name
            if normalized_name(algorithm.label) == normalized_name(name):
                return algorithm
        pymoo_algorithms.suggest("algorithm", name, pymoo_algorithms.optimizer_names)
        raise


def _built_in(algorithm: Algorithm, given: Mapping[str, Any], problem: Problem) -> ResolvedAlgorithm:
    parameters = parameters_of(algorithm.search, 1)
    arguments = resolve(parameters, given)
    if "variation" in arguments:
        arguments["variation"] = as_variation(arguments["variation"])
    require_solvable(algorithm, arguments, problem)
    note = ""
    if algorithm.uses_lattice(arguments):
        note = fit_to_lattice(parameters["population"], arguments, problem.objectives)
    if "archive" in arguments and algorithm.name not in KEYED_WITH_NULL_ARCHIVE:
        # The algorithm would do the same, but its key and its record must state the size.
        arguments["archive"] = arguments["archive"] or arguments["population"]
    if algorithm.is_surrogate_assisted:
        from moebench.algorithms.shared.designs import sample_size

        arguments["samples"] = sample_size(arguments["samples"], problem)
    left_out = defaults_for_key(algorithm.search, arguments, problem)
    identity = Identity.built_in(algorithm.name, revision_for_key(algorithm, problem), arguments, left_out)
    search = partial(algorithm.search, **arguments)
    cautions = tuple(cautions_for(algorithm, arguments, problem))
    return ResolvedAlgorithm(identity, search, algorithm, note=note, cautions=cautions)


def _from_pymoo(name: str, given: Mapping[str, Any], problem: Problem) -> ResolvedAlgorithm:
    optimizer = pymoo_algorithms.find_optimizer(name)
    arguments, note = fit_pymoo_class(optimizer, given, problem)
    search = partial(pymoo_search.search, optimizer, arguments)
    revision = pymoo_algorithms.revision_of(optimizer, problem)
    identity = pymoo_algorithms.identity(optimizer.__name__, arguments, revision)
    return ResolvedAlgorithm(identity, search, note=note)


def _from_code(
    code: UserCode, given: Mapping[str, Any], problem: Problem, origin: Origin
) -> ResolvedAlgorithm:
    function = function_in(code, origin)
    if is_pymoo_class(function):
        given, note = fit_pymoo_class(function, origin.arguments(given, takes_data=False), problem)
        identity = code.identity(given)
        identity.inputs.update(pymoo_algorithms.subclass_inputs() | identity.inputs)
        return ResolvedAlgorithm(identity, partial(search_with_code, code, given), codes=(code,), note=note)
    parameters, takes_any = parameters_of(function, 1), takes_any_keyword(function)
    given = origin.arguments(given, takes_data=takes_any or "data" in map(normalized_name, parameters))
    if not takes_any:
        given = respelled(parameters, given)
    variations = named_variations(parameters, given, origin)
    given = {name: value for name, value in given.items() if name not in variations}
    named = set(map(normalized_name, given))
    values = own_arguments(function, given | _stand_ins(variations))
    note = ""
    if uses_lattice(function, values):
        note = fit_to_lattice(parameters["population"], values, problem.objectives)
        given["population"] = values["population"]
    settled = {
        name: value for name, value in values.items() if _is_scalar(value) or normalized_name(name) in named
    }
    search = partial(search_with_code, code, given)
    return _with_variations(
        ResolvedAlgorithm(code.identity(settled), search, codes=(code,), note=note), variations
    )


def _stand_ins(variations: Mapping[str, NamedVariation]) -> dict[str, Any]:
    """Return a function for each of these parameters, until a run imports the real one."""
    return dict.fromkeys(variations, copy.copy)


def _with_variations(
    resolved: ResolvedAlgorithm, variations: Mapping[str, NamedVariation]
) -> ResolvedAlgorithm:
    if not variations:
        return resolved
    identity = resolved.identity
    stated = {key: variation.as_parameter for key, variation in variations.items()}
    inputs = dict(identity.inputs)
    for key, variation in variations.items():
        inputs |= variation.inputs(key)
    return replace(
        resolved,
        identity=replace(
            identity, parameters=identity.parameters | stated, keyed=identity.keyed | stated, inputs=inputs
        ),
        search=partial(search_with, resolved.search, variations),
        codes=(*resolved.codes, *(variation.code for variation in variations.values())),
    )


def _is_scalar(value: Any) -> bool:
    """Return whether a default value is simple enough to go into the key.

    A default of any other type is in the file's text already, and may have no stable spelling.
    """
    return value is None or isinstance(value, bool | int | float | str)
