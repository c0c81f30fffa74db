"""Find a lab's readings in a table, however the student typed it or a spreadsheet saved it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pipelab import units
from pipelab.answering.headings import Heading, match_heading, match_headings, unit_in
from pipelab.answering.lists import is_blank, items_of
from pipelab.errors import InputError
from pipelab.problems.given import as_quantity, dimension_of
from pipelab.problems.readings import Measured
from pipelab.tables import decimal_mark_of, grids_in, parse_number
from pipelab.tables.table import Grid

_MOST_ROWS, _MOST_COLUMNS = 300, 40
_HAS_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_SUMMARY = re.compile(r"(mean|average|avg|total|sum|std|stdev|min|max)\b", re.IGNORECASE)
_NUMBER_AND_UNIT = re.compile(r"([-+−]?[\d.,'’\s]*\d(?:[eE][-+]?\d+)?\.?)\s*([^\d\s.,:].*)")


@dataclass
class Column:
    """The cells that hold one reading, each after the words that say where it is."""

    heading: Heading
    cells: list[tuple[str, Any]]
    decimal_mark: str = "."


Found = tuple[dict[str, Column], list[str]]  # and notes on what was assumed


def columns_in_mapping(table: Any, measured: Mapping[str, Measured]) -> Found:
    """From a dict or a DataFrame, whose keys are the headings."""
    pairs = [(str(key), value) for key, value in table.items()]
    columns = {}
    for name, (place, heading) in _chosen([key for key, _ in pairs], measured).items():
        cells = enumerate(items_of(pairs[place][1]), 1)
        columns[name] = Column(heading, [(f"row {row}", cell) for row, cell in cells])
    _require_all(columns, measured, [key for key, _ in pairs])
    return columns, []


def columns_in_text(text: str, measured: Mapping[str, Measured]) -> Found:
    """From lines that were typed or pasted. Bars or spaces may also part their cells."""
    lines = [line.strip(" ") for line in text.splitlines()]
    if "|" in text:
        lines = [line.strip("|").replace("|", "\t") for line in lines]
    elif not re.search(r"[;\t]|[^\d\s] ?,|, |,\S+,", text):
        lines = [re.sub(r"(?<![=:/ ]) +(?![ =/(\[])", "\t", line) for line in lines]
        lines = [line.replace("\t", " ") if re.search("[=:]", line) else line for line in lines]
    return columns_in_file("\n".join(lines).encode("utf-8", "replace"), "The table", measured)


def columns_in_file(data: bytes, name: str, measured: Mapping[str, Measured]) -> Found:
    """From the separator, or the sheet of a workbook, that gives most of the headings."""
    headers = [(grid, *_header(grid, measured)) for grid in grids_in(data, name)]
    grid, first, _ = max(headers, key=lambda header: header[2])
    grid.check()
    if len(grid.rows) > _MOST_ROWS:
        raise InputError(f"{name} has over {_MOST_ROWS} lines. Keep only this lab's readings.")
    header, mark = grid.rows[first].cells[:_MOST_COLUMNS], decimal_mark_of(grid, grid.rows)
    rows = {row.line: list(row.cells[:_MOST_COLUMNS]) for row in grid.rows}
    columns = _singles(rows, grid.rows[first].line, measured, mark)
    below = [(line, cells) for line, cells in rows.items() if line > grid.rows[first].line]
    headings = _with_units(header, below[0][1] if below else [])
    chosen = {
        key: (place, heading)
        for key, (place, heading) in _chosen(headings, measured).items()
        if key not in columns or heading.fit > columns[key].heading.fit
    }
    notes = [f'Only the sheet "{grid.sheet}" was read.'] if grid.sheet and headers[1:] else []
    for key, (_, heading) in chosen.items():
        columns[key] = Column(heading, [], mark)
    for line, cells in below:
        taken = {key: "".join(cells[place : place + 1]) for key, (place, _) in chosen.items()}
        if not any(map(_HAS_NUMBER.match, taken.values())):
            continue  # a row of units, or a remark
        if summary := _SUMMARY.match(next(filter(None, cells))):
            notes.append(f'Line {line} ("{summary[0]}") was left out.')
            continue
        if not grid.sheet and any(cells[len(header) :]) and grid.separator == ",":
            raise InputError(
                f"{name}, line {line} has more cells than there are headings. If its numbers "
                "have decimal commas, put semicolons between the cells."
            )
        for key, cell in taken.items():
            columns[key].cells.append((f"line {line}", cell))
    _require_all(columns, measured, header)
    return columns, notes


def _header(grid: Grid, measured: Mapping[str, Measured]) -> tuple[int, tuple[int, int]]:
    """The place of the row that names most columns, and how well it does."""

    def fit(place: int) -> tuple[int, int]:
        cells, *below = (row.cells[:_MOST_COLUMNS] for row in grid.rows[place : place + 2])
        found = match_headings(_with_units(cells, below[0] if below else []), measured)
        return sum(not measured[name].once for name in found), len(found)

    fits = [fit(place) for place in range(min(len(grid.rows), 40))]
    return fits.index(max(fits)), max(fits)


def _with_units(header: Sequence[str], below: Sequence[str]) -> list[str]:
    """The headings, each with its unit if the units have a row of their own."""
    stated = [unit_in(cell) for cell in below]
    if any(map(_HAS_NUMBER.match, below)) or 2 * sum(map(bool, stated)) < sum(map(bool, below)):
        return list(header)
    pairs = zip(header, stated + [None] * len(header), strict=False)
    return [f"{text} ({unit})" if text and unit else text for text, unit in pairs]


def _singles(
    rows: dict[int, list[str]], header: int, measured: Mapping[str, Measured], mark: str
) -> dict[str, Column]:
    """Values beside or below their names, such as "D = 3 mm". Their cells are then emptied."""
    found: dict[str, Column] = {}
    for line, cells in rows.items():
        for place, cell in enumerate(cells):
            label, *inside = re.split(r"\s*[=:]\s*(?=\S)", cell, maxsplit=1)
            value, after = [*inside, *cells[place + 1 : place + 3], "", ""][:2]
            holder, used = cells, 2 - len(inside) + bool(unit_in(after))
            if not _HAS_NUMBER.match(value) and header not in (line, line + 1):
                holder, used = rows.get(line + 1, []), 1
                value, after = "".join(holder[place : place + 1]), ""
            if not label or _HAS_NUMBER.match(label) or not _HAS_NUMBER.match(value):
                continue
            unit = unit_in(after)
            heading = match_heading(f"{label} ({unit})" if unit else label.rstrip(" :="), measured)
            if not (heading and measured[heading.name].once):
                continue
            holder[place : place + used] = [""] * used
            column = Column(heading, [(f"line {line}", value)], mark)
            earlier = found.get(heading.name)
            if earlier and heading.fit == earlier.heading.fit:
                raise InputError(
                    f"Both {earlier.cells[0][0]} and line {line} give {heading.name}. Keep one."
                )
            if not earlier or heading.fit > earlier.heading.fit:
                found[heading.name] = column
    return found


def _chosen(
    headings: Sequence[str], measured: Mapping[str, Measured]
) -> dict[str, tuple[int, Heading]]:
    matches = match_headings(headings, measured)
    for name, rivals in matches.items():
        if len(rivals) > 1:
            one, other = (headings[place] for place, _ in rivals[:2])
            raise InputError(
                f'Both "{one}" and "{other}" could be {name}. Head just one of them '
                f'"{measured[name].heading(name)}".'
            )
    return {name: rivals[0] for name, rivals in matches.items()}


def _require_all(
    columns: Mapping[str, Column], measured: Mapping[str, Measured], headings: Sequence[str]
) -> None:
    if missing := [name for name in measured if name not in columns]:
        wanted = ", ".join(f'"{measured[name].heading(name)}"' for name in missing)
        found = ", ".join(f'"{heading[:40]}"' for heading in headings[:_MOST_COLUMNS] if heading)
        raise InputError(
            f"No heading fits {wanted}. The headings found are: {found or 'none'}. "
            "Use the names that the question gives, each with a unit of the right kind."
        )


def values_in(name: str, column: Column, each: Measured) -> tuple[list[float], bool]:
    """A column in SI, and whether the unit of any of its values had to be assumed."""
    cells = [cell for cell in column.cells if not (each.once and is_blank(cell[1]))]
    values, is_assumed = [], False
    for where, cell in cells:
        try:
            if is_blank(cell):
                raise InputError("There is no value. Fill it in, or take out the whole row.")
            reading = _read(cell, column.decimal_mark)
            value = reading.quantity
            if not reading.has_unit:
                is_assumed |= column.heading.unit is None and bool(each.unit)
                value = as_quantity(value.magnitude, column.heading.unit or each.unit)
            if units.dimension(value) != dimension_of(each.unit):
                raise InputError(f"{cell!s:.40} cannot be put in {each.unit or 'a pure number'}.")
        except InputError as error:
            raise InputError(f"{name}, {where}: {error}") from None
        values.append(units.to_si(value))
    # A spreadsheet often repeats a constant in every row.
    return values[:1] if each.once and len(set(values)) == 1 else values, is_assumed


def _read(cell: Any, decimal_mark: str) -> units.Reading:
    if not isinstance(cell, str):
        return units.read(cell)
    found = _NUMBER_AND_UNIT.fullmatch(cell.strip())
    unit = found and unit_in(found[2])
    number = parse_number(found[1] if found and unit else cell, decimal_mark=decimal_mark)
    return units.read(as_quantity(number or 0, unit) if unit else number)
