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
    start: int  # the first row of points, among the rows given; past them, if there is none
    header: FileRow | None
    names: list[str]  # a name for each column, or none


def find_top(rows: Sequence[FileRow], selection: Selection) -> Top:
    """From a file's first rows, with no comment or blank one among them.

    The header is a row of words that fits the points under it. What stands above it is a title, whatever it
    holds. What stands under it and holds a number is a point, even if a damaged one.
    """
    asked = set(map(normalized_name, selection.named))
    named = [
        place for place, row in enumerate(rows) if asked and asked <= set(map(normalized_name, row.cells))
    ]
    numbered = [place for place in range(len(rows)) if _is_numbered_header(rows, place)]
    above = min(named or numbered, default=-1) + 1
    first = next((place for place in range(above, len(rows)) if _is_point(rows[place], selection)), len(rows))
    if first == len(rows):  # no sound point; an unsound one may still show where the header is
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
    is_title = [_starts_with_word(row.filled) and not _is_damaged(row, rows[first]) for row in rows[:first]]
    return Top([*is_title, False].index(False), None, [])


def count_lone_numbers(rows: Sequence[FileRow]) -> int:
    """The first rows that hold one number each, such as a time and a count, if wider rows follow."""
    lone = list(takewhile(lambda row: len(row.cells) == 1, rows))
    are_numbers = all(looks_numeric(row.cells[0]) for row in lone)
    below = rows[len(lone) :]
    return len(lone) if are_numbers and below and all(len(row.filled) > 1 for row in below) else 0


def names_over(header: FileRow, first: FileRow) -> list[str]:
    """A name for each column of the first row, if the header has as many. R gives its row names none."""
    names = header.filled
    quotes_text_only = first.text.startswith('"') and first.text.count('"') < 2 * len(first.filled)
    if len(names) == len(first.filled) - 1 and header.text.startswith('"') and quotes_text_only:
        return ["", *names]
    return names if len(first.filled) <= len(names) <= len(first.cells) else []


def names_objectives(words: Sequence[str]) -> bool:
    """Whether `f1` and `f2`, or the like, are among them."""
    return sum(bool(_OBJECTIVE.fullmatch(word.casefold())) for word in words) > 1


def objectives_under(
    names: Sequence[str], first: FileRow, others: Collection[int], selection: Selection
) -> list[int]:
    """With no columns chosen: all but the `others` and any row numbers, in the order of `f1`, `f2`, ..."""
    words = {place: name.casefold() for place, name in enumerate(names) if place not in others}
    for place in list(
        takewhile(lambda place: words[place] in INDEX_HEADINGS and _is_label(first.cells[place]), words)
    ):
        del words[place]
    choose = selection.offer("columns", "choose the objectives")
    for place, word in words.items():
        counts = word in (_COUNTERS if place == min(words) else _RUNS) and _is_label(first.cells[place])
        if counts or word in INDEX_HEADINGS:
            split = selection.offer("split_by", "or tell runs apart") * (word in _RUNS)
            raise InputError(
                f"column {place + 1} ({quoted(names[place])}) seems to number the rows or the "
                f"runs{choose}{split}"
            )
    variables, objectives = (
        [word for word in words.values() if kind.fullmatch(word)] for kind in (_VARIABLE, _OBJECTIVE)
    )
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
    """As far as can be told with no header: the columns that may be objectives hold numbers, or nothing."""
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
    """As a title or a header does. A spreadsheet's error value is no word, nor is a missing one."""
    present = [cell for cell in cells if not is_missing(cell)]
    if not present:
        return False
    is_word = not looks_numeric(present[0]) and not re.match(r"[+\-−#]?[0-9.]|#", present[0])
    return is_word or (
        not any(map(looks_numeric, present)) and bool(re.search(r"[^\W\d_eE]{3}", " ".join(present)))
    )


def _is_damaged(row: FileRow, point: FileRow) -> bool:
    """A title may hold a count, but one as wide as a point, with a measurement in it, was a point."""
    return len(row.filled) == len(point.filled) and not all(map(_is_label, row.cells))


def _is_numbered_header(rows: Sequence[FileRow], place: int) -> bool:
    """pandas heads unnamed columns 0, 1, ...; an empty corner, or a word above a number, gives it away."""
    row, below = rows[place], rows[place + 1].cells if rows[place + 1 :] else []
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
    """A row's number or name, or nothing; and not a measurement."""
    return cell.isdigit() or not looks_numeric(cell)
