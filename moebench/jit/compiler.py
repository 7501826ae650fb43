"""How kernels are compiled, and where their machine code is kept."""

import atexit
import hashlib
import os
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs
from numba.core import caching, event

from moebench.jit.kernel_files import KernelFiles
from moebench.jit.linking import link_unfinished

LONGEST_PATH = 259  # Windows' usual limit on the length of a path
LONGEST_WITHIN_CACHE = 150  # the most that numba's folders and files add to the cache's own path

Function = TypeVar("Function", bound=Callable[..., Any])

# `cache_for` changes settings that all threads share.
_changing_settings = threading.RLock()


def kernel(function: Function) -> Function:
    """Compile a function on its first call, and keep the machine code on disk."""
    return _compile(function, _nrt=True)


def inner(function: Function) -> Function:
    """Compile a kernel that neither allocates nor returns an array.

    It counts no references, and is inlined.
    """
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: bool) -> Function:
    with cache_for(function):
        compiled = numba.njit(cache=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    link_unfinished(compiled)
    return compiled


@contextmanager
def cache_for(function: Callable[..., Any]) -> Iterator[None]:
    """Point numba's cache at a folder named for the source of the function's module and its imports.

    On its own numba watches one file, and would keep a stale copy of a kernel called from another.
    Within the folder, `KernelFiles` keeps the code. Other programs' functions keep numba's usual cache.
    """
    _require_compiler()
    folder = str(_cache_root() / _source_digest(function.__module__))
    with _changing_settings:
        usual = numba.config.CACHE_DIR, caching.IndexDataCacheFile
        numba.config.CACHE_DIR, caching.IndexDataCacheFile = folder, KernelFiles
        try:
            yield
        finally:
            numba.config.CACHE_DIR, caching.IndexDataCacheFile = usual


def _require_compiler() -> None:
    """Refuse to run with numba disabled. Kernels call problems by C function pointers, which need it."""
    if numba.config.DISABLE_JIT:
        # Imported here, or each edit of that file would make every kernel compile again.
        from moebench.errors import InputError

        raise InputError(
            "NUMBA_DISABLE_JIT is set, but moebench cannot work without numba's compiler. "
            "Unset that variable, or set it to 0."
        )


@cache
def _source_digest(module_name: str) -> str:
    """Return a hash of a module's source, and of the source of the package's modules that it imports."""
    module = sys.modules[module_name]
    source = Path(str(module.__file__)).read_bytes()
    modules = {str(getattr(value, "__module__", "")) for value in vars(module).values()}
    # A constant does not know its module, so the import lines are read too. Packages are skipped, since they
    # hold no kernel's constants.
    named = re.findall(r"(?m)^from (moebench\.[\w.]+) import", source.decode())
    modules |= {name for name in named if not hasattr(sys.modules[name], "__path__")}
    digest = hashlib.sha256(source)
    for imported in sorted(modules - {module_name}):
        if imported.startswith("moebench."):
            digest.update(_source_digest(imported).encode())
    return digest.hexdigest()[:16]


@cache
def _cache_root() -> Path:
    """Return the first writable of: NUMBA_CACHE_DIR, the package, the user's cache, a temporary folder."""
    chosen = [Path(os.environ["NUMBA_CACHE_DIR"], "kernels")] if os.environ.get("NUMBA_CACHE_DIR") else []
    usual = [
        Path(__file__).parents[1] / "__pycache__" / "kernels",
        platformdirs.user_cache_path("moebench", appauthor=False) / "kernels",
    ]
    short_enough = [folder for folder in usual if len(str(folder)) + LONGEST_WITHIN_CACHE <= LONGEST_PATH]
    for folder in chosen + short_enough:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    scratch = tempfile.mkdtemp(prefix="moebench-")
    os.environ["NUMBA_CACHE_DIR"] = scratch  # workers inherit it, and so share what is compiled
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    return Path(scratch, "kernels")


class _Listener(event.Listener):  # type: ignore[misc]
    def __init__(self, start: Callable[[], None], end: Callable[[], None] = lambda: None) -> None:
        self.start, self.end = start, end

    def on_start(self, _: object) -> None:
        self.start()

    def on_end(self, _: object) -> None:
        self.end()


def around_compiling(start: Callable[[], None], end: Callable[[], None]) -> None:
    """From now on, call these as a thread begins and ends compiling a kernel, or loading one from disk."""
    event.register("numba:compiler_lock", _Listener(start, end))


class NotCompiled(BaseException):
    """A kernel is not on disk. This is not an Exception, so that no handler treats it as a fault."""


@contextmanager
def loading_only() -> Iterator[None]:
    """Within this context, a kernel that would have to be compiled raises NotCompiled."""

    def refuse() -> None:
        raise NotCompiled

    with event.install_listener("numba:run_pass", _Listener(refuse)):
        yield
