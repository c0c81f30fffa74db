"""The events that a sheet reports, and the switch by which the grader listens to them.

    {"format": 2, "event": "open", "sheet": name, "student": id, "parts": ["problem.part", …]}
    {"format": 2, "event": "answer", "sheet": name, "student": id, "part": "problem.part",
     "givens": {name: SI value}, "answer": Answer.to_json()}

In a live notebook each event is saved in its card's output metadata, under `METADATA_KEY`. On
a practice sheet it also has "causes", the codes of the mistakes that the card offers, and "line"
if the card blames one. Format 1 had neither, and fewer fields in an answer, so it reads as it is.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pipelab.problems.outline import Probe

FORMAT = 2
METADATA_KEY = "pipelab"

Event = dict[str, Any]


@dataclass(frozen=True)
class Listener:
    emit: Callable[[Event], None]
    probes: dict[str, list[Probe]]


listener: Listener | None = None


def record_to(emit: Callable[[Event], None], probes: dict[str, list[Probe]]) -> None:
    """Send this process's events to `emit` and draw no cards.

    `probes` replace the hand-out's, which are out of date if the sheet was mended after release.
    """
    global listener
    listener = Listener(emit, probes)
