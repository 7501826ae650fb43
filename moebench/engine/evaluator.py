"""The evaluator, through which every evaluation of a run goes, and which counts the budget.

An algorithm minimises over a box of real numbers. The evaluator rounds its integers, repairs it, flips the
signs of maximised objectives, sums the violation, and gives failed points finite objectives.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NoReturn, TypeVar

import numpy as np

from moebench.arrays import Mask, Matrix, Vector
from moebench.core.budget import Budget
from moebench.core.compiled_function import address_of_point_function
from moebench.core.population import Population, from_arrays
from moebench.core.problem import Problem, first_not_finite
from moebench.core.variables import REAL, first_out_of_bounds, round_rows
from moebench.engine.caller import Caller
from moebench.engine.calls import Services
from moebench.engine.compiled_evaluation import (
    OUTSIDE_A_LOOP,
    PROBLEM_FAILED,
    PYTHON_RAISED,
    Conversion,
    PointEvaluator,
    PythonCallback,
    call_python,
    convert_rows,
    evaluate_and_convert,
    evaluate_batch,
)
from moebench.engine.design_cache import DesignCache
from moebench.engine.feasible_points import FeasiblePoints
from moebench.engine.repair import Repair
from moebench.errors import RunError

# The objectives of a failed point, until one that did not fail gives a scale.
FAR = 1e30

T = TypeVar("T")


class BudgetSpent(BaseException):
    """Ends a run from inside `evaluate`. It is not an Exception, so no algorithm catches it by accident."""


def needs_conversion(problem: Problem) -> bool:
    """Whether the evaluator has more to do than call the problem. If not, kernels leave those steps out."""
    changes_designs = problem.integers or problem.repair_function
    return bool(problem.is_constrained or problem.maximize or changes_designs or problem.caches_designs)


class Evaluator:
    """Evaluates the points of one run: a batch at a time, or one at a time for a compiled loop."""

    def __init__(self, problem: Problem, budget: Budget, seed: int, services: Services) -> None:
        self.problem = problem
        self.limit = budget.evaluations or 2**62
        self.evaluations = 0
        self.caller = Caller(problem, seed, services)
        # An integer's range is 0.5 wider at each end, or its bounds would be drawn half as often as the rest.
        self.lower, self.upper = problem.lower, problem.upper
        if problem.variable_types:
            margin = 0.5 * (problem.variable_types.kinds != REAL)
            self.lower, self.upper = self.lower - margin, self.upper + margin
        repeats = max(1, 256 // problem.variables)
        self._repeated_bounds = np.tile(self.lower, repeats), np.tile(self.upper, repeats)
        self._signs = problem.signs
        self._salt = seed % 2**62
        self._is_constrained = problem.is_constrained
        self._repair = Repair(problem, problem.repair_function) if problem.repair_function else None
        self._compiled = None if problem.caches_designs else problem.compiled_function
        self._cache = DesignCache(problem.objectives, problem.constraints) if problem.caches_designs else None
        must_record = (problem.is_constrained or problem.integers or self._repair) and not problem.is_compiled
        self._feasible = FeasiblePoints() if must_record else None
        self._worst: Vector | None = None  # the worst objectives of the points that have not failed
        self._conversion = self._make_conversion()
        self._callbacks: list[PythonCallback] = []  # kept alive for the kernels that hold their addresses
        # Only Ctrl-C can end a callback with no error being kept, since ctypes then swallows it.
        self._callback_error: BaseException = KeyboardInterrupt()
        self._pointer = self._compiled.pointer if self._compiled else (0, 0)
        # While a loop calls a compiled problem: its allowance when its evaluations were last counted.
        self._granted: int | None = None

    def evaluate(self, X: Matrix) -> Population:
        """Evaluate the rows of X. The population that is returned holds X itself, rounded and repaired."""
        if self.problem.is_permutation:
            self.problem.require_permutations(X)
        return self._evaluate_compiled(X) if self._compiled else self._evaluate_in_python(X)

    def make_designs(self, X: Matrix) -> None:
        """Round and repair the rows of X, in place."""
        self._require_within_bounds(X)
        self._round_integers(X)
        if self._repair and len(X):
            self._repair.apply(X, self.caller.noise)

    @cached_property
    def for_kernels(self) -> PointEvaluator:
        """What a compiled loop needs to evaluate one point at a time."""
        problem = self.problem
        pointer = self._pointer
        if not self._compiled:
            callback = self.offer_to_kernels(
                self._values_for_loop, rows=1, may_change_points=bool(self._repair)
            )
            pointer = address_of_point_function(call_python), callback
        allowance = np.array([OUTSIDE_A_LOOP], np.int64)
        CV = np.zeros(1) if self._is_constrained else None
        at_fault = np.empty(problem.variables)
        return PointEvaluator(*pointer, problem.objectives, allowance, CV, self._conversion, at_fault)

    def offer_to_kernels(
        self, function: Callable[[Matrix], Matrix], rows: int, may_change_points: bool = False
    ) -> int:
        """Return the address by which a compiled loop calls this function of so many points."""

        def counted_first(X: Matrix) -> Matrix:
            self._count_loop()
            return function(X)

        shape = rows, self.problem.variables
        self._callbacks.append(PythonCallback(counted_first, shape, self._keep_error, may_change_points))
        return self._callbacks[-1].address

    def steady_state(self, loop: Callable[..., T], *arguments: Any, **keywords: Any) -> T:
        """Call a compiled loop that evaluates its offspring one at a time, by `evaluate_point`."""
        allowance = self.for_kernels.allowance
        allowance[0] = remaining = self.limit - self.evaluations
        if self._compiled:  # a Python problem's callback counts point by point
            self._granted = remaining
        try:
            returned = loop(*arguments, **keywords)
        finally:
            self._count_loop()
            left = int(allowance[0])
            allowance[0], self._granted = OUTSIDE_A_LOOP, None
        if left == PYTHON_RAISED or (left == PROBLEM_FAILED and not self._compiled):
            raise self._callback_error
        if left < 0:
            self._explain_failure(self.for_kernels.at_fault[np.newaxis])
        return returned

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
        is_in_loop = self._granted is not None and self._count_loop()
        if self.evaluations + count > self.limit or (self._cache and self._cache.is_exhausted):
            raise BudgetSpent(count)
        self.evaluations += count
        if is_in_loop:  # a variation evaluates points of its own, which leaves fewer to the loop
            self.for_kernels.allowance[0] = self._granted = self.limit - self.evaluations

    def _count_loop(self) -> bool:
        """Count what a loop on a compiled problem has evaluated so far. Return whether one is going on."""
        if self._granted is None or (left := int(self.for_kernels.allowance[0])) < 0:
            return False
        self.evaluations += self._granted - left
        self._granted = left
        return True

    def _evaluate_compiled(self, X: Matrix) -> Population:
        """Call the problem with no step in Python between the points."""
        problem, count = self.problem, len(X)
        self._spend(count)
        F = np.empty((count, problem.objectives))
        address, setting = self._pointer
        lower, upper = self._repeated_bounds
        if self._conversion is None:
            if not evaluate_batch(address, setting, X, F, lower, upper):
                self._explain_failure(X)
            return from_arrays(X, F)
        if problem.integers:
            self._require_within_bounds(X)
            self._round_integers(X)
        CV, G = np.empty(count), np.empty((count, problem.constraints))
        if not evaluate_and_convert(address, setting, X, F, CV, G, self._signs, lower, upper):
            self._explain_failure(X)
        return from_arrays(X, F, CV, G) if self._is_constrained else from_arrays(X, F)

    def _explain_failure(self, X: Matrix) -> NoReturn:
        """Raise an error that names the point at which compiled code stopped."""
        self._require_within_bounds(X)
        self.problem.require_permutations(X)
        self.problem.evaluate(X)
        raise RunError(f"problem {self.problem.name} has a violation that is not finite")

    def _evaluate_in_python(self, X: Matrix) -> Population:
        self.make_designs(X)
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
        if self.problem.failures != "stop":
            self._replace_failed(F, G, np.isinf(CV))
        elif failures:
            row = CV.argmax()
            raise self.problem.not_finite(X[row], F[row], G[row])
        return from_arrays(X, F, CV, G) if self._is_constrained else from_arrays(X, F)

    def _call_problem(self, designs: Matrix) -> tuple[Matrix, Matrix]:
        """Return F in the problem's own signs, and G."""
        self._spend(len(designs))
        F, G = self.caller.values(designs)
        return F, np.empty((len(F), 0)) if G is None else G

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

    def _keep_error(self, error: BaseException) -> None:
        self._callback_error = error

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
        if self._conversion is None:  # the loop has checked the bounds, and there is nothing to convert
            self._spend(1)
            F, _ = self.caller.values(X)
            if first_not_finite(F) >= 0:
                raise self.problem.not_finite(X[0], F[0], None)
            return F
        point = self._evaluate_in_python(X)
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
