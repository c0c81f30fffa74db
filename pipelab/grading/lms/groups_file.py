"""Read a file of groups, with a row for each student or a row for each group."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.flags import some
from pipelab.grading.lms.directory import Directory, letters
from pipelab.grading.lms.groups import Groups, group_key
from pipelab.grading.lms.students import FIRST_NAMES, GROUP_HEADING, HEADINGS, LAST_NAMES, Student
from pipelab.tables import Row, heading_key, read_rows

_MEMBER_HEADING = re.compile(r"(group|team)?(member|partner|student)s?(name|id)?\d*")
_People = Directory[Student]


def read_groups(path: str | Path, people: _People) -> tuple[Groups, list[str]]:
    """The groups, and notes on who was not found among `people`."""
    name = Path(path).name
    rows, assumed = read_rows(path)
    header, rows = _split_header(rows, people)
    label, columns = _columns(header, rows, people)
    members: dict[str, dict[Student, None]] = defaultdict(dict)
    homes: dict[Student, str] = {}
    spellings: dict[str, str] = {}
    unknown = []
    for row in rows:
        students, strangers = _students(row, header, columns, people, name)
        unknown += [f'"{text}" (line {row.line})' for text in strangers]
        in_order = sorted(students, key=lambda student: student.row.line)
        group = "" if label is None else _cell(row, label)
        if not group and len(students) < 2:
            continue  # a student who works alone
        if group:
            group = spellings.setdefault(group_key(group), group)
        else:
            group = " & ".join((*student.identifiers, student.name)[0] for student in in_order)
        for student in students:
            if homes.setdefault(student, group) != group:
                raise InputError(
                    f'{name}, line {row.line} puts {student.name} in "{group}", but an earlier '
                    f'line has "{homes[student]}". A student can be in only one group.'
                )
            members[group][student] = None
    notes = list(assumed)
    if unknown:
        notes.append(f"{name} names people who are not in the gradebook: {some(unknown, 8)}.")
    if not any(len(students) > 1 for students in members.values()):
        advice = (
            "Name each student as the gradebook does. Head the columns "
            '"student" and "group", or give each group a row that lists its members.'
        )
        problem = f"{name} puts no two students of the gradebook together."
        raise InputError(" ".join([problem, *notes, advice]))
    return Groups(members, listed=True), notes


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _split_header(rows: list[Row], people: _People) -> tuple[list[str], list[Row]]:
    """The headings as keys, if the file has any, and the rows below them."""
    familiar = set(map(heading_key, HEADINGS))

    def is_heading(key: str) -> bool:
        return bool(
            key in familiar or GROUP_HEADING.fullmatch(key) or _MEMBER_HEADING.fullmatch(key)
        )

    header, start = [], 0
    for place, row in enumerate(rows[:10]):
        if any(_names_anyone(cell, people) for cell in row.cells):
            break
        if any(map(is_heading, keys := list(map(heading_key, row.cells)))):
            header, start = keys, place + 1
    return header, [row for row in rows[start:] if list(map(heading_key, row.cells)) != header]


def _columns(
    header: Sequence[str], rows: Sequence[Row], people: _People
) -> tuple[int | None, list[int]]:
    """The column that names the group, if one does, and the columns that name its members."""
    labels = [i for i, key in enumerate(header) if GROUP_HEADING.fullmatch(key)]
    label = min(labels, key=lambda i: header[i].endswith("id"), default=None)
    members: list[int] = []
    others: list[int] = []
    for column in range(max((len(row.cells) for row in rows), default=0)):
        key = header[column] if column < len(header) else ""
        cells = [text for row in rows if (text := _cell(row, column))]
        if _MEMBER_HEADING.fullmatch(key):
            members.append(column)
        # A group's number is never looked up, as it may also be some student's.
        elif cells and column not in labels and not re.search("group|team|section", key):
            found = sum(_names_anyone(text, people) for text in cells)
            (members if 2 * found >= len(cells) else others).append(column)
    if not header and others and all(_cell(row, others[0]) for row in rows[1:]):
        label = others[0]
    return label, members


def _pieces(text: str, people: _People) -> list[str]:
    """The people in one cell. "Lee, Ann" is one person, and "ann, bob" is two."""
    if not people.find(text)[0]:
        for separator in r"[;&+/|\n]|\band\b", ",", r"\s":
            pieces = [piece.strip() for piece in re.split(separator, text) if piece.strip()]
            # "Ann Other" is not the login "ann" and a stranger.
            enough = all if separator == r"\s" else any
            if len(pieces) > 1 and enough(_names_anyone(piece, people) for piece in pieces):
                return [found for piece in pieces for found in _pieces(piece, people)]
    return [text] if letters(text) else []


def _names_anyone(text: str, people: _People) -> bool:
    return any(people.find(piece)[0] for piece in _pieces(text, people))


def _students(
    row: Row, header: list[str], columns: list[int], people: _People, file: str
) -> tuple[list[Student], list[str]]:
    """The students that a row names, and the words in it that fit nobody."""
    halves = [
        next((header.index(key) for key in map(heading_key, names) if key in header), None)
        for names in (FIRST_NAMES, LAST_NAMES)
    ]
    # Half of one student's name may be another's login.
    texts = [t for i in columns if i not in halves for t in _pieces(_cell(row, i), people)]
    if name := " ".join(_cell(row, i) for i in halves if i is not None).strip():
        texts.append(name)
    found = {text: people.find(text)[0] for text in texts}
    students = list(dict.fromkeys(fits[0] for fits in found.values() if len(fits) == 1))
    for text, fits in found.items():
        if len(fits) > 1 and not set(fits) & set(students):
            raise InputError(
                f'{file}, line {row.line}: "{text}" fits {len(fits)} students. '
                "Give the login or the student number."
            )
    return students, [text for text, fits in found.items() if not fits]
