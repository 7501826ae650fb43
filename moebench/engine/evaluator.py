"""The evaluator, through which every evaluation of a run goes, and which counts the budget.

An algorithm minimises over a box of real numbers. The evaluator rounds its integers, flips the signs of
maximised objectives, sums the violation, and gives failed points finite objectives.
"""

from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np

from moebench.arrays import Mask, Matrix, Vector
from moebench.core.budget import Budget
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.python_function import failed_rows
from moebench.core.variables import REAL, first_out_of_bounds, round_rows
from moebench.engine.compiled_evaluation import (
    Conversion,
    PointEvaluator,
    PythonCallback,
    convert_rows,
    evaluate_batch,
)
from moebench.engine.design_cache import DesignCache
from moebench.engine.feasible_points import FeasiblePoints
from moebench.errors import RunError

# The objectives of a failed point, until one that did not fail gives a scale.
FAR = 1e30

Arguments = ParamSpec("Arguments")
T = TypeVar("T")


class BudgetSpent(BaseException):
    """Ends a run from inside `evaluate`. It is not an Exception, so no algorithm catches it by accident."""


def needs_conversion(problem: Problem) -> bool:
    """Whether the evaluator has more to do than call the problem. If not, kernels leave those steps out."""
    return bool(problem.is_constrained or problem.maximize or problem.integers or problem.cache)


