"""Calling a user's function, and checking that what it returns has the declared shapes."""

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
# If there is a handler, it gets each exception with the point that raised it, whose values become NaN.
ErrorHandler: TypeAlias = Callable[[Exception, NDArray[Any]], None] | None


class Declared(Protocol):
    """The attributes of a `Problem` that are needed to call its function."""

    name: str
    function: Callable[[Any], Any]
    objectives: int
    constraints: int
    vectorized: bool


def call(problem: Declared, X: NDArray[Any], on_error: ErrorHandler) -> Values:
    """Return F and G for the rows of X. With `on_error`, a batch that raises is retried point by point."""
    if not problem.vectorized:
        if len(X) == 1:  # as in a steady-state algorithm, where stacking would take a fifth of the time
            f, g = _call_at(problem, X[0], on_error)
            return f.reshape(1, -1), g.reshape(1, -1) if problem.constraints and g is not None else None
        return _stacked(problem, [_call_at(problem, x, on_error) for x in X])
    try:
        returned = problem.function(X.copy())  # a copy, since the function may write to its argument
    except Exception as error:
        if on_error is None:
            error.add_note(f"in problem {problem.name}, {_where_it_raises(problem.function, X)}")
            raise
        if len(X) > 1:
            return _stacked(problem, [call(problem, x[np.newaxis], on_error) for x in X])
        on_error(error, X[0])
        return failed_values(problem)
    if problem.constraints:
        return _pair(problem, returned, (len(X),), X)
    return _numbers(problem, returned, "", (len(X), problem.objectives), X), None


def failed_rows(F: Matrix, G: Matrix) -> Mask:
    """Return which points have a NaN or an infinity. A constraint of −inf is satisfied, and not a failure."""
    return np.logical_not(np.isfinite(F).all(axis=1) & np.less(G, np.inf).all(axis=1))


def _call_at(problem: Declared, x: NDArray[Any], on_error: ErrorHandler) -> Values:
    try:
        returned = problem.function(x.copy())
    except Exception as error:
        if on_error is None:
            error.add_note(f"in problem {problem.name}, at x = {x.tolist()}")
            raise
        on_error(error, x)
        return failed_values(problem)
    if on_error and _is_failure(returned):
        return failed_values(problem)
    if problem.constraints:
        return _pair(problem, returned, (), x)
    return _numbers(problem, returned, "", (problem.objectives,), x), None


def _is_failure(returned: Any) -> bool:
    """Return whether the function reported that a point failed.

    None or a single NaN may stand for all of a point's values, and failed objectives need no constraints.
    """
    if isinstance(returned, tuple | list) and len(returned):
        return _is_failure(returned[0])
    return returned is None or (isinstance(returned, Real) and not math.isfinite(returned))


def _stacked(problem: Declared, points: list[Values]) -> Values:
    F = np.empty((len(points), problem.objectives))
    for row, (f, _) in enumerate(points):
        F[row] = f
    if not problem.constraints:
        return F, None
    G = np.empty((len(points), problem.constraints))
    for row, (_, g) in enumerate(points):
        G[row] = g
    return F, G


def failed_values(problem: Declared) -> tuple[Matrix, Matrix]:
    """Return F and G for one point that failed."""
    return np.full((1, problem.objectives), np.nan), np.full((1, problem.constraints), np.nan)


def _pair(problem: Declared, returned: Any, rows: tuple[int, ...], X: NDArray[Any]) -> Values:
    if not isinstance(returned, tuple | list) or len(returned) != 2:
        found = f"an array in shape {returned.shape}" if hasattr(returned, "shape") else quoted(returned)
        raise RunError(
            f"problem {problem.name} has {counted(problem.constraints, 'constraint')}, so it must return the "
            f"pair (F, G), not {found}"
        )
    objectives, constraints = returned
    if isinstance(constraints, tuple | list) and any(np.asarray(g).dtype == bool for g in constraints):
        constraints = np.array(constraints, dtype=object)  # or NumPy would turn the booleans into floats
    F = _numbers(problem, objectives, "F", (*rows, problem.objectives), X)
    G = _numbers(problem, constraints, "G", (*rows, problem.constraints), X)
    return F, G


def _numbers(problem: Declared, returned: Any, part: str, shape: tuple[int, ...], X: NDArray[Any]) -> Matrix:
    """Return the values as floats in this shape. A single constraint needs no axis of its own.

    The result is a copy, since the function may use its array again.
    """
    try:
        values = np.array(returned, order="C")
    except ValueError:
        values = np.array(None)
    if values.dtype is _FLOAT and values.shape == shape:
        return values
    # G may not be boolean: True, meant as `feasible`, would be a violation of 1.
    is_real = values.dtype.kind in ("iuf" if part == "G" else "biuf")
    if is_real and shape in (values.shape, (*values.shape, 1)):
        return values.astype(float).reshape(shape)
    found = f"shape {values.shape}" if is_real else quoted(returned)
    where = f"the first point was x = {X[0].tolist()}" if X.ndim == 2 else f"the point was x = {X.tolist()}"
    for_part = f"for {part} " if part else ""
    raise RunError(
        f"problem {problem.name} returned {for_part}{found} where real numbers in shape "
        f"{shape} are expected; {where}{_remedy(problem, returned, part, shape)}"
    )


def _remedy(problem: Declared, returned: Any, part: str, shape: tuple[int, ...]) -> str:
    if part == "G":
        return f"; G has a column for each of the {problem.constraints} declared, feasible where g <= 0"
    if part == "F" and getattr(returned, "shape", None) == shape[:-1]:
        return "; with constraints it returns the pair (F, G), and F has all the objectives"
    is_pair = isinstance(returned, tuple) and len(returned) == 2 and not part
    if is_pair and np.array(returned[0], dtype=object).shape == shape:
        return "; if it returns (F, G), give the problem its number of `constraints`"
    return ONE_POINT if problem.vectorized else ""


def _where_it_raises(function: Callable[[Any], Any], X: NDArray[Any]) -> str:
    for row, x in enumerate(X):
        if len(X) == 1 or _raises(function, x[np.newaxis]):
            takes_one_point = row == 0 and not _raises(function, x)
            hint = ONE_POINT if takes_one_point else ""
            return f"at x = {x.tolist()}{hint}"
    return f"on {len(X)} points at once, the first being x = {X[0].tolist()}"


def _raises(function: Callable[[Any], Any], argument: NDArray[Any]) -> bool:
    try:
        function(argument.copy())
    except Exception:
        return True
    return False
