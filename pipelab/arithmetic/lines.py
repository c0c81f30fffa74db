"""A calculation is a list of lines, each of which uses only the lines before it."""

import math
from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from pipelab.arithmetic.terms import FAILURES, Term, value_of


class Line(NamedTuple):
    """One value, and how it was worked out. A loop makes a line for each round.

    `inputs` says which earlier line each name in `term` means. `term` is None if only the value
    is known, and `text` is empty if nobody wrote the line, as for a given. The value of a
    quantity is in SI, and only a quantity has a `dimension`.
    """

    name: str
    text: str
    value: float
    term: Term = None
    inputs: Mapping[str, int] = MappingProxyType({})
    dimension: dict[str, float] | None = None

    def arguments(self, values: Sequence[Any]) -> dict[str, Any]:
        return {name: values[index] for name, index in self.inputs.items()}


def rework(lines: Sequence[Line], terms: Mapping[int, Term]) -> list[float]:
    """Every line's value once some lines have other terms. What cannot be worked out is nan."""
    values = [line.value for line in lines]
    changed: set[int] = set()
    for index in range(min(terms, default=len(lines)), len(lines)):
        line = lines[index]
        if index in terms or not changed.isdisjoint(line.inputs.values()):
            try:
                value = float(value_of(terms.get(index, line.term), line.arguments(values)))
            except FAILURES:
                value = math.nan
            if value != line.value:
                values[index] = value
                changed.add(index)
    return values


def leading_to(lines: Sequence[Line], ends: Collection[int]) -> set[int]:
    """The lines at `ends`, and all those that they depend on."""
    found = set(ends)
    for index in range(max(ends, default=-1), -1, -1):
        if index in found:
            found.update(lines[index].inputs.values())
    return found


def only(lines: Sequence[Line], end: int) -> list[Line]:
    """The calculation of one line, without the lines that play no part in it."""
    places = {old: new for new, old in enumerate(sorted(leading_to(lines, [end])))}
    return [
        lines[old]._replace(inputs={k: places[i] for k, i in lines[old].inputs.items()})
        for old in places
    ]


def as_written(lines: Sequence[Line]) -> list[list[int]]:
    """The lines that somebody wrote, with the rounds of a loop gathered together."""
    rounds: dict[Any, list[int]] = {}
    for index, line in enumerate(lines):
        if line.text:
            rounds.setdefault((line.name, line.text, line.term), []).append(index)
    return list(rounds.values())
