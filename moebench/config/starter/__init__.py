"""The study that `moebench init` writes: the files beside this one, or a copy of a built-in algorithm."""

import os
from pathlib import Path

from moebench.catalog.algorithms import built_in
from moebench.config.starter.copying import study_from
from moebench.errors import InputError
from moebench.store.writing import require_writable, write_atomically
from moebench.text.names import quoted

FILES = ("study.yaml", "my_method.py", "my_problem.py")


def write_starter(folder: Path, copy_of: str | None = None) -> list[Path]:
    """Write the study, and return its files, the config first. If any exists, nothing is written."""
    texts = _starter_files() if copy_of is None else _copied_files(copy_of)
    paths = [folder / name for name in texts]
    require_writable(folder)
    for path in paths:
        if os.path.lexists(path):
            raise InputError(f"{path} is there already, and was left as it is; name another folder")
    for path in paths:
        write_atomically(path, texts[path.name].encode())
    return paths


def _starter_files() -> dict[str, str]:
    return {name: Path(__file__).with_name(name).read_text(encoding="utf-8") for name in FILES}


def _copied_files(name: str) -> dict[str, str]:
    algorithm = built_in(name)
    if algorithm is None:
        raise InputError(f"--from copies a built-in algorithm, and {quoted(name)} is not one")
    return study_from(algorithm)
