"""The commands that are doing runs now. Each leaves a marker, so that `clean` keeps its runs."""

import contextlib
import json
import os
import secrets
import socket
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

from moebench.store.runs import RUNS, Store
from moebench.store.writing import remove, write_atomically

_ENDING = ".running"
# A process's start is worked out from the time of booting, which moves a little when the clock is set.
_SECONDS_OF_DRIFT = 60


class Command(NamedTuple):
    experiment: str
    settings: list[str]  # the digests of its cells' settings
    host: str
    process: int
    started: float

    @property
    def is_on_this_machine(self) -> bool:
        return self.host == socket.gethostname()

    @property
    def has_ended(self) -> bool:
        """Whether the command has ended. One on another machine cannot be seen, so it counts as running."""
        if not self.is_on_this_machine:
            return False
        try:
            process = psutil.Process(self.process)
            is_another = abs(process.create_time() - self.started) > _SECONDS_OF_DRIFT
            return is_another or process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True
        except psutil.AccessDenied:
            return False


@contextlib.contextmanager
def in_progress(store: Store, experiment: str, settings: Iterable[str]) -> Iterator[None]:
    """Keep a marker file for this command while the block runs.

    The record is not enough, since a later command may replace it or a user may delete it.
    """
    started = psutil.Process().create_time()
    command = Command(experiment, sorted(settings), socket.gethostname(), os.getpid(), started)
    marker = store.results / RUNS / f"{secrets.token_hex(8)}{_ENDING}"
    write_atomically(marker, json.dumps(command._asdict()).encode())
    try:
        yield
    finally:
        with contextlib.suppress(OSError):  # `clean` removes it later
            remove(marker)


def marked_commands(store: Store) -> dict[Path, Command]:
    """Return the commands by their markers. One that was killed has left its marker behind."""
    commands = {}
    for marker in sorted((store.results / RUNS).glob(f"*{_ENDING}")):
        with contextlib.suppress(FileNotFoundError, ValueError, TypeError):  # just ended, or not a marker
            commands[marker] = Command(**json.loads(marker.read_bytes()))
    return commands
