"""What one of a student's lines would have to be, for the answer to come right."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from pipelab.arithmetic.edits import Edit, edits_of
from pipelab.arithmetic.lines import Line, rework
from pipelab.arithmetic.terms import FAILURES, Term, names_in, renamed, replaced, subterms, value_of
from pipelab.marking.tutor.landmarks import closeness
from pipelab.marking.tutor.textbook import G

# Factors that go missing, each with its rarity.
_FACTORS = {2: 1.5, 4: 1.5, 8: 3, 16: 3, 1.5: 3, 3: 3, math.pi: 2, 2 * math.pi: 2.5, G: 2}
_CONVERSIONS = (10, 100, 1e3, 1e6, 1e9, 60, 3600, 12, 144, 32.174, 0.0254, 0.3048, 47.88, 778.17)
# With no needed value to aim at, each edit means reworking every line, so only these are tried.
COMMON = 2.0


class Repair(NamedTuple):
    """A small edit that makes the answer right, and every line's value after it."""

    kind: str
    fit: float  # from 0 to 1: how common the mistake is, and how exactly the answer comes right
    values: list[float]


def needed_values(lines: Sequence[Line], rounds: list[int], wanted: float) -> list[float] | None:
    """Every line's value, once one line is scaled so that the last has the wanted value."""
    line = lines[rounds[-1]]

    def scaled(factor: float) -> list[float]:
        change = ("*", _term(line), factor) if line.value else ("+", _term(line), factor - 1)
        return rework(lines, dict.fromkeys(rounds, change))

    # Most answers go as a power of the line, which the secant method finds at once in logarithms.
    for sign, in_logs in ((1, True), (-1, True), (1, False)):
        x, last = 0.0, None
        try:
            for _ in range(10):
                values = scaled(sign * math.exp(x) if in_logs else 1 + x)
                miss = math.log(values[-1] / wanted) if in_logs else values[-1] / wanted - 1
                if abs(miss) <= 1e-6:
                    return values
                x, last = x - miss * (x - last[0]) / (miss - last[1]) if last else 0.01, (x, miss)
        except FAILURES:
            continue
    return None


def best_repair(
    lines: Sequence[Line],
    rounds: list[int],
    wanted: float,
    needed: float | None,
    to_hand: Collection[float],
) -> Repair | None:
    """`needed` is the value that the line must have, and `to_hand` the values that it could use."""
    line, best = lines[rounds[-1]], None
    term, arguments = _term(line), line.arguments([each.value for each in lines])
    edits = [*edits_of(term), *_put_back(term)]
    is_aimed = needed is not None and len(rounds) == 1

    def is_near(term: Term, arguments: dict[str, float]) -> bool:
        try:
            return not is_aimed or abs(value_of(term, arguments) / (needed or 1) - 1) <= 0.05
        except FAILURES:
            return False

    edits += _other_values(term, arguments, to_hand, is_near)
    if needed is not None:
        edits += _whole_line(line, needed, to_hand)
    for edit in sorted(edits, key=lambda edit: edit.rarity):
        ease = 1.1 - edit.rarity / 5
        if (best and ease <= best.fit) or (edit.rarity > COMMON and not is_aimed):
            break
        if not is_near(edit.term, arguments):
            continue
        values = rework(lines, dict.fromkeys(rounds, edit.term))
        fit = closeness(values[-1], wanted) * ease
        if fit > (best.fit if best else 0):
            best = Repair(edit.kind, fit, values)
    return best


def nearby_values(line: Line, values: Sequence[float]) -> Iterator[float]:
    """The values that a line takes after each of the commonest edits."""
    arguments = line.arguments(values)
    for edit in (*edits_of(_term(line)), *_put_back(_term(line))):
        if edit.rarity <= COMMON:
            with suppress(*FAILURES):
                yield value_of(edit.term, arguments)
    for factor in (factor for factor, rarity in _FACTORS.items() if rarity <= COMMON):
        yield from (line.value * factor, line.value / factor)


def _term(line: Line) -> Term:
    return line.value if line.term is None else line.term


@lru_cache(maxsize=4096)
def _put_back(term: Term) -> list[Edit]:
    """The edits that put back a sign, a power or a root."""
    edits = [
        Edit("sign_flipped", 1.5, ("neg", term), term),
        Edit("root_added", 1.0, ("sqrt", term), term),
        Edit("power_added", 2.5, ("^", term, 2.0), term),
        Edit("ratio_inverted", 2.5, ("/", 1.0, term), term),
    ]
    for path, piece in subterms(term):
        heirs: list[tuple[str, float, Term]] = []
        if path and names_in(piece):
            heirs += [("power_added", 1.0 if type(piece) is str else 2.5, ("^", piece, 2.0))]
            heirs += [("power_added", 2.5, ("sqrt", piece))]
        if path and type(piece) is str:
            heirs += [("power_added", 2.5, ("^", piece, 3.0))]
            heirs += [("factor_added", 2.0, (sign, piece, 2.0)) for sign in "*/"]
        elif type(piece) is tuple and piece[0] in ("sin", "cos", "tan"):
            heirs += [("conversion_missed", 1.0, (piece[0], ("radians", piece[1])))]
        elif type(piece) is tuple and piece[0] == "exp":
            heirs += [("wrong_function", 2.0, ("^", 10.0, piece[1]))]
        edits += (Edit(kind, x, replaced(term, path, heir), piece) for kind, x, heir in heirs)
    return edits


def _other_values(
    term: Term,
    arguments: dict[str, float],
    to_hand: Collection[float],
    is_near: Callable[[Term, dict[str, float]], bool],
) -> Iterator[Edit]:
    numbers = [path for path, piece in subterms(term) if type(piece) is float]
    for other in to_hand:
        for name, value in arguments.items():
            if value != other and is_near(term, arguments | {name: other}):
                yield Edit("wrong_value", 2.0, renamed(term, {name: other}), name)
        for path in numbers if len(numbers) < 3 else ():
            yield Edit("miscopied", 2.5 if path else 0.5, replaced(term, path, other), other)


def _whole_line(line: Line, needed: float, to_hand: Collection[float]) -> Iterator[Edit]:
    """The factors and terms that would take a line to about the needed value."""
    factors = [("factor_added", rarity, factor) for factor, rarity in _FACTORS.items()]
    factors += [("conversion_missed", 2.0, factor) for factor in _CONVERSIONS]
    factors += [("factor_added", 2.0, other) for other in to_hand]
    margin = 0.05 * abs(needed)
    for kind, rarity, factor in factors:
        if abs(line.value * factor - needed) < margin:
            yield Edit(kind, rarity, ("*", _term(line), float(factor)), factor)
        if factor and abs(line.value / factor - needed) < margin:
            yield Edit(kind, rarity, ("/", _term(line), float(factor)), factor)
    for other in to_hand:
        for sign, result in (("+", line.value + other), ("-", line.value - other)):
            if abs(result - needed) < margin:
                yield Edit("term_added", 1.5, (sign, _term(line), other), other)
