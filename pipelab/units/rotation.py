"""Keep turns and radians apart.

To pint a radian is the number 1, so it finds 25 rev/s to be 157 Hz, and 1500 min⁻¹ to be 239 rpm.
"""

from typing import Any

from pipelab.errors import InputError
from pipelab.units.formatting import format_unit
from pipelab.units.grammar import read_unit
from pipelab.units.si import Powers, angle_power, build_unit, powers_of

RADIANS, TURNS, CYCLES, OTHER_ANGLE = "radians", "turns", "cycles", "other angle"


def counted_in(powers: Powers) -> str | None:
    """Say how a unit counts rotation: rad/s in radians, rpm in turns, Hz in cycles, 1/s in none."""
    if angle_power(powers) != 1:
        return CYCLES if any(name.endswith("hertz") and p == 1 for name, p in powers) else None
    names = " ".join(name for name, _ in powers)
    if "turn" in names or "revolution" in names:
        return TURNS
    return RADIANS if "radian" in names else OTHER_ANGLE


def as_asked(quantity: Any, asked_unit: str, *, is_typed: bool) -> Any:
    """Return a quantity whose SI value means what the asked unit means, or refuse it as unclear.

    Arithmetic leaves radians and turns where pint puts them, so a computed value is trusted less
    than a typed one to say which it counts.
    """
    given_powers, asked_powers = powers_of(quantity), read_unit(asked_unit)
    if quantity.dimensionality != build_unit(asked_powers).dimensionality:
        return quantity
    given, asked = counted_in(given_powers), counted_in(asked_powers)
    turn, shown = build_unit((("turn", 1),)), format_unit(quantity) or "A plain ratio"
    if given == asked:
        return quantity
    if asked == CYCLES and given:
        if given == RADIANS and not is_typed:  # ω and ω/2π are both in rad/s to pint
            raise _unclear(
                f"A computed value in {shown} may or may not be divided by 2π", asked_unit
            )
        return quantity / turn
    if asked and asked != CYCLES and given in (None, CYCLES):
        if is_typed and given_powers == (("minute", -1),):  # how a motor's plate writes rpm
            return quantity * turn
        is_share = any(name in ("percent", "permille") for name, _ in given_powers)
        if is_share and is_typed:
            raise _unclear(f"{shown} is a slope or a share, and not an angle", asked_unit)
        if given == CYCLES or asked == TURNS:
            choices = "rev/s or rad/s" if quantity.dimensionality else "turns or radians"
            raise _unclear(f"{shown} could mean {choices} here", asked_unit)
    if asked is None and given == TURNS and is_typed and _is_count_or_rate(quantity):
        raise _unclear("A turn could count as 1 or as 2π here", asked_unit)
    return quantity


def _is_count_or_rate(quantity: Any) -> bool:
    """In N·m·rpm, by contrast, a turn can only be 2π."""
    return dict(quantity.dimensionality) in ({}, {"[time]": -1})


def _unclear(reason: str, asked_unit: str) -> InputError:
    in_unit = f" in {asked_unit}" if asked_unit else ""
    return InputError(f"{reason}. Give a plain number{in_unit}, or type the unit that you mean.")
