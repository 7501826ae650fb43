"""The files that a user's code reads, as a config lists them under `data:`."""

import contextlib
import hashlib
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from moebench.catalog.user_code.syntax_digest import syntax_digest
from moebench.errors import InputError
from moebench.text.names import quoted

MOST_FILES = 10_000


@dataclass(frozen=True)
class DataFile:
    name: str  # from the config's folder
    path: str
    digest: str  # of its bytes
    keyed_digest: str  # the same; but of a Python file, without its comments and layout
    stamp: tuple[int, int]

    def require_unchanged(self) -> None:
        path = Path(self.path)
        if not path.is_file() or (_stamp(path) != self.stamp and meaning_digest(path) != self.keyed_digest):
            raise self._changed()

    def read(self) -> bytes:
        content = Path(self.path).read_bytes()
        if hashlib.sha256(content).hexdigest() != self.digest:
            raise self._changed()
        return content

    def _changed(self) -> InputError:
        return InputError(f"{self.name} changed while the experiment ran; run it again")


class Data(NamedTuple):
    """An entry's `data:`. A function with a parameter of that name is given the value, whatever it is."""

    value: Any
    files: tuple[DataFile, ...]
    fault: str  # why the value is not a list of files that are there


def find_data(value: Any, folder: Path, results: Path) -> Data:
    """Find the files that a `data:` value lists. A folder stands for all its files, except results."""
    files: list[DataFile] = []
    fault = ""
    names = value if isinstance(value, list) else [value]
    for name in names:
        if not (isinstance(name, str) and name):
            fault = f"data is a list of files, not {quoted(value)}"
            continue
        path = folder / name
        if not os.path.exists(path):
            fault = f"{path}: no such file"
        else:
            files += [
                _data_file(Path(name) / file.relative_to(path), file) for file in _within(path, results)
            ]
    return Data(value, tuple(files), fault)


def _within(path: Path, results: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = []
    for folder, inside, names in os.walk(path, followlinks=True):
        inside[:] = [
            name
            for name in inside
            if name != "__pycache__" and Path(folder, name).resolve() != results.resolve()
        ]
        files += [Path(folder, name) for name in names]
        if len(files) > MOST_FILES:
            raise InputError(f"{path} holds over {MOST_FILES:,} files, which is the limit for `data`")
    return sorted(filter(Path.is_file, files))


def _data_file(name: Path, path: Path) -> DataFile:
    try:
        stamp = _stamp(path)
        digest = file_digest(path)
        keyed_digest = meaning_digest(path) if path.suffix == ".py" else digest
        return DataFile(name.as_posix(), os.path.abspath(path), digest, keyed_digest, stamp)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None


def _stamp(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def meaning_digest(path: Path) -> str:
    """Return a file's digest.

    That of a Python file leaves out its comments, except a first line that starts with `#!`.
    """
    if path.suffix == ".py":
        content = path.read_bytes()
        interpreter = content.splitlines()[0] if content.startswith(b"#!") else b""
        with contextlib.suppress(SyntaxError, ValueError, RecursionError):  # a template, perhaps
            return hashlib.sha256(interpreter + syntax_digest(content).encode()).hexdigest()
    return file_digest(path)
