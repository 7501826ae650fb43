"""One run of one algorithm: its problem, its budget and its random numbers."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix
from moebench.core.budget import MOST_STEPS, Budget
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.result import Trace
from moebench.core.variables import REAL
from moebench.engine.calls import Services
from moebench.engine.compiled_evaluation import CompiledRun
from moebench.engine.evaluator import Evaluator
from moebench.engine.run_problem import as_run_sees_it
from moebench.errors import RunError
from moebench.jit.random_numbers import new_stream

# A generation that reaches both of these limits is treated as a loop that never yields.
ENDLESS_CALLS = 1000
ENDLESS_EVALUATIONS = 1_000_000
UNLIMITED = Budget(evaluations=MOST_STEPS)
Arguments = ParamSpec("Arguments")
T = TypeVar("T")
YIELD_RULE = "it must yield its population once a generation, with the `yield` inside its loop"


class Run:
    """What an algorithm is given. It evaluates points through the run, which ends it at the budget.

    problem: the problem to solve. `run.problem` is a view of it in which every objective is minimised.
    budget: the number of evaluations or of generations that the run may take.
    seed: the seed of `run.rng`, which is a NumPy generator, and of `run.stream`, which is for kernels.
    initial: points that `sample` returns before any random ones.
    services: the log and the workers that `minimize` or an experiment gives a costly problem.

    `minimize` and an experiment make the run. To try an operator by hand, make one as `Run(problem)`.
    """

    def __init__(
        self,
        problem: Problem,
        budget: Budget = UNLIMITED,
        seed: int = 1,
        initial: Matrix | None = None,
        *,
        services: Services | None = None,
    ) -> None:
        self.evaluator = Evaluator(problem, budget, seed, services or Services())
        self.problem = as_run_sees_it(problem, self.evaluate)
        self.budget = budget
        self.seed = seed
        self.generation = 0
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(np.random.SeedSequence(seed, spawn_key=(1,)))
        # The box for real-valued steps, which is wider than the bounds of an integer.
        self.lower, self.upper = self.evaluator.lower, self.evaluator.upper
        self.variable_types = problem.variable_types
        self.unused_initial = np.empty((0, problem.variables)) if initial is None else initial
        self._traces: dict[str, Trace] = {}
        self._calls_since_yield = 0
        self._evaluations_at_yield = 0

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

    @cached_property
    def compiled(self) -> CompiledRun:
        """The run as a kernel takes it, with `lower`, `upper` and `stream`."""
        x, f = np.empty(self.problem.variables), np.empty(self.problem.objectives)
        return CompiledRun(
            self.lower, self.upper, self.stream, x, f, self.variable_types, self.evaluator.for_kernels
        )

    def count_generation(self) -> int:
        """Count a generation, and return its number of evaluations. The driver calls this at each yield."""
        evaluations = self.evaluator.evaluations
        cost = evaluations - self._evaluations_at_yield
        self.generation += 1
        self._calls_since_yield = 0
        self._evaluations_at_yield = evaluations
        return cost

    def sample(self, n: int) -> Matrix:
        """Return n designs, as rows: first any unused initial points, and then points drawn uniformly."""
        X = self.from_unit_cube(self.rng.random((n, len(self.lower))))
        given = self.unused_initial[:n]
        self.unused_initial = self.unused_initial[n:]
        X[: len(given)] = given
        return X

    def from_unit_cube(self, draws: Matrix) -> Matrix:
        """Turn rows of numbers from 0 to 1 into designs. Uniform numbers give uniform designs."""
        if self.problem.is_permutation:
            return draws.argsort(axis=1).astype(float)
        X = np.minimum(self.lower + draws * (self.upper - self.lower), self.upper)
        if self.variable_types:
            nearest = np.clip(np.rint(X), self.variable_types.lower, self.variable_types.upper) + 0.0
            X = np.where(self.variable_types.kinds == REAL, X, nearest)
        return X

    def as_designs(self, X: ArrayLike) -> Matrix:
        """Return the rows of X as `evaluate` would round and repair them, but evaluate nothing."""
        points = self._as_rows(X)
        self.evaluator.make_designs(points)
        return points

    def evaluate(self, X: ArrayLike) -> Population:
        """Evaluate the rows of X, and return them as a `Population`.

        Its designs are rounded and repaired as the problem asks, and all its objectives are minimised. If the
        budget cannot pay for all the rows, the run ends.
        """
        points = self._as_rows(X)
        self._calls_since_yield += 1
        if self._calls_since_yield >= ENDLESS_CALLS:
            self._refuse_endless_generation()
        return self.evaluator.evaluate(points)

    def steady_state(
        self,
        loop: Callable[Concatenate[CompiledRun, Arguments], T],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> T:
        """Call a kernel that evaluates its offspring one at a time, by `evaluate_point`.

        The kernel gets `run.compiled` and then these arguments. Its result is returned.
        """
        return self.evaluator.steady_state(loop, self.compiled, *arguments, **keywords)

    def trace(self, name: str, value: float) -> None:
        """Record a value of the algorithm's own at this generation, to be stored and plotted under `name`."""
        if name not in self._traces:
            self._traces[name] = Trace()
        self._traces[name].add(self.generation + 1, value)

    def _as_rows(self, X: ArrayLike) -> Matrix:
        points = np.asarray(X, float).copy()
        if points.ndim != 2 or points.shape[1] != len(self.lower):
            if points.ndim > 1 or points.size != len(self.lower):
                raise RunError(
                    f"run.evaluate takes shape (n, {len(self.lower)}), not {np.atleast_2d(points).shape}"
                )
            points = points.reshape(1, -1)
        return points

    def _refuse_endless_generation(self) -> None:
        """Stop a loop that never yields, since it would never spend a budget of generations."""
        if self.budget.generations and self.evaluations_since_yield >= ENDLESS_EVALUATIONS:
            raise RunError(
                f"the algorithm made {ENDLESS_EVALUATIONS:,} evaluations with no yield; {YIELD_RULE}"
            )
