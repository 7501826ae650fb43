"""Telling a title or a header from a row of points, and which columns it says are the objectives."""

import re
from collections.abc import Collection, Sequence

from moebench.core.errors import InputError
from moebench.core.names import plain, quoted
from moebench.readers.numbers import is_missing, looks_numeric
from moebench.readers.rows import FileRow
from moebench.readers.selection import Selection

_INDEX = ("", "unnamed: 0")  # pandas' and R's heading for row numbers, and pandas' once it has read its own
_COUNTERS = {
    "index",
    "id",
    "row",
    "no",
    "number",
    "run",
    "seed",
    "trial",
    "set",
    "gen",
    "generation",
    "iteration",
}


def starts_with_word(cells: Sequence[str]) -> bool:
    """As a title or a header does. A spreadsheet's error value is no word, nor is a missing one."""
    present = [cell for cell in cells if not is_missing(cell)]
    if not present:
        return False
    is_word = not looks_numeric(present[0]) and not re.match(r"[+\-−#]?[0-9.]|#", present[0])
    return is_word or (
        not any(map(looks_numeric, present)) and bool(re.search(r"[^\W\d_eE]{3}", " ".join(present)))
    )


def is_bare_pandas_header(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and list(cells) == ["", *map(str, range(len(cells) - 1))]


def names_over(heading: FileRow | None, first: FileRow) -> list[str]:
    """A name for each column of the first row, if the line above it has as many; R leaves out the first."""
    if heading is None:
        return []
    names = heading.filled
    if (
        len(names) == len(first.filled) - 1
        and all(row.text.startswith('"') for row in (heading, first))
        and not first.text.rstrip().endswith('"')
    ):
        return ["", *names]
    return names if len(first.filled) <= len(names) <= len(first.cells) else []


def objectives_under(
    names: Sequence[str], first: FileRow, others: Collection[int], selection: Selection
) -> list[int]:
    """With no columns chosen: all but `others` and any row numbers, in the order of `f1`, `f2`, ..."""
    places = [place for place in range(len(names)) if place not in others]
    while places and names[places[0]].casefold() in _INDEX and _is_label(first.cells[places[0]]):
        del places[0]
    choose = selection.offer("columns", "choose the objectives")
    for place in places:
        if names[place].casefold() in (*_COUNTERS, *_INDEX) and (
            place == places[0] or first.cells[place].isdigit()
        ):
            split = selection.offer("split_by", "or tell runs apart") * (
                names[place].casefold() in ("run", "seed", "set")
            )
            raise InputError(
                f"column {place + 1} ({quoted(names[place])}) seems to number the rows or the "
                f"runs{choose}{split}"
            )
    series = [re.fullmatch(r"(\D+)(\d{1,6})", names[place].casefold()) for place in places]
    stems = {plain(name[1]) for name in series if name}
    if stems & {"x", "var", "variable", "dec", "params"} and len(stems) > 1:
        raise InputError(f"the header names variables beside the objectives{choose}")
    numbers = [int(name[2]) for name in series if name]
    if len(numbers) == len(places) and len(stems) == 1:
        return [place for _, place in sorted(zip(numbers, places, strict=True))]
    return places


def _is_label(cell: str) -> bool:
    """A row's number or name, or nothing; and not a measurement."""
    return cell.isdigit() or not looks_numeric(cell)
