"""Turn whatever a person gives as a value into a quantity, or say why it is not one."""

import math
import numbers
import sys
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pipelab.errors import InputError
from pipelab.units import foreign
from pipelab.units.dimensions import dimension
from pipelab.units.grammar import read_unit
from pipelab.units.numerals import read_numeral
from pipelab.units.si import (
    BASE_UNITS,
    Powers,
    angle_power,
    build_unit,
    combine,
    powers_of,
    registry,
    si_scale,
)
from pipelab.units.typography import to_keyboard

_ADVICE = 'Give one number, or text such as "1.78 m/s".'


@dataclass(frozen=True)
class Reading:
    """What a value was understood to be."""

    quantity: Any
    """A quantity of our registry, with a finite float as its magnitude."""
    has_unit: bool
    """False for a bare number, typed or not."""
    figures: tuple[int, int] | None
    """The fewest and most significant figures of typed digits; None for anything else."""


def quantity(text: str) -> Any:
    """Read a value as a person types it, or raise a ValueError that names the cause.

    >>> quantity("1,74 mPa·s").m_as("Pa*s")
    0.00174
    """
    return read(text).quantity


def unit(text: str) -> Any:
    """Read a unit as a person types it. The empty string is dimensionless."""
    return build_unit(read_unit(text))


def to_si(quantity: Any) -> float:
    """Return the value in SI: angles in radians, rpm in rad/s, percent as a fraction, °C as K."""
    if getattr(quantity, "_REGISTRY", None) is not registry():
        quantity = read(quantity).quantity
    factor, offset = si_scale(powers_of(quantity))
    return float(quantity.magnitude) * factor + offset


def from_si(value: float, unit_text: str) -> float:
    """Express an SI value in a unit.

    >>> from_si(684500, "kPa")
    684.5
    """
    factor, offset = scale(unit_text)
    return (value - offset) / factor


def scale(unit_text: str) -> tuple[float, float]:
    """Return the size of one step of a unit, and the place of its zero, both in SI.

    >>> scale("°C")
    (1.0, 273.15)
    """
    return si_scale(read_unit(unit_text))


def read(value: object) -> Reading:
    """Read text, a real number of any numeric type, or a quantity of pint or another library."""
    import pint

    value = foreign.unwrapped(value)
    if isinstance(value, str):
        text = to_keyboard(value)
        if not text:
            raise InputError(f"The text is empty. {_ADVICE}")
        numeral = read_numeral(text)
        typed = _checked(numeral.value, read_unit(numeral.rest))
        return Reading(typed, bool(numeral.rest), numeral.figures)
    if isinstance(value, pint.Quantity):
        return Reading(_adopt(value), True, None)
    if isinstance(value, pint.Unit):
        raise InputError("That is a unit with no number. Multiply it by the value.")
    if foreign.carries_unit(value):
        return Reading(_translate(value), True, None)
    return Reading(_checked(_real(value), ()), False, None)


def _checked(magnitude: float, powers: Powers) -> Any:
    """Make the quantity, having made sure that it can be put in SI."""
    import pint

    try:
        factor, _ = si_scale(powers)
    except (pint.PintError, ArithmeticError):
        factor = math.nan
    if not 0 < abs(factor) < math.inf:
        raise InputError("That unit cannot be converted to SI. Give the value in an SI unit.")
    if math.isinf(magnitude * factor):
        raise InputError("That value is too large to work with in SI. Check the power of ten.")
    return registry().Quantity(magnitude, build_unit(powers))


def _adopt(theirs: Any) -> Any:
    """Copy a quantity into our registry, keeping its unit if that means the same here."""
    import pint

    magnitude, powers = _real(theirs.magnitude), combine(powers_of(theirs))
    if theirs._REGISTRY is registry():
        return _checked(magnitude, powers)
    try:
        number_type = theirs._REGISTRY.non_int_type  # a registry may count in Decimals
        root = type(theirs)(number_type(magnitude), theirs.units).to_root_units()
    except (pint.PintError, ArithmeticError) as error:
        raise InputError(f"That quantity cannot be converted to SI: {error}") from error
    in_root_units = _checked(_real(root.magnitude), combine(powers_of(root)))
    with suppress(InputError, pint.PintError):
        same_unit = _checked(magnitude, powers)
        if math.isclose(same_unit.m_as(in_root_units.units), in_root_units.magnitude):
            return same_unit
    return in_root_units.to_base_units()


