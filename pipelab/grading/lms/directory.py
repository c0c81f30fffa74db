"""Look people up by whatever they are called, allowing for what file names do to a name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class Directory(Generic[T]):
    """Looks people up by identifier, then by name, then by a number without its leading zeros."""

    def __init__(self) -> None:
        self._people: dict[tuple[str, str], dict[T, None]] = defaultdict(dict)

    def add(self, person: T, identifiers: Iterable[str], name: str = "") -> None:
        # Lists and file names disagree on whether the family name comes first or last.
        words = name_words(name)
        keys = [("name", "".join(words[cut:] + words[:cut])) for cut in range(len(words))]
        for identifier in identifiers:
            keys += [("exact", _fold(identifier)), ("number", _number(identifier))]
        for key in keys:
            if key[1]:
                self._people[key][person] = None

    def find(self, text: str) -> tuple[tuple[T, ...], str]:
        """Everyone that `text` could mean, and a note if leading zeros had to be ignored."""
        for key in ("exact", _fold(text)), ("name", letters(text)):
            if key in self._people:
                return tuple(self._people[key]), ""
        people = tuple(self._people.get(("number", _number(text)), ()))
        return people, f'"{text}" was matched by ignoring leading zeros.' if people else ""


def letters(name: str) -> str:
    """A name without the spaces and punctuation that file names lose."""
    return "".join(c for c in _fold(name) if unicodedata.category(c)[0] in "LMN")


def name_words(name: str) -> list[str]:
    """The words of a name or a file's name, each as `letters` gives it.

    >>> name_words("O'Neil, Mary-Jo"), name_words("hw3_ann+bo")
    (['oneil', 'maryjo'], ['hw3', 'ann', 'bo'])
    """
    return [word for piece in re.split(r"[\s,;_+&]", name) if (word := letters(piece))]


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().casefold()


def _number(text: str) -> str:
    """A whole number, though a spreadsheet dropped its zeros, grouped its digits or added ".0"."""
    digits = _fold(text)
    if grouped := re.fullmatch(r"\d{1,3}([ ,.])\d{3}(\1\d{3})*", digits):
        digits = digits.replace(grouped[1], "")
    match = re.fullmatch(r"0*(\d+)(\.0)?", digits)
    return match[1] if match else ""
