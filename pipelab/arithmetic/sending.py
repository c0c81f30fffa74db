"""Lines as bounded JSON, for the way from a student's process to the marker.

A term is sent flat, each operation before its operands: Q/A is ["/", "$Q", "$A"].
"""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import Any

from pipelab.arithmetic.lines import Line
from pipelab.arithmetic.terms import FAILURES, FUNCTIONS, OPERATORS, Term, subterms

MOST_LINES = 120
MOST_IN_A_TERM = 120
MOST_IN_ALL = 1500
LONGEST_TEXT = 300


def to_json(lines: Sequence[Line]) -> list[dict[str, Any]]:
    return [
        line._asdict() | {"text": line.text[:LONGEST_TEXT], "term": [*_flat(line.term)]}
        for line in lines
    ]


@lru_cache(maxsize=1024)
def _flat(term: Term) -> list[Any]:
    pieces = [] if term is None else [piece for _, piece in subterms(term)]
    return [x[0] if type(x) is tuple else f"${x}" if type(x) is str else x for x in pieces]


def from_json(data: Any) -> list[Line]:
    """Read what a notebook sent, trusting none of it. Anything amiss gives no lines at all."""
    try:
        _demand(type(data) is list and len(data) <= MOST_LINES)
        _demand(sum(len(sent["term"]) + len(sent["inputs"]) for sent in data) <= MOST_IN_ALL)
        return [_line(index, sent) for index, sent in enumerate(data)]
    except (*FAILURES, AttributeError, StopIteration):
        return []


def texts_in(data: Any) -> list[str]:
    """Only the lines as they were written, each once. This is far quicker than `from_json`."""
    try:
        _demand(type(data) is list and len(data) <= MOST_LINES)
        return list(filter(None, map(_text, dict.fromkeys(sent["text"] for sent in data))))
    except FAILURES:
        return []


def _line(index: int, sent: Any) -> Line:
    inputs = {_text(name): place for name, place in sent["inputs"].items()}
    tokens, powers = sent["term"], sent["dimension"]
    _demand(type(tokens) is list and len(tokens) <= MOST_IN_A_TERM and len(powers or ()) < 10)
    _demand(all(type(place) is int and 0 <= place < index for place in inputs.values()))
    return Line(
        _text(sent["name"]),
        _text(sent["text"]),
        _number(sent["value"]),
        _term(iter(tokens), inputs) if tokens else None,
        inputs,
        None if powers is None else {_text(key): _number(power) for key, power in powers.items()},
    )


def _term(tokens: Iterator[Any], names: Collection[str]) -> Term:
    token = next(tokens)
    if type(token) is not str:
        return _number(token)
    if token in OPERATORS:
        return (token, _term(tokens, names), _term(tokens, names))
    if token in FUNCTIONS:
        return (token, _term(tokens, names))
    _demand(token[1:] in names)
    return token[1:]


def _number(value: Any) -> float:
    _demand(type(value) in (int, float) and math.isfinite(value))
    return float(value)


def _text(value: Any) -> str:
    _demand(type(value) is str and len(value) <= LONGEST_TEXT)
    return str(value.encode().decode())  # a lone surrogate could not be written to a page


def _demand(condition: bool) -> None:
    if not condition:
        raise ValueError
