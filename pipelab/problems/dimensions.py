"""The units of a formula's symbols and of its result, as far as they can be told.

What the author states comes first, then a given or part of the same name, then the subject's usual
notation. A name that could mean two things, such as `h`, `T` or `q`, is left unknown.
"""

import re
from typing import NamedTuple

from pipelab.problems.given import dimension_of
from pipelab.problems.graph import Graph
from pipelab.problems.part import Part

# A symbol may carry a subscript, as in D_in or V2.
_USUAL_SYMBOLS = {
    "Pa": "dp|delta_p|Δp|p|tau|τ",
    "Pa/m": "dpdx|dp_dx|dpdz|dp_dz",
    "m": "D|d|R|r|L|x|y",
    "m/s": "V|U|u",
    "m^3/s": "Q",
    "kg/s": "mdot|m_dot",
    "kg/m^3": "rho|ρ",
    "Pa*s": "mu|μ",
    "m^2/s": "nu|ν",
    "m/s^2": "g",
    "": "Re|f",
}
_SUBSCRIPT = r"_?\d|_(i|o|w|in|out|inner|outer|wall|max|min|mean|avg|oil|water)"
# The word that ends the name of a result, as in `wall_stress`.
_USUAL_WORDS = {
    "Pa": "stress|shear|pressure|pressure_drop",
    "Pa/m": "pressure_gradient",
    "m": "diameter|radius|length|head|head_loss",
    "m/s": "speed|velocity",
    "N": "force",
    "N*m": "torque",
    "W": "power",
}
# Such a name is not the plain quantity that it ends with.
_DERIVED = re.compile(r"plus|star|ratio|rel|per|over|dimensionless|angular|rotat|shaft_speed")


class FormulaUnits(NamedTuple):
    """`symbols` holds only those that are known, and `result` is None if it is not."""

    symbols: dict[str, str]
    result: str | None


def formula_units(graph: Graph, part: Part) -> FormulaUnits:
    """The units of a formula or function part. Only their dimensions matter."""
    found = {name: _symbol_unit(graph, part, name) for name in part.question.symbols}
    symbols = {name: unit for name, unit in found.items() if unit is not None and is_fixed(unit)}
    if part.result_unit is not None:
        return FormulaUnits(symbols, part.result_unit)
    if _DERIVED.search(part.name):
        return FormulaUnits(symbols, None)
    for unit, words in _USUAL_WORDS.items():
        if re.fullmatch(rf"(\w+_)?({words})", part.name):
            return FormulaUnits(symbols, unit)
    asks_for_stress = re.match(r"(\w+ ){1,2}the (wall )?(shear )?stress\b", part.question.prompt)
    # Authors call any result x, y or f.
    by_symbol = None if part.name in ("x", "y", "f") else _usual_unit(part.name)
    return FormulaUnits(symbols, "Pa" if asks_for_stress else by_symbol)


def is_fixed(unit: str) -> bool:
    """False for a consistency such as Pa·s^0.5, whose true unit changes with the index."""
    return all(power == round(power) for power in dimension_of(unit).values())


def _symbol_unit(graph: Graph, part: Part, name: str) -> str | None:
    if name in part.symbol_units:
        return part.symbol_units[name]
    if name in graph.outline.givens:
        return graph.unit_of(name)
    if (other := graph.parts.get(name)) and not other.question.is_consistency:
        # An intermediate need not state its unit, so there an empty one says nothing.
        is_stated = other.kind == "intermediate" and other.question.unit
        if other.kind in ("number", "numbers") or is_stated:
            return other.question.unit
    return _usual_unit(name)


def _usual_unit(name: str) -> str | None:
    for unit, symbol in _USUAL_SYMBOLS.items():
        if re.fullmatch(rf"({symbol})({_SUBSCRIPT})?", name):
            return unit
    return None
