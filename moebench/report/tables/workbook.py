"""Tables as a workbook, one on each sheet. Numbers keep their full precision; labels are never formulas."""

import io
import math
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import DEFAULT_FONT, Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from moebench.report.tables.grid import Content, Entry, Grid, as_string
from moebench.report.tables.numbers import Number
from moebench.text.formulas import MARKS, in_unicode

_BOLD = Font(DEFAULT_FONT.name, DEFAULT_FONT.size, bold=True, family=DEFAULT_FONT.family)
_SHADE = PatternFill("solid", fgColor="FFD1D1D1")
_LINE = Side("thin")
_RIGHT = Alignment(horizontal="right")
_CENTRE = Alignment(horizontal="center")
_HEAD = 3  # the first row of the headings, under the title
_NOTE_WIDTH = 110  # the least width of a note, in letters


def as_workbook(grids: Sequence[Grid]) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for number, grid in enumerate(grids, 1):
        name = grid.in_print.name if grid.in_print else f"table_{number}"
        _Sheet(book.create_sheet(name.replace("_", " ").capitalize()), grid).fill()
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


class _Sheet:
    """The sheet of one table.

    An entry takes one cell for its value, one for each number in its brackets, and one for its mark.
    """

    def __init__(self, sheet: Any, grid: Grid) -> None:
        self.sheet, self.grid = sheet, grid
        self.shapes = [_shape([row.entries[at] for row in grid.rows]) for at in range(len(grid.heads))]
        # The sheet's column at which each of the grid's columns starts, and then the one after the last.
        self.starts = [len(grid.stub_heads) + 1]
        for brackets, has_marks in self.shapes:
            self.starts.append(self.starts[-1] + 1 + brackets + has_marks)
        self.widths = dict.fromkeys(range(1, self.starts[-1]), 3)

    def fill(self) -> None:
        first = _HEAD + self.grid.levels
        end = first + len(self.grid.rows)
        self._put(1, 1, self.grid.title, widens=False).font = _BOLD
        self._head()
        for line, row in enumerate(self.grid.rows, first):
            for column, content in enumerate(row.stub, 1):
                cell = self._put(line, column, content)
                cell.alignment = Alignment(horizontal="left")
                if row.kind == "heading":
                    cell.font = _BOLD
            for at, entry in enumerate(row.entries):
                self._entry(line, at, entry)
        blocks = [line for line, row in enumerate(self.grid.rows, first) if row.starts_block]
        for line in (_HEAD, first, *blocks, end):
            for column in self.widths:
                self.sheet.cell(line, column).border = Border(top=_LINE)
        for column, width in self.widths.items():
            self.sheet.column_dimensions[get_column_letter(column)].width = min(width, 50) + 1.5
        self._notes(end + 1)
        self.sheet.freeze_panes = self.sheet.cell(first, self.starts[0]).coordinate
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.orientation = "landscape"

    def _head(self) -> None:
        for column, text in enumerate(self.grid.stub_heads, 1):
            self._put(_HEAD, column, text).font = _BOLD
        for level in range(self.grid.levels):
            at = 0
            for text, count in self.grid.spans(level):
                first = self.starts[at]
                last = self.starts[at + count] - 1
                cell = self._put(_HEAD + level, first, text, widens=False)
                cell.font = _BOLD
                cell.alignment = _CENTRE if last > first else _RIGHT
                self.widths[first] = max(self.widths[first], len(text) + 2 - 6 * (last - first))
                self._merge(_HEAD + level, first, last)
                at += count

    def _entry(self, line: int, at: int, entry: Entry) -> None:
        """Write one entry. Brackets that are on a line of their own go under their value."""
        start, end = self.starts[at : at + 2]
        self._put(line, start, entry.content).alignment = _RIGHT
        first_bracket = start + 1 if entry.text else start
        for column, number in enumerate(entry.brackets, first_bracket):
            self._put(line, column, number, in_brackets=True)
        if entry.mark or entry.remark:
            self._put(line, end - 1, f"{in_unicode(MARKS.get(entry.mark, ''))} {entry.remark}".strip())
        if entry.is_best and self.grid.highlight == "bold":
            self.sheet.cell(line, start).font = _BOLD
        elif entry.is_best:
            for column in range(start, end):
                self.sheet.cell(line, column).fill = _SHADE

    def _notes(self, first: int) -> None:
        last, width = 0, 0
        while width < _NOTE_WIDTH:
            last += 1
            width += self.widths.get(last, 8)
        for line, note in enumerate(self.grid.notes, first):
            self._put(line, 1, note, widens=False).alignment = Alignment(wrap_text=True, vertical="top")
            self._merge(line, 1, last)
            self.sheet.row_dimensions[line].height = min(409, 15 * math.ceil(len(note) / width))

    def _merge(self, line: int, first: int, last: int) -> None:
        if last > first:
            self.sheet.merge_cells(start_row=line, end_row=line, start_column=first, end_column=last)

    def _put(
        self, line: int, column: int, content: Content, widens: bool = True, in_brackets: bool = False
    ) -> Any:
        cell = self.sheet.cell(line, column)
        if isinstance(content, Number) and math.isfinite(content.value):
            cell.value = content.value
            cell.number_format = f'"("{_format(content)}")"' if in_brackets else _format(content)
        elif text := as_string(content):
            cell.value = in_unicode(text)
            cell.data_type = "s"
            cell.quotePrefix = text[0] in "=+-@"
        if widens:
            length = len(str(content))
            if in_brackets:
                length += 2
            self.widths[column] = max(self.widths[column], length + 1)
        return cell


def _shape(column: list[Entry]) -> tuple[int, bool]:
    """Return the number of cells that a column's brackets add, and whether the column has marks."""
    brackets = 0
    for entry in column:
        # In an entry with no text, the first number in brackets takes the value's cell.
        added = len(entry.brackets) if entry.text else len(entry.brackets) - 1
        brackets = max(brackets, added)
    return brackets, any(entry.mark or entry.remark for entry in column)


def _format(number: Number) -> str:
    notation, decimals = number.format
    digits = "0." + "0" * decimals if decimals else "0"
    if number.is_fixed:
        return digits
    return f"{digits}E+0" if notation == "short" else f"{digits}E+00"
