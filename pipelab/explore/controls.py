"""What a reader can change in an explorer. A control is a description and holds no state."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

from pipelab.errors import InputError
from pipelab.explore.readout import scale_of, with_unit
from pipelab.units import format_number


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`, shown in `unit` and passed to `update` in SI.

    `step` is a hundredth of the range unless given. With `log=True` it is in decades.
    """

    label: str
    value: float
    _: KW_ONLY
    low: float
    high: float
    unit: str = ""
    step: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        for number in (self.value, self.low, self.high):
            self._require_plain(number)
        if not self.low < self.high:
            raise InputError(f"{self.label}: low ({self.low}) must be below high ({self.high}).")
        if self.log and self.low <= 0:
            raise InputError(f"{self.label}: a log slider needs low above zero, not {self.low}.")
        if self.step is not None and not self.step > 0:
            raise InputError(f"{self.label}: step must be above zero, not {self.step}.")
        self.check(self.value)
        scale_of(self.unit)  # an unknown unit is reported here, not at the first frame

    @property
    def extremes(self) -> tuple[float, ...]:
        """The settings that a test of the corners should try."""
        return (self.low, 0.0, self.high) if self.low < 0 < self.high else (self.low, self.high)

    def check(self, setting: float) -> None:
        """Refuse a setting that the slider cannot take."""
        self._require_plain(setting)
        if not self.low <= setting <= self.high:
            raise InputError(
                f"{self.label}: {setting} is outside the slider's range, {self.low} to {self.high}."
            )

    def _require_plain(self, number: object) -> None:
        if not isinstance(number, Real):
            raise InputError(f"{self.label}: give a plain number in its unit, not {number!r}.")

    def argument(self, setting: float) -> float:
        """What `update` receives for a setting."""
        factor, offset = scale_of(self.unit)
        return setting * factor + offset

    def describe(self, setting: float) -> str:
        """A setting in words."""
        return with_unit(format_number(setting), self.unit)

    def for_page(self) -> dict[str, Any]:
        """What the browser needs to draw the control."""
        span = math.log10(self.high / self.low) if self.log else self.high - self.low
        step = self.step or span / 100
        return {
            "start": self.position(self.value),
            "low": float(self.low),
            "high": float(self.high),
            "step": float(step),
            "log": self.log,
            "decimals": max(map(_decimals, (step, self.low, self.high, self.value))),
            "unit": with_unit("", self.unit),
        }

    def position(self, setting: float) -> float:
        """A setting as the browser knows it."""
        return float(setting)

    def from_page(self, position: float) -> float:
        """The setting at a position that the browser reports."""
        return float(position)


@dataclass(frozen=True)
class Choice:
    """One of a few named `options`, starting at the first. `update` receives the name's value."""

    label: str
    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        if not isinstance(self.options, Mapping) or len(self.options) < 2:
            raise InputError(
                f"{self.label}: give two or more options as a dict, such as "
                '{"Water": 0.001, "Oil": 0.1}.'
            )

    @property
    def value(self) -> str:
        """The starting setting."""
        return self.extremes[0]

    @property
    def extremes(self) -> tuple[str, ...]:
        """The settings that a test of the corners should try."""
        return tuple(self.options)

    def check(self, setting: str) -> None:
        """Refuse a setting that is not an option."""
        if setting not in self.options:
            raise InputError(f"{self.label}: {setting!r} is not one of {', '.join(self.options)}.")

    def argument(self, setting: str) -> Any:
        """What `update` receives for a setting."""
        return self.options[setting]

    def describe(self, setting: str) -> str:
        """A setting in words."""
        return setting

    def for_page(self) -> dict[str, Any]:
        """What the browser needs to draw the control."""
        return {"start": 0, "options": [str(name) for name in self.options]}

    def position(self, setting: str) -> int:
        """A setting as the browser knows it."""
        return self.extremes.index(setting)

    def from_page(self, position: int) -> str:
        """The setting at a position that the browser reports."""
        return self.extremes[position]


def _decimals(number: float) -> int:
    return max(0, -int(Decimal(f"{float(number):.6g}").as_tuple().exponent))
