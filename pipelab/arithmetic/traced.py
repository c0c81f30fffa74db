"""Numbers that remember how they were worked out, and the pure operations on them."""

import math
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

from pipelab import units
from pipelab.arithmetic.lines import Line
from pipelab.arithmetic.terms import FUNCTIONS, OPERATORS, Term, subterms
from pipelab.units.si import powers_of, si_scale

_SIGNS: dict[str, Callable[[Any, Any], Any]] = {**OPERATORS, "^": lambda x, n: (x * 1.0) ** n}
_OTHER_NAMES = {"fabs": "abs", "absolute": "abs", "deg2rad": "radians", "rad2deg": "degrees"}
_OTHER_NAMES |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}


class Lost(Exception):
    """The code does something that cannot be followed."""


@dataclass(eq=False)
class Step:
    """A line in the making. Its term holds other steps where a line's holds names."""

    name: str
    text: str
    held: Any
    term: Term = None
    uses: tuple["Step", ...] = ()  # when there is no term

    @cached_property
    def line(self) -> tuple[Line, dict[str, "Step"]]:
        """The line without its inputs, and the step that each name in it stands for."""
        used = self.uses or [leaf for _, leaf in subterms(self.term) if type(leaf) is Step]
        names: dict[Step, str] = {}
        for earlier in dict.fromkeys(used):
            name = earlier.name
            while name in names.values():
                name += "′"
            names[earlier] = name

        def named(term: Term) -> Term:
            if type(term) is tuple:
                return (term[0], *map(named, term[1:]))
            return names[term] if type(term) is Step else term

        dimension = None if is_number(self.held) else units.dimension(self.held)
        line = Line(self.name, self.text, si_value(self.held), named(self.term), {}, dimension)
        return line, {name: earlier for earlier, name in names.items()}


@dataclass(frozen=True)
class Traced:
    """`held` is the number or quantity that Python would hold."""

    held: Any
    term: Term


def is_quantity(value: object) -> bool:
    pint = sys.modules.get("pint")
    return bool(pint and isinstance(value, pint.Quantity) and is_number(value.magnitude))


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_numeric(value: object) -> bool:
    return isinstance(value, Traced) or is_number(value) or is_quantity(value)


def si_value(held: Any) -> float:
    return float(held) if is_number(held) else units.to_si(held)


def traced(value: Any) -> Traced:
    if isinstance(value, Traced):
        return value
    if type(value).__name__ == "Unit" and type(value).__module__.startswith("pint"):
        value = 1.0 * value
    if not is_numeric(value):
        raise Lost
    return Traced(value, si_value(value))


def held_in(value: Any) -> Any:
    if type(value) in (list, tuple):
        return type(value)(map(held_in, value))
    return value.held if isinstance(value, Traced) else value


def step(name: str, text: str, value: Any) -> Traced:
    number = traced(value)
    return Traced(number.held, Step(name, text, number.held, number.term))


def combined(sign: str, left: Any, right: Any) -> Traced:
    left, right = traced(left), traced(right)
    return Traced(_SIGNS[sign](left.held, right.held), (sign, left.term, right.term))


def negated(value: Any) -> Traced:
    number = traced(value)
    term = -number.term if type(number.term) is float else ("neg", number.term)
    return Traced(-number.held, term)


def magnitude(quantity: Traced) -> Traced:
    size, zero = si_scale(powers_of(quantity.held))
    term = ("-", quantity.term, zero) if zero else quantity.term
    return Traced(quantity.held.magnitude, term if size == 1 else ("in", term, size))


def converted(quantity: Traced, method: str, arguments: list[Any]) -> Traced:
    """The result of one of the methods that give the same quantity in another unit."""
    if method == "m_as":
        return magnitude(converted(quantity, "to", arguments))
    if method not in ("to", "to_base_units", "to_reduced_units", "to_compact"):
        raise Lost
    return Traced(getattr(quantity.held, method)(*arguments), quantity.term)


def pure_call(function: Any, arguments: list[Any]) -> Any:
    """Call a function of Python, math, numpy or pint that is known to have no side effect."""
    home = getattr(function, "__module__", None) or type(function).__module__
    name = getattr(function, "__name__", "")
    name = _OTHER_NAMES.get(name, name)
    held = held_in(arguments)
    if function is units.quantity or home.startswith("pint"):
        return _new_quantity(function, arguments)
    if home.partition(".")[0] not in ("builtins", "math", "numpy", "statistics"):
        raise Lost
    if getattr(function, "__self__", None) not in (None, math, sys.modules["builtins"]):
        raise Lost  # a method, whose object may be anything
    match name, arguments:
        case _, [x] if name in FUNCTIONS:
            return Traced(function(*held), (name, traced(x).term))
        case "float" | "float64", [x]:
            return Traced(float(traced(x).held), traced(x).term)
        case "int", [Traced() as x]:
            return Traced(int(x.held), ("floor", x.term))
        case "pow" | "power", [x, n]:
            return combined("^", x, n)
        case "round", [x, *_] if is_number(held[0]):
            return Traced(function(*held), ("round", traced(x).term, float(sum(held[1:]))))
        case "min" | "max", _:
            items = arguments[0] if len(arguments) == 1 else arguments
            return reduce(lambda x, y: combined(name, x, y), items)
        case "sum" | "fsum", [list() | tuple() as items, *start]:
            return reduce(lambda x, y: combined("+", x, y), [*start, *items])
        case "mean" | "fmean", [list() | tuple() as items]:
            return combined("/", pure_call(sum, [items]), len(items))
        case "range", _ if len(range(*held)) <= 100_000:
            return range(*held)
        case "len", [list() | tuple() as items]:
            return len(items)
        case "zip" | "enumerate", _ if all(type(x) in (list, tuple, range) for x in arguments):
            return list(function(*arguments))
    raise Lost


def _new_quantity(maker: Any, arguments: list[Any]) -> Any:
    import pint

    is_class = isinstance(maker, type) and issubclass(maker, pint.Quantity)
    if not (is_class or maker is units.quantity or isinstance(maker, pint.UnitRegistry)):
        raise Lost
    made = traced(maker(*held_in(arguments)))
    if isinstance(arguments[0], Traced):
        size, zero = si_scale(powers_of(made.held))
        term = arguments[0].term if size == 1 else ("*", arguments[0].term, size)
        return Traced(made.held, ("+", term, zero) if zero else term)
    return made


def finished(ends: Iterable[Step]) -> tuple[list[Line], dict[Step, int]]:
    """The lines that lead to some steps, and the place of each step among them."""
    lines: list[Line] = []
    places: dict[Step, int] = {}
    for end in ends:
        waiting = [end]
        while waiting:  # not recursive, since a loop can make a long chain
            last = waiting[-1]
            line, used = last.line
            if unplaced := [earlier for earlier in used.values() if earlier not in places]:
                waiting += reversed(unplaced)
            elif waiting.pop() not in places:
                places[last] = len(lines)
                lines.append(line._replace(inputs={k: places[x] for k, x in used.items()}))
    return lines, places
