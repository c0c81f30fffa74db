"""Each student's total, who is falling behind, and which causes keep coming back."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from pipelab.grading.flags import counted, some
from pipelab.grading.lms.directory import name_words
from pipelab.grading.term.joining import Person, join
from pipelab.grading.term.weeks import Row, Week
from pipelab.marking.codes import cause_name

LOW_SHARE = 0.5
SLIDE = 0.25  # of a sheet's points, measured from the class's median so that a hard sheet is none


@dataclass(frozen=True)
class Standing:
    """`rows` follow the weeks. A missed sheet counts as 0, and an excused one not at all."""

    student: str
    name: str
    rows: list[Row | None]
    total: float
    out_of: float
    missed: int
    worries: list[str]
    repeats: list[str]  # the causes that lost this student marks on more than one sheet

    @property
    def share(self) -> float | None:
        return self.total / self.out_of if self.out_of else None

    @property
    def is_unfinished(self) -> bool:
        return any(row.is_unfinished for row in self.rows if row)


@dataclass(frozen=True)
class RecurringCause:
    name: str
    message: str  # Markdown, as most students were told it
    by_week: list[int]  # how many students it cost marks
    repeaters: list[str]


@dataclass(frozen=True)
class Term:
    weeks: Sequence[Week]
    medians: list[float | None]
    students: list[Standing]
    causes: list[RecurringCause]
    notes: list[str]

    @property
    def behind(self) -> list[Standing]:
        """Those with most worries first, and then the lowest totals."""
        worried = (student for student in self.students if student.worries)
        return sorted(worried, key=lambda student: (-len(student.worries), student.share or 0))


def term_of(weeks: Sequence[Week]) -> Term:
    shares = ([row.share for row in week.rows if row.share is not None] for week in weeks)
    medians = [median(each) if each else None for each in shares]
    people = join(weeks)
    students = [_standing(person, weeks, medians) for person in people]
    notes = [note for week in weeks for note in week.notes]
    pairs = zip(people, students, strict=True)
    if keys := [student.student for person, student in pairs if person.is_joined_by_typed_id]:
        notes.append(
            f"Only the id typed in the notebooks joins the weeks of {counted(len(keys), 'student')}"
            f" ({some(keys)}). Grade each week with --gradebook to be sure of them."
        )
    if keys := [student.student for student in students if student.is_unfinished]:
        notes.append(
            f"The totals are NOT FINAL for {counted(len(keys), 'student')} ({some(keys)}), "
            "whose work is still to be marked by hand."
        )
    if names := _perhaps_split(students):
        notes.append(
            f"Different ids keep apart rows that have the same name: {some(names)}. "
            "If those are one student, grade every week with a gradebook that has the same ids."
        )
    students.sort(key=lambda student: student.student.casefold())
    return Term(weeks, medians, students, _recurring(weeks, students), notes)


def _perhaps_split(students: Sequence[Standing]) -> list[str]:
    """The names that several rows have, though no week holds more than one of those rows."""
    namesakes = defaultdict(list)
    for student in students:
        namesakes[frozenset(name_words(student.name))].append(student)
    return [
        group[0].name
        for words, group in namesakes.items()
        if words and len(group) > 1
        if all(sum(map(bool, week)) < 2 for week in zip(*(s.rows for s in group), strict=True))
    ]


def _standing(person: Person, weeks: Sequence[Week], medians: Sequence[float | None]) -> Standing:
    rows = [person.rows.get(week) for week in weeks]
    present = [row for row in rows if row]
    best_known = max(reversed(present), key=lambda row: (bool(row.ids), row.name != row.label))
    owed = [(w, row) for w, row in zip(weeks, rows, strict=True) if not (row and row.is_excused)]
    missed = [week for week, row in owed if not (row and (row.entry.handed_in or row.score))]
    worries = list(_slides(rows, medians))
    if len(missed) > 1:
        worries.insert(0, f"missed {len(missed)} sheets")
    elif missed and missed[0] is owed[-1][0]:
        worries.insert(0, "missed the latest sheet")
    causes = Counter(code for row in present for code in row.causes)
    return Standing(
        student=best_known.label,
        name=best_known.name,
        rows=rows,
        total=round(sum(row.score or 0 for row in present), 6),
        out_of=sum(week.out_of for week, _ in owed),
        missed=len(missed),
        worries=worries,
        repeats=[cause_name(code) for code, count in causes.most_common() if count > 1],
    )


def _slides(rows: Sequence[Row | None], medians: Sequence[float | None]) -> Iterator[str]:
    """What is worrying in the work that was handed in. Unmarked parts are left out of it."""
    marked = [
        (row.share, row.share - middle)
        for row, middle in zip(rows, medians, strict=True)
        if row and row.entry.handed_in and row.share is not None and middle is not None
    ]
    if marked and (mean := fmean(share for share, _ in marked)) < LOW_SHARE:
        yield f"averages {mean:.0%} on the work handed in"
    leads, recent = [lead for _, lead in marked], 1 if len(marked) < 4 else 2
    before, now = leads[:-recent], leads[-recent:]
    if before and max(now) < 0 and fmean(before) - fmean(now) >= SLIDE:
        yield "has dropped against the class"


def _recurring(weeks: Sequence[Week], students: Sequence[Standing]) -> list[RecurringCause]:
    """The causes that were seen on more than one sheet, with the most repeated first."""
    messages: dict[str, Counter[str]] = defaultdict(Counter)
    for row in (row for week in weeks for row in week.rows):
        for code, message in row.causes.items():
            messages[code][message] += 1
    causes = [
        RecurringCause(
            name := cause_name(code),
            told.most_common(1)[0][0],
            [sum(code in row.causes for row in week.rows) for week in weeks],
            [student.student for student in students if name in student.repeats],
        )
        for code, told in messages.items()
    ]
    causes = [cause for cause in causes if sum(map(bool, cause.by_week)) > 1]
    return sorted(
        causes, key=lambda cause: (-len(cause.repeaters), -sum(cause.by_week), cause.name)
    )
