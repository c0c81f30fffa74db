"""Read the echo of a formula back into a term."""

import ast
import math
from collections.abc import Collection

from pipelab.arithmetic.follow import SIGNS
from pipelab.arithmetic.terms import FAILURES, FUNCTIONS, Term

LONGEST = 600
_CONSTANTS = {"pi": math.pi, "e": math.e, "E": math.e}


def formula_term(echo: str, symbols: Collection[str]) -> Term:
    """The term, or None if the text is not plain arithmetic in these symbols.

    >>> formula_term("ln(R)^2", ["R"])
    ('^', ('log', 'R'), 2.0)
    """

    def term(node: ast.expr) -> Term:
        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)
            case ast.Name(id=name):
                return name if name in symbols else _CONSTANTS[name]
            case ast.BinOp(left=left, op=sign, right=right):
                return (SIGNS[type(sign)], term(left), term(right))
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                return ("neg", term(operand)) if isinstance(sign, ast.USub) else term(operand)
            case ast.Call(func=ast.Name(id=name), args=[operand]):
                if (name := "log" if name == "ln" else name.lower()) in FUNCTIONS:
                    return (name, term(operand))
        raise ValueError

    if len(echo) > LONGEST or set(echo) & set("'\"\\"):
        return None
    try:
        return term(ast.parse(echo.replace("^", "**"), mode="eval").body)
    except (*FAILURES, SyntaxError, RecursionError, MemoryError):
        return None
