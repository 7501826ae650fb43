"""A compiled problem's function, which other compiled code calls through a C function pointer.

Every problem has the same type of pointer, so a kernel that evaluates points is compiled only once.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.errors import RunError
from moebench.jit.compiler import address_of, inner, kernel

# A point function takes (x, f, setting). It writes the objectives of x into f, and any constraints after
# them. The setting is an integer of the problem's own, such as WFG's number of position variables.
PointFunction: TypeAlias = Callable[[Vector, Vector, int], None]
_SIGNATURE = numba.void(numba.float64[::1], numba.float64[::1], numba.int64)


@dataclass(frozen=True)
class CompiledFunction:
    """A built-in problem's function, compiled when it is first used.

    If it has a `table`, such as an instance's distances, it reads that by `table_at(setting, ...)`.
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
        return address_of_point_function(self.point_function), setting

    def __call__(self, X: ArrayLike) -> Any:
        points = np.ascontiguousarray(X, dtype=float)
        if points.ndim != 2:  # compiled code would take a number for an address
            raise RunError(f"a problem's function takes shape (n, variables), not {points.shape}")
        F, G = self.split(points)
        return F if G is None else (F, G)

    def split(self, X: Matrix) -> tuple[Matrix, Matrix | None]:
        """Evaluate the rows of X, and return F and G. Without constraints, G is None."""
        values = np.empty((len(X), self.objectives + self.constraints))
        evaluate_rows(*self.pointer, X, values)
        if not self.constraints:
            return values, None
        return values[:, : self.objectives].copy(), values[:, self.objectives :].copy()


@kernel
def table_at(setting: int, rows: int, columns: int) -> Matrix:
    return numba.carray(_as_numbers(setting), (rows, columns))


@inner
def evaluate_rows(address: int, setting: int, X: Matrix, F: Matrix) -> None:
    for row in range(len(X)):
        call_pointer(address, (X[row], F[row], setting))


def address_of_point_function(point_function: PointFunction) -> int:
    return address_of(point_function, _SIGNATURE)


def _lower_call(_typing_context: Any, address: Any, arguments: Any) -> Any:
    """Tell numba how to call the C function at an address with a tuple of arguments."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> None:
        unpacked = [builder.extract_value(values[1], index) for index in range(len(arguments))]
        function_type = ir.FunctionType(ir.VoidType(), [value.type for value in unpacked])
        builder.call(builder.inttoptr(values[0], function_type.as_pointer()), unpacked)

    return numba.void(address, arguments), emit


def _lower_cast(_typing_context: Any, address: Any) -> Any:
    """Tell numba how to turn an address into a pointer to floats."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.inttoptr(values[0], ir.DoubleType().as_pointer())

    return numba.types.CPointer(numba.float64)(address), emit


_as_numbers: Callable[[int], Any] = intrinsic(_lower_cast)
call_pointer: Callable[[int, tuple[Any, ...]], None] = intrinsic(_lower_call)
