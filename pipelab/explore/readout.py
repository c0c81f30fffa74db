"""The words beside an explorer's picture: its readings and its warnings."""

import html
import re
import warnings
from functools import cache

from pipelab import units
from pipelab.flow import LAMINAR_BELOW, RangeWarning
from pipelab.units.si import powers_of, si_scale

_UNDERSCORED = re.compile(r"\w+_\w+")


@cache
def scale_of(symbol: str) -> tuple[float, float]:
    """The `(factor, offset)` that take a number in a unit to SI, kept because pint is slow."""
    return si_scale(powers_of(units.unit(symbol))) if symbol else (1.0, 0.0)


def reading(value: float, unit: str = "", *, figures: int = 3) -> str:
    """An SI value written in `unit`, for a read-out.

    >>> reading(0.0035, "L/s"), reading(-802.4), reading(5.76e-8, "m³/s")
    ('3.5 L/s', '−802', '5.76×10⁻⁸ m³/s')
    """
    factor, offset = scale_of(unit)
    return with_unit(units.format_number((value - offset) / factor, figures), unit)


def with_unit(number: str, unit: str) -> str:
    """A printed number and its unit, with a true minus sign."""
    gap = "" if unit in ("", "°", "%") else " "
    return number.replace("-", "−") + gap + unit


def warn(message: str) -> None:
    """From inside an explorer's `update`, say that the settings are outside the model's range."""
    warnings.warn(message, RangeWarning, stacklevel=2)


def expect_laminar(reynolds: float, *, limit: float = LAMINAR_BELOW) -> None:
    """`warn` if a laminar model is being used above the Reynolds number `limit`."""
    if abs(reynolds) > limit:
        warn(
            f"Re = {reading(abs(reynolds))} is above {limit:g}: the flow may not be laminar, "
            "so do not trust this picture."
        )


def as_html(text: str) -> str:
    """Plain text made safe for a page, with `τ_w` set as a subscript.

    >>> as_html("τ_w < u_max, says blasius_fanning")
    'τ<sub>w</sub> &lt; u<sub>max</sub>, says blasius_fanning'
    """
    text = re.sub(r"(?<=\d) (?=\d{3}\b)", "\N{NO-BREAK SPACE}", text)  # as in 100 000
    return _UNDERSCORED.sub(_subscripted, html.escape(text, quote=False))


def _subscripted(word: re.Match[str]) -> str:
    parts = word[0].split("_")
    # In a symbol, the letter or its subscript is short. Any other word is a name from the code.
    is_symbol = len(parts) == 2 and min(map(len, parts)) <= 3
    return "{}<sub>{}</sub>".format(*parts) if is_symbol else word[0]
