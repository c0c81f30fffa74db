"""Tell which heading of a student's table stands for which reading, and in what unit."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.given import dimension_of
from pipelab.problems.readings import Measured
from pipelab.tables import heading_key

_BRACKETED = re.compile(r"(.*?)\s*[(\[](?:in )?(.+?)[)\]]\s*[:=]?")
# "time, s", "time in s", "time / s" and "time_s". A unit may hold a slash, so the first is taken.
_TRAILING = (re.compile(r"(.+?)(?:,| in |/)\s*(.+?)[:=]?"), re.compile(r"(.+)[_ ](.+?)[:=]?"))
_CELSIUS = re.compile(r"(o|º|deg\.? ?)?[Cc]")
_BY_UNIT, _BY_WORDS, _BY_SPELLING, _EXACTLY = range(1, 5)


class Heading(NamedTuple):
    """`unit` is None if the heading states none. A higher `fit` is a surer match."""

    text: str
    name: str
    unit: str | None
    fit: int

    @property
    def guess(self) -> str:
        """A sentence for the student, if only its unit says what the heading is."""
        return f"`{self.text[:40]}` was taken to be `{self.name}`." * (self.fit == _BY_UNIT)


def unit_in(text: str) -> str | None:
    """The unit that this text is, if it is one."""
    # Headings are often in capitals, and no rig holds megalitres or is megametres long.
    text = re.sub(r"\bM[LlMm]\b", lambda found: found[0].lower(), text.strip(" ()[]"))
    with suppress(InputError):
        if text and len(text) < 30 and not text[0].isdigit():
            return "°C" if _CELSIUS.fullmatch(text) else units.format_unit(units.unit(text))
    return None


def match_heading(text: str, measured: Mapping[str, Measured]) -> Heading | None:
    """The one reading that a heading names. Its unit alone will do, if no other is of that kind."""
    text = text.strip()[:200]
    bracketed = _BRACKETED.fullmatch(text)
    forms = [bracketed] if bracketed else [pattern.fullmatch(text) for pattern in _TRAILING]
    splits = [(found[1], unit) for found in forms if found and (unit := unit_in(found[2]))]
    found = []
    for name, each in measured.items():
        suiting = [split for split in splits if dimension_of(split[1]) == dimension_of(each.unit)]
        if not suiting and bracketed and splits:
            continue  # "t (s)" is not the temperature T
        label, unit = suiting[0] if suiting else (bracketed[1] if bracketed else text, None)
        fit = _fit(label, name, each.called) or (_BY_UNIT if unit and each.unit else 0)
        # "volume / s" holds the name, but it ends with a unit of another kind.
        if fit > _BY_WORDS or (fit and (unit or not splits)):
            found.append(Heading(text, name, unit, fit))
    best = [each for each in found if each.fit == max(other.fit for other in found)]
    return best[0] if len(best) == 1 else None


def _fit(label: str, name: str, called: str) -> int:
    if label.strip() == name:
        return _EXACTLY
    if heading_key(label) in {heading_key(name), heading_key(called)} - {""}:
        return _BY_SPELLING
    words, described = (set(re.findall(r"\w+", text.casefold())) for text in (label, called))
    has_name = heading_key(name) in map(heading_key, words)
    is_described = words and described and (words <= described or described <= words)
    return _BY_WORDS if has_name or is_described else 0


def match_headings(
    texts: Sequence[str], measured: Mapping[str, Measured]
) -> dict[str, list[tuple[int, Heading]]]:
    """For each reading, the places of the headings that fit it best."""
    found = [(place, match_heading(text, measured)) for place, text in enumerate(texts) if text]
    best: dict[str, list[tuple[int, Heading]]] = {}
    for place, heading in sorted(((p, h) for p, h in found if h), key=lambda pair: -pair[1].fit):
        rivals = best.setdefault(heading.name, [])
        if not rivals or rivals[0][1].fit == heading.fit:
            rivals.append((place, heading))
    return best
