"""pymoo's optimisers, wrapped so that they run like our own algorithms."""

import copy
import importlib
import importlib.metadata
import importlib.util
import inspect
import pkgutil
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from operator import methodcaller
from typing import Any

import numpy as np

from moebench.arrays import Matrix
from moebench.catalog.keys.identity import Identity
from moebench.catalog.pymoo_function import PymooFunction
from moebench.core.parameters import Parameter, Size, parameters_of, resolve
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.variables import BINARY
from moebench.engine.evaluator import FAR
from moebench.engine.run import Run
from moebench.errors import InputError, RunError
from moebench.operators.weights import WEIGHTS_REVISION, count_weight_vectors, weight_vectors
from moebench.text.names import find, normalized_name, quoted

PREFIX = "pymoo:"
# Part of the key of every run that goes through here. Raise it when a change here alters results.
REVISION = 3
# The revision in the keys of the runs that later ones did not change; `revision_of` says which those are.
UNCHANGED_SINCE = 2
MOST_DRAWS = 200  # attempts to draw an initial population with no duplicates
_OURS_TO_SET = {
    "seed",
    "termination",
    "verbose",
    "save_history",
    "callback",
    "display",
    "output",
    "evaluator",
}


def version() -> str:
    try:
        return importlib.metadata.version("pymoo")
    except importlib.metadata.PackageNotFoundError:
        raise InputError("pymoo is not installed; install moebench's `pymoo` extra") from None


def name_in(name: str) -> str:
    """Return the part of the name after `pymoo:`, or an empty string if it has no such prefix."""
    return name[len(PREFIX) :] if name.lower().startswith(PREFIX) else ""


def is_class_of(value: Any, base: str) -> bool:
    """Return whether the value is a subclass of pymoo's class `base`. pymoo need not be installed."""
    ancestors = value.__mro__ if inspect.isclass(value) else ()
    return any(each.__name__ == base and each.__module__.startswith("pymoo.") for each in ancestors)


def identity(name: str, parameters: Mapping[str, Any], revision: int = UNCHANGED_SINCE) -> Identity:
    return Identity.outside(PREFIX + name, version(), parameters, _revisions(revision))


def revision_of(optimizer: Any, problem: Problem) -> int:
    """The latest revision that changed the runs of one of pymoo's own optimisers on this problem."""
    returns_a_selection = any(_descends(optimizer, name) for name in ("NSGA3", "NSDER", "CTAEA"))
    is_changed = _descends(optimizer, "RVEA") or (problem.is_constrained and returns_a_selection)
    return REVISION if is_changed else UNCHANGED_SINCE


def subclass_inputs() -> dict[str, str]:
    """Return what decides the runs of a user's subclass of a pymoo algorithm, besides its own text."""
    return _revisions(REVISION) | {"version:pymoo": version()}


def suggest(kind: str, name: str, theirs: Callable[[], Iterable[str]]) -> None:
    """Raise an error that gives pymoo's spelling of an unknown name, if pymoo is installed and has it."""
    if not importlib.util.find_spec("pymoo"):
        return
    for known in theirs():
        if normalized_name(known) == normalized_name(name):
            raise InputError(
                f"the {kind} {quoted(name)} is not built in, but pymoo has it: name it {PREFIX}{known}"
            )


def optimizer_names() -> list[str]:
    return list(_optimizers())


def find_optimizer(name: str) -> Any:
    return find("pymoo optimiser", name, _optimizers())


def has_population(optimizer: Any, given: Mapping[str, Any]) -> bool:
    """Return whether the optimiser has a population size that can be set.

    It has none if the user gives reference directions, since they set the size. R-NSGA-III has none either:
    it takes a size for each reference point.
    """
    # A user's class mostly passes its keywords on to one of pymoo's.
    first = next(ancestor for ancestor in optimizer.__mro__ if _is_theirs(ancestor))
    own = parameters_of(optimizer.__init__, 1) | parameters_of(first.__init__, 1)
    return _wants_directions(optimizer, given) or ("pop_size" in own and "ref_dirs" not in given)


