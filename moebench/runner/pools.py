"""Where work is done: in local processes or on a Dask cluster, through joblib either way."""

import logging
import os
import re
import signal
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cached_property
from multiprocessing import resource_tracker
from typing import Any, TypeVar

import joblib
from joblib.externals.loky import BrokenProcessPool
from joblib.externals.loky.backend import resource_tracker as loky_tracker

import moebench
from moebench.core.errors import InputError
from moebench.runner.process import do_task, start_worker
from moebench.runner.progress import say

CONNECT_SECONDS = 4
MOST_MEMORY = 300e6  # bytes that a worker should stay under
WORTH_STARTING = 3.0  # seconds of work; less is done here sooner than workers can start and share it

T = TypeVar("T")


class WorkerLostError(Exception):
    """A worker died, and the tasks in flight with it."""


class Pool(ExitStack):
    """A command's workers, for its runs, scores, curves and figures. Nothing starts until it is needed.

    One job runs in this very process, where a debugger can reach it.
    """

    def __init__(self, jobs: int | None = None, dask: str | None = None) -> None:
        super().__init__()
        self._jobs, self._address = _count_of(jobs), dask
        self._started = self._renewals = 0  # local workers, and how often they were replaced
        self._fullest = 0  # the most bytes that one of them has held
        self._expected = 0.0  # seconds of work

    @property
    def is_local(self) -> bool:
        """Whether the workers have a disk in common with us."""
        return not self._address

    @cached_property
    def workers(self) -> int:
        return self._jobs if self.is_local else sum(self._client.nthreads().values())

    def connect(self) -> None:
        """Refuse a cluster that cannot be used, now."""
        _ = self.workers

    def expect(self, seconds: float) -> None:
        """Count so much work towards what makes workers worth starting."""
        self._expected += seconds

    def is_worth(self, seconds: float) -> bool:
        """Whether to hand over so much work, counting what was offered before."""
        self.expect(seconds)
        return not self.is_local or (
            self._jobs > 1 and (self._started > 0 or self._expected > WORTH_STARTING)
        )

    def make_room(self, memory: float) -> None:
        """Leave the next tasks to new local workers, if one of these could not take so many more bytes."""
        if self._fullest + memory > MOST_MEMORY:
            self._started, self._fullest, self._renewals = 0, 0, self._renewals + 1

    def map(self, tasks: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
        """Each task's place among them and its result, as they finish."""
        if not tasks:
            return
        parallel, death = self._on_this_machine(len(tasks)) if self.is_local else self._on_the_cluster()
        with interrupts_held() if self.is_local and self._jobs > 1 else nullcontext():
            finished = parallel(joblib.delayed(do_task)(*numbered) for numbered in enumerate(tasks))
        try:
            for number, result, memory in finished:
                self._fullest = max(self._fullest, memory)
                yield number, result
        except death:
            raise WorkerLostError from None
        finally:
            with warnings.catch_warnings(action="ignore"):  # joblib warns that results went unused
                finished.close()

    def _on_this_machine(self, tasks: int) -> tuple[Any, type[BaseException]]:
        """These workers end with this process, however it ends."""
        self._started = max(self._started, min(self._jobs, max(tasks, 2)))
        arguments = os.getpid(), os.getcwd(), self._renewals
        with joblib.parallel_config("loky", initializer=start_worker, initargs=arguments):
            return _parallel(n_jobs=self._started, max_nbytes=None), BrokenProcessPool

    def _on_the_cluster(self) -> tuple[Any, type[BaseException]]:
        with joblib.parallel_config("dask", client=self._client, wait_for_workers_timeout=0):
            from distributed import KilledWorker

            # Queue far more than there are workers now, since a batch system may grant more later.
            parallel = _parallel(n_jobs=max(self.workers, 2), pre_dispatch=max(4 * self.workers, 512))
            return parallel, KilledWorker

    @cached_property
    def _client(self) -> Any:
        client = self.enter_context(_connect(str(self._address)))
        if not client.nthreads():
            say(f"Waiting for a worker to join {self._address} ...")
            client.wait_for_workers(1)
        _require_same_version(client)
        return client


def _parallel(**options: Any) -> Any:
    return joblib.Parallel(return_as="generator_unordered", batch_size=1, **options)


@contextmanager
def interrupts_held() -> Iterator[None]:
    """Workers started meanwhile inherit a blocked Ctrl-C, so that none dies with a traceback as it starts."""
    if os.name != "posix":
        yield
        return
    for tracker in (resource_tracker, loky_tracker):  # each unblocks the signal when it first starts
        tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _count_of(jobs: int | None) -> int:
    if jobs is not None and not (isinstance(jobs, int) and (jobs == -1 or 1 <= jobs <= 4096)):
        raise InputError(f"jobs must be from 1 to 4,096, or -1 for all cores; not {jobs}")
    return int(joblib.cpu_count()) if jobs in (None, -1) else int(jobs or 1)


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError("--dask needs Dask; install moebench's `cluster` extra") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError, TimeoutError, RuntimeError) as error:
        cause = re.sub(r"\s+", " ", str(error))
        raise InputError(f"no Dask scheduler answers at {address}: {cause}") from None


def _require_same_version(client: Any) -> None:
    def version() -> str:  # nested, so that it travels as code to a worker that lacks moebench
        import importlib.util

        return __import__("moebench").__version__ if importlib.util.find_spec("moebench") else "none"

    for worker, found in client.run(version, on_error="ignore").items():
        if found != moebench.__version__:
            raise InputError(f"the worker {worker} needs moebench {moebench.__version__}, but has {found}")
