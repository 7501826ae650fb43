"""Letting the processes that a user's code starts import that code, as a `spawn` pool or joblib must.

Such a process inherits `sys.path`. A temporary folder on it has a stub for each of the user's modules, which
imports the very text that is in the run's key. The files on disk may have changed, or be on another machine.
"""

import multiprocessing
import os
import pickle
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

_PREFIX, _WAS_IMPORTED = "moebench-modules-", ".imported"
_STUB = """from moebench.catalog.user_code.loading import import_in_child

import_in_child(__name__, __file__)
"""


def is_stub_folder(path: str) -> bool:
    return Path(path).name.startswith(_PREFIX)


def is_stub(path: str) -> bool:
    return is_stub_folder(os.path.dirname(path))


def write_stub(module: str, files: object) -> None:
    """From now on, a child process that imports this top-level module takes it from `files`."""
    folder = Path(_folder().name)
    if str(folder) not in sys.path or (folder / _WAS_IMPORTED).exists():
        _end_joblib_workers()
        (folder / _WAS_IMPORTED).unlink(missing_ok=True)
    sys.path[:] = [str(folder), *(path for path in sys.path if not is_stub_folder(path))]
    (folder / f"{module}.pickle").write_bytes(pickle.dumps(files))
    (folder / f"{module}.py").write_text(_STUB, encoding="utf-8")


def remove_stub(module: str) -> None:
    Path(_folder().name, f"{module}.py").unlink(missing_ok=True)


def files_behind(stub: Path) -> Any:
    """In a child process, return the `files` that this stub was written for."""
    stub.with_name(_WAS_IMPORTED).touch()
    return pickle.loads(stub.with_suffix(".pickle").read_bytes())


@cache
def _folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=_PREFIX, ignore_cleanup_errors=True)


def _end_joblib_workers() -> None:
    """End joblib's reusable workers, which would keep an earlier run's modules or `sys.path`."""
    if multiprocessing.active_children():
        from joblib.externals.loky import get_reusable_executor

        get_reusable_executor(reuse=True).shutdown()
