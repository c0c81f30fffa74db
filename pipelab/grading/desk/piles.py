"""One part's answers from the whole class, grouped by cause, and how far the marking has got.

A pile is sorted once. After that, each mark changes only its own student's share of the counts,
so the desk is as quick for a large class as for a small one.
"""

import itertools
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pipelab.grading.ledger.hand_marks import LEAVE_OUT, OK, TOTAL, HandMark
from pipelab.grading.ledger.record import Entry
from pipelab.grading.ledger.rubric import AND, Rubric, cause_of, mark_from
from pipelab.marking import Status
from pipelab.marking.codes import cause_name
from pipelab.problems.outline import Question

# Answers with no known cause are grouped by status. Those with one come after the first of these.
_STATUSES = {
    Status.BY_HAND: "To mark by hand",
    Status.WRONG: "Wrong, no cause found",
    Status.UNREADABLE: "Could not be read",
    Status.PARTLY: "Partly right",
    Status.BLANK: "Not answered",
    Status.CARRIED: "Error carried forward",
    Status.RIGHT: "Correct",
    Status.RECORDED: "Readings recorded",
}


@dataclass
class Group:
    """`undecided` counts the students who have no mark of their own from the instructor."""

    name: str
    students: list[str] = field(default_factory=list)
    start: int = 0  # its first student's place in the pile
    undecided: int = 0

    @property
    def has_cause(self) -> bool:
        return self.name not in _STATUSES

    @property
    def takes_credit(self) -> bool:
        return self.name not in (Status.BY_HAND, Status.CARRIED, Status.RIGHT, Status.RECORDED)

    @property
    def title(self) -> str:
        if not self.has_cause:
            return _STATUSES[Status(self.name)]
        words = AND.join(each if " " in each else cause_name(each) for each in self.name.split(AND))
        return words[0].upper() + words[1:]


class Line:
    """Students, known by their keys, in groups and in the order in which they are shown."""

    def __init__(self) -> None:
        self.groups: list[Group] = []
        self.group_of: dict[str, Group] = {}
        self.students: list[str] = []
        self.place: dict[str, int] = {}
        self._named: dict[str, Group] = {}

    def _join(self, student: str, name: str) -> None:
        group = self.group_of[student] = self._named.setdefault(name, Group(name))
        group.students.append(student)

    def _line_up(self, rank: Callable[[Group], Any]) -> None:
        self.groups = sorted((group for group in self._named.values() if group.students), key=rank)
        self.students = []
        for group in self.groups:
            group.start = len(self.students)
            self.students += group.students
        self.place = dict(zip(self.students, itertools.count()))


class Pile(Line):
    def __init__(
        self, part: str, question: Question, rubric: Rubric, entries: Iterable[Entry]
    ) -> None:
        super().__init__()
        self.part, self.question, self._rubric = part, question, rubric
        for entry in entries:
            self._join(entry.key, self._group_for(entry))
            self.group_of[entry.key].undecided += 1
        self._line_up(_rank)
        self.decided: set[str] = set()
        self.uses: Counter[str] = Counter()  # of each rubric item
        self.comments: Counter[str] = Counter()
        self._counted: dict[str, HandMark] = {}

    def _group_for(self, entry: Entry) -> str:
        mark = entry.work.marks.get(self.part)
        status = mark.status if mark else Status.BY_HAND
        return cause_of(entry.work, self.part, self.question) or status.value

    def regroup(self, entry: Entry) -> None:
        student, name = entry.key, self._group_for(entry)
        if (old := self.group_of.get(student)) and old.name != name:
            old.students.remove(student)
            self._join(student, name)
            for group, step in ((old, -1), (self.group_of[student], 1)):
                group.undecided += step * (student not in self.decided)
            self._line_up(_rank)

    def count(self, student: str, hand: Mapping[str, HandMark]) -> None:
        """Take note of a student's hand marks, in place of those that were counted before."""
        if student not in self.place or not (hand or student in self._counted):
            return
        old, own = self._counted.get(student, HandMark()), hand.get(self.part, HandMark())
        self._counted[student] = own
        for sign, each in ((-1, old), (1, own)):
            self.uses.update(dict.fromkeys(each.items, sign))
            self.comments[each.comment] += sign
        items = (self._rubric.get(self.part, number) for number in own.items)
        marks = (own.mark, mark_from(items, self.question.points), hand.get(TOTAL, HandMark()).mark)
        is_settled = own.word == LEAVE_OUT or (
            own.word == OK and self.group_of[student].takes_credit
        )
        is_decided = is_settled or any(mark is not None for mark in marks)
        self.group_of[student].undecided -= is_decided - (student in self.decided)
        (self.decided.add if is_decided else self.decided.discard)(student)

    def reached_by(self, name: str) -> list[str]:
        """The students who have the rubric item with this number, or else this cause."""
        if name in self._named:
            return self._named[name].students
        return [student for student, own in self._counted.items() if name in own.items]

    def is_open(self, group: Group) -> bool:
        """Whether the group has answers that a person might give more marks, and has not judged."""
        if not group.undecided or self._rubric.get(self.part, group.name).points is not None:
            return False
        if self.question.kind == "choice" and group.has_cause:  # it shows no method to credit
            return False
        if group.name == Status.BLANK:  # the answer may be in a cell where it was not looked for
            return self.question.by_hand
        return group.name not in (Status.PARTLY, Status.CARRIED, Status.RIGHT, Status.RECORDED)

    @property
    def by_hand(self) -> Group:
        """The answers that have no mark at all until a person gives one."""
        return self._named.get(Status.BY_HAND) or Group(Status.BY_HAND)

    @property
    def to_judge(self) -> int:
        """How many decisions could still earn someone credit. A cause is one decision."""
        groups = (g for g in self.groups if g.takes_credit and self.is_open(g))
        return sum(1 if group.has_cause else group.undecided for group in groups)

    def next_to_judge(self, after: str | None = None) -> str | None:
        """The next student who needs a look. One student stands for all who share a cause."""
        here = -1 if after is None else self.place[after]
        for group in filter(self.is_open, self.groups):
            if group.start > here or not group.has_cause:
                for place in range(max(group.start, here + 1), group.start + len(group.students)):
                    if self.students[place] not in self.decided:
                        return self.students[place]
        return None


def _rank(group: Group) -> tuple[float, int, str]:
    rank = 0.5 if group.has_cause else list(_STATUSES).index(Status(group.name))
    return rank, -len(group.students), group.name
