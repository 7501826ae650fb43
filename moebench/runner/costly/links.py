"""How a run reaches its command: through files on this machine, or through Dask's queues on a cluster."""

import json
import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeAlias

from moebench.engine.calls import Call, Progress
from moebench.parallel.cluster import submit
from moebench.parallel.worker_process import require_wanted
from moebench.runner.costly.helpers import Answer, Assignment, Helper, Place, ask_on_worker, helpers
from moebench.runner.costly.run_log import LogFile
from moebench.store.evaluation_logs import LocalLogFile, log_path
from moebench.store.writing import read_file, write_atomically

CORES = "cores.json"  # in a local link's folder: the number of cores of each run that has several
SECONDS_BETWEEN_QUESTIONS = 1.0


@dataclass(frozen=True)
class LocalLink:
    results: Path
    folder: Path  # a temporary one of the command's
    run: str = ""

    def for_run(self, key: str) -> "LocalLink":
        return replace(self, run=key)

    def log_file(self, key: str) -> LogFile:
        return LocalLogFile(log_path(self.results, key))

    def report(self, progress: Progress) -> None:
        if self.folder.is_dir():  # or a late report would make the folder again after the command removed it
            path = self.folder / f"{self.run.replace('/', '-')}.progress"
            write_atomically(path, json.dumps(progress).encode())

    def places(self) -> Sequence[Place]:
        return helpers(json.loads(read_file(self.folder / CORES)).get(self.run, 1))

    def close(self) -> None:
        pass


@dataclass(eq=False)
class ClusterLink:
    queue: str  # the name of the command's queue
    run: str = ""
    scheduler: str = ""  # the addresses, as the run's worker knows them
    worker: str = ""
    _asked_at: float = 0.0
    _own: Sequence[str] = ()  # the idle workers that are this run's share
    _idle: Sequence[str] = ()

    def for_run(self, key: str) -> "ClusterLink":
        """Call this in the worker's own process. The link may then be sent on to a timed process."""
        from distributed import get_worker

        worker = get_worker()
        return ClusterLink(self.queue, key, worker.scheduler.address, worker.address)

    def log_file(self, key: str) -> LogFile:
        return _RemoteLogFile(self, log_path(Path(), key))

    def report(self, progress: Progress) -> None:
        self.tell("progress", list(progress))

    def places(self) -> Sequence[Place]:
        if time.monotonic() - self._asked_at > SECONDS_BETWEEN_QUESTIONS:
            self._own, self._idle = self.ask("places")
            self._asked_at = time.monotonic()
        return [Helper(0), *(_IdleWorker(self, address) for address in self._own)]

    def ask_worker(self, address: str, assignment: Assignment, call: Call) -> Answer | None:
        """Return None if that worker has left, or has begun a run."""
        from distributed import KilledWorker

        future = submit(self._client, partial(ask_on_worker, assignment, call), workers=[address])
        try:
            while address in self._idle or future.done():
                require_wanted()
                try:
                    return future.result(timeout=SECONDS_BETWEEN_QUESTIONS)[1]
                except TimeoutError:
                    continue
                except KilledWorker:
                    break
            return None
        finally:
            future.release()

    def tell(self, kind: str, content: Any = None) -> None:
        require_wanted()
        self._to_command.put({"kind": kind, "run": self.run, "worker": self.worker, "content": content})

    def ask(self, kind: str) -> Any:
        self.tell(kind, self._answers.name)
        while True:
            try:
                return self._answers.get(timeout=SECONDS_BETWEEN_QUESTIONS)
            except TimeoutError:
                require_wanted()

    def close(self) -> None:
        for name in ("_to_command", "_answers"):
            if name in vars(self):
                vars(self).pop(name).close()

    @cached_property
    def _client(self) -> Any:
        from distributed import get_client

        return get_client(self.scheduler)

    @cached_property
    def _to_command(self) -> Any:
        from distributed import Queue

        return Queue(self.queue, self._client)

    @cached_property
    def _answers(self) -> Any:
        from distributed import Queue

        return Queue(f"moebench-{secrets.token_hex(16)}", self._client)


@dataclass(frozen=True)
class _IdleWorker:
    link: ClusterLink
    address: str

    def ask(self, assignment: Assignment, call: Call) -> Answer | None:
        return self.link.ask_worker(self.address, assignment, call)


@dataclass(frozen=True)
class _RemoteLogFile:
    """A log that the command keeps. It is read when the run starts, as Dask may start a run a second time."""

    link: ClusterLink
    path: Path

    def read(self) -> bytes:
        content, error = self.link.ask("read")
        if error:
            raise OSError(error)
        return bytes(content)

    def append(self, lines: bytes, synced: bool) -> None:
        self.link.tell("append", [lines, synced])

    def remove(self) -> None:
        self.link.tell("remove")


Link: TypeAlias = LocalLink | ClusterLink
