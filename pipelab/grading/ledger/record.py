"""record.json: all that a grading folder knows, apart from the marks entered by hand.

It keeps each student's answers, so that work which is not in a later download is still marked
against the sheet as it then is. The file is a `Record`, field for field: to rename one is to
change the format.
"""

import json
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from pipelab.errors import InputError
from pipelab.grading.flags import Flag
from pipelab.grading.ledger.kept import KeptNotebook, write_if_changed
from pipelab.grading.ledger.marked_work import Outcome, Work, is_same_sheet
from pipelab.grading.ledger.options import Options
from pipelab.grading.ledger.plain_data import from_plain, to_plain
from pipelab.grading.lms import Lateness, Submission
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash

FORMAT = 2

Scores = dict[str, float | None]  # by part, and the total under "score"


class Member(NamedTuple):
    """One of the students who share a group's mark."""

    name: str
    ids: tuple[str, ...]

    @property
    def label(self) -> str:
        return (*self.ids, self.name)[0]


@dataclass(eq=False)
class Entry:
    """One student or group. `name`, `ids`, `members` and `flags` come from the gradebook."""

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
    history: tuple[Flag, ...] = ()  # how the last `grade` chose between this work and other work
    came_alone: bool = False  # rather than in a download of several
    kept: tuple[KeptNotebook, ...] = ()
    ran_with: str = ""  # a digest of all that the run depended on
    marked_with: str = ""  # likewise for the marks
    members: tuple[Member, ...] = ()  # of a group, which has no `ids` of its own

    @property
    def key(self) -> str:
        return self.submission.key

    @property
    def full_name(self) -> str:
        return self.name or self.submission.name

    @property
    def names(self) -> list[str]:
        return [self.full_name, *(member.name for member in self.members)]

    @property
    def all_ids(self) -> list[str]:
        return [*self.ids, *(each for member in self.members for each in member.ids)]

    @property
    def is_graded(self) -> bool:
        return self.work.outcome is Outcome.GRADED

    @property
    def handed_in(self) -> bool:
        return self.work.outcome not in (Outcome.ABSENT, Outcome.EXCUSED)

    def key_in(self, earlier: Container[str]) -> str:
        """The latest of its keys that an earlier run knew, or else its present one."""
        keys = (self.key, *reversed(self.former_keys))
        return next((key for key in keys if key in earlier), self.key)

    def has_same_files(self, other: "Entry") -> bool:
        """Whatever they are called. Work from a folder of format 1 is told by its code alone."""
        if not (self.kept and other.kept):
            return self.work.digest == other.work.digest
        own, others = ({(each.digest, each.beside) for each in e.kept} for e in (self, other))
        return own == others


@dataclass(frozen=True)
class About:
    """Which sheet a folder is for."""

    name: str = ""
    title: str = ""
    digest: str = ""
    parts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Record:
    """`scores` and `found` are by student, as last written to grades.csv and the report.

    Paths lead from the folder. A folder of format 1 has no `options`.
    """

    sheet: About = field(default_factory=About)
    options: Options | None = None
    downloads: dict[str, str] = field(default_factory=dict)  # a digest of each, by its path
    entries: list[Entry] = field(default_factory=list)
    scores: dict[str, Scores] = field(default_factory=dict)
    out_of: float = 0  # if it is not known
    found: dict[str, list[Flag]] = field(default_factory=dict)
    unmarked: dict[str, list[str]] = field(default_factory=dict)  # the parts that a score lacks
    hand_marks: str = ""  # a digest of the manual.csv from which the scores came

    def equals(self, other: "Record") -> bool:
        """Whether both would be written alike. Entries are otherwise equal only to themselves."""
        plain = ({**vars(each), "entries": list(map(vars, each.entries))} for each in (self, other))
        return next(plain) == next(plain)


def about(sheet: Sheet) -> About:
    digest = f"{stable_hash(sheet.source, *sheet.outline.attached.values()):016x}"
    return About(sheet.name, sheet.outline.title, digest, tuple(sheet.outline.questions))


def write_record(path: Path, record: Record) -> None:
    write_if_changed(path, json.dumps({"format": FORMAT} | to_plain(record)) + "\n")


def read_record(path: Path) -> Record:
    """An empty record if there is none."""
    if not path.exists():
        return Record()
    try:
        content = json.loads(path.read_bytes())
        if content["format"] <= FORMAT:
            record: Record = from_plain(Record, _migrated(content))
            if all(scores.keys() >= {"score"} for scores in record.scores.values()):
                return record
            raise KeyError("score")
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{path} is damaged. Delete it and grade every submission again: "
            "the marks in manual.csv will be kept."
        ) from None
    raise InputError(
        f"{path.parent} was written by a newer pipelab. Update pipelab, or choose another --out."
    )


def record_for(sheet: Sheet, path: Path, record: Record | None = None) -> Record:
    """The record to add this sheet's marks to. One that holds another sheet's is refused."""
    record = record or read_record(path)
    then, now = record.sheet, about(sheet)
    # Two sheets made from one template share their parts' names, but nothing else.
    is_kin = then.name == now.name or then.title == now.title or then.digest == now.digest
    if is_kin and is_same_sheet(sheet, then.name, then.parts):
        return record
    if any(scores["score"] is not None for scores in record.scores.values()) or any(
        entry.is_graded for entry in record.entries
    ):
        raise InputError(
            f'{path.parent} holds the marks for "{then.title}" ({then.name}), '
            "which is another sheet. Choose another --out."
        )
    return Record()


def _migrated(content: dict[str, Any]) -> dict[str, Any]:
    """Format 1 kept only the status of a mark. The rest comes back when it is marked again."""
    if content["format"] > 1:
        return content
    entries = content.pop("students")
    sources = Counter(entry["source"] for entry in entries)
    for entry in entries:
        work = entry["work"]
        work["marks"] = {part: {"status": s, "points": 0} for part, s in work["marks"].items()}
        entry["submission"] |= {"key": entry["student"], "notebooks": [], "problem": ""}
        entry["came_alone"] = sources[entry["source"]] == 1
    graded = {entry["student"] for entry in entries if entry["work"]["outcome"] == Outcome.GRADED}
    unmarked = {
        key: [part for part, score in scores.items() if score is None]
        for key, scores in content["scores"].items()
        if key in graded
    }
    return content | {"entries": entries, "unmarked": unmarked}
