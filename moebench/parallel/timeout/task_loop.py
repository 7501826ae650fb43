"""Inside a timed process: doing a worker's tasks, and telling it which of the time counts."""

import contextlib
import os
import pickle
import sys
import threading
from io import BufferedReader
from typing import Any, BinaryIO, NamedTuple

from moebench.jit.compiler import around_compiling

GREETING = b"moebench: messages follow\n"


class Allowance(NamedTuple):
    """A message that sets the time that the task may take from now on."""

    seconds: float
    failure: str  # what to say if it takes longer


class Compiling(NamedTuple):
    is_on: bool


class Finished(NamedTuple):
    result: Any


class _Messages:
    def __init__(self, pipe: BinaryIO) -> None:
        self._pipe = pipe
        self._pid = os.getpid()
        self._lock = threading.RLock()
        self._depth = 0  # the number of kernels being compiled, one inside another

    def send(self, message: Allowance | Compiling | Finished) -> None:
        with self._lock:
            self._pipe.write(pickle.dumps(message))
            self._pipe.flush()

    def count_compiling(self, step: int) -> None:
        if os.getpid() != self._pid:  # a process that a user's code forks shares the pipe
            return
        with self._lock:
            was_on = self._depth > 0
            self._depth += step
            is_on = self._depth > 0
            if is_on != was_on:
                self.send(Compiling(is_on))


def serve() -> None:
    """Do tasks until the worker closes the pipe.

    Each is called with a function that sets a new `Allowance`.
    """
    tasks, replies = _take_the_pipes()
    replies.write(b"\n" + GREETING)
    replies.flush()
    messages = _Messages(replies)
    around_compiling(lambda: messages.count_compiling(1), lambda: messages.count_compiling(-1))
    with contextlib.suppress(BrokenPipeError):
        while tasks.peek(1):
            task = pickle.load(tasks)
            messages.send(Finished(task(messages.send)))


def _take_the_pipes() -> tuple[BufferedReader, BinaryIO]:
    """Return private copies of standard input and output, for tasks and replies.

    Users' code and simulators are left an empty input, and their output goes to standard error.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return pipes
