"""Take a student's readings as the numbers of a problem, and remark on any that cannot be right."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from pipelab.errors import InputError
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark, Status
from pipelab.problems.draw import variant_of
from pipelab.problems.graph import Graph, SheetError, Solution
from pipelab.problems.outline import Question
from pipelab.problems.part import Part
from pipelab.problems.readings import Readings, as_readings, outside_limits, rows_text
from pipelab.problems.results import is_list

NOT_ALLOWED = "This lab needs your own measurements. Simulated readings are not accepted."


def readings_in(question: Question, answer: Answer) -> Readings:
    """The readings that a notebook sent, or an InputError if they are not those asked for."""
    if answer.fault:
        raise InputError(answer.fault)
    if answer.is_simulated and not question.allow_simulated:
        raise InputError(NOT_ALLOWED)
    values = as_readings(question.measured, answer.readings, question.fewest_rows)
    return Readings(values, answer.is_simulated)


def with_readings(graph: Graph, student: str, answers: Mapping[str, Answer]) -> Graph:
    """The problem as it stands for one student's readings, if it takes any and they gave some."""
    lab = graph.outline.lab
    if lab and graph.readings is None and (answer := answers.get(f"{graph.name}.{lab.name}")):
        with suppress(InputError):
            readings = readings_in(lab, answer)
            is_simulated = readings.is_simulated or _is_simulation(graph, student, readings)
            return replace(graph, readings=Readings(readings.values, is_simulated))
    return graph


def _is_simulation(graph: Graph, student: str, readings: Readings) -> bool:
    """Simulated readings stay simulated when a student copies them into a table."""
    lists = readings.as_lists()
    with suppress(SheetError):
        return any(
            all(
                len(values) == len(lists[name]) and all(map(math.isclose, values, lists[name]))
                for name, values in graph.simulated(variant).as_lists().items()
            )
            for variant in {variant_of(graph.name, student), None}
        )
    return False


def mark_readings(part: Part, answer: Answer, working: Working) -> Mark:
    """A whole table earns the points. A remark costs nothing, as honest readings can be odd."""
    graph, points = working.graph, part.question.points
    try:
        readings_in(part.question, answer)
    except InputError as error:
        return Mark(Status.UNREADABLE, points, note=str(error))
    notes = list(remarks(graph, working.truth))
    if graph.readings and graph.readings.is_simulated and not answer.is_simulated:
        notes.insert(0, "These are the sheet's simulated readings. They are not measurements.")
    return Mark(Status.RECORDED, points, note=" ".join(notes))


def remarks(graph: Graph, truth: Solution) -> Iterator[str]:
    """What is outside its limits, or else breaks one of the author's conditions."""
    if not (graph.outline.lab and graph.readings):
        return
    if beyond := list(outside_limits(graph.outline.lab.measured, graph.readings)):
        yield from beyond
        return
    for condition in graph.reading_conditions:
        sentence = " ".join((condition.function.__doc__ or "").split())
        with suppress(SheetError):  # The parts that cannot be worked out will say so.
            holds = truth.apply(condition, condition.function.__name__)
            if not is_list(holds):
                yield from [] if holds else [sentence]
            elif rows := [row for row, is_met in enumerate(holds) if not is_met]:
                yield f"Check {rows_text(rows)}. {sentence}"


def lacks_readings(part: Part, working: Working) -> Mark | None:
    """A mark for a part that cannot be judged, because the readings are absent or impossible."""
    graph, lab = working.graph, working.graph.outline.lab
    if not (lab and graph.uses_readings(part.name)) or part.question.by_hand:
        return None
    note = f"This is checked against your readings, and {graph.name}.{lab.name} holds none."
    if graph.readings:
        try:
            working.truth[part.name]
        except SheetError:
            # If the example readings fail too, the fault is the sheet's, and this raises it.
            Solution(replace(graph, readings=None), graph.givens(""))[part.name]
            note = "This cannot be worked out from your readings. Look for an impossible one."
        else:
            return None
    return Mark(Status.UNREADABLE, part.question.points, note=note)
