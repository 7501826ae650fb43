"""The points that a user gives a run to start from."""

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix
from moebench.core.problem import Problem
from moebench.core.problem_arguments import shown_variable
from moebench.core.variables import first_not_permutation
from moebench.errors import InputError
from moebench.text.wording import counted


def checked_initial(points: ArrayLike, problem: Problem) -> Matrix:
    """Return the points as a matrix. A point that is not a design of the problem is refused, not repaired."""
    try:
        X = np.array(points, dtype=float, order="C", ndmin=2)
    except (TypeError, ValueError):
        raise InputError("the initial points must be rows of numbers, all of one length") from None
    if X.ndim != 2 or X.shape[1] != problem.variables or not len(X):
        variables = counted(problem.variables, "variable")
        raise InputError(f"the initial points are in shape {X.shape}, but {problem.name} has {variables}")
    is_integer = np.isin(np.arange(problem.variables), problem.integers)
    faults = {
        "outside its bounds": ~((problem.lower <= X) & (problem.upper >= X)),
        "not an integer": is_integer & (np.rint(X) != X),
    }
    for fault, where in faults.items():
        if where.any():
            row, variable = np.argwhere(where)[0]
            name = shown_variable(variable, problem.variable_names)
            raise InputError(f"in initial point {row + 1}, {name} is {X[row, variable]}, which is {fault}")
    if problem.is_permutation:
        row = first_not_permutation(X)
        if row >= 0:
            raise InputError(
                f"initial point {row + 1} does not hold each of 0 to {problem.variables - 1} once"
            )
    return X
