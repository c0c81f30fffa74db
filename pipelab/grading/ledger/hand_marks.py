"""manual.csv: the instructor's own marks and comments. No row of it is ever removed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import isclose
from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.record import Entry
from pipelab.grading.lms import Directory
from pipelab.grading.tables import (
    Row,
    csv_bytes,
    heading_key,
    parse_number,
    read_table,
    restore_text,
)
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash

TOTAL = "total"  # in place of a part: the student's whole score
_HEADER = ("student", "part", "mark", "out_of", "comment", "answer", "ref")


@dataclass(frozen=True)
class HandMark:
    mark: float | None = None
    comment: str = ""


class Manual:
    """The file as it stands. Reading it checks every mark."""

    def __init__(self, path: Path, sheet: Sheet) -> None:
        self._path = path
        questions = sheet.outline.questions
        self._points = {key: part.points for key, part in questions.items()}
        self._points[TOTAL] = sheet.max_score
        self._spellings = {heading_key(part): part for part in self._points}
        self._table = table = read_table(path, headings=_HEADER) if path.exists() else None
        self.notes = list(table.notes if table else ())
        self._header = list(table.header if table else ())
        self._columns = {}
        for name in _HEADER:
            is_needed = name in ("student", "part", "mark")
            if table and (is_needed or table.find(name) is not None):
                self._columns[name] = table.column(name)
            else:
                self._columns[name] = len(self._header)
                self._header.append(name)
        self._rows = {row: self._hand_mark(row) for row in (table.rows if table else ())}
        self._owners: dict[Row, Entry] = {}
        self._outdated = dict.fromkeys(filter(self._is_out_of_other_points, self._rows))
        if self._outdated:
            parts = dict.fromkeys(filter(None, map(self._part, self._outdated)))
            worth = some([f"{part} is now out of {self._points[part]:g}" for part in parts])
            self.notes.append(
                f"{path.name} has {counted(len(self._outdated), 'mark')} given out of other "
                f"points ({worth}). Marks are not rescaled: check each, then clear its out_of."
            )

    def marks_for(self, entries: Sequence[Entry]) -> dict[Entry, dict[str, HandMark]]:
        """Each student's marks by part. Rows that fit nobody are told of in `notes`."""
        students = _Students(entries)
        marks: dict[Entry, dict[str, HandMark]] = defaultdict(dict)
        lines: dict[tuple[Entry, str], int] = {}
        unused = []
        for row, hand in self._rows.items():
            who, part = self._cell(row, "student"), self._part(row)
            if entry := students.find(who, self._cell(row, "ref")):
                self._owners[row] = entry
            if hand == HandMark():
                continue
            if entry is None or part is None:
                unused.append(f'line {row.line} ("{self._cell(row, "part") if entry else who}")')
                continue
            other = marks[entry].get(part, HandMark())
            if None not in (other.mark, hand.mark) and other.mark != hand.mark:
                raise InputError(
                    f"{self._path.name}, lines {lines[entry, part]} and {row.line} give "
                    f"{entry.key} different marks for {part}. Keep only one."
                )
            lines[entry, part] = row.line
            comment = "\n".join(filter(None, dict.fromkeys([other.comment, hand.comment])))
            marks[entry][part] = HandMark(other.mark if hand.mark is None else hand.mark, comment)
        if unused:
            self.notes.append(
                f"{self._path.name} has {counted(len(unused), 'row')} for no known student or "
                f"part, kept but not used: {some(unused, 8)}."
            )
        return marks

    def update(self, wanted: Iterable[tuple[Entry, str]]) -> None:
        """After `marks_for`: add the `wanted` rows, and bring pipelab's own columns up to date."""
        order = list(self._points)
        wanted = sorted(wanted, key=lambda row: order.index(row[1]))
        before = [list(map(restore_text, row.cells)) for row in self._rows]
        rows, present = [], set()
        for row, cells in zip(self._rows, before, strict=True):
            entry, part = self._owners.get(row), self._part(row)
            present.add((entry, part))
            facts = self._facts(entry, part) if entry and part else {}
            if row in self._outdated:  # so that the note lasts until the marks are looked at
                facts.pop("out_of", None)
            rows.append(self._filled(cells, facts))
        rows += [self._filled([], self._facts(*key)) for key in wanted if key not in present]
        table = self._table
        if table is None or rows != before:
            style = {"separator": table.separator, "above": table.above} if table else {}
            write_atomically(self._path, csv_bytes([self._header, *rows], **style))

    def _facts(self, entry: Entry, part: str) -> dict[str, str]:
        answer = entry.work.answers.get(part)
        points = f"{self._points[part]:g}"
        return {
            "student": entry.key,
            "part": part,
            "out_of": points.replace(".", self._table.decimal_mark if self._table else "."),
            "answer": answer.echo.strip() if answer else _about(entry, part),
            "ref": _ref(entry),
        }

    def _filled(self, cells: list[str], facts: Mapping[str, str]) -> list[str]:
        row = cells + [""] * (len(self._header) - len(cells))
        for name, text in facts.items():
            row[self._columns[name]] = text
        return row

    def _cell(self, row: Row, name: str) -> str:
        column = self._columns[name]
        return restore_text(row.cells[column]) if column < len(row.cells) else ""

    def _part(self, row: Row) -> str | None:
        text = self._cell(row, "part")
        return text if text in self._points else self._spellings.get(heading_key(text))

    def _is_out_of_other_points(self, row: Row) -> bool:
        assert self._table
        if self._rows[row].mark and (part := self._part(row)):
            with suppress(InputError):
                text = self._cell(row, "out_of")
                then = parse_number(text, decimal_mark=self._table.decimal_mark)
                # A spreadsheet saves a number as it is shown, which may be rounded.
                return then is not None and not isclose(then, self._points[part], abs_tol=0.01)
        return False

    def _hand_mark(self, row: Row) -> HandMark:
        assert self._table
        mark, part = self._table.number(row, self._columns["mark"]), self._part(row)
        if mark is not None and part and not 0 <= mark <= self._points[part]:
            raise InputError(
                f"{self._path.name}, line {row.line}: the mark for {part} must be from 0 to "
                f"{self._points[part]:g}, not {mark:g}."
            )
        if self._cell(row, "comment"):
            self._table.check_legible(row, self._columns["comment"])
        return HandMark(mark, self._cell(row, "comment").replace("\r\n", "\n"))


