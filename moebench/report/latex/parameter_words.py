"""Parameters and their values in the words of a paper."""

import json
import math
from fractions import Fraction
from typing import Any

_NAMES = {
    "sbx": "SBX",
    "de": "DE",
    "pbi": "PBI",
    "tchebycheff": "Tchebycheff",
    "pop_size": "population",
    "archive": "archive size",
    "crossover_rate": "crossover probability",
    "mutation_rate": "mutation probability",
    "modification_rate": "modification probability",
    "crossover_index": "crossover distribution index",
    "mutation_index": "mutation distribution index",
    "neighbors": "neighbourhood size",
    "neighbor_chance": "probability of mating within the neighbourhood",
    "one_cluster_chance": "probability of using one cluster",
    "replacements": "most replacements by one child",
    "scale": "scale factor",
    "penalty": "PBI penalty",
    "divisions": "grid divisions",
    "inertia": "inertia weight",
    "inertia_start": "first inertia weight",
    "inertia_end": "last inertia weight",
    "cognitive": "cognitive coefficient",
    "social": "social coefficient",
    "learning_rate_min": "least learning rate",
    "learning_rate_max": "greatest learning rate",
    "kappa": "κ",
    "alpha": "α",
    "gamma": "γ",
    "sigma": "σ",
    "first_stage": "share of the budget for the first stage",
    "feasible_share": "required share of feasible members",
    "adjust_from": "share of the budget before the first adjustment",
    "adjust_every": "generations between adjustments",
    "adjust_share": "share of the subproblems that an adjustment moves",
    "references": "reference solutions",
    "position": "position variables",
}
# A whole phrase for a parameter with this value.
_PHRASES: dict[tuple[str, Any], str] = {
    ("at_bound", "stop"): "children stop at the bounds",
    ("at_bound", "narrow"): "the spread narrows near a bound",
    ("at_bound", "redraw"): "a value out of bounds is drawn again",
    ("at_bound", "reverse"): "a velocity is reversed at a bound",
    ("at_bound", "keep"): "a velocity is kept at a bound",
    ("mating", "tournament"): "mating by binary tournament",
    ("mating", "random"): "random mating",
    ("mating", "paper"): "mating as in its paper",
    ("mating", "platemo"): "mating as in PlatEMO",
    ("normalize", True): "objectives normalised",
    ("normalize", False): "objectives not normalised",
    ("normalize_variables", True): "variables normalised",
    ("normalize_variables", False): "variables not normalised",
    ("scalarizer", "tchebycheff"): "Tchebycheff decomposition",
    ("scalarizer", "pbi"): "PBI decomposition",
    ("tchebycheff", "divide"): "objectives divided by their weights",
    ("tchebycheff", "multiply"): "objectives multiplied by their weights",
    ("weights", "lattice"): "weight vectors on a simplex lattice",
    ("weights", "random"): "random weight vectors",
    ("ideal", "all"): "ideal point from all solutions",
    ("ideal", "feasible"): "ideal point from the feasible solutions",
    ("intercepts", "plane"): "intercepts from the hyperplane of the extreme points",
    ("intercepts", "capped"): "intercepts capped at the worst values",
    ("varied", "all"): "the first phase changes all variables",
    ("varied", "first"): "the first phase changes only the first variable",
    ("dominance", "constrained"): "dominance follows the feasibility rule",
    ("dominance", "platemo"): "dominance ignores the constraints",
    ("last_knee", "keep"): "the last knee point is kept",
    ("last_knee", "drop"): "the last knee point is dropped",
}


def word(name: str, is_built_in: bool = True) -> str:
    """Return a parameter's name in words. A user's parameter keeps its name, since its meaning may differ."""
    is_known = name in _NAMES and (is_built_in or name == "pop_size")
    return _NAMES[name] if is_known else name.replace("_", " ")


def phrase(name: str, value: Any) -> str | None:
    return _PHRASES.get((name, value)) if isinstance(value, str | bool) else None


def literal(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float) and math.isfinite(value) and round(value, 12) != value:
        fraction = Fraction(value).limit_denominator(100)
        if float(fraction) == value:
            return str(fraction)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
