"""Excel workbooks. A cell is read as the text of its stored value; no formula is worked out.

A workbook is loaded twice, because openpyxl gives either values or formulas, and among the values a formula
that was never calculated looks like an empty cell.
"""

import io
import warnings
from pathlib import Path
from typing import Any

from moebench.errors import InputError
from moebench.readers.text import require_small_archive
from moebench.text.names import quoted

MOST_CELLS_A_SHEET = 10**7


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content


def read_sheet(path: Path, content: bytes) -> tuple[str, list[list[str]]]:
    """Return the name and the rows of the first sheet that is not empty. An empty row has no cells."""
    import openpyxl  # slow to import

    try:
        require_small_archive(path, content)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of unknown styles and extensions
            books = [
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved)
                for saved in (True, False)
            ]
            value_book, formula_book = books
            sheets = {}
            for saved, typed in zip(value_book.worksheets, formula_book.worksheets, strict=True):
                rows = _rows(path, saved, typed)
                if rows:
                    sheets[saved.title] = rows
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each raise several kinds
        raise InputError(f"{path}: a damaged workbook ({type(error).__name__}: {error})") from None
    name = next(iter(sheets), "")
    if len(sheets) > 1:
        warnings.warn(
            f"{path}: only the first of its {len(sheets)} sheets is read, {quoted(name)}", stacklevel=2
        )
    return name, sheets.get(name, [])


def _rows(path: Path, saved: Any, typed: Any) -> list[list[str]]:
    """Return the rows of the sheet `saved` as text. `typed` is the same sheet with its formulas."""
    for sheet in (saved, typed):
        sheet.reset_dimensions()  # some writers state them wrongly, which would cut rows off
    rows = []
    width = 1
    for values, entries in zip(saved.values, typed.values, strict=True):
        cells = [_cell_text(value, entry) for value, entry in zip(values, entries, strict=True)]
        rows.append(cells if any(cells) else [])
        width = max(width, len(rows[-1]))
        if len(rows) * width > MOST_CELLS_A_SHEET:
            raise InputError(f"{path}: a sheet has over {MOST_CELLS_A_SHEET:,} cells, which is the limit")
    if not any(rows):
        return []
    return [cells + [""] * (width - len(cells)) if cells else [] for cells in rows]


def _cell_text(value: object, entry: object) -> str:
    """Return a cell's saved value as text. A formula with no saved value gives `#N/A`, and not a blank."""
    if value is not None:
        return str(value).strip()
    return "" if entry is None else "#N/A"
