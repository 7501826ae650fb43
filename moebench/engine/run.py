"""One run of one algorithm: its problem, its budget and its random numbers."""

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix
from moebench.core.budget import Budget
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.result import Trace
from moebench.core.variables import REAL
from moebench.engine.counted_problem import CountedProblem
from moebench.engine.evaluator import Evaluator
from moebench.errors import RunError
from moebench.jit.random_numbers import new_stream

# A generation that passes both of these is taken for a loop that never yields.
ENDLESS_CALLS, ENDLESS_EVALUATIONS = 1000, 1_000_000
YIELD_RULE = "it must yield its population once a generation, with the `yield` inside its loop"


class Run:
    """What an algorithm is given. It evaluates points through the run, which stops it in time."""

    def __init__(self, problem: Problem, budget: Budget, seed: int, initial: Matrix | None = None) -> None:
        self.evaluator = Evaluator(problem, budget, seed)
        self.steady_state = self.evaluator.steady_state
        self.problem: Problem = CountedProblem(problem, self.evaluate)
        self.budget, self.seed, self.generation = budget, seed, 0
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(np.random.SeedSequence(seed, spawn_key=(1,)))
        # The box for real-valued steps, which is wider than the bounds of an integer.
        self.lower, self.upper = self.evaluator.lower, self.evaluator.upper
        self.variable_types = problem.variable_types
        self.unused_initial = np.empty((0, problem.variables)) if initial is None else initial
        self._traces: dict[str, Trace] = {}
        self._calls_since_yield = self._evaluations_at_yield = 0

    @property
    def evaluations(self) -> int:
        """The number of evaluations so far."""
        return self.evaluator.evaluations

    @property
    def progress(self) -> float:
        """The share of the budget that is spent, from 0 to 1: the t/T of a paper's schedules."""
        if self.budget.generations:
            return self.generation / self.budget.generations
        return self.evaluator.evaluations / self.evaluator.limit

    @property
    def evaluations_since_yield(self) -> int:
        return self.evaluations - self._evaluations_at_yield

    @property
    def traces(self) -> dict[str, Matrix]:
        """What `trace` has recorded: rows of generation and value, by name."""
        return {name: trace.rows() for name, trace in self._traces.items()}

    def count_generation(self) -> int:
        """Called for the algorithm, each time that it yields. Returns the evaluations since it last did."""
        evaluations = self.evaluator.evaluations
        cost = evaluations - self._evaluations_at_yield
        self.generation += 1
        self._calls_since_yield, self._evaluations_at_yield = 0, evaluations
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
        points = np.array(X, float, order="C", ndmin=2)
        if points.ndim != 2 or points.shape[1] != len(self.lower):
            raise RunError(f"run.evaluate takes shape (n, {self.problem.variables}), not {points.shape}")
        self._calls_since_yield += 1
        if self._calls_since_yield >= ENDLESS_CALLS:
            self._refuse_endless_generation()
        return self.evaluator.evaluate(points)

    def trace(self, name: str, value: float) -> None:
        """Record a figure of the algorithm's own at this generation, to be stored and plotted."""
        if name not in self._traces:
            self._traces[name] = Trace()
        self._traces[name].add(self.generation + 1, value)

    def _refuse_endless_generation(self) -> None:
        """Only a yield spends a budget of generations, so nothing else would end a loop that lacks one."""
        if self.budget.generations and self.evaluations_since_yield >= ENDLESS_EVALUATIONS:
            raise RunError(
                f"the algorithm made {ENDLESS_EVALUATIONS:,} evaluations with no yield; {YIELD_RULE}"
            )
