"""A student's answer as plain data: all that leaves the notebook, and all the marker sees."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pipelab.marking.curves import MOST_POINTS
from pipelab.problems.readings import MOST_MEASURED

LONGEST_TEXT = 10_000
LONGEST_PICTURE = 300_000  # characters of its data link
MOST_PICTURES = 6
MOST_LINES = 16  # in a plot
CANCELLED = "1"


@dataclass(frozen=True)
class Answer:
    """`echo` is what was understood. If `fault` is set, the answer could not be read."""

    echo: str = ""
    fault: str = ""
    # A number. `rise` is its SI value if the °C or °F that was typed meant a difference.
    value: float | None = None
    dimension: dict[str, float] = field(default_factory=dict)
    bare: bool = False
    figures: list[int] | None = None
    rise: float | None = None
    # The student's own unit, where the mark may turn on it. It is CANCELLED for a computed ratio.
    unit: str = ""
    # A formula or function: its value at each probe, and why the first None is None.
    samples: list[float | None] = field(default_factory=list)
    failure: str = ""
    # A choice.
    chosen: list[str] = field(default_factory=list)
    # A list of numbers, in SI, with None for a gap. `rise` is then what to add to each entry.
    entries: list[float | None] = field(default_factory=list)
    # A plot: for each set of axes, its x and y "labels" and "scales", and its "lines" of points.
    panels: list[dict[str, Any]] = field(default_factory=list)
    # A plot's picture or a written answer's photos, by name, as links that hold a PNG or JPEG.
    pictures: dict[str, str] = field(default_factory=dict)
    # A lab's readings in SI, by name. `assumed` tells the student what was guessed of their table.
    readings: dict[str, list[float]] = field(default_factory=dict)
    is_simulated: bool = False
    assumed: str = ""
    # The lines that lead to a number, as `arithmetic.sending` writes them. No mark turns on them.
    working: list[Any] = field(default_factory=list, compare=False)

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if value != _EMPTY[key]}

    @classmethod
    def from_json(cls, data: object) -> "Answer":
        """Read what a notebook sent, trusting none of it."""
        if isinstance(data, dict):
            fields = {key: value for key, value in data.items() if key != "working"}
            if all(key in _IS_VALID and _IS_VALID[key](value) for key, value in fields.items()):
                # The tutor checks the working when it reads it. Damage costs the answer nothing.
                working = data.get("working")
                return cls(**fields, working=working if isinstance(working, list) else [])
        return cls(fault="The notebook sent a damaged record of this answer.")


_EMPTY = vars(Answer())


def _is_number(value: Any) -> bool:
    return (type(value) is float and math.isfinite(value)) or (
        type(value) is int and abs(value) < 2**53
    )


def _is_text(value: Any) -> bool:
    # A lone surrogate could not be written to a feedback page.
    return (
        isinstance(value, str)
        and len(value) <= LONGEST_TEXT
        and value.encode("utf-8", "replace").decode() == value
    )


def _list_of(is_valid: Callable[[Any], bool]) -> Callable[[Any], bool]:
    return lambda value: isinstance(value, list) and len(value) <= 100 and all(map(is_valid, value))


def _is_pair(value: Any, is_valid: Callable[[Any], bool]) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(is_valid, value))


def _is_line(value: Any) -> bool:
    is_short = isinstance(value, list) and len(value) <= MOST_POINTS
    return is_short and all(_is_pair(point, _is_number) for point in value)


def _is_panel(value: Any) -> bool:
    return (
        isinstance(value, dict)
        and value.keys() == {"labels", "scales", "lines"}
        and _is_pair(value["labels"], _is_text)
        and _is_pair(value["scales"], _is_text)
        and _list_of(_is_line)(value["lines"])
    )


def _is_picture(value: Any) -> bool:
    is_short = isinstance(value, str) and len(value) <= LONGEST_PICTURE
    return is_short and bool(re.fullmatch(r"data:image/(png|jpeg);base64,[A-Za-z0-9+/=]+", value))


_IS_VALID: dict[str, Callable[[Any], bool]] = {
    "echo": _is_text,
    "fault": _is_text,
    "value": _is_number,
    "dimension": lambda value: (
        isinstance(value, dict)
        and _list_of(_is_text)(list(value))
        and _list_of(_is_number)(list(value.values()))
    ),
    "bare": lambda value: isinstance(value, bool),
    "figures": lambda value: _list_of(_is_number)(value) and len(value) == 2,
    "rise": _is_number,
    "unit": _is_text,
    "samples": _list_of(lambda value: value is None or _is_number(value)),
    "failure": _is_text,
    "chosen": _list_of(_is_text),
    "entries": _list_of(lambda value: value is None or _is_number(value)),
    "readings": lambda value: (
        isinstance(value, dict)
        and len(value) <= MOST_MEASURED
        and all(_is_text(name) and _list_of(_is_number)(each) for name, each in value.items())
    ),
    "is_simulated": lambda value: isinstance(value, bool),
    "assumed": _is_text,
    "panels": lambda value: (
        _list_of(_is_panel)(value) and sum(len(panel["lines"]) for panel in value) <= MOST_LINES
    ),
    "pictures": lambda value: (
        isinstance(value, dict)
        and len(value) <= MOST_PICTURES
        and all(_is_text(name) and _is_picture(link) for name, link in value.items())
    ),
}
