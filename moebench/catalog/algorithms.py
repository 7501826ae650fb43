"""From an algorithm's name and parameters to a search that can be sent to a worker."""

import copy
import inspect
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, get_args

from moebench.algorithms import BUILT_IN
from moebench.algorithms.declaration import Algorithm, Search, uses_lattice
from moebench.arrays import Matrix
from moebench.catalog import pymoo_algorithms, pymoo_search
from moebench.catalog.keys.first_parameters import KEYED_WITH_NULL_ARCHIVE
from moebench.catalog.keys.identity import Identity
from moebench.catalog.keys.unkeyed_values import defaults_for_key, revision_for_key
from moebench.catalog.user_code.finding import Origin, UserCode, find_code, is_code
from moebench.catalog.user_code.loading import load
from moebench.catalog.user_variations import NamedVariation, named_variations, search_with
from moebench.core.parameters import Parameter, ParameterError, defaults_of, parameters_of, resolve, respelled
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.user_generators import reseed
from moebench.engine.clock import untimed
from moebench.engine.driver import Start
from moebench.engine.run import YIELD_RULE, Run
from moebench.errors import InputError, RunError
from moebench.jit.kernel_use import uses_own_kernels
from moebench.operators.variation import Variation, as_variation, require_suitable
from moebench.operators.weights import GUIDED, count_weight_vectors, require_few_neighbors
from moebench.text.names import find_built_in, normalized_name
from moebench.text.wording import counted

_ON_CONSTRAINTS = {
    "not_in_paper": "The algorithm's paper has no constraints, and Deb's feasibility rule was added",
    "added": "Constraints are handled by Deb's feasibility rule, which need not be its authors' way",
}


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

    def check_initial_points(self, initial: Matrix | None) -> None:
        if self.built_in and initial is not None and len(initial) > self.first_generation:
            raise InputError(
                f"{counted(len(initial), 'initial point')} are more than the {self.first_generation:,} that "
                f"{self.built_in.label} starts with"
            )


def resolve_algorithm(
    name: str, given: Mapping[str, Any], problem: Problem, origin: Origin
) -> ResolvedAlgorithm:
    if theirs := pymoo_algorithms.name_in(name):
        origin.refuse_data(name)
        return _from_pymoo(theirs, given, problem)
    if is_code(name):
        return _from_code(find_code(name, origin, is_algorithm=True), given, problem, origin)
    algorithm = find_algorithm(name)
    parameters = parameters_of(algorithm.search, 1)
    given = respelled(parameters, given)
    variations = named_variations(parameters, given, origin)
    if not variations:
        origin.refuse_data(name)
    elif origin.data:
        origin.arguments({}, takes_data=False)  # it raises if a listed file is missing
    return _with_variations(_built_in(algorithm, given | _stand_ins(variations), problem), variations)


def label_of(name: str) -> str:
    """Return an algorithm's usual label."""
    if theirs := pymoo_algorithms.name_in(name):
        return pymoo_algorithms.PREFIX + pymoo_algorithms.find_optimizer(theirs).__name__
    return name.rpartition(":")[2] if is_code(name) else find_algorithm(name).label


def lacks_population(name: str, given: Mapping[str, Any], origin: Origin) -> bool:
    """Return whether the algorithm takes a population size that the given parameters leave out."""
    if {"population", "popsize"} & set(map(normalized_name, given)):
        return False
    if theirs := pymoo_algorithms.name_in(name):
        return pymoo_algorithms.has_population(pymoo_algorithms.find_optimizer(theirs), given)
    if not is_code(name):
        return True
    function = _function_in(find_code(name, origin, True), origin)
    if _is_pymoo_class(function):
        return pymoo_algorithms.has_population(function, given)
    return "population" in parameters_of(function, 1)


def declared_parameters(name: str, origin: Origin) -> dict[str, Parameter]:
    """Return the parameters in the algorithm's signature.

    The result is empty for one of pymoo's algorithms, and for a function that takes `**kwargs`.
    """
    if pymoo_algorithms.name_in(name):
        return {}
    if is_code(name):
        function = _function_in(find_code(name, origin, True), origin)
    else:
        function = find_algorithm(name).search
    return {} if _is_pymoo_class(function) or _takes_any_keyword(function) else parameters_of(function, 1)


def built_in(name: str) -> Algorithm | None:
    """Return the built-in algorithm of this name, or None if it is pymoo's or a user's."""
    return None if pymoo_algorithms.name_in(name) or is_code(name) else find_algorithm(name)


