"""Which of a file's columns and rows are its points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from moebench.errors import InputError
from moebench.readers.expected_columns import ExpectedColumns
from moebench.text.names import find, quoted

MOST_COLUMNS = 100_000

ColumnName: TypeAlias = int | str  # a heading; or a number from 1, with −1 for the last


@dataclass(frozen=True)
class Selection:
    columns: Sequence[ColumnName] | None = None
    skip_empty: bool = False
    split_by: ColumnName | None = None
    # How the user gave it, so that a message offers only what can be given there.
    given_as: Literal["flags", "keys", "reference"] = "reference"
    # The columns that are at most 0 for a feasible point. None leaves it to the file.
    constraints: Sequence[ColumnName] | None = None
    skip_lines: int = 0
    expected: ExpectedColumns = field(default_factory=ExpectedColumns)  # they apply if no columns are chosen

    @property
    def named(self) -> list[str]:
        columns = *(self.columns or ()), self.split_by, *(self.constraints or ())
        return [column for column in columns if isinstance(column, str)]

    def offer(self, option: str, purpose: str) -> str:
        """Return the end of an error message, which suggests `option` if the user can give it here."""
        if self.given_as == "reference":
            return ""
        if self.given_as == "flags":
            return f"; {purpose} with --{option.replace('_', '-')}"
        return f"; {purpose} with `{option}`"


def parse_columns(value: object) -> list[ColumnName] | None:
    """Parse `7,8`, `7-10` or `cost,mass`, or a list of columns, in which a name may hold commas."""
    if value is None:
        return None
    columns: list[ColumnName] = []
    items = value if isinstance(value, list) else str(value).split(",")
    for item in items:
        part = str(item).strip()
        if not re.fullmatch(r"[-0-9 ]*", part):
            columns.append(part)
            continue
        match = re.fullmatch(
            r"(?P<single>-?[1-9][0-9]{0,4})|(?P<first>[1-9][0-9]{0,4})-(?P<last>[1-9][0-9]{0,4})",
            part.replace(" ", ""),
        )
        is_reversed = match and match["first"] and int(match["first"]) > int(match["last"])
        if not match or is_reversed or len(columns) > MOST_COLUMNS:
            raise InputError(
                f"columns have names, or count from 1, as in cost,mass or 7-10; not {quoted(value)}"
            )
        if match["single"]:
            columns.append(int(match["single"]))
        else:
            columns += range(int(match["first"]), int(match["last"]) + 1)
    if not columns:
        raise InputError("columns must name or number at least one")
    return columns


def parse_constraints(value: object) -> list[ColumnName] | None:
    """Parse like `parse_columns`. `none` means that no column is a constraint, whatever the file says."""
    return [] if value in ("none", []) else parse_columns(value)


def parse_column(value: object) -> ColumnName | None:
    columns = parse_columns(None if value is None else [value])
    if columns and len(columns) > 1:
        raise InputError(f"one column tells the runs apart, not {quoted(value)}")
    return columns[0] if columns else None


def place_of(column: ColumnName, names: Sequence[str], width: int) -> int:
    """Return the 0-based index of a column that is given by its heading or its number."""
    if isinstance(column, int):
        if abs(column) > width:
            raise InputError(
                f"column {column} is asked for, but there {'is' if width == 1 else 'are'} {width}"
            )
        return column - 1 if column > 0 else width + column
    if not any(names):
        raise InputError(f"the column {quoted(column)} is asked for, but there is no header; give its number")
    place = find("column", column, {name: index for index, name in enumerate(names) if name})
    if list(names).count(names[place]) > 1:
        raise InputError(f"two columns are headed {quoted(names[place])}; give the number of one")
    return place
