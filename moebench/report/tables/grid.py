"""A table as rows of text, ready for any format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple


class Entry(NamedTuple):
    text: str = ""
    bold: bool = False
    suffix: str = ""  # the deviation in brackets, the mark, a count of runs: never in bold


class Row(NamedTuple):
    stub: tuple[str, ...]
    entries: list[Entry]
    starts_block: bool = False


@dataclass(frozen=True)
class Grid:
    title: str
    stub_heads: tuple[str, ...]
    heads: list[tuple[str, ...]]  # for each column, its headings from the top down
    rows: list[Row]
    notes: list[str] = field(default_factory=list)

    @property
    def flat_heads(self) -> list[str]:
        return [*self.stub_heads, *(" ".join(filter(None, head)) for head in self.heads)]

    def spans(self, level: int) -> list[tuple[str, int]]:
        """The headings of one level, each with the count of columns that it stands over."""
        groups = groupby(self.heads, key=lambda head: head[: level + 1])
        return [(path[-1], len(list(columns))) for path, columns in groups]

    def split(self, room: float, width: Callable[[str], float], gap: float) -> Iterator["Grid"]:
        """Parts that fit the room, each with the stub. Columns under one heading try to stay together."""
        stubs = [self.stub_heads, *(row.stub for row in self.rows)]
        left = room - sum(max(map(width, texts)) + gap for texts in zip(*stubs, strict=True))
        widths = [
            max(
                [
                    *map(width, head),
                    *(width(row.entries[index].text + row.entries[index].suffix) for row in self.rows),
                ]
            )
            + gap
            for index, head in enumerate(self.heads)
        ]
        units: list[list[int]] = []
        for _, together in groupby(range(len(widths)), key=lambda index: self.heads[index][0]):
            columns = list(together)
            units += (
                [columns]
                if sum(widths[index] for index in columns) <= left
                else [[index] for index in columns]
            )
        parts: list[list[int]] = [[]]
        for unit in units:
            if parts[-1] and sum(widths[index] for index in parts[-1] + unit) > left:
                parts.append([])
            parts[-1] += unit
        for number, part in enumerate(parts, 1):
            yield replace(
                self,
                title=self.title + (f" (part {number} of {len(parts)})" if len(parts) > 1 else ""),
                heads=[self.heads[index] for index in part],
                rows=[row._replace(entries=[row.entries[index] for index in part]) for row in self.rows],
                notes=self.notes if number == len(parts) else [],
            )


def simple_grid(
    title: str, heads: list[str], rows: list[list[str]], notes: list[str], stubs: int = 1
) -> Grid:
    body = [Row(tuple(row[:stubs]), [Entry(text) for text in row[stubs:]]) for row in rows]
    return Grid(title, tuple(heads[:stubs]), [(head,) for head in heads[stubs:]], body, notes)
