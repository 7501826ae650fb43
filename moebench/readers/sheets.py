"""Excel workbooks. A cell is read as the text of its stored value; no formula is worked out."""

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
    """The name and rows of the first sheet that holds anything. An empty row has no cells."""
    import openpyxl  # slow to import

    try:
        require_small_archive(path, content)
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it does not know
            books = [
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved)
                for saved in (True, False)
            ]
            pairs = zip(*(book.worksheets for book in books), strict=True)
            sheets = {saved.title: rows for saved, typed in pairs if (rows := _rows(path, saved, typed))}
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
    """`typed` is the same sheet with its formulas, so that one with no saved value is no blank."""
    for sheet in (saved, typed):
        sheet.reset_dimensions()  # some writers state them wrongly, which would cut rows off
    rows, width = [], 1
    for values, entries in zip(saved.values, typed.values, strict=True):
        cells = [
            str(value).strip() if value is not None else "#N/A" * (entry is not None)
            for value, entry in zip(values, entries, strict=True)
        ]
        rows.append(cells if any(cells) else [])
        width = max(width, len(rows[-1]))
        if len(rows) * width > MOST_CELLS_A_SHEET:
            raise InputError(f"{path}: a sheet has over {MOST_CELLS_A_SHEET:,} cells, which is the limit")
    return [cells and cells + [""] * (width - len(cells)) for cells in rows] if any(rows) else []
