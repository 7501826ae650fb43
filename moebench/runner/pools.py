"""Where batches run: in local processes or on a Dask cluster, through joblib either way."""

import logging
import os
import re
import secrets
import signal
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from multiprocessing import resource_tracker
from typing import Any

import joblib
from joblib.externals.loky import BrokenProcessPool
from joblib.externals.loky.backend import resource_tracker as loky_tracker

import moebench
from moebench.catalog.parcels import Parcel, pack
from moebench.core.errors import InputError
from moebench.runner.worker import Batch, Errand, Outcome, perform, start_worker
from moebench.store.runs import Store

CONNECT_SECONDS = 4


class WorkerLostError(Exception):
    """A worker died, and the batches in flight with it."""


@dataclass(frozen=True)
class Pool:
    workers: int
    store: Store | None  # None where workers have no disk in common with us
    deaths: tuple[type[BaseException], ...]
    options: dict[str, Any] = field(default_factory=dict)
    command: str = field(default_factory=secrets.token_hex)

    def run(self, batches: Sequence[Batch]) -> Iterator[Outcome]:
        errands = self._errands(batches)
        parallel = joblib.Parallel(return_as="generator_unordered", batch_size=1, **self.options)
        with interrupts_held() if self.store and self.workers > 1 else nullcontext():
            finished = parallel(joblib.delayed(perform)(*task) for task in zip(batches, errands, strict=True))
        try:
            for outcomes in finished:
                yield from outcomes
        except self.deaths:
            raise WorkerLostError from None
        finally:
            with warnings.catch_warnings(action="ignore"):  # joblib warns that results went unused
                finished.close()

    def _errands(self, batches: Sequence[Batch]) -> list[Errand]:
        """Data is read once, however many cells and batches need it."""
        parcels: dict[object, Parcel | None] = {}
        errands = []
        for codes in (() if self.store else batch.setup.codes for batch in batches):
            key = tuple((code.path, code.data) for code in codes if code.data)
            if key not in parcels:
                parcels[key] = pack(codes)
            errands.append(Errand(self.command, self.store, parcels[key]))
        return errands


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


def local_workers(jobs: int | None) -> int:
    if jobs is not None and not (isinstance(jobs, int) and (jobs == -1 or 1 <= jobs <= 4096)):
        raise InputError(f"jobs must be from 1 to 4,096, or -1 for all cores; not {jobs}")
    return int(joblib.cpu_count()) if jobs in (None, -1) else int(jobs or 1)


def local_processes() -> Any:
    """A context in which joblib's workers end with this process, however it ends."""
    return joblib.parallel_config("loky", initializer=start_worker, initargs=(os.getpid(), os.getcwd()))


@contextmanager
def local_pool(workers: int, store: Store) -> Iterator[Pool]:
    """One job runs in this very process, where a debugger can reach it."""
    with local_processes():
        yield Pool(workers, store, (BrokenProcessPool,), {"n_jobs": workers, "max_nbytes": None})


@contextmanager
def cluster_pool(address: str, say: Callable[[str], None]) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError:
        raise InputError("--dask needs Dask; install moebench's `cluster` extra") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError, TimeoutError, RuntimeError) as error:
        cause = re.sub(r"\s+", " ", str(error))
        raise InputError(f"no Dask scheduler answers at {address}: {cause}") from None
    with client:
        if not client.nthreads():
            say(f"Waiting for a worker to join {address} ...")
            client.wait_for_workers(1)
        _require_same_version(client)
        workers = sum(client.nthreads().values())
        # Queue far more than there are workers now, since a batch system may grant more later.
        options = {"n_jobs": max(workers, 2), "pre_dispatch": max(4 * workers, 512)}
        with joblib.parallel_config("dask", client=client, wait_for_workers_timeout=0):
            yield Pool(workers, None, (distributed.KilledWorker,), options)


def _require_same_version(client: Any) -> None:
    def version() -> str:  # nested, so that it travels as code to a worker that lacks moebench
        import importlib.util

        return __import__("moebench").__version__ if importlib.util.find_spec("moebench") else "none"

    for worker, found in client.run(version, on_error="ignore").items():
        if found != moebench.__version__:
            raise InputError(f"the worker {worker} needs moebench {moebench.__version__}, but has {found}")
