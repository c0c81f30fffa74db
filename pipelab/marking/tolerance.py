"""When two values count as the same."""

import math
from collections.abc import Sequence

from pipelab import units
from pipelab.problems.part import Part

# Lets an answer exactly on the edge of the tolerance pass, whichever way the floats round.
ROUND_OFF = 1e-12
# A value this near to halfway, after a whole solution's float errors, may be rounded either way.
TIE = 1e-9


def is_within(part: Part, value: float, expected: float, tolerance: float | None = None) -> bool:
    """Compare two SI values of a number part.

    A relative tolerance is a share of the value in the asked unit, so that 1% of 40 °C is 0.4
    degrees and not 3. It is never more than that share of the SI value.
    """
    unit, figures = part.question.unit, part.question.figures
    degree, zero = units.scale(unit)
    size = min(abs(expected - zero), abs(expected))
    relative = part.tolerance if tolerance is None else tolerance
    margin = max(relative * size, part.absolute * degree)
    if abs(value - expected) <= margin + ROUND_OFF * max(abs(expected), margin):
        return True
    # Rounding as the question demands must never cost the mark.
    return figures is not None and _is_rounded(value, expected, figures, (degree, zero))


def is_rounded_in(scale: tuple[float, float], part: Part, value: float, expected: float) -> bool:
    """Whether a value was correctly rounded in the student's own unit, which has this scale.

    It must keep the figures that are asked for, or else as many as the tolerance calls for. So
    278 K is right for 5 °C within 1%, although it is 4.85 °C.
    """
    figures = part.question.figures
    if figures is None:
        if part.absolute or not part.tolerance:
            return False
        figures = max(3, 1 + math.ceil(math.log10(0.5 / part.tolerance)))
    # More figures than were needed are no fault.
    return any(_is_rounded(value, expected, n, scale) for n in range(figures, 13))


def _is_rounded(value: float, expected: float, figures: int, scale: tuple[float, float]) -> bool:
    degree, zero = scale
    value, expected = (value - zero) / degree, (expected - zero) / degree
    neighbours = (float(f"{expected * nudge:.{figures}g}") for nudge in (1 - TIE, 1 + TIE))
    return any(math.isclose(value, rounded, rel_tol=TIE) for rounded in neighbours)


def first_miss(
    part: Part, samples: Sequence[float | None], expected: Sequence[float]
) -> int | None:
    """The first probe at which a formula or function disagrees, if any."""
    # A profile is zero at the wall, where only its own scale says what is small.
    floor = 1e-6 * max(map(abs, expected))
    for index, (value, wanted) in enumerate(zip(samples, expected, strict=True)):
        margin = max((part.tolerance + ROUND_OFF) * abs(wanted), floor)
        if value is None or not abs(value - wanted) <= margin:
            return index
    return None
