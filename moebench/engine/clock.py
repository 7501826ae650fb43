"""A run's CPU time and wall time, with compilation left out."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np

from moebench.arrays import Vector
from moebench.jit.compiler import around_compiling


class _Clocks(threading.local):
    """This thread's CPU time and the wall time, both of which stand still while it compiles."""

    def __init__(self) -> None:
        self._depth = 0
        self._compiling = np.zeros(2)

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


@contextmanager
def untimed() -> Iterator[None]:
    """Within this context a run's clocks stand still, for work that a built-in algorithm is spared."""
    _clocks.pause()
    try:
        yield
    finally:
        _clocks.resume()


class Stopwatch:
    def __init__(self) -> None:
        self._tick = cpu_clock_tick()
        self._started = _clocks.read()

    def seconds(self) -> tuple[float, float]:
        """Return the CPU time and the wall time since the start.

        Windows counts CPU time in ticks of 16 ms. Where the two times are within a tick of each other, the
        wall time is the more precise, and stands for both.
        """
        cpu, wall = (_clocks.read() - self._started).tolist()
        if abs(wall - cpu) <= self._tick:
            cpu = wall
        return cpu, wall


@cache
def cpu_clock_tick() -> float:
    """Measure the CPU clock's resolution, since Windows reports one that its clock does not have."""
    first = time.thread_time()
    deadline = time.perf_counter() + 1
    now = time.thread_time()
    while now == first and time.perf_counter() < deadline:
        now = time.thread_time()
    return now - first
