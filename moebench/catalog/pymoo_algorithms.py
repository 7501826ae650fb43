"""pymoo's optimisers by name: their parameters, their keys, and the problems that they can solve."""

import importlib
import importlib.metadata
import importlib.util
import inspect
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

from moebench.catalog.keys.identity import Identity
from moebench.catalog.pymoo_building import (
    build_optimizer,
    descends,
    is_from_pymoo,
    mixes_variables,
    takes_operators,
    wants_directions,
)
from moebench.catalog.pymoo_search import as_pymoo
from moebench.catalog.suitability import lattice_note
from moebench.core.parameters import Parameter, Size, parameters_of, resolve
from moebench.core.problem import Problem
from moebench.errors import InputError
from moebench.operators.weights import WEIGHTS_REVISION, count_weight_vectors
from moebench.text.names import find, normalized_name, quoted

PREFIX = "pymoo:"
# Part of the key of every run of pymoo. Raise it when a change in the pymoo files here alters results.
REVISION = 3
# The revision in the keys of the runs that later ones did not change; `revision_of` says which those are.
UNCHANGED_SINCE = 2
_SET_BY_MOEBENCH = {
    "seed",
    "termination",
    "verbose",
    "save_history",
    "callback",
    "display",
    "output",
    "evaluator",
}


def version() -> str:
    try:
        return importlib.metadata.version("pymoo")
    except importlib.metadata.PackageNotFoundError:
        raise InputError("pymoo is not installed; install moebench's `pymoo` extra") from None


def name_in(name: str) -> str:
    """Return the part of the name after `pymoo:`, or an empty string if it has no such prefix."""
    return name[len(PREFIX) :] if name.lower().startswith(PREFIX) else ""


def is_class_of(value: Any, base: str) -> bool:
    """Return whether the value is a subclass of pymoo's class `base`. pymoo need not be installed."""
    ancestors = value.__mro__ if inspect.isclass(value) else ()
    return any(each.__name__ == base and each.__module__.startswith("pymoo.") for each in ancestors)


def identity(name: str, parameters: Mapping[str, Any], revision: int = UNCHANGED_SINCE) -> Identity:
    return Identity.outside(PREFIX + name, version(), parameters, _revisions(revision))


def revision_of(optimizer: Any, problem: Problem) -> int:
    """The latest revision that changed the runs of one of pymoo's own optimisers on this problem."""
    returns_a_selection = any(descends(optimizer, name) for name in ("NSGA3", "NSDER", "CTAEA"))
    is_changed = descends(optimizer, "RVEA") or (problem.is_constrained and returns_a_selection)
    return REVISION if is_changed else UNCHANGED_SINCE


def subclass_inputs() -> dict[str, str]:
    """Return what decides the runs of a user's subclass of a pymoo algorithm, besides its own text."""
    return _revisions(REVISION) | {"version:pymoo": version()}


def suggest(kind: str, name: str, pymoo_names: Callable[[], Iterable[str]]) -> None:
    """Raise an error that gives pymoo's spelling of an unknown name, if pymoo is installed and has it."""
    if not importlib.util.find_spec("pymoo"):
        return
    for known in pymoo_names():
        if normalized_name(known) == normalized_name(name):
            raise InputError(
                f"the {kind} {quoted(name)} is not built in, but pymoo has it: name it {PREFIX}{known}"
            )


def optimizer_names() -> list[str]:
    return list(_optimizers())


def find_optimizer(name: str) -> Any:
    return find("pymoo optimiser", name, _optimizers())


def has_population(optimizer: Any, given: Mapping[str, Any]) -> bool:
    """Return whether the optimiser has a population size that can be set.

    It has none if the user gives reference directions, since they set the size. R-NSGA-III has none either:
    it takes a size for each reference point.
    """
    # A user's class mostly passes its keywords on to one of pymoo's.
    first = next(ancestor for ancestor in optimizer.__mro__ if is_from_pymoo(ancestor))
    own = parameters_of(optimizer.__init__, 1) | parameters_of(first.__init__, 1)
    return wants_directions(optimizer, given) or ("pop_size" in own and "ref_dirs" not in given)


