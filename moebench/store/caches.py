"""Numbers that were costly to work out, kept beside an experiment. Losing them costs only time."""

import contextlib
import json
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from moebench.errors import WriteError
from moebench.store.digests import digest
from moebench.store.writing import keep_under_another_name, write_atomically

SCORE_CACHE, CURVE_CACHE = "score_cache.json", "curve_cache.json"
OWN_SCORES = "own_scores.json"  # by users' own indicators, which only `run` can work out again
SECONDS_BETWEEN_SAVES = 2.0
SHARE_OF_SAVING = 0.05  # of the time, at most, however large a cache grows


def read_cache(path: Path) -> dict[str, dict[str, Sequence[Any]]] | None:
    """None unless the file is a cache, exactly as it was written."""
    with contextlib.suppress(OSError, ValueError, TypeError, KeyError, RecursionError):
        stored = json.loads(path.read_bytes())
        if stored["checksum"] == digest(stored["scores"]):
            return stored["scores"]
    return None


class Cache:
    """By a digest of the settings, then by one of the points. As a context, it is saved at the end."""

    def __init__(self, path: Path) -> None:
        self._path, self._is_changed = path, False
        known = read_cache(path)
        self._known, self._is_ours = known or {}, known is not None
        self._due = time.monotonic() + SECONDS_BETWEEN_SAVES

    def __enter__(self) -> "Cache":
        return self

    def __exit__(self, *_: object) -> None:
        self._save()

    def get(self, settings: str, points: str) -> Sequence[Any] | None:
        return self._known.get(settings, {}).get(points)

    def put(self, settings: str, points: str, numbers: Sequence[Any]) -> None:
        """It is saved now and then, so that a command that is stopped carries on from about there."""
        self._known.setdefault(settings, {})[points], self._is_changed = numbers, True
        if time.monotonic() >= self._due:
            self._save()

    def drop(self, settings: str, points: str) -> None:
        del self._known[settings][points]
        self._is_changed = True

    def _save(self) -> None:
        started = time.monotonic()
        if self._is_changed:
            with contextlib.suppress(WriteError):
                if not self._is_ours and self._path.exists() and read_cache(self._path) is None:
                    keep_under_another_name(self._path)
                self._is_ours = True
                content = {"checksum": digest(self._known), "scores": self._known}
                write_atomically(self._path, json.dumps(content).encode())
        now, self._is_changed = time.monotonic(), False
        self._due = now + max(SECONDS_BETWEEN_SAVES, (now - started) / SHARE_OF_SAVING)
