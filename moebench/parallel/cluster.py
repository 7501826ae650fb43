"""Doing tasks on a Dask cluster, whose workers may join and leave at any time.

This uses Dask's own client. joblib's Dask backend does all the tasks in the calling process if the cluster
has one thread at the start.
"""

import logging
import re
import secrets
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

import moebench
from moebench.errors import InputError
from moebench.parallel.progress import say

CONNECT_SECONDS = 4
# Far more tasks are queued than there are threads, since a batch system may grant more workers later.
LEAST_QUEUE_LENGTH = 512
QUEUED_TASKS_PER_THREAD = 4

T = TypeVar("T")


class Cluster:
    """A connection to a scheduler. If the scheduler is lost, the methods raise ConnectionError."""

    def __init__(self, address: str) -> None:
        self._address = address
        self.client = _connect(address)

    def close(self) -> None:
        self.client.close()

    def count_threads(self) -> int:
        """Return the total number of threads of the workers that are connected now."""
        with self._reporting_errors():
            return sum(self.client.nthreads().values())

    def require_workers(self) -> None:
        """Wait until there is a worker, and refuse any that has another version of moebench."""
        if not self.count_threads():
            say(f"Waiting for a worker to join {self._address} ...")
        with self._reporting_errors():
            self.client.wait_for_workers(1)
            replies = self.client.run(_worker_function(moebench.__version__), on_error="return")
            for reply in replies.values():
                if isinstance(reply, ImportError):
                    raise reply

    def map(self, tasks: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T, int]]:
        """Yield what `do_task` returns for each task, as they finish. May raise Dask's KilledWorker."""
        from distributed import as_completed

        pending = as_completed(loop=self.client.loop)
        sent = 0
        try:
            for finished in range(len(tasks)):
                with self._reporting_errors():
                    if sent < len(tasks):
                        length = max(LEAST_QUEUE_LENGTH, QUEUED_TASKS_PER_THREAD * self.count_threads())
                        while sent < min(len(tasks), finished + length):
                            pending.add(submit(self.client, tasks[sent], sent))
                            sent += 1
                    future = next(pending)
                    result = future.result()
                    future.release()
                yield result
        finally:
            with pending.lock:
                abandoned = list(pending.futures)
            for future in abandoned:
                future.release()

    @contextmanager
    def _reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except ImportError as error:
            raise InputError(str(error)) from None
        except Exception as error:
            from distributed.comm import CommClosedError

            # Once its connection is gone, the client raises errors of many kinds.
            if self.client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
                raise
            raise ConnectionError(
                f"the connection to the Dask scheduler at {self._address} was lost. To continue, run the "
                "command again with a scheduler that is running, or without --dask"
            ) from None


def submit(client: Any, task: Callable[[], object], number: int = 0, **options: Any) -> Any:
    """Submit a task as bytes, so that a worker checks its version before it unpickles anything."""
    from distributed.protocol.pickle import dumps

    on_worker = _worker_function(moebench.__version__)
    key = f"moebench-{secrets.token_hex(16)}"
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # its advice is for Dask's programmers
        return client.submit(on_worker, number, dumps(task), key=key, priority=-number, **options)


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError("--dask needs Dask; install moebench's `cluster` extra") from None
    for name in ("distributed", "distributed.client"):  # they log a traceback for each error that we report
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TimeoutError, RuntimeError) as error:
        cause = re.sub(r"\s+", " ", str(error))
        raise InputError(f"no Dask scheduler answers at {address}: {cause}") from None


@cache
def _worker_function(version: str) -> Callable[..., object]:
    """Return the function that Dask's workers call.

    It is nested and uses no global names, so it is sent as code, even to a worker that lacks moebench.
    """

    def check_and_do(number: int = 0, pickled_task: bytes = b"", dask_worker: object = None) -> object:
        """Check the version, and do the task if there is one. Raises ImportError on an unusable worker."""
        import importlib.util

        from distributed import get_worker

        worker: Any = dask_worker or get_worker()
        address = worker.address
        package = importlib.import_module("moebench") if importlib.util.find_spec("moebench") else None
        found = getattr(package, "__version__", "none")
        if found != version:
            raise ImportError(f"the worker {address} needs moebench {version}, but has {found}")
        if not pickled_task:
            return None
        try:
            from moebench.parallel.worker_process import do_pickled_task

            task = worker.state.tasks[worker.get_current_task()]
            return do_pickled_task(number, pickled_task, lambda: task.state != "cancelled")
        except ImportError as error:
            raise ImportError(f"the worker {address} cannot load moebench: {error}") from None

    return check_and_do
