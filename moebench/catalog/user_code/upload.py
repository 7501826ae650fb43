"""Listed data and the code that reads it, packed for a worker that has no disk in common with us."""

import atexit
import contextlib
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from moebench.catalog.user_code.finding import UserCode
from moebench.catalog.user_code.loading import standing_in
from moebench.text.paths import route, route_to_file


class _Item(NamedTuple):
    route: str  # from a folder that holds them all
    content: bytes
    mode: int


@dataclass(frozen=True)
class Upload:
    digest: str
    working_folder: str
    items: dict[str, _Item]  # by their paths here


_unpacked: dict[str, Path] = {}


def pack(codes: Sequence[UserCode]) -> Upload | None:
    """Pack the listed data and the code that reads it.

    Return None if no code lists any data. The code then runs in whatever folder the worker is in.
    """
    contents: dict[str, bytes] = {}
    for code in codes:
        if not code.data:
            continue
        if code.place:
            contents |= {
                file.path: file.text.encode() for file in code.files.values() if file.path.endswith(".py")
            }
        contents |= {file.path: file.read() for file in code.data}
    if not contents:
        return None
    folders = [Path.cwd(), *(Path(path).parent for path in contents)]
    top = Path(os.path.commonpath([str(folder.resolve()) for folder in folders]))
    items = {
        path: _Item(route_to_file(path, top), content, _mode(path)) for path, content in contents.items()
    }
    working_folder = route(Path.cwd(), top)
    listing = [(item.route, len(item.content), item.mode) for item in items.values()]
    digest = hashlib.sha256(repr([working_folder, listing]).encode())
    for item in items.values():
        digest.update(item.content)
    return Upload(digest.hexdigest(), working_folder, items)


@contextmanager
def unpacked(upload: Upload | None) -> Iterator[None]:
    """Work in a copy of the sender's folders, so that paths from `__file__` and from here both hold.

    With no upload, the working folder stays as it is.
    """
    if upload is None:
        yield
        return
    if upload.digest not in _unpacked:
        _unpacked[upload.digest] = _write(upload)
    top = _unpacked[upload.digest]
    copies = {path: str(top / item.route) for path, item in upload.items.items()}
    with contextlib.chdir(top / upload.working_folder), standing_in(copies):
        yield


def _mode(path: str) -> int:
    """Return the permissions for a file's copy. A simulator that is listed as data must stay executable."""
    return 0o700 if os.access(path, os.X_OK) else 0o600


def _write(upload: Upload) -> Path:
    top = Path(tempfile.mkdtemp(prefix="moebench-"))
    atexit.register(shutil.rmtree, top, ignore_errors=True)
    (top / upload.working_folder).mkdir(parents=True, exist_ok=True)
    for item in upload.items.values():
        path = top / item.route
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(item.content)
        path.chmod(item.mode)
    return top
