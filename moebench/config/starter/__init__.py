"""The study that `moebench init` writes. The files beside this one are copied as they are."""

import os
from pathlib import Path

from moebench.errors import InputError
from moebench.store.writing import require_writable, write_atomically

FILES = ("study.yaml", "my_method.py", "my_problem.py")


def write_starter(folder: Path) -> list[Path]:
    """Returns the new files, the config first. If any is there already, nothing is written."""
    paths = [folder / name for name in FILES]
    require_writable(folder)
    for path in paths:
        if os.path.lexists(path):
            raise InputError(f"{path} is there already, and was left as it is; name another folder")
    for path in paths:
        write_atomically(path, (Path(__file__).parent / path.name).read_bytes())
    return paths
