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

ROOM = 128  # numbers

Room = NewType("Room", int)


@kernel
def vector_in(room: Room, length: int) -> Vector:
    """Like `np.empty`, but it must not outlive the caller of `stack_room`. A long one is on the heap."""
    return numba.carray(room, length) if length <= ROOM else np.empty(length)


def _lower_room(_typing_context: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, _values: Any) -> Any:
        room = cgutils.alloca_once(builder, ir.DoubleType(), ROOM)
        room.align = 64
        return room

    return numba.types.CPointer(numba.float64)(), emit


stack_room: Callable[[], Room] = intrinsic(_lower_room)
