"""Read the events that a notebook sent, or saved with its outputs. A student can forge any."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from pipelab.answering.recording import Event
from pipelab.grading.flags import printable
from pipelab.grading.ledger.marked_work import Uncounted, is_same_sheet
from pipelab.marking import Answer
from pipelab.problems import Sheet
from pipelab.problems.draw import normalise_id

_LONGEST_NAME = 200
_MOST_PARTS = 1000


@dataclass
class Heard:
    """The last answer to each of a sheet's parts, and the id and givens of each problem."""

    is_open: bool = False
    student: str | None = None  # the id that came last
    parts: tuple[str, ...] = ()  # all that the student's hand-out asks
    other_sheets: list[str] = field(default_factory=list)
    answers: dict[str, Answer] = field(default_factory=dict)
    ids: dict[str, str] = field(default_factory=dict)
    givens: dict[str, dict[str, float]] = field(default_factory=dict)

    def uncounted(self, part: str, where: str) -> Uncounted:
        answer, problem = self.answers[part], part.partition(".")[0]
        return Uncounted(where, answer.echo[:200], answer, self.ids[problem], self.givens[problem])


def hear(sheet: Sheet, events: Iterable[Event]) -> Heard:
    heard, questions = Heard(), sheet.outline.questions
    is_foreign = False  # whether the sheet opened last is another, which may share a part's name
    own_names: set[str] = set()
    for event in events:
        match event:
            case {"event": "open", "sheet": str(name), "student": str(id_), "parts": list(parts)}:
                is_foreign = not is_same_sheet(sheet, name, {p for p in parts if type(p) is str})
                if is_foreign:
                    heard.other_sheets.append(printable(name[:_LONGEST_NAME]))
                else:
                    own_names.add(name)
                    heard.is_open, heard.student = True, clean_id(id_)
                    asked = (printable(p[:_LONGEST_NAME]) for p in parts if type(p) is str)
                    heard.parts = tuple(dict.fromkeys([*heard.parts, *asked]))[:_MOST_PARTS]
            case {"event": "answer", "sheet": str(name), "student": str(id_), "part": str(part)}:
                if part in questions and (name in own_names or not is_foreign):
                    problem = part.partition(".")[0]
                    heard.answers[part] = Answer.from_json(event.get("answer"))
                    heard.student = heard.ids[problem] = clean_id(id_)
                    names = sheet.outline.problems[problem].givens
                    heard.givens[problem] = dict(_numbers(event.get("givens"), names))
    return heard


def clean_id(text: str) -> str:
    """Invisible characters stay, since they were part of what drew the student's numbers."""
    return normalise_id(text[:_LONGEST_NAME].encode("utf-8", "replace").decode())


def _numbers(sent: Any, names: Iterable[str]) -> Iterator[tuple[str, float]]:
    for name in names if isinstance(sent, dict) else ():
        if isinstance(value := sent.get(name), float) and math.isfinite(value):
            yield name, value
