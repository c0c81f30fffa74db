"""Read an author's margin, which is a difference between two values and not a value itself."""

from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.given import dimension_of
from pipelab.units.rotation import as_asked
from pipelab.units.si import powers_of, si_scale


def difference_in(unit: str, value: Any) -> float:
    """Return a difference in steps of `unit`. A bare number is in that unit already.

    >>> difference_in("°C", "0.5 K"), round(difference_in("K", "9 °F"), 9)
    (0.5, 5.0)
    """
    reading = units.read(value)
    if not reading.has_unit:
        return float(reading.quantity.magnitude)
    if units.dimension(reading.quantity) != dimension_of(unit):
        raise InputError(f"{value!r} cannot be expressed in {unit or 'a pure number'}.")
    margin = as_asked(reading.quantity, unit, is_typed=True)
    step, _ = si_scale(powers_of(margin))
    return float(margin.magnitude * step / units.scale(unit)[0])
