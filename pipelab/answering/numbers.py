"""Read a number in the light of the question that it answers."""

import re
import unicodedata
from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.marking.answer import CANCELLED, Answer
from pipelab.marking.numbers import dimension_mismatch
from pipelab.problems.given import as_quantity, dimension_of, show_si
from pipelab.problems.outline import SECONDS_TO_THE_N, Question
from pipelab.units.rotation import TURNS, as_asked, counted_in
from pipelab.units.si import build_unit, powers_of, si_scale

_LABEL = re.compile(r"^\s*[^\W\d]\w*\s*[=≈](?=\s*\S)")
_LONE_POUND = re.compile(r"^([^a-z]*(?:[ex][^a-z]+)?)(?:lbs?|pounds?)\.?\s*$", re.IGNORECASE)
_MONEY = re.compile(
    r"(?<![a-z])(pounds?|sterling|quid|pence|euros?|dollars?|GBP|EUR|USD)(?![a-z])", re.IGNORECASE
)


def read_number(question: Question, value: Any) -> Answer:
    is_typed = isinstance(value, str)
    reading = units.read(_in_context(question, value) if is_typed else value)
    given = reading.quantity
    if not reading.has_unit:
        given = as_quantity(given.magnitude, question.unit)
    meant = as_asked(given, question.unit, is_typed=is_typed)
    si, dimension = units.to_si(meant), units.dimension(meant)
    if si - si != 0:
        raise InputError("This number is too large to work with.")
    _, zero = si_scale(powers_of(meant))
    if reading.has_unit and not is_typed and _may_be_converted_already(question, given):
        plain = units.format_number(si, 6)
        either = f"{show_si(si, question.unit, 6)} or {plain} {question.unit}"
        return Answer(echo=f"{plain} with no unit, so {either}", value=si, unit=CANCELLED)
    # Rounding in another unit matters only where it can exceed the tolerance.
    is_rounding_coarse = question.figures or zero != units.scale(question.unit)[1]
    own_unit = units.format_unit(meant)
    return Answer(
        echo=_echo(question, given, meant, is_typed),
        value=si,
        dimension=dimension,
        bare=not reading.has_unit,
        figures=list(reading.figures) if reading.figures else None,
        rise=si - zero if zero else None,
        unit=own_unit if is_rounding_coarse and own_unit != question.unit else "",
    )


def without_label(value: Any) -> Any:
    """Typed text without the "V =" that may stand before it."""
    return _LABEL.sub("", value) if isinstance(value, str) else value


def _in_context(question: Question, text: str) -> str:
    """Rewrite the parts of typed text that only the question can explain."""
    text, asked = without_label(text), dimension_of(question.unit)
    if question.is_consistency:
        return SECONDS_TO_THE_N.sub("s", text)
    if asked == dimension_of("N"):
        return _LONE_POUND.sub(r"\1lbf", text)
    if "currency" in asked or not question.unit:
        marks = [sign for sign in text[:200] if unicodedata.category(sign) == "Sc"]
        marks += [word.lower().removesuffix("s") for word in _MONEY.findall(text[:200])]
        if marks and not question.unit:
            raise InputError(
                "If this is a sum of money, write the number alone, with no currency sign, name "
                "or commas: 12500, not £12,500 or 12500 pounds."
            )
        if set(marks) - {"$", "usd", "dollar"} and "mass" not in asked:
            raise InputError(f"Give this money in {question.unit}, or write the number alone.")
    return text


def _may_be_converted_already(question: Question, computed: Any) -> bool:
    """Whether it is a ratio whose units cancel, where a percentage or the like is asked for.

    Both `d/D` and `100 * d/D` are such ratios, and a student means the same by them.
    """
    if computed.dimensionality or dimension_of(question.unit):
        return False
    if units.scale(question.unit)[0] == 1 or units.format_unit(computed) == question.unit:
        return False
    return all(build_unit((factor,)).dimensionality for factor in powers_of(computed))


def _echo(question: Question, given: Any, meant: Any, is_typed: bool) -> str:
    si, dimension, powers = units.to_si(meant), units.dimension(meant), powers_of(given)
    echo = units.format_quantity(given, 6)
    if question.is_consistency:
        if not dimension_mismatch(question, Answer(dimension=dimension)):
            return f"{units.format_number(si, 6)} {question.shown_unit}"
    elif dimension == dimension_of(question.unit) and not si_scale(powers)[1]:
        # Arithmetic leaves units such as L/(mm²·s), which are not worth repeating. Turns are, so
        # that a factor of 2π never comes in unseen.
        converted = show_si(si, question.unit, 6)
        is_telling = is_typed or (len(powers) <= 2 and counted_in(powers) == TURNS)
        is_restated = is_telling and converted != echo.replace("-", "−")
        return f"{echo} = {converted}" if is_restated else converted
    elif not is_typed and len(powers) > 2:
        return units.format_quantity(given.to_base_units(), 6)
    return echo
