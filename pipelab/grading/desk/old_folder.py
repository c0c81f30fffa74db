"""Open a grading folder of format 1, which holds answers and marks but no sheet or notebooks."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.hand_marks import TOTAL
from pipelab.grading.ledger.options import Options
from pipelab.grading.ledger.record import Record
from pipelab.grading.markbook import MarkBook, graded_record
from pipelab.grading.reports.run_summary import Summary
from pipelab.marking import Status
from pipelab.problems import Sheet
from pipelab.problems.outline import Outline, ProblemOutline, Question
from pipelab.tables import read_table

LACKS = (
    "This folder was written by pipelab 1.0, which kept no sheet or notebooks. You can mark the "
    "answers, and your marks are saved. To see the questions, the students' work and the causes, "
    "and to bring the grades and feedback up to date, run your `pipelab grade` command once more."
)


def open_book(path: Path) -> MarkBook:
    folder = Folder(path)
    record = graded_record(folder)
    return MarkBook.open(path) if record.options else OldBook(folder, record)


class OldBook(MarkBook):
    """It writes manual.csv and rubric.csv, and leaves every other file as it is."""

    def __init__(self, folder: Folder, record: Record) -> None:
        sheet = _stand_in(folder, record)
        super().__init__(folder, sheet, Options(sheet=Path(sheet.name)), record)
        questions = sheet.outline.questions
        for entry in self.entries:
            marks = entry.work.marks
            marks |= {part: replace(marks[part], points=questions[part].points) for part in marks}

    def publish(self) -> Summary:
        manual = self.read_tables()
        results = self.results(self.entries, manual)
        self.write_tables(manual, results)
        return Summary(self.sheet, results, [], [*manual.notes, *self.rubric.notes], None)

    def has_newer_marks(self) -> bool:
        """Whether marks have been entered since the folder's scores were written."""
        return any(
            (result.by_hand(part) is not None or result.word(part))
            and result.scores[name] != self.record.scores.get(result.entry.key, {}).get(name)
            for result in self.results(self.entries, self.read_tables())
            for part, name in [(TOTAL, "score"), *((part, part) for part in result.parts)]
        )


def _stand_in(folder: Folder, record: Record) -> Sheet:
    """A sheet with the folder's parts and points, and with no questions or solutions."""
    points, problems = _points(folder, record), defaultdict[str, dict[str, Question]](dict)
    for part in record.sheet.parts:
        marks = (entry.work.marks.get(part) for entry in record.entries)
        kind = "text" if any(m and m.status is Status.BY_HAND for m in marks) else "number"
        problem, _, name = part.partition(".")
        problems[problem][name] = Question(name, kind, "", points[part])
    outlines = {
        name: ProblemOutline(name, name, "", [], {}, asked) for name, asked in problems.items()
    }
    return Sheet(Outline(record.sheet.name, record.sheet.title, "", outlines), {}, "")


def _points(folder: Folder, record: Record) -> dict[str, float]:
    """From manual.csv, or from a right answer. Parts that have neither share what is left."""
    points: dict[str, float] = {}
    for entry in record.entries:
        for part, mark in entry.work.marks.items():
            if mark.is_earned and (score := record.scores.get(entry.key, {}).get(part)):
                points[part] = max(score, points.get(part, 0))
    with suppress(InputError):
        manual = read_table(folder.manual, headings=("part", "out_of"))
        for row in manual.rows:
            if out_of := manual.number(row, manual.column("out_of")):
                points[row.cells[manual.column("part")]] = out_of
    parts, left = record.sheet.parts, record.out_of
    with suppress(InputError, IndexError):
        grades = read_table(folder.grades, headings=("max_score",))
        left = grades.number(grades.rows[0], grades.column("max_score")) or 0
    left -= sum(points.get(part, 0) for part in parts)
    unknown = [part for part in parts if part not in points]
    return points | {part: left / len(unknown) if left > 0 else 1 for part in unknown}
