"""A process that does a worker's tasks under a time limit, since only killing ends every kind of hang."""

import contextlib
import math
import os
import pickle
import queue
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from typing import IO, TypeAlias, TypeVar, cast

import joblib
import psutil

from moebench.parallel.process_tree import end_session
from moebench.parallel.timeout.supervisor import Ended, command_for
from moebench.parallel.timeout.task_loop import GREETING, Allowance, Compiling, Finished

POLL_SECONDS = 0.1  # Windows lets no Ctrl-C into a wait
LONGEST_POLL = 1.0  # seconds; in a longer one we were suspended, and the run is not to blame
SECONDS_TO_EXIT = 5

T = TypeVar("T")
Allow: TypeAlias = Callable[[Allowance], None]
Message: TypeAlias = Allowance | Compiling | Finished | Ended


class TaskLostError(Exception):
    """A task passed its time or crashed, and its process has been ended. The message is for the user."""


class TimedProcess:
    def __init__(self) -> None:
        self._supervisor = subprocess.Popen(
            command_for("moebench.parallel.timeout.supervisor", f"supervise({os.getpid()})"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # on Windows, deaf to Ctrl-C
        )
        self._leader = psutil.Process(self._supervisor.pid)
        self._tasks = cast(IO[bytes], self._supervisor.stdin)
        self._messages: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._is_new = True
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_usable(self) -> bool:
        """Whether the process can take a task. Between tasks, any message means that it has ended."""
        return not self._tasks.closed and self._messages.empty()

    def call(self, task: Callable[[Allow], T], allowance: Allowance) -> T:
        """Do a task within its allowance, which the task may change.

        A new process has no limit until the task sets one, since the process still has to start.
        """
        if self._is_new:
            allowance = allowance._replace(seconds=math.inf)
            self._is_new = False
        content = pickle.dumps(joblib.wrap_non_picklable_objects(task, keep_wrapper=False))
        # In a thread, since a process that is stuck reads nothing.
        threading.Thread(target=self._send, args=(content,), daemon=True).start()
        try:
            return cast(T, self._result_within(allowance))
        except BaseException:
            self.kill()
            raise

    def ask_to_end(self) -> None:
        with contextlib.suppress(OSError):
            self._tasks.close()

    def close(self) -> None:
        """End the process. It may first exit by itself, so that users' code can flush its files."""
        try:
            self.ask_to_end()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._supervisor.wait(SECONDS_TO_EXIT)
        finally:
            self.kill()

    def _result_within(self, allowance: Allowance) -> object:
        spent = 0.0
        is_compiling = False
        while spent < allowance.seconds or not self._messages.empty():
            began = time.monotonic()
            message = None
            with contextlib.suppress(queue.Empty):
                message = self._messages.get(timeout=POLL_SECONDS)
            if not is_compiling:
                spent += min(time.monotonic() - began, LONGEST_POLL)
            match message:
                case Allowance():
                    allowance = message
                    spent = 0.0
                case Compiling(is_on):
                    is_compiling = is_on
                case Finished(result):
                    return result
                case Ended(status):
                    raise TaskLostError(f"its process {_describe_exit(status)}")
        raise TaskLostError(allowance.failure)

    def _send(self, content: bytes) -> None:
        with contextlib.suppress(OSError, ValueError):  # it has ended, which the listener reports
            self._tasks.write(content)
            self._tasks.flush()

    def _listen(self) -> None:
        with cast(IO[bytes], self._supervisor.stdout) as pipe, contextlib.suppress(Exception):
            while pipe.readline() not in (GREETING, b""):  # something may print as Python starts
                pass
            while True:
                self._messages.put(pickle.load(pipe))
        self._messages.put(Ended(None))

    def kill(self) -> None:
        if self._supervisor.returncode is None:  # once it has been waited for, its id may be another's
            end_session(self._leader)
            self._supervisor.wait()
        self.ask_to_end()


def _describe_exit(status: int | None) -> str:
    if status is None:
        return "died: killed, crashed or out of memory"
    if status >= 0:
        return f"ended early, with exit status {status}"
    name = {each.value: each.name for each in signal.Signals}.get(-status, f"signal {-status}")
    return f"died of {name}: killed, crashed or out of memory"
