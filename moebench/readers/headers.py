"""The top of a table of points: where they start, their header, and which columns are objectives."""

import re
from collections.abc import Collection, Sequence
from itertools import takewhile
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.feasibility import may_be_constraint
from moebench.readers.numbers import is_missing, looks_numeric
from moebench.readers.rows import FileRow
from moebench.readers.selection import Selection
from moebench.text.names import normalized_name, quoted

# pandas' and R's heading for row numbers, and pandas' once it has read its own.
INDEX_HEADINGS = ("", "unnamed: 0")
_RUNS = ("run", "seed", "trial")
_COUNTERS = (*_RUNS, "index", "id", "row", "no", "number", "set", "gen", "generation", "iteration")
_VARIABLE = re.compile(r"(x|var|variable|dec)_?\d+|params_.*")
_OBJECTIVE = re.compile(r"(f|obj|objective|values)_?\d+")


class Top(NamedTuple):
    start: int  # the index of the first row of points; the number of rows given, if there is no point
    header: FileRow | None
    names: list[str]  # a name for each column, or none


def find_top(rows: Sequence[FileRow], selection: Selection) -> Top:
    """Find the header and the first point among a file's first rows, given without comments or blank rows.

    The header is a row of words that fits the points under it. Any row above it is a title, whatever it
    holds. Any row under it that holds a number is a point, even if it is damaged.
    """
    asked = set(map(normalized_name, selection.named))
    named = [
        place for place, row in enumerate(rows) if asked and asked <= set(map(normalized_name, row.cells))
    ]
    numbered = [place for place in range(len(rows)) if _is_numbered_header(rows, place)]
    above = min(named or numbered, default=-1) + 1
    first = next((place for place in range(above, len(rows)) if _is_point(rows[place], selection)), len(rows))
    if first == len(rows):  # there is no valid point, but a damaged one may still show where the header is
        first = next(
            (place for place in range(len(rows) - 1, above - 1, -1) if not _is_words(rows[place])), first
        )
    if first == len(rows):
        return Top(first, rows[above - 1] if rows else None, [])
    headers = [above - 1] if above else [place for place in range(first) if _is_words(rows[place])]
    for place in reversed(headers):
        if names := names_over(rows[place], rows[first]):
            start = next(later for later in range(place + 1, first + 1) if not _is_words(rows[later]))
            return Top(start, rows[place], names)
    for place, row in enumerate(rows[:first]):
        is_title = _starts_with_word(row.filled) and not _is_damaged(row, rows[first])
        if not is_title:
            return Top(place, None, [])
    return Top(first, None, [])


def count_lone_numbers(rows: Sequence[FileRow]) -> int:
    """Count the first rows that hold one number each, such as a time or a count, if wider rows follow."""
    lone = list(takewhile(lambda row: len(row.cells) == 1, rows))
    are_numbers = all(looks_numeric(row.cells[0]) for row in lone)
    below = rows[len(lone) :]
    return len(lone) if are_numbers and below and all(len(row.filled) > 1 for row in below) else 0


def names_over(header: FileRow, first: FileRow) -> list[str]:
    """Return a name for each column of the first row, or no names if the header does not fit that row.

    R writes no heading above its row names, so that column gets an empty name.
    """
    names = header.filled
    quotes_text_only = first.text.startswith('"') and first.text.count('"') < 2 * len(first.filled)
    if len(names) == len(first.filled) - 1 and header.text.startswith('"') and quotes_text_only:
        return ["", *names]
    return names if len(first.filled) <= len(names) <= len(first.cells) else []


def names_objectives(words: Sequence[str]) -> bool:
    """Whether at least two of the words are names of objectives, such as `f1` and `f2`."""
    return sum(bool(_OBJECTIVE.fullmatch(word.casefold())) for word in words) > 1


