"""The small changes to a term that a person makes by mistake, or must make to mend one."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from pipelab.arithmetic.terms import Path, Term, names_in, operation_of, replaced, subterms

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_MIXED_UP = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin",), "ceil": ("floor",)}
_MIXED_UP |= {"log": ("log10",), "log10": ("log",), "cbrt": ("sqrt",), "floor": ("ceil",)}


class Edit(NamedTuple):
    """`term` is the whole term after the change. `old` is the piece changed, and `new` its heir.

    `rarity` is about the natural logarithm of how seldom people do this.
    """

    kind: str
    rarity: float
    term: Term
    old: Term
    new: Term = None


@lru_cache(maxsize=4096)
def edits_of(term: Term) -> list[Edit]:
    """Every change of one piece that needs no knowledge of what the names mean."""
    pieces = dict(subterms(term))
    found = []
    for path, piece in pieces.items():
        parent = pieces[path[:-1]] if path else None
        for kind, rarity, heir, *about in _changes(piece, operation_of(parent), path):
            found.append(Edit(kind, rarity, replaced(term, path, heir), *(about or [piece, heir])))
    return found


def _changes(piece: Term, parent: str | None, path: Path) -> Iterator[tuple]:
    operation = operation_of(piece)
    is_right = bool(path) and path[-1] == 2
    if parent in ("*", "/") and (is_right or operation not in ("*", "/")) and piece != 1.0:
        yield "factor_lost", 1.0 if operation in (None, "^") else 2.0, 1.0
        yield "factor_inverted", 2.0, ("/", 1.0, piece)
    if type(piece) is float and not (parent == "^" and is_right):
        yield from _miscopied(piece)
    elif type(piece) is str and parent != "^":
        yield "power_added", 3.0, ("^", piece, 2.0)
    match piece:
        case ("+" | "-" as sign, left, right):
            yield "term_lost", 1.0, left, right
            yield "term_lost", 1.5, right if sign == "+" else ("neg", right), left
            yield "sign_flipped", 1.0, ("-" if sign == "+" else "+", left, right), right
            if sign == "-":
                yield "difference_reversed", 2.0, ("-", right, left)
            if operation_of(left) == operation_of(right) == "^" and left[2] == right[2]:
                yield "power_of_a_sum", 1.5, ("^", (sign, left[1], right[1]), left[2])
        case ("/", above, below):
            yield "ratio_inverted", 2.0 if above != 1.0 else 1.5, ("/", below, above)
        case ("^", base, power):
            yield from _other_powers(base, power)
        case ("sqrt", inner):
            yield "root_lost", 0.5, inner
            yield "wrong_power", 3.0, ("^", inner, 2.0), inner, 2.0
            yield "wrong_power", 3.0, ("cbrt", inner), inner, 1 / 3
        case ("in" | "radians" | "degrees", inner, *_):
            yield "unconverted", 1.0, inner
        case ("neg" | "abs", inner):
            yield "sign_flipped", 1.0, inner, inner
        case ("round" | "ceil" | "floor" | "min" | "max" | "log" | "exp" as name, inner, *_):
            yield "function_lost", 2.5, inner, name
    for other in _MIXED_UP.get(operation, ()):
        yield "wrong_function", 1.0, (other, piece[1]), operation, other
    if operation in ("sin", "cos", "tan"):
        yield "function_lost", 2.0, 1.0, operation
    for heir in _regrouped(piece):
        yield "brackets", 2.0, heir


def _other_powers(base: Term, power: Term) -> Iterator[tuple]:
    size = power if type(power) is float else None
    if type(power) is tuple and power[0] == "/" and not names_in(power) and power[1] == 1.0:
        size = 1 / power[2] if type(power[2]) is float and power[2] else None
    is_root = size is not None and 0 < abs(size) < 1
    yield "root_lost" if is_root else "power_lost", 0.5, base, base
    others: list[Term] = [("/", 1.0, power), ("neg", power)]
    if size and size.is_integer():
        others += [size - 1, size + 1, size / 2, size * 2]
    elif size and is_root:
        others += [math.copysign(1 / root, size) for root in (2, 3, 4, 5)]
    for other in dict.fromkeys(others):
        if other not in (0.0, 1.0, size):
            yield "wrong_power", 2.0, ("^", base, other), base, other
    if base == 10.0:
        yield "wrong_function", 1.0, ("exp", power), "10**", "exp"
    if operation_of(base) in ("+", "-"):
        spread = (base[0], ("^", base[1], power), ("^", base[2], power))
        yield "power_of_a_sum", 2.0, spread


def _miscopied(number: float) -> Iterator[tuple]:
    if number != math.pi and (not number.is_integer() or abs(number) > 20):
        for other in digits_swapped(number):
            yield "digits_swapped", 4.0, other
        yield "decimal_point", 3.5, number * 10
        yield "decimal_point", 3.5, number / 10


def digits_swapped(number: float) -> list[float]:
    """Each number that comes of swapping two neighbouring digits.

    >>> digits_swapped(0.0169)
    [0.0619, 0.0196]
    """
    mantissa, exponent = f"{abs(number):.5e}".split("e")
    digits = mantissa.replace(".", "").rstrip("0")
    if abs(number) >= 10:
        digits = digits.ljust(int(exponent) + 1, "0")[: len(digits) + 1]
    swaps = (
        digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :] for i in range(len(digits) - 1)
    )
    others = [float(f"{swap[0]}.{swap[1:]}e{exponent}") for swap in swaps if swap != digits]
    return [math.copysign(other, number) for other in others] if len(digits) < 6 else []


def _regrouped(piece: Term) -> Iterator[Term]:
    """The piece with one pair of brackets taken away or put in."""
    operation = operation_of(piece)
    if operation in ("sqrt", "log", "log10", "exp") and operation_of(piece[1]) in ("*", "/"):
        yield (piece[1][0], (operation, piece[1][1]), piece[1][2])  # closed too soon
    if operation not in _BINDING:
        return
    _, left, right = piece
    binding = _BINDING[operation]
    inner_left, inner_right = (_BINDING.get(operation_of(side), 9) for side in (left, right))
    if inner_right < binding or (inner_right == binding and operation in "/-"):
        yield _open_right(operation, left, right)
    if inner_left < binding:
        yield _open_left(operation, left, right)
    yield from _close_right(operation, left, right)
    if binding < inner_right < 9:
        yield (right[0], (operation, left, right[1]), right[2])


def _open_right(operation: str, left: Term, right: Term) -> Term:
    if _BINDING.get(operation_of(right), 9) <= _BINDING[operation] and right[0] != "^":
        return (right[0], _open_right(operation, left, right[1]), right[2])
    return (operation, left, right)


def _open_left(operation: str, left: Term, right: Term) -> Term:
    if _BINDING.get(operation_of(left), 9) < _BINDING[operation]:
        return (left[0], left[1], _open_left(operation, left[2], right))
    return (operation, left, right)


def _close_right(operation: str, left: Term, right: Term) -> Iterator[Term]:
    """Brackets that end after `right`, as in a/(b*c) for a/b*c, and open at each earlier place."""
    tail = [(operation, right)]
    while operation_of(left) in _BINDING and _BINDING[left[0]] >= _BINDING[operation]:
        inside = left[2]
        for sign, operand in reversed(tail):
            inside = (sign, inside, operand)
        if left[0] in "/-^" or _BINDING[left[0]] > _BINDING[operation]:
            yield (left[0], left[1], inside)
        tail.append((left[0], left[2]))
        left = left[1]
