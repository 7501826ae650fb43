"""Building one of pymoo's optimisers, with the reference directions and operators that a problem needs."""

import copy
from collections.abc import Mapping
from typing import Any

import numpy as np

from moebench.core.parameters import parameters_of
from moebench.core.problem import Problem
from moebench.core.variables import BINARY
from moebench.errors import InputError
from moebench.operators.weights import weight_vectors


def build_optimizer(optimizer: Any, arguments: Mapping[str, Any], problem: Problem) -> Any:
    keywords: dict[str, Any] = {
        key: np.array(value) if isinstance(value, list) else value for key, value in arguments.items()
    }
    if wants_directions(optimizer, arguments):
        keywords["ref_dirs"] = weight_vectors(keywords.pop("pop_size"), problem.objectives)
    if is_from_pymoo(optimizer):  # a user's class chooses its own
        operators, _ = operators_for(optimizer, problem)
        keywords = operators | keywords
    try:
        # A copy, since pymoo's default arguments are shared objects, and some keep state from run to run.
        return copy.deepcopy(optimizer(**keywords))
    except Exception as error:
        raise InputError(f"pymoo cannot build {optimizer.__name__}: {error}") from None


def wants_directions(optimizer: Any, arguments: Mapping[str, Any]) -> bool:
    takes = any("ref_dirs" in parameters_of(ancestor.__init__, 1) for ancestor in optimizer.__mro__[:-1])
    return takes and not {"ref_dirs", "ref_points"} & set(arguments)


def operators_for(optimizer: Any, problem: Problem) -> tuple[dict[str, Any], type]:
    """Return pymoo's operators for the problem's type of variable, and the dtype that they take.

    Permutations and binary variables have operators of their own. Other integers are only rounded.
    """
    from pymoo.operators.crossover import ox, ux
    from pymoo.operators.mutation import bitflip, inversion

    if problem.is_permutation:
        return {"crossover": ox.OrderCrossover(), "mutation": inversion.InversionMutation()}, int
    if (
        problem.variable_types
        and (problem.variable_types.kinds == BINARY).all()
        and takes_operators(optimizer)
    ):
        return {"crossover": ux.UniformCrossover(), "mutation": bitflip.BitflipMutation()}, bool
    return {}, float


def takes_operators(optimizer: Any) -> bool:
    """Return whether the optimiser accepts a crossover and a mutation.

    The differential evolution optimisers descend from a class that does, but set their own operators.
    """
    return descends(optimizer, "GeneticAlgorithm") and not descends(optimizer, "NSDE")


def mixes_variables(optimizer: Any) -> bool:
    return descends(type(getattr(optimizer, "mating", None)), "MixedVariableMating")


def descends(optimizer: Any, name: str) -> bool:
    return name in (ancestor.__name__ for ancestor in optimizer.__mro__)


def is_from_pymoo(optimizer: Any) -> bool:
    """Return whether pymoo itself defines the class. It is otherwise a user's subclass."""
    return str(optimizer.__module__).startswith("pymoo.")
