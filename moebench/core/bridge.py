"""How compiled code calls a problem, whether that problem is compiled or plain Python.

Every problem is reached through one kind of C function pointer, which fills in the objectives of one
point. So a steady-state loop is compiled once for all problems. A Python problem sits behind the same kind of
pointer, by way of a ctypes callback, and its exception is raised again once the loop has returned.
"""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.variables import VariableTypes, round_point
from moebench.errors import RunError
from moebench.jit.compiler import cache_for, inner, kernel

# (x, f, setting): writes the objectives of x into f, and any constraints after them. The setting is WFG's
# position, and so on.
PointFunction: TypeAlias = Callable[[Vector, Vector, int], None]


# What stands between compiled code and a problem that is not plain: room for the objectives and the
# constraints, the objectives' signs, and what `round_point` takes. A named tuple is slower to pass.
Conversion: TypeAlias = tuple[Vector, Vector, VariableTypes | None, int]


class Evaluator(NamedTuple):
    """What a compiled steady-state loop needs to evaluate points within the budget."""

    address: int
    setting: int
    allowance: Integers  # one number: the evaluations left, or −1 once the problem has failed
    CV: Vector | None  # one number: the violation of the last point
    conversion: Conversion | None


@dataclass(frozen=True)
class CompiledFunction:
    """A built-in problem's function, compiled when it is first used.

    One that has a `table`, such as an instance's distances, reads it by `table_at(setting, ...)`.
    """

    point_function: PointFunction
    objectives: int
    setting: int = 0
    constraints: int = 0
    table: Matrix | None = field(default=None, compare=False, repr=False)

    @property
    def pointer(self) -> tuple[int, int]:
        """The address by which compiled code calls it, and its setting."""
        setting = self.setting if self.table is None else self.table.ctypes.data
        return _c_function(self.point_function).address, setting

    def __call__(self, X: ArrayLike) -> Any:
        points = np.ascontiguousarray(X, dtype=float)
        if points.ndim != 2:  # compiled code would take a number for an address
            raise RunError(f"a problem's function takes shape (n, variables), not {points.shape}")
        F, G = self.split(points)
        return F if G is None else (F, G)

    def split(self, X: Matrix) -> tuple[Matrix, Matrix | None]:
        """F, and G if there are constraints."""
        values = np.empty((len(X), self.objectives + self.constraints))
        evaluate_rows(*self.pointer, X, values)
        if not self.constraints:
            return values, None
        return values[:, : self.objectives].copy(), values[:, self.objectives :].copy()


class PythonCallback:
    """Offers a Python function of many points to compiled code, one point at a time."""

    def __init__(self, evaluate: Callable[[Matrix], Matrix], variables: int) -> None:
        self._evaluate, self._variables = evaluate, variables
        # Only Ctrl-C can strike outside the `try` below, and ctypes would swallow it there.
        self.error: BaseException = KeyboardInterrupt()
        self._function = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(self._call)
        setting = ctypes.cast(self._function, ctypes.c_void_p).value or 0
        self.pointer = _c_function(_call_python).address, setting

    def _call(self, x_address: int, f_address: int) -> None:
        try:
            X = np.ndarray((1, self._variables), float, ctypes.string_at(x_address, 8 * self._variables))
            objectives = self._evaluate(X).tobytes()
            ctypes.memmove(f_address, objectives, len(objectives))
        except BaseException as error:
            self.error = error


@inner
def evaluate_point(evaluator: Evaluator, x: Vector, f: Vector) -> bool:
    """Write the objectives of x into f, and round its integers. False means that the loop must return."""
    if evaluator.allowance[0] <= 0:
        return False
    f[0] = np.nan  # stays there if a Python problem raises
    _call_through(evaluator.conversion, evaluator, x, f)
    evaluator.allowance[0] = -1 if np.isnan(f[0]) else evaluator.allowance[0] - 1
    return evaluator.allowance[0] >= 0


@inner
def last_violation(evaluator: Evaluator) -> float:
    return violation_at(evaluator.CV, 0)


@inner
def violation_of(f: Vector, g: Vector) -> float:
    """The sum of max(g, 0); infinite if the point failed. A constraint of −inf is satisfied."""
    total, finite = 0.0, True
    for objective in range(len(f)):
        finite &= abs(f[objective]) < np.inf
    for constraint in range(len(g)):
        total += max(g[constraint], 0.0)
        finite &= g[constraint] < np.inf
    return total if finite else np.inf


@inner
def violation_at(CV: Vector | None, row: int) -> float:
    if CV is None:
        return 0.0
    return float(CV[row])


@inner
def set_violation(CV: Vector | None, row: int, violation: float) -> None:
    if CV is not None:
        CV[row] = violation


@kernel
def table_at(setting: int, rows: int, columns: int) -> Matrix:
    return numba.carray(_as_numbers(setting), (rows, columns))


@inner
def _call_through(conversion: Conversion | None, evaluator: Evaluator, x: Vector, f: Vector) -> None:
    if conversion is None:
        _call_pointer(evaluator.address, (x, f, evaluator.setting))
        return
    set_violation(evaluator.CV, 0, evaluate_converted(evaluator.address, evaluator.setting, conversion, x, f))


@inner
def evaluate_converted(address: int, setting: int, conversion: Conversion, x: Vector, f: Vector) -> float:
    """Round x, fill in f minimised, and return the violation. If the problem fails that is infinite."""
    values, signs, variable_types, salt = conversion
    round_point(x, variable_types, salt)
    values[0] = np.nan
    _call_pointer(address, (x, values, setting))
    violation = violation_of(values[: len(f)], values[len(f) :])
    for objective in range(len(f) if violation < np.inf else 0):
        f[objective] = signs[objective] * values[objective]
    return violation


@inner
def evaluate_rows(address: int, setting: int, X: Matrix, F: Matrix) -> None:
    for row in range(len(X)):
        _call_pointer(address, (X[row], F[row], setting))


def _call_python(x: Vector, f: Vector, callback: int) -> None:
    _call_pointer(callback, (x.ctypes.data, f.ctypes.data))


@cache
def _c_function(point_function: PointFunction) -> Any:
    signature = numba.void(numba.float64[::1], numba.float64[::1], numba.int64)
    with cache_for(point_function):
        return numba.cfunc(signature, cache=True, error_model="numpy")(point_function)


def _lower_call(_typing_context: Any, address: Any, arguments: Any) -> Any:
    """Tell numba how to call the C function at an address with a tuple of arguments."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> None:
        unpacked = [builder.extract_value(values[1], index) for index in range(len(arguments))]
        function_type = ir.FunctionType(ir.VoidType(), [value.type for value in unpacked])
        builder.call(builder.inttoptr(values[0], function_type.as_pointer()), unpacked)

    return numba.void(address, arguments), emit


def _lower_cast(_typing_context: Any, address: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.inttoptr(values[0], ir.DoubleType().as_pointer())

    return numba.types.CPointer(numba.float64)(address), emit


_as_numbers: Callable[[int], Any] = intrinsic(_lower_cast)
_call_pointer: Callable[[int, tuple[Any, ...]], None] = intrinsic(_lower_call)
