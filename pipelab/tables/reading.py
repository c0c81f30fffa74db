"""Open a CSV file or a workbook, and find the table in it."""

from collections.abc import Collection
from pathlib import Path

from pipelab.errors import InputError
from pipelab.tables.table import Grid, Row, Table, heading_key
from pipelab.tables.text_file import text_grids
from pipelab.tables.workbook import SIGNATURES, sheet_grids


def read_table(path: str | Path, *, headings: Collection[str] = (), wanted: str = "") -> Table:
    """Read a table. The `headings` you expect help to tell the header from title rows.

    Of a workbook's sheets, one with a heading that starts like `wanted` is preferred.
    """
    grid, first, notes = _best_grid(Path(path), set(map(heading_key, headings)), wanted)
    header, *rows = grid.rows[first:]
    width = len(header.cells)
    for row in rows:
        if any(row.cells[width:]):
            raise InputError(
                f"{grid.name}, line {row.line} has more cells than the header. "
                f"Put quotation marks round any cell that holds {grid.separator!r}."
            )

    def as_wide_as_header(rows: list[Row]) -> tuple[Row, ...]:
        return tuple(Row(r.line, (r.cells + ("",) * width)[:width], r.spans) for r in rows)

    return Table(
        name=grid.name,
        header=header.cells,
        rows=as_wide_as_header(rows),
        title_rows=as_wide_as_header(grid.rows[:first]),
        above=grid.text_above(header),
        notes=notes,
        grid=grid,
    )


def read_rows(path: str | Path) -> tuple[list[Row], tuple[str, ...]]:
    """The rows of a file that may have no header, and notes on what had to be assumed."""
    grids = _grids(Path(path))
    if not grids[0].sheet:  # the separator that cuts the most rows
        grids = [max(grids, key=lambda grid: sum(len(row.cells) > 1 for row in grid.rows))]
    grids[0].check()
    return grids[0].rows, _notes(grids[0], grids[1:])


def _grids(path: Path) -> list[Grid]:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    return grids_in(data, path.name)


def grids_in(data: bytes, name: str) -> list[Grid]:
    """Each sheet of a workbook, or a text file as each possible separator would split it."""
    split = sheet_grids if data.startswith(SIGNATURES) else text_grids
    if grids := [grid for grid in split(data, name) if grid.rows]:
        return grids
    raise InputError(f"{name} is empty.")


def _best_grid(path: Path, expected: set[str], wanted: str) -> tuple[Grid, int, tuple[str, ...]]:
    """The separator or sheet that gives the likeliest table, its header's place, and notes."""
    grids, start = _grids(path), heading_key(wanted)

    def likeness(grid: Grid) -> tuple[int, ...]:
        first, known = _find_header(grid.rows, expected)
        header = grid.rows[first].cells
        if grid.sheet:
            return known > 0, any(heading_key(cell).startswith(start) for cell in header)
        regular = sum(len(row.cells) == len(header) for row in grid.rows[first:])
        return known, len(header) > 1, regular, len(header)

    grid = max(grids, key=likeness)
    grid.check()
    rivals = [other for other in grids if other is not grid and likeness(other) == likeness(grid)]
    return grid, _find_header(grid.rows, expected)[0], _notes(grid, rivals)


def _find_header(rows: list[Row], expected: set[str]) -> tuple[int, int]:
    """The place of the header, and how many of its headings were expected."""
    top = rows[:30]
    filled = [sum(map(bool, row.cells)) for row in top]
    known = [len(expected.intersection(map(heading_key, row.cells))) for row in top]
    first = max(range(len(top)), key=lambda i: (known[i], 2 * filled[i] > max(filled)))
    return first, known[first]


def _notes(grid: Grid, rivals: list[Grid]) -> tuple[str, ...]:
    if not (grid.sheet and rivals):
        return grid.notes
    others = ", ".join(f'"{rival.sheet}"' for rival in rivals)
    return (f'Only the sheet "{grid.sheet}" of {grid.name} was read, and not {others}.',)
