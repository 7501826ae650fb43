"""One run of one algorithm: its problem, its budget and its random numbers."""

from collections.abc import Callable
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.core.bridge import Evaluator, PythonCallback, evaluate_rows
from moebench.core.budget import Budget
from moebench.core.population import Population
from moebench.core.problem import Problem, first_not_finite
from moebench.core.result import Trace
from moebench.core.variables import REAL, first_out_of_bounds
from moebench.engine.converter import Converter, is_plain
from moebench.errors import RunError
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import new_stream

# A generation that passes both of these is taken for a loop that never yields.
ENDLESS_CALLS, ENDLESS_EVALUATIONS = 1000, 1_000_000
YIELD_RULE = "it must yield its population once a generation, with the `yield` inside its loop"

Arguments = ParamSpec("Arguments")
T = TypeVar("T")


class BudgetSpent(BaseException):
    """Ends a run from inside `evaluate`. It is no Exception, so an algorithm cannot catch it by accident."""


class Run:
    """What an algorithm is given. It evaluates points through the run, which stops it in time."""

    def __init__(self, problem: Problem, budget: Budget, seed: int, initial: Matrix | None = None) -> None:
        self._problem = problem
        self.problem = problem.evaluated_by(self.evaluate)  # so that these count too
        self.budget = budget
        self.seed = seed
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(np.random.SeedSequence(seed, spawn_key=(1,)))
        self.evaluations = 0
        self.generation = 0
        # The box for real-valued steps. It is a half wider at each end of an integer, which rounding would
        # otherwise reach half as often as the rest.
        self.lower, self.upper, self.variable_types = problem.lower, problem.upper, problem.variable_types
        if self.variable_types:
            margin = 0.5 * (self.variable_types.kinds != REAL)
            self.lower, self.upper = self.lower - margin, self.upper + margin
        self.unused_initial = np.empty((0, problem.variables)) if initial is None else initial
        self._limit = budget.evaluations or 2**62
        self._compiled = None if problem.cache else problem.compiled_function
        self.converter = None if is_plain(problem) else Converter(problem, seed, bool(self._compiled))
        self._nothing = Population(np.empty((0, problem.variables)), np.empty((0, problem.objectives)))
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
        cost = self.evaluations - self._evaluations_at_yield
        self.generation += 1
        self._calls_since_yield, self._evaluations_at_yield = 0, self.evaluations
        return cost

    def sample(self, n: int) -> Matrix:
        """n designs: any initial points that are still unused, and then ones drawn uniformly."""
        lower, upper, draws = self.lower, self.upper, self.rng.random((n, len(self.lower)))
        X = np.minimum(lower + draws * (upper - lower), upper)
        if self.problem.is_permutation:
            X = draws.argsort(axis=1).astype(float)
        elif self.variable_types:
            nearest = np.clip(np.rint(X), self.variable_types.lower, self.variable_types.upper) + 0.0
            X = np.where(self.variable_types.kinds == REAL, X, nearest)
        given, self.unused_initial = self.unused_initial[:n], self.unused_initial[n:]
        X[: len(given)] = given
        return X

    def evaluate(self, X: ArrayLike) -> Population:
        """The rows of X, with integers rounded, and their objectives, minimised.

        If the budget cannot pay for them all, the run ends.
        """
        return self.evaluate_rest(np.array(X, dtype=float, order="C", ndmin=2), self._nothing)

    def evaluate_rest(self, X: Matrix, known: Population) -> Population:
        """For operators: `evaluate`, where the first rows are those of `known`. X is not copied."""
        problem, shape, kept = self._problem, X.shape, len(known.F)
        if len(shape) != 2 or shape[1] != problem.variables:
            raise RunError(f"run.evaluate takes shape (n, {problem.variables}), not {shape}")
        self._calls_since_yield += 1
        if self._calls_since_yield >= ENDLESS_CALLS:
            self._refuse_endless_generation()
        if self.converter:
            return self._evaluate_converted(X, known, self.converter)
        count = shape[0] - kept
        if self.evaluations + count > self._limit:
            raise BudgetSpent(count)
        if self._compiled:  # if nothing is amiss, one call does all the rest
            F = np.empty((shape[0], problem.objectives))
            if _evaluate_soundly(*self._pointer, X, known.F, F, self.lower, self.upper):
                self.evaluations += count
                return Population(X, F)
        self._require_within_bounds(X[kept:])
        self.evaluations += count
        F = problem.evaluate(X[kept:])
        return Population(X, np.concatenate((known.F, F)) if kept else F)

    def trace(self, name: str, value: float) -> None:
        """Record a figure of the algorithm's own at this generation, to be stored and plotted."""
        if name not in self._traces:
            self._traces[name] = Trace()
        self._traces[name].add(self.generation + 1, value)

    def steady_state(
        self,
        steady_state: Callable[Concatenate[Evaluator, Arguments], T],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> T:
        """Call a compiled steady-state loop that evaluates its children one at a time, within the budget."""
        evaluator = self._evaluator
        evaluator.allowance[0] = self._limit - self.evaluations
        outcome = steady_state(evaluator, *arguments, **keywords)
        left = int(evaluator.allowance[0])
        if left < 0:
            failure = RunError(f"problem {self.problem.name} returned NaN")
            raise failure if self._compiled else self._callback.error
        if self._compiled or not self.converter:  # or else each point was counted as it came
            self.evaluations = self._limit - left
        return outcome

    def _evaluate_converted(self, X: Matrix, known: Population, converter: Converter) -> Population:
        count, new = len(X) - len(known.F), X[len(known.F) :]
        self._problem.require_permutations(new)
        if self._compiled and self.evaluations + count <= self._limit:
            found = converter.evaluate_compiled(self._pointer, X, known, (self.lower, self.upper))
            if found is not None:
                self.evaluations += count
                return found
        self._require_within_bounds(new)
        converter.make_designs(new)
        count = converter.cost_of(new)
        if self.evaluations + count > self._limit or converter.is_exhausted:
            raise BudgetSpent(count)
        self.evaluations += count
        return converter.evaluate(X, known)

    def _evaluate_for_sweep(self, X: Matrix) -> Matrix:
        """The objectives, and after them the violation, as if a constraint; finite even for a failure."""
        point = self.evaluate(X)
        return np.append(point.F, np.minimum(point.violation, 1e300))

    def _require_within_bounds(self, points: Matrix) -> None:
        problem = self._problem
        row, variable = first_out_of_bounds(points, self.lower, self.upper)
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
        return (self._compiled or self._callback).pointer

    @cached_property
    def _evaluator(self) -> Evaluator:
        CV = np.zeros(1) if self._problem.is_constrained else None
        conversion = self.converter.conversion if self.converter else None
        return Evaluator(*self._pointer, np.zeros(1, np.int64), CV, conversion)

    @cached_property
    def _callback(self) -> PythonCallback:
        evaluate = self._evaluate_for_sweep if self.converter else self._problem.evaluate
        return PythonCallback(evaluate, self._problem.variables)


@inner
def _evaluate_soundly(
    address: int, setting: int, X: Matrix, known: Matrix, F: Matrix, lower: Vector, upper: Vector
) -> bool:
    """Fill in F. False if a new point is out of bounds, or an objective is not finite."""
    if first_out_of_bounds(X[len(known) :], lower, upper)[0] >= 0:
        return False
    for index in range(known.size):
        F.flat[index] = known.flat[index]
    evaluate_rows(address, setting, X[len(known) :], F[len(known) :])
    return first_not_finite(F) < 0
