"""A layout says which of problem, algorithm, indicator and statistic run down, and which across."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from moebench.analysis.table_statistics import TableSummary
from moebench.report.tables.entries import Entries, Total, central_statistic
from moebench.report.tables.grid import Content, Entry, Grid, InPrint, Row
from moebench.report.tables.headings import Headings
from moebench.report.tables.notes import caption, table_notes
from moebench.report.tables.signed_ranks import signed_rank_grid
from moebench.text.formulas import joined
from moebench.text.names import normalized_name
from moebench.text.wording import in_words


class TableAxes(NamedTuple):
    down: tuple[str, ...]
    across: tuple[str, ...]


LAYOUTS = {
    "compact": TableAxes(("indicator", "problem"), ("algorithm",)),
    "journal": TableAxes(("indicator", "problem"), ("algorithm",)),
    "stacked": TableAxes(("problem", "indicator", "statistic"), ("algorithm",)),
    "grouped": TableAxes(("problem", "algorithm"), ("indicator", "statistic")),
    "wide": TableAxes(("algorithm",), ("problem", "indicator")),
}

Position: TypeAlias = dict[str, Any]  # a value for each of some axes
Stub: TypeAlias = tuple[Content, ...]


def grids(summary: TableSummary, number: int) -> list[Grid]:
    """Return the config's table with this number, followed by any tests over its problems."""
    scored, options = summary.scored, summary.table.options
    subject = options.title or in_words(column.heading for column in summary.table.columns)
    title = (
        subject if normalized_name(subject) == normalized_name(scored.title) else f"{scored.title}: {subject}"
    )
    suffix = " (partial run)" if scored.record and scored.record.overrides else ""
    entries = Entries(summary, *LAYOUTS[options.layout])
    headings = Headings(scored, summary.table, entries.marks_in_order)
    notes, notes_in_print = (
        table_notes(summary, entries.are_joined, headings.notes, in_print) for in_print in (False, True)
    )
    table = replace(
        _Table(summary, entries, headings).grid(title + suffix),
        notes=notes,
        in_print=InPrint(f"table_{number}", caption(summary) + suffix, notes_in_print, options.width),
    )
    paired = signed_rank_grid(summary, title, number) if scored.is_wide or options.signed_rank else None
    return [table, paired] if paired else [table]


