"""The slips that have names: a sheet's own, and those that any sheet gets from its givens.

Each is replayed by solving the problem again with one value changed.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from pipelab import slips as course
from pipelab import units
from pipelab.marking.carry import Working
from pipelab.marking.meanings import shapes_in
from pipelab.marking.tolerance import is_within
from pipelab.problems.given import in_si
from pipelab.problems.graph import Graph
from pipelab.problems.part import Part, Rule, Slip, entry_by_entry, scaled

# A wide tolerance would let slips fit by chance, so they are matched at least this closely.
LOOSEST_MATCH = 0.02


class Replay(NamedTuple):
    """`was_avoided` if the slip would have spoilt an earlier answer, which is right."""

    slip: Slip
    value: float
    is_authors: bool
    was_avoided: bool


def slips_reaching(graph: Graph, name: str) -> Iterator[Slip]:
    """The author's slips, then the automatic ones, that could change this part."""
    upstream = {name, *graph.ancestors(name)}
    yield from (slip for slip in graph.slips if upstream & slip.changes.keys())
    for slip in _automatic_slips(graph):
        # Leaving the answer itself in the asked unit is no slip.
        is_own_unit = slip.code == "unconverted_unit" and name in slip.changes
        if upstream & slip.changes.keys() and not is_own_unit:
            yield slip


def replays(part: Part, value: float, working: Working) -> Iterator[Replay]:
    """Each way in which a named slip leads to this value."""
    graph, starts = working.graph, _starts(part, working)
    unslipped = [working.rework(part.name, earlier) for earlier in starts]
    for slip in slips_reaching(graph, part.name):
        is_authors = slip in graph.slips
        for earlier, plain in zip(starts, unslipped, strict=True):
            slipped = plain is not None and working.rework(part.name, earlier, slip)
            if slipped and _explains(part, value, slipped, plain, is_authors):
                was_avoided = not earlier and working.has_used_rightly(slip.changes)
                if not (was_avoided and slip.code == "unconverted_unit"):
                    yield Replay(slip, slipped, is_authors, was_avoided)


def _starts(part: Part, working: Working) -> list[dict[str, Any]]:
    """The earlier values to hold: a slip may run through the problem, or be in this part alone."""
    graph = working.graph
    earlier = [name for name in graph.ancestors(part.name) if name in graph.parts]
    asked = [name for name in earlier if name in graph.outline.questions]
    starts: list[dict[str, Any]] = [{}]
    for held in (
        {name: working.truth[name] for name in asked},
        {name: working.truth[name] for name in earlier},
        working.own_answers(part.name),
    ):
        if held not in starts:
            starts.append(held)
    return starts


def _explains(part: Part, value: float, slipped: float, plain: float, is_authors: bool) -> bool:
    closeness = min(part.tolerance, LOOSEST_MATCH)
    if not is_within(part, slipped, plain, part.tolerance + closeness):
        return is_within(part, value, slipped, closeness)
    # A slip that barely moves the answer would be blamed for every near miss, so it is named only
    # if the author foresaw it and it fits to three figures.
    return is_authors and is_within(part, value, slipped, closeness / 4)


@lru_cache(maxsize=256)
def _automatic_slips(graph: Graph) -> list[Slip]:
    numeric = [name for name, part in graph.parts.items() if part.kind == "number"]
    measured = graph.outline.lab.measured if graph.outline.lab else {}
    names = [*graph.outline.givens, *measured, *numeric]
    shapes = {name: shape for name, shape in shapes_in(graph).items() if name in names}
    return [
        *_radius_and_diameter([name for name in shapes if shapes[name] != "gap"]),
        *(course.half_gap_for_gap(name) for name in shapes if shapes[name] == "gap"),
        *_unconverted(graph, names),
        *_converted_twice(graph),
    ]


def _radius_and_diameter(names: list[str]) -> Iterator[Slip]:
    for code, message, factor in (
        ("radius_for_diameter", "A radius was used where a diameter belongs.", 0.5),
        ("diameter_for_radius", "A diameter was used where a radius belongs.", 2),
    ):
        changes = [scaled(name, factor) for name in names]
        together = {name: rule for change in changes for name, rule in change.items()}
        for change in [*changes, together] if len(changes) > 1 else changes:
            yield Slip(code, message, change)


def _unconverted(graph: Graph, names: list[str]) -> Iterator[Slip]:
    def left_in(unit: str) -> Callable[[Any], Any]:
        return entry_by_entry(lambda value: units.from_si(value, unit))

    unit_of = {name: graph.unit_of(name) for name in names}
    changes = {
        name: Rule(left_in(unit), (name,))
        for name, unit in unit_of.items()
        if not math.isclose(in_si(1.0, unit), 1)
    }
    for name, rule in changes.items():
        unit = "degrees" if unit_of[name] in ("°", "deg") else unit_of[name]
        message = f"`{name}` was left in {unit}: convert it to SI before you use it."
        yield Slip("unconverted_unit", message, {name: rule})
    givens = {name: rule for name, rule in changes.items() if name not in graph.outline.questions}
    if len(givens) > 1:
        yield Slip("unconverted_unit", "The givens were used without converting to SI.", givens)


def _converted_twice(graph: Graph) -> Iterator[Slip]:
    for name, given in graph.outline.givens.items():
        factor = in_si(1.0, given.unit)
        # A power of ten is named as such, and a temperature scale has no one factor.
        if round(math.log10(factor), 9) % 1 and not in_si(0.0, given.unit):
            message = f"`{name}` was converted twice. The given already carries its unit."
            yield Slip("converted_twice", message, scaled(name, factor))
