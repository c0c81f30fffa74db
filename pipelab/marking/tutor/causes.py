"""Find the mistakes that would give a student's number, and keep those that chance would not."""

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from pipelab import slips, units
from pipelab.arithmetic.edits import Edit
from pipelab.arithmetic.lines import Line, as_written, leading_to, rework
from pipelab.arithmetic.terms import Term, renamed
from pipelab.marking.carry import Working
from pipelab.marking.named_slips import Replay, replays
from pipelab.marking.tutor import variants, wording
from pipelab.marking.tutor.landmarks import Landmarks, plain_name
from pipelab.marking.tutor.route import Route
from pipelab.marking.tutor.step import describe
from pipelab.problems.part import Part

# How far a student's own rounding on the way, or g = 9.8, can move an answer.
SLACK = 0.004
# A match is believed if a random number would match one as likely less often than this.
CHANCE = 0.02
# The rarity added to a mistake that would have spoilt an earlier answer, which was right.
AVOIDED = 3.0
# A second cause is offered if it is no more than this much rarer than the first.
RIVAL = 2.5


@dataclass(frozen=True)
class Cause:
    """`rarity` orders causes. `spoilt` holds the wrong values on the way, and `lost` the right."""

    code: str
    message: str
    rarity: float
    kind: str = ""
    spoilt: tuple[float, ...] = ()
    lost: tuple[float, ...] = ()


class Trial(NamedTuple):
    value: float
    rarity: float
    edit: Edit
    step: int
    spoilt: float


def named_causes(part: Part, value: float, precision: float, working: Working) -> Iterator[Cause]:
    """The sheet's own slips, and the documented ones, that lead to this value."""
    for replay in replays(part, value, working):
        error = abs(replay.value / value - 1)
        if replay.is_authors or error <= precision + SLACK:
            rarity = (-1.0 if replay.is_authors else 0.5) + AVOIDED * replay.was_avoided
            kind = (
                "authors" if replay.is_authors and not hasattr(slips, replay.slip.code) else "named"
            )
            rarity += _misfit(error, precision)
            yield Cause(
                replay.slip.code, replay.slip.message, rarity, kind, _spoilt(replay, working)
            )


def _spoilt(replay: Replay, working: Working) -> tuple[float, ...]:
    values = (working.rework(name, {}, replay.slip) for name in replay.slip.changes)
    return tuple(value for value in values if isinstance(value, float))


def derived_causes(
    landmarks: Landmarks, name: str, value: float, precision: float, right: set[str]
) -> Iterator[Cause]:
    """The changes to the solution that lead to this value. `right` are the parts already right."""
    route = landmarks.route
    true = route.value(name)
    reynolds = {
        x.value for x in landmarks.in_si if x.kind == "reynolds" and x.weight > 0.8 and x.value > 0
    }
    tried = [
        trial
        for trial in (*trials(route, name, right, reynolds), *_early_stops(landmarks, name))
        if trial.value / value > 0 and abs(trial.value - true) > 0.005 * abs(true)
    ]
    for trial in tried:
        error = abs(trial.value / value - 1)
        # Beyond the student's own precision, a match needs the further luck of a rounded step.
        window = precision + 3 * max(0, error - precision)
        if error <= precision + SLACK and not _is_chance(trial, tried, window):
            cause = cause_of(trial, route, name)
            yield replace(cause, rarity=cause.rarity + _misfit(error, precision))


def cause_of(trial: Trial, route: Route, name: str) -> Cause:
    line, is_last = route.lines[trial.step], trial.step == route.places[name]
    code, message = wording.mistake(trial.edit, line.name, is_last=is_last)
    lost = (line.value,) if line.text and not is_last else ()
    return Cause(
        code, message, trial.rarity, trial.edit.kind, (trial.spoilt,) * (not is_last), lost
    )


