"""What the term needs of one grading folder. No sheet is loaded, and nothing is marked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from string import digits

from pipelab.errors import InputError
from pipelab.grading.desk.old_folder import OldBook
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.hand_marks import own_total
from pipelab.grading.ledger.marked_work import Outcome
from pipelab.grading.ledger.record import Entry, Member, Record
from pipelab.grading.markbook import graded_record
from pipelab.marking.codes import cause_kind


@dataclass(frozen=True, eq=False)
class Row:
    """One student in one week. Each member of a group has a row of the same entry."""

    entry: Entry
    name: str
    ids: tuple[str, ...]  # from the gradebook
    score: float | None
    share: float | None  # of the points that have been marked
    is_unfinished: bool
    causes: dict[str, str]  # a message for each kind of cause that lost this student a mark

    @property
    def label(self) -> str:
        return (*self.ids, self.name if self.entry.members else self.entry.key)[0]

    @property
    def is_excused(self) -> bool:
        return self.score is None and self.entry.work.outcome is Outcome.EXCUSED


@dataclass(frozen=True, eq=False)
class Week:
    path: Path
    label: str
    title: str
    out_of: float
    rows: list[Row]
    notes: list[str] = field(default_factory=list)


def read_weeks(paths: Sequence[Path]) -> list[Week]:
    """The folders in the order given. Each is labelled by its sheet, or else by its own name."""
    for place, path in enumerate(paths):
        if path.resolve() in (earlier.resolve() for earlier in paths[:place]):
            raise InputError(f"{path} is given twice, so its marks would count twice.")
    records = [graded_record(Folder(path)) for path in paths]
    names = [record.sheet.name for record in records]
    choices = (names, [path.resolve().name for path in paths])
    numbered = [f"{name} ({number})" for number, name in enumerate(names, 1)]
    labels = next((each for each in choices if len(set(each)) == len(paths)), numbered)
    weeks = list(map(_week, paths, labels, records))
    for digest, count in Counter(record.sheet.digest for record in records).items():
        if count > 1:
            same = [w for w, r in zip(weeks, records, strict=True) if r.sheet.digest == digest]
            listed = " and ".join(str(week.path) for week in same)
            same[0].notes.append(f"{listed} hold the same sheet. Each counts in the total.")
    return weeks


def _week(path: Path, label: str, record: Record) -> Week:
    if not record.scores:
        raise InputError(f"{path} has no scores yet, as its run was stopped. Grade it again.")
    notes = []
    if record.options is None:
        notes.append(f"{path} was written by pipelab 1.0, so its causes are not known.")
        if OldBook(Folder(path), record).has_newer_marks():
            notes.append(
                f"{path} has changes in manual.csv that its scores lack. "
                "Run your `pipelab grade` command into it, and then this command again."
            )
    elif record.hand_marks != Folder(path).hand_marks_digest():
        notes.append(
            f"{path} has changes in manual.csv that its scores lack. "
            f"Run `pipelab regrade {path}`, and then this command again."
        )
    passing = _participant_labels(record.entries)
    rows = [
        replace(row, ids=tuple(text for text in row.ids if text.rstrip(digits) not in passing))
        for entry in record.entries
        for row in _rows(entry, record)
    ]
    return Week(path, label, record.sheet.title, record.out_of, rows, notes)


def _participant_labels(entries: Sequence[Entry]) -> set[str]:
    """Moodle's "Participant ", in any language. The number after it lasts for one assignment."""
    starts = {
        start
        for entry in entries
        for text in entry.ids
        if entry.submission.lms == "Moodle"
        and text.removeprefix(start := text.rstrip(digits)) in entry.submission.identifiers
    }
    return {"Participant ", *(start for start in starts if len(start) > 5 or not start.isascii())}


def _rows(entry: Entry, record: Record) -> Iterator[Row]:
    scores, marks = record.scores.get(entry.key, {}), entry.work.marks
    score, unmarked = scores.get("score"), record.unmarked.get(entry.key, [])
    marked = record.out_of - sum(marks[part].points for part in unmarked if part in marks)
    share = score / marked if score is not None and marked > 0 else None
    causes = {
        cause_kind(code): mark.slips.get(code, "")
        for part, mark in marks.items()
        # A symptom, such as a wrong power of ten, counts where no cause was found.
        for code in (mark.causes or list(mark.slips))[:1]
        if not entry.work.answers[part].chosen  # an option means nothing on another sheet
        if (earned := scores.get(part)) is not None and earned < mark.points
    }
    is_unfinished = bool(unmarked) or (score is None and entry.handed_in)
    for member in entry.members or [Member(entry.full_name, entry.ids)]:
        if (own := scores.get(own_total(member))) is None:
            yield Row(entry, *member, score, share, is_unfinished, causes)
        else:
            yield Row(entry, *member, own, own / record.out_of, False, causes)
