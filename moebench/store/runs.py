"""The runs on disk, one plain .npz file each, shared by all experiments."""

import io
import json
import re
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from moebench.arrays import Matrix
from moebench.core.result import Infeasible, Result, Snapshot
from moebench.errors import InputError
from moebench.store.files_read import StoredFiles
from moebench.store.formats import FORMAT_VERSION, require_known_format
from moebench.store.writing import read_file, write_atomically

T = TypeVar("T")

RUNS = "runs"
KEY = r"[0-9a-f]+/[0-9]+"
# The number of arrays in each format, without traces.
_ARRAYS = {1: 8, 2: 9, 3: 10, 4: 11, 5: 11, 6: 11, 7: 11}
SNAPSHOT_ERROR = 1e-6
_FEASIBILITY = (
    "feasible_rate",
    "failures",
    "first_error",
    "lost_violation",
    "feasible_rates",
    "least_violating",
)


class DamagedRunError(Exception):
    """A run's file is there but cannot be trusted. Its argument is the file's path."""


@dataclass(frozen=True, eq=False)
class StoredRun(Result):
    # The versions of moebench, Python and the libraries. Empty for a run made elsewhere; None in format 1.
    versions: dict[str, str] | None = None
    files: StoredFiles | None = None  # the files that a user's code used; None if they were not watched
    description: str = ""  # such as "nsga2 on zdt1"
    processor: str = ""  # empty before format 6


class StoredFront(NamedTuple):
    """What it takes to score a run, and to tell whether it is out of date."""

    F: Matrix
    files: StoredFiles | None


def encode(key: str, result: Result, provenance: Mapping[str, Any]) -> bytes:
    """Return the content of a run's file."""
    snapshots = [snapshot.F for snapshot in result.snapshots] or [result.F[:0]]
    snapshot_index = [(spent, len(F)) for spent, F in result.snapshots]
    with np.errstate(over="ignore", invalid="ignore"):
        arrays: dict[str, Any] = {
            "format_version": FORMAT_VERSION,
            "key": key,
            "provenance": np.bytes_(json.dumps(provenance)),
            "X": result.X,
            "F": result.F,
            "evaluations": result.evaluations,
            "cpu_time": result.cpu_time,
            "wall_time": result.wall_time,
            "snapshot_F": _compact(np.concatenate(snapshots, dtype=float), result.F),
            "snapshot_index": np.array(snapshot_index, np.int64).reshape(-1, 2),
        }
    if result.traces:
        arrays["trace_names"] = np.array(list(result.traces), dtype=str)
        arrays |= {f"trace_{number}": rows for number, rows in enumerate(result.traces.values())}
    # Last, since damage to the archive's directory can hide all entries after one, and traces may be absent.
    arrays["feasibility"] = np.bytes_(json.dumps({name: getattr(result, name) for name in _FEASIBILITY}))
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


