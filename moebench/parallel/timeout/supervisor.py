"""The parent of a timed process. When that process or the worker ends, it kills what the process started.

The timed process cannot see to that itself: it may crash, or hang in C code that lets no thread run.
"""

import contextlib
import ctypes
import os
import pickle
import subprocess
import sys
from functools import partial
from typing import NamedTuple

import psutil

from moebench.parallel.process_tree import end_session
from moebench.parallel.worker_process import end_with

PR_SET_CHILD_SUBREAPER = 36


class Ended(NamedTuple):
    """The last message to the worker."""

    status: int | None  # minus the number of a signal; None if it is not known


def command_for(module: str, call: str) -> list[str]:
    """Return the command for a new Python that has our `sys.path` and makes this call.

    The path is not passed through PYTHONPATH, which simulators would inherit.
    """
    code = f"import sys; sys.path[:] = sys.argv[1:]; del sys.argv[1:]; import {module}; {module}.{call}"
    return [sys.executable, "-c", code, *map(str, sys.path)]


def supervise(worker: int) -> None:
    if sys.platform == "linux":  # orphans become our children, even those that have left the session
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))
    child = subprocess.Popen(command_for("moebench.parallel.timeout.task_loop", "serve()"), stdin=0, stdout=1)
    end_the_rest = partial(end_session, psutil.Process())
    end_with(worker, end_the_rest)
    status = _wait_for(child)
    end_the_rest()
    with contextlib.suppress(OSError):
        os.write(1, pickle.dumps(Ended(status)))
    os._exit(0)


def _wait_for(child: subprocess.Popen[bytes]) -> int:
    if sys.platform != "linux":
        return child.wait()
    while True:
        pid, status = os.wait()  # for the orphans too, or they would pile up as zombies
        if pid == child.pid:
            return os.waitstatus_to_exitcode(status)
