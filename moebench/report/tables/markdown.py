"""Tables in Markdown."""

import re
from collections.abc import Iterable

from tabulate import tabulate

from moebench.report.tables.grid import Entry, Grid


def as_markdown(grids: Iterable[Grid]) -> str:
    blocks = []
    for grid in grids:
        rows = [[*map(escape_markdown, row.stub), *map(_markdown_entry, row.entries)] for row in grid.rows]
        table = tabulate(rows, list(map(escape_markdown, grid.flat_heads)), "github", disable_numparse=True)
        blocks += [
            f"## {escape_markdown(grid.title)}",
            table,
            "\n".join(f"- {escape_markdown(note)}" for note in grid.notes),
        ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def escape_markdown(text: str) -> str:
    """An underscore within a word, and a bracket that opens no link, mean nothing, and stay bare."""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    text = re.sub(
        r"[\\`*|~$]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])|^[#+-](?=[ #])|#$",
        lambda sign: "\\" + sign[0],
        text,
    )
    return re.sub(r"^(\d+)([.)] )", r"\1\\\2", text)


def _markdown_entry(entry: Entry) -> str:
    text = escape_markdown(entry.text)
    return (f"**{text}**" if entry.bold else text) + entry.suffix
