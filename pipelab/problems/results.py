"""What a solution may return, checked and put in one form: a number, a list, or curves.

Each function raises a ValueError whose text can follow the name of the part.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

MOST_ENTRIES = 100


class Entries(tuple[float, ...]):
    """A list of SI numbers. It is a tuple, so that it compares as one value and cannot change."""

    def as_returned(self) -> Any:
        """A copy for a later part, of the type that the author returned."""
        return list(self)


class ArrayEntries(Entries):
    def as_returned(self) -> Any:
        import numpy as np

        return np.array(self)


class Curve(NamedTuple):
    """A curve of a reference plot, in SI. `label` is empty if the author gave none.

    `bars` is how far each point's error bar reaches above and below it, if bars are asked for.
    """

    label: str
    x: Entries
    y: Entries
    bars: Entries = Entries()


def as_number(value: Any) -> float:
    if hasattr(value, "units"):
        raise ValueError(f"returns the quantity {value}; return a plain number in SI")
    try:
        if isinstance(value, str | complex):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"returns {value!r}, which is not a real number") from None
    if not math.isfinite(number):
        raise ValueError(f"returns {number}, which is not finite")
    return number


def is_list(value: Any) -> bool:
    """Whether this is a list or an array. An array of one value has always counted as a number."""
    return isinstance(value, list | tuple) or getattr(value, "size", 1) > 1


def as_entries(value: Any) -> Entries:
    if hasattr(value, "units"):
        raise ValueError("returns a quantity; return plain numbers in SI")
    is_flat = isinstance(value, Iterable) and getattr(value, "ndim", 1) == 1
    if not is_flat or isinstance(value, str | Mapping | set | frozenset):
        raise ValueError(f"returns {value!r:.60}, which is not one list of numbers")
    entries = (ArrayEntries if hasattr(value, "ndim") else Entries)(map(as_number, value))
    if not entries:
        raise ValueError("returns an empty list")
    return entries


def as_asked_entries(value: Any) -> Entries:
    entries = as_entries(value)
    if len(entries) > MOST_ENTRIES:
        raise ValueError(f"returns {len(entries)} numbers; ask for {MOST_ENTRIES} at most")
    return entries


def as_curves(value: Any) -> tuple[Curve, ...]:
    """Curves from `x, y`, or from `{"label": (x, y), ...}`. A third list gives error bars."""
    curves = []
    for label, pair in (value if isinstance(value, Mapping) and value else {"": value}).items():
        if not (isinstance(pair, list | tuple) and len(pair) in (2, 3) and all(map(is_list, pair))):
            raise ValueError('should return two lists, as x, y, or curves as {"label": (x, y)}')
        x, y, *bars = map(as_entries, pair)
        if not len(x) == len(y) > 1:
            raise ValueError(f"returns {len(x)} values of x and {len(y)} of y for one curve")
        if bars and (len(bars[0]) != len(y) or min(bars[0]) < 0):
            raise ValueError("should return one error bar for each point, and none negative")
        curves.append(Curve(str(label), x, y, *bars))
    return tuple(curves)