def optimizer_arguments(
    optimizer: Any, given: Mapping[str, Any], objectives: int
) -> tuple[dict[str, Any], str]:
    """Return the checked parameters, and a note if the population size had to change.

    They are checked here because pymoo ignores a parameter that it does not know.
    """
    given = {"pop_size" if name == "population" else name: value for name, value in given.items()}
    known: dict[str, Parameter] = {}
    for ancestor in reversed(optimizer.__mro__[:-1]):
        known |= parameters_of(ancestor.__init__, 1)
    lenient = {
        name: Parameter(name, float if entry.hint is int else entry.hint, None)
        for name, entry in known.items()
        if name not in _OURS_TO_SET
    }
    lenient["pop_size"] = Parameter("pop_size", Size, None)
    checked = {name: value for name, value in resolve(lenient, given).items() if value is not None}
    arguments = {
        name: given.get(name, value) if name != "pop_size" else value for name, value in checked.items()
    }
    if _is_theirs(optimizer) and "archive_size" in known:  # a user's class chooses its own
        arguments.setdefault("archive_size", arguments.get("pop_size", known["pop_size"].default))
    if not _wants_directions(optimizer, arguments):
        return arguments, ""
    asked = arguments.get("pop_size", 100)
    count = count_weight_vectors(asked, objectives)
    arguments["pop_size"] = count
    if count == asked:
        return arguments, ""
    return arguments, f"population {asked} becomes {count}, a lattice's size"


def require_fit(kind: Any, arguments: Mapping[str, Any], problem: Problem) -> None:
    """Refuse an optimiser that would ask questions, break permutations, or ignore constraints."""
    name = kind.__name__
    if problem.is_permutation and _is_theirs(kind) and not _takes_operators(kind):
        raise InputError(
            f"pymoo's {name} takes no crossover, so it would break {problem.name}'s permutations"
        )
    optimizer = build_optimizer(kind, arguments, problem)
    if _descends(kind, "PINSGA2") and optimizer.automated_dm is None:
        raise InputError(
            f"pymoo's {name} asks a person to rank points during a run, and nobody can answer here; name a "
            "subclass of your own that passes it an `automated_dm`"
        )
    if _descends(type(getattr(optimizer, "survival", None)), "FitnessSurvival"):
        raise InputError(f"{name} selects by the first objective alone; give it `survival=RankAndCrowding()`")
    if _mixes_variables(optimizer) and not hasattr(_as_pymoo(problem, None), "vars"):
        raise InputError(f"{name} needs a pymoo problem that declares `vars`, and {problem.name} is not one")
    if not problem.is_constrained:
        return
    try:
        optimizer.setup(_as_pymoo(problem, None), termination=("n_gen", 1), seed=0)
    except AssertionError:  # raised by the optimisers that do not support constraints
        optimizer = None
    survival = getattr(optimizer, "survival", None)
    # C-TAEA handles constraints in a survival operator of its own.
    handles_constraints = _descends(kind, "CTAEA") or getattr(survival, "filter_infeasible", False)
    if not (optimizer and handles_constraints):
        cause = "constraints" if problem.constraints else "failed points"
        raise InputError(f"pymoo's {name} would ignore the {cause} of {problem.name}")


def search(kind: Any, arguments: Mapping[str, Any], run: Run) -> Iterator[Population]:
    """Run one of pymoo's optimisers, and yield its result after each generation.

    pymoo evaluates through the run, so the run counts its evaluations and stops it, like any algorithm.
    """
    problem = run.problem
    optimizer = build_optimizer(kind, arguments, problem)
    is_mixed = _mixes_variables(optimizer)
    starts_with_ours = (problem.integers and _is_theirs(kind) and not is_mixed) or len(run.unused_initial)
    if starts_with_ours and hasattr(optimizer, "initialization"):  # MOPSO_CD discards its first sample
        _, dtype = _operators_for(kind, problem)
        convert = methodcaller("astype", dtype)
        if is_mixed and isinstance(problem.function, PymooFunction):
            optimizer.initialization.sampling = _as_sampling(run, problem.function.to_pymoo, False)
        else:
            optimizer.initialization.sampling = _as_sampling(run, convert, _descends(kind, "CTAEA"))
    # Some optimisers, such as RVEA, make a schedule from the budget.
    budget = run.budget
    termination = ("n_gen", budget.generations) if budget.generations else ("n_eval", budget.evaluations)
    optimizer.setup(_as_pymoo(problem, run), seed=run.seed, termination=termination, verbose=False)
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
        if not (optimizer.has_next() or problem.cache):
            return


