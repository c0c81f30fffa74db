"""What one of a student's lines would have to be, for the answer to come right."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pipelab.arithmetic.edits import Edit, edits_of
from pipelab.arithmetic.lines import Line, rework
from pipelab.arithmetic.terms import FAILURES, Term, names_in, renamed, replaced, subterms, value_of
from pipelab.marking.tutor.textbook import G

_FACTORS = {
    2.0: 1.5,
    4.0: 1.5,
    8.0: 3.0,
    16.0: 3.0,
    1.5: 3.0,
    math.pi: 2.0,
    2 * math.pi: 2.5,
    G: 2.0,
}
_CONVERSIONS = dict.fromkeys([10.0, 100.0, 1e3, 1e6, 1e9, 60.0, 3600.0, 12.0, 144.0, 32.174], 2.5)


class Repair(NamedTuple):
    """A small edit, and the value that it gives the line."""

    kind: str
    rarity: float
    term: Term
    value: float


def needed_values(lines: Sequence[Line], rounds: list[int], wanted: float) -> list[float] | None:
    """Every line's value, once one line is scaled so that the last has the wanted value."""
    line = lines[rounds[-1]]
    term = line.value if line.term is None else line.term

    def scaled(factor: float) -> list[float]:
        change = ("*", term, factor) if line.value else ("+", term, factor - 1)
        return rework(lines, dict.fromkeys(rounds, change))

    # Most answers go as a power of the line, which a secant in logarithms finds at once.
    for sign, in_logs in ((1, True), (-1, True), (1, False)):
        to_factor = (lambda x: sign * math.exp(x)) if in_logs else (lambda x: 1 + x)  # noqa: B023
        x, last = 0.0, None
        try:
            for _ in range(12):
                values = scaled(to_factor(x))
                miss = math.log(values[-1] / wanted) if in_logs else values[-1] / wanted - 1
                if not abs(miss) > 1e-7:
                    break
                x, last = x - miss * (x - last[0]) / (miss - last[1]) if last else 0.01, (x, miss)
        except FAILURES:
            continue
        if abs(miss) <= 1e-7:
            return values
    return None


def repairs(line: Line, values: Sequence[float], to_hand: dict[str, float]) -> Iterator[Repair]:
    """Each small edit of a line. `to_hand` holds the givens and the student's earlier values."""
    term = line.value if line.term is None else line.term
    arguments = line.arguments(values)
    for edit in (*edits_of(term), *_additions(term, arguments, to_hand)):
        try:
            yield Repair(edit.kind, edit.rarity, edit.term, value_of(edit.term, arguments))
        except FAILURES:
            continue


def _additions(
    term: Term, arguments: dict[str, float], to_hand: dict[str, float]
) -> Iterator[Edit]:
    """The edits that put back what a mistake took away."""
    yield Edit("sign_flipped", 1.5, ("neg", term), term)
    yield Edit("root_added", 1.0, ("sqrt", term), term)
    yield Edit("power_added", 2.5, ("^", term, 2.0), term)
    yield Edit("ratio_inverted", 2.5, ("/", 1.0, term), term)
    for kind, factors in (("factor_added", _FACTORS), ("conversion_missed", _CONVERSIONS)):
        for factor, rarity in factors.items():
            yield Edit(kind, rarity, ("*", term, factor), factor)
            yield Edit(kind, rarity, ("/", term, factor), factor)
    others = set(to_hand.values())
    for other in others:
        for sign in "*/+-":
            yield Edit(
                "factor_added" if sign in "*/" else "term_added", 2.0, (sign, term, other), other
            )
    for name in arguments:
        for other in others - {arguments[name]}:
            yield Edit("wrong_value", 2.0, renamed(term, {name: other}), name)
        for factor in (2.0, 0.5):
            yield Edit("factor_added", 2.0, renamed(term, {name: ("*", name, factor)}), name)
    for path, piece in subterms(term):
        if path and type(piece) is str:
            yield Edit("power_added", 1.0, replaced(term, path, ("^", piece, 2.0)), piece)
            for heir in (("^", piece, 3.0), ("sqrt", piece)):
                yield Edit("power_added", 2.5, replaced(term, path, heir), piece)
        elif path and type(piece) is tuple and names_in(piece):
            for heir in (("^", piece, 2.0), ("sqrt", piece)):
                yield Edit("power_added", 2.5, replaced(term, path, heir), piece)
            if piece[0] in ("sin", "cos", "tan"):
                heir = (piece[0], ("radians", piece[1]))
                yield Edit("conversion_missed", 1.0, replaced(term, path, heir), piece)
        elif type(piece) is float:
            for other in others:
                yield Edit("miscopied", 2.5 if path else 0.5, replaced(term, path, other), piece)
