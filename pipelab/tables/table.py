"""A table's rows and columns, whatever kind of file holds them."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from pipelab.errors import InputError
from pipelab.tables.encodings import SAVE_AS, looks_western
from pipelab.tables.numbers import parse_number


@dataclass(frozen=True)
class Row:
    """A row's trimmed cells. In a `Table`, each has as many cells as the header."""

    line: int
    cells: tuple[str, ...]
    spans: tuple[tuple[int, int], ...] = field(default=(), repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Grid(ABC):
    """The non-blank rows of a text file or of a workbook's sheet. `data` is the whole file."""

    name: str
    data: bytes = field(repr=False)
    rows: list[Row] = field(repr=False)
    sheet: str = ""
    separator: str = ","
    encoding: str = "utf-8"
    notes: tuple[str, ...] = ()

    def check(self) -> None:  # noqa: B027
        """Refuse a file that is malformed."""

    def text_above(self, row: Row) -> str:
        return ""

    @abstractmethod
    def with_cells(self, changes: Mapping[tuple[Row, int], str]) -> bytes: ...


@dataclass(frozen=True, kw_only=True)
class Table:
    """The header and the non-blank rows below it. `notes` says what had to be assumed."""

    name: str
    header: tuple[str, ...]
    rows: tuple[Row, ...]
    notes: tuple[str, ...]
    title_rows: tuple[Row, ...] = field(repr=False)
    above: str = field(repr=False)  # the title rows as they are written in a text file
    grid: Grid = field(repr=False)

    @property
    def separator(self) -> str:
        return self.grid.separator

    @property
    def encoding(self) -> str:
        return self.grid.encoding

    def find(self, *names: str) -> int | None:
        """The position of the first of `names` that heads a column, ignoring case and spacing."""
        headings = [heading_key(heading) for heading in self.header]
        return next((headings.index(k) for k in map(heading_key, names) if k in headings), None)

    def column(self, *names: str) -> int:
        """Like `find`, for a column that must be there exactly once."""
        position = self.find(*names)
        if position is None:
            raise InputError(
                f'{self.name} needs a column headed "{names[0]}". '
                f"Its headings are: {', '.join(self.header)}."
            )
        heading = self.header[position]
        if list(map(heading_key, self.header)).count(heading_key(heading)) > 1:
            raise InputError(f'{self.name} has two columns headed "{heading}". Remove one.')
        return position

    @cached_property
    def decimal_mark(self) -> str:
        return decimal_mark_of(self.grid, self.rows)

    def number(self, row: Row, column: int) -> float | None:
        """The number in a cell, or None if it is blank."""
        try:
            return parse_number(row.cells[column], decimal_mark=self.decimal_mark)
        except InputError as error:
            raise InputError(f"{self.name}, line {row.line}: {error}") from None

    def values(self, column: int) -> list[str]:
        """The cells of a column that are not blank."""
        return [row.cells[column] for row in self.rows if row.cells[column]]

    def is_legible(self, text: str) -> bool:
        """False if the guess at the file's encoding seems to have garbled this text from it."""
        return self.encoding.startswith("utf") or looks_western(text)

    def check_legible(self, row: Row, column: int) -> None:
        """Refuse a cell that someone will read, if the guess at the file's encoding garbles it."""
        if not self.is_legible(row.cells[column]):
            raise InputError(
                f"{self.name} does not state its encoding, so line {row.line} cannot be read: "
                f'it would say "{row.cells[column][:40]}". {SAVE_AS}'
            )

    def with_cells(self, changes: Mapping[tuple[Row, int], str]) -> bytes:
        """The file with the cells at `(row, column)` replaced and all else as it was."""
        return self.grid.with_cells(changes)


def decimal_mark_of(grid: Grid, rows: Sequence[Row]) -> str:
    """The mark that the rows' own numbers use, or else the one that suits their separator."""
    if grid.sheet:
        return "."
    decimal = re.compile(r"-?\d+([.,])(?:\d{1,2}|\d{4,})")
    found = (decimal.fullmatch(cell) for row in rows for cell in row.cells)
    marks = [match[1] for match in found if match]
    return max(",." if grid.separator == ";" else ".,", key=marks.count)


def heading_key(heading: str) -> str:
    """A heading without the case, spaces, hyphens, underscores and final stop that people vary."""
    return re.sub(r"[\s_-]|[.:*]+$", "", unicodedata.normalize("NFKC", heading).casefold())
