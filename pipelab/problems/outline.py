"""All that a student may see of a sheet. Nothing in these classes reveals an answer."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pipelab.problems.attached import file_name, private_copy
from pipelab.problems.given import Given, in_si
from pipelab.problems.readings import Measured

Probe = list[float]

# A power-law consistency. Its unit turns on each student's index, so it is held as a bare number.
CONSISTENCY = "Pa·sⁿ"
SECONDS_TO_THE_N = re.compile(r"s\s*(ⁿ|(\^|\*\*)\s*(n\b|\(n\)|\{n\}))")


class Axis(NamedTuple):
    """An axis of a plot that is asked for. `scale` is linear or log, or None if either will do."""

    label: str
    unit: str
    scale: str | None


@dataclass(frozen=True)
class Question:
    """What one part asks. `kind` is the name of the decorator that added it, such as number."""

    name: str
    kind: str
    prompt: str
    points: float
    hints: list[str] = field(default_factory=list)
    unit: str = ""
    figures: int | None = None
    options: dict[str, str] = field(default_factory=dict)
    several: bool = False
    symbols: list[str] = field(default_factory=list)
    probes: list[Probe] = field(default_factory=list)
    is_consistency: bool = False
    axes: list[Axis] = field(default_factory=list)  # x and y, if a plot's data are checked
    # What a lab's readings hold, and whether a student with no rig may ask for simulated ones.
    measured: dict[str, Measured] = field(default_factory=dict)
    fewest_rows: int = 0
    allow_simulated: bool = False

    @property
    def by_hand(self) -> bool:
        """Whether a person must mark it."""
        return self.kind == "text" or (self.kind == "plot" and not self.axes)

    @property
    def shown_unit(self) -> str:
        return CONSISTENCY if self.is_consistency else self.unit


@dataclass(frozen=True)
class ProblemOutline:
    """`givens` are the single numbers. Each other kind of given has a field of its own."""

    name: str
    title: str
    statement: str
    hints: list[str]
    givens: dict[str, Given]
    questions: dict[str, Question]
    rows: dict[str, list[str]] = field(default_factory=dict)  # the labels of each OneOf
    data_files: dict[str, str] = field(default_factory=dict)  # the path of each DataFile
    # The content of the sheet's figures and data files, by path. All its outlines share this.
    attached: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    @property
    def given_names(self) -> list[str]:
        """The givens of every kind."""
        return [*self.rows, *self.givens, *self.data_files]

    @property
    def lab(self) -> Question | None:
        """The part that takes the student's own readings, if there is one."""
        return next((asked for asked in self.questions.values() if asked.measured), None)

    @property
    def texts(self) -> list[str]:
        """All the Markdown that a student may read."""
        asked = self.questions.values()
        parts = [text for q in asked for text in (q.prompt, *q.hints, *q.options.values())]
        return [self.statement, *self.hints, *parts]

    def columns(self, name: str) -> dict[str, Given]:
        """The givens that a OneOf brings."""
        return {key: given for key, given in self.givens.items() if given.row_of == name}

    def label(self, name: str, values: Mapping[str, float]) -> str:
        """The label of the row of a OneOf that holds these SI values, or else most of them."""
        columns = self.columns(name)

        def agreement(row: int) -> int:
            return sum(in_si(g.values[row], g.unit) == values.get(k) for k, g in columns.items())

        return self.rows[name][max(range(len(self.rows[name])), key=agreement)]

    def data_file(self, name: str) -> Path:
        path = self.data_files[name]
        return private_copy(file_name(path), self.attached[path])

    def in_si(self, numbers: Mapping[str, float]) -> dict[str, float]:
        """Convert drawn numbers from the units in which they are stated."""
        return {name: in_si(value, self.givens[name].unit) for name, value in numbers.items()}


@dataclass(frozen=True)
class Outline:
    name: str
    title: str
    introduction: str
    problems: dict[str, ProblemOutline]
    attached: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    @property
    def questions(self) -> dict[str, Question]:
        """Every part, keyed `problem.part`, in the sheet's order."""
        return {
            f"{problem.name}.{name}": question
            for problem in self.problems.values()
            for name, question in problem.questions.items()
        }
