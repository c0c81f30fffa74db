"""Write Python arithmetic as a textbook would, in symbols or with the numbers put in."""

import ast
import re
from collections.abc import Mapping
from numbers import Real
from typing import Any

from pipelab.errors import InputError
from pipelab.units import format_number, format_quantity, format_unit

_GREEK = re.compile(
    "alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|kappa|[lL]ambda|mu|nu|xi|[pP]i|rho"
    "|[sS]igma|tau|[pP]hi|chi|[pP]si|[oO]mega"
)
_ACCENTS = {
    "dot": r"\dot{%s}",
    "bar": r"\bar{%s}",
    "prime": "{%s'}",
    "plus": "{%s^+}",
    "star": "{%s_*}",
}
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}"}
_NAMED_SI_UNITS = ("Pa", "Pa*s", "Pa/m", "N", "N/m", "N*m", "W", "J/(kg*K)", "W/(m*K)")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
# How tightly a piece of a formula holds together. A looser piece needs brackets in a tighter one.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def symbol(name: str) -> str:
    r"""Write a variable's name as a symbol.

    >>> print(symbol("tau_w"), symbol("Delta_p"), symbol("u_max"), symbol("m_dot"), symbol("Re"))
    \tau_{w} \Delta p u_{\mathrm{max}} \dot{m} \mathrm{Re}
    >>> print(symbol("u_star"))
    {u_*}
    """
    head, *rest = [part for part in name.split("_") if part] or [r"\_"]
    if head in ("Delta", "Sigma") and rest:
        return rf"\{head} {symbol('_'.join(rest))}"
    written = _letter(head)
    while rest and rest[0] in _ACCENTS:
        written = _ACCENTS[rest.pop(0)] % written
    return f"{written}_{{{','.join(map(_letter, rest))}}}" if rest else written


def _letter(word: str) -> str:
    if _GREEK.fullmatch(word):
        return r"\varepsilon" if word == "epsilon" else rf"\{word}"
    return word if len(word) == 1 else rf"\mathrm{{{word}}}"


def in_si(value: Any) -> Any:
    """The same value in the SI unit that an engineer would write. Degrees of angle stay."""
    if not hasattr(value, "units") or format_unit(value) == "°":
        return value
    named = [unit for unit in _NAMED_SI_UNITS if value.is_compatible_with(unit)]
    if named:
        return value.to(named[0])
    # A power-law fluid's consistency is in Pa·sⁿ, which base units would disguise.
    powers = value.dimensionality
    if powers["[mass]"] == 1 and powers["[length]"] == -1 and powers["[time]"] % 1:
        return value.to(f"Pa*s**{powers['[time]'] + 2!r}")
    return value.to_base_units()


def plain(value: Any, figures: int) -> str:
    """Write a number or a quantity as text."""
    if not isinstance(getattr(value, "magnitude", value), Real):
        raise InputError(
            f"working() shows single numbers and quantities, and this is a {type(value).__name__}"
            f" ({str(value)[:40]}). Move the line that makes or uses it out of the block."
        )
    if hasattr(value, "units"):
        return format_quantity(value, figures)
    return format_number(value, figures)


def number(value: Any, figures: int) -> str:
    """Write a number or a quantity as LaTeX."""
    digits, _, unit = plain(value, figures).partition(" ")
    text = rf"{digits}\ \mathrm{{{unit}}}" if unit else digits
    text = re.sub(r"\^\(?(-?[\d.]+)\)?", r"^{\1}", text)
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda run: f"^{{{run[0].translate(_FROM_SUPERSCRIPT)}}}", text)
    for sign, command in {"×": r"\times ", "·": r"{\cdot}", "°": r"{}^\circ ", "%": r"\%"}.items():
        text = text.replace(sign, command)
    return text


def is_conversion(node: ast.expr) -> bool:
    """Whether this is `(...).to(unit)`, or `(...).m_as("")`: neither changes the value."""
    match node:
        case ast.Call(func=ast.Attribute(attr="to")):
            return True
        case ast.Call(func=ast.Attribute(attr="m_as"), args=[ast.Constant(value="")]):
            return True
    return False


