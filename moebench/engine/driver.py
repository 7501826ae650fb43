"""Driving an algorithm through one run, and checking that it keeps its contract."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.budget import Budget
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.result import Infeasible, Result, Snapshot
from moebench.core.user_generators import reseed
from moebench.engine.calls import Services
from moebench.engine.clock import Stopwatch, without_full_collections
from moebench.engine.evaluator import BudgetSpent, Evaluator, needs_conversion
from moebench.engine.run import YIELD_RULE, Run
from moebench.engine.seeding import seeded_globals
from moebench.errors import InputError, RunError
from moebench.jit.dispatchers import refresh_user_kernels
from moebench.text.wording import counted

SNAPSHOTS = 20
MOST_IDLE_GENERATIONS = 10_000
MANY_VARIABLES = 500
LARGE_BLOCK = 31 * 2**20  # in bytes; glibc adapts to no block of over 32 MiB

# An algorithm with its parameters settled.
Start: TypeAlias = Callable[[Run], Iterator[Population]]


def drive(
    start: Start,
    problem: Problem,
    budget: Budget,
    seed: int,
    initial: Matrix | None = None,
    services: Services | None = None,
) -> Result:
    """Drive an algorithm until the budget is spent, and keep the feasible front of its last yield."""
    refresh_user_kernels()
    if problem.variables >= MANY_VARIABLES:
        _keep_freed_memory()
    run = Run(problem, budget, seed, initial, services=services)
    caller = run.evaluator.caller
    history = _History()
    reseed(problem.user_generators.following, seed, owner=0)
    with seeded_globals(seed), without_full_collections():
        stopwatch = Stopwatch()  # only now, since the line above may import and search for libraries
        try:
            _iterate(start, run, history)
        except Exception:
            caller.log_calls_in_flight()
            raise
        cpu_time, wall_time = stopwatch.seconds()
        caller.finish()
    _require_initial_used(run)
    final = history.final(run)
    feasibility: dict[str, Any] = {}
    if needs_conversion(problem):
        final, feasibility = _feasible_part(final, run.evaluator)
        feasibility["feasible_rates"] = history.feasible_rates
        if caller.first_error and caller.failures >= run.evaluations:
            raise RunError(f"every point failed; the first error was {caller.first_error}")
    front = _checked_front(final, problem)
    X: Any = front.X.astype(np.int64) if problem.is_permutation else front.X
    snapshots = history.snapshots
    if problem.maximize:
        snapshots = [Snapshot(spent, F * problem.signs) for spent, F in snapshots]
    return Result(X, front.F, run.evaluations, cpu_time, snapshots, run.traces, wall_time, **feasibility)


def _keep_freed_memory() -> None:
    """Stop the allocator from giving a generation's arrays back to the system, only to ask for them again.

    glibc keeps twice as much free memory as the largest block that it has seen freed. Without this block, a
    run on 10,000 variables spends a tenth or more of its time on page faults. The block is never written,
    so it takes no memory itself, and other allocators ignore it.
    """
    np.empty(LARGE_BLOCK, np.uint8)


def _iterate(start: Start, run: Run, history: "_History") -> None:
    try:
        for population in start(run):
            if history.record(run, population) >= 1:
                break
            run.evaluator.caller.generations = run.generation
    except BudgetSpent as stop:
        if not run.evaluations and history.latest is None:
            raise InputError(
                f"a budget of {run.budget} is under the first generation's {stop.args[0]:,}"
            ) from None


def _require_initial_used(run: Run) -> None:
    if len(run.unused_initial):
        unused = counted(len(run.unused_initial), "initial point")
        raise RunError(f"the algorithm left {unused} unused; they come from `run.sample`")


def _feasible_part(yielded: Population, evaluator: Evaluator) -> tuple[Population, dict[str, Any]]:
    """Return the members that the evaluator knows to be feasible, and what a `Result` says of feasibility."""
    problem = evaluator.problem
    copy = Population(yielded.X.copy(), yielded.F)
    feasible = evaluator.is_known_feasible(copy)
    if not (problem.is_constrained or feasible.all()):
        raise RunError(
            "the algorithm yielded an F that is not the objectives of its X; take both from what "
            "`run.evaluate` returns, since it rounds integers at random, and repairs designs"
        )
    is_lost = yielded.CV is None or (feasible != (yielded.CV <= 0)).any()
    return copy[feasible], {
        "feasible_rate": float(feasible.mean()) if len(feasible) else 0.0,
        "failures": evaluator.caller.failures,
        "first_error": evaluator.caller.first_error,
        "lost_violation": problem.is_constrained and bool(is_lost),
        "least_violating": None if is_lost or feasible.any() else _least_violating(copy, yielded, problem),
    }


def _least_violating(rounded: Population, yielded: Population, problem: Problem) -> Infeasible | None:
    if not np.isfinite(yielded.violation).any():
        return None
    row = yielded.violation.argmin()
    f = rounded.F[row] * problem.signs
    return Infeasible(rounded.X[row].tolist(), f.tolist(), float(yielded.violation[row]))


def _checked_front(final: Population, problem: Problem) -> Population:
    """Check the final population, and return its non-dominated members in the problem's own signs."""
    if not np.isfinite(final.F).all():
        raise RunError("the algorithm yielded objectives that are not finite")
    front = final[moocore.is_nondominated(final.F)] if len(final) else final
    F = front.F * problem.signs
    # A user's problem may be costly or noisy, but a compiled one can be asked again, outside the budget.
    again = problem.evaluate(front.X) if problem.is_compiled else F
    if (again != F).any() and not np.allclose(again, F, rtol=1e-6, atol=1e-9):
        raise RunError(
            "the algorithm yielded an F that is not the objectives of its X; was one changed in place?"
        )
    return Population(front.X, F)


