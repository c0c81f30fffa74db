"""Excel workbooks (.xlsx), whose cells are read as the text that Excel shows."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, time
from typing import Any

from pipelab.errors import InputError
from pipelab.tables.table import Grid, Row

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # .xlsx and .ods; .xls and encrypted .xlsx


@dataclass(frozen=True, kw_only=True)
class SheetGrid(Grid):
    """One sheet of a workbook."""

    def with_cells(self, changes: Mapping[tuple[Row, int], str]) -> bytes:
        from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell

        book = _load(self.data, self.name, keep_vba=self.name.lower().endswith(".xlsm"))
        for (row, column), text in changes.items():
            cell = book[self.sheet].cell(row.line, column + 1)
            if isinstance(cell, MergedCell):
                raise InputError(
                    f"{self.name}: the cell {cell.coordinate} is merged with another. "
                    "Unmerge it, so that each student has a cell."
                )
            if number := re.fullmatch(r"(\d+\.?\d*)(%?)", text):
                cell.value = float(number[1]) / (100 if number[2] else 1)
                if bool(number[2]) != ("%" in cell.number_format):
                    cell.number_format = "0.00%" if number[2] else "General"
            else:
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
                cell.data_type = "s"  # never a formula
        out = io.BytesIO()
        book.save(out)
        return out.getvalue()


def sheet_grids(data: bytes, name: str) -> Iterator[Grid]:
    """Each sheet that is not hidden."""
    for sheet in _load(data, name, data_only=True).worksheets:
        # iter_rows would make an object for every blank cell above one stray format far below.
        cells = {place: text for place, cell in sheet._cells.items() if (text := _shown(cell))}
        for block in sheet.merged_cells.ranges:  # such as a group's name, beside all its members
            if text := cells.get((block.min_row, block.min_col), ""):
                cells |= dict.fromkeys(block.left, text)
        columns = range(1, 1 + max((column for _, column in cells), default=0))
        rows = [
            Row(line, tuple(cells.get((line, column), "") for column in columns))
            for line in sorted({line for line, _ in cells})
        ]
        if sheet.sheet_state == "visible":
            yield SheetGrid(name=name, data=data, rows=rows, sheet=sheet.title)


def _load(data: bytes, name: str, **options: bool) -> Any:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # about features that it does not know
            return load_workbook(io.BytesIO(data), rich_text=True, **options)
    except Exception:  # openpyxl's errors share no base class
        raise InputError(
            f"{name} is a workbook that cannot be read: it is .xls or .ods, has a password, or is "
            'damaged. Save it from your spreadsheet as .xlsx or as "CSV UTF-8".'
        ) from None


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        # A date alone is stored as the midnight that starts it, but means the whole day.
        has_clock = value.time() != time() or "h" in cell.number_format.lower()
        return f"{value:%Y-%m-%d %H:%M}" if has_clock else f"{value:%Y-%m-%d}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        style = cell.number_format
        if "%" in style:
            return f"{100 * value:.12g}%"
        return f"{value:.15g}".zfill(len(style) if set(style) == {"0"} else 0)
    return "" if value is None else str(value).strip()
