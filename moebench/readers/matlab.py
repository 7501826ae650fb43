"""MATLAB's .mat files: a plain matrix, or PlatEMO's result, whose objects scipy cannot open."""

import io
import math
import re
import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from moebench.errors import InputError
from moebench.readers.feasibility import CONSTRAINT_ARRAYS, PointArray
from moebench.readers.numpy_files import name_of_objectives
from moebench.readers.text import LARGEST_UNPACKED, read_bytes, too_large

_HEADER = 128  # the length of a file's header, in bytes
_COMPRESSED = 15  # the data type of a compressed variable
_NUMERIC = re.compile(r"double|single|u?int\d+")


def read_matlab(path: Path) -> PointArray:
    """Read the objectives of the last population in PlatEMO's `result`, or else F, or the only matrix."""
    content = read_bytes(path)
    try:
        is_hdf5 = content[124:128] in (b"\0\2IM", b"\2\0MI")  # saved with -v7.3
        if not is_hdf5:
            _require_small(path, content)
        matrix = None if is_hdf5 else _plain_matrix(path, content)
        return _with_mat_io(path) if matrix is None else matrix
    except InputError:
        raise
    except Exception as error:  # both libraries raise many kinds, on a damaged file or on other data
        raise InputError(
            f"{path}: holds no PlatEMO result and no matrix ({type(error).__name__}: {error})"
        ) from None


def _plain_matrix(path: Path, content: bytes) -> PointArray | None:
    from scipy.io import loadmat, whosmat  # slow to import

    try:
        variables = whosmat(io.BytesIO(content))
    except TypeError:  # scipy raises this when the file holds an object
        return None
    if any(name == "result" and not _NUMERIC.fullmatch(kind) for name, _, kind in variables):
        return None
    matrices = [name for name, shape, kind in variables if _NUMERIC.fullmatch(kind) and math.prod(shape) != 1]
    name = name_of_objectives(path, [name for name in matrices if not name.startswith("__")])
    return _with_constraints(
        path, name, loadmat(io.BytesIO(content), variable_names=[name, *CONSTRAINT_ARRAYS])
    )


def _with_mat_io(path: Path) -> PointArray:
    try:
        import matio
    except ImportError:
        raise InputError(
            f"{path}: this kind of .mat file needs mat-io; install moebench's `platemo` extra"
        ) from None
    variables = matio.load_from_mat(path)
    matrices = {
        name: value
        for name, value in variables.items()
        if isinstance(value, np.ndarray) and value.dtype.kind in "iuf"
    }
    if "result" in matrices or "result" not in variables:
        name = name_of_objectives(path, [name for name, value in matrices.items() if value.size != 1])
        return _with_constraints(path, name, variables)
    return _platemo_population(variables["result"][-1, -1])


def _platemo_population(population: Any) -> PointArray:
    """Return the objectives and constraints. In PlatEMO, a member is feasible if no `con` is above 0."""
    objects = population.ravel() if isinstance(population, np.ndarray) else [population]
    members = [member.properties for member in objects]
    if not members:
        return PointArray(np.empty((0, 0)), {})
    values = np.vstack([member["obj"] for member in members])
    if not all(np.size(member.get("con", ())) for member in members):
        return PointArray(values, {})
    return PointArray(values, {"PopCon": np.vstack([member["con"] for member in members])})


def _with_constraints(path: Path, name: str, variables: Mapping[str, Any]) -> PointArray:
    """Return the named matrix with its constraint values, and refuse an array that is not 2-D.

    MATLAB keeps runs along the last dimension, and NumPy along the first; neither is assumed here.
    """
    values = variables[name]
    if values.ndim != 2:
        raise InputError(
            f"{path}: its array has {values.ndim} dimensions, where a matrix of points is expected"
        )
    return PointArray.among(variables, name)


def _require_small(path: Path, content: bytes) -> None:
    """Refuse a file whose compressed variables are too large, since its reader would unpack any amount."""
    stream = io.BytesIO(content[_HEADER:])
    remaining = LARGEST_UNPACKED
    while len(tag := stream.read(8)) == 8:
        kind, size = struct.unpack("<II" if content[126:128] == b"IM" else ">II", tag)
        packed = stream.read(size)
        unpacker = zlib.decompressobj()
        while kind == _COMPRESSED and packed and not unpacker.eof:
            remaining -= len(unpacker.decompress(packed, 2**20))
            packed = unpacker.unconsumed_tail
            if remaining < 0:
                raise too_large(path, LARGEST_UNPACKED)