def _compact(rows: Matrix, front: Matrix) -> Any:
    """Return the snapshots in single precision, at half the size, if no curve could show the difference.

    The error is judged against the front's spread, since an objective may vary little around a large value.
    """
    if not (len(rows) and len(front)):
        return rows
    ordered = np.sort(front, axis=0)
    quarter = len(front) // 4
    spread = ordered[-1 - quarter] - ordered[quarter]  # of the middle half, which no outlier widens
    scale = np.maximum(spread, np.abs(rows - ordered[len(front) // 2]))
    single = rows.astype(np.float32)
    return single if (np.abs(single - rows) <= SNAPSHOT_ERROR * scale).all() else rows


def description_of(settings: Mapping[str, Any]) -> str:
    """Describe a run as in "nsga2 on zdt1"."""
    parts = (part for part in ("algorithm", "problem") if part in settings)
    return " on ".join(settings[part]["name"].removeprefix("own:") for part in parts)


def settings_of(key: str) -> str:
    return key.partition("/")[0]


@dataclass(frozen=True)
class Store:
    """The runs in a results folder. A run's key is the digest of its settings, a slash, and the seed."""

    results: Path

    def path(self, key: str) -> Path:
        return self.results / RUNS / f"{key}.npz"

    def keys(self, settings: str = "*") -> list[str]:
        """Return the keys of the runs that have a file: all of them, or those with these settings."""
        keys = (f"{path.parent.name}/{path.stem}" for path in (self.results / RUNS).glob(f"{settings}/*.npz"))
        return sorted(key for key in keys if re.fullmatch(KEY, key))

    def save(self, key: str, content: bytes) -> None:
        write_atomically(self.path(key), content)

    def load(self, key: str) -> StoredRun | None:
        return read_run(self.path(key), key)

    def load_front(self, key: str) -> StoredFront | None:
        """Read only what scoring needs. It is twice as quick as `load`, and still checks the whole file."""
        return _read(self.path(key), key, _decode_front)


def read_run(path: Path, key: str) -> StoredRun | None:
    """The run, or None if it has no file. Every array is read, and so checked against its checksum."""
    return _read(path, key, _decode)


def _read(path: Path, key: str, decode: Callable[[zipfile.ZipFile], T]) -> T | None:
    try:
        content = read_file(path)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_known_format(path, int(_read_array(archive, "format_version")))
            # We store without compression, so a file that would unpack to more is not one of ours.
            if sum(entry.file_size for entry in archive.infolist()) > len(content):
                raise ValueError("compressed")
            if _read_array(archive, "key").item() != key:
                raise ValueError("not the file of this run")
            return decode(archive)
    except InputError:
        raise
    except Exception:  # zipfile and NumPy have a dozen ways to say that bytes are wrong
        raise DamagedRunError(path) from None


def _read_array(archive: zipfile.ZipFile, name: str) -> Any:
    """Read one array. The whole member is read first, since only that checks its checksum."""
    return np.load(io.BytesIO(archive.read(f"{name}.npy")), allow_pickle=False)


def _decode_front(archive: zipfile.ZipFile) -> StoredFront:
    if archive.testzip():
        raise ValueError("a wrong checksum")
    has_provenance = "provenance.npy" in archive.namelist()
    provenance = json.loads(_read_array(archive, "provenance").item()) if has_provenance else {}
    return StoredFront(_read_array(archive, "F"), _files_in(provenance))


def _files_in(provenance: Mapping[str, Any]) -> StoredFiles | None:
    return StoredFiles.from_json(provenance["files"]) if "files" in provenance else None


def _decode(archive: zipfile.ZipFile) -> StoredRun:
    members = [name.removesuffix(".npy") for name in archive.namelist()]
    file = {name: _read_array(archive, name) for name in members}
    X = file["X"]
    F = file["F"]
    index = file["snapshot_index"].tolist()
    rows = file["snapshot_F"].astype(float)
    if F.ndim != 2 or len(X) != len(F) or not np.isfinite(F).all():
        raise ValueError("not a front")
    snapshots = []
    start = 0
    for spent, size in index:
        snapshots.append(Snapshot(spent, rows[start : start + size]))
        start += size
    names = file["trace_names"].tolist() if "trace_names" in file else []
    traces = {name: file[f"trace_{number}"] for number, name in enumerate(names)}
    version = int(file["format_version"])
    if len(file) != _ARRAYS[version] + len(names) + bool(names):
        raise ValueError("an array is missing")
    provenance = json.loads(file["provenance"].item()) if version > 1 else {}
    origin: dict[str, Any] = {
        "versions": dict(provenance.get("versions", {})) if version > 1 else None,
        "files": _files_in(provenance),
        "processor": str(provenance.get("processor", "")),
        "description": description_of(provenance),
    }
    wall_time = float(file["wall_time"]) if version > 2 else np.nan
    evaluations = int(file["evaluations"])
    cpu_time = float(file["cpu_time"])
    # Before format 4 no problem had constraints, which is what the defaults say. Format 4 has no rates.
    feasibility = json.loads(file["feasibility"].item()) if version > 3 else {}
    if len(feasibility.get("feasible_rates", [])) not in (0, len(snapshots)):
        raise ValueError("not the snapshots' rates")
    if feasibility.get("least_violating"):
        feasibility["least_violating"] = Infeasible(*feasibility["least_violating"])
    return StoredRun(X, F, evaluations, cpu_time, snapshots, traces, wall_time, **feasibility, **origin)
