"""The log of a costly run's evaluations: a text file to which lines are only appended.

Each line is a checksum, a space and a JSON object. A line that is torn or damaged is ignored. Every start of
the run that evaluates something is an *attempt*, whose lines carry its name.
"""

import json
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from moebench.engine.calls import Call, Reply
from moebench.errors import InputError, WriteError
from moebench.store.files_read import StoredFile
from moebench.store.formats import require_known_format
from moebench.store.runs import KEY, RUNS
from moebench.store.writing import append, read_file, remove

LOGS = "logs"
TITLE = b"\n# moebench evaluation log\n"  # it starts each attempt, and so ends any torn line
_ENDING = ".log"


@dataclass
class Attempt:
    name: str
    seed: int
    description: str  # such as "nsga2 on pump"
    outdated: list[str]  # the earlier attempts that this one could not replay, since the problem had changed
    inputs: dict[str, str]  # digests of the problem's code and values, where the log's path stands for none
    files: dict[str, StoredFile] = field(default_factory=dict)  # those that it read, by path
    replies: list[Reply] = field(default_factory=list)
    withdrawn: set[int] = field(default_factory=set)
    is_finished: bool = False

    def settled(self) -> list[Reply]:
        """Return the replies that may be replayed.

        A failure is among them only if the problem worked after it. Otherwise it may be the start of an
        outage, or a simulator that was stopped together with the command.
        """
        kept = []
        last_success = -1
        for reply in reversed(self.replies):
            number = reply.call.number
            if not reply.failed.all():
                last_success = max(last_success, number)
            if (self.is_finished or number <= last_success) and number not in self.withdrawn:
                kept.append(reply)
        return kept[::-1]


def log_path(results: Path, key: str) -> Path:
    """A log's key is like a run's, but leaves out the budget."""
    return results / RUNS / LOGS / f"{key}{_ENDING}"


def logs_in(results: Path, settings: str = "*") -> dict[str, Path]:
    """Return the paths of the logs by their keys: all of them, or those with these settings."""
    paths = sorted((results / RUNS / LOGS).glob(f"{settings}/*{_ENDING}"))
    return {key: path for path in paths if re.fullmatch(KEY, key := f"{path.parent.name}/{path.stem}")}


def read_log(path: Path) -> bytes:
    """Return a log's content, which is empty if there is none. Any other file is refused."""
    try:
        content = read_file(path)
    except FileNotFoundError:
        return b""
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    # A power cut may leave zeros where the first lines were.
    if TITLE not in content and not TITLE.startswith(content.strip(b"\0")):
        raise InputError(
            f"{path} is not an evaluation log, so it was left as it is; move it, or give another path"
        )
    return content


@dataclass(frozen=True)
class LocalLogFile:
    path: Path

    def read(self) -> bytes:
        return read_log(self.path)

    def append(self, lines: bytes, synced: bool) -> None:
        """Append the lines. With `synced`, wait until they would survive a power cut."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            append(self.path, lines, synced=synced)
        except OSError as error:
            raise WriteError(f"cannot write {self.path}: {error.strerror}") from None

    def remove(self) -> None:
        remove(self.path)


def line_of(attempt: str, **entry: Any) -> bytes:
    text = json.dumps({"attempt": attempt, **entry}, separators=(",", ":")).encode()
    return b"%08x %b\n" % (zlib.crc32(text), text)


def line_of_reply(attempt: str, reply: Reply) -> bytes:
    return line_of(
        attempt,
        number=reply.call.number,
        X=reply.call.X.tolist(),
        F=reply.F.tolist(),
        G=reply.G.tolist(),
        errors=reply.errors,
        cpu_time=reply.cpu_time,
        wall_time=reply.wall_time,
        is_noisy=reply.is_noisy,
    )


def attempts_in(content: bytes, path: Path) -> list[Attempt]:
    attempts: dict[str, Attempt] = {}
    for entry in _entries(content):
        name = entry.pop("attempt")
        if "format_version" in entry:
            require_known_format(path, entry.pop("format_version"))
            attempts[name] = Attempt(name, **entry)
        elif attempt := attempts.get(name):
            _add_entry(attempt, entry)
    return list(attempts.values())


def logged_replies(path: Path) -> list[Reply]:
    """Return the replies that hold for the problem as it was last run.

    A point that was tried again is there once.
    """
    attempts = attempts_in(read_log(path), path)
    current = [attempt for attempt in attempts if attempt.name not in attempts[-1].outdated]
    latest = {
        (each.call.number, each.call.X.tobytes()): each for attempt in current for each in attempt.replies
    }
    return sorted(latest.values(), key=lambda reply: reply.call.number)


def _entries(content: bytes) -> Iterator[dict[str, Any]]:
    for line in content.splitlines():
        checksum, _, text = line.partition(b" ")
        if checksum == b"%08x" % zlib.crc32(text) and text:
            yield json.loads(text)


def _add_entry(attempt: Attempt, entry: dict[str, Any]) -> None:
    if "number" in entry:
        X, F, G = (np.array(entry[name], float) for name in "XFG")
        errors = {int(row): text for row, text in entry["errors"].items()}
        times = entry["cpu_time"], entry["wall_time"]
        attempt.replies.append(Reply(Call(entry["number"], X), F, G, errors, *times, entry["is_noisy"]))
    attempt.files |= {file["path"]: StoredFile(**file) for file in entry.get("read", ())}
    for path in entry.get("written", ()):
        attempt.files.pop(path, None)
    attempt.withdrawn.update(entry.get("withdrawn", ()))
    attempt.is_finished |= entry.get("finished", False)
