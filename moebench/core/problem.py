"""A function to optimise, within bounds and under any constraints."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from numbers import Integral
from types import FunctionType
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction
from moebench.core.kernel_function import as_compiled
from moebench.core.problem_arguments import (
    Choice,
    Option,
    checked_bounds,
    checked_choices,
    checked_count,
    checked_positive,
    chosen,
    given_names,
    narrow_to_integers,
    signs_of,
    usual_names,
)
from moebench.core.python_function import ErrorHandler, Values, call, failed_rows
from moebench.core.user_generators import ProblemGenerators
from moebench.core.variables import (
    BINARY,
    CHOICE,
    INTEGER,
    PERMUTATION,
    REAL,
    VariableTypes,
    first_not_permutation,
)
from moebench.errors import InputError, RunError
from moebench.jit.compiler import inner
from moebench.jit.dispatchers import UserKernel
from moebench.text.names import find, quoted
from moebench.text.wording import counted

FAILURES_HINT = '; failures="infeasible" would let the run go on'
USUAL_TOLERANCE = 1e-4  # of an equality constraint, as in the CEC competitions and in pymoo


class Problem:
    """A multi-objective problem: a function to optimise, within bounds and under any constraints.

    function: takes an (n, variables) array, and returns an (n, objectives) array.
    lower, upper: the bounds of each variable.
    objectives, variables: their number, or their names.
    name: the problem's name in messages. The default is the function's name.
    front: the true front, if it is known: its points, or a function that returns about as many points as it
        is asked for.
    maximize: the objectives to maximise, by name or index from 0. The others are minimised.
    constraints: their number. The function then returns (F, G), and a point is feasible where every g <= 0.
    equalities, tolerance: the last `equalities` columns of G must instead be within the tolerance of 0.
    integers: the variables that are integers, by name or index; True for all.
    choices: the options of each unordered variable, by its name or index. The function gets the index of an
        option, so the variable's bounds are 0 and the last index.
    repair: takes an (n, variables) array, and returns the designs to evaluate and keep in its place.
    vectorized: False if the function takes one point, and returns its values. Under `moebench.jit.kernel`,
        such a function runs at the speed of a built-in problem.
    failures: what a NaN or an exception does: "stop" the run, or make the point "infeasible".
    timeout: the seconds that one point may take in a run. After that, the point has failed.
    cache: if True, a run evaluates no design twice, and only new designs spend its evaluations.
    """

    name: str
    lower: Vector
    upper: Vector
    variables: int
    objectives: int
    function: Callable[[Any], Any]
    objective_names: tuple[str, ...] = ()  # empty where none were given
    variable_names: tuple[str, ...] = ()
    maximize: tuple[int, ...] = ()
    constraints: int = 0
    integers: tuple[int, ...] = ()
    is_permutation: bool = False
    vectorized: bool = True
    failures: str = "stop"
    # These are not named like their arguments, since a subclass may use those names for something else.
    caches_designs: bool = False
    equality_constraints: int = 0
    equality_tolerance: float = USUAL_TOLERANCE
    options_by_variable: Mapping[int, tuple[Option, ...]] = {}
    repair_function: Callable[[Matrix], ArrayLike] | None = None
    seconds_per_point: float | None = None
    _front: Callable[[int], ArrayLike] | ArrayLike | None
    user_generators = ProblemGenerators()  # those that a user's file made for this problem

    def __init__(
        self,
        function: Callable[[Any], Any],
        lower: ArrayLike,
        upper: ArrayLike,
        objectives: int | Sequence[str],
        *,
        name: str | None = None,
        front: Callable[[int], ArrayLike] | ArrayLike | None = None,
        variables: int | Sequence[str] | None = None,
        maximize: Choice = (),
        constraints: int = 0,
        equalities: int = 0,
        tolerance: float = USUAL_TOLERANCE,
        integers: Choice = (),
        choices: Mapping[Any, Sequence[Any]] | None = None,
        repair: Callable[[Matrix], ArrayLike] | None = None,
        vectorized: bool = True,
        failures: Literal["stop", "infeasible"] = "stop",
        timeout: float | None = None,
        cache: bool = False,
    ) -> None:
        self.name = name or str(getattr(function, "__name__", "problem"))
        if not callable(function):
            raise InputError(f"a problem needs a function, not {quoted(function)}")
        if type(self).evaluate is not Problem.evaluate:
            raise InputError(f"a run would ignore {type(self).__name__}.evaluate; pass it as the function")
        self.function = function
        self._front = front
        self.vectorized = bool(vectorized)
        self.caches_designs = bool(cache)
        try:
            self._declare_objectives(objectives, maximize)
            self._declare_variables(lower, upper, variables, integers)
            self._declare_choices(choices)
            self._declare_constraints(constraints, equalities, tolerance)
            self._declare_evaluation(repair, failures, timeout)
        except InputError as error:
            raise InputError(f"problem {self.name}: {error}") from None

    @classmethod
    def permutation(
        cls, function: Callable[[Any], Any], size: int, objectives: int | Sequence[str], **options: Any
    ) -> "Problem":
        """Return a problem whose designs are permutations.

        The function gets rows of integers, each of which holds 0 to size − 1 once. The `options` are the
        keyword arguments of `Problem`.
        """
        if not isinstance(size, Integral) or size < 2:
            raise InputError(f"a permutation's size must be an integer, 2 or more; not {quoted(size)}")
        if options.get("choices"):
            raise InputError(
                "a permutation takes no choices, since each of its variables is a place in an order"
            )
        problem = cls(function, np.zeros(size), np.full(size, size - 1), objectives, integers=True, **options)
        problem.is_permutation = True
        return problem

    def __repr__(self) -> str:
        constraints = f", constraints={self.constraints}" if self.constraints else ""
        return f"Problem({self.name}, variables={self.variables}, objectives={self.objectives}{constraints})"

    @property
    def has_front(self) -> bool:
        return self._front is not None

    @property
    def is_constrained(self) -> bool:
        """Whether a point can be infeasible."""
        return self.constraints > 0 or self.failures != "stop"

    @property
    def takes_single_points(self) -> bool:
        """Whether a point's values are the same if it is evaluated alone, and take no longer."""
        return not self.vectorized or getattr(self.function, "loops_over_points", False) is True

    @property
    def signs(self) -> Vector:
        return signs_of(self.maximize, self.objectives)

    @cached_property
    def variable_types(self) -> VariableTypes | None:
        """Each variable's type and bounds, or None if every variable is real."""
        if not self.integers:
            return None
        kinds = np.full(self.variables, REAL, np.int64)
        integers = list(self.integers)
        is_binary = (self.lower[integers] == 0) & (self.upper[integers] == 1)
        kinds[integers] = PERMUTATION if self.is_permutation else np.where(is_binary, BINARY, INTEGER)
        kinds[list(self.options_by_variable)] = CHOICE
        return VariableTypes(kinds, self.lower, self.upper)

    @property
    def compiled_function(self) -> CompiledFunction | None:
        """The function, if compiled code may call it directly; None if a call needs a step in Python."""
        function = self.function
        if type(function) is FunctionType or self.failures != "stop":  # the usual case first, as it is quick
            return None
        if self.repair_function or self.seconds_per_point:
            return None
        if isinstance(function, UserKernel) and not self.vectorized:
            equalities = self.equality_constraints, self.equality_tolerance
            return as_compiled(function, self.objectives, self.constraints, equalities, self.is_permutation)
        if not isinstance(function, CompiledFunction) or self.equality_constraints:
            return None
        sizes_match = function.objectives == self.objectives and function.constraints == self.constraints
        return function if sizes_match else None

    @property
    def is_compiled(self) -> bool:
        return self.compiled_function is not None

    def evaluate(self, X: ArrayLike) -> Matrix:
        """Return the objectives of each row of X, in their own signs. Only a failed row is not finite."""
        points = self._designs(X)
        if self.is_constrained:
            F, _ = self._objectives_and_violation(points)
            return F
        F, _ = self.objectives_and_constraints(points, None)
        row = first_not_finite(F)
        if row >= 0:
            raise self.not_finite(points[row], F[row], None)
        return F

    def violation(self, X: ArrayLike) -> Vector:
        """Return each row's sum of max(g, 0): zero if it is feasible, and infinite if it failed."""
        points = self._designs(X)
        if not self.is_constrained:
            return np.zeros(len(points))
        _, violation = self._objectives_and_violation(points)
        return violation

    def objectives_and_constraints(self, designs: Matrix, on_error: ErrorHandler) -> Values:
        """Return F and G from one call of the function. Only their shapes are checked.

        An equality h becomes |h| − tolerance, so that every constraint is satisfied where g <= 0.
        """
        if len(designs) == 0:
            return np.empty((0, self.objectives)), np.empty((0, self.constraints))
        if compiled := self.compiled_function:
            F, G = compiled.split(designs)
            if compiled is self.function or first_not_finite(F) < 0:  # or Python finds the kernel's fault
                return F, G
        F, G = call(self, designs.astype(np.int64) if self.is_permutation else designs, on_error)
        if G is not None and (count := self.equality_constraints):
            G[:, -count:] = np.abs(G[:, -count:]) - self.equality_tolerance
        return F, G

    def not_finite(self, x: Vector, f: Vector, g: Vector | None) -> RunError:
        """Return the error to raise for a point whose values are not finite."""
        values = f.tolist() if g is None or not len(g) else f"F = {f.tolist()} and G = {g.tolist()}"
        remedy = "" if isinstance(self.function, CompiledFunction) else FAILURES_HINT
        return RunError(f"problem {self.name} returned {values} at x = {x.tolist()}{remedy}")

    def front(self, points: int = 1000) -> Matrix:
        """Return about `points` points of the true front. They are the same ones every time."""
        if self._front is None:
            raise InputError(f"the true front of {self.name} with {self.objectives} objectives is not known")
        if not isinstance(points, Integral) or points < self.objectives:
            raise InputError(f"a front of {self.name} needs {self.objectives} points or more, not {points}")
        front = np.array(self._front(points) if callable(self._front) else self._front, dtype=float)
        if front.shape[1:] != (self.objectives,) or len(front) == 0 or not np.isfinite(front).all():
            shape = f"(n, {self.objectives}), not {front.shape}"
            raise InputError(f"the front of {self.name} must be finite numbers in shape {shape}")
        return front

    def require_permutations(self, X: Matrix) -> None:
        if not self.is_permutation:
            return
        row = first_not_permutation(X)
        if row >= 0:
            raise RunError(
                f"problem {self.name} takes each of 0 to {self.variables - 1} once, not "
                f"{quoted(X[row].tolist())}; a variation such as SBX_DEFAULT makes only valid permutations"
            )

    def _declare_objectives(self, objectives: Any, maximize: Choice) -> None:
        self.objective_names = given_names("objectives", objectives)
        count = len(self.objective_names) or objectives
        if not isinstance(count, Integral) or int(count) < 2:
            raise InputError(f"objectives must be 2 or more, not {quoted(objectives)}")
        self.objectives = int(count)
        names = self.objective_names or usual_names("f", self.objectives)
        self.maximize = chosen("maximize", maximize, "objective", names)

    def _declare_variables(self, lower: ArrayLike, upper: ArrayLike, given: Any, integers: Choice) -> None:
        self.lower, self.upper = checked_bounds(lower, upper)
        self.variables = len(self.lower)
        self.variable_names = given_names("variables", given)
        count = len(self.variable_names) or given
        if count not in (None, self.variables):
            raise InputError(f"{counted(count, 'variable')} declared, but the bounds have {self.variables}")
        # The default, (), is skipped, since a large problem would otherwise build all its variables' names.
        if not isinstance(integers, tuple) or integers:
            names = self.variable_names or usual_names("x", self.variables)
            self.integers = chosen("integers", integers, "variable", names)
            narrow_to_integers(self.lower, self.upper, self.integers, self.variable_names)

    def _declare_choices(self, choices: Any) -> None:
        if choices is not None:
            names = self.variable_names or usual_names("x", self.variables)
            self.options_by_variable = checked_choices(choices, names, self.lower, self.upper)
            self.integers = tuple(sorted({*self.integers, *self.options_by_variable}))

    def _declare_constraints(self, constraints: Any, equalities: Any, tolerance: Any) -> None:
        self.constraints = checked_count("constraints", constraints)
        self.equality_constraints = checked_count("equalities", equalities)
        self.equality_tolerance = checked_positive("tolerance", tolerance)
        if equalities > constraints:
            raise InputError(
                f"the equalities are the last columns of G, and count among the constraints; so "
                f"equalities={equalities} needs constraints={equalities} or more, not {constraints}"
            )
        if not equalities and tolerance != USUAL_TOLERANCE:
            raise InputError("the tolerance is that of the equalities, so give their number too")

    def _declare_evaluation(self, repair: Any, failures: str, timeout: Any) -> None:
        if repair is not None and not callable(repair):
            raise InputError(f"repair is a function of the designs X, not {quoted(repair)}")
        self.repair_function = repair
        self.failures = find("failures", str(failures), {word: word for word in ("stop", "infeasible")})
        if timeout is not None:
            self.seconds_per_point = checked_positive("timeout", timeout)
            if not self.takes_single_points:
                raise InputError(
                    "a timeout is for one point, so the function must take one at a time (vectorized=False)"
                )

    def _designs(self, X: ArrayLike) -> Matrix:
        """Return X as a checked matrix, with integer variables rounded to the nearest integer."""
        points = np.ascontiguousarray(X, dtype=float)
        if points.ndim != 2 or points.shape[1] != self.variables:
            raise RunError(f"problem {self.name} takes shape (n, {self.variables}), not {points.shape}")
        if self.integers and (variable_types := self.variable_types):
            self.require_permutations(points)
            return np.where(variable_types.kinds == REAL, points, np.rint(points) + 0.0)
        return points

    def _objectives_and_violation(self, designs: Matrix) -> tuple[Matrix, Vector]:
        on_error: ErrorHandler = None if self.failures == "stop" else lambda *_: None
        F, G = self.objectives_and_constraints(designs, on_error)
        if G is None:
            G = np.empty((len(F), 0))
        failed = failed_rows(F, G)
        if failed.any() and self.failures == "stop":
            row = failed.argmax()
            raise self.not_finite(designs[row], F[row], G[row])
        violation = sum(np.maximum(G, 0).T, np.zeros(len(F)))  # in the order that compiled code adds them
        return np.where(failed[:, np.newaxis], np.nan, F), np.where(failed, np.inf, violation)


@inner
def first_not_finite(F: Matrix) -> int:
    """Return the first row that has a NaN or an infinity, or −1 if there is none."""
    values = F.flat
    finite = 0
    for index in range(F.size):  # counting has no branch, and so is vectorised
        finite += int(abs(values[index]) < np.inf)
    if finite == F.size:
        return -1
    for index in range(F.size):
        if not abs(values[index]) < np.inf:
            return index // F.shape[1]
    return -1
