"""Moodle's offline grading worksheet, in any language."""

import re
from collections import Counter
from dataclasses import dataclass

from pipelab.errors import InputError
from pipelab.tables import Row, Table

# In the languages whose dates can be read: English, German, French, Spanish, Portuguese, Italian
# and Dutch.
_STATUS = ("Status", "Statut", "Estado", "Estatus", "Stato")
_DRAFT = re.compile(r"draft|entwurf|brouillon|borrador|rascunho|bozza|concept", re.IGNORECASE)
_DUE = (
    *("Due date", "Fälligkeitsdatum", "Date de remise", "Date limite de remise"),
    *("Fecha de entrega", "Data de entrega", "Termine consegne", "Uiterste inleverdatum"),
)
_GROUP = ("Group", "Gruppe", "Groupe", "Grupo", "Gruppo", "Groep")
# A status is a list of remarks joined by " - ". Only an extension holds a year and a time of day.
_EXTENSION = re.compile(r"(?:[^:：\d]*[:：])?\s*(?P<time>.*\d{4}.*\d:\d\d.*)")


@dataclass(frozen=True)
class Worksheet:
    """The places of the worksheet's columns. `group` is there only for team submissions."""

    grade: int
    maximum: int | None
    submitted: int | None
    comments: int | None
    status: int | None
    due: int | None  # there only if some students have a due date of their own
    group: int | None
    usual_status: str  # what the status starts with for work that was properly submitted

    def deadlines(self, row: Row) -> tuple[str, ...]:
        """The extension and the due date that Moodle holds for a student, as they are written."""
        remarks = _cell(row, self.status).split(" - ")
        times = [found["time"] for text in remarks if (found := _EXTENSION.fullmatch(text))]
        return tuple(time for time in (*times, _cell(row, self.due)) if time not in ("", "-"))

    def unsubmitted(self, row: Row) -> str:
        """The student's status, unless it says that the work was submitted."""
        status = _cell(row, self.status).partition(" - ")[0]
        return "" if status == self.usual_status else status

    def stated_maximum(self, table: Table) -> float | None:
        if table.find("Scale") is not None:
            raise InputError(
                f"{table.name} is for an assignment graded on a scale. "
                "Set its grade type to points in Moodle, and download the worksheet again."
            )
        if (column := self.maximum) is None:
            return None
        return next((table.number(row, column) for row in table.rows if row.cells[column]), None)


def find_worksheet(table: Table) -> Worksheet | None:
    """Moodle translates the headings, but the order of the columns is always the same."""
    if (places := _english_places(table) or _translated_places(table)) is None:
        return None
    grade, maximum, submitted, comments = places
    status, group = table.find(*_STATUS), table.find(*_GROUP)
    if status is None and grade > 1:
        # In any other language. A status has several words, and nothing after it but the team.
        first = 1 if grade == 2 else 2
        wordy = (i for i in range(first, grade) if any(" " in v for v in table.values(i)))
        status = next(wordy, grade - 1)
        group = grade - 1 if group is None and status < grade - 1 else group
    starts = Counter(
        start
        for row in table.rows
        if _cell(row, submitted) != "-"
        if not _DRAFT.match(start := _cell(row, status).partition(" - ")[0])
    )
    is_english = table.find("Identifier") is not None
    usual = max(
        starts, key=lambda start: (start.startswith("Submitted"), starts[start]), default=""
    )
    if is_english and not usual.startswith("Submitted"):
        usual = "Submitted for grading"
    return Worksheet(grade, maximum, submitted, comments, status, table.find(*_DUE), group, usual)


_Places = tuple[int, int | None, int | None, int | None]  # grade, maximum, submitted, comments


def _english_places(table: Table) -> _Places | None:
    grade, maximum = table.find("Grade"), table.find("Maximum Grade")
    dated = table.find("Last modified (grade)", "Last modified (submission)")
    if grade is None or dated is None or table.find("Identifier") is None:
        return None
    return grade, maximum, table.find("Last modified (submission)"), table.find("Feedback comments")


def _translated_places(table: Table) -> _Places | None:
    """Each row starts like "Participant 123", and two headings read "Last modified (...)"."""
    stems = [re.match(r"(.+)[(（].+[)）]$|", heading) for heading in table.header]
    words = [stem[1] if stem else None for stem in stems]
    dated = [i for i, word in enumerate(words) if word and words.count(word) == 2]
    if not dated or not all(re.fullmatch(r"\D+\d+", row.cells[0]) for row in table.rows):
        return None
    comments = dated[1] + 1 if dated[1] + 1 < len(table.header) else None
    for column in range(dated[0] - 1, 2, -1):
        values = {row.cells[column] for row in table.rows}
        if len(values) == 1 and re.fullmatch(r"\d[\d.,]*", values.pop()):
            return column - 1, column, dated[0], comments
    return None


def _cell(row: Row, column: int | None) -> str:
    return "" if column is None else row.cells[column]
