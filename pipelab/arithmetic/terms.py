"""A term is a number, a name, or a tuple of an operation and its operands.

>>> value_of(("/", "Q", ("*", 2.0, "A")), {"Q": 6.0, "A": 1.5})
2.0
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

Term: TypeAlias = Any
Path: TypeAlias = tuple[int, ...]

FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "log", "log10", "radians")},
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: getattr(math, name) for name in ("sinh", "cosh", "tanh", "degrees")},
    "ceil": lambda x: float(math.ceil(x)),
    "floor": lambda x: float(math.floor(x)),
    "abs": abs,
    "neg": operator.neg,
}
OPERATORS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,  # on floats it overflows at once, where 9**9**9 would run for minutes
    "in": operator.truediv,  # a quantity's magnitude, in a unit of the given size
    "min": min,
    "max": max,
    "round": lambda x, places: round(x, int(places)),
}
_OPERATIONS: dict[Any, Callable[..., float]] = FUNCTIONS | OPERATORS

# What arithmetic on the wrong numbers can raise.
FAILURES = (ArithmeticError, ValueError, TypeError, LookupError)


def value_of(term: Term, values: Mapping[str, float]) -> float:
    """Work a term out. In a sheet's own solution, an operation may also be any function."""
    kind = type(term)
    if kind is float:
        return term
    if kind is str:
        return values[term]
    operation = _OPERATIONS.get(term[0], term[0])
    if len(term) == 3:  # This is the tutor's inner loop, so it saves the calls that it can.
        _, left, right = term
        return operation(
            values[left] if type(left) is str else value_of(left, values),
            right if type(right) is float else value_of(right, values),
        )
    return operation(*[value_of(operand, values) for operand in term[1:]])


def operation_of(term: Term) -> Any:
    return term[0] if type(term) is tuple else None


def subterms(term: Term, path: Path = ()) -> Iterator[tuple[Path, Term]]:
    """The term and all the terms in it, each with the way down to it."""
    yield path, term
    if type(term) is tuple:
        for index in range(1, len(term)):
            yield from subterms(term[index], (*path, index))


def replaced(term: Term, path: Path, new: Term) -> Term:
    if not path:
        return new
    index = path[0]
    return (*term[:index], replaced(term[index], path[1:], new), *term[index + 1 :])


def renamed(term: Term, names: Mapping[str, Term]) -> Term:
    if type(term) is tuple:
        return (term[0], *(renamed(operand, names) for operand in term[1:]))
    return names.get(term, term) if type(term) is str else term


def names_in(term: Term) -> list[str]:
    return list(dict.fromkeys(leaf for _, leaf in subterms(term) if type(leaf) is str))
