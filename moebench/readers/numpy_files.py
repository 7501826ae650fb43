"""NumPy's .npy and .npz files. Nothing is unpickled."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from moebench.errors import InputError
from moebench.readers.feasibility import PointArray
from moebench.readers.text import LARGEST_UNPACKED, read_bytes, require_small_archive
from moebench.text.names import quoted
from moebench.text.wording import listed


def read_numpy(path: Path) -> PointArray:
    """Read the array of an .npy file. From an .npz file, read the array called F, or else the only one."""
    content = read_bytes(path, LARGEST_UNPACKED)
    try:
        if not content.startswith((b"\x93NUMPY", b"PK")):
            raise ValueError("it does not start as one does")
        if content.startswith(b"PK"):
            require_small_archive(path, content)
        loaded = np.load(io.BytesIO(content), allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return PointArray(loaded, {})
        return PointArray.among(loaded, name_of_objectives(path, loaded.files))
    except InputError:
        raise
    except Exception as error:  # zipfile and NumPy have a dozen ways to say that bytes are wrong
        if "allow_pickle" in str(error):
            raise InputError(
                f"{path}: holds Python objects, which are never unpickled; save an array of numbers"
            ) from None
        raise InputError(f"{path}: not a sound NumPy file ({error})") from None


def name_of_objectives(path: Path, names: Sequence[str]) -> str:
    """Return the name of the array that holds the objectives, among the `names` of a file's arrays."""
    for name in ("F", "PopObj"):
        if name in names:
            return name
    if len(names) == 1 and names[0] not in ("X", "PopDec"):  # those are variables
        return names[0]
    found = f"holds {listed(map(quoted, names))}" if names else "holds no matrix of numbers"
    raise InputError(f"{path}: {found}; save the objectives as F, or on their own")
