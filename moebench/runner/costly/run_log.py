"""A run's use of its evaluation log: replaying what still holds, and adding what is new."""

import secrets
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

from moebench.catalog.user_code.file_watch import unwatched
from moebench.engine.calls import Call, Reply
from moebench.store.evaluation_logs import (
    TITLE,
    Attempt,
    attempts_in,
    line_of,
    line_of_reply,
)
from moebench.store.formats import FORMAT_VERSION

SYNC_SECONDS = 1.0  # the log is synced to disk after a call that took longer


class LogFile(Protocol):
    @property
    def path(self) -> Path: ...

    def read(self) -> bytes: ...

    def append(self, lines: bytes, synced: bool) -> None: ...

    def remove(self) -> None: ...


class Inputs(Protocol):
    """What decides a problem's values, beyond what the log's path stands for."""

    def changes_since(self, attempt: Attempt) -> list[str]:
        """Return the names of what has changed.

        If nothing has, the attempt's inputs become this run's too.
        """

    def digests(self) -> dict[str, str]: ...

    def new_entry(self) -> dict[str, Any]:
        """Return what the log must learn before the next reply; an empty dictionary if there is nothing."""


class RunLog:
    def __init__(
        self,
        file: LogFile,
        inputs: Inputs,
        seed: int,
        description: str,
        on_change: Callable[[list[str]], None],
        keeps_all: bool = False,
    ) -> None:
        self.keeps_all = keeps_all
        self.replayed = 0
        self._file = file
        self._inputs = inputs
        self._seed = seed
        self._description = description
        self._name = ""  # of this attempt, once it has written a line
        self._outdated: list[str] = []
        self._known: dict[bytes, list[Reply]] = defaultdict(list)  # by their points
        with unwatched():
            content = file.read()
        self._is_new = not content
        attempts = attempts_in(content, file.path)
        changes: list[str] = []
        for attempt in attempts:
            if changed := inputs.changes_since(attempt):
                self._outdated.append(attempt.name)
                if attempt.name not in attempts[-1].outdated:
                    changes += changed
                continue
            for reply in attempt.settled():
                if attempt.seed == seed or not reply.is_noisy:
                    self._known[reply.call.X.tobytes()].append(reply)
        # The last attempt says which ones hold, so an undone edit needs a new one, even if all is replayed.
        self._must_write = bool(attempts) and attempts[-1].outdated != self._outdated
        if changes:
            on_change(sorted(set(changes)))

    @property
    def has_more(self) -> bool:
        return bool(self._known)

    def replay(self, calls: Sequence[Call]) -> list[Reply]:
        """Return a logged reply for each call that has one.

        Each reply serves once, as a simulator may be noisy. A call takes its own reply if it can, but a run
        with another budget may meet the point at another time.
        """
        found = {}
        for needs_own in (True, False):
            for call in calls:
                if self._known and call.number not in found and (reply := self._take(call, needs_own)):
                    found[call.number] = replace(reply, call=call)
                    self.replayed += len(call.X)
        return [found[number] for number in sorted(found)]

    def add(self, reply: Reply) -> None:
        with unwatched():
            entry = self._inputs.new_entry()
            lines = self._start() + (line_of(self._name, **entry) if entry else b"")
            self._file.append(lines + line_of_reply(self._name, reply), reply.wall_time > SYNC_SECONDS)

    def withdraw(self, numbers: Sequence[int]) -> None:
        if self._name:
            self._write(withdrawn=sorted(set(numbers)))

    def finish(self, is_costly: bool) -> None:
        if self._name and self._is_new and not (is_costly or self.keeps_all):  # only its first call was slow
            with unwatched():
                self._file.remove()
        elif self._name or self._must_write:
            self._write(finished=True)

    def _take(self, call: Call, needs_own: bool) -> Reply | None:
        points = call.X.tobytes()
        replies = self._known.get(points, [])
        for reply in replies:
            if reply.call.number == call.number or not (needs_own or reply.is_noisy):
                replies.remove(reply)
                if not replies:
                    del self._known[points]
                return reply
        return None

    def _write(self, **entry: Any) -> None:
        with unwatched():
            self._file.append(self._start() + line_of(self._name, **entry), synced=False)

    def _start(self) -> bytes:
        """Return the first lines of this attempt, if they are not yet written."""
        if self._name:
            return b""
        self._name = secrets.token_hex(4)
        return TITLE + line_of(
            self._name,
            format_version=FORMAT_VERSION,
            seed=self._seed,
            description=self._description,
            outdated=self._outdated,
            inputs=self._inputs.digests(),
        )
