"""The evaluator's compiled steps, and how a compiled steady-state loop calls a problem.

A Python problem sits behind the same type of function pointer as a compiled one, by way of a ctypes callback.
"""

import ctypes
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.compiled_function import c_function, call_pointer, evaluate_rows
from moebench.core.problem import first_not_finite
from moebench.core.variables import VariableTypes, first_out_of_bounds, round_point
from moebench.core.violation import set_violation, violation_at, violation_of
from moebench.jit.compiler import inner

# For a problem that `needs_conversion`: a buffer for one point's objectives and constraints, the objectives'
# signs, and the two arguments of `round_point`. A named tuple would be slower to pass to a kernel.
Conversion: TypeAlias = tuple[Vector, Vector, VariableTypes | None, int]


class PointEvaluator(NamedTuple):
    """What a compiled steady-state loop passes to `evaluate_point`."""

    address: int
    setting: int
    allowance: Integers  # one number: the points that the loop may still ask for, or −1 after an error
    CV: Vector | None  # one number: the violation of the last point
    conversion: Conversion | None


class PythonCallback:
    """Offers a Python function of many points to compiled code, one point at a time."""

    def __init__(self, evaluate: Callable[[Matrix], Matrix], variables: int) -> None:
        self._evaluate = evaluate
        self._variables = variables
        # Only Ctrl-C can strike outside the `try` below, and ctypes would swallow it there.
        self.error: BaseException = KeyboardInterrupt()
        self._function = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(self._call)
        setting = ctypes.cast(self._function, ctypes.c_void_p).value or 0
        self.pointer = c_function(_call_python).address, setting

    def _call(self, x_address: int, f_address: int) -> None:
        try:
            X = np.empty((1, self._variables))
            X.data.cast("B")[:] = ctypes.string_at(x_address, X.nbytes)
            values = self._evaluate(X).tobytes()
            ctypes.memmove(f_address, values, len(values))
        except BaseException as error:
            self.error = error


def _call_python(x: Vector, f: Vector, callback: int) -> None:
    """The point function of a Python problem. Its setting is the address of the callback."""
    call_pointer(callback, (x.ctypes.data, f.ctypes.data))


@inner
def evaluate_point(evaluator: PointEvaluator, x: Vector, f: Vector) -> bool:
    """Round the integers of x, and write its minimised objectives into f. On False, the loop must return."""
    if evaluator.allowance[0] <= 0:
        return False
    f[0] = np.nan  # it stays there if a Python problem raises
    violation = _call_problem(evaluator.address, evaluator.setting, evaluator.conversion, x, f)
    set_violation(evaluator.CV, 0, violation)
    evaluator.allowance[0] = -1 if np.isnan(f[0]) else evaluator.allowance[0] - 1
    return evaluator.allowance[0] >= 0


@inner
def last_violation(evaluator: PointEvaluator) -> float:
    """Return the violation of the point that `evaluate_point` evaluated last."""
    return violation_at(evaluator.CV, 0)


@inner
def evaluate_batch(
    address: int,
    setting: int,
    conversion: Conversion | None,
    X: Matrix,
    F: Matrix,
    CV: Vector | None,
    G: Matrix | None,
    lower: Vector,
    upper: Vector,
) -> bool:
    """Fill in F, CV and G for a compiled problem. Return False if a point is out of bounds, or fails."""
    if first_out_of_bounds(X, lower, upper)[0] >= 0:
        return False
    if conversion is None:
        evaluate_rows(address, setting, X, F)
        return first_not_finite(F) < 0
    values = conversion[0]
    for row in range(len(X)):
        violation = _call_problem(address, setting, conversion, X[row], F[row])
        if violation == np.inf:
            return False
        set_violation(CV, row, violation)
        if G is not None:
            for constraint in range(G.shape[1]):
                G[row, constraint] = values[F.shape[1] + constraint]
    return True


@inner
def convert_rows(F: Matrix, G: Matrix, signs: Vector, CV: Vector) -> int:
    """Negate a Python problem's maximised objectives in F, and fill in CV. Return the number of failures."""
    failures = 0
    for row in range(len(F)):
        CV[row] = _convert(F[row], G[row], signs, F[row])
        failures += CV[row] == np.inf
    return failures


@inner
def _call_problem(address: int, setting: int, conversion: Conversion | None, x: Vector, f: Vector) -> float:
    """Round x, fill in f, and return the violation."""
    if conversion is None:
        call_pointer(address, (x, f, setting))
        return 0.0
    values, signs, variable_types, salt = conversion
    round_point(x, variable_types, salt)
    values[0] = np.nan
    call_pointer(address, (x, values, setting))
    return _convert(values[: len(f)], values[len(f) :], signs, f)


@inner
def _convert(objectives: Vector, constraints: Vector, signs: Vector, minimized: Vector) -> float:
    """Fill in `minimized`, and return the violation. For a failed point, only return infinity."""
    violation = violation_of(objectives, constraints)
    if violation < np.inf:
        for objective in range(len(objectives)):
            minimized[objective] = signs[objective] * objectives[objective]
    return violation