def likeliest(causes: list[Cause], values: list[float]) -> list[Cause]:
    """The best cause and at most one rival, judged also by the values in the student's working."""
    sizes = sorted(map(abs, values))

    def holds(value: float) -> bool:
        place = bisect_left(sizes, abs(value) * 0.998)
        return place < len(sizes) and sizes[place] <= abs(value) * 1.002

    best: dict[str, Cause] = {}
    for cause in causes:
        doubt = 4 * any(map(holds, cause.lost)) - any(map(holds, cause.spoilt))
        if cause.code not in best or cause.rarity + doubt < best[cause.code].rarity:
            best[cause.code] = replace(cause, rarity=cause.rarity + doubt)
    ranked = sorted(best.values(), key=lambda cause: cause.rarity)
    if ranked and ranked[0].kind == "authors":
        # What is derived from the solution would only say the same in poorer words.
        ranked = [
            x for x in ranked if x.kind in ("authors", "named") and x.code != "unconverted_unit"
        ]
    return [cause for cause in ranked[:2] if cause.rarity <= ranked[0].rarity + RIVAL]


def _misfit(error: float, precision: float) -> float:
    return math.log(max(error, precision) / precision) if error > 1.01 * precision else 0.0


def _is_chance(match: Trial, trials: list[Trial], window: float) -> bool:
    logs = (math.log(trial.value / match.value) for trial in trials if trial.rarity <= match.rarity)
    crowd = len({round(log, 4) for log in logs if abs(log) < 1})
    return crowd * window > CHANCE


def trials(
    route: Route, name: str, right: Collection[str] = (), reynolds: Collection[float] = ()
) -> Iterator[Trial]:
    """What each small change to the solution makes of a part."""
    end = route.places[name]
    used = leading_to(route.lines, [end])
    cleared = leading_to(route.lines, [route.places[key] for key in right if key in route.places])
    # A value that is to hand can stand in any line, so its number is written into the term.
    to_hand = {key: place for key, place in route.places.items() if place < end}
    numbers = {key: route.lines[place].value for key, place in to_hand.items()}
    others = {key: route.dimensions[place] for key, place in to_hand.items()}
    lines = [
        line if index in used else _UNUSED for index, line in enumerate(route.lines[: end + 1])
    ]
    givens = [[index] for index in used if not lines[index].text]
    for rounds in [*givens, *as_written(lines)]:
        index = rounds[-1]
        line = lines[index]
        edits = list(variants.edits_of_a_value(line, route.dimensions[index], route.unit_at(index)))
        if line.text:
            edits += variants.edits_of_a_step(line, line.arguments(route.dimensions), others)
            edits += (edit for Re in reynolds for edit in variants.edits_of_friction(line, Re))
        if index == end:
            edits += variants.edits_of_an_answer(line.term, route.unit_at(end))
        strangers = {key: number for key, number in numbers.items() if key not in line.inputs}
        extra = AVOIDED * (index in cleared and bool(line.text)) + 0.3 * (index != end)
        for edit in edits:
            term: Term = renamed(edit.term, strangers) if edit.kind == "wrong_value" else edit.term
            values = rework(lines, dict.fromkeys(rounds, term))
            if math.isfinite(values[end]):
                yield Trial(values[end], edit.rarity + extra, edit, index, values[index])


_UNUSED = Line("", "", 0.0)


def _early_stops(landmarks: Landmarks, name: str) -> Iterator[Trial]:
    route = landmarks.route
    end = route.places[name]
    size, zero = units.scale(route.graph.unit_of(name))
    for mark in landmarks.in_si:
        if mark.description and mark.is_whole and mark.name != plain_name(name):
            is_alike = mark.dimension == route.dimensions[end]
            code = mark.name or mark.kind or ":".join(sorted(mark.sources))
            edit = Edit("stopped_early", 0, None, code, describe(mark))
            rarity = 1.5 if is_alike and mark.weight == 1 else 2.5
            for value in {mark.value} if is_alike else {mark.value, mark.value * size + zero}:
                yield Trial(value, rarity, edit, end, value)
