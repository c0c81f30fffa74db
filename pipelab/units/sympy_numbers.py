"""Let quantities mix with sympy's numbers, since `from sympy import *` replaces `pi` and `sqrt`."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any


def accept_sympy_numbers(quantity_class: Any) -> None:
    """Make `pi * D**2` an ordinary quantity, with a float as its magnitude."""
    for name in ("__mul__", "__rmul__", "__truediv__", "__rtruediv__", "__pow__"):
        setattr(quantity_class, name, _on_floats(getattr(quantity_class, name)))
    # sympy leaves arithmetic to an operand of higher priority, and asks `_sympy_` for the rest.
    quantity_class._op_priority = _if_dimensional(100.0)
    quantity_class._sympy_ = _if_dimensional(_refuse)


def _on_floats(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    @wraps(operation)
    def operate(quantity: Any, other: Any) -> Any:
        sympy = sys.modules.get("sympy")
        if sympy and isinstance(other, sympy.Expr) and other.is_number and other.is_real:
            other = float(other)
        return operation(quantity, other)

    return operate


def _if_dimensional(hook: Any) -> property:
    """A pure number has no hook, because sympy already takes it for the float that it is."""

    def get(quantity: Any) -> Any:
        if not quantity.dimensionality:
            raise AttributeError
        return hook

    return property(get)


def _refuse() -> None:
    raise TypeError(
        "sympy's functions cannot take a value with a unit. For a root write x**0.5; otherwise "
        'take the number out first, as in x.m_as("m").'
    )
