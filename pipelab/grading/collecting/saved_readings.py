"""Give a notebook back the readings that it saved, in case their file was not handed in."""

import json
from collections.abc import Callable, Iterable
from typing import NamedTuple

from pipelab.answering.readings import SAVED_READINGS
from pipelab.grading.collecting.hearing import hear
from pipelab.grading.running import Notebook
from pipelab.grading.running.jobs import Attachment
from pipelab.problems import Sheet

Files = Callable[[], Iterable[Attachment]]


class _Held(NamedTuple):
    content: bytes

    @property
    def size(self) -> int:
        return len(self.content)

    def read(self) -> bytes:
        return self.content


def with_saved_readings(sheet: Sheet, notebook: Notebook, beside: Files) -> Files:
    if not any(problem.lab for problem in sheet.outline.problems.values()):
        return beside
    answers = hear(sheet, notebook.saved_events).answers
    saved = {part: answer.to_json() for part, answer in answers.items() if answer.readings}
    return lambda: [(SAVED_READINGS, _Held(json.dumps(saved).encode())), *beside()]
