"""What a run has to tell the instructor, in the terminal and in the report alike."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pipelab.grading.flags import Kind
from pipelab.grading.ledger.marked_work import Outcome
from pipelab.grading.ledger.scores import TO_MARK, Change, Result
from pipelab.problems import Sheet

_NO_MARK = (Outcome.UNREADABLE, Outcome.WRONG_SHEET, Outcome.ABSENT)
_LOUD = (Kind.CLASSMATES_ID, Kind.SHEET_ERROR, Kind.NOT_IN_GRADEBOOK, *_NO_MARK[:2])
_ORDER = (*list(Kind)[:3], *_NO_MARK[:2], *list(Kind)[3:-2], Outcome.ABSENT, *list(Kind)[-2:])


@dataclass(frozen=True)
class Concern:
    """The students who share a flag or a status, each with a sentence."""

    name: str
    students: list[tuple[Result, str]]

    @property
    def is_loud(self) -> bool:
        return self.name in _LOUD


@dataclass(frozen=True)
class Summary:
    sheet: Sheet
    results: list[Result]
    changes: list[Change]
    notes: list[str]
    upload: Path | None
    has_feedback_zip: bool = False

    @cached_property
    def scores(self) -> list[float]:
        return [score for _, score in self.people if score is not None]

    @cached_property
    def people(self) -> list[tuple[str, float | None]]:
        """Each member of a group counts, as in grades.csv."""
        return [person for result in self.results for person in result.people]

    @property
    def to_mark(self) -> list[Result]:
        return [result for result in self.results if result.state == TO_MARK]

    @property
    def concerns(self) -> list[Concern]:
        """The most pressing first."""
        groups: dict[str, list[tuple[Result, str]]] = defaultdict(list)
        for result in self.results:
            if result.state in _NO_MARK:
                groups[result.state].append((result, result.entry.work.problem))
            for kind, sentence in result.flags:
                groups[kind].append((result, sentence))
        return [Concern(name, groups[name]) for name in _ORDER if name in groups]
