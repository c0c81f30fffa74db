"""The pint registry, and conversion to SI."""

import math
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from pipelab.errors import InputError
from pipelab.units.sympy_numbers import accept_sympy_numbers

# A unit as (pint name, power) pairs. Unlike a pint unit, it belongs to no registry.
Powers = tuple[tuple[str, float], ...]

# The symbol of the SI unit of each base dimension.
BASE_UNITS = {
    "currency": "USD",
    "mass": "kg",
    "length": "m",
    "time": "s",
    "temperature": "K",
    "current": "A",
    "substance": "mol",
    "luminosity": "cd",
}

_DEFINITIONS = (
    "USD = [currency]",
    "gallon_per_minute = gallon / minute = gpm",
    "gallon_per_hour = gallon / hour = gph",
    "cubic_foot_per_second = foot ** 3 / second = cfs",
    "cubic_foot_per_minute = foot ** 3 / minute = cfm",
    "pound_force_per_square_foot = force_pound / foot ** 2 = psf",
    "meter_H2O = 9806.65 * pascal",  # pint 0.24 lacks these two
    "inch_H2O = foot_H2O / 12",
    "@alias pound_force_per_square_inch = psia",
    "@alias pound = lbm",
)


@cache
def registry() -> Any:
    """Return pint's application registry, so that `pint.Quantity` mixes with our quantities."""
    import pint

    units = pint.get_application_registry().get()
    for definition in _DEFINITIONS:
        with suppress(pint.RedefinitionError):  # pint or the notebook defined it first
            units.define(definition)
    units.formatter.default_format = "~P"
    # Not `units.Quantity`: Python would then divide two quantities by its __rtruediv__.
    accept_sympy_numbers(pint.Quantity)
    return units


def combine(terms: Iterable[tuple[str, float]]) -> Powers:
    """Add up the powers of repeated names, and drop those that cancel."""
    totals: dict[str, float] = {}
    for name, power in terms:
        totals[name] = totals.get(name, 0) + float(power)
    # Without rounding, s^0.62 / s^2 and s^-1.38 would be different dimensions.
    rounded = ((name, round(total, 12)) for name, total in totals.items())
    return tuple((name, int(p) if p.is_integer() else p) for name, p in rounded if p)


def powers_of(quantity_or_unit: Any) -> Powers:
    """Take apart a unit, or the unit of a quantity, from any registry."""
    from pint.util import to_units_container

    container: Any = to_units_container(quantity_or_unit)
    return tuple(container.items())


@lru_cache(maxsize=1024)
def build_unit(powers: Powers) -> Any:
    """Make a unit of our registry."""
    return registry().Unit(registry().UnitsContainer(dict(powers)))


@lru_cache(maxsize=1024)
def angle_power(powers: Powers) -> float:
    """Return the power of the angle in a unit, which pint leaves out of its dimension."""
    root = registry().Quantity(1.0, build_unit(powers)).to_root_units()
    return dict(powers_of(root)).get("radian", 0)


@lru_cache(maxsize=1024)
def si_scale(powers: Powers) -> tuple[float, float]:
    """Return (factor, offset) such that the SI value is magnitude × factor + offset."""
    source = build_unit(powers)

    def in_si(magnitude: float) -> float:
        root = registry().Quantity(magnitude, source).to_root_units()
        # pint's root units are the SI base units, but for the gram.
        return root.magnitude / 1000.0 ** source.dimensionality.get("[mass]", 0)

    offset = in_si(0.0)
    if offset and "[temperature]" not in source.dimensionality:
        raise InputError("A logarithmic unit has no SI equivalent. Give the plain value.")
    span = 2.0**20 if offset else 1.0  # a long span keeps the offset's rounding out of the slope
    factor = (in_si(span) - offset) / span
    tidy = float(f"{factor:.12g}")  # pint's litre is 0.0010000000000000002 m³
    return tidy if math.isclose(tidy, factor, rel_tol=1e-15) else factor, offset
