"""The cache of machine code: a file for each signature of a kernel, named for the kernel's digest.

numba's own cache numbers its files and lists them in an index, with no lock. Two processes that save at
once can take the same number, and the index then gives one signature the machine code of the other.
"""

import atexit
import contextlib
import copy
import hashlib
import os
import pickle
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numba
import numpy as np
import platformdirs
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps
from numba.core.sigutils import normalize_signature

from moebench.jit.code_digest import CodeDigest, code_digest, has_own_methods

LONGEST_PATH = 259  # Windows' usual limit on the length of a path
LONGEST_WITHIN_CACHE = 90  # the most that a file's name adds to the cache's own path
CHECKSUM_BYTES = hashlib.sha256().digest_size

# By the name of its file. A user's file is imported afresh for each run, and finds its machine code here.
_loaded: dict[str, Any] = {}


class KernelFiles:
    """Takes the place of numba's `FunctionCache`, and so has the same methods and arguments."""

    cache_path = None  # it is not numba's own cache

    def __init__(self, function: Any, options: object) -> None:
        self._function = function
        self._options = options
        self._token = secrets.token_hex(8)  # for code that its digest does not describe completely

    @cached_property
    def digest(self) -> CodeDigest:
        """The function's digest. It is taken at the first use, when the names that it reads are defined."""
        digest = code_digest(self._function)
        # numba names the machine code after this. Two versions of a kernel in one process need two names.
        self._function.__qualname__ = f"{self._function.__name__}_{self._unique_text(digest)}"
        return digest

    @property
    def is_out_of_date(self) -> bool:
        """Whether the function's digest has changed since it was taken."""
        return "digest" in vars(self) and code_digest(self._function).text != self.digest.text

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the saved code. If it is missing or damaged, return None, and numba compiles it again."""
        context.refresh()
        name = self._file_name(signature, context)
        if name not in _loaded:
            parts = _read(name)
            if parts is None:
                return None
            _loaded[name] = CompileResult._rebuild(context, *parts)
        return _for_arguments(_loaded[name], tuple(normalize_signature(signature)[0]))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        returned = _types_within([compiled.signature.return_type])
        if any(has_own_methods(kind.instance_class) for kind in returned if hasattr(kind, "fields")):
            return  # the code holds that class, and would return it with the methods that it has now
        name = self._file_name(signature, compiled.target_context)
        _loaded[name] = compiled
        # Code that holds an address, as of a very large global array, is valid only in this process.
        takes_kernel = any(hasattr(kind, "dispatcher") for kind in _types_within(compiled.signature.args))
        if self.digest.can_be_stored and not (takes_kernel or compiled.library.has_dynamic_globals):
            _write(name, compiled._reduce())

    def flush(self) -> None:
        """Forget the digest, so that the next use takes it again."""
        vars(self).pop("digest", None)

    def _file_name(self, signature: Any, context: Any) -> str:
        arguments, _ = normalize_signature(signature)
        types = list(map(self._describe, _types_within(arguments)))
        compiler = context.codegen().magic_tuple(), _compiler_version()
        key = self._unique_text(self.digest), self._options, types, compiler
        module = str(self._function.__module__).rpartition(".")[2]
        readable = re.sub(r"[^A-Za-z0-9_.]", "_", f"{module}.{self._function.__name__}")[-60:]
        return f"{readable}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}.nbc"

    def _unique_text(self, digest: CodeDigest) -> str:
        return digest.text if digest.is_complete else digest.text + self._token

    def _describe(self, kind: Any) -> object:
        """Return a type as data. numba's own text of a named tuple leaves out the names of its fields."""
        if isinstance(kind, numba.types.BaseNamedTuple):
            return kind.instance_class.__name__, kind.fields, has_own_methods(kind.instance_class)
        if isinstance(kind, numba.types.Dispatcher):
            return repr(kind), self._unique_text(code_digest(kind.dispatcher.py_func))
        return len(kind) if isinstance(kind, numba.types.BaseTuple) else repr(kind)


def _for_arguments(compiled: Any, arguments: tuple[Any, ...]) -> Any:
    """Relabel code for these types. It may be for another import's named tuples, with the same layout."""
    description = copy.copy(compiled.fndesc)
    description.argtypes = arguments
    signature = compiled.signature.replace(args=arguments)
    return compiled._replace(signature=signature, fndesc=description, metadata=None)


def _types_within(kinds: Iterable[Any]) -> Iterator[Any]:
    """Yield each type, and after a tuple the types of its items."""
    for kind in kinds:
        yield kind
        if isinstance(kind, numba.types.BaseTuple):
            yield from _types_within(kind)


@cache
def _compiler_version() -> object:
    ours = [Path(__file__).with_name(name).read_bytes() for name in ("linking.py", "index_errors.py")]
    libraries = sys.version, numba.__version__, np.__version__, numba.config.BOUNDSCHECK
    return libraries, hashlib.sha256(b"".join(ours)).hexdigest()


def _read(name: str) -> Any:
    try:
        content = (cache_folder() / name).read_bytes()
    except OSError:
        return None
    checksum, pickled = content[:CHECKSUM_BYTES], content[CHECKSUM_BYTES:]
    if checksum != _checksum(name, pickled):
        return None
    try:
        return pickle.loads(pickled)
    except (AttributeError, ImportError):  # a user's class that it names has moved
        return None


def _write(name: str, parts: object) -> None:
    """Save the code. The file appears complete or not at all, so no process needs to wait for another."""
    pickled = dumps(parts)
    temporary = cache_folder() / f"{secrets.token_hex(8)}.tmp"
    with contextlib.suppress(OSError):  # on a full disk, the next command compiles it again
        try:
            temporary.write_bytes(_checksum(name, pickled) + pickled)
            temporary.replace(cache_folder() / name)
        finally:
            temporary.unlink(missing_ok=True)


def _checksum(name: str, pickled: bytes) -> bytes:
    return hashlib.sha256(name.encode() + pickled).digest()


@cache
def cache_folder() -> Path:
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
