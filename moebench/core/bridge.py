"""How compiled code calls a problem, whether that problem is compiled or plain Python.

Every problem is reached through one kind of C function pointer, which fills in the objectives of one
point. So a sweep is compiled once for all problems. A Python problem sits behind the same kind of
pointer, by way of a ctypes callback, and its exception is raised again once the sweep has returned.
"""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import cache_for, inner

# (x, f, setting): writes the objectives of x into f. The setting is WFG's position, and so on.
PointFunction: TypeAlias = Callable[[Vector, Vector, int], None]


class Evaluator(NamedTuple):
    """What a compiled sweep needs to evaluate points within the budget."""

    address: int
    setting: int
    allowance: Integers  # one number: the evaluations left, or −1 once the problem has failed


@dataclass(frozen=True)
class CompiledFunction:
    """A built-in problem's function, compiled when it is first used."""

    point_function: PointFunction
    objectives: int
    setting: int = 0

    @property
    def address(self) -> int:
        return _c_function(self.point_function).address

    def __call__(self, X: Matrix) -> Matrix:
        F = np.empty((len(X), self.objectives))
        evaluate_rows(self.address, self.setting, X, F)
        return F


class PythonCallback:
    """Offers a Python function of many points to compiled code, one point at a time."""

    def __init__(self, evaluate: Callable[[Matrix], Matrix], variables: int) -> None:
        self._evaluate, self._variables = evaluate, variables
        # Only Ctrl-C can strike outside the `try` below, and ctypes would swallow it there.
        self.error: BaseException = KeyboardInterrupt()
        self._pointer = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(self._call)
        self.address = _c_function(_call_python).address
        self.setting = ctypes.cast(self._pointer, ctypes.c_void_p).value or 0

    def _call(self, x_address: int, f_address: int) -> None:
        try:
            X = np.frombuffer(ctypes.string_at(x_address, 8 * self._variables)).reshape(1, -1)
            objectives = self._evaluate(X).tobytes()
            ctypes.memmove(f_address, objectives, len(objectives))
        except BaseException as error:
            self.error = error


@inner
def evaluate_point(evaluator: Evaluator, x: Vector, f: Vector) -> bool:
    """Write the objectives of x into f. False means that the sweep must return at once."""
    if evaluator.allowance[0] <= 0:
        return False
    f[0] = np.nan  # stays there if a Python problem raises
    _call_pointer(evaluator.address, (x, f, evaluator.setting))
    evaluator.allowance[0] = -1 if np.isnan(f[0]) else evaluator.allowance[0] - 1
    return evaluator.allowance[0] >= 0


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


_call_pointer: Callable[[int, tuple[Any, ...]], None] = intrinsic(_lower_call)
