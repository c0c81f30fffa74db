"""The instructor's own gradebook: read, and handed back with one column filled."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.flags import some
from pipelab.grading.lms import columns
from pipelab.grading.lms.comments import comment_cells
from pipelab.grading.lms.groups_file import read_groups
from pipelab.grading.lms.layouts import Lms
from pipelab.grading.lms.maxima import find_maximum, holds_percentages
from pipelab.grading.lms.roster import Roster
from pipelab.grading.lms.students import HEADINGS, Student, read_participants, read_students
from pipelab.grading.lms.worksheet import find_worksheet
from pipelab.tables import Row, Table, parse_number, read_table

_EXCUSED = {"ex", "excused", "exempt", "exempted", "n/a"}


@dataclass(frozen=True)
class Upload:
    """The file to give back to the LMS, and what to know before doing so."""

    data: bytes
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Gradebook:
    """A class and, unless `column` is None, the heading under which its marks go."""

    lms: Lms
    roster: Roster
    column: str | None
    maximum: float | None
    notes: tuple[str, ...]
    _table: Table = field(repr=False)
    _position: int | None = field(repr=False)
    _comments: int | None = field(repr=False)

    @property
    def takes_comments(self) -> bool:
        return self._comments is not None

    def is_excused(self, student: Student) -> bool:
        column = self._position
        return column is not None and student.row.cells[column].casefold() in _EXCUSED

    def has_mark(self, student: Student) -> bool:
        column = self._position
        return column is not None and any(map(str.isdigit, student.row.cells[column]))

    def fill(
        self,
        scores: Mapping[Student, float],
        *,
        out_of: float,
        comments: Mapping[Student, str] | None = None,
    ) -> Upload:
        """Enter scores, scaled from `out_of` to the column's maximum, and add the comments."""
        table, column = self._table, self._position
        if column is None:
            raise InputError(f"Name the column of {table.name} that the marks go in.")
        if not out_of > 0:
            raise InputError("The sheet has no points, so there are no marks to enter.")
        changes, notes = {}, []
        sign = "%" if self.lms == "plain" and holds_percentages(table, column) else ""
        for student, score in scores.items():
            old = student.row.cells[column]
            if self.is_excused(student):
                notes.append(f'{student.name} is marked "{old}", which was left as it is.')
                continue
            mark = score / out_of * self.maximum if self.maximum else score
            text = f"{mark:.2f}".rstrip("0").rstrip(".")
            if self.maximum and score <= out_of and float(text) > self.maximum:
                text = f"{self.maximum:g}"  # rounding must not carry full marks over the top
            elif self.maximum and score > out_of and self.lms == "Moodle":
                notes.append(f"Moodle will skip {student.name}: {text} is above the maximum.")
            with suppress(InputError):
                if parse_number(old.removesuffix(sign), decimal_mark=table.decimal_mark) == float(
                    text
                ):
                    continue
            if self.has_mark(student):
                notes.append(f"{student.name} had {old}, which was replaced by {text}{sign}.")
            changes[student.row, column] = text.replace(".", table.decimal_mark) + sign
        if self.lms == "Moodle":
            notes += self._moodle_notes([row for row, _ in changes], column)
        changes |= self._comment_cells(comments or {}, notes)
        return Upload(table.with_cells(changes), tuple(notes))

    def _comment_cells(
        self, comments: Mapping[Student, str], notes: list[str]
    ) -> dict[tuple[Row, int], str]:
        table, left_out = self._table, []
        changes: dict[tuple[Row, int], str] = {}
        for student, comment in comments.items():
            if self._comments is not None and not self.is_excused(student):
                cells = comment_cells(table, self.lms, student.row, self._comments, comment)
                try:
                    "".join(cells.values()).encode(table.encoding)
                except UnicodeEncodeError:
                    left_out.append(student.name)
                else:
                    changes |= cells
        if left_out:
            notes.append(
                f"The encoding of {table.name} cannot hold the comments for {some(left_out)}, so "
                'they were left out. Save it from your spreadsheet as "CSV UTF-8".'
            )
        return changes

    def _moodle_notes(self, changed: list[Row], column: int) -> Iterator[str]:
        table = self._table
        if any(row.cells[column] for row in changed):
            yield (
                "Moodle may skip grades that replace earlier ones unless, when you upload, you "
                "allow it to update records modified more recently than the worksheet."
            )
        changeable = table.find("Grade can be changed")
        if changeable and (locked := [row for row in changed if row.cells[changeable] == "No"]):
            lines = ", ".join(str(row.line) for row in locked)
            yield f"Moodle will skip the locked grades in these lines of {table.name}: {lines}."
        if table.encoding != "utf-8" or table.separator != "," or table.grid.sheet:
            yield (
                f"Moodle expects UTF-8 with commas, and {table.name} was saved otherwise. "
                "If the upload fails, grade again with the worksheet as it was downloaded."
            )


def read_gradebook(
    path: str | Path, *, column: str | None = None, groups: str | Path | None = None
) -> Gradebook:
    """Read an LMS's export or a class list, and find the column with this title.

    Moodle's worksheet has only one column for marks, so `column` is ignored. A file of `groups`
    takes the place of the gradebook's own Group column.
    """
    table = read_table(path, headings=HEADINGS, wanted=column or "")
    worksheet = find_worksheet(table)
    lms = "Moodle" if worksheet else columns.recognise(table)
    students = (
        read_participants(table, worksheet) if worksheet else read_students(table, lms, column)
    )
    if not students:
        raise InputError(
            f"{table.name} lists no students. It needs a row for each, under a heading such as "
            f'"Student ID", "Username", "Email" or "Name". Its headings are: '
            f"{', '.join(table.header)}."
        )
    notes = list(table.notes)
    position = maximum = comments = None
    if worksheet:
        position, comments = worksheet.grade, worksheet.comments
        maximum = worksheet.stated_maximum(table)
    elif column is not None:
        position = columns.find_column(table, lms, column)
        comments = columns.find_comments(table, lms, position)
        maximum, hint = find_maximum(table, lms, position, column)
        notes += filter(None, [hint])

    heading = None if position is None else table.header[position]
    if heading and not maximum:
        notes.append(f'{table.name} states no maximum for "{heading}", so marks are not scaled.')
    if lms == "Blackboard" and heading and re.search(r"\d (?!Score)[^\d\[]+\]\s*\|", heading):
        notes.append(f'"{heading}" is not shown as a score, but the marks entered are points.')
    if any(re.fullmatch(r"\d[.,]\d+E\+\d+", i) for s in students for i in s.identifiers):
        notes.append(
            f"A spreadsheet has rounded the long ids in {table.name} (they read like 1.2E+11). "
            "Export it again, and do not save it from a spreadsheet."
        )
    roster = Roster(lms, students)
    if groups is not None:
        roster.groups, unknown = read_groups(groups, roster.directory)
        notes += unknown
    return Gradebook(lms, roster, heading, maximum or None, tuple(notes), table, position, comments)
