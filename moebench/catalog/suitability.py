"""How an algorithm suits a problem: what is refused, what is adjusted, and what a table must say."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from moebench.algorithms import BUILT_IN
from moebench.algorithms.declaration import Algorithm
from moebench.core.parameters import Parameter, ParameterError
from moebench.core.problem import Problem
from moebench.errors import InputError
from moebench.operators.variation import require_suitable
from moebench.operators.weights import GUIDED, count_weight_vectors, require_few_neighbors

_ON_CONSTRAINTS = {
    "not_in_paper": "The algorithm's paper has no constraints, and Deb's feasibility rule was added",
    "modelled": "The algorithm's paper has no constraints, and a Kriging model of each constraint was added",
    "added": "Constraints are handled by Deb's feasibility rule, which need not be its authors' way",
}


def require_solvable(algorithm: Algorithm, arguments: Mapping[str, Any], problem: Problem) -> None:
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


def cautions_for(algorithm: Algorithm, arguments: Mapping[str, Any], problem: Problem) -> Iterator[str]:
    if algorithm.family == "yarpiz":
        yield "As in Kalami Heris's MATLAB codes (Yarpiz), which are weaker than the standard algorithms"
    own = [caution for caution in algorithm.cautions if caution.when.items() <= arguments.items()]
    yield from (caution.text for caution in own)
    is_replaced = any(caution.is_on_constraints for caution in own)
    if problem.is_constrained and algorithm.constraints in _ON_CONSTRAINTS and not is_replaced:
        yield _ON_CONSTRAINTS[algorithm.constraints]


def fit_to_lattice(population: Parameter, arguments: dict[str, Any], objectives: int) -> str:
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
    return lattice_note(asked, count)


def lattice_note(asked: int, count: int) -> str:
    return f"population {asked} becomes {count}, a lattice's size"
