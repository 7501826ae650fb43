"""Tables for the terminal."""

import textwrap
from collections.abc import Iterable

from tabulate import SEPARATING_LINE, tabulate

from moebench.report.tables.grid import Entry, Grid

_BOLD, _PLAIN = "\x1b[1m", "\x1b[0m"
_NOTE_WIDTH = 110


def as_text(grids: Iterable[Grid], width: int | None = None, color: bool = False) -> str:
    """A table wider than `width` is printed in parts. With no colour, a star stands for bold."""
    blocks = []
    for grid in grids:
        for part in grid.split(width + 2, lambda text: len(text) + 1, 3) if width else [grid]:
            notes = (
                [*part.notes, "* marks the best."]
                if part.notes and not color and _has_bold(grid)
                else part.notes
            )
            wrap = min(width or _NOTE_WIDTH, _NOTE_WIDTH)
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


def _has_bold(grid: Grid) -> bool:
    return any(entry.bold for row in grid.rows for entry in row.entries)


def _text_table(grid: Grid, color: bool) -> str:
    def cell(entry: Entry) -> str:
        if entry.bold:
            return f"{_BOLD}{entry.text}{_PLAIN}{entry.suffix}" if color else f"{entry.text}*{entry.suffix}"
        return entry.text + entry.suffix

    levels = max(map(len, grid.heads), default=1)
    heads = ["\n" * (levels - 1) + head for head in grid.stub_heads]
    for index, head in enumerate(grid.heads):
        continued = index > 0 and levels > 1 and grid.heads[index - 1][0] == head[0]
        heads.append("\n".join(("", *head[1:]) if continued else head))
    rows: list[list[str] | str] = []
    for row in grid.rows:
        rows += [SEPARATING_LINE] if row.starts_block and rows else []
        rows.append([*row.stub, *map(cell, row.entries)])
    return "\n".join(line.rstrip() for line in tabulate(rows, heads, disable_numparse=True).splitlines())