@dataclass
class _Table:
    summary: TableSummary
    entries: Entries
    headings: Headings

    def __post_init__(self) -> None:
        self.scored = self.summary.scored
        self.options = self.summary.table.options
        self.columns = self.summary.table.columns

    def grid(self, title: str) -> Grid:
        down = self._filled(self.entries.down)
        across = self._filled(self.entries.across)
        heads = [
            tuple(self.headings.of(axis, position) for axis in self.entries.across) for position in across
        ]
        rows = self._rows(down, across)
        if "reference_size" in self.options.problem_columns:
            blanks = [""] * (len(self.entries.across) - 1)
            heads.append((self.headings.word("reference_size"), *blanks))
            rows = self._with_reference_sizes(rows)
        if self.options.brackets == "below":
            rows = [part for row in rows for part in _with_brackets_below(row)]
        return Grid(title, self._stub_heads, heads, rows, highlight=self.options.highlight)

    def _filled(self, axes: tuple[str, ...]) -> list[Position]:
        """Return the positions along one side, without the totals that this table does not have."""
        others = self._positions(self.entries.across if axes == self.entries.down else self.entries.down)
        return [
            position
            for position in self._positions(axes)
            if not _is_total(position) or any(self._entry(position | other).text for other in others)
        ]

    def _positions(self, axes: tuple[str, ...]) -> list[Position]:
        positions: list[Position] = [{}]
        for axis in axes:
            positions = [each | {axis: value} for each in positions for value in self._values(axis, each)]
        return positions

    def _values(self, axis: str, position: Position) -> list[Any]:
        if axis == "statistic":
            column = position["indicator"]
            return [central_statistic(column)] if _is_total(position) else column.statistics
        if axis == "algorithm":
            last = self.summary.versus if self.options.layout == "journal" else None
            return sorted(self.scored.algorithms, key=lambda name: name == last)
        return self.columns if axis == "indicator" else [*self.scored.problems, *Total]

    def _entry(self, position: Position) -> Entry:
        entry_of = self.entries.of_total if _is_total(position) else self.entries.of_cell
        return entry_of(
            position["problem"], position["algorithm"], position["indicator"], position.get("statistic")
        )

    @cached_property
    def _stub_axes(self) -> list[str]:
        """The axes that have a column in the stub.

        A single indicator has none, because the title and the notes name it. In the journal layout, several
        indicators get a heading line each instead.
        """
        has_column = len(self.columns) > 1 and self.options.layout != "journal"
        return [axis for axis in self.entries.down if axis != "indicator" or has_column]

    @property
    def _stub_heads(self) -> tuple[str, ...]:
        axes = self._stub_axes[:1] if self.options.problem_rows else self._stub_axes
        words = []
        for axis in axes:
            words.append(axis)
            if axis == "problem":
                words += self.headings.sizes
        return tuple(map(self.headings.word, words))

    def _stub(self, position: Position) -> tuple[Stub, Stub]:
        """Return the stub of the line that heads this row's group (empty if none), and the row's own stub."""
        blanks = ("",) * (len(self._stub_heads) - 1)
        if self.options.problem_rows:
            name = self.headings.within_problem(self.entries.down[1:], position)
            if _is_total(position):
                label = joined(" ", filter(None, (self.headings.of("problem", position), name)))
                return (), (label, *blanks)
            return self.headings.stub("problem", position), (name, *blanks)
        stub = tuple(part for axis in self._stub_axes for part in self.headings.stub(axis, position))
        has_sections = self.options.layout == "journal" and len(self.columns) > 1
        if has_sections:
            return (self.headings.of("indicator", position), *blanks), stub
        return (), stub

    def _rows(self, down: list[Position], across: list[Position]) -> list[Row]:
        rows: list[Row] = []
        stubs = [self._stub(position) for position in down]
        names = [stub[0] for (_, stub), position in zip(stubs, down, strict=True) if not _is_total(position)]
        has_blocks = len(set(names)) < len(names) and any(len(stub) > 1 for _, stub in stubs)
        previous_line: Stub = ()
        previous_stub: Stub = ()
        for position, (line, stub) in zip(down, stubs, strict=True):
            is_headed = bool(line) and line != previous_line
            # The first `same` names of the stub repeat those of the row above, and are left blank.
            if is_headed:
                rows.append(Row(line, [Entry()] * len(across), starts_block=True, kind="heading"))
                same = 0
            else:
                same = next((at for at, name in enumerate(previous_stub) if stub[at] != name), 0)
            entries = [self._entry(position | other) for other in across]
            shown = ("",) * same + stub[same:]
            if _is_total(position):
                starts_block = rows[-1].kind != "total"
                rows.append(Row(shown, entries, starts_block, may_start_page=False, kind="total"))
            else:
                starts_block = has_blocks and not same and not line
                starts_problem = "problem" not in position or same <= self._stub_axes.index("problem")
                may_start_page = starts_problem and not is_headed and not self.options.problem_rows
                rows.append(Row(shown, entries, starts_block, may_start_page))
            previous_line, previous_stub = line, stub
        return rows

    def _with_reference_sizes(self, rows: list[Row]) -> list[Row]:
        """Add a column with the size of each problem's reference front, shown once, in its middle row."""
        problems = [row.entries[0].cell and row.entries[0].cell[0] for row in rows]
        sizes: dict[int, Entry] = {}
        for problem, together in groupby(range(len(rows)), key=problems.__getitem__):
            places = list(together)
            if problem:
                sizes[places[len(places) // 2]] = Entry(self.headings.reference_size(problem))
        return [row._replace(entries=[*row.entries, sizes.get(at, Entry())]) for at, row in enumerate(rows)]


def _is_total(position: Position) -> bool:
    return isinstance(position.get("problem"), Total)


def _with_brackets_below(row: Row) -> Iterator[Row]:
    if not any(entry.brackets for entry in row.entries):
        yield row
        return
    yield row._replace(entries=[entry._replace(brackets=(), remark="") for entry in row.entries])
    below = [Entry(brackets=entry.brackets, remark=entry.remark, cell=entry.cell) for entry in row.entries]
    yield Row(("",) * len(row.stub), below, may_start_page=False)