def optimizer_arguments(
    optimizer: Any, given: Mapping[str, Any], objectives: int
) -> tuple[dict[str, Any], str]:
    """Return the checked parameters, and a note if the population size had to change.

    They are checked here because pymoo ignores a parameter that it does not know.
    """
    given = {"pop_size" if name == "population" else name: value for name, value in given.items()}
    known: dict[str, Parameter] = {}
    for ancestor in reversed(optimizer.__mro__[:-1]):
        known |= parameters_of(ancestor.__init__, 1)
    lenient = {
        name: Parameter(name, float if entry.hint is int else entry.hint, None)
        for name, entry in known.items()
        if name not in _SET_BY_MOEBENCH
    }
    lenient["pop_size"] = Parameter("pop_size", Size, None)
    checked = {name: value for name, value in resolve(lenient, given).items() if value is not None}
    arguments = {
        name: given.get(name, value) if name != "pop_size" else value for name, value in checked.items()
    }
    if is_from_pymoo(optimizer) and "archive_size" in known:  # a user's class chooses its own
        arguments.setdefault("archive_size", arguments.get("pop_size", known["pop_size"].default))
    if not wants_directions(optimizer, arguments):
        return arguments, ""
    asked = arguments.get("pop_size", 100)
    count = count_weight_vectors(asked, objectives)
    arguments["pop_size"] = count
    if count == asked:
        return arguments, ""
    return arguments, lattice_note(asked, count)


def require_suitable(kind: Any, arguments: Mapping[str, Any], problem: Problem) -> None:
    """Refuse an optimiser that would ask questions, break permutations, or ignore constraints."""
    name = kind.__name__
    if problem.is_permutation and is_from_pymoo(kind) and not takes_operators(kind):
        raise InputError(
            f"pymoo's {name} takes no crossover, so it would break {problem.name}'s permutations"
        )
    optimizer = build_optimizer(kind, arguments, problem)
    if descends(kind, "PINSGA2") and optimizer.automated_dm is None:
        raise InputError(
            f"pymoo's {name} asks a person to rank points during a run, and nobody can answer here; name a "
            "subclass of your own that passes it an `automated_dm`"
        )
    if descends(type(getattr(optimizer, "survival", None)), "FitnessSurvival"):
        raise InputError(f"{name} selects by the first objective alone; give it `survival=RankAndCrowding()`")
    if mixes_variables(optimizer) and not hasattr(as_pymoo(problem, None), "vars"):
        raise InputError(f"{name} needs a pymoo problem that declares `vars`, and {problem.name} is not one")
    if not problem.is_constrained:
        return
    try:
        optimizer.setup(as_pymoo(problem, None), termination=("n_gen", 1), seed=0)
    except AssertionError:  # raised by the optimisers that do not support constraints
        optimizer = None
    survival = getattr(optimizer, "survival", None)
    # C-TAEA handles constraints in a survival operator of its own.
    handles_constraints = descends(kind, "CTAEA") or getattr(survival, "filter_infeasible", False)
    if not (optimizer and handles_constraints):
        cause = "constraints" if problem.constraints else "failed points"
        raise InputError(f"pymoo's {name} would ignore the {cause} of {problem.name}")


def _revisions(revision: int) -> dict[str, str]:
    return {"revision:link to pymoo": str(revision), "revision:operators": str(WEIGHTS_REVISION)}


@cache
def _optimizers() -> dict[str, Any]:
    version()
    import pymoo.algorithms.moo as package
    from pymoo.core.algorithm import Algorithm

    found = {}
    for entry in pkgutil.iter_modules(package.__path__):
        try:
            module = importlib.import_module(f"{package.__name__}.{entry.name}")
        except Exception:  # it needs a package that is not installed
            continue
        for name, value in inspect.getmembers(module, inspect.isclass):
            if issubclass(value, Algorithm) and value.__module__ == module.__name__:
                found[name] = value
    return found
