"""The card for `sheet.step`."""

from typing import Any

from pipelab import units
from pipelab.answering import cards
from pipelab.answering.numbers import without_label
from pipelab.arithmetic.dimensions import frozen
from pipelab.errors import InputError
from pipelab.marking import Mark, Status
from pipelab.marking.carry import Working
from pipelab.marking.tutor.landmarks import Landmarks
from pipelab.marking.tutor.route import Route
from pipelab.marking.tutor.step import describe, on_the_way
from pipelab.marking.verdict import HEADINGS
from pipelab.problems.graph import Graph

UNREAD = HEADINGS[Status.UNREADABLE]


def step_card(graph: Graph, problem: str, student: str, value: Any) -> cards.Card:
    try:
        reading = units.read(without_label(value))
    except InputError as error:
        return cards.mark_card(problem, Mark(Status.UNREADABLE, 0, note=str(error)), heading=UNREAD)
    if graph.outline.lab and not graph.readings:
        return cards.prose_card("No step check yet", problem, "Record your readings first.")
    landmarks = Landmarks(Route.through(graph, Working(graph, graph.givens(student)).givens))
    number = units.to_si(reading.quantity)
    powers = frozen(units.dimension(reading.quantity)) if reading.has_unit else None
    shown = f"`{units.format_quantity(reading.quantity, 6)}`"
    if met := on_the_way(landmarks, number, powers):
        return cards.prose_card("✓ On the way", problem, f"{shown} is {describe(met)}.", cards.GOOD)
    text = f"{shown} is not a value that this sheet's solution passes through."
    if on_the_way(landmarks, -number, powers):
        text += " It would be with the other sign."
    elif powers and any(on_the_way(landmarks, number * 10.0**n, powers) for n in range(-9, 10)):
        text += " Its digits are those of one, so check its power of ten."
    else:
        text += " Another sound route could still use it. Check the step before this one."
    if not reading.has_unit:
        text += " If it has a unit, type that too."
    return cards.prose_card("○ Not recognised", problem, text, cards.CAUTION)
