"""Who each row of a gradebook or class list is."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from pipelab.errors import InputError
from pipelab.grading.lms.layouts import Lms
from pipelab.grading.lms.worksheet import Worksheet
from pipelab.tables import Row, Table, heading_key

# In the order that a person would best know a student by.
IDENTIFIERS = (
    *("SIS Login ID", "Username", "Login", "Login ID", "NetID", "SIS User ID", "OrgDefinedId"),
    *("Student ID", "Student number", "Student no", "ID number", "User ID", "Integration ID"),
    *("Email", "Email address", "ID", "Identifier"),
)
FULL_NAMES = ("Full name", "Name", "Student name", "Student")
FIRST_NAMES = (
    *("First name", "Given name", "Forename", "First names", "Given names", "Forenames", "First"),
    *("Vorname", "Prénom", "Nombre", "Nome", "Voornaam"),
)
LAST_NAMES = (
    *("Last name", "Surname", "Family name", "Last", "Nachname", "Nom", "Nom de famille"),
    *("Apellidos", "Apellido(s)", "Apellido", "Cognome", "Sobrenome", "Achternaam"),
)
HEADINGS = IDENTIFIERS + FULL_NAMES + FIRST_NAMES + LAST_NAMES
GROUP_HEADING = re.compile(
    r"(lab|project|homework|hw|assignment)?(group|team|pair|gruppe|groupe|grupo|gruppo|groep)"
    r"(name|no|number|code|id|#)?"
)
MAXIMUM_LABEL = re.compile(
    r"((points|marks)(possible|available)|(possible|available|full)(points|marks)|outof"
    r"|(total)?(points|marks)"
    r"|max(imum|\.)?(points|pts|marks?|score|grade)?)"
)
_FOOTER = re.compile(
    r"\W*|(class)?(totals?|sum|average|mean|median|min(imum)?|weight(ing)?|due(date)?)"
)
_NOT_OWN = re.compile(r"(?i)partner|member|tutor|marker|group|team|comment|feedback|note|reason")
_ID_HEADING = re.compile(r"(?i)\bid\b|matri|\broll|\breg\b|(student|candidate)\W*(n|#|code|$)")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}")


@dataclass(frozen=True)
class Student:
    """A student's row in a gradebook or class list."""

    name: str
    identifiers: tuple[str, ...]  # login, student number, email and its local part, as listed
    lms_id: str  # what the same LMS's download calls this student, or ""
    row: Row = field(repr=False)
    group: str = ""
    # These three come from Moodle's worksheet, and are as it writes them.
    submitted: str = ""
    deadlines: tuple[str, ...] = ()
    unsubmitted: str = ""  # the status, if it is a draft or the like


def read_students(table: Table, lms: Lms, marks: str | None) -> list[Student]:
    """The students of any table but Moodle's worksheet. `marks` heads the column to fill."""
    known = id_columns(
        table, by_content=lms == "plain", besides=table.find(marks) if marks else None
    )
    own = {"Canvas": table.find("ID"), "Blackboard": table.find("Username")}.get(lms)
    group, unheaded = group_column(table), _column_of_names(table)
    students = []
    for row in table.rows:
        listed = [row.cells[i].removeprefix("#" * (lms == "Brightspace")) for i in known]
        name = name_in(table, row, family_first=lms == "Canvas")
        name = name if unheaded is None else row.cells[unheaded]
        lms_id = "" if own is None else row.cells[own]
        if (lms_id or (own is None and not _is_summary(name, listed))) and (
            row.cells != table.header
        ):
            students.append(_student(table, row, name, listed, lms_id, group))
    return students


def read_participants(table: Table, worksheet: Worksheet) -> list[Student]:
    """The students of Moodle's worksheet, which under blind marking have only a number."""
    own = table.find("Identifier") or 0
    known, full = id_columns(table, by_content=False), table.find("Full name")
    if table.find("Identifier") is None:  # translated: name, identity fields, status
        status = worksheet.status or worksheet.grade - 1
        full = 1 if status > 1 else None
        known = [i for i in range(2, status) if _are_own_words(table.values(i))] + [own]
    students = []
    for row in table.rows:
        if (number := re.sub(r"^\D+", "", row.cells[own])) and row.cells != table.header:
            name, listed = row.cells[full] if full else "", [row.cells[i] for i in known]
            students.append(
                replace(
                    _student(table, row, name, listed, number, worksheet.group),
                    submitted=row.cells[worksheet.submitted] if worksheet.submitted else "",
                    deadlines=worksheet.deadlines(row),
                    unsubmitted=worksheet.unsubmitted(row),
                )
            )
    return students


