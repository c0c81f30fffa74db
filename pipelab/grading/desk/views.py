"""Draw a place at the desk: the bar at the top, the list, the student's work and the panel."""

import json
from functools import cache
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader
from markupsafe import Markup

from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.disguise import disguised
from pipelab.grading.desk.old_folder import LACKS
from pipelab.grading.desk.piles import Group
from pipelab.grading.desk.places import PART, STUDENT, Place
from pipelab.grading.desk.shown_work import asked, shown_cells
from pipelab.grading.flags import Kind
from pipelab.grading.ledger.hand_marks import (
    ACCEPT,
    IDENTITY,
    LEAVE_OUT,
    OK,
    OLD_HANDOUT,
    TOTAL,
    number_text,
    reference,
)
from pipelab.grading.ledger.scores import ABOUT_IDENTITY, Result
from pipelab.grading.reports.rendering import report_environment
from pipelab.marking import Status
from pipelab.marking.shown import answer_html
from pipelab.marking.verdict import HEADINGS, explanation_html, formula_html

_NEIGHBOURS = 4  # students listed on each side of the one who is shown
_MOST_COMMENTS = 100
_HEADINGS = HEADINGS | {Status.BLANK: "○ Not answered", Status.BY_HAND: "✎ The student's answer"}
# The sentences of these flags name the student or a classmate.
_NAMING = (*ABOUT_IDENTITY[:4], Kind.CLASSMATES_NUMBERS, Kind.GROUP, Kind.CHECK_GROUP)


class Neighbour(NamedTuple):
    student: str
    ref: str
    name: str
    result: Result


def view(desk: Desk, place: Place) -> dict[str, Any]:
    def name_of(student: str) -> str:
        return (
            f"Student #{desk.numbers[student]}" if place.hidden else desk.entries[student].full_name
        )

    def neighbours(group: Group, at: int) -> tuple[int, list[Neighbour], int]:
        """Those around a place in the pile, and how many of the group come before and after."""
        size = len(group.students)
        first = max(0, min(at - group.start - _NEIGHBOURS, size - 2 * _NEIGHBOURS - 1))
        students = group.students[first : first + 2 * _NEIGHBOURS + 1]
        near = [
            Neighbour(s, reference(desk.entries[s]), name_of(s), desk.result(s)) for s in students
        ]
        return first, near, size - first - len(students)

    piles = desk.piles(hidden=place.hidden)
    values: dict[str, Any] = {
        "desk": desk,
        "place": place,
        "sheet": desk.book.sheet,
        "piles": piles,
        "to_mark": sum(pile.by_hand.undecided for pile in piles.values()),
        "by_hand": sum(len(pile.by_hand.students) for pile in piles.values()),
        "neighbours": neighbours,
        "lacks": LACKS if desk.is_old else "",
    }
    title = "Summary"
    if place.student:
        result = desk.result(place.student)
        values |= {
            "result": result,
            "entry": desk.entries[place.student],
            "name": name_of(place.student),
        }
        title = values["name"]
    if place.page == PART:
        values |= _answer(desk, place, result)
        title += f", {place.part}"
    elif place.page == STUDENT:
        # An answer that would earn no more is not offered here, as it might earn less.
        work = desk.entries[place.student].work
        values["offered"] = [
            part
            for part, other in work.uncounted.items()
            if other.answer and (other.earns or part not in work.answers)
        ]
        values["cells"] = shown_cells(desk.book, result.entry)
    regions = {name: render(f"{name}.html", **values) for name in ("top", "list")}
    regions |= {name: render(f"{place.page}_{name}.html", **values) for name in ("work", "panel")}
    return {"title": title, "regions": regions}


def _answer(desk: Desk, place: Place, result: Result) -> dict[str, Any]:
    part, book, work = place.part, desk.book, result.entry.work
    pile = desk.piles(hidden=place.hidden)[part]
    group, mark, answer = pile.group_of[place.student], work.marks.get(part), work.answers.get(part)
    given = answer_html(pile.question, answer) if answer else ""
    if answer and pile.question.kind == "formula" and not answer.fault:
        given += formula_html(answer.echo)
    parts = list(desk.questions)
    # A plot or a carried error cannot be judged without the numbers that it was made from.
    builds_on = {
        each.partition(".")[2]: work.marks[each]
        for each in parts[: parts.index(part)]
        if each.partition(".")[0] == part.partition(".")[0] and each in work.marks
        if desk.questions[each].kind == "number" and each in work.answers
    }
    comments = pile.comments.most_common(_MOST_COMMENTS)
    return {
        "pile": pile,
        "builds_on": builds_on,
        "group": group,
        "mark": mark,
        "own": desk.hand(place.student, part),
        "items": book.rubric.items(part),
        "credit": book.rubric.get(part, group.name),
        "earlier": [comment for comment, uses in comments if comment and uses > 0],
        "heading": _HEADINGS[mark.status] if mark else "The sheet could not mark this",
        "given": Markup(given),
        "explanation": Markup(explanation_html(mark) if mark and not desk.is_old else ""),
        "asked": asked(book.sheet, work, part),
        "cells": shown_cells(book, result.entry, part, whole=place.whole),
    }


def _tone(score: float | None, out_of: float) -> str:
    """The name of the colour for a mark."""
    if score is None:
        return "waiting"
    return "full" if score >= out_of else "some" if score else "none"


def _sends(**request: object) -> Markup:
    """The attribute that tells the page's script what to send."""
    return Markup('data-send="{}"').format(json.dumps(request))


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


@cache
def _environment() -> Environment:
    reports = report_environment()
    environment = reports.overlay(loader=PackageLoader(__package__))
    environment.globals = dict(reports.globals)
    environment.filters = reports.filters | {
        "cell": number_text,
        "json": json.dumps,
        "ref": reference,
        "tone": _tone,
        "disguised": lambda html, entry, hidden: Markup(disguised(html, entry)) if hidden else html,
    }
    environment.globals |= {"sends": _sends, "NAMING": _NAMING, "ABOUT_IDENTITY": ABOUT_IDENTITY}
    environment.globals |= {"ACCEPT": ACCEPT, "IDENTITY": IDENTITY, "TOTAL": TOTAL, "OK": OK}
    environment.globals |= {"LEAVE_OUT": LEAVE_OUT, "OLD_HANDOUT": OLD_HANDOUT}
    return environment
