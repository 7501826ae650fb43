"""Applying a problem's `repair` to designs, and checking what it returns."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Mask, Matrix
from moebench.core.problem import Problem
from moebench.core.problem_arguments import shown_variable
from moebench.engine.noise import Noise
from moebench.errors import RunError
from moebench.text.names import quoted

ROUNDING = 1e-9  # the share of its range by which a repaired variable may pass a bound; it is then clipped
_ROWS = "it gets a matrix with a design in each row, even with vectorized=False, and returns such a matrix"


class Repair:
    def __init__(self, problem: Problem, function: Callable[[Matrix], ArrayLike]) -> None:
        self._problem = problem
        self._function = function
        self._slack = ROUNDING * (problem.upper - problem.lower)
        self._is_integer = np.isin(np.arange(problem.variables), problem.integers)
        self._is_known_to_work_by_rows = False

    def apply(self, X: Matrix, noise: Noise) -> None:
        """Repair the rows of X in place."""
        problem = self._problem
        if len(X) > 1 and not self._is_known_to_work_by_rows:
            self._require_rows_independent(X, noise)
        repaired = self._call(X)
        is_within = (repaired >= problem.lower - self._slack) & (repaired <= problem.upper + self._slack)
        self._refuse(~is_within, "not within its bounds", X, repaired)
        self._refuse(self._is_integer & (np.rint(repaired) != repaired), "not an integer", X, repaired)
        problem.require_permutations(repaired)
        X[:] = repaired.clip(problem.lower, problem.upper) + 0.0

    def _call(self, X: Matrix) -> Matrix:
        name = self._problem.name
        try:
            returned = self._function(X.astype(np.int64 if self._problem.is_permutation else float))
        except Exception as error:
            error.add_note(f"in the repair of problem {name}; {_ROWS}")
            raise
        try:
            repaired = np.array(returned, float, order="C")
        except (TypeError, ValueError):
            repaired = np.empty(())
        if repaired.shape != X.shape:
            found = f"shape {repaired.shape}" if repaired.ndim else quoted(returned)
            raise RunError(f"the repair of problem {name} returned {found} for shape {X.shape}; {_ROWS}")
        return repaired

    def _require_rows_independent(self, X: Matrix, noise: Noise) -> None:
        """Refuse a function that was written for one design. `x / x.sum()` would run, and be wrong."""
        with noise.isolated():
            before = noise.position()
            together, alone = self._call(X)[0], self._call(X[:1])[0]
            is_random = noise.position() != before
        if not is_random and (np.abs(together - alone) > 1000 * self._slack).any():
            raise RunError(
                f"the repair of problem {self._problem.name} changes a design differently alone than among "
                f"others; {_ROWS}. For example, sum with axis=1"
            )
        self._is_known_to_work_by_rows = True

    def _refuse(self, where: Mask, fault: str, X: Matrix, repaired: Matrix) -> None:
        if where.any():
            row, variable = np.argwhere(where)[0]
            name = shown_variable(variable, self._problem.variable_names)
            raise RunError(
                f"the repair of problem {self._problem.name} made {name} {repaired[row, variable]}, which is "
                f"{fault}; the design was x = {X[row].tolist()}"
            )
