"""PlatEMO's .mat files, which hold MATLAB objects that scipy cannot open."""

import io
import struct
import zlib
from pathlib import Path

import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.readers.text import LARGEST_FILE, read_bytes

_HEADER, _COMPRESSED = 128, 15


def read_platemo(path: Path) -> Matrix:
    """The objectives of the last population in `result`."""
    try:
        import matio
    except ImportError:
        raise InputError(
            f"{path}: reading .mat files needs mat-io; install moebench's `platemo` extra"
        ) from None
    content = read_bytes(path)
    try:
        _require_small(path, content)
        population = matio.load_from_mat(path, variable_names=["result"])["result"][-1, -1]
        members = population.ravel() if isinstance(population, np.ndarray) else [population]
        F = np.vstack([member.properties["obj"] for member in members]).astype(float)
    except InputError:
        raise
    except Exception as error:  # mat-io raises many kinds, on a damaged file or on other data
        raise InputError(f"{path}: holds no PlatEMO result ({type(error).__name__}: {error})") from None
    if not np.isfinite(F).all():
        raise InputError(
            f"{path}: member {np.isfinite(F).all(axis=1).argmin() + 1} has an objective that is not finite"
        )
    return F


def _require_small(path: Path, content: bytes) -> None:
    """A .mat file compresses each variable, and its reader would unpack any amount."""
    stream, room = io.BytesIO(content[_HEADER:]), 4 * LARGEST_FILE
    while len(tag := stream.read(8)) == 8:
        kind, size = struct.unpack("<II" if content[126:128] == b"IM" else ">II", tag)
        packed, unpacker = stream.read(size), zlib.decompressobj()
        while kind == _COMPRESSED and packed and not unpacker.eof:
            room -= len(unpacker.decompress(packed, 2**20))
            packed = unpacker.unconsumed_tail
            if room < 0:
                raise InputError(
                    f"{path}: larger than the limit of {4 * LARGEST_FILE // 2**20} MB, once unpacked"
                )