def find_algorithm(name: str) -> Algorithm:
    try:
        return find_built_in("algorithm", name, BUILT_IN)
    except InputError:
        pymoo_algorithms.suggest("algorithm", name, pymoo_algorithms.optimizer_names)
        raise


def start(function: Search, given: Mapping[str, Any], run: Run) -> Iterator[Population]:
    """Begin a user's algorithm, with its parameters checked."""
    if _is_pymoo_class(function):
        with untimed():
            arguments, _ = _fit_pymoo_class(function, given, run.problem)
        return pymoo_search.search(function, arguments, run)
    with untimed():
        arguments = _own_arguments(function, given)
        for name, parameter in parameters_of(function, 1).items():
            if parameter.hint == Variation and callable(arguments.get(name)):
                arguments[name] = as_variation(arguments[name])
    generations = function(run, **arguments)
    if not isinstance(generations, Iterator):
        raise RunError(f"{getattr(function, '__name__', function)} returned with no yield; {YIELD_RULE}")
    return generations


def _built_in(algorithm: Algorithm, given: Mapping[str, Any], problem: Problem) -> ResolvedAlgorithm:
    parameters = parameters_of(algorithm.search, 1)
    arguments = resolve(parameters, given)
    if "variation" in arguments:
        arguments["variation"] = as_variation(arguments["variation"])
    _require_kinds(algorithm, arguments, problem)
    note = ""
    if algorithm.uses_lattice(arguments):
        note = _fit_to_lattice(parameters["population"], arguments, problem.objectives)
    if "archive" in arguments and algorithm.name not in KEYED_WITH_NULL_ARCHIVE:
        # The algorithm would do the same, but its key and its record must state the size.
        arguments["archive"] = arguments["archive"] or arguments["population"]
    left_out = defaults_for_key(algorithm.search, arguments, problem)
    identity = Identity.built_in(algorithm.name, revision_for_key(algorithm, problem), arguments, left_out)
    search = partial(algorithm.search, **arguments)
    cautions = tuple(_cautions(algorithm, arguments, problem))
    return ResolvedAlgorithm(identity, search, algorithm, note=note, cautions=cautions)


def _from_pymoo(name: str, given: Mapping[str, Any], problem: Problem) -> ResolvedAlgorithm:
    optimizer = pymoo_algorithms.find_optimizer(name)
    arguments, note = _fit_pymoo_class(optimizer, given, problem)
    search = partial(pymoo_search.search, optimizer, arguments)
    revision = pymoo_algorithms.revision_of(optimizer, problem)
    identity = pymoo_algorithms.identity(optimizer.__name__, arguments, revision)
    return ResolvedAlgorithm(identity, search, note=note)


def _is_pymoo_class(algorithm: Any) -> bool:
    return pymoo_algorithms.is_class_of(algorithm, "Algorithm")


def _fit_pymoo_class(
    optimizer: Any, given: Mapping[str, Any], problem: Problem
) -> tuple[dict[str, Any], str]:
    arguments, note = pymoo_algorithms.optimizer_arguments(optimizer, given, problem.objectives)
    pymoo_algorithms.require_suitable(optimizer, arguments, problem)
    return arguments, note


def _function_in(code: UserCode, origin: Origin) -> Any:
    function = load(code, afresh=not origin.in_config).named(code)
    _require_search(function)
    return function


def _from_code(
    code: UserCode, given: Mapping[str, Any], problem: Problem, origin: Origin
) -> ResolvedAlgorithm:
    function = _function_in(code, origin)
    if _is_pymoo_class(function):
        given, note = _fit_pymoo_class(function, origin.arguments(given, takes_data=False), problem)
        identity = code.identity(given)
        identity.inputs.update(pymoo_algorithms.subclass_inputs() | identity.inputs)
        return ResolvedAlgorithm(identity, partial(_search_with_code, code, given), codes=(code,), note=note)
    takes_data = _takes_any_keyword(function) or "data" in map(normalized_name, parameters_of(function, 1))
    given = origin.arguments(given, takes_data)
    parameters = parameters_of(function, 1)
    if not _takes_any_keyword(function):
        given = respelled(parameters, given)
    variations = named_variations(parameters, given, origin)
    given = {name: value for name, value in given.items() if name not in variations}
    named = set(map(normalized_name, given))
    values = _own_arguments(function, given | _stand_ins(variations))
    note = ""
    if uses_lattice(function, values):
        note = _fit_to_lattice(parameters["population"], values, problem.objectives)
        given["population"] = values["population"]
    settled = {
        name: value for name, value in values.items() if _is_scalar(value) or normalized_name(name) in named
    }
    search = partial(_search_with_code, code, given)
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


