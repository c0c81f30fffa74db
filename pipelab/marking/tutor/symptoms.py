"""What a wrong number shows by itself, with no guess at why."""

import math

from pipelab import units
from pipelab.arithmetic.lines import as_written, only, rework
from pipelab.arithmetic.terms import replaced, subterms, value_of
from pipelab.marking.tutor.causes import SLACK
from pipelab.marking.tutor.route import Route
from pipelab.problems.part import Part

# How far beyond the tolerance an answer is still called close.
NEAR_MISS = 0.04

# The codes that describe an answer, and do not say how it came about.
SYMPTOMS = {"power_of_ten", "rounded_early", "wrong_dimension", "constant_factor"}

WRONG_SIGN = "The size is right but the sign is not. Check which direction counts as positive."
ANSWER_IN_SI = (
    "A bare number is read in {unit}, and yours looks like SI. Convert it, or write its unit."
)
POWER_OF_TEN = "The digits are right but the power of ten is not. Check prefixes and exponents."
ROUNDED_EARLY = (
    "Close, but outside the tolerance. Rounding too early can do this: "
    "keep four figures until the end."
)


def precision_of(value: float, unit: str, figures: list[int] | None) -> float:
    """Half a unit of the student's last figure, as a fraction of their value."""
    shown = abs(units.from_si(value, unit)) or 1.0
    count = next((n for n in range(1, 9) if math.isclose(float(f"{shown:.{n}g}"), shown)), 9)
    if figures and not figures[0] <= count <= figures[1]:
        if count > figures[1]:  # It was typed in another unit, so its first digit is unknown.
            return 5 * 10.0 ** -min(max(figures[1], 3), 6)
        count = int(figures[0])
    # A value such as 0.4 is more often exact than rounded to one figure.
    return max(0.5 * 10.0 ** (math.floor(math.log10(shown)) + 1 - max(count, 3)) / shown, 1e-5)


def is_power_of_ten(value: float, expected: float, precision: float) -> bool:
    if not expected or value / expected <= 0 or not math.isfinite(value / expected):
        return False
    decades = round(math.log10(value / expected))
    return 0 < abs(decades) <= 15 and abs(value / expected / 10**decades - 1) <= precision + SLACK


def rounding_can_do(part: Part, value: float, route: Route) -> bool:
    """Whether keeping only two figures at some steps could move the answer this far."""
    lines = only(route.lines, route.places[part.name])
    true, values = lines[-1].value, [line.value for line in lines]
    if abs(value - true) > (part.tolerance + NEAR_MISS) * abs(true):
        return False
    shifts = [0.0]
    for *_, index in as_written(lines):
        line = lines[index]
        for path, piece in subterms(line.term):
            if type(piece) is tuple:
                rounded = float(f"{value_of(piece, line.arguments(values)):.2g}")
                moved = rework(lines, {index: replaced(line.term, path, rounded)})[-1]
                shifts.append((moved - true) / (value - true))
    return sum(sorted(shift for shift in shifts if shift > 0)[-2:]) >= 0.9
