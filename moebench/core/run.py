"""One run of one algorithm: its problem, its budget and its random numbers."""

from collections.abc import Callable
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Matrix, Vector
from moebench.core.bridge import Evaluator, PythonCallback, evaluate_rows
from moebench.core.budget import Budget
from moebench.core.compiler import inner
from moebench.core.errors import RunError
from moebench.core.population import Population
from moebench.core.problem import Problem, first_not_finite
from moebench.core.result import Trace
from moebench.core.stream import new_stream

# A generation that passes both of these is taken for a loop that never yields.
ENDLESS_CALLS, ENDLESS_EVALUATIONS = 1000, 1_000_000
YIELD_RULE = "it must yield its population once a generation, with the `yield` inside its loop"

Arguments = ParamSpec("Arguments")
T = TypeVar("T")


class BudgetSpent(BaseException):
    """Ends a run from inside `evaluate`. It is no Exception, so an algorithm cannot catch it by accident."""


class Run:
    """What an algorithm is given. It evaluates points through the run, which stops it in time."""

    def __init__(self, problem: Problem, budget: Budget, seed: int) -> None:
        self._problem = problem
        self.problem = problem.evaluated_by(lambda X: self.evaluate(X).F)  # so that these count too
        self.budget = budget
        self.seed = seed
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(np.random.SeedSequence(seed, spawn_key=(1,)))
        self.evaluations = 0
        self.generation = 0
        self._limit = budget.evaluations or 2**62
        self._compiled = problem.compiled_function
        self._none_known = np.empty((0, problem.objectives))
        self._traces: dict[str, Trace] = {}
        self._calls_since_yield = self._evaluations_at_yield = 0

    @property
    def progress(self) -> float:
        """The share of the budget that is spent, from 0 to 1: the t/T of a paper's schedules."""
        if self.budget.generations:
            return self.generation / self.budget.generations
        return self.evaluations / self._limit

    @property
    def evaluations_since_yield(self) -> int:
        return self.evaluations - self._evaluations_at_yield

    @property
    def traces(self) -> dict[str, Matrix]:
        """What `trace` has recorded: rows of generation and value, by name."""
        return {name: trace.rows() for name, trace in self._traces.items()}

    def count_generation(self) -> int:
        """Called for the algorithm, each time that it yields. Returns the evaluations since it last did."""
        cost = self.evaluations_since_yield
        self.generation += 1
        self._calls_since_yield, self._evaluations_at_yield = 0, self.evaluations
        return cost

    def sample(self, n: int) -> Matrix:
        """n points drawn uniformly within the bounds."""
        lower, upper = self.problem.lower, self.problem.upper
        return np.minimum(lower + self.rng.random((n, len(lower))) * (upper - lower), upper)

    def evaluate(self, X: ArrayLike) -> Population:
        """The rows of X with their objectives. If the budget cannot pay for them all, the run ends."""
        return self.evaluate_rest(np.array(X, dtype=float, order="C", ndmin=2), self._none_known)

    def evaluate_rest(self, X: Matrix, known: Matrix) -> Population:
        """For operators: `evaluate`, where the first rows have the objectives `known`. X is not copied."""
        problem, shape = self._problem, X.shape
        if len(shape) != 2 or shape[1] != problem.variables:
            raise RunError(f"run.evaluate takes shape (n, {problem.variables}), not {shape}")
        count = shape[0] - len(known)
        if self.evaluations + count > self._limit:
            raise BudgetSpent(count)
        self._calls_since_yield += 1
        if self._calls_since_yield >= ENDLESS_CALLS:
            self._refuse_endless_generation()
        if self._compiled:  # if nothing is amiss, one call does all the rest
            F = np.empty((shape[0], problem.objectives))
            if _evaluate_soundly(*self._pointer, X, known, F, problem.lower, problem.upper):
                self.evaluations += count
                return Population(X, F)
        self._require_within_bounds(X[len(known) :])
        self.evaluations += count
        F = problem.evaluate(X[len(known) :])
        return Population(X, np.concatenate((known, F)) if len(known) else F)

    def trace(self, name: str, value: float) -> None:
        """Record a figure of the algorithm's own at this generation, to be stored and plotted."""
        if name not in self._traces:
            self._traces[name] = Trace()
        self._traces[name].add(self.generation + 1, value)

    def sweep(
        self,
        sweep: Callable[Concatenate[Evaluator, Arguments], T],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> T:
        """Call a compiled sweep that evaluates its children one at a time, within the budget."""
        allowance = np.array([self._limit - self.evaluations])
        outcome = sweep(Evaluator(*self._pointer, allowance), *arguments, **keywords)
        if allowance[0] < 0:
            failure = RunError(f"problem {self.problem.name} returned NaN")
            raise failure if self._compiled else self._callback.error
        self.evaluations = self._limit - int(allowance[0])
        return outcome

    def _require_within_bounds(self, points: Matrix) -> None:
        problem = self._problem
        row, variable = _first_out_of_bounds(points, problem.lower, problem.upper)
        if row >= 0:
            raise RunError(
                f"the algorithm asked for x[{variable}] = {points[row, variable]}, outside the bounds "
                f"[{problem.lower[variable]}, {problem.upper[variable]}] of problem {problem.name}"
            )

    def _refuse_endless_generation(self) -> None:
        """Only a yield spends a budget of generations, so nothing else would end a loop that lacks one."""
        if self.budget.generations and self.evaluations_since_yield >= ENDLESS_EVALUATIONS:
            raise RunError(
                f"the algorithm made {ENDLESS_EVALUATIONS:,} evaluations with no yield; {YIELD_RULE}"
            )

    @cached_property
    def _pointer(self) -> tuple[int, int]:
        """The address by which compiled code calls the problem, and its setting."""
        function = self._compiled or self._callback
        return function.address, function.setting

    @cached_property
    def _callback(self) -> PythonCallback:
        return PythonCallback(self._problem.evaluate, self._problem.variables)


@inner
def _evaluate_soundly(
    address: int, setting: int, X: Matrix, known: Matrix, F: Matrix, lower: Vector, upper: Vector
) -> bool:
    """Fill in F. False if a new point is out of bounds, or an objective is not finite."""
    if _first_out_of_bounds(X[len(known) :], lower, upper)[0] >= 0:
        return False
    for index in range(known.size):
        F.flat[index] = known.flat[index]
    evaluate_rows(address, setting, X[len(known) :], F[len(known) :])
    return first_not_finite(F) < 0


@inner
def _first_out_of_bounds(X: Matrix, lower: Vector, upper: Vector) -> tuple[int, int]:
    for row in range(X.shape[0]):
        inside = 0
        for variable in range(X.shape[1]):  # counting has no branch, and so is vectorised
            inside += (X[row, variable] >= lower[variable]) & (X[row, variable] <= upper[variable])
        if inside < X.shape[1]:
            for variable in range(X.shape[1]):
                if not lower[variable] <= X[row, variable] <= upper[variable]:
                    return row, variable
    return -1, -1
