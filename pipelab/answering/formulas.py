"""Read a formula, typed or from sympy, into a function of its symbols. Nothing goes to `eval`."""

import ast
import math
import operator
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from pipelab.errors import InputError

LONGEST = 400
DEEPEST = 20

Formula = Callable[[Mapping[str, float]], Any]

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "log", "log10", "sin", "cos")},
    **{name: getattr(math, name) for name in ("tan", "asin", "acos", "atan", "sinh", "cosh")},
    **{"tanh": math.tanh, "ln": math.log, "abs": abs, "Abs": abs},
}
_CONSTANTS = {"pi": math.pi, "e": math.e}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,  # on floats it overflows at once, where 9**9**9 would run for minutes
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_SIGNS = str.maketrans("−–×·⋅∙÷[]{}∆", "--****/()()Δ")
# Unicode has no raised point or slash, so these stand in for them inside a power.
_RAISED_STAND_INS = str.maketrans("·˙⋅.ᐟ⁄", "....//")
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[^\W\d]\w*|\*\*|\S")


def read_text(text: str, symbols: Sequence[str]) -> tuple[str, Formula]:
    """What was understood, and the formula."""
    if len(text) > LONGEST:
        raise InputError(f"A formula may be up to {LONGEST} characters long.")
    source = " ".join(_with_products(_tokens(text, symbols), symbols))
    try:
        tree = ast.parse(source, mode="eval").body
    except SyntaxError:
        raise InputError("This is not a whole formula. Check its brackets and signs.") from None
    return ast.unparse(tree).replace(" ** ", "^"), _compile(tree, symbols)


def read_sympy(expression: Any, symbols: Sequence[str]) -> tuple[str, Formula]:
    import sympy

    if isinstance(expression, sympy.Equality):
        expression = expression.rhs
    if not isinstance(expression, sympy.Expr):
        raise InputError("Give one sympy expression, or the formula as text.")
    expression = expression.doit()
    names = {
        free: _match(str(free), symbols) or _refuse(str(free), symbols)
        for free in sorted(expression.free_symbols, key=str)
    }

    def formula(values: Mapping[str, float]) -> float:
        return float(expression.xreplace({x: sympy.Float(values[n]) for x, n in names.items()}))

    return str(expression.xreplace({x: sympy.Symbol(n) for x, n in names.items()})), formula


