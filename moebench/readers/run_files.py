"""Runs made elsewhere, found by a pattern such as `data/NSGAII/{problem}/FUN{run}.csv`."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath

from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.readers.feasibility import ASSUMED_FEASIBLE
from moebench.readers.point_file import remarks_on
from moebench.readers.points import read_points, require_directions
from moebench.readers.selection import Selection
from moebench.text.names import unknown
from moebench.text.wording import counted

_FIELD = re.compile(r"(\{[^{}]*\}|\*)")


def read_runs(
    folder: Path,
    pattern: str,
    fields: Mapping[str, Sequence[str]],
    objectives: int,
    selection: Selection,
    maximize: tuple[int, ...] = (),
    is_constrained: bool = False,
) -> tuple[dict[int, Matrix], list[str]]:
    """Return the points of each run, in order of run number, and remarks on the files.

    `fields` gives the spellings of each `{name}` in the pattern. With no `{run}` in the pattern, the one file
    that matches holds all the runs, as moocore's do.
    """
    found = _matches(folder, pattern, fields)
    if not found:
        shown = _FIELD.sub(lambda field: fields.get(field[0][1:-1], field)[0], pattern)
        raise InputError(f"no file matches {folder / shown}")
    runs: dict[int, Matrix] = {}
    seen: dict[int | None, Path] = {}
    files = []
    for path, number in found:
        if number in seen:
            raise InputError(
                f"{seen[number]} and {path} match as the same run; is {{run}} in the right place?"
            )
        seen[number] = path
        file = read_points(path, selection)
        files.append(file)
        require_directions(path, file, maximize)
        if number is not None and len(file.sets) > 1:
            raise InputError(
                f"{path}: {len(file.sets)} sets of points, where one run is expected; for a file of many, "
                f"leave out {{run}}"
            )
        width = file.points.shape[1]
        if width not in (0, objectives):
            choose = selection.offer("columns", "choose the right ones")
            raise InputError(
                f"{path}: {counted(width, 'column')}, but the problem has {objectives} objectives{choose}"
            )
        runs |= {
            own if number is None else number: points.reshape(-1, objectives)
            for own, points in file.sets.items()
        }
    remarks = remarks_on(files)
    if is_constrained and any(len(file.points) and not file.has_constraints for file in files):
        remarks.append(ASSUMED_FEASIBLE)
    return dict(sorted(runs.items())), remarks


def _matches(
    folder: Path, pattern: str, fields: Mapping[str, Sequence[str]]
) -> list[tuple[Path, int | None]]:
    found: list[tuple[Path, int | None]] = [(folder, None)]
    for part in PurePath(pattern.replace("\\", "/")).parts:
        if not _FIELD.search(part):
            found = [(path / part, number) for path, number in found]
            continue
        expression = _expression(part, fields)
        deeper = []
        for path, number in found:
            for child in _children(path):
                if match := expression.fullmatch(child.name):
                    numbers = {int(digits) for digits in match.groups()} | ({number} - {None})
                    if len(numbers) < 2:  # every {run} in the pattern must match the same number
                        deeper.append((child, next(iter(numbers), None)))
        found = deeper
    return [(path, number) for path, number in found if path.is_file()]


def _children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except (OSError, ValueError):
        return []


def _expression(part: str, fields: Mapping[str, Sequence[str]]) -> re.Pattern[str]:
    known = {
        f"{{{name}}}": f"(?:{'|'.join(map(re.escape, spellings))})" for name, spellings in fields.items()
    }
    known |= {"{run}": "([0-9]{1,15})", "*": ".*"}
    pieces = _FIELD.split(re.sub(r"\*+", "*", part))
    if pieces.count("*") > 3:
        raise InputError("a name in the pattern may hold three * at most")
    for field in pieces[1::2]:
        if field not in known:
            raise InputError(unknown("field", field, known))
    # The pieces alternate between literal text and fields.
    expressions = [known[piece] if index % 2 else re.escape(piece) for index, piece in enumerate(pieces)]
    return re.compile("".join(expressions), re.I)
