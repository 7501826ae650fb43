"""Running one of pymoo's optimisers through a `Run`, like our own algorithms."""

from collections.abc import Callable, Collection, Iterator, Mapping
from operator import methodcaller
from typing import Any

import numpy as np

from moebench.arrays import Matrix
from moebench.catalog.pymoo_building import (
    build_optimizer,
    descends,
    is_from_pymoo,
    mixes_variables,
    operators_for,
)
from moebench.catalog.pymoo_function import PymooFunction
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.engine.evaluator import FAR
from moebench.engine.run import Run
from moebench.errors import RunError

MOST_DRAWS = 200  # attempts to draw an initial population with no duplicates


def search(kind: Any, arguments: Mapping[str, Any], run: Run) -> Iterator[Population]:
    """Run one of pymoo's optimisers, and yield its result after each generation.

    pymoo evaluates through the run, so the run counts its evaluations and stops it, like any algorithm.
    """
    problem = run.problem
    optimizer = build_optimizer(kind, arguments, problem)
    is_mixed = mixes_variables(optimizer)
    samples_from_run = (problem.integers and is_from_pymoo(kind) and not is_mixed) or len(run.unused_initial)
    if samples_from_run and hasattr(optimizer, "initialization"):  # MOPSO_CD discards its first sample
        if is_mixed and isinstance(problem.function, PymooFunction):
            sampling = _as_sampling(run, problem.function.to_pymoo, must_differ=False)
        else:
            _, dtype = operators_for(kind, problem)
            sampling = _as_sampling(run, methodcaller("astype", dtype), descends(kind, "CTAEA"))
        optimizer.initialization.sampling = sampling
    # Some optimisers, such as RVEA, make a schedule from the budget.
    budget = run.budget
    termination = ("n_gen", budget.generations) if budget.generations else ("n_eval", budget.evaluations)
    optimizer.setup(as_pymoo(problem, run), seed=run.seed, termination=termination, verbose=False)
    while True:
        generation = optimizer.n_gen or 1
        while (optimizer.n_gen or 1) == generation:  # pymoo's MOEA/D takes a step for each child
            before = optimizer.evaluator.n_eval, run.evaluations
            optimizer.next()
            if (optimizer.evaluator.n_eval, run.evaluations) == before:
                return
            if run.budget.evaluations == run.evaluations:
                break
        yield _found_by(optimizer, problem)
        # pymoo also counts the designs that come from the cache, so its budget would end too early there.
        if not (optimizer.has_next() or problem.caches_designs):
            return


def _found_by(optimizer: Any, problem: Problem) -> Population:
    """Return what pymoo's `minimize` would. Under constraints, add the population, for its feasible share.

    NSGA-III and others return only some of their non-dominated members. Each of the rest is replaced by a
    copy of a returned point, so that it counts as feasible but adds nothing to the result.
    """
    found = optimizer.pop if optimizer.opt is None else optimizer.opt
    if not problem.is_constrained:
        return Population(_as_rows(found.get("X"), problem), found.get("F"))
    members = _as_population({id(member): member for member in (*optimizer.pop, *found)}.values(), problem)
    returned = _as_population(found, problem)
    returned = returned[returned.violation == returned.violation.min()]
    is_weakly_dominated = np.any(np.all(members.F[:, np.newaxis] >= returned.F, axis=2), axis=1)
    members[(members.violation == 0) & ~is_weakly_dominated] = returned[0]
    return members


def _as_population(members: Collection[Any], problem: Problem) -> Population:
    X, F, G = (np.array([getattr(member, part) for member in members]) for part in "XFG")
    return Population(_as_rows(X, problem).astype(float), F.astype(float), G=G)


def _as_rows(X: Any, problem: Problem) -> Matrix:
    """Return the points as a matrix. pymoo's operators for mixed variables make each one a dictionary."""
    if isinstance(problem.function, PymooFunction) and len(X) and isinstance(X[0], dict):
        return problem.function.from_dictionaries(X)
    return X


def _as_sampling(run: Run, convert: Callable[[Matrix], Any], must_differ: bool) -> Any:
    """Return a pymoo sampling that draws from the run, and draws duplicate designs again.

    pymoo drops duplicates, and its C-TAEA then never fills its archive.
    """
    from pymoo.core.sampling import Sampling

    class FromRun(Sampling):  # type: ignore[misc]
        def _do(self, _problem: Any, count: int, *_rest: Any, **__: Any) -> Any:
            X = run.sample(count)
            for _ in range(MOST_DRAWS):
                _, first_occurrences = np.unique(X, axis=0, return_index=True)
                repeats = np.setdiff1d(range(count), first_occurrences)
                if not len(repeats):
                    break
                X[repeats] = run.sample(len(repeats))
            if len(repeats) and must_differ:
                raise RunError(f"{run.problem.name} has too few designs for C-TAEA's population of {count}")
            return convert(X)

    return FromRun()


def as_pymoo(problem: Problem, run: Run | None) -> Any:
    """Return the problem as a pymoo problem that evaluates through the run.

    A failed point gets a large but finite violation, since pymoo's sums cannot take infinity.
    """
    from pymoo.core.problem import Problem as PymooProblem

    class Metered(PymooProblem):  # type: ignore[misc]
        def __getattr__(self, name: str) -> Any:
            """An operator, such as a user's `Repair`, may read attributes of its own pymoo problem."""
            if name.startswith("__") or not isinstance(problem.function, PymooFunction):
                raise AttributeError(f"problem {problem.name} has no attribute {name!r}")
            return getattr(problem.function.problem, name)

        def _evaluate(self, X: Matrix, out: dict[str, Any], *_: Any, **__: Any) -> None:
            if run:
                found = run.evaluate(_as_rows(X, problem))
                out["F"] = found.F
                if problem.repair_function:  # pymoo gives its individuals all that is in `out`
                    out["X"] = found.X.astype(X.dtype)
                if problem.is_constrained:
                    out["G"] = np.minimum(found.G if problem.constraints else found.violation, FAR)

    lower, upper = (run.lower, run.upper) if run else (problem.lower, problem.upper)
    constraints = problem.constraints or int(problem.is_constrained)
    return Metered(
        n_var=problem.variables, n_obj=problem.objectives, n_ieq_constr=constraints, xl=lower, xu=upper
    )
