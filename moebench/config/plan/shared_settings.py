"""The settings of an entry that names a suite or a list of problems."""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any

from moebench import problems
from moebench.catalog import pymoo_algorithms
from moebench.catalog.user_code.finding import Origin, find_code, is_code
from moebench.catalog.user_code.loading import load
from moebench.core.parameters import ParameterError, parameters_of
from moebench.core.problem import Problem
from moebench.text.names import normalized_name, unknown


def settings_for(
    name: str, members: Sequence[str], given: Mapping[str, Any], origin: Origin
) -> dict[str, Any]:
    """Return the given settings that the member `name` takes. A setting that no member takes is refused."""
    own = _setting_names(name, origin) if given and len(members) > 1 else None
    if own is None:
        return dict(given)
    kept = {key: value for key, value in given.items() if normalized_name(key) in map(normalized_name, own)}
    for key in given:
        if key not in kept:
            _require_in_some(key, members, origin)
    return kept


def _require_in_some(key: str, members: Sequence[str], origin: Origin) -> None:
    known: list[str] = []
    for member in members:
        names = _setting_names(member, origin)
        if names is None or normalized_name(key) in map(normalized_name, names):
            return
        known += names
    raise ParameterError(unknown("parameter", key, known), key)


def _setting_names(name: str, origin: Origin) -> list[str] | None:
    """Return the names of a problem's settings.

    Return None if they cannot be found, as for pymoo's problems. Such a problem is given every setting.
    """
    if pymoo_algorithms.name_in(name):
        return None
    if not is_code(name):
        make = problems.PROBLEMS.get(normalized_name(name))
        return list(parameters_of(make)) if make else None
    code = find_code(name, origin, is_algorithm=False)
    named = load(code).named(code)
    if isinstance(named, Problem):
        return ["variables", "objectives"]
    return list(parameters_of(named)) if inspect.isfunction(named) else None
