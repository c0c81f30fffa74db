"""Take apart the values of other libraries, which are known by what they offer and never imported.

Many of them pass for a plain number or array, so a unit that is not looked for is lost in silence.
"""

import datetime
import sys
from typing import Any

DEEPEST = 4


def unwrapped(value: Any) -> Any:
    """Return what a one-cell table or array holds, or the centre of a value with an uncertainty."""
    for _ in range(DEEPEST):
        if carries_unit(value):
            break
        if hasattr(value, "nominal_value"):
            value = value.nominal_value
        elif getattr(value, "size", None) == 1 and getattr(value, "dtype", None) == "O":
            value = value.item()
        elif hasattr(type(value), "to_numpy") and hasattr(value, "shape"):
            # As an object, a cell keeps any unit that it has.
            is_cell = hasattr(value, "iloc") and value.size == 1
            value = value.to_numpy(dtype=object) if is_cell else value.to_numpy()
        else:
            break
    return value


def carries_unit(value: Any) -> bool:
    if _sympy_units(value):
        return True
    if isinstance(value, datetime.date | datetime.timedelta):  # their `unit` is a resolution
        return False
    # A table answers to the names of its rows and columns, which say nothing of its type.
    holder = type(value) if hasattr(value, "iloc") else value
    marks = (getattr(holder, name, None) for name in ("units", "unit", "dimensions", "dim"))
    return any(mark is not None and not callable(mark) for mark in marks)


def number_and_unit(value: Any) -> tuple[Any, str] | None:
    """Return the number and the written unit of a value that carries one, if it offers both."""
    if atoms := _sympy_units(value):
        number, unit = value.expand().as_independent(*atoms, as_Add=False)
        return number, str(unit)
    number, unit = number_in(value), _first(value, "units", "unit")
    return None if number is None or unit is None else (number, str(unit))


def number_in(quantity: Any) -> Any:
    """Return a quantity's number without its unit, or None if it does not offer one."""
    return _first(quantity, "magnitude", "value", "values")


def _first(value: Any, *names: str) -> Any:
    found = (getattr(value, name, None) for name in names)
    return next((each for each in found if each is not None), None)


def _sympy_units(value: Any) -> list[Any]:
    sympy = sys.modules.get("sympy")
    if not (sympy and isinstance(value, sympy.Expr)):
        return []
    return [atom for atom in value.atoms(sympy.Expr) if hasattr(atom, "scale_factor")]
