"""The verdict on one part."""

from dataclasses import dataclass, field
from enum import StrEnum


class Status(StrEnum):
    RIGHT = "right"
    CARRIED = "carried"
    RECORDED = "recorded"  # a lab's readings, which are neither right nor wrong
    PARTLY = "partly right"
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    BLANK = "blank"
    BY_HAND = "by hand"


@dataclass(frozen=True)
class Profile:
    """A student's function and the reference, along one argument."""

    x_label: str
    y_label: str
    x: list[float]
    yours: list[float | None]
    reference: list[float]


@dataclass(frozen=True)
class Mark:
    """`echo` and `note` are plain text and may quote the student.

    `slips` maps a code to Markdown about it, and never quotes more of the student than a name.
    `causes` lists the codes that are mistakes, likeliest first; the rest are only symptoms.
    `working` holds the student's own lines that lead to the answer, and `line` the one at fault.
    """

    status: Status
    points: float
    echo: str = ""
    note: str = ""
    slips: dict[str, str] = field(default_factory=dict)
    profile: Profile | None = None
    share: float = 0  # of the points, if the answer is partly right
    causes: list[str] = field(default_factory=list)
    line: str = ""
    working: list[str] = field(default_factory=list)
    has_other_fault: bool = False  # a list or plot also lost marks that `slips` do not explain

    @property
    def is_earned(self) -> bool:
        return self.status in (Status.RIGHT, Status.CARRIED, Status.RECORDED)

    @property
    def score(self) -> float:
        return self.points if self.is_earned else self.points * self.share
