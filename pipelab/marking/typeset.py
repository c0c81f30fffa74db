"""Typeset the plain echo of a formula, so that a student sees how it was read.

The echo comes from a student's notebook, and latex2mathml lets HTML through `\\text` and links
through `\\href`. So no LaTeX is ever taken from a notebook: it is written here, from a syntax tree
of numbers, names and arithmetic.
"""

import ast
import re

LONGEST = 2000

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|"
    "psi|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Psi|Omega"
)
_NICKNAMES = {"eps": r"\varepsilon", "lam": r"\lambda"}
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}"}
_ENCLOSING = {
    "sqrt": r"\sqrt{%s}",
    "cbrt": r"\sqrt[3]{%s}",
    "abs": r"\left|%s\right|",
    "Abs": r"\left|%s\right|",
}
# How tightly each form holds together. One that is looser than its place needs takes brackets.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def formula_latex(echo: str) -> str:
    r"""Return the LaTeX for a formula's echo, or nothing if it is not plain arithmetic.

    >>> print(formula_latex("x^3 / 2"))
    \frac{{x}^{3}}{2}
    """
    if len(echo) > LONGEST:
        return ""
    # Quotes and backslashes belong in no formula, and the parser would print warnings about them.
    if not re.fullmatch(r"[\w .+\-*/^()]+", echo):
        return ""
    try:
        return _latex(ast.parse(echo.replace("^", "**"), mode="eval").body)
    except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError):
        return ""


def _latex(node: ast.expr, needs: int = _SUM) -> str:
    latex, holds = _form(node)
    return latex if holds >= needs else rf"\left({latex}\right)"


def _form(node: ast.expr) -> tuple[str, int]:
    match node:
        case ast.Constant(value=int() | float() as number):
            digits, _, power = f"{number:.12g}".partition("e")
            return (rf"{digits}\times 10^{{{int(power)}}}", _PRODUCT) if power else (digits, _ATOM)
        case ast.Name(id=name):
            return _symbol(name), _ATOM
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return ("-" if isinstance(sign, ast.USub) else "+") + _latex(operand, _PRODUCT), _SUM
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as sign, right=right):
            between = "+" if isinstance(sign, ast.Add) else "-"
            return f"{_latex(left)} {between} {_latex(right, _PRODUCT)}", _SUM
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            first = _latex(left, _SUM if isinstance(left, ast.UnaryOp) else _PRODUCT)
            second = _latex(right, _PRODUCT)
            # Side by side, 2 and 3 would be 23, and 2 and ½ would be two and a half.
            between = r"\cdot" if re.match(r"(\{|\\frac)*\d", second) else r"\,"
            return f"{first} {between} {second}", _SUM if first[0] in "+-" else _PRODUCT
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return rf"\frac{{{_latex(left)}}}{{{_latex(right)}}}", _PRODUCT
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return f"{{{_latex(left, _ATOM)}}}^{{{_latex(right)}}}", _POWER
        case ast.Call(func=ast.Name(id=name), args=[inside], keywords=[]):
            if name in _ENCLOSING:
                return _ENCLOSING[name] % _latex(inside), _POWER
            return rf"{_FUNCTIONS.get(name) or _symbol(name)}\left({_latex(inside)}\right)", _POWER
    raise ValueError("This is not arithmetic.")


def _symbol(name: str) -> str:
    """Write tau_w as τ with a subscript w, and a longer word in upright letters."""
    words = [word for word in name.split("_") if word]
    if not words or not all(word.isalnum() for word in words):
        raise ValueError("This is not a symbol.")
    if len(words) > 1 and words[0] in ("Delta", "delta"):
        return f"{_word(words[0])} {_symbol('_'.join(words[1:]))}"
    if len(words) == 1 and (numbered := re.fullmatch(r"(\D+)(\d+)", words[0])):
        words = list(numbered.groups())
    stem, *below = map(_word, words)
    return f"{stem}_{{{','.join(below)}}}" if below else stem


def _word(word: str) -> str:
    if re.fullmatch(_GREEK, word):
        return f"\\{word}"
    return _NICKNAMES.get(word) or (word if len(word) == 1 else rf"\mathrm{{{word}}}")
