"""pymoo's problems, wrapped as our own `Problem`."""

import contextlib
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from moebench.catalog.pymoo_algorithms import version
from moebench.catalog.pymoo_function import PymooFunction
from moebench.catalog.user_code.loading import BUILDING_SEED
from moebench.core.problem import Problem
from moebench.engine.seeding import seeded_globals
from moebench.errors import InputError
from moebench.text.names import normalized_name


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
    spelled = {pymoo_names.get(key, key): value for key, value in given.items()}
    try:
        theirs = make(**spelled)
    except Exception as error:
        raise InputError(f"pymoo cannot build the problem {name!r}: {error}") from None
    if ignored := [key for key in spelled if key in getattr(theirs, "data", {})]:
        raise InputError(f"pymoo's {name} has no parameter {ignored[0]!r}")
    return wrap_problem(theirs, type(theirs).__name__)


def wrap_problem(theirs: Any, name: str) -> Problem:
    """Wrap a pymoo problem. It gets no true front: pymoo downloads many, and samples others at random."""
    named = getattr(theirs, "vars", None)
    vtype = bool if type(theirs).__name__ == "ZDT5" else theirs.vtype or float  # its bits have no vtype
    variables = _mixed(named, name) if named else _alike(theirs, vtype, name)
    function = PymooFunction(theirs, vtype)
    constraints = theirs.n_ieq_constr + theirs.n_eq_constr
    return Problem(function, objectives=theirs.n_obj, name=name, constraints=constraints, **variables)


def _alike(theirs: Any, vtype: type, name: str) -> dict[str, Any]:
    """Return the arguments of `Problem` that declare variables of one type."""
    lower, upper = (np.zeros(theirs.n_var), np.ones(theirs.n_var)) if vtype is bool else theirs.bounds()
    if lower is None or upper is None:
        raise InputError(f"pymoo's {name} has no bounds")
    if not (vtype is bool or np.issubdtype(vtype, np.number)):
        raise InputError(f"pymoo's {name} has variables that are no numbers")
    integers = not np.issubdtype(vtype, np.floating)
    count = theirs.n_var
    if integers and count > 2 and not np.any(lower) and set(np.ravel(upper)) in ({count - 1}, {count}):
        raise InputError(
            f"pymoo's {name} may be a permutation, which pymoo does not mark; declare it with "
            "moebench.Problem.permutation, or with moebench.Problem and integers=True"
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
    return {"lower": lower, "upper": upper, "variables": list(map(str, named)), "integers": integers}
