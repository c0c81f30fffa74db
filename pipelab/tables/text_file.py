"""CSV files, in which one cell can change while every other byte stays.

The `csv` module cannot say where in the file a cell lies, so this has a small splitter of its own.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from pipelab.errors import InputError
from pipelab.tables.encodings import SAVE_AS, decode
from pipelab.tables.table import Grid, Row


@dataclass(frozen=True, kw_only=True)
class TextGrid(Grid):
    """A text file, split at one of the separators that it might use."""

    byte_order_mark: bytes = field(repr=False)
    text: str = field(repr=False)

    def check(self) -> None:
        for row in self.rows:
            raw = (self.text[start:end] for start, end in row.spans)
            if any(cell.startswith('"') and cell.count('"') % 2 for cell in raw):
                raise InputError(
                    f"{self.name}, line {row.line}: a quotation mark is never closed. "
                    "Close it or, if the file was cut short, export it again."
                )

    def text_above(self, row: Row) -> str:
        return self.text[: row.spans[0][0]]

    def with_cells(self, changes: Mapping[tuple[Row, int], str]) -> bytes:
        pieces, done = [], 0
        widths: dict[Row, int] = {}
        for row, column in sorted(changes, key=lambda cell: (cell[0].line, cell[1])):
            text = changes[row, column]
            if column < len(row.spans):
                (start, end), padding = row.spans[column], 0
            else:  # the row stops short of this column
                start = end = row.spans[-1][1]
                padding = column + 1 - widths.get(row, len(row.spans))
                widths[row] = column + 1
            if self.text[start:end].startswith('"') or set(text) & set(f'"\r\n{self.separator}'):
                text = '"' + text.replace('"', '""') + '"'
            pieces += [self.text[done:start], self.separator * padding, text]
            done = end
        try:
            return self.byte_order_mark + "".join([*pieces, self.text[done:]]).encode(self.encoding)
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            raise InputError(f'{self.name} cannot hold "{letter}". {SAVE_AS}') from None


def text_grids(data: bytes, name: str) -> Iterator[Grid]:
    """The file as each possible separator would split it."""
    mark, text, encoding = decode(data, name)
    notes = (
        f"{name} does not state its encoding and was read as Western European, "
        f"so accented letters may be wrong. {SAVE_AS}",
    )
    declared = re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE)
    if not re.search(r"\w", text):
        return
    for separator in declared[1] if declared else ",;\t":
        yield TextGrid(
            name=name,
            data=data,
            rows=_split(text, separator, start=declared.end() if declared else 0),
            separator=separator,
            encoding=encoding,
            notes=() if encoding.startswith("utf") else notes,
            byte_order_mark=mark,
            text=text,
        )


def _split(text: str, separator: str, *, start: int) -> list[Row]:
    """The rows that are not blank."""
    stop = re.escape(separator) + r"\r\n"
    cell = re.compile(rf'( *"((?:[^"]|"")*+)" *|[^{stop}]*)(\r\n|[{stop}]|\Z)')
    rows, cells, spans = [], [], []
    line = 1
    for match in cell.finditer(text, start):
        value = match[1] if match[2] is None else match[2].replace('""', '"')
        value = value.strip().strip("\ufeff\u200b\x1a")
        # ="007" is how exports keep a spreadsheet from dropping leading zeros.
        cells.append(value[2:-1] if re.fullmatch(r'="[^"]*"', value) else value)
        spans.append(match.span(1))
        if match[3] != separator:
            if any(cells):
                rows.append(Row(line, tuple(cells), tuple(spans)))
            line += len(re.findall(r"\r\n?|\n", text[spans[0][0] : match.end()]))
            cells, spans = [], []
    return rows