def _require_kinds(algorithm: Algorithm, arguments: Mapping[str, Any], problem: Problem) -> None:
    if algorithm.constraints == "none" and problem.is_constrained:
        raise InputError(
            f"{algorithm.label} has no way to handle the infeasible points of {problem.name}, since the code "
            "that it follows has no constraints; choose a standard algorithm"
        )
    if "variation" in arguments:
        require_suitable(arguments["variation"], problem)
    elif problem.is_permutation and not algorithm.takes_permutations:
        able = (entry.name for entry in BUILT_IN.values() if entry.takes_permutations)
        raise InputError(
            f"{algorithm.label} moves or mixes single variables, which would break the permutations of "
            f"{problem.name}; these can solve it: {', '.join(able)}"
        )


def _cautions(algorithm: Algorithm, arguments: Mapping[str, Any], problem: Problem) -> Iterator[str]:
    if algorithm.family == "yarpiz":
        yield "As in Kalami Heris's MATLAB codes (Yarpiz), which are weaker than the standard algorithms"
    if algorithm.name == "moead" and all(arguments[key] == value for key, value in _usual_moead(algorithm)):
        yield (
            "With normalised objectives, a Tchebycheff function that divides by the weights, at most 2 "
            "replacements by one child and a mating probability of 0.9"
        )
    if problem.is_constrained and algorithm.constraints in _ON_CONSTRAINTS:
        yield _ON_CONSTRAINTS[algorithm.constraints]


def _usual_moead(moead: Algorithm) -> list[tuple[str, Any]]:
    """Return the defaults that define our form of MOEA/D, which differs from that of its first paper."""
    defaults = defaults_of(moead.search, 1)
    keys = "scalarizer", "tchebycheff", "normalize", "replacements", "neighbor_chance"
    return [(key, defaults[key]) for key in keys]


def _fit_to_lattice(population: Parameter, arguments: dict[str, Any], objectives: int) -> str:
    """Fit the population to a lattice of weight vectors. Return a note if no lattice has that size."""
    asked = arguments["population"]
    try:
        count = count_weight_vectors(asked, objectives)
        if "neighbors" in arguments:
            require_few_neighbors(count, arguments["neighbors"] or count // 10)
    except InputError as error:
        raise ParameterError(str(error), "population") from None
    if count == asked:
        return ""
    if GUIDED in get_args(population.hint):
        return f"population {asked} has {count} reference directions"
    arguments["population"] = count
    return f"population {asked} becomes {count}, a lattice's size"


def _require_search(function: Any) -> None:
    if _is_pymoo_class(function):
        return
    if not callable(function) or inspect.isclass(function):
        raise InputError(f"an algorithm is a generator function, not {type(function).__name__}")
    signature = list(inspect.signature(function).parameters.values())
    if not signature or signature[0].kind is signature[0].KEYWORD_ONLY:
        raise InputError(
            f"{getattr(function, '__name__', function)} must take the run as its first parameter"
        )


def _takes_any_keyword(function: Any) -> bool:
    return any(entry.kind is entry.VAR_KEYWORD for entry in inspect.signature(function).parameters.values())


def _own_arguments(function: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require_search(function)
    parameters = parameters_of(function, 1)
    takes_any = _takes_any_keyword(function)
    extra = {name: value for name, value in given.items() if takes_any and name not in parameters}
    declared = {name: value for name, value in given.items() if name not in extra}
    return resolve(parameters, declared) | extra


def _is_scalar(value: Any) -> bool:
    """Return whether a default value is simple enough to go into the key.

    A default of any other type is in the file's text already, and may have no stable spelling.
    """
    return value is None or isinstance(value, bool | int | float | str)


def _search_with_code(
    code: UserCode, given: Mapping[str, Any], run: Run, **variations: Any
) -> Iterator[Population]:
    loaded = load(code)
    reseed(loaded.generators, run.seed, owner=1)
    arguments = copy.deepcopy(dict(given))  # the algorithm may change a list in it
    return start(loaded.named(code), arguments | variations, run)