def _about(entry: Entry, part: str) -> str:
    if part == TOTAL:
        return f"({entry.work.outcome}) {entry.work.problem}".strip()
    return f"(none recorded: see {entry.work.file})" if entry.is_graded else ""


def _ref(entry: Entry) -> str:
    """A name for the student that no spreadsheet takes for a number, and any encoding holds."""
    return f"ref{stable_hash(entry.key) % 16**10:010x}"


class _Students:
    def __init__(self, entries: Sequence[Entry]) -> None:
        self._by_ref = {_ref(entry): entry for entry in entries}
        self._by_key = {entry.key.strip(): entry for entry in entries}
        self._directory: Directory[Entry] = Directory()
        for entry in entries:
            names = (entry.key, *entry.former_keys, *entry.ids, *entry.submission.identifiers)
            self._directory.add(entry, names, entry.full_name)

    def find(self, text: str, ref: str) -> Entry | None:
        """`ref` only repairs damage, since a row may be copied and given to someone else."""
        entry = self._by_ref.get(ref.casefold())
        if entry and _is_damaged_form(text, entry.key):
            return entry
        if text in self._by_key:
            return self._by_key[text]
        people = self._directory.find(text)[0]
        return people[0] if len(people) == 1 else None


def _is_damaged_form(text: str, key: str) -> bool:
    """Whether a spreadsheet could have made `text` of `key`, as a number or in a poor encoding."""
    with suppress(ValueError):
        is_rounded = "e" in text.casefold()
        return isclose(float(text.replace(",", ".")), float(key), rel_tol=0.05 * is_rounded)
    plain = "".join(re.escape(letter) if letter.isascii() else ".{1,4}" for letter in key[:12])
    return not key.isascii() and (not text.isascii() or "?" in text) and bool(re.match(plain, text))
