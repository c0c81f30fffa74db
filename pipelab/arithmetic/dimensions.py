"""Work out the dimension of a term from those of its names."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeAlias

from pipelab.arithmetic.terms import FAILURES, Term, names_in, value_of
from pipelab.units.si import combine

# Pairs of a base dimension and its power. None means that it cannot be known.
Dimension: TypeAlias = frozenset[tuple[str, float]] | None

PURE: Dimension = frozenset()
GRAVITY: Dimension = frozenset({("length", 1), ("time", -2)})


class Unlike(ValueError):
    """Quantities of different dimensions are added, or a function is given one with a unit."""


def frozen(powers: Mapping[str, float] | None) -> Dimension:
    if powers is None:
        return None
    return frozenset(combine((name, round(power, 6)) for name, power in powers.items()))


def is_gravity(number: float) -> bool:
    return 9.79 < number < 9.82


def dimension_in(term: Term, known: Mapping[str, Dimension]) -> Dimension:
    """A number counts as pure, unless it is 9.81 or is added to something that has a unit.

    >>> sorted(dimension_in(("sqrt", ("*", 9.81, "h")), {"h": frozen({"length": 1})}))
    [('length', 1), ('time', -1)]
    """
    if type(term) is float:
        return GRAVITY if is_gravity(term) else PURE
    if type(term) is str:
        return known.get(term)
    operation, *operands = term
    if callable(operation):
        return None
    first, *others = (dimension_in(operand, known) for operand in operands)
    if operation in ("+", "-", "min", "max"):
        pairs = zip(operands, (first, *others), strict=True)
        sides = {side for operand, side in pairs if names_in(operand)} or {first}
        if len(sides - {None}) > 1:
            raise Unlike
        return next(iter(sides - {None}), None)
    if first is None:
        return None
    if operation in ("*", "/"):
        sign = 1 if operation == "*" else -1
        return None if others[0] is None else _product(first, _power(others[0], sign))
    if operation in ("^", "sqrt", "cbrt"):
        try:
            power = value_of(term[2], {}) if others else 1 / (2 if operation == "sqrt" else 3)
        except FAILURES:
            return None if first else PURE
        return _power(first, power)
    if operation in ("abs", "neg", "in", "round", "ceil", "floor"):
        return first
    return None if first else PURE  # the logarithm of a length is common, and often sound


@lru_cache(maxsize=2048)
def _power(dimension: Dimension, power: float) -> Dimension:
    return frozen({name: each * power for name, each in dimension or ()})


@lru_cache(maxsize=2048)
def _product(first: Dimension, second: Dimension) -> Dimension:
    return frozen(dict(combine([*(first or ()), *(second or ())])))
