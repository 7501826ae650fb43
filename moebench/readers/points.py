"""Files of points, of whatever kind."""

from pathlib import Path

import moocore
import numpy as np

from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.indicators.hypervolume import MOST_OBJECTIVES
from moebench.readers.feasibility import PointArray, feasible_rows
from moebench.readers.matlab import read_matlab
from moebench.readers.numpy_files import read_numpy
from moebench.readers.point_file import PointFile, infeasible_points, split_by_run
from moebench.readers.point_tables import read_point_table
from moebench.readers.selection import Selection, place_of
from moebench.text.wording import counted

_ARRAYS = {".npy": read_numpy, ".npz": read_numpy, ".mat": read_matlab}


def read_points(path: Path, selection: Selection) -> PointFile:
    """Read a file's sets of points. If the file says which points are feasible, only those are kept."""
    read_array = _ARRAYS.get(path.suffix.lower())
    if read_array is None:
        return read_point_table(path, selection)
    array = read_array(path)
    try:
        return _from_array(array, selection)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_reference(
    path: Path, selection: Selection, maximize: tuple[int, ...] = ()
) -> tuple[Matrix, list[str]]:
    """Return all the feasible points of a file as one reference front, and remarks on it."""
    file = read_points(path, selection)
    points = np.ascontiguousarray(file.points)
    if not len(points):
        content = f"only {infeasible_points([file])}" if file.infeasible else "no points"
        raise InputError(f"{path}: holds {content}")
    require_directions(path, file, maximize)
    remarks = []
    if file.snapshots:
        remarks.append("The reference front is only the last snapshot of each run in its file")
    if file.infeasible:
        remarks.append(f"The reference front leaves out {infeasible_points([file])} of its file")
    if file.lone_numbers:
        remarks.append(
            f"The reference front starts below {counted(file.lone_numbers, 'line')} with a single number"
        )
    return points, remarks + remarks_on_reference(points, maximize)


def require_directions(path: Path, file: PointFile, maximize: tuple[int, ...]) -> None:
    """A file that declares a maximised objective must agree with what it is scored with."""
    if file.maximize and file.maximize != maximize:
        theirs = ", ".join(f"f{index + 1}" for index in file.maximize)
        ours = ", ".join(f"f{index + 1}" for index in maximize)
        raise InputError(f"{path}: it declares {theirs} as maximised, but here that is {ours or 'none'}")


def remarks_on_reference(reference: Matrix, maximize: tuple[int, ...] = ()) -> list[str]:
    if not 2 <= reference.shape[1] <= MOST_OBJECTIVES:
        return []
    is_maximized = np.isin(range(reference.shape[1]), maximize).tolist()
    dominated = int((~moocore.is_nondominated(reference, maximise=is_maximized, keep_weakly=True)).sum())
    if not dominated:
        return []
    return [f"The reference front has {counted(dominated, 'dominated point')}, and is used as it stands"]


def _from_array(array: PointArray, selection: Selection) -> PointFile:
    """Read a matrix with a row for each point, or a 3-D array with such a matrix for each run."""
    values = array.values
    if values.size == 0:
        return PointFile({1: np.empty((0, 0))})
    if values.dtype.kind not in "iuf" or values.ndim not in (2, 3):
        raise InputError(
            f"its array is of {values.dtype} in shape {values.shape}, where a matrix of numbers is expected"
        )
    width = values.shape[-1]
    rows = values.astype(float).reshape(-1, width)
    run = None if selection.split_by is None else place_of(selection.split_by, [], width)
    chosen = [place_of(column, [], width) for column in selection.columns or ()]
    constraints = [place_of(column, [], width) for column in selection.constraints or ()]
    columns = chosen or [place for place in range(width) if place != run and place not in constraints]
    points = rows[:, columns]
    feasible = feasible_rows(array) if selection.constraints is None else None
    if constraints:
        feasible = np.all(rows[:, constraints] <= 0, axis=1)
    skipped = np.isnan(points).any(axis=1) & selection.skip_empty
    kept = ~skipped if feasible is None else ~skipped & feasible
    faulty = kept & ~np.isfinite(points).all(axis=1)
    if faulty.any():
        has_missing = np.isnan(points[faulty]).any()
        remedy = selection.offer("skip_empty", "leave such rows out") if has_missing else ""
        raise InputError(f"row {faulty.argmax() + 1} has an objective that is not finite{remedy}")
    runs = 1 + np.arange(len(rows)) // values.shape[-2] if run is None else rows[:, run]
    labels = runs.astype(str)
    sets = split_by_run(points[kept], labels[kept].tolist(), labels.tolist())
    return PointFile(
        sets,
        int(skipped.sum()),
        width=width,
        columns=columns,
        has_constraints=feasible is not None,
        infeasible=int((~kept & ~skipped).sum()),
    )
