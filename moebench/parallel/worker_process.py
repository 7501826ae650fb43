"""A worker's process, whatever its tasks. It imports little, so one that only draws loads no compiler."""

import contextlib
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import TypeVar

import psutil

from moebench.errors import InputError
from moebench.parallel import GC_THRESHOLDS
from moebench.parallel.guard import end_guarded_programs, guarding_programs
from moebench.parallel.process_tree import end_descendants

POLL_SECONDS = 0.2

T = TypeVar("T")

# Global random numbers, imports, the working folder and the figures' style belong to the process, so its
# threads take turns.
_one_at_a_time = threading.RLock()
_is_abandoned = threading.Event()


def do_task(number: int, task: Callable[[], T]) -> tuple[int, T, int]:
    """Do a task. Return its number, its result, and the bytes of memory that this process then holds."""
    with _one_at_a_time:
        return number, task(), memory_in_use()


def do_pickled_task(
    number: int, pickled_task: bytes, is_wanted: Callable[[], bool]
) -> tuple[int, object, int]:
    """Unpickle a cluster's task and call `do_task`. Unpickling imports modules, so it holds the lock too."""
    with _one_at_a_time, guarding_programs(until_exit=True), _ending_programs_unless(is_wanted):
        try:
            task = pickle.loads(pickled_task)
        except InputError as error:  # a module refused this worker's settings
            raise ImportError(str(error)) from None
        return do_task(number, task)


def require_wanted() -> None:
    if _is_abandoned.is_set():
        raise ConnectionError("the command that sent this task has ended")


@contextlib.contextmanager
def _ending_programs_unless(is_wanted: Callable[[], bool]) -> Iterator[None]:
    """Within this context, end the task's simulators once its command has ended.

    Dask cannot stop such a task. The task stops itself when it next calls `require_wanted`.
    """
    is_done = threading.Event()

    def watch() -> None:
        while not is_done.wait(POLL_SECONDS):
            if not is_wanted():
                _is_abandoned.set()
                end_guarded_programs()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        is_done.set()
        watcher.join()
        _is_abandoned.clear()


def memory_in_use() -> int:
    return int(psutil.Process().memory_info().rss)


def start_worker(parent: int, folder: str, _renewals: int = 0) -> None:
    """Set up a worker: leave Ctrl-C to the parent, keep prints out of its tables, and never outlive it.

    joblib reuses a worker only if these arguments are the same. So no worker is reused after the parent has
    changed its folder or renewed its workers.
    """
    # A handler, since a program that a user's problem starts would inherit SIG_IGN, and live on.
    signal.signal(signal.SIGINT, lambda *_: None)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
    sys.stdout = sys.stderr
    multiprocessing.set_start_method(None, force=True)  # or a user's pool would get joblib's own method
    gc.set_threshold(*GC_THRESHOLDS)
    os.chdir(folder)
    end_with(parent, end_descendants)


def end_with(parent: int, last_act: Callable[[], None]) -> None:
    """From now on, exit as soon as the parent has ended, however it ends."""

    def watch() -> None:
        _wait_for(parent)
        try:
            last_act()
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _wait_for(parent: int) -> None:
    """Wait until the parent has ended. `os.getppid` is no use: on Windows it still names an ended parent."""
    with contextlib.suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(POLL_SECONDS)