def _tokens(text: str, symbols: Sequence[str]) -> list[str]:
    if "\\" in text:
        raise InputError("LaTeX is not read. Type the formula plainly, as in mu*U/(2*a).")
    text = _on_one_line(text)
    text = re.sub("[¼-¾⅐-⅞]", _bracket_fraction, text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("^", "**")
    text = re.sub(r"\b(math|np|numpy|sympy|sp)\.", "", text)
    text = re.sub(r"^[^=]*=(?!=)", "", text)  # "r = R/2" answers with its right-hand side
    if power := re.search(r"\*\*\s*(-1\s*/\s*\d+|1\s*/\s*\w+)", text):
        raise InputError(f"Is all of {power[1]} the power? If so, add brackets: ^({power[1]}).")
    if root := re.search(r"√\s*[\d.]+[^\W\d]\w*", text):
        raise InputError(f"How far does the root in {root[0]} reach? Add brackets: √(…).")
    text = re.sub(r"√\s*([\d.]+|[^\W\d]\w*)", r" sqrt(\1)", text).replace("√", " sqrt")
    # Where dpdx is a symbol, dp/dx means it.
    text = re.sub(r"\b(d\w)/(d\w)\b", lambda d: _match(d[1] + d[2], symbols) or d[0], text)
    tokens, depth = [], 0
    for token in _TOKEN.findall(text):
        depth += (token == "(") - (token == ")")
        if depth > DEEPEST:
            raise InputError(f"A formula may nest up to {DEEPEST} brackets.")
        if token.isidentifier():
            tokens += _split(token, symbols) or [_refuse(token, symbols)]
        elif token == ",":
            raise InputError("A formula has no commas: write decimals with a point.")
        elif re.fullmatch(r"[-+*/()]|\*\*|\.?[0-9].*", token):
            tokens.append(token)
        else:
            raise InputError(f"A formula cannot hold {token!r}.")
    return tokens


def _on_one_line(text: str) -> str:
    """Write raised characters as a power, and lowered ones as a subscript: Sⁿ⁻¹ is S^(n-1)."""

    def marked(tag: str) -> str:
        found = {mark for mark in text if unicodedata.decomposition(mark).startswith(tag)}
        return "".join(found)

    if raised := marked("<super>"):
        digit = "[⁰¹²³⁴⁵⁶⁷⁸⁹]"
        power = rf"[{raised}](?:[{raised}]|[ᐟ⁄][{raised}]|(?<={digit})[·˙⋅.]{digit})*"
        text = re.sub(power, lambda run: f"^({run[0].translate(_RAISED_STAND_INS)})", text)
    if lowered := marked("<sub>"):
        text = re.sub(f"_?([{lowered}]+)", r"_\1", text)
    return text


def _bracket_fraction(fraction: re.Match[str]) -> str:
    if fraction.string[: fraction.start()][-1:].isdigit():
        raise InputError(f"Write the number with {fraction[0]} in it as a decimal.")
    return "({}/{})".format(*unicodedata.normalize("NFKC", fraction[0]).split("⁄"))


def _spelling(name: str) -> str:
    """One spelling for μ, \\mu and mu, or for Δp, dp and Delta_p."""

    def spell(letter: str) -> str:
        words = unicodedata.name(letter, "").split()
        return words[-1].lower().replace("lamda", "lambda") if "GREEK" in words else letter

    plain = "".join(map(spell, unicodedata.normalize("NFKC", name)))
    plain = plain.replace("epsilon", "eps")
    return re.sub("^[Dd]elta(?=.)", "d", re.sub(r"[\\_{} ]", "", plain))


def _match(name: str, known: Iterable[str]) -> str | None:
    matches = [key for key in known if _spelling(key) == _spelling(name)]
    return name if name in matches else matches[0] if len(matches) == 1 else None


def _split(word: str, symbols: Sequence[str]) -> list[str] | None:
    """A known name, or known names run together as in πR or ρVD."""
    if whole := _match(word, symbols) or _match(word, [*_FUNCTIONS, *_CONSTANTS]):
        return [whole]
    if len(word) > 12:
        return None
    for cut in range(len(word) - 1, 0, -1):
        if "_" in word[cut - 1 : cut + 1]:
            continue  # a subscript stays with its letter: V_D is not V times D
        # Not e: "Re" is a mistaken symbol far more often than R times 2.718.
        head = _match(word[:cut], [*symbols, "pi"])
        tail = _split(word[cut:], symbols) if head else None
        if head and tail and (tail[0] != "e" or "e" in symbols):
            return [head, *tail]
    return None


def _refuse(name: str, symbols: Sequence[str]) -> str:
    raise InputError(f"The symbol {name} is not known here. Use only: {', '.join(symbols)}.")


def _with_products(tokens: list[str], symbols: Sequence[str]) -> list[str]:
    """Write out the * in "2 mu L", refusing "a/2b", which people read in two ways."""
    result: list[str] = []
    below_line = [False]
    for before, token in zip(["(", *tokens], tokens, strict=False):
        is_call = before in _FUNCTIONS and before not in symbols
        if is_call and token != "(":
            raise InputError(f"Put brackets after {before}, as in {before}(x).")
        ends_value = before not in ("+", "-", "*", "/", "**", "(") and not is_call
        if ends_value and token not in ("+", "-", "*", "/", "**", ")"):
            if not (token.isidentifier() or token == "(" or before == ")"):
                raise InputError(f"An operator is missing between {before} and {token}.")
            if below_line[-1]:
                factor = "the bracket" if token == "(" else token
                raise InputError(
                    f"Is {factor} below the line? a/b c could mean a/(b*c) or (a/b)*c: "
                    "add brackets or a *."
                )
            result.append("*")
        if token == "(":
            below_line.append(False)
        elif token == ")" and len(below_line) > 1:
            below_line.pop()
        elif token in ("+", "-", "*", "/") and ends_value:
            below_line[-1] = token == "/"
        result.append(token)
    return result


def _compile(node: ast.expr, symbols: Sequence[str]) -> Formula:
    match node:
        case ast.Constant(value=int() | float() as number):
            return lambda values: float(number)
        case ast.Name(id=name) if name in symbols:
            return lambda values: values[name]
        case ast.Name(id=name) if name in _CONSTANTS:
            return lambda values: _CONSTANTS[name]
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            function, operands = _OPERATORS[type(sign)], [left, right]
        case ast.UnaryOp(op=unary, operand=operand):
            function, operands = _OPERATORS[type(unary)], [operand]
        case ast.Call(func=ast.Name(id=name), args=[operand], keywords=[]) if name in _FUNCTIONS:
            function, operands = _FUNCTIONS[name], [operand]
        case _:
            raise InputError(f"{ast.unparse(node)} is not a whole formula.")
    compiled = [_compile(operand, symbols) for operand in operands]
    return lambda values: function(*[operand(values) for operand in compiled])
