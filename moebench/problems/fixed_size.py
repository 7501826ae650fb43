"""Built-in problems whose numbers of variables and of objectives cannot be changed."""

from collections.abc import Callable, Sequence

from moebench.arrays import Matrix
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.problems.settings import Objectives, Variables, require_objectives, require_variables_exactly


def fixed_size(
    function: PointFunction,
    names_or_count: Sequence[str] | int,
    bounds: Sequence[tuple[float, float]],
    constraints: int = 0,
    front: Callable[[int], Matrix] | None = None,
) -> Callable[..., Problem]:
    """Return a suite's entry for the problem, which refuses any other size.

    names_or_count: the names of the objectives, or only their number.
    bounds: each variable's lower and upper bound.
    """
    name = function.__name__.upper()
    variable_count = len(bounds)
    objective_count = names_or_count if isinstance(names_or_count, int) else len(names_or_count)
    lower, upper = zip(*bounds, strict=True)
    compiled = CompiledFunction(function, objective_count, constraints=constraints)

    def make(*, variables: Variables = variable_count, objectives: Objectives = objective_count) -> Problem:
        require_objectives(name, objectives, objective_count)
        require_variables_exactly(name, variables, variable_count)
        return Problem(
            compiled, lower, upper, names_or_count, name=name, front=front, constraints=constraints
        )

    return make
