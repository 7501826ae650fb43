"""Noticing the files that a user's code reads and that no key holds. Only Python's own `open` is seen."""

import contextlib
import importlib.util
import os
import sys
import threading
import time
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs

from moebench.catalog.user_code import UserCode
from moebench.core.paths import route
from moebench.core.wording import listed

CLOCK_LAG = 0.02  # seconds by which a file's time may trail the clock


class _Watch(threading.local):
    opened: dict[str, bool] | None = None  # whether each file was ever opened to be written


_watch = _Watch()


@contextmanager
def files_read(codes: Sequence[UserCode]) -> Iterator[set[str]]:
    """The set is filled at the end, with the files that this thread only read, and no code holds."""
    if not codes:
        yield set()
        return
    _install_hook()
    opened: dict[str, bool] = {}
    found: set[str] = set()
    outer, _watch.opened, started = _watch.opened, opened, time.time()
    try:
        yield found
    finally:
        _watch.opened = outer
        paths = {_source_of(path) for path, written in opened.items() if not written}
        found |= {os.path.realpath(path) for path in paths if _is_input(path, started)}
        found.difference_update(*(code.held_paths for code in codes))


@contextmanager
def warning_of_files_read(codes: Sequence[UserCode]) -> Iterator[None]:
    with files_read(codes) as paths:
        yield
    warn_of_unlisted(paths)


def warn_of_unlisted(paths: Collection[str]) -> None:
    if paths:
        names = listed(sorted(route(Path(path), Path()) for path in paths), most=3)
        message = (
            f"an edit of {names} will rerun nothing; list what your code reads under `data:`, or use "
            "--force after one"
        )
        warnings.warn(message, stacklevel=2)


@cache
def _install_hook() -> None:
    def notice(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and _watch.opened is not None and not isinstance(arguments[0], int):
            with contextlib.suppress(OSError):  # the working folder may be gone
                path = os.path.abspath(os.fsdecode(arguments[0]))
                _watch.opened[path] = _watch.opened.get(path, False) or bool(
                    arguments[2] & (os.O_WRONLY | os.O_RDWR)
                )

    sys.addaudithook(notice)


def _source_of(path: str) -> str:
    try:
        return importlib.util.source_from_cache(path)
    except ValueError:
        return path


def _is_input(path: str, started: float) -> bool:
    """A file that changed meanwhile is a simulator's output."""
    if path.startswith(_not_a_users()) or path.endswith((".nbi", ".nbc")) or "-packages" in path:
        return False
    return os.path.isfile(path) and os.path.getmtime(path) < started - CLOCK_LAG


@cache
def _not_a_users() -> tuple[str, ...]:
    folders = [Path(os.__file__).parent, Path(__file__).parents[1], platformdirs.user_cache_path()]
    folders += map(
        Path, ("/dev", "/etc", "/proc", "/sys", "/usr", "/System", os.environ.get("WINDIR", "/usr"))
    )
    return tuple(f"{folder}{os.sep}" for folder in folders)
