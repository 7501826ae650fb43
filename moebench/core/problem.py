"""A function to optimise, within bounds and under any constraints."""

from collections.abc import Callable, Sequence
from functools import cached_property
from numbers import Integral
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction
from moebench.core.kernel_function import as_compiled
from moebench.core.problem_arguments import (
    Choice,
    checked_bounds,
    chosen,
    given_names,
    narrow_to_integers,
    signs_of,
    usual_names,
)
from moebench.core.python_function import ErrorHandler, Values, call, failed_rows
from moebench.core.user_generators import UserGenerator, reseed
from moebench.core.variables import BINARY, INTEGER, PERMUTATION, REAL, VariableTypes, first_not_permutation
from moebench.errors import InputError, RunError
from moebench.jit.compiler import inner
from moebench.jit.dispatchers import UserKernel
from moebench.text.names import find, quoted
from moebench.text.wording import counted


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
    integers: the variables that are integers, by name or index; True for all.
    vectorized: False if the function takes one point, and returns its values. Under `moebench.jit.kernel`,
        such a function runs at the speed of a built-in problem.
    failures: what a NaN or an exception does: "stop" the run, or make the point "infeasible".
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
    caches_designs: bool = False  # the argument `cache`, a name that a subclass may use for something else
    _front: Callable[[int], ArrayLike] | ArrayLike | None
    # The random generators that a user's file made for this problem. Each run seeds them afresh.
    _generators: Sequence[UserGenerator] = ()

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
        integers: Choice = (),
        vectorized: bool = True,
        failures: Literal["stop", "infeasible"] = "stop",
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
            self._declare_constraints(constraints, failures)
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
        return VariableTypes(kinds, self.lower, self.upper)

    @property
    def compiled_function(self) -> CompiledFunction | None:
        """The function, if compiled code may call it directly; None if a call needs a step in Python."""
        function = self.function
        if self.failures != "stop":
            return None
        if isinstance(function, UserKernel) and not self.vectorized:
            return as_compiled(function, self.objectives, self.constraints, self.is_permutation)
        if not isinstance(function, CompiledFunction):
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
        """Return F and G from one call of the function. Only their shapes are checked."""
        if len(designs) == 0:
            return np.empty((0, self.objectives)), np.empty((0, self.constraints))
        if compiled := self.compiled_function:
            F, G = compiled.split(designs)
            if compiled is self.function or first_not_finite(F) < 0:  # or Python finds the kernel's fault
                return F, G
        return call(self, designs.astype(np.int64) if self.is_permutation else designs, on_error)

    def not_finite(self, x: Vector, f: Vector, g: Vector | None) -> RunError:
        """Return the error to raise for a point whose values are not finite."""
        values = f.tolist() if g is None or not len(g) else f"F = {f.tolist()} and G = {g.tolist()}"
        remedy = (
            ""
            if isinstance(self.function, CompiledFunction)
            else '; failures="infeasible" would let the run go on'
        )
        return RunError(f"problem {self.name} returned {values} at x = {x.tolist()}{remedy}")

    def draws_from(self, generators: Sequence[UserGenerator]) -> None:
        """Declare the random generators that the function uses, so that `follow_seed` can seed them."""
        self._generators = generators

    def follow_seed(self, seed: int) -> None:
        reseed(self._generators, seed, owner=0)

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
                f"{quoted(X[row].tolist())}; a variation such as SBX_DEFAULT keeps permutations whole"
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

    def _declare_constraints(self, constraints: Any, failures: str) -> None:
        if isinstance(constraints, bool) or not isinstance(constraints, Integral) or int(constraints) < 0:
            raise InputError(f"constraints is their number, 0 or more; not {quoted(constraints)}")
        self.constraints = int(constraints)
        self.failures = find("failures", str(failures), {word: word for word in ("stop", "infeasible")})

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
        on_error: ErrorHandler = None if self.failures == "stop" else lambda _: None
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
