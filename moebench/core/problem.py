"""A function to minimise, within bounds."""

import copy
from collections.abc import Callable, Sequence
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Matrix, Vector
from moebench.core.bridge import CompiledFunction
from moebench.core.compiler import inner
from moebench.core.errors import InputError, RunError
from moebench.core.generators import UserGenerator, reseed
from moebench.core.names import quoted


class Problem:
    """A function from an (n, variables) array to an (n, objectives) array, every objective minimised.

    `front`, if the true front is known, is its points, or a function from a count to about that many.
    """

    name: str
    lower: Vector
    upper: Vector
    variables: int
    objectives: int
    function: Callable[[Matrix], ArrayLike]
    _front: Callable[[int], ArrayLike] | ArrayLike | None
    # Those that a user's file made for it. Each run seeds them afresh.
    _generators: Sequence[UserGenerator] = ()

    def __init__(
        self,
        function: Callable[[Matrix], ArrayLike],
        lower: ArrayLike,
        upper: ArrayLike,
        objectives: int,
        *,
        name: str | None = None,
        front: Callable[[int], ArrayLike] | ArrayLike | None = None,
    ) -> None:
        self.name = name or str(getattr(function, "__name__", "problem"))
        if not callable(function):
            raise InputError(f"a problem needs a function, not {quoted(function)}")
        if not isinstance(objectives, Integral) or objectives < 2:
            raise InputError(f"problem {self.name}: objectives must be 2 or more, not {quoted(objectives)}")
        self.lower, self.upper = _bounds(self.name, lower, upper)
        self.variables = len(self.lower)
        self.objectives = int(objectives)
        self.function = function
        self._front = front

    def __repr__(self) -> str:
        return f"Problem({self.name}, variables={self.variables}, objectives={self.objectives})"

    @property
    def has_front(self) -> bool:
        return self._front is not None

    @property
    def compiled_function(self) -> CompiledFunction | None:
        """Its function, if compiled code may call that directly: not if something stands in between."""
        function, is_plain = self.function, getattr(self.evaluate, "__func__", None) is Problem.evaluate
        if is_plain and isinstance(function, CompiledFunction) and function.objectives == self.objectives:
            return function
        return None

    @property
    def is_compiled(self) -> bool:
        return self.compiled_function is not None

    def evaluate(self, X: ArrayLike) -> Matrix:
        """The objectives of each row of X. They are checked to be finite, so no sorting meets a NaN."""
        points = np.ascontiguousarray(X, dtype=float)
        if points.ndim != 2 or points.shape[1] != self.variables:
            raise RunError(f"problem {self.name} takes shape (n, {self.variables}), not {points.shape}")
        if len(points) == 0:
            return np.empty((0, self.objectives))
        F = np.asarray(self.function(points)) if self.is_compiled else self._call(points)
        row = first_not_finite(F)
        if row >= 0:
            raise RunError(f"problem {self.name} returned {F[row].tolist()} at x = {points[row].tolist()}")
        return F

    def draws_from(self, generators: Sequence[UserGenerator]) -> None:
        self._generators = generators

    def follow_seed(self, seed: int) -> None:
        reseed(self._generators, seed, owner=0)

    def evaluated_by(self, evaluate: Callable[[ArrayLike], Matrix]) -> "Problem":
        """The same problem, with another function behind its `evaluate`: a run's, which counts."""
        view = copy.copy(self)
        view.evaluate = evaluate  # type: ignore[method-assign, assignment]
        return view

    def front(self, points: int = 1000) -> Matrix:
        """About `points` points of the true front: the same ones every time."""
        if self._front is None:
            raise InputError(f"the true front of {self.name} with {self.objectives} objectives is not known")
        if not isinstance(points, Integral) or points < self.objectives:
            raise InputError(f"a front of {self.name} needs {self.objectives} points or more, not {points}")
        front = np.array(self._front(points) if callable(self._front) else self._front, dtype=float)
        if front.shape[1:] != (self.objectives,) or len(front) == 0 or not np.isfinite(front).all():
            shape = f"(n, {self.objectives}), not {front.shape}"
            raise InputError(f"the front of {self.name} must be finite numbers in shape {shape}")
        return front

    def _call(self, X: Matrix) -> Matrix:
        try:
            returned = self.function(X.copy())  # a copy, since the function may write to its argument
        except Exception as error:
            error.add_note(f"in problem {self.name}, {self._where_it_raises(X)}")
            raise
        try:
            F = np.asarray(returned)
        except ValueError:
            F = np.array(None)
        if F.dtype.kind not in "biuf" or F.shape != (len(X), self.objectives):
            found = f"shape {F.shape}" if F.dtype.kind in "biuf" else quoted(returned)
            raise RunError(
                f"problem {self.name} returned {found} where real numbers in shape "
                f"{(len(X), self.objectives)} are due; the first point was x = {X[0].tolist()}"
            )
        return np.array(F, dtype=float, order="C")

    def _where_it_raises(self, X: Matrix) -> str:
        if len(X) == 1:
            return f"at x = {X[0].tolist()}"
        for x in X:
            try:
                self.function(x[np.newaxis].copy())
            except Exception:
                return f"at x = {x.tolist()}"
        return f"on {len(X)} points at once, the first being x = {X[0].tolist()}"


def _bounds(name: str, lower: ArrayLike, upper: ArrayLike) -> tuple[Vector, Vector]:
    try:
        low, high = (np.array(bound, dtype=float, ndmin=1) for bound in (lower, upper))
    except (TypeError, ValueError):
        raise InputError(f"problem {name}: lower and upper must be lists of numbers") from None
    if low.ndim != 1 or low.shape != high.shape or len(low) == 0:
        raise InputError(f"problem {name}: lower has shape {low.shape}, but upper has {high.shape}")
    for variable, (a, b) in enumerate(zip(low.tolist(), high.tolist(), strict=True)):
        if not 0 <= b - a < np.inf:
            raise InputError(f"problem {name}: x[{variable}] needs finite lower <= upper, not {a} and {b}")
    return low, high


@inner
def first_not_finite(F: Matrix) -> int:
    """The first row that has a NaN or an infinity, or −1."""
    values, finite = F.flat, 0
    for index in range(F.size):  # counting has no branch, and so is vectorised
        finite += int(abs(values[index]) < np.inf)
    for index in range(F.size if finite < F.size else 0):
        if not abs(values[index]) < np.inf:
            return index // F.shape[1]
    return -1
