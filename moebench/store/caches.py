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

SCORE_CACHE = "score_cache.json"
CURVE_CACHE = "curve_cache.json"
OWN_SCORES = "own_scores.json"  # scores of users' own indicators, which only `run` can compute again
SECONDS_BETWEEN_SAVES = 2.0
SHARE_OF_SAVING = 0.05  # the largest share of the time that saving takes, however large a cache grows


def read_cache(path: Path) -> dict[str, dict[str, Sequence[Any]]] | None:
    """Return the cached numbers, or None unless the file is a cache exactly as it was written."""
    with contextlib.suppress(OSError, ValueError, TypeError, KeyError, RecursionError):
        stored = json.loads(path.read_bytes())
        if stored["checksum"] == digest(stored["scores"]):
            return stored["scores"]
    return None


class Cache:
    """Numbers stored by a digest of the settings, and then by a digest of the points.

    When it is used as a context manager, the cache is saved on exit.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._is_changed = False
        known = read_cache(path)
        self._known = known or {}
        self._is_ours = known is not None
        self._next_save = time.monotonic() + SECONDS_BETWEEN_SAVES

    def __enter__(self) -> "Cache":
        return self

    def __exit__(self, *_: object) -> None:
        self._save()

    def get(self, settings: str, points: str) -> Sequence[Any] | None:
        return self._known.get(settings, {}).get(points)

    def put(self, settings: str, points: str, numbers: Sequence[Any]) -> None:
        """Store the numbers. The cache is saved at intervals, so that a stopped command loses little."""
        self._known.setdefault(settings, {})[points] = numbers
        self._is_changed = True
        if time.monotonic() >= self._next_save:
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
        now = time.monotonic()
        self._is_changed = False
        self._next_save = now + max(SECONDS_BETWEEN_SAVES, (now - started) / SHARE_OF_SAVING)