def objectives_under(
    names: Sequence[str], first: FileRow, others: Collection[int], selection: Selection
) -> list[int]:
    """Return the columns of the objectives when the user has chosen none.

    These are all columns except the `others` and any row numbers, in the order of `f1`, `f2`, and so on.
    """
    words = {place: name.casefold() for place, name in enumerate(names) if place not in others}
    for place, word in list(words.items()):
        holds_row_labels = word in INDEX_HEADINGS and _is_label(first.cells[place])
        if not holds_row_labels:
            break
        del words[place]
    choose = selection.offer("columns", "choose the objectives")
    for place, word in words.items():
        counter_headings = _COUNTERS if place == min(words) else _RUNS
        is_counter = word in counter_headings and _is_label(first.cells[place])
        if is_counter or word in INDEX_HEADINGS:
            split = selection.offer("split_by", "or tell runs apart") if word in _RUNS else ""
            raise InputError(
                f"column {place + 1} ({quoted(names[place])}) seems to number the rows or the "
                f"runs{choose}{split}"
            )
    variables = [word for word in words.values() if _VARIABLE.fullmatch(word)]
    objectives = [word for word in words.values() if _OBJECTIVE.fullmatch(word)]
    has_numbers = all(looks_numeric(first.cells[place]) for place in words)  # text gets a message of its own
    has_constraints = 0 < sum(map(may_be_constraint, words.values())) < len(words) - 1
    has_others = 0 < len(variables) < len(words) - 1 or 1 < len(objectives) < len(words) or has_constraints
    if has_numbers and has_others:
        raise InputError(f"the header names other columns beside the objectives{choose}")
    series = {
        place: match for place, word in words.items() if (match := re.fullmatch(r"(\D+)(\d{1,6})", word))
    }
    if len(series) == len(words) and len({match[1] for match in series.values()}) == 1:
        return sorted(series, key=lambda place: int(series[place][2]))
    return list(words)


def _is_point(row: FileRow, selection: Selection) -> bool:
    """Whether the row is a point, as far as can be told with no header.

    In a point, the columns that may be objectives hold numbers or are empty.
    """
    cells = row.filled
    numbered = [column for column in selection.columns or () if isinstance(column, int)]
    if numbered and max(numbered) <= len(row.cells) and -min(numbered) <= len(cells):
        cells = [row.cells[column - 1] if column > 0 else cells[column] for column in numbered]
    elif selection.named:  # the rows above a header that has those names were never asked about
        return len(cells) > 1 and not _is_words(row)
    elif selection.columns or selection.split_by:
        return sum(map(looks_numeric, cells)) > 1
    return any(map(looks_numeric, cells)) and all(looks_numeric(cell) or is_missing(cell) for cell in cells)


def _is_words(row: FileRow) -> bool:
    return _starts_with_word(row.filled) and not any(map(looks_numeric, row.cells))


def _starts_with_word(cells: Sequence[str]) -> bool:
    """Whether the cells start with a word, as a title or a header does.

    Neither a spreadsheet's error value nor a missing value is a word.
    """
    present = [cell for cell in cells if not is_missing(cell)]
    if not present:
        return False
    is_word = not looks_numeric(present[0]) and not re.match(r"[+\-−#]?[0-9.]|#", present[0])
    return is_word or (
        not any(map(looks_numeric, present)) and bool(re.search(r"[^\W\d_eE]{3}", " ".join(present)))
    )


def _is_damaged(row: FileRow, point: FileRow) -> bool:
    """Whether a row that looks like a title is a damaged point.

    A title may hold a count. But a row that is as wide as a point, and holds a measurement, was a point.
    """
    return len(row.filled) == len(point.filled) and not all(map(_is_label, row.cells))


def _is_numbered_header(rows: Sequence[FileRow], place: int) -> bool:
    """Whether the row is the header 0, 1, ... that pandas writes for unnamed columns.

    It is recognised by an empty corner cell, or by a word above a number.
    """
    row = rows[place]
    below = rows[place + 1].cells if place + 1 < len(rows) else []
    has_corner = row.cells[0] == "" and below[:1] != [""]
    as_wide = [above for above in rows[:place] if len(above.filled) >= len(row.filled)]
    if not counts_from_zero(row) or (as_wide and not (has_corner and all(map(_is_words, as_wide)))):
        return False
    pairs = zip(row.cells, below, strict=False)
    return has_corner or any(_starts_with_word([top]) and looks_numeric(cell) for top, cell in pairs)


def counts_from_zero(row: FileRow) -> bool:
    numbers = list(filter(looks_numeric, row.cells))
    return len(numbers) > 1 and numbers == list(map(str, range(len(numbers))))


def _is_label(cell: str) -> bool:
    """Whether the cell is a row's number, a name or empty, rather than a measurement."""
    return cell.isdigit() or not looks_numeric(cell)