def _revisions(revision: int) -> dict[str, str]:
    return {"revision:link to pymoo": str(revision), "revision:operators": str(WEIGHTS_REVISION)}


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


def _mixes_variables(optimizer: Any) -> bool:
    return _descends(type(getattr(optimizer, "mating", None)), "MixedVariableMating")


def build_optimizer(optimizer: Any, arguments: Mapping[str, Any], problem: Problem) -> Any:
    keywords: dict[str, Any] = {
        key: np.array(value) if isinstance(value, list) else value for key, value in arguments.items()
    }
    if _wants_directions(optimizer, arguments):
        keywords["ref_dirs"] = weight_vectors(keywords.pop("pop_size"), problem.objectives)
    if _is_theirs(optimizer):  # a user's class chooses its own
        operators, _ = _operators_for(optimizer, problem)
        keywords = operators | keywords
    try:
        # A copy, since pymoo's default arguments are shared objects, and some keep state from run to run.
        return copy.deepcopy(optimizer(**keywords))
    except Exception as error:
        raise InputError(f"pymoo cannot build {optimizer.__name__}: {error}") from None


def _takes_operators(optimizer: Any) -> bool:
    """Return whether the optimiser accepts a crossover and a mutation.

    The differential evolution optimisers descend from a class that does, but set their own operators.
    """
    return _descends(optimizer, "GeneticAlgorithm") and not _descends(optimizer, "NSDE")


def _descends(optimizer: Any, name: str) -> bool:
    return name in (ancestor.__name__ for ancestor in optimizer.__mro__)


def _is_theirs(optimizer: Any) -> bool:
    return str(optimizer.__module__).startswith("pymoo.")


def _operators_for(optimizer: Any, problem: Problem) -> tuple[dict[str, Any], type]:
    """Return pymoo's operators for the problem's type of variable, and the dtype that they take.

    Permutations and binary variables have operators of their own. Other integers are only rounded.
    """
    from pymoo.operators.crossover import ox, ux
    from pymoo.operators.mutation import bitflip, inversion

    if problem.is_permutation:
        return {"crossover": ox.OrderCrossover(), "mutation": inversion.InversionMutation()}, int
    if (
        problem.variable_types
        and (problem.variable_types.kinds == BINARY).all()
        and _takes_operators(optimizer)
    ):
        return {"crossover": ux.UniformCrossover(), "mutation": bitflip.BitflipMutation()}, bool
    return {}, float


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


def _as_pymoo(problem: Problem, run: Run | None) -> Any:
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
                if problem.is_constrained:
                    out["G"] = np.minimum(found.G if problem.constraints else found.violation, FAR)

    lower, upper = (run.lower, run.upper) if run else (problem.lower, problem.upper)
    constraints = problem.constraints or int(problem.is_constrained)
    return Metered(
        n_var=problem.variables, n_obj=problem.objectives, n_ieq_constr=constraints, xl=lower, xu=upper
    )


def _wants_directions(optimizer: Any, arguments: Mapping[str, Any]) -> bool:
    takes = any("ref_dirs" in parameters_of(ancestor.__init__, 1) for ancestor in optimizer.__mro__[:-1])
    return takes and not {"ref_dirs", "ref_points"} & set(arguments)


@cache
def _optimizers() -> dict[str, Any]:
    version()
    import pymoo.algorithms.moo as package
    from pymoo.core.algorithm import Algorithm

    found = {}
    for entry in pkgutil.iter_modules(package.__path__):
        try:
            module = importlib.import_module(f"{package.__name__}.{entry.name}")
        except Exception:  # it needs a package that is not installed
            continue
        for name, value in inspect.getmembers(module, inspect.isclass):
            if issubclass(value, Algorithm) and value.__module__ == module.__name__:
                found[name] = value
    return found
