"""Explain a wrong number."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from pipelab import units
from pipelab.arithmetic.lines import Line
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark
from pipelab.marking.numbers import value_meant
from pipelab.marking.tolerance import is_within
from pipelab.marking.tutor import pointing, symptoms, wording
from pipelab.marking.tutor.blame import blamed
from pipelab.marking.tutor.causes import SLACK, Cause, derived_causes, likeliest, named_causes
from pipelab.marking.tutor.evidence import Suspect, suspects_in
from pipelab.marking.tutor.landmarks import Landmarks, closeness
from pipelab.marking.tutor.route import Route
from pipelab.marking.tutor.trust import Trust
from pipelab.problems.part import Part

# A cause rarer than this gives way to what the student's own line shows.
RARE = 2.4


class WrongNumber:
    """A wrong answer, beside the way from the student's own earlier answers and the true way."""

    def __init__(self, part: Part, answer: Answer, lines: list[Line], working: Working) -> None:
        self.part, self.answer, self.lines, self.working = part, answer, lines, working
        self.value, _ = value_meant(part, answer, working.truth[part.name])
        self.precision = symptoms.precision_of(self.value, part.question.unit, answer.figures)
        self.ways = list(self._ways())
        self.routes = [way.route for way in self.ways]
        # The last is always the true value.
        self.expected = [*(r.value(part.name) for r in self.routes), working.truth[part.name]]

    def _ways(self) -> Iterator[Landmarks]:
        working, own = self.working, self.working.wrong_answers(self.part.name)
        numbers = [value for value in own.values() if isinstance(value, float)]
        # Where the working can be seen, it shows which of the two ways was taken.
        is_used = any(closeness(line.value, value) for line in self.lines for value in numbers)
        if own and (is_used or not self.lines):
            route = Route.through(working.graph, {**working.givens, **own})
            if self.part.name in route.places:
                yield Landmarks(route)
                if self.lines:
                    return
        yield _true_way(working)

    @property
    def is_power_of_ten(self) -> bool:
        return any(symptoms.is_power_of_ten(self.value, x, self.precision) for x in self.expected)

    def causes(self) -> list[Cause]:
        """Every mistake that would give this number."""
        part, value, precision = self.part, self.value, self.precision
        found = list(self._plain_causes())
        if found or not value:
            return found
        found += named_causes(part, value, precision, self.working)
        for way in self.ways:
            found += derived_causes(way, part.name, value, precision, self.working.right_parts)
        # Any given at all could be blamed for a bare power of ten.
        shifts = ("decimal_point", "digits_swapped") if self.is_power_of_ten else ()
        return [cause for cause in found if cause.kind not in shifts]

    def _plain_causes(self) -> Iterator[Cause]:
        part, unit = self.part, self.part.question.unit
        as_si = units.from_si(self.value, unit)
        for expected in filter(None, self.expected):
            if is_within(part, -self.value, expected):
                yield Cause("wrong_sign", symptoms.WRONG_SIGN, 0)
            elif self.answer.bare and is_within(part, as_si, expected, self.precision + SLACK):
                yield Cause("answer_in_si", symptoms.ANSWER_IN_SI.format(unit=unit), 0)

    def trust(self) -> Trust:
        expected, unit = self.expected[0], self.part.question.unit
        wanted = units.from_si(expected, unit) if self.answer.bare else expected
        return Trust(self.lines, wanted, self.ways[0], expected)

    def symptoms(self, *, is_explained: bool) -> dict[str, str]:
        if self.is_power_of_ten:
            return {"power_of_ten": symptoms.POWER_OF_TEN}
        routes = () if is_explained or self.lines else self.routes
        if any(symptoms.rounding_can_do(self.part, self.value, route) for route in routes):
            return {"rounded_early": symptoms.ROUNDED_EARLY}
        return {}


@lru_cache(maxsize=1)
def _true_way(working: Working) -> Landmarks:
    """It is the same for all of one student's wrong answers to a problem."""
    return Landmarks(Route.through(working.graph, working.givens))


def explain_number(
    part: Part, answer: Answer, lines: list[Line], mark: Mark, working: Working
) -> Mark:
    """The mark of a wrong number, with its causes and symptoms, and the line at fault."""
    wrong = WrongNumber(part, answer, lines, working)
    possible = wrong.causes()
    causes = likeliest(possible, [line.value for line in lines[:-1]])
    line, pointers = "", []
    if lines:
        trust = wrong.trust()
        suspects = blamed(suspects_in(trust, min(possible, key=lambda x: x.rarity, default=None)))
        if len(suspects) == 1:
            line, causes = suspects[0].text, _cause_in_line(suspects[0], causes)
        if wrong.routes[0].known is working.givens:  # and not a wrong answer of their own
            pointers.append(pointing.right_values(trust, suspects))
        pointers.append(pointing.two_lines(suspects))
        if not causes:
            pointers.append(pointing.unused_givens(trust, part.name))
    slips = mark.slips or wrong.symptoms(is_explained=bool(causes))
    if not (causes or slips):
        pointers.insert(0, f"This is too {'high' if wrong.value > wrong.expected[-1] else 'low'}.")
    return replace(
        mark,
        note=" ".join(filter(None, [mark.note, *pointers])),
        slips={cause.code: cause.message for cause in causes} | slips,
        line=line,
    )


def _cause_in_line(suspect: Suspect, causes: list[Cause]) -> list[Cause]:
    if suspect.repair and (not causes or causes[0].rarity > RARE):
        kind = suspect.repair.kind
        if not causes or wording.mend(kind) != wording.mend(causes[0].kind):
            return [Cause(f"line:{kind}", wording.mend(kind), 0)]
    return causes
