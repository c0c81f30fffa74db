"""Things for the instructor to look at. A flag never changes a mark."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    """The loudest first. The values are written to grades.csv and the record."""

    CLASSMATES_ID = "classmate's id"
    SHARED_ID = "shared id"
    CLASSMATES_NUMBERS = "classmate's numbers"
    SHEET_ERROR = "sheet error"
    NOT_IN_GRADEBOOK = "not in gradebook"
    CHECK_GROUP = "check group"
    DRAFT = "draft"
    OTHER_GIVENS = "other givens"
    PART_NOT_SET = "part not set"
    UNCOUNTED = "answer not counted"
    SAVED_DIFFERS = "saved answer differs"
    CELL_STOPPED = "cell stopped"
    SEVERAL_NOTEBOOKS = "several notebooks"
    EARLIER_WORK = "earlier work counts"
    CHECK_READINGS = "check readings"
    CHECK_HAND_MARK = "check hand mark"
    DIFFERENT_ID = "different id"
    SEVERAL_IDS = "several ids"
    RECOVERED_ID = "recovered id"
    DEFAULT_NUMBERS = "default numbers"
    BLANK_ID = "blank id"
    GROUP = "group"
    LATE = "late"
    NOTE = "note"

    @property
    def rank(self) -> int:
        return list(Kind).index(self)


class Flag(NamedTuple):
    """`sentence` is plain text, and may quote the student."""

    kind: Kind
    sentence: str


def some(names: Sequence[str], most: int = 4) -> str:
    """A list short enough for a sentence.

    >>> some("abcdef", 3)
    'a, b, c and 3 more'
    >>> some(["Lee, Ann", "Roy, Bo"])
    'Lee, Ann; Roy, Bo'
    """
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    separator = "; " if any("," in name for name in names[:most]) else ", "
    return separator.join(names[:most]) + rest


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """Students' text as one line that cannot steer a terminal or upset an encoder."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