class Evaluator:
    """Evaluates the points of one run: a batch at a time, or one at a time for a compiled loop."""

    def __init__(self, problem: Problem, budget: Budget, seed: int) -> None:
        self.problem = problem
        self.limit = budget.evaluations or 2**62
        self.evaluations = 0
        self.failures = 0
        self.first_error = ""  # the first exception that made a point infeasible
        # An integer's range is 0.5 wider at each end, or its bounds would be drawn half as often as the rest.
        self.lower, self.upper = problem.lower, problem.upper
        if problem.variable_types:
            margin = 0.5 * (problem.variable_types.kinds != REAL)
            self.lower, self.upper = self.lower - margin, self.upper + margin
        self._signs = problem.signs
        self._salt = seed % 2**62
        self._is_constrained = problem.is_constrained
        self._on_error = None if problem.failures == "stop" else self._note_error
        self._compiled = None if problem.cache else problem.compiled_function
        self._cache = DesignCache(problem.objectives, problem.constraints) if problem.cache else None
        must_record = (problem.is_constrained or problem.integers) and not problem.is_compiled
        self._feasible = FeasiblePoints() if must_record else None
        self._worst: Vector | None = None  # the worst objectives of the points that have not failed
        self._conversion = self._make_conversion()
        self._callback: PythonCallback | None = None  # made when a compiled loop first needs it
        self._pointer = self._compiled.pointer if self._compiled else (0, 0)

    def evaluate(self, X: Matrix) -> Population:
        """Evaluate the rows of X. The population that is returned holds X itself, with integers rounded."""
        if self.problem.is_permutation:
            self.problem.require_permutations(X)
        return self._evaluate_compiled(X) if self._compiled else self._evaluate_in_python(X)

    def steady_state(
        self,
        loop: Callable[Concatenate[PointEvaluator, Arguments], T],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> T:
        """Call a compiled loop that evaluates its offspring one at a time, by `evaluate_point`."""
        if not self._compiled and not self._callback:
            self._callback = PythonCallback(self._values_for_loop, self.problem.variables)
            self._pointer = self._callback.pointer
        remaining = self.limit - self.evaluations
        allowance = np.array([remaining], np.int64)
        CV = np.zeros(1) if self._is_constrained else None
        point_evaluator = PointEvaluator(*self._pointer, allowance, CV, self._conversion)
        outcome = loop(point_evaluator, *arguments, **keywords)
        if self._callback:  # the callback has already counted the evaluations, point by point
            if allowance[0] < 0:
                raise self._callback.error
        elif allowance[0] < 0:
            raise RunError(f"problem {self.problem.name} returned NaN")
        else:
            self._spend(remaining - int(allowance[0]))
        return outcome

    def is_known_feasible(self, population: Population) -> Mask:
        """Return which members are feasible designs, whatever their violation says.

        Their integers are first rounded in place, as they were when they were evaluated.
        """
        self._round_integers(population.X)
        if self._feasible is None:
            return self.problem.violation(population.X) <= 0
        return self._feasible.contains(population.X, population.F)

    def _spend(self, count: int) -> None:
        """Count these evaluations, or end the run if the budget cannot pay for them all."""
        if self.evaluations + count > self.limit or (self._cache and self._cache.is_exhausted):
            raise BudgetSpent(count)
        self.evaluations += count

    def _evaluate_compiled(self, X: Matrix) -> Population:
        """Do all the steps in one kernel call, since each call costs as much as several evaluations."""
        problem, count = self.problem, len(X)
        self._spend(count)
        F = np.empty((count, problem.objectives))
        CV, G = None, None
        if self._is_constrained:
            CV, G = np.empty(count), np.empty((count, problem.constraints))
        address, setting = self._pointer
        if not evaluate_batch(address, setting, self._conversion, X, F, CV, G, self.lower, self.upper):
            self._require_within_bounds(X)
            problem.evaluate(X)  # this raises an error that names the point that failed
            raise RunError(f"problem {problem.name} has a violation that is not finite")
        return Population.of(X, F, CV, G)

    def _evaluate_in_python(self, X: Matrix) -> Population:
        self._require_within_bounds(X)
        self._round_integers(X)
        if self._cache:
            new = self._cache.new_among(X)
            self._cache.add(new, *self._call_problem(new))
            F, G = self._cache.values_of(X)
        else:
            F, G = self._call_problem(X)
        CV = np.empty(len(X))
        failures = convert_rows(F, G, self._signs, CV)
        if self._feasible:
            self._feasible.add(X, F, CV)
        if self._on_error:
            self._replace_failed(F, G, np.isinf(CV))
        elif failures:
            row = CV.argmax()
            raise self.problem.not_finite(X[row], F[row], G[row])
        return Population.of(X, F, CV, G) if self._is_constrained else Population.of(X, F)

    def _call_problem(self, designs: Matrix) -> tuple[Matrix, Matrix]:
        """Return F in the problem's own signs, and G."""
        self._spend(len(designs))
        F, G = self.problem.objectives_and_constraints(designs, self._on_error)
        if G is None:
            G = np.empty((len(F), 0))
        if self._on_error:
            self.failures += int(failed_rows(F, G).sum())
        return F, G

    def _round_integers(self, X: Matrix) -> None:
        if variable_types := self.problem.variable_types:
            round_rows(X, variable_types, self._salt)

    def _replace_failed(self, F: Matrix, G: Matrix, failed: Mask) -> None:
        """Give failed points the worst objectives so far, so that no operator meets a NaN."""
        if not failed.all():
            worst = F[~failed].max(axis=0)
            self._worst = worst if self._worst is None else np.maximum(self._worst, worst)
        F[failed] = FAR if self._worst is None else self._worst
        G[failed] = np.inf

    def _note_error(self, error: Exception) -> None:
        if not self.first_error:
            self.first_error = " ".join(f"{type(error).__name__}: {error}".split())[:200]

    def _require_within_bounds(self, X: Matrix) -> None:
        problem = self.problem
        row, variable = first_out_of_bounds(X, self.lower, self.upper)
        if row >= 0:
            raise RunError(
                f"the algorithm asked for x[{variable}] = {X[row, variable]}, outside the bounds "
                f"[{problem.lower[variable]}, {problem.upper[variable]}] of problem {problem.name}"
            )

    def _values_for_loop(self, X: Matrix) -> Matrix:
        """Return one point's objectives and, with a conversion, its violation as one finite constraint."""
        point = self._evaluate_in_python(X)
        if self._conversion is None:
            return point.F
        return np.append(point.F, np.minimum(point.violation, 1e300))

    def _make_conversion(self) -> Conversion | None:
        problem = self.problem
        if not needs_conversion(problem):
            return None
        if self._compiled:
            values = np.empty(problem.objectives + problem.constraints)
            signs = self._signs
        else:  # `_values_for_loop` has already flipped the signs
            values = np.empty(problem.objectives + 1)
            signs = np.ones(problem.objectives)
        return values, signs, problem.variable_types, self._salt
