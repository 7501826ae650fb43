"""An experiment's reference fronts, each in a file named for its points."""

import contextlib
import io
from pathlib import Path

import numpy as np

from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.store.digests import digest_points
from moebench.store.writing import keep_under_another_name, write_atomically


def save_front(folder: Path, front: Matrix) -> None:
    """Save a reference front, unless it is saved already. A damaged file is kept under another name."""
    path = folder / "fronts" / f"{digest_points(front)}.npy"
    with contextlib.suppress(InputError):
        load_front(folder, path.stem)
        return
    if path.exists():
        keep_under_another_name(path)
    buffer = io.BytesIO()
    np.save(buffer, front)
    write_atomically(path, buffer.getvalue())


def load_front(folder: Path, front_digest: str) -> Matrix:
    path = folder / "fronts" / f"{front_digest}.npy"
    try:
        front = np.load(path, allow_pickle=False)
        if digest_points(front) == front_digest:
            return front
    except Exception:  # NumPy raises many kinds of error for a damaged file
        pass
    raise InputError(
        f"{path}: missing or damaged; `moebench run` writes it again, and keeps the finished runs"
    )