@dataclass
class _History:
    """The last population that an algorithm yielded, and snapshots of earlier ones."""

    latest: tuple[Matrix, Matrix, Vector | None] | None = None
    snapshots: list[Snapshot] = field(default_factory=list)
    feasible_rates: list[float] = field(default_factory=list)
    stage: int = -1  # which of the `SNAPSHOTS` equal parts of the budget has the latest snapshot
    costliest: int = 0  # the most evaluations that a generation has taken
    idle: int = 0  # the number of generations in a row that evaluated nothing
    unused: int = 0  # the number of unused initial points at the last yield

    def record(self, run: Run, population: object) -> float:
        """Check and keep a population that the algorithm yielded. Return the run's progress."""
        if not isinstance(population, Population):
            raise RunError(f"the algorithm yielded {type(population).__name__}, not a Population")
        # Copies, since the algorithm may change its arrays before the budget cuts it short.
        X = np.asarray(population.X, float).copy()
        F = np.asarray(population.F, float).copy()
        CV = None if population.CV is None else population.CV.copy()
        self.latest = X, F, CV
        count, problem = len(F), run.evaluator.problem
        if X.shape != (count, problem.variables) or F.shape != (count, problem.objectives):
            raise RunError(f"the algorithm yielded X in shape {X.shape} and F in {F.shape}")
        if CV is not None and CV.shape != (count,):
            raise RunError(f"the algorithm yielded F in shape {F.shape} and a violation in {CV.shape}")
        if len(run.unused_initial):
            self._watch_initial(run)
        cost = run.count_generation()
        if cost > self.costliest:
            self.costliest = cost
        self.idle = 0 if cost else self.idle + 1
        if self.idle >= MOST_IDLE_GENERATIONS:
            raise RunError(f"the algorithm evaluated nothing for {MOST_IDLE_GENERATIONS:,} generations")
        progress = run.progress
        if self.stage + 1 <= progress * SNAPSHOTS < SNAPSHOTS:
            self.stage = int(progress * SNAPSHOTS)
            self.snapshots.append(Snapshot(run.evaluations, _snapshot_of(Population(X, F, CV), run)))
            if problem.is_constrained:
                self.feasible_rates.append(len(self.snapshots[-1].F) / max(count, 1))
        return progress

    def _watch_initial(self, run: Run) -> None:
        """If a generation took none of the unused initial points, fail now and not at the run's end."""
        if len(run.unused_initial) == self.unused and run.generation:
            _require_initial_used(run)
        self.unused = len(run.unused_initial)

    def final(self, run: Run) -> Population:
        """Return the last population that was yielded, unless it leaves out too much of the run.

        Some evaluations may follow it, since a budget may cut even a costly generation short.
        """
        since_yield = run.evaluations_since_yield
        if self.latest is None:
            evaluations = counted(since_yield, "evaluation")
            raise RunError(f"the algorithm ended after {evaluations} without yielding; {YIELD_RULE}")
        if since_yield >= 2 * self.costliest and since_yield > run.evaluations / 2:
            raise RunError(
                f"the algorithm made its last {since_yield:,} of {run.evaluations:,} evaluations with no "
                f"yield, so its result would leave them out; {YIELD_RULE}"
            )
        return Population(*self.latest)


def _snapshot_of(yielded: Population, run: Run) -> Matrix:
    """Return the objectives of the feasible members."""
    if not run.problem.is_constrained:
        return yielded.F
    if yielded.CV is None:
        feasible, _ = _feasible_part(yielded, run.evaluator)
        return feasible.F
    return yielded.F[yielded.CV <= 0]
