"""Writing a file whole or not at all."""

import contextlib
import os
import secrets
import time
from pathlib import Path

from moebench.core.errors import InputError, WriteError

_PARTIAL = ".partial"


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then rename. Readers and rival writers only ever see a whole one."""
    partial = path.with_name(f".{secrets.token_hex(8)}{_PARTIAL}")
    try:
        try:
            partial.write_bytes(content)
        except FileNotFoundError:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(content)
        os.replace(partial, path)
    except OSError as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        raise WriteError(f"cannot write {path}: {error.strerror}") from None


def require_writable(folder: Path) -> None:
    probe = folder / f".{secrets.token_hex(8)}{_PARTIAL}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise InputError(f"cannot write to the folder {folder}: {error.strerror}") from None


def remove_leftovers(folder: Path) -> None:
    """Delete what killed writers left. A young file may belong to another command, and stays."""
    for path in folder.glob(f".*{_PARTIAL}"):
        with contextlib.suppress(OSError):
            if time.time() - path.stat().st_mtime > 600:
                path.unlink()
