"""record.json: all that a grading folder knows, apart from the marks entered by hand.

It keeps each student's answers, so that work which is not in a later download is still marked
against the sheet as it then is.
"""

import json
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.grading.flags import Flag, Kind
from pipelab.grading.ledger.marked_work import Outcome, Remark, Work, is_same_sheet
from pipelab.grading.lms import Lateness, Submission
from pipelab.marking import Answer, Mark, Status
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash

FORMAT = 1

Scores = dict[str, float | None]  # by part, and the total under "score"


@dataclass(eq=False)
class Entry:
    """One student. `name` and `ids` come from a gradebook, and `flags` last for one run."""

    submission: Submission
    work: Work
    source: str = ""  # a digest of the path that was graded
    name: str = ""
    ids: tuple[str, ...] = ()
    lateness: Lateness = field(default_factory=lambda: Lateness(None))
    former_keys: tuple[str, ...] = ()
    replaced: tuple[str, ...] = ()  # digests of other work that this one took the place of
    page: str = ""
    flags: list[Flag] = field(default_factory=list)

    @property
    def key(self) -> str:
        return self.submission.key

    @property
    def full_name(self) -> str:
        return self.name or self.submission.name

    @property
    def is_graded(self) -> bool:
        return self.work.outcome is Outcome.GRADED

    @property
    def handed_in(self) -> bool:
        return self.work.outcome not in (Outcome.ABSENT, Outcome.EXCUSED)


@dataclass(frozen=True)
class Record:
    """`scores` are those last written to grades.csv, by student, and were out of `out_of`."""

    entries: list[Entry] = field(default_factory=list)
    scores: dict[str, Scores] = field(default_factory=dict)
    out_of: float = 0  # if it is not known


def write_record(path: Path, sheet: Sheet, record: Record) -> None:
    content = {
        "format": FORMAT,
        "sheet": _describe(sheet),
        "students": [_entry_json(entry) for entry in record.entries],
        "scores": record.scores,
        "out_of": record.out_of,
    }
    write_atomically(path, json.dumps(content) + "\n")


def read_record(path: Path, sheet: Sheet) -> Record:
    """An empty record if there is none. One that holds another sheet's marks is refused."""
    if not path.exists():
        return Record()
    try:
        content = json.loads(path.read_bytes())
        if content["format"] > FORMAT:
            raise InputError(
                f"{path.parent} was written by a newer pipelab. Update pipelab, "
                "or choose another --out."
            )
        entries = list(map(_entry, content["students"]))
        record = Record(entries, dict(content["scores"]), float(content.get("out_of", 0)))
        if _is_about(content["sheet"], sheet):
            return record
        if any(scores["score"] is not None for scores in record.scores.values()) or any(
            entry.is_graded for entry in record.entries
        ):
            raise InputError(
                f'{path.parent} holds the marks for "{content["sheet"]["title"]}" '
                f"({content['sheet']['name']}), which is another sheet. Choose another --out."
            )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{path} is damaged. Delete it and grade every submission again: "
            "the marks in manual.csv will be kept."
        ) from None
    return Record()


def _describe(sheet: Sheet) -> dict[str, Any]:
    return {
        "name": sheet.name,
        "title": sheet.outline.title,
        "digest": f"{stable_hash(sheet.source):016x}",
        "parts": list(sheet.outline.questions),
    }


def _is_about(stored: dict[str, Any], sheet: Sheet) -> bool:
    """Two sheets made from one template share their parts' names, but nothing else."""
    now = _describe(sheet)
    is_kin = any(stored[key] == now[key] for key in ("name", "title", "digest"))
    return is_kin and is_same_sheet(sheet, stored["name"], stored["parts"])


def _entry_json(entry: Entry) -> dict[str, Any]:
    submission, work = entry.submission, entry.work
    return {
        "student": submission.key,
        "name": entry.name,
        "ids": entry.ids,
        "former_keys": entry.former_keys,
        "page": entry.page,
        "source": entry.source,
        "replaced": entry.replaced,
        "lateness": vars(entry.lateness),
        "submission": {
            "name": submission.name,
            "lms": submission.lms,
            "identifiers": submission.identifiers,
            "time": submission.time and submission.time.isoformat(),
            "late": submission.late,
            "notes": submission.notes,
        },
        "work": vars(work)
        | {
            "answers": {part: answer.to_json() for part, answer in work.answers.items()},
            "marks": {part: mark.status for part, mark in work.marks.items()},
        },
    }


def _entry(stored: dict[str, Any]) -> Entry:
    handed, work = stored["submission"], stored["work"]
    submission = Submission(
        key=stored["student"],
        name=handed["name"],
        lms=handed["lms"],
        identifiers=tuple(handed["identifiers"]),
        time=handed["time"] and datetime.fromisoformat(handed["time"]),
        late=handed["late"],
        notebooks=(),
        problem="",
        notes=tuple(handed["notes"]),
    )
    typed = {
        "outcome": Outcome(work["outcome"]),
        "answers": {part: Answer.from_json(answer) for part, answer in work["answers"].items()},
        "remarks": [Remark(*remark) for remark in work["remarks"]],
        "flags": [Flag(Kind(kind), sentence) for kind, sentence in work["flags"]],
        # Points and explanations come back when the work is marked again.
        "marks": {part: Mark(Status(status), 0) for part, status in work["marks"].items()},
    }
    return Entry(
        submission,
        Work(**work | typed),
        source=stored["source"],
        name=stored["name"],
        ids=tuple(stored["ids"]),
        lateness=Lateness(**stored["lateness"]),
        former_keys=tuple(stored["former_keys"]),
        replaced=tuple(stored["replaced"]),
        page=stored["page"],
    )