def _student(
    table: Table, row: Row, name: str, listed: list[str], lms_id: str, group: int | None
) -> Student:
    identifiers = tuple(dict.fromkeys(filter(None, listed + [t.partition("@")[0] for t in listed])))
    if identifiers and not table.is_legible(name):
        name = ""  # or the student would see it garbled on the feedback page
    team = "" if group is None else row.cells[group]
    is_blank = heading_key(team) in ("", "?", "n/a", "na", "none", "0", "tbd", "tba", "–", "—")
    return Student(name or identifiers[0], identifiers, lms_id, row, "" if is_blank else team)


def name_in(table: Table, row: Row, *, family_first: bool = False) -> str:
    first, last, full = (table.find(*names) for names in (FIRST_NAMES, LAST_NAMES, FULL_NAMES))
    if first is not None and last is None and full == table.find("Name"):
        last, full = full, None  # as in "Name, Vorname"
    given, family, whole = ("" if i is None else row.cells[i] for i in (first, last, full))
    if given and family and (not whole or full == table.find("Student")):  # which may hold ids
        return f"{family}, {given}" if family_first else f"{given} {family}"
    return whole or given or family


def _column_of_names(table: Table) -> int | None:
    """Where no heading is familiar, the first column whose cells all differ and read like names."""
    if table.find(*FULL_NAMES, *FIRST_NAMES, *LAST_NAMES) is not None:
        return None
    for column, heading in enumerate(table.header):
        values = [row.cells[column] for row in table.rows]
        is_wordy = all(re.fullmatch(r"\D+ \D+", value) and value.istitle() for value in values)
        if is_wordy and len(set(values)) == len(values) > 1 and not _NOT_OWN.search(heading):
            return column
    return None


def group_column(table: Table) -> int | None:
    found = [i for i, h in enumerate(table.header) if GROUP_HEADING.fullmatch(heading_key(h))]
    # Canvas's export of groups has a name and an id, and a download uses the name.
    return min(found, key=lambda i: heading_key(table.header[i]).endswith("id"), default=None)


def id_columns(table: Table, *, by_content: bool, besides: int | None = None) -> list[int]:
    """The columns with a familiar heading, then those that hold ids under any heading."""
    known = [i for heading in IDENTIFIERS if (i := table.find(heading)) is not None]
    if by_content:
        if (student := table.find("Student")) is not None:
            known.append(student)  # it may hold ids or names
        found = [i for i in _columns_of_ids(table) if i != besides]
        # Plain words may be logins, but they may be anything, so they are the last resort.
        sure = [i for i in found if re.search(r"[\d@]", "".join(table.values(i)))]
        for column in sure + [i for i in found if i not in sure and not known][:1]:
            # Ids that another column gives to other rows are those of a partner.
            if not any(_names_other_rows(table, column, other) for other in known):
                known.append(column)
    return known


def _columns_of_ids(table: Table) -> Iterator[int]:
    rows = [row for row in table.rows if row.cells != table.header]
    rows = [row for row in rows if not _is_summary(next(filter(None, row.cells)), [])]
    familiar, group = set(map(heading_key, HEADINGS)), group_column(table)
    for column, heading in enumerate(table.header):
        values = [row.cells[column] for row in rows if row.cells[column]]
        if heading_key(heading) in familiar or column == group or _NOT_OWN.search(heading):
            continue
        is_called_id = _ID_HEADING.search(heading)
        if 2 * len(values) <= len(rows) or not _are_own_words(values):
            continue
        if is_called_id or all(map(_looks_like_id, values)):
            if _shape(heading) in map(_shape, values) and re.search(r"[\d@]", heading):
                raise InputError(
                    f'{table.name} starts with "{heading}", which looks like a student. '
                    'Add a row of headings, such as "Student ID", at the top.'
                )
            yield column


def _names_other_rows(table: Table, column: int, other: int) -> bool:
    owners = {row.cells[other]: row for row in table.rows if row.cells[other]}
    return any(owners.get(row.cells[column], row) is not row for row in table.rows)


def _shape(text: str) -> str:
    return re.sub(r"\d", "9", re.sub(r"[^\W\d]+", "a", text))


def _are_own_words(values: list[str]) -> bool:
    """Whether these could be logins, numbers or emails: single words that never repeat."""
    return len(set(values)) == len(values) and not any(" " in value for value in values)


def _looks_like_id(text: str) -> bool:
    """Marks, grades, dates and row numbers can all differ too, and must not be taken for ids."""
    if _DATE.fullmatch(text) or re.fullmatch(
        r"[-+]?\d{1,3}([.,]\d+)?(%|/\d+|E\+0\d)?|[A-F][+-]?", text
    ):
        return False
    return len(text) > 2 and (text.islower() or bool(re.search(r"[\d@]", text)))


def _is_summary(name: str, ids: Iterable[str]) -> bool:
    """Whether a row holds the maxima or the averages, going by the cells that would name it."""
    label = heading_key("".join(dict.fromkeys([name, *ids])))
    is_total = re.fullmatch(r"(class)?(totals?|average|mean|median)", heading_key(name))
    return bool(is_total or _FOOTER.fullmatch(label) or MAXIMUM_LABEL.fullmatch(label))
