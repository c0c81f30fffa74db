"""Write CSV files that are safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = r"['\s\0]*[=+\-@]"


def csv_bytes(
    rows: Iterable[Iterable[str | float | None]],
    *,
    separator: str = ",",
    above: str = "",
    decimal_mark: str = ".",
) -> bytes:
    """A CSV file that Excel opens as UTF-8 and in which no text runs as a formula.

    Pass numbers as numbers. Text that looks like a formula gains an apostrophe; see `restore_text`.
    """
    out = io.StringIO()
    out.write(above)
    csv.writer(out, delimiter=separator).writerows(
        [_written(cell, decimal_mark) for cell in row] for row in rows
    )
    return out.getvalue().replace("\0", "").encode("utf-8-sig", errors="replace")


def _written(cell: str | float | None, decimal_mark: str) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if re.match(_FORMULA, cell) else cell
    return "" if cell is None else str(cell).replace(".", decimal_mark)


def restore_text(cell: str) -> str:
    """The text that `csv_bytes` was given for this cell."""
    return cell[1:] if re.match("'" + _FORMULA, cell) else cell
