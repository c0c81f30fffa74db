"""Read a typed unit: products, quotients, powers and brackets of the words in the vocabulary."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from pipelab.errors import InputError
from pipelab.units.dimensions import dimension, dimension_name
from pipelab.units.si import Powers, build_unit, combine
from pipelab.units.typography import to_keyboard, write_powers
from pipelab.units.vocabulary import SYMBOLS, look_up, split_rate

MAX_DEPTH = 4
MAX_POWER = 12

_LETTER = r"[^\W\d]"
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?<=[a-z])\.(?=$|[/^)])", ""),
        (r"\bper ?cent\b", "%"),
        (r"\bper\b", "/"),
        (r"\bdelta_deg(?=[CF]\b)", "Δ°"),
        (r"\bdeg_(?=[CFR]\b)", "°"),
        (r"(?:\bdeg(?:ree)?s?\.?|°) ?(?=(?:[CFKR]|celsius|fahrenheit|kelvin|rankine)\b)", "°"),
        (r"°(?=celsius|fahrenheit|kelvin|rankine)", ""),
        (r"(?-i:\bo(?=[CF]\b))", "°"),
        (r"\b(mm|cm|m|in|ft) ?(?:of )?H[2₂]O\b", r"\1H₂O"),
        (r"\b(mm|cm|in) (?:of )?Hg\b", r"\1Hg"),
        (r"\b(US|UK|imp)(?:erial)?\.? ?gal(?:lon)?s?\b", r"\1gal"),
        (r"\bUS (?=gpm)|\bUS(?=\$)", ""),
        (r"\b(?:sq\.? |sq\.|sq(?=m|ft|in)|square )([a-z]+)", r"\1^2"),
        (r"\b(?:cu\.? |cubic )([a-z]+)", r"\1^3"),
        (r" squared\b", "^2"),
        (r" cubed\b", "^3"),
        (r"\bpounds?[- ]force\b", "lbf"),
        (r"\bpounds?[- ]mass\b", "lbm"),
        (r"\blb_(?=[fm]\b)", "lb"),
        (r"\br/min\b|\br\.p\.m\b", "rpm"),
        (r"(pa|bar|psi) ?(?:\((?:a|abs)\)|abs(?:olute)?\b)", r"\1"),
        (r"(pa|bar|psi)(?: ?\(g\)| g\b)", r"\1 gauge"),
        (r"''", '"'),
    )
]
# Only pint's full names, such as meter_H2O, have digits inside them.
_WORD = re.compile(rf"[A-Za-z]+_[A-Za-z0-9_]+|Δ?°[CFKRcfkr](?!{_LETTER})|{_LETTER}+|[°%‰$\"']")
_DECIMAL = r"[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)"
_POWER = re.compile(
    rf" ?\^ ?(?:({_DECIMAL})|[({{] ?({_DECIMAL})(?: ?/ ?([1-9]\d*))? ?[)}}])"
    r"|(-?[1-9]|-?[01]\.\d+)(?![.,]?\d)",  # with no caret: m2, s-1, s0.62
    re.ASCII,
)
_OPERATOR = re.compile(r" ?([/*·×.]) ?| x |-(?=[^\W\d])| (?![)\]])|(?=[^\W\d]|[(\[°])")
_ONE = re.compile(r"1(?= ?/)|(?=/)")
_OPEN, _CLOSE = re.compile(r"[(\[] ?"), re.compile(r" ?[)\]]")
_TEMPERATURE_SCALES = ("degree_Celsius", "degree_Fahrenheit")


@dataclass(frozen=True)
class _Term:
    name: str
    power: float
    word: str  # as typed: "lb" and "ms" mean different things in different company


class _Parser:
    """Recursive descent. All that follows a slash is below the line, as in a textbook."""

    def __init__(self, text: str, *, star_ends_divisor: bool = False) -> None:
        self.text = text
        self.position = 0
        self.star_ends_divisor = star_ends_divisor

    def parse(self) -> Powers:
        terms = self._product(depth=0)
        if self.position < len(self.text):
            raise self._stuck()
        return _in_context(terms)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def _stuck(self) -> InputError:
        rest = self.text[self.position :].strip()
        fault = f"cannot be read from {rest!r} onwards" if rest else "stops too soon"
        return InputError(f"The unit {self.text!r} {fault}. Write it like m^3/s or kg/(m·s).")

    def _product(self, depth: int) -> list[_Term]:
        if depth > MAX_DEPTH:
            raise InputError(f"Brackets in a unit can be at most {MAX_DEPTH} deep. Use fewer.")
        terms = [] if self._take(_ONE) else self._factor(depth)
        side = 1
        while operator := self._take(_OPERATOR):
            if operator[1] == "/":
                side = -1
            elif operator[1] == "*" and self.star_ends_divisor:
                side = 1
            terms += _raised(self._factor(depth), side)
        return terms

    def _factor(self, depth: int) -> list[_Term]:
        if self._take(_OPEN):
            terms = self._product(depth + 1)
            if not self._take(_CLOSE):
                raise self._stuck()
            return _raised(terms, self._power())
        if not (match := self._take(_WORD)):
            raise self._stuck()
        word, power = match[0], self._power()
        words = split_rate(word) if power < 0 else [word]
        terms = [_Term(name, p, each) for each in words for name, p in look_up(each)]
        if any(term.power != 1 for term in terms):  # an abbreviation, such as lps
            return _raised(terms, power)
        return terms[:-1] + _raised(terms[-1:], power)  # in Nm^-2 the power is the metre's alone

    def _power(self) -> float:
        if not (match := self._take(_POWER)):
            return 1
        power = float((match[1] or match[2] or match[4]).replace(",", ".")) / int(match[3] or 1)
        if round(power, 6) == 0:
            raise InputError(f"The unit {self.text!r} has a power of zero. Check the power.")
        return power


def _raised(terms: list[_Term], power: float) -> list[_Term]:
    return [replace(term, power=term.power * power) for term in terms]


def _in_context(terms: list[_Term]) -> Powers:
    """Settle the words whose meaning depends on their neighbours."""
    if any(abs(term.power) > MAX_POWER for term in terms):
        raise _power_too_high()
    pairs: list[tuple[str, float]] = []
    for term in terms:
        name, others = term.name, [other for other in terms if other is not term]
        if name in _TEMPERATURE_SCALES and (others or term.power != 1):
            name = f"delta_{name}"  # per degree means per degree of difference
        elif name == "pound" and term.word.lower() != "lbm" and _is_force(term, others):
            name = "force_pound"
        elif term.word.lower() == "ms" and (others or term.power != 1):
            if term.power > 0 or _dimension(others) != {"mass": 1}:
                raise InputError(
                    "Here 'ms' could mean m·s or milliseconds. Write m·s or msec, as you mean."
                )
            pairs.append(("meter", -1))  # kg/ms is a viscosity
            name = "second"
        pairs.append((name, term.power))
    powers = combine(pairs)
    if any(abs(power) > MAX_POWER for _, power in powers):
        raise _power_too_high()
    return powers


def _power_too_high() -> InputError:
    return InputError(f"A power in a unit must lie between -{MAX_POWER} and {MAX_POWER}.")


def _dimension(terms: list[_Term]) -> dict[str, float]:
    return dimension(build_unit(combine((term.name, term.power) for term in terms)))


def _is_force(pound: _Term, others: list[_Term]) -> bool:
    """Tell the pound of lb/in², lb·s/ft² and ft·lb from that of lb/ft³ and lb/(ft·s)."""
    if pound.power != 1:
        return False
    rest = _dimension(others)
    if rest == {"length": 1, "time": -1}:
        raise InputError("Here 'lb' could mean a force or a mass. Write lbf or lbm, as you mean.")
    per_area = any(term.power == -2 and term.name in ("inch", "foot") for term in others)
    time = rest.get("time", 0)
    return time > 0 or (per_area and time == 0) or rest == {"length": 1}


@lru_cache(maxsize=1024)
def write_unit(powers: Powers) -> str:
    """Write a unit in symbols that `read_unit` reads back as the same unit."""
    powers = combine(powers)
    symbols = [(SYMBOLS.get(name, name), power) for name, power in powers]
    if len(powers) > 1:  # in company a degree is always a difference
        symbols = [(symbol.removeprefix("Δ"), power) for symbol, power in symbols]
    return write_powers(symbols)


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> Powers:
    """Read a unit, or raise InputError. No text at all is a pure number."""
    text = to_keyboard(typed)
    for phrase, replacement in _PHRASES:
        text = phrase.sub(replacement, text)
    if text in ("", "1", "-", "[-]", "(-)"):
        return ()
    textbook = _Parser(text).parse()
    python = _Parser(text, star_ends_divisor=True).parse() if "*" in text else textbook
    if python == textbook:
        return textbook
    # kg/m*s and N/m^2*s both mean a viscosity, by opposite rules: take the physical reading.
    physical = [p for p in (textbook, python) if dimension_name(dimension(build_unit(p)))]
    if len(physical) != 1:
        raise InputError(
            f"The unit {text!r} could mean {write_unit(textbook)} or {write_unit(python)}. "
            "Type the one you mean."
        )
    return physical[0]
