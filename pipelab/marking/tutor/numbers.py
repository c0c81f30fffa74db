"""Explain a wrong number."""

from dataclasses import replace

from pipelab import units
from pipelab.arithmetic.lines import Line
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark
from pipelab.marking.numbers import value_meant
from pipelab.marking.tolerance import is_within
from pipelab.marking.tutor import symptoms, wording
from pipelab.marking.tutor.blame import SURE, Inquiry
from pipelab.marking.tutor.causes import SLACK, Cause, derived_causes, likeliest, named_causes
from pipelab.marking.tutor.landmarks import Landmarks, closeness
from pipelab.marking.tutor.route import Route
from pipelab.problems.part import Part

SPY = None


def explain_number(
    part: Part, answer: Answer, lines: list[Line], mark: Mark, working: Working
) -> Mark:
    """The mark of a wrong number, with its causes and symptoms, and the line at fault."""
    value, _ = value_meant(part, answer, working.truth[part.name])
    routes = _routes(part, working)
    landmarks = [Landmarks(route) for route in routes]
    expected = [route.lines[route.places[part.name]].value for route in routes]
    precision = symptoms.precision_of(value, part.question.unit, answer.figures)
    is_scaled = any(symptoms.is_power_of_ten(value, each, precision) for each in expected)

    causes = list(_plain_causes(part, answer, value, expected, precision))
    if value and not causes:
        causes += named_causes(part, value, precision, working)
        for route, marks in zip(routes, landmarks, strict=True):
            causes += derived_causes(route, marks, part.name, value, precision, working.right_parts)
    if is_scaled:  # Any digit of any given could be blamed for that.
        causes = [cause for cause in causes if cause.kind != "decimal_point"]
    causes = likeliest(causes, [line.value for line in lines[:-1]])

    note, blamed = [mark.note], ""
    if lines:
        # Their own earlier answer is taken as right only if this working does use it.
        own = working.wrong_answers(part.name).values()
        uses_own = any(closeness(x.value, y) for x in lines for y in own if isinstance(y, float))
        choice = 0 if uses_own else -1
        wanted = (
            units.from_si(expected[choice], part.question.unit) if answer.bare else expected[choice]
        )
        spoilt = [each for cause in causes for each in cause.spoilt]
        inquiry = Inquiry(lines, wanted, landmarks[choice], spoilt)
        shares = inquiry.shares()
        if SPY is not None:
            SPY.append((inquiry, shares))
        share, suspect = shares[0]
        if share >= SURE:
            blamed = lines[suspect.rounds[0]].text
            if suspect.repair and not causes and blamed:
                causes = [
                    Cause(f"line:{suspect.repair.kind}", wording.mend(suspect.repair.kind), 0)
                ]

    slips = dict(mark.slips)
    if is_scaled:
        slips["power_of_ten"] = symptoms.POWER_OF_TEN
    elif not (causes or slips or lines) and symptoms.rounding_can_do(part, value, routes[0]):
        slips["rounded_early"] = symptoms.ROUNDED_EARLY
    if not (causes or slips):
        note.append(f"This is too {'high' if value > expected[-1] else 'low'}.")
    return replace(
        mark,
        note=" ".join(filter(None, note)),
        slips={cause.code: cause.message for cause in causes} | slips,
        causes=[cause.code for cause in causes],
        line=blamed,
    )


def _routes(part: Part, working: Working) -> list[Route]:
    """The way from the student's own wrong answers, if there are any, and then the true way."""
    own = working.wrong_answers(part.name)
    starts = [{**working.givens, **own}] * bool(own) + [working.givens]
    routes = [Route.through(working.graph, known) for known in starts]
    return [route for route in routes if part.name in route.places]


def _plain_causes(part, answer, value, expected, precision):
    unit = part.question.unit
    for each in filter(None, expected):
        if is_within(part, -value, each):
            yield Cause("wrong_sign", symptoms.WRONG_SIGN, -2)
        elif answer.bare and is_within(part, units.from_si(value, unit), each, precision + SLACK):
            message = (
                f"A bare number is read in {unit}, and yours looks like SI. "
                "Convert it, or write its unit."
            )
            yield Cause("answer_in_si", message, -2)
