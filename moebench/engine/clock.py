"""A run's CPU time and wall time, with compilation left out."""

import threading
import time
from functools import cache

import numpy as np

from moebench.arrays import Vector
from moebench.jit.compiler import around_compiling


class _Clocks(threading.local):
    """This thread's CPU time and the wall time, both of which stand still while it compiles."""

    def __init__(self) -> None:
        self._depth, self._compiling = 0, np.zeros(2)

    def read(self) -> Vector:
        return np.array([time.thread_time(), time.perf_counter()]) - self._compiling

    def pause(self) -> None:
        if self._depth == 0:
            self._paused_at = self.read()
        self._depth += 1

    def resume(self) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._compiling += self.read() - self._paused_at


_clocks = _Clocks()
around_compiling(_clocks.pause, _clocks.resume)


class Stopwatch:
    def __init__(self) -> None:
        self._tick = cpu_clock_tick()
        self._started = _clocks.read()

    def seconds(self) -> tuple[float, float]:
        """CPU and wall. Windows counts the first in ticks of 16 ms; within a tick, the second is finer."""
        cpu, wall = (_clocks.read() - self._started).tolist()
        return wall if abs(wall - cpu) <= self._tick else cpu, wall


@cache
def cpu_clock_tick() -> float:
    """Measured, since Windows reports a resolution that its clock does not have."""
    first, deadline = time.thread_time(), time.perf_counter() + 1
    while (now := time.thread_time()) == first and time.perf_counter() < deadline:
        pass
    return now - first
