"""Mark a number."""

import math
import re

from pipelab import units
from pipelab.errors import InputError
from pipelab.marking.answer import CANCELLED, Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark, Status
from pipelab.marking.named_slips import replays
from pipelab.marking.tolerance import is_rounded_in, is_within
from pipelab.problems.given import dimension_of, in_si
from pipelab.problems.outline import Question
from pipelab.problems.part import Part

# An answer further out than this factor is carried forward only if a named slip explains it.
ABSURD = 1e4
# A true value below this many kelvin is nearly always a rise, whatever the question calls it.
COLDEST = 150
_RISE = re.compile(r"\b(rise|drop|difference|hotter|warmer|colder|cooler)|Delta T|ΔT")


def mark_number(part: Part, answer: Answer, working: Working) -> tuple[Mark, float | None]:
    points, expected = part.question.points, working.truth[part.name]
    if answer.value is None:
        return Mark(Status.UNREADABLE, points, note="No number was recorded."), None
    if mismatch := dimension_mismatch(part.question, answer):
        slips = {"wrong_dimension": "Carry the units through your formula to see where it slips."}
        return Mark(Status.WRONG, points, note=mismatch, slips=slips), None
    value, scale = value_meant(part, answer, expected)

    def fits(wanted: float) -> bool:
        is_rounding = scale is not None and is_rounded_in(scale, part, value, wanted)
        return is_rounding or is_within(part, value, wanted)

    if fits(expected):
        mark: Mark | None = Mark(Status.RIGHT, points)
    else:
        mark = working.carried(part, value, fits) or working.carried_from_formula(part, value)
    if mark:
        if miscount := figures_mismatch(part.question, answer):
            slips = {"significant_figures": "The value is right: only the rounding needs mending."}
            mark = Mark(Status.WRONG, points, note=miscount, slips=slips)
        return mark, value

    is_usable = value and (not _is_absurd(value, expected) or any(replays(part, value, working)))
    return Mark(Status.WRONG, points), value if is_usable else None


def value_meant(
    part: Part, answer: Answer, expected: float
) -> tuple[float, tuple[float, float] | None]:
    """The student's value in SI, where it could be read in two ways, and the scale of its unit."""
    value, scale = float(answer.value or 0), _own_scale(answer)
    if answer.rise is not None and _means_a_rise(part.question, answer.rise, value, expected):
        return float(answer.rise), scale and (scale[0], 0.0)
    if answer.unit == CANCELLED and value and not answer.dimension:
        # For a percentage, d/D and 100*d/D are both right, and nothing but their size differs.
        readings = (value, value * units.scale(part.question.unit)[0] or value)
        value = min(readings, key=lambda reading: _decades_apart(reading, expected))
    return value, scale


def _means_a_rise(question: Question, rise: float, temperature: float, expected: float) -> bool:
    """Whether an answer in °C or °F is a difference, and not a point on that scale."""
    is_nearer = abs(rise - expected) < abs(temperature - expected)
    if not is_nearer or dimension_of(question.unit) != dimension_of("K"):
        return False
    if abs(expected) < COLDEST:
        return True
    return not in_si(0.0, question.unit) and bool(_RISE.search(question.prompt))


def _own_scale(answer: Answer) -> tuple[float, float] | None:
    """The scale of the unit that the student used, if the record names a sound one."""
    try:
        if answer.unit and units.dimension(units.unit(answer.unit)) == answer.dimension:
            degree, zero = units.scale(answer.unit)
            return (degree, zero) if 0 < degree < math.inf else None
    except (InputError, ArithmeticError):
        pass
    return None


def _is_absurd(value: float, expected: float) -> bool:
    return _decades_apart(value, expected) > math.log10(ABSURD)


def _decades_apart(value: float, expected: float) -> float:
    return abs(math.log10(abs(value)) - math.log10(abs(expected) or 1))


def dimension_mismatch(question: Question, answer: Answer) -> str:
    """A sentence if the dimension is not the one asked for. It needs no solution."""
    asked, given = dimension_of(question.unit), answer.dimension
    if question.is_consistency and given:
        asked = dimension_of("Pa") | {"time": given.get("time", 0)}
    # Exponents need not be whole numbers.
    if all(abs(asked.get(key, 0) - given.get(key, 0)) < 1e-6 for key in asked | given):
        return ""
    wanted = "a consistency" if question.is_consistency else units.describe_dimension(asked)
    in_unit = f" (in {question.shown_unit})" if question.shown_unit else ""
    return f"This is {units.describe_dimension(given)}, but {wanted}{in_unit} is asked for."


def figures_mismatch(question: Question, answer: Answer) -> str:
    """A sentence if typed text has the wrong count of significant figures."""
    if question.figures is None or answer.figures is None:
        return ""
    fewest, most = answer.figures
    if fewest <= question.figures <= most:
        return ""
    typed = fewest if fewest > question.figures else most
    return f"Give {question.figures} significant figures; you typed {typed}."
