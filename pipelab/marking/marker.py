"""The one marking function."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.choices import mark_choice
from pipelab.marking.lists import mark_list
from pipelab.marking.mark import Mark, Status
from pipelab.marking.numbers import mark_number
from pipelab.marking.plotted import mark_plot
from pipelab.marking.readings import lacks_readings, mark_readings, with_readings
from pipelab.marking.sampled import formula_to_carry, mark_sampled
from pipelab.marking.tutor import explained
from pipelab.problems.graph import Graph
from pipelab.problems.part import Part
from pipelab.problems.prose import with_givens
from pipelab.problems.sheet import Sheet

Keys = Collection[str] | None


def mark_sheet(
    sheet: Sheet, student: str, answers: Mapping[str, Answer], *, explain: Keys = None
) -> dict[str, Mark]:
    """A mark for every part. Answers and marks are both keyed `problem.part`."""
    return {
        key: mark
        for graph in sheet.problems.values()
        for key, mark in mark_problem(graph, student, answers, explain=explain).items()
    }


def mark_problem(
    graph: Graph, student: str, answers: Mapping[str, Answer], *, explain: Keys = None
) -> dict[str, Mark]:
    """The tutor explains every wrong answer, or to save time only those listed in `explain`."""
    graph = with_readings(graph, student, answers)
    numbers = graph.numbers(student)
    working = Working(graph, graph.outline.in_si(numbers))
    marks = {}
    for name, question in graph.outline.questions.items():
        key = f"{graph.name}.{name}"
        if key not in answers:
            marks[key] = Mark(Status.BLANK, question.points)
            continue
        part, answer = graph.parts[name], answers[key]
        mark, value = _mark_part(part, answer, working)
        if explain is None or key in explain:
            mark = explained(part, answer, mark, working)
        if value is not None:
            working.remember(name, value, is_right=mark.status is Status.RIGHT)
        elif mark.status is Status.WRONG and (formula := formula_to_carry(question, answer)):
            working.wrong_formulas[name] = formula
        slips = {
            code: with_givens(message, graph.outline, numbers)
            for code, message in mark.slips.items()
        }
        marks[key] = replace(mark, echo=answer.echo, slips=slips)
    return marks


def _mark_part(part: Part, answer: Answer, working: Working) -> tuple[Mark, Any]:
    """The mark, and the student's value if later parts may be judged against it."""
    if answer.fault:
        return Mark(Status.UNREADABLE, part.question.points, note=answer.fault), None
    if part.kind == "readings":
        return mark_readings(part, answer, working), None
    if unmarkable := lacks_readings(part, working):
        return unmarkable, None
    if part.kind == "number":
        return mark_number(part, answer, working)
    if part.kind == "numbers":
        return mark_list(part, answer, working)
    if part.kind == "plot":
        return mark_plot(part, answer, working), None
    if part.kind == "choice":
        return mark_choice(part, answer, working)
    if part.is_sampled:
        return mark_sampled(part, answer, working.graph), None
    return Mark(Status.BY_HAND if answer.echo else Status.BLANK, part.question.points), None
