"""Short-lived vectors on the stack. For one point of a test problem, the heap costs as much as the sums."""

from collections.abc import Callable
from typing import Any, NewType

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from moebench.arrays import Vector
from moebench.jit.compiler import kernel

BUFFER_LENGTH = 128  # numbers

Buffer = NewType("Buffer", int)


@kernel
def vector_in(buffer: Buffer, length: int) -> Vector:
    """Like `np.empty`, but it must not outlive the caller of `stack_buffer`. A long one is on the heap."""
    return numba.carray(buffer, length) if length <= BUFFER_LENGTH else np.empty(length)


def _lower_buffer(_typing_context: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, _values: Any) -> Any:
        buffer = cgutils.alloca_once(builder, ir.DoubleType(), BUFFER_LENGTH)
        buffer.align = 64
        return buffer

    return numba.types.CPointer(numba.float64)(), emit


stack_buffer: Callable[[], Buffer] = intrinsic(_lower_buffer)
