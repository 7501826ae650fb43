"""The files that hold a kernel's machine code: one for each signature, named for that signature.

numba's own cache numbers its files and lists them in an index, with no lock. Two processes that save at
once can take the same number, and the index then gives one signature the machine code of the other.
"""

import hashlib
import pickle
import secrets
from pathlib import Path
from typing import Any

import numba
from numba.core.serialize import dumps

CHECKSUM_BYTES = hashlib.sha256().digest_size


class KernelFiles:
    """Takes the place of numba's `IndexDataCacheFile`, and so has the same methods and arguments.

    A key holds the signature, the processor's features and a digest of the function.
    """

    def __init__(self, cache_path: str, filename_base: str, source_stamp: object) -> None:
        self._folder = Path(cache_path)
        self._name = filename_base
        self._source_stamp = source_stamp

    def load(self, key: object) -> Any:
        """Return the saved code. If it is missing or damaged, return None, and numba compiles it again."""
        try:
            content = self._path(key).read_bytes()
        except OSError:
            return None
        checksum, pickled = content[:CHECKSUM_BYTES], content[CHECKSUM_BYTES:]
        if checksum != hashlib.sha256(pickled).digest():
            return None
        saved_key, code = pickle.loads(pickled)
        # Two types can print alike, and so share a file's name.
        return code if saved_key == key else None

    def save(self, key: object, code: object) -> None:
        """Save the code. The file appears complete or not at all, so no process needs to wait for another."""
        pickled = dumps((key, code))
        temporary = self._folder / f"{secrets.token_hex(8)}.tmp"
        try:
            temporary.write_bytes(hashlib.sha256(pickled).digest() + pickled)
            temporary.replace(self._path(key))
        finally:
            temporary.unlink(missing_ok=True)

    def flush(self) -> None:
        """Remove the saved code of every signature."""
        for path in self._folder.glob(f"{self._name}.*.nbc"):
            path.unlink(missing_ok=True)

    def _path(self, key: object) -> Path:
        # The pickle of a type differs from one process to the next, but its text does not.
        text = repr((numba.__version__, self._source_stamp, key))
        return self._folder / f"{self._name}.{hashlib.sha256(text.encode()).hexdigest()[:16]}.nbc"
