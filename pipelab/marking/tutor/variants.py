"""Every way to go wrong by one small change to the sheet's own solution."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations

from pipelab import units
from pipelab.arithmetic.dimensions import PURE, Dimension, is_gravity
from pipelab.arithmetic.edits import Edit, digits_swapped, edits_of
from pipelab.arithmetic.lines import Line
from pipelab.arithmetic.terms import Term, operation_of, renamed, replaced, subterms
from pipelab.marking.meanings import dimension
from pipelab.marking.tutor.landmarks import kind_named
from pipelab.marking.tutor.textbook import KIND_OF, G
from pipelab.units.si import powers_of

ATMOSPHERE = 101_325.0

# Constants of neighbouring laws, which get taken for each other.
_RIVALS = [(2000, 2100, 2300, 4000), (8, 12, 32, 128), (16, 64), (0.079, 0.316), (1.5, 2)]
# Kinds that get taken for each other although their dimensions differ.
_CONFUSED = [{"flow", "speed"}, {"viscosity", "diffusivity"}, {"pressure", "gradient"}]
# What a unit takes to convert, if its name matches.
_CONVERSIONS: dict[str, dict[float, str]] = {
    r"minute|^second": {60: "minutes and seconds"},
    r"hour|day": {3600: "hours and seconds", 60: "hours and minutes"},
    r"day": {86400: "days and seconds", 24: "days and hours"},
    r"^inch|^foot": {12: "inches and feet"},
    r"square_inch": {144: "square inches and square feet"},
    r"pound|slug": {32.174: "pounds of mass and pounds of force (32.2)"},
    r"revolution|turn": {2 * math.pi: "revolutions and radians"},
    r"gallon": {7.4805: "gallons and cubic feet", 1.20095: "US and imperial gallons"},
    r"horsepower": {550: "horsepower and ft·lbf/s", 0.7457: "horsepower and kilowatts"},
    r"british_thermal": {778.17: "Btu and ft·lbf"},
    r"liter": {1000: "litres and cubic metres"},
    r"Fahrenheit": {1.8: "Fahrenheit and Celsius degrees"},
}


def edits_of_a_step(
    line: Line, dimensions: Mapping[str, Dimension], others: Mapping[str, Dimension]
) -> Iterator[Edit]:
    """Changes to a line of the solution. `others` are the values that a student has to hand."""
    term = line.term
    yield from edits_of(term)
    for factor in (2.0, 4.0):
        yield Edit("factor_added", 1.5 + factor / 2, ("*", term, factor), factor)
        yield Edit("divisor_added", 1.5 + factor / 2, ("/", term, factor), factor)
    pieces = dict(subterms(term))
    for path, piece in pieces.items():
        parent = operation_of(pieces[path[:-1]]) if path else None
        if parent in ("+", "-") and operation_of(piece) not in ("+", "-"):
            for heir in (("*", piece, 2.0), ("/", piece, 2.0)):
                yield Edit("term_doubled", 2.5, replaced(term, path, heir), piece)
        if type(piece) is float and parent != "^":
            for rival in (x for rivals in _RIVALS if abs(piece) in rivals for x in rivals):
                if rival != abs(piece):
                    new = math.copysign(rival, piece)
                    yield Edit("wrong_constant", 2.0, replaced(term, path, new), piece, new)
        elif type(piece) is str:
            for other, powers in others.items():
                rarity = _confusion(dimensions[piece], powers)
                if rarity and other != piece:
                    whole = renamed(term, {piece: other})
                    yield Edit("wrong_value", rarity, whole, piece, other)
                    if (single := replaced(term, path, other)) != whole:
                        yield Edit("wrong_value", rarity + 1, single, piece, other)
    for a, b in combinations(line.inputs, 2):
        if dimensions[a] == dimensions[b]:
            yield Edit("values_swapped", 2.0, renamed(term, {a: b, b: a}), a, b)


def _confusion(meant: Dimension, used: Dimension) -> float:
    if meant == used:
        return 1.5 if meant else 3.0
    return 2.0 if {KIND_OF.get(meant, ""), KIND_OF.get(used, "")} in _CONFUSED else 0


def edits_of_a_value(line: Line, powers: Dimension, unit: str | None) -> Iterator[Edit]:
    """Changes to a line as a whole. `unit` is the one in which the sheet states it, if it does."""
    term, name = line.value if line.term is None else line.term, line.name
    is_given, kind = line.term is None, KIND_OF.get(powers)
    if is_given and line.value < 0:
        yield Edit("sign_dropped", 1.0, -term, name)
    if is_given and unit is not None:
        size, zero = units.scale(unit)
        for other in digits_swapped((line.value - zero) / size):
            yield Edit("digits_swapped", 3.0, other * size + zero, name)
        for shift in (10.0, 0.1, 1000.0, 0.001):
            yield Edit("decimal_point", 3.0, line.value * shift, name)
    for factor, what in _conversions(unit or "").items():
        for scale in (float(factor), 1 / factor):
            yield Edit("conversion_missed", 2.0, ("*", term, scale), name, what)
    if kind == "pressure":
        for sign, rarity in (("+", 2.5), ("-", 3.0)):
            yield Edit("gauge_and_absolute", rarity, (sign, term, ATMOSPHERE), name)
    elif kind == "density":
        yield Edit("water_density", 2.5, 1000.0, name)
    elif powers == dimension("K"):
        for sign in "+-":
            yield Edit("conversion_missed", 2.0, (sign, term, 273.15), name, "°C and kelvin")
    elif is_gravity(line.value) and is_given:
        yield Edit("conversion_missed", 3.0, G / 0.3048, name, "feet and metres")
    elif kind_named(name) == "reynolds" and is_given:
        yield from (Edit("wrong_constant", 2.0, 1.0 * x, name, 1.0 * x) for x in _RIVALS[0])
    if kind_named(name) == "friction" and powers == PURE:
        yield Edit("fanning_for_darcy", 1.0, ("/", term, 4.0), name)
        yield Edit("darcy_for_fanning", 1.0, ("*", term, 4.0), name)


def edits_of_an_answer(term: Term, unit: str | None) -> Iterator[Edit]:
    """Changes that are tried on the last line alone."""
    for factor in (G, math.pi, 2 * math.pi):
        yield Edit("factor_added", 3.0, ("*", term, factor), factor)
        yield Edit("divisor_added", 3.0, ("/", term, factor), factor)
    if unit == "%":
        yield Edit("complement", 2.0, ("-", 1.0, term), term)
    if operation_of(term) != "sqrt":
        yield Edit("root_added", 4.0, ("sqrt", term), term)


def edits_of_friction(line: Line, reynolds: float) -> Iterator[Edit]:
    """Another friction law, in a line that is a friction factor or is Hagen–Poiseuille."""
    laminar, blasius = 64 / reynolds, 0.316 / reynolds**0.25
    constants = {piece for _, piece in subterms(line.term) if type(piece) is float}
    if kind_named(line.name) == "friction" and 0.005 < line.value < 1:
        yield Edit("laminar_law", 1.0, laminar, line.name)
        yield Edit("blasius_law", 1.0, blasius, line.name)
    elif reynolds < 2300 and constants & {32, 128, -32, -128}:
        for sign in "*/":  # The line may give the drop, or be solved for something else.
            yield Edit("blasius_law", 2.0, (sign, line.term, blasius / laminar), line.name)
        yield Edit("fanning_for_darcy", 1.0, ("/", line.term, 4.0), line.name)


@lru_cache(maxsize=256)
def _conversions(unit: str) -> dict[float, str]:
    found: dict[float, str] = {}
    for name, power in powers_of(units.unit(unit)):
        for pattern, factors in _CONVERSIONS.items():
            # Only a rate in seconds, such as L/s, gets taken for one in minutes.
            if re.search(pattern, name) and (name != "second" or unit.endswith(("L/s", "³/s"))):
                found |= {factor ** abs(power): what for factor, what in factors.items()}
        if abs(power) > 1 and (size := units.scale(name)[0]) != 1:
            # mm³ is 10⁻⁹ m³, and not 10⁻³ or 10⁻⁶.
            what = f"{units.format_unit(units.unit(name))} and its powers"
            found |= {size**short: what for short in range(1, int(abs(power)))}
    return found
