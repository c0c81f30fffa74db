"""How far each of a student's lines can be trusted, from the landmarks that it meets."""

import math
from collections.abc import Sequence

from pipelab.arithmetic.dimensions import frozen
from pipelab.arithmetic.lines import Line
from pipelab.arithmetic.terms import operation_of
from pipelab.marking.tutor.landmarks import Landmark, Landmarks, closeness, kind_named, plain_name
from pipelab.marking.tutor.textbook import DIMENSION_OF

# Above the first a line is taken as right, and below the second it has nothing to show.
TRUSTED, DOUBTFUL = 0.7, 0.33


class Trust:
    """Trust runs from 0 to 1. The last line should have the value `wanted`, or `answer` in SI."""

    def __init__(
        self, lines: Sequence[Line], wanted: float, landmarks: Landmarks, answer: float
    ) -> None:
        self.lines, self.wanted, self.landmarks, self.answer = lines, wanted, landmarks, answer
        self.now = [self.of(index, line.value) for index, line in enumerate(lines)]

    def of(self, index: int, value: float) -> float:
        """The trust in a line if it had this value."""
        line, best = self.lines[index], 0.0
        powers = frozen(line.dimension)
        if index == len(self.lines) - 1:
            return closeness(value, self.wanted)
        for mark in self.landmarks.near(value) if math.isfinite(value) else ():
            if powers is None or (mark.is_si and mark.dimension in (None, powers)):
                suits = self._suits(line.name, mark)
                if suits < 1 and line.text and passes_on(line):
                    # `width = D` meets a landmark whether or not the width is D.
                    suits *= 0.6
                sign = 1 if value * mark.value > 0 else 0.5
                best = max(
                    best, closeness(abs(value), abs(mark.value)) * mark.weight * suits * sign
                )
        return best

    def _suits(self, name: str, mark: Landmark) -> float:
        """How well a student's name for a value suits a landmark: R should not be a diameter."""
        plain, kind = plain_name(name), kind_named(name)
        if plain == mark.name:
            return 1
        is_taken = plain in self.landmarks.names
        if not kind or mark.dimension is None:
            return 0.5 if is_taken else 0.9
        if mark.dimension != DIMENSION_OF[kind] or {kind, mark.kind} == {"radius", "diameter"}:
            return 0.2
        return 0.5 if is_taken else 1 if kind in (mark.kind, "length") else 0.7


def passes_on(line: Line) -> bool:
    """Whether a line only gives another value a new name, or takes its magnitude."""
    term = line.term[1] if operation_of(line.term) == "in" else line.term
    return type(term) is str
