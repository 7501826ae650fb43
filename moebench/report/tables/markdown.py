"""Tables in Markdown."""

import re
from collections.abc import Iterable

from tabulate import tabulate

from moebench.report.tables.grid import Entry, Grid, Row


def as_markdown(grids: Iterable[Grid]) -> str:
    """Return the tables as Markdown.

    Markdown allows only one line of headings, so those of a lower level become the first rows.
    """
    blocks = []
    for grid in grids:
        heads, *lower = ([*map(escape_markdown, row)] for row in grid.head_rows)
        rows = [[*map(_bold, row)] for row in lower] + [_row(row) for row in grid.rows]
        blocks += [
            f"## {escape_markdown(grid.title)}",
            tabulate(rows, heads, "github", disable_numparse=True),
            "\n".join(f"- {escape_markdown(note)}" for note in grid.notes),
        ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def escape_markdown(text: str) -> str:
    """Return a text with Markdown's special characters escaped.

    An underscore within a word and a bracket that opens no link have no meaning, so they are not escaped.
    """
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    text = re.sub(
        r"[\\`*|~$]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])|^[#+-](?=[ #])|#$",
        lambda sign: "\\" + sign[0],
        text,
    )
    return re.sub(r"^(\d+)([.)] )", r"\1\\\2", text)


def _row(row: Row) -> list[str]:
    name, *others = (escape_markdown(str(part)) for part in row.stub)
    return [_bold(name) if row.kind == "heading" else name, *others, *map(_entry, row.entries)]


def _entry(entry: Entry) -> str:
    text = escape_markdown(entry.text)
    return (_bold(text) if entry.is_best else text) + entry.suffix.replace("<", "&lt;")


def _bold(text: str) -> str:
    return f"**{text}**" if text else ""
