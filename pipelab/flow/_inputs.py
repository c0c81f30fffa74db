"""Turn what a caller passes into checked SI numbers, so that each formula can be just the maths."""

import inspect
import reprlib
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from pipelab.errors import InputError
from pipelab.flow._arguments import ARGUMENTS, NUMBER, Limits
from pipelab.units.foreign import carries_unit

# Going in: an SI float, an array or a pint quantity. Coming out: an SI float or array.
Values: TypeAlias = Any
Function = TypeVar("Function", bound=Callable[..., Any])

# A value this close to a limit, relatively, is on it: the difference is rounding.
ROUNDING = 1e-9


class RangeWarning(UserWarning):
    """A law was used outside the range where it holds, so the number returned is doubtful."""


def read(name: str, value: Values, limits: Limits | None = None, unit: str = "") -> Values:
    """Return `value` as an SI float or array. Limits and unit default to those of its name."""
    if limits is None or not unit:
        usual_unit, usual_limits = ARGUMENTS[name]
        limits, unit = limits or usual_limits, unit or usual_unit
    low, high, wording = limits
    if isinstance(value, float) or type(value) is int:
        if low <= value <= high:
            return float(value)
        raise InputError(f"{name} must be {wording}, but got {value}.")
    numbers = _as_array(name, value, unit)
    if numbers.size and not low <= numbers.min() <= numbers.max() <= high:
        if numbers.ndim == 0:
            raise InputError(f"{name} must be {wording}, but got {value}.")
        inside = (numbers >= low) & (numbers <= high)
        require(inside, f"{name} must be {wording}, but one of its values is {{}}.", numbers)
    return plain(numbers)


def _is_quantity(value: object) -> bool:
    # Known by its methods, so that quantities of any registry work and pint is never imported.
    return hasattr(value, "to") and hasattr(value, "magnitude")


def _is_foreign(value: object) -> bool:
    # The quantities of unyt and astropy are arrays, whose unit np.asarray would drop.
    return isinstance(value, np.ndarray) and carries_unit(value)


def _as_array(name: str, value: Any, unit: str) -> np.ndarray:
    if _is_quantity(value):
        # pint turns 1 Hz into 1 rad/s, where a person means 2π.
        if unit == "rad/s" and "hertz" in f"{value.units:D}":
            raise InputError(f"{name} must be in rad/s, rpm or revolution/s, but got {value}.")
        try:
            value = value.to(unit).magnitude
        except TypeError as error:  # pint's DimensionalityError is one
            wanted = "a pure number" if unit == NUMBER else f"in units that convert to {unit}"
            raise InputError(f"{name} must be {wanted}, but got {value}.") from error
    elif _is_foreign(value):
        try:
            value = value.to("" if unit == NUMBER else unit).value
        except Exception as error:  # Each library has errors of its own.
            raise InputError(
                f"{name} must be a plain SI number, or convert to {unit}: {error}"
            ) from error
    elif isinstance(value, list | tuple) and any(_is_quantity(x) or _is_foreign(x) for x in value):
        value = [_as_array(name, item, unit) for item in value]
    try:
        numbers = np.asarray(value)
        if numbers.dtype.kind in "fiuO":
            return numbers.astype(float, copy=False)
    except (TypeError, ValueError):
        pass
    advice = " Read text with pipelab.quantity(...) first." if isinstance(value, str) else ""
    raise InputError(
        f"{name} must be a real number, an array or a quantity, "
        f"but got {reprlib.repr(value)}.{advice}"
    )


def plain(result: Any) -> Any:
    """Replace a NumPy scalar by the Python one, which prints without clutter."""
    if isinstance(result, np.generic | np.ndarray) and result.ndim == 0:
        result = result.item()
    return result + 0.0 if type(result) is float else result  # adding zero turns −0.0 into 0.0


def _read_all(values: dict[str, Any], optional: frozenset[str] = frozenset()) -> None:
    shapes = {}
    for name, value in values.items():
        if name in ARGUMENTS and not (value is None and name in optional):
            value = values[name] = read(name, value)
        if type(value) is np.ndarray:
            shapes[name] = value.shape
    if len(shapes) > 1:
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            found = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
            raise InputError(f"These arrays have shapes that do not match: {found}.") from None


def checked(function: Function) -> Function:
    """Read each argument as its name requires (see `_arguments`), and return a plain result."""
    parameters = inspect.signature(function).parameters.values()
    positional = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    optional = frozenset(p.name for p in parameters if p.default is None)

    @wraps(function)
    def call(*args: Any, **values: Any) -> Any:
        given = len(args) + len(values)
        named = dict(zip(positional, args, strict=False), **values)
        if len(named) < given:  # too many or repeated: Python's own TypeError says which
            return function(*args, **values)
        _read_all(named, optional)
        return plain(function(**named))

    return cast(Function, call)


class CheckedFields:
    """A base for frozen dataclasses whose fields are read as `checked` reads arguments."""

    def __post_init__(self) -> None:
        fields = vars(self)
        _read_all(fields)
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                fields[name] = value.copy()  # the caller may go on to change their own array


def _first_failure(holds: Values, message: str, values: tuple[Values, ...]) -> str | None:
    if holds is True or np.all(holds):
        return None
    holds, *arrays = np.broadcast_arrays(holds, *values)
    return message.format(*(_written(array[~holds][0]) for array in arrays))


def _written(number: float) -> str:
    """Large Reynolds numbers are grouped, since nobody can count seven zeros on a projector."""
    return f"{number:,.0f}".replace(",", " ") if 1e4 <= abs(number) < 1e10 else f"{number:.10g}"


def require(holds: Values, message: str, *values: Values) -> None:
    """Raise unless `holds` everywhere, filling the message with the first offending values."""
    if failure := _first_failure(holds, message, values):
        raise InputError(failure)


def expect(holds: Values, message: str, *values: Values) -> None:
    """Like `require`, but only warn, pointing at the line that called into this package."""
    if failure := _first_failure(holds, message, values):
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(failure, RangeWarning, stacklevel=level)


def between_walls(name: str, position: Values, low: Values, high: Values) -> Values:
    """Refuse a position outside the fluid, and put one that is out by rounding on the wall."""
    slack = ROUNDING * (high - low) + 4 * np.spacing(high)
    require(
        (position >= low - slack) & (position <= high + slack),
        f"{name} = {{}} m is outside the fluid, which lies from {name} = {{}} m to {{}} m.",
        *(position, low, high),
    )
    return np.minimum(np.maximum(position, low), high)
