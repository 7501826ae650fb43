"""A pymoo problem as the function of a `Problem`, with its points converted both ways."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from moebench.arrays import Matrix


@dataclass(frozen=True)
class PymooFunction:
    problem: Any  # pymoo's
    vtype: type  # the type of all its variables, unless they have names

    @property
    def loops_over_points(self) -> bool:
        """Whether it is an elementwise problem, with no pool of its own."""
        runner = type(getattr(self.problem, "elementwise_runner", None)).__name__
        return bool(self.problem.elementwise) and runner == "LoopedElementwiseEvaluation"

    def __call__(self, X: Matrix) -> Any:
        problem = self.problem
        points = self.to_pymoo(X)
        if problem.n_ieq_constr + problem.n_eq_constr == 0:
            return problem.evaluate(points, return_values_of=["F"])
        F, G, H = problem.evaluate(points, return_values_of=["F", "G", "H"])
        return F, np.column_stack([G, H])

    def to_pymoo(self, X: Matrix) -> Any:
        """Return the rows as the problem takes them: as dictionaries, if its variables have names."""
        named = getattr(self.problem, "vars", None)
        if not named:
            return X if np.issubdtype(self.vtype, np.floating) else X.astype(self.vtype)
        return np.array(
            [{key: _value(named[key], x) for key, x in zip(named, row, strict=True)} for row in X]
        )

    def from_dictionaries(self, points: Any) -> Matrix:
        """Do the reverse of `to_pymoo`, for variables with names."""
        named = self.problem.vars
        return np.array([[_number(named[key], point[key]) for key in named] for point in points], float)


def _value(variable: Any, number: float) -> Any:
    return list(variable.options)[int(number)] if hasattr(variable, "options") else variable.vtype(number)


def _number(variable: Any, value: Any) -> float:
    """Return a variable's value as a number. For a `Choice`, that is the index of its option.

    pymoo draws a `Choice` from an array, which turns options of mixed types into text.
    """
    if not hasattr(variable, "options"):
        return float(value)
    options = list(variable.options)
    return options.index(value) if value in options else list(map(str, options)).index(str(value))
