"""Tables for the terminal."""

import textwrap
from collections.abc import Iterable

from tabulate import SEPARATING_LINE, tabulate

from moebench.report.tables.grid import Entry, Grid

_BOLD, _PLAIN = "\x1b[1m", "\x1b[0m"
_NOTE_WIDTH = 110
_GAP = 2


def as_text(grids: Iterable[Grid], width: int | None = None, color: bool = False) -> str:
    """Return the tables as text.

    A table wider than `width` is printed in parts. Without colour, a star marks the best entry.
    """
    blocks = []
    wrap = min(width or _NOTE_WIDTH, _NOTE_WIDTH)
    for grid in grids:
        has_stars = not color and any(entry.is_best for row in grid.rows for entry in row.entries)
        for part in _parts(grid, width) if width else [grid]:
            notes = [*part.notes, "* marks the best."] if part.notes and has_stars else part.notes
            lines = [
                textwrap.fill(note, wrap, subsequent_indent="  ", break_on_hyphens=False) for note in notes
            ]
            title = textwrap.fill(part.title, wrap)
            blocks += [
                f"{_BOLD}{title}{_PLAIN}" if color and title else title,
                _text_table(part, color),
                "\n".join(lines),
            ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _parts(grid: Grid, width: int) -> Iterable[Grid]:
    stub, widths = grid.widths(lambda text: len(text) + _GAP, lambda entry: len(_cell(entry, False)) + _GAP)
    return grid.split(widths, width + _GAP - stub)


def _cell(entry: Entry, color: bool) -> str:
    if entry.is_best:
        return f"{_BOLD}{entry.text}{_PLAIN}{entry.suffix}" if color else f"{entry.text}*{entry.suffix}"
    return entry.text + entry.suffix


def _text_table(grid: Grid, color: bool) -> str:
    """Return one table as text. The headings are passed as rows, because tabulate would pad each one."""
    rows: list[list[str] | str] = [*grid.head_rows]
    for number, row in enumerate(grid.rows):
        if row.starts_block or number == 0:
            rows.append(SEPARATING_LINE)
        rows.append([*map(str, row.stub), *(_cell(entry, color) for entry in row.entries)])
    return "\n".join(line.rstrip() for line in tabulate(rows, disable_numparse=True).splitlines()[1:-1])
