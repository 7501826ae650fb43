"""Removing runs: those that are to be done again, and those that no experiment uses."""

import contextlib
import os
import re
import secrets
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from moebench.core.errors import InputError
from moebench.store.record import experiment_folders, read_record
from moebench.store.runs import KEY, RUNS, Store, settings_of
from moebench.store.writing import HeldFiles, patiently, remove, remove_leftovers, write_whole

_ORDER = ".discard"
SET_ASIDE = ".npz.old"


def discard(store: Store, keys: Sequence[str]) -> None:
    """Remove all of these. If that is cut short, the next call removes the rest."""
    if keys:
        write_whole(store.results / RUNS / f"{secrets.token_hex(8)}{_ORDER}", "\n".join(keys).encode())
    for order, listed in _orders(store).items():
        _remove_all(map(store.path, listed))
        remove(order)


def set_aside(store: Store, keys: Sequence[str]) -> None:
    """Out of every table's reach, but not lost: to take the ending off a file's name brings its run back."""
    for path in map(store.path, keys):
        patiently(partial(os.replace, path, path.with_suffix(SET_ASIDE)))


def condemned(store: Store) -> set[str]:
    """The keys of a removal that was cut short. Their files count as gone."""
    return {key for keys in _orders(store).values() for key in keys}


def unused_runs(store: Store) -> list[Path]:
    """Those that were set aside too. Refused unless every record says what it uses."""
    if not store.results.is_dir():
        raise InputError(f"{store.results}: no such folder")
    stored = store.keys()  # first, since a command that starts meanwhile writes its record before its runs
    used: set[str] = set()
    reserved: set[str] = set()
    for name, folder in experiment_folders(store.results).items():
        record = read_record(folder)
        if record.overrides and record.format_version == 1:
            raise InputError(
                f"{name} is a trial, stored by an earlier release, and does not say which runs its whole "
                "config uses; run it again first. Nothing was removed."
            )
        used.update(key for cell in record.cells for key in cell.runs.values())
        reserved.update(record.reserved)
    unused = [store.path(key) for key in stored if key not in used and settings_of(key) not in reserved]
    return unused + sorted((store.results / RUNS).glob(f"*/*{SET_ASIDE}"))


def remove_unused(paths: Sequence[Path]) -> None:
    _remove_all(paths)
    for folder in {path.parent for path in paths}:
        remove_leftovers(folder)
        with contextlib.suppress(OSError):  # it still holds something
            folder.rmdir()


def _remove_all(paths: Iterable[Path]) -> None:
    with HeldFiles() as held:
        for path in paths:
            with held.excused():
                remove(path)


def _orders(store: Store) -> dict[Path, list[str]]:
    orders = {}
    for path in (store.results / RUNS).glob(f"*{_ORDER}"):
        with contextlib.suppress(FileNotFoundError):  # another command has just carried it out
            orders[path] = [
                key for key in path.read_text("ascii", "replace").split() if re.fullmatch(KEY, key)
            ]
    return orders
