"""pymoo's problems, wrapped as our own `Problem`."""

import contextlib
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any

import numpy as np

from moebench.catalog.pymoo_algorithms import version
from moebench.catalog.pymoo_function import PymooFunction
from moebench.catalog.user_code.loading import BUILDING_SEED
from moebench.core.parameters import parameters_of
from moebench.core.problem import Problem
from moebench.core.problem_arguments import as_option
from moebench.engine.seeding import seeded_globals
from moebench.errors import InputError
from moebench.text.names import normalized_name

# The arguments of `Problem` that a config may give for one of pymoo's, which often declares too little.
DECLARATIONS = ("integers", "choices", "failures", "timeout")
CHOICES_INPUT = "revision:operators for choices"  # in the key of a problem that has a pymoo Choice


def problem_names_like(name: str) -> list[str]:
    """Return pymoo's spelling of this name, if it has one. pymoo offers no list of its problems."""
    from pymoo.problems import get_problem

    for spelling in dict.fromkeys((name.lower(), normalized_name(name))):
        with contextlib.suppress(Exception):
            get_problem(spelling)
            return [spelling]
    return []


def build_problem(name: str, given: Mapping[str, Any]) -> Problem:
    version()
    from pymoo.problems import get_problem

    with seeded_globals(BUILDING_SEED):
        return make_problem(partial(get_problem, name), name, given)


def make_problem(make: Callable[..., Any], name: str, given: Mapping[str, Any]) -> Problem:
    """Build a problem from a subclass of pymoo's `Problem`, or from a function that returns an instance."""
    pymoo_names = {"variables": "n_var", "objectives": "n_obj"}
    declared, arguments = split_declarations(given, parameters_of(make) if isinstance(make, type) else ())
    spelled = {pymoo_names.get(key, key): value for key, value in arguments.items()}
    try:
        wrapped = make(**spelled)
    except Exception as error:
        raise InputError(f"pymoo cannot build the problem {name!r}: {error}") from None
    if ignored := [key for key in spelled if key in getattr(wrapped, "data", {})]:
        raise InputError(f"pymoo's {name} has no parameter {ignored[0]!r}")
    return wrap_problem(wrapped, type(wrapped).__name__, **declared)


def split_declarations(
    given: Mapping[str, Any], taken: Collection[str]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the `DECLARATIONS` among these settings, and the rest.

    taken: the parameters of the user's own code, which are never treated as declarations.
    """
    declared = {key: value for key, value in given.items() if key in DECLARATIONS and key not in taken}
    return declared, {key: value for key, value in given.items() if key not in declared}


def is_pymoo_problem(value: object) -> bool:
    return type(value).__module__.startswith("pymoo.") or hasattr(value, "n_ieq_constr")


def has_pymoo_choice(problem: Problem) -> bool:
    if not isinstance(problem.function, PymooFunction):
        return False
    named = getattr(problem.function.problem, "vars", None) or {}
    return any(hasattr(variable, "options") for variable in named.values())


def wrap_problem(wrapped: Any, name: str, **declared: Any) -> Problem:
    """Wrap a pymoo problem. It gets no true front: pymoo downloads many, and samples others at random."""
    named = getattr(wrapped, "vars", None)
    vtype = bool if type(wrapped).__name__ == "ZDT5" else wrapped.vtype or float  # its bits have no vtype
    states_types = bool({"integers", "choices"} & set(declared))
    if named and states_types:
        raise InputError(
            f"pymoo's {name} declares the type of each variable, so it takes no integers or choices"
        )
    variables = _mixed(named, name) if named else _alike(wrapped, vtype, name, states_types)
    if variables["integers"] is True and declared.get("integers", True) is not True:
        raise InputError(
            f"pymoo's {name} declares that all its variables are integers, so leave out `integers`"
        )
    function = PymooFunction(wrapped, vtype)
    if "timeout" in declared and not function.loops_over_points:
        raise InputError(
            f"a timeout is for one point, so {name} must be an ElementwiseProblem with no runner"
        )
    arguments = variables | declared
    constraints = wrapped.n_ieq_constr + wrapped.n_eq_constr
    return Problem(
        function,
        objectives=wrapped.n_obj,
        name=name,
        constraints=constraints,
        equalities=wrapped.n_eq_constr,
        **arguments,
    )


def _alike(wrapped: Any, vtype: type, name: str, states_types: bool) -> dict[str, Any]:
    """Return the arguments of `Problem` that declare variables of one type."""
    lower, upper = (np.zeros(wrapped.n_var), np.ones(wrapped.n_var)) if vtype is bool else wrapped.bounds()
    if lower is None or upper is None:
        raise InputError(f"pymoo's {name} has no bounds")
    if not (vtype is bool or np.issubdtype(vtype, np.number)):
        raise InputError(f"pymoo's {name} has variables that are not numbers")
    integers = not np.issubdtype(vtype, np.floating)
    count = wrapped.n_var
    has_permutation_bounds = not np.any(lower) and set(np.ravel(upper)) in ({count - 1}, {count})
    if integers and not states_types and count > 2 and has_permutation_bounds:
        raise InputError(
            f"pymoo's {name} may be a permutation, which pymoo does not mark; declare it with "
            "moebench.Problem.permutation, or say `integers: true` on its entry"
        )
    return {"lower": lower, "upper": upper, "integers": integers}


def _mixed(named: Mapping[str, Any], name: str) -> dict[str, Any]:
    """Return the arguments of `Problem` that declare named variables. A `Choice` is its option's index."""
    from pymoo.core.variable import Binary, Choice, Integer, Real

    bounds: list[tuple[float, float]] = []
    for key, variable in named.items():
        if isinstance(variable, Choice):
            bounds.append((0, len(variable.options) - 1))
        elif isinstance(variable, Binary | Integer | Real):
            bounds.append((0, 1) if isinstance(variable, Binary) else variable.bounds)
        else:
            raise InputError(f"pymoo's {name} has a variable {key!r} of a kind that is not known")
    lower, upper = zip(*bounds, strict=True)
    integers = [not isinstance(variable, Real) for variable in named.values()]
    options = {
        index: list(map(as_option, variable.options))
        for index, variable in enumerate(named.values())
        if isinstance(variable, Choice)
    }
    # One option is no choice, and an option that is listed twice cannot be told by its name.
    choices = {
        index: each
        for index, each in options.items()
        if len(set(each)) == len(set(map(str, each))) == len(each) > 1
    }
    names = list(map(str, named))
    return {"lower": lower, "upper": upper, "variables": names, "integers": integers, "choices": choices}
