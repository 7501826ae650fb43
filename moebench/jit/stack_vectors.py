"""Short-lived vectors on the stack. For one point of a test problem, allocating costs as much as the sums."""

from collections.abc import Callable
from typing import Any, NewType

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from moebench.arrays import Vector
from moebench.jit.compiler import kernel

BUFFER_LENGTH = 128  # in floats, not bytes

Buffer = NewType("Buffer", int)


@kernel
def vector_in(buffer: Buffer, length: int) -> Vector:
    """Return an uninitialised vector, like `np.empty`. It must not outlive the caller of `stack_buffer`.

    A vector that is too long for the buffer is allocated on the heap.
    """
    return numba.carray(buffer, length) if length <= BUFFER_LENGTH else np.empty(length)


def _lower_buffer(_typing_context: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, _values: Any) -> Any:
        buffer = cgutils.alloca_once(builder, ir.DoubleType(), BUFFER_LENGTH)
        buffer.align = 64
        return buffer

    return numba.types.CPointer(numba.float64)(), emit


stack_buffer: Callable[[], Buffer] = intrinsic(_lower_buffer)