def _translate(theirs: Any) -> Any:
    """Copy a quantity of another library, by reading its unit as if it had been typed."""
    parts = foreign.number_and_unit(theirs)
    if parts is None:
        raise _untranslatable(f"The unit of this {type(theirs).__name__}")
    number, written = _real(parts[0]), parts[1]
    try:
        ours = _checked(number, read_unit(written))
    except InputError:
        raise _untranslatable(f"The unit {written[:60]!r}") from None
    is_temperature_scale = bool(si_scale(powers_of(ours))[1])
    if is_temperature_scale or not hasattr(theirs, "to"):
        return ours
    # A symbol may mean something else there (mK, kg/ms), so the library's own conversion decides.
    powers = {BASE_UNITS[name]: power for name, power in dimension(ours).items()}
    powers["rad"] = angle_power(powers_of(ours))
    si_unit = "*".join(f"{symbol}**({power})" for symbol, power in powers.items() if power)
    try:
        in_si = _real(foreign.number_in(theirs.to(si_unit)))
    except Exception:  # Each library has errors of its own.
        raise _untranslatable(f"The unit {written[:60]!r}") from None
    return (
        ours
        if math.isclose(in_si, to_si(ours), rel_tol=1e-9)
        else _checked(in_si, read_unit(si_unit))
    )


def _untranslatable(subject: str) -> InputError:
    return InputError(
        f"{subject} cannot be read with certainty. Convert the value to one SI unit first, or "
        'give it as text such as "1.78 m/s".'
    )


def _real(value: Any) -> float:
    """Return the one finite real number that a Python object holds."""
    value = foreign.unwrapped(value)
    if foreign.carries_unit(value):
        raise InputError(
            "That value mixes the units of two libraries, which cannot cancel each other. The "
            'givens are pint quantities: make any others with pipelab.quantity("9.81 m/s^2").'
        )
    numpy, sympy = sys.modules.get("numpy"), sys.modules.get("sympy")  # unloaded, they made nothing
    if numpy and isinstance(value, numpy.ndarray | numpy.generic):
        if value.size != 1:
            raise InputError(f"That is an array of {value.size} values. Pick the one you mean.")
        if numpy.ma.is_masked(value) or value.dtype.kind in "mM":
            raise InputError(f"That array holds no plain number. {_ADVICE}")
        value = value.item()
    if sympy and isinstance(value, sympy.Expr):
        if not value.is_number:
            raise InputError(
                "That expression still has symbols in it. Substitute their values with .subs()."
            )
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InputError(_why_not_a_number(value))
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    except TypeError:  # sympy's way of saying that a number is not real
        raise InputError(_why_not_a_number(1j)) from None
    except ValueError:  # Decimal's signalling NaN
        number = math.nan
    if math.isnan(number):
        raise InputError(
            "That is nan (not a number). Look for 0/0, or the root or logarithm of a negative."
        )
    if math.isinf(number):
        raise InputError(
            "That is infinite, or too large to work with. Look for a division by zero."
        )
    return number


def _why_not_a_number(value: object) -> str:
    if value is None:
        return "That is None, not a number. If it came from a function, add a return statement."
    if isinstance(value, bool):
        return f"That is {value}, not a number. {_ADVICE}"
    if isinstance(value, complex):
        return "That is not a real number. Look for a root or fractional power of a negative."
    if isinstance(value, tuple):
        return (
            "That is a tuple: in Python a comma separates values, so 1,74 is two numbers. "
            'Write 1.74 with a point, or put number and unit in one pair of quotes: "1,74 mPa·s".'
        )
    return f"That is of type {type(value).__name__}, not a number. {_ADVICE}"
