"""Calling a user's function, and holding what it returns to the shapes that were declared."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from moebench.arrays import Mask, Matrix
from moebench.errors import RunError
from moebench.text.names import quoted
from moebench.text.wording import counted

ONE_POINT = "; if it takes one point at a time, give the problem vectorized=False"
_FLOAT = np.dtype(float)

Values: TypeAlias = tuple[Matrix, Matrix | None]  # F, and G if there are constraints
# If one is given, an exception is handed to it, and makes the point's values NaN.
ErrorHandler: TypeAlias = Callable[[Exception], None] | None


class Declared(Protocol):
    name: str
    function: Callable[[Any], Any]
    objectives: int
    constraints: int
    vectorized: bool


def call(problem: Declared, X: NDArray[Any], on_error: ErrorHandler) -> Values:
    if not problem.vectorized:
        return _stacked(problem, [_call_at(problem, x, on_error) for x in X])
    try:
        returned = problem.function(X.copy())  # a copy, since the function may write to its argument
    except Exception as error:
        if on_error is None:
            error.add_note(f"in problem {problem.name}, {_where_it_raises(problem.function, X)}")
            raise
        if len(X) > 1:
            return _stacked(problem, [call(problem, x[np.newaxis], on_error) for x in X])
        on_error(error)
        return _failed(problem)
    if problem.constraints:
        return _pair(problem, returned, (len(X),), X)
    return _numbers(problem, returned, "", (len(X), problem.objectives), X), None


def failed_rows(F: Matrix, G: Matrix) -> Mask:
    """The points with a NaN or an infinity. A constraint of −inf is no failure: it is satisfied."""
    return np.logical_not(np.isfinite(F).all(axis=1) & np.less(G, np.inf).all(axis=1))


def _call_at(problem: Declared, x: NDArray[Any], on_error: ErrorHandler) -> Values:
    try:
        returned = problem.function(x.copy())
    except Exception as error:
        if on_error is None:
            error.add_note(f"in problem {problem.name}, at x = {x.tolist()}")
            raise
        on_error(error)
        return _failed(problem)
    if on_error and _is_failure(returned):
        return _failed(problem)
    if problem.constraints:
        return _pair(problem, returned, (), x)
    return _numbers(problem, returned, "", (problem.objectives,), x), None


def _is_failure(returned: Any) -> bool:
    """None or one NaN may stand for all of a point's values; and failed objectives need no constraints."""
    if isinstance(returned, tuple | list) and len(returned):
        return _is_failure(returned[0])
    return returned is None or (isinstance(returned, Real) and not math.isfinite(returned))


def _stacked(problem: Declared, points: list[Values]) -> Values:
    F, G = np.empty((len(points), problem.objectives)), np.empty((len(points), problem.constraints))
    for row, (f, g) in enumerate(points):
        F[row], G[row] = f, g
    return F, G if problem.constraints else None


def _failed(problem: Declared) -> Values:
    return np.full((1, problem.objectives), np.nan), np.full((1, problem.constraints), np.nan)


def _pair(problem: Declared, returned: Any, rows: tuple[int, ...], X: NDArray[Any]) -> Values:
    if not isinstance(returned, tuple | list) or len(returned) != 2:
        found = f"an array in shape {returned.shape}" if hasattr(returned, "shape") else quoted(returned)
        raise RunError(
            f"problem {problem.name} has {counted(problem.constraints, 'constraint')}, so it must return the "
            f"pair (F, G), not {found}"
        )
    if isinstance(returned[1], tuple | list) and any(np.asarray(g).dtype == bool for g in returned[1]):
        returned = returned[0], np.array(returned[1], dtype=object)  # or NumPy would hide it among floats
    F = _numbers(problem, returned[0], "F", (*rows, problem.objectives), X)
    return F, _numbers(problem, returned[1], "G", (*rows, problem.constraints), X)


def _numbers(problem: Declared, returned: Any, part: str, shape: tuple[int, ...], X: NDArray[Any]) -> Matrix:
    """A copy, since the function may use its array again. One constraint needs no axis of its own."""
    try:
        values = np.array(returned, order="C")
    except ValueError:
        values = np.array(None)
    if values.dtype is _FLOAT and values.shape == shape:
        return values
    is_real = values.dtype.kind in ("iuf" if part == "G" else "biuf")  # True for `feasible` would be 1 over
    if is_real and shape in (values.shape, (*values.shape, 1)):
        return values.astype(float).reshape(shape)
    found = f"shape {values.shape}" if is_real else quoted(returned)
    where = f"the first point was x = {X[0].tolist()}" if X.ndim == 2 else f"the point was x = {X.tolist()}"
    raise RunError(
        f"problem {problem.name} returned {part and f'for {part} '}{found} where real numbers in shape "
        f"{shape} are expected; {where}{_remedy(problem, returned, part, shape)}"
    )


def _remedy(problem: Declared, returned: Any, part: str, shape: tuple[int, ...]) -> str:
    if part == "G":
        return f"; G has a column for each of the {problem.constraints} declared, feasible where g <= 0"
    if part == "F" and getattr(returned, "shape", None) == shape[:-1]:
        return "; with constraints it returns the pair (F, G), and F has all the objectives"
    is_pair = isinstance(returned, tuple) and len(returned) == 2 and not part
    if is_pair and np.array(returned[0], dtype=object).shape == shape:
        return "; if it returns (F, G), give the problem its count of `constraints`"
    return ONE_POINT * problem.vectorized


def _where_it_raises(function: Callable[[Any], Any], X: NDArray[Any]) -> str:
    for row, x in enumerate(X):
        if len(X) == 1 or _raises(function, x[np.newaxis]):
            return f"at x = {x.tolist()}" + ONE_POINT * (row == 0 and not _raises(function, x))
    return f"on {len(X)} points at once, the first being x = {X[0].tolist()}"


def _raises(function: Callable[[Any], Any], argument: NDArray[Any]) -> bool:
    try:
        function(argument.copy())
    except Exception:
        return True
    return False
