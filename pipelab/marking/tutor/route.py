"""The way through one problem, as the sheet's solution takes it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from pipelab.arithmetic.dimensions import Dimension
from pipelab.arithmetic.lines import Line
from pipelab.marking.meanings import dimension, dimensions_of, units_in
from pipelab.problems.dimensions import formula_units
from pipelab.problems.graph import Graph
from pipelab.problems.outline import Probe
from pipelab.problems.part import Part
from pipelab.problems.tracing import trace_problem, trace_sample


@dataclass
class Route:
    """`places` says which line each given and part is, and `units` how the sheet states it.

    `known` holds the values that it starts from, which may include a student's own answers.
    """

    graph: Graph
    lines: list[Line]
    places: dict[str, int]
    known: Mapping[str, Any]
    units: Mapping[str, str]

    @classmethod
    def through(cls, graph: Graph, known: Mapping[str, Any]) -> Self:
        return cls(graph, *trace_problem(graph, known), known, units_in(graph))

    @classmethod
    def at_probe(cls, graph: Graph, part: Part, probe: Probe) -> Self:
        """The way through a formula or function part, from one set of values for its symbols."""
        known = dict(zip(part.question.symbols, probe, strict=True))
        units = formula_units(graph, part).symbols
        return cls(graph, *trace_sample(graph, part, probe), known, units)

    @cached_property
    def names(self) -> dict[int, str]:
        return {place: name for name, place in self.places.items()}

    def value(self, name: str) -> float:
        return self.lines[self.places[name]].value

    def unit_at(self, index: int) -> str | None:
        return self.units.get(self.names.get(index, ""))

    @cached_property
    def dimensions(self) -> list[Dimension]:
        units = {index: self.unit_at(index) for index in self.names}
        stated = {index: dimension(unit) for index, unit in units.items() if unit is not None}
        for name, part in self.graph.parts.items():
            if part.question.is_consistency and name in self.places:
                stated[self.places[name]] = None
        return dimensions_of(self.lines, stated)

    @cached_property
    def sources(self) -> list[frozenset[str]]:
        """For each line, the nearest givens and asked parts that it is made from."""
        found: list[frozenset[str]] = []
        for index, line in enumerate(self.lines):
            name = self.names.get(index)
            is_seen = name in self.known or name in self.graph.outline.questions
            inputs = (found[place] for place in line.inputs.values())
            found.append(frozenset({name}) if name and is_seen else frozenset().union(*inputs))
        return found
