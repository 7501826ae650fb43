"""The command's end of the links: it shares out idle workers, shows progress, and keeps a cluster's logs."""

import contextlib
import json
import secrets
import tempfile
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from moebench.catalog.user_code.file_watch import unwatched
from moebench.engine.calls import Progress
from moebench.errors import InputError, WriteError
from moebench.parallel.pool import Pool
from moebench.runner.costly.links import CORES, ClusterLink, LocalLink
from moebench.runner.costly.tally import Tally
from moebench.store.evaluation_logs import LocalLogFile, log_path
from moebench.store.writing import read_file, write_atomically

POLL_SECONDS = 0.25

T = TypeVar("T")


class LocalMonitor:
    """The monitor of runs on this machine, which write their own logs."""

    def __init__(self, tally: Tally, results: Path, jobs: int) -> None:
        self._tally = tally
        self._jobs = jobs
        self._temporary = tempfile.TemporaryDirectory(prefix="moebench-", ignore_cleanup_errors=True)
        self._folder = Path(self._temporary.name)
        self.link = LocalLink(results.resolve(), self._folder)
        self._share_cores()
        self._is_over = threading.Event()
        self._listener = _started(self._listen)

    def settle(self, key: str) -> None:
        """Note that a run has finished or failed."""
        self._tally.settle(key)
        if self._tally.unfinished < self._jobs:
            self._share_cores()

    def close(self) -> None:
        self._is_over.set()
        self._listener.join()
        self._temporary.cleanup()

    def _share_cores(self) -> None:
        idle = range(self._jobs - self._tally.unfinished)
        cores = {run: 1 + len(own) for run, own in _round_robin(idle, list(self._tally.runs)).items() if own}
        write_atomically(self._folder / CORES, json.dumps(cores).encode())

    def _listen(self) -> None:
        while not self._is_over.wait(POLL_SECONDS):
            for path in self._folder.glob("*.progress"):
                key = path.stem.replace("-", "/")
                if key in self._tally.runs:
                    # With one job the run is in this process, and would count this file as its own.
                    with unwatched(), contextlib.suppress(OSError):
                        self._tally.note(key, Progress(*json.loads(read_file(path))))


class ClusterMonitor:
    """The monitor of runs on a cluster. It writes their logs, since they have no disk in common with us."""

    def __init__(self, tally: Tally, results: Path, client: Any) -> None:
        from distributed import Queue

        self._tally = tally
        self._client = client
        self._queue = Queue(f"moebench-{secrets.token_hex(16)}", client)
        self._logs = {key: LocalLogFile(log_path(results, run.log)) for key, run in tally.runs.items()}
        self._hosts: dict[str, str] = {}  # the worker of each run that has begun
        self._error: Exception | None = None
        self.link = ClusterLink(self._queue.name)
        self._listener = _started(self._listen)

    def settle(self, key: str) -> None:
        """Note that a run has finished or failed."""
        if self._error:
            raise self._error
        self._tally.settle(key)

    def close(self) -> None:
        with contextlib.suppress(Exception):  # the scheduler is lost, which the pool reports
            self._queue.put(None)
            self._listener.join()

    def _listen(self) -> None:
        with contextlib.suppress(Exception):  # the scheduler is lost, which the pool reports
            while message := self._queue.get():
                try:
                    self._serve(message["kind"], message["run"], message["worker"], message["content"])
                except (InputError, WriteError) as error:
                    self._error = error
            self._queue.close()

    def _serve(self, kind: str, run: str, worker: str, content: Any) -> None:
        self._hosts[run] = worker
        match kind:
            case "append":
                self._logs[run].append(bytes(content[0]), content[1])
            case "remove":
                self._logs[run].remove()
            case "progress":
                self._tally.note(run, Progress(*content))
            case "read":
                try:
                    self._answer(content, [self._logs[run].read(), ""])
                except InputError as error:
                    self._answer(content, [b"", str(error)])
            case "places":
                self._answer(content, self._places_of(run))

    def _places_of(self, run: str) -> tuple[Sequence[str], Sequence[str]]:
        """Return the run's share of the workers that have no run, and all of those."""
        workers = self._client.nthreads()
        with self._tally.lock:
            begun = [key for key in self._tally.runs if key in self._hosts]
            idle = sorted(set(workers) - {self._hosts[key] for key in begun})
            spare = idle[self._tally.unfinished - len(begun) :]
        return _round_robin(spare, begun).get(run, []), idle

    def _answer(self, name: str, content: object) -> None:
        from distributed import Queue

        answers = Queue(name, self._client)
        answers.put(content)
        answers.close()


Monitor: TypeAlias = LocalMonitor | ClusterMonitor


def start_monitor(tally: Tally, pool: Pool, results: Path) -> Monitor:
    if pool.is_local:
        return LocalMonitor(tally, results, pool.workers)
    return ClusterMonitor(tally, results, pool.cluster.client)


def _started(listen: Callable[[], None]) -> threading.Thread:
    """Start a monitor's listener in a thread of its own, since the command waits for whole runs."""
    thread = threading.Thread(target=listen, daemon=True)
    thread.start()
    return thread


def _round_robin(items: Sequence[T], runs: Sequence[str]) -> dict[str, Sequence[T]]:
    return {run: items[place :: len(runs)] for place, run in enumerate(runs)}
