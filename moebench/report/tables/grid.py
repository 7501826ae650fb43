"""A table as rows of entries, ready for any format."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, Literal, NamedTuple, TypeAlias

from moebench.report.tables.numbers import Number
from moebench.store.table_options import Highlight, Width
from moebench.text.printable import printable

Content: TypeAlias = str | Number


def as_string(content: Content) -> str:
    """Return the content as a string. Unlike `str`, this keeps a text's formulas."""
    return content if isinstance(content, str) else str(content)


class Entry(NamedTuple):
    content: Content = ""
    is_best: bool = False
    brackets: tuple[Number, ...] = ()
    mark: str = ""
    remark: str = ""  # an effect size, a number of runs
    cell: tuple[str, str] | None = None  # the problem and the algorithm whose runs it sums up

    @property
    def text(self) -> str:
        return as_string(self.content)

    @property
    def bracketed(self) -> str:
        return f"({', '.join(map(str, self.brackets))})" if self.brackets else ""

    @property
    def suffix(self) -> str:
        """The brackets, the mark and the remark that follow the text. They are never bold."""
        joined = " ".join(filter(None, (self.bracketed, self.mark, self.remark)))
        return f" {joined}" if joined and self.text else joined


class Row(NamedTuple):
    stub: tuple[Content, ...]
    entries: list[Entry]
    starts_block: bool = False
    may_start_page: bool = True
    kind: Literal["values", "heading", "total"] = "values"


class InPrint(NamedTuple):
    """A table as it goes into a paper."""

    name: str  # the name of its file
    caption: str
    notes: list[str]
    width: Width | None = None
    ends_in_prose: bool = False  # its last column holds running text


@dataclass(frozen=True)
class Grid:
    """A table that any format can write.

    Its text is made printable here, because every format writes the text as it stands.
    """

    title: str
    stub_heads: tuple[str, ...]
    heads: list[tuple[str, ...]]  # for each column, its headings from the top down
    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    highlight: Highlight = "bold"
    in_print: InPrint | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            object.__setattr__(self, name, _with_printable_text(value))

    @property
    def levels(self) -> int:
        return len(self.heads[0])

    def spans(self, level: int) -> list[tuple[str, int]]:
        """Return the headings of one level, each with the number of columns that it spans."""
        groups = groupby(self.heads, key=lambda head: head[: level + 1])
        return [(path[-1], len(list(columns))) for path, columns in groups]

    @property
    def head_rows(self) -> list[list[str]]:
        """The rows of headings, for a format that cannot span columns.

        Each heading stands over the first of its columns.
        """
        rows = []
        for level in range(self.levels):
            row = [str(head) if level == 0 else "" for head in self.stub_heads]
            for text, count in self.spans(level):
                row.append(text)
                row += [""] * (count - 1)
            rows.append(row)
        return rows

    def widths(
        self, of_label: Callable[[str], int], of_entry: Callable[[Entry], int]
    ) -> tuple[int, list[int]]:
        """Return the width of the whole stub (the columns that name the rows), and of each other column."""
        stubs = zip(self.stub_heads, *(row.stub for row in self.rows), strict=True)
        stub_width = sum(max(of_label(str(each)) for each in column) for column in stubs)
        column_widths = [
            max([*map(of_label, head), *(of_entry(row.entries[index]) for row in self.rows)])
            for index, head in enumerate(self.heads)
        ]
        return stub_width, column_widths

    def split(self, widths: Sequence[int], available_width: int) -> Iterator["Grid"]:
        """Yield the table in the fewest parts that fit, of similar widths, each with the stub.

        The columns under one heading stay together if they fit.
        """
        units: list[list[int]] = []
        for _, together in groupby(range(len(widths)), key=lambda index: self.heads[index][0]):
            columns = list(together)
            fits = sum(widths[index] for index in columns) <= available_width
            units += [columns] if fits else [[index] for index in columns]
        count = len(_packed(units, widths, available_width))
        # The least width that needs no more parts makes the parts most alike.
        least = bisect_left(
            range(available_width), True, key=lambda less: len(_packed(units, widths, less)) <= count
        )
        for number, part in enumerate(_packed(units, widths, least), 1):
            yield replace(
                self,
                title=self.title + (f" (part {number} of {count})" if count > 1 else ""),
                heads=[self.heads[index] for index in part],
                rows=[row._replace(entries=[row.entries[index] for index in part]) for row in self.rows],
                notes=self.notes if number == count else [],
            )


def _with_printable_text(part: Any) -> Any:
    """Return a part of a grid with its text made printable.

    An entry's `cell` is a key and is never shown, so it stays as it is.
    """
    match part:
        case str():
            return printable(part)
        case Entry():
            return part._replace(content=_with_printable_text(part.content))
        case Row() | InPrint():
            return type(part)(*map(_with_printable_text, part))
        case Number():
            return part
        case list() | tuple():
            return type(part)(map(_with_printable_text, part))
    return part


def _packed(units: list[list[int]], widths: Sequence[int], available_width: int) -> list[list[int]]:
    parts: list[list[int]] = []
    left = -math.inf
    for unit in units:
        width = sum(widths[index] for index in unit)
        if width > left:
            parts.append([])
            left = available_width
        parts[-1] += unit
        left -= width
    return parts


def simple_grid(
    title: str, heads: list[str], rows: Sequence[Sequence[Content]], notes: list[str], stubs: int = 1
) -> Grid:
    body = [Row(tuple(row[:stubs]), [Entry(content) for content in row[stubs:]]) for row in rows]
    return Grid(title, tuple(heads[:stubs]), [(head,) for head in heads[stubs:]], body, notes)