def is_given(node: ast.expr) -> bool:
    """Whether this is a value that was typed in, such as `0.5` or `quantity("8 mm")`."""
    match node:
        case ast.Constant() | ast.UnaryOp(operand=ast.Constant()):
            return True
        case ast.Call(func=function, args=[ast.Constant()]):
            return ast.unparse(function).rpartition(".")[2] == "quantity"
    return False


def _drops_its_unit(node: ast.expr) -> bool:
    return isinstance(node, ast.Attribute) and node.attr in ("m", "m_as", "magnitude")


class Writer:
    """Writes formulas whose names have the values in `known`."""

    def __init__(self, known: Mapping[str, Any], figures: int) -> None:
        self._known = dict(known)
        self._figures = figures

    def symbols(self, node: ast.expr) -> str:
        """The formula in symbols."""
        self._with_numbers = False
        return self._write(node)

    def numbers(self, node: ast.expr) -> str:
        """The formula with each symbol replaced by its value in SI."""
        self._with_numbers = True
        return self._write(node)

    def _write(self, node: ast.expr, at_least: int = _SUM) -> str:
        text, tightness = self._piece(node)
        return text if tightness >= at_least else rf"\left({text}\right)"

    def _piece(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id="pi") | ast.Attribute(attr="pi"):
                return r"\pi", _ATOM
            case ast.Name(id=name) | ast.Attribute(attr=name) if not _drops_its_unit(node):
                return self._value(node) if self._with_numbers else (symbol(name), _ATOM)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return f"-{self._write(operand, _PRODUCT)}", _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                between = "+" if isinstance(sign, ast.Add) else "-"
                return f"{self._write(left)} {between} {self._write(right, _PRODUCT)}", _SUM
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right)
            case ast.BinOp(left, ast.Div(), right):
                return rf"\frac{{{self._write(left)}}}{{{self._write(right)}}}", _PRODUCT
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self._write(left, _ATOM)}^{{{self._write(right)}}}", _POWER
            case ast.Call(func=ast.Attribute(value=inner)) if is_conversion(node):
                return self._piece(inner)
            case _ if is_given(node):
                return self._value(node)
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name) as function) if (
                not _drops_its_unit(function)
            ):
                return self._call(name, [*node.args, *(each.value for each in node.keywords)])
        raise InputError(
            f"working() cannot write {ast.unparse(node)} as a formula. "
            "Give it a name before the block, and use that name."
        )

    def _value(self, node: ast.expr) -> tuple[str, int]:
        # This is a name or a typed value in the author's own code, which has just run.
        value = eval(ast.unparse(node), self._known)
        figures = 12 if isinstance(node, ast.Constant) else self._figures
        text = number(in_si(value), figures)
        if text.startswith("-"):
            return text, _SUM
        return text, _ATOM if re.fullmatch(r"[\d.]+", text) else _PRODUCT

    def _product(self, left: ast.expr, right: ast.expr) -> tuple[str, int]:
        first, second = self._write(left, _PRODUCT), self._write(right, _PRODUCT)
        if isinstance(left, ast.UnaryOp):  # a minus sign at the front needs no brackets
            first = self._write(left)
        # Without a sign, 2 × 3 would read as 23, and 2 × ½ as two and a half.
        needs_sign = self._with_numbers or re.match(r"(\\frac\{)?\d", second)
        between = r" \times " if needs_sign else r"\,"
        return first + between + second, _SUM if first.startswith("-") else _PRODUCT

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        inside = r",\ ".join(map(self._write, arguments))
        if name == "sqrt":
            return rf"\sqrt{{{inside}}}", _POWER
        if name == "abs":
            return rf"\left|{inside}\right|", _ATOM
        written = _FUNCTIONS.get(name) or r"\mathrm{" + name.replace("_", r"\_") + "}"
        return rf"{written}\left({inside}\right)", _POWER
