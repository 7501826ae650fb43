"""The values that a run's key leaves out, where those are not today's defaults.

A key leaves out a parameter that is at its first default. When a default changes, its first value is entered
here. A stored run then keeps its key, and is found again by a config that states its settings.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from moebench.algorithms.declaration import Algorithm, Search
from moebench.algorithms.shared.variable_units import variable_units
from moebench.core.parameters import defaults_of
from moebench.core.problem import Problem
from moebench.operators.variation import DE, SBX

_FIRST_DEFAULTS: dict[str, dict[str, Any]] = {
    "sbx": {"at_bound": "narrow"},
    "ctaea": {"mating": "paper"},
    "gde3": {"scale": 0.5, "crossover_rate": 0.5},
    "moead": {"tchebycheff": "multiply", "normalize": False},
    "moipso": {"throw_width_as": "deviation", "at_bound": "keep"},
    "nsga3": {"intercepts": "capped"},
    "smpso": {"archive": 100},
    **{f"lircmop{number}": {"variant": "jmetal"} for number in range(5, 13)},
}


def unkeyed_values(owner: str, defaults: Mapping[str, Any]) -> dict[str, Any]:
    """For each parameter of an algorithm, an operator or a problem, the value that a key need not state."""
    values = {**defaults, **_FIRST_DEFAULTS.get(owner, {})}
    variation = values.get("variation")
    if isinstance(variation, SBX):
        values["variation"] = replace(variation, at_bound="narrow")
    elif isinstance(variation, DE):
        values["variation"] = replace(variation, at_bound="redraw")
    return values


def defaults_for_key(search: Search, arguments: Mapping[str, Any], problem: Problem) -> dict[str, Any]:
    """Return an algorithm's defaults, with the one that depends on the problem as its key needs it."""
    values = defaults_of(search, 1)
    if "normalize_variables" in values:  # stored runs whose keys lack it were made without it
        has_effect = (variable_units(problem) != 1).any()
        values["normalize_variables"] = False if has_effect else arguments["normalize_variables"]
    return values


def revision_for_key(algorithm: Algorithm, problem: Problem) -> int:
    """Return the algorithm's revision as the key states it.

    MBSO-C's second revision changed nothing where every range is 1, so stored keys have 1 there.
    """
    if (algorithm.name, algorithm.revision) == ("mbso_c", 2) and (problem.upper - problem.lower == 1).all():
        return 1
    return algorithm.revision


def as_keyed(owner: str, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values as the key spells them.

    MOEA/D's keys spell two settings as null where they have the value that null stands for.
    """
    keyed = dict(values)
    if owner == "moead":
        is_de = isinstance(values["variation"], DE)
        if values["neighbor_chance"] == (0.9 if is_de else 1):
            keyed["neighbor_chance"] = None
        if is_de and values["replacements"] == 2:
            keyed["replacements"] = None
    return keyed
