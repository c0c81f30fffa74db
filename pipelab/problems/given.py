"""A value that a problem states, and the values it may take for different students."""

from collections.abc import Sequence
from copy import copy
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from pipelab import units
from pipelab.errors import InputError

MOST_VALUES = 10_000


class Given:
    """A stated value: fixed, drawn from `low` to `high` in `step`s, or drawn from `choices`.

    Bare numbers are in the unit of `default`, which is what a student with no id sees.

    >>> Given("50 mm", low=40, high=55, step=5).values
    (40.0, 45.0, 50.0, 55.0)
    """

    # The name of the OneOf that brings this given, if one does. `values` then has one for each row.
    row_of = ""

    def __init__(
        self,
        default: Any,
        *,
        low: float | str | None = None,
        high: float | str | None = None,
        step: float | str | None = None,
        choices: Sequence[float | str] | None = None,
    ) -> None:
        stated = units.read(default).quantity
        self.default = float(stated.magnitude)
        self.unit = units.format_unit(stated.units)
        ranged = [bound is not None for bound in (low, high, step)]
        if choices is not None:
            if any(ranged) or not len(choices):
                raise InputError(f"Given({default!r}): list some choices, or a range, not both.")
            self.values = tuple(magnitude_in(self.unit, choice) for choice in choices)
        elif all(ranged):
            self.values = self._grid(low, high, step)
        elif any(ranged):
            raise InputError(f"Given({default!r}): a range needs all of low, high and step.")
        else:
            self.values = (self.default,)

    def drawn_with(self, row_of: str) -> "Given":
        tied = copy(self)
        tied.row_of = row_of
        return tied

    def _grid(self, *bounds: Any) -> tuple[float, ...]:
        # Decimal arithmetic keeps 0.08 + 3 × 0.01 a round 0.11.
        low, high, step = (Decimal(f"{magnitude_in(self.unit, x):.12g}") for x in bounds)
        name = f"Given({show(self.default, self.unit)!r})"
        if step <= 0 or high < low:
            raise InputError(
                f"{name}: needs low ≤ high and a positive step, "
                f"not low={low}, high={high}, step={step}."
            )
        count = int((high - low) / step) + 1
        if count > MOST_VALUES:
            raise InputError(f"{name}: step={step} makes over {MOST_VALUES} values; enlarge it.")
        return tuple(float(low + index * step) for index in range(count))


def magnitude_in(unit: str, value: Any) -> float:
    """An author's value in `unit`; a bare number is in that unit already."""
    if isinstance(value, int | float) and value - value == 0:
        return float(value)
    reading = units.read(value)
    if not reading.has_unit:
        return float(reading.quantity.magnitude)
    if units.dimension(reading.quantity) != dimension_of(unit):
        raise InputError(f"{value!r} cannot be expressed in {unit or 'a pure number'}.")
    return float(reading.quantity.m_as(units.unit(unit)))


def as_quantity(magnitude: float, unit: str) -> Any:
    return units.registry().Quantity(magnitude, units.unit(unit))


@cache
def in_si(magnitude: float, unit: str) -> float:
    return units.to_si(as_quantity(magnitude, unit))


@cache
def dimension_of(unit: str) -> dict[str, float]:
    return units.dimension(units.unit(unit))


@lru_cache(maxsize=4096)
def show(magnitude: float, unit: str, figures: int = 12) -> str:
    return units.format_quantity(as_quantity(magnitude, unit), figures).replace("-", "−")


def show_si(value: float, unit: str, figures: int = 4) -> str:
    return show(units.from_si(value, unit), unit, figures)
