"""Where a browser tab is at the desk, and the moves that it can make from there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from pipelab.errors import InputError
from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.piles import Line, Pile
from pipelab.grading.ledger.hand_marks import reference

PART, STUDENT, SUMMARY = "part", "student", "summary"


@dataclass(frozen=True)
class Place:
    """`page` shows one student's answer to `part`, all of one student's work, or the class."""

    page: str = SUMMARY
    part: str = ""
    student: str = ""
    hidden: bool = False  # the names
    whole: bool = False  # the notebook

    def for_tab(self, desk: Desk) -> dict[str, str]:
        """It goes into the address bar, so the student is not named in it."""
        student = reference(desk.entries[self.student]) if self.student else ""
        fields = vars(self) | {"student": student}
        return {name: "1" if value is True else value for name, value in fields.items() if value}


def place_from(desk: Desk, fields: Mapping[str, str]) -> Place:
    """The place that a tab names, or the nearest to it, if a regrade has taken that away."""
    part, student = fields.get("part", ""), desk.by_ref.get(fields.get("student", ""), "")
    part = part if part in desk.questions else ""
    place = Place(SUMMARY, part, student, bool(fields.get("hidden")), bool(fields.get("whole")))
    page = fields.get("page")
    if page == PART and part and (pile := _pile(desk, place)).students:
        if student not in pile.place:
            student = pile.next_to_judge() or pile.students[0]
        return replace(place, page=PART, student=student)
    if page == STUDENT and (student := student or desk.queue.next_to_judge() or ""):
        return replace(place, page=STUDENT, student=student)
    if page == STUDENT and desk.queue.students:
        return replace(place, page=STUDENT, student=desk.queue.students[0])
    return replace(place, student="") if page else _next_to_judge(desk, replace(place, part=""))


def moved(desk: Desk, place: Place, move: str, text: str = "") -> Place:
    if move == "hidden":
        return replace(place, hidden=not place.hidden)
    if move == "whole":
        return replace(place, whole=not place.whole)
    if move == "find":
        return _found(desk, place, text)
    if move == "onward":
        return _next_to_judge(desk, replace(place, whole=False))
    step = -1 if move.startswith("previous") else 1
    if move.endswith("part"):
        part = _beside(list(desk.questions), place.part, step, "part")
        return place_from(desk, Place(PART, part, "", place.hidden).for_tab(desk))
    if place.page == SUMMARY:
        return place
    line: Line = desk.queue if place.page == STUDENT else _pile(desk, place)
    if place.student not in line.place:
        return replace(place, student=_beside(list(desk.entries), place.student, step, "student"))
    if move.endswith("group"):
        groups = [group.students[0] for group in line.groups]
        first = line.group_of[place.student].students[0]
        return replace(place, student=_beside(groups, first, step, "group"))
    at = line.place[place.student] + step
    if not 0 <= at < len(line.students):
        raise Boundary(step, "student")
    return replace(place, student=line.students[at])


class Boundary(Exception):
    """A move would go past the first or the last. That is worth saying, and is no error."""

    def __init__(self, step: int, noun: str) -> None:
        super().__init__(f"This is the {'first' if step < 0 else 'last'} {noun}.")


def _beside(names: Sequence[str], name: str, step: int, noun: str) -> str:
    at = names.index(name) + step if name in names else 0
    if not 0 <= at < len(names):
        raise Boundary(step, noun)
    return names[at]


def _pile(desk: Desk, place: Place) -> Pile:
    return desk.piles(hidden=place.hidden)[place.part]


def _next_to_judge(desk: Desk, place: Place) -> Place:
    """Through the parts, back for any answer that still has no mark, then through the flags."""
    piles = list(desk.piles(hidden=place.hidden).values())
    if place.page != STUDENT:
        start = list(desk.questions).index(place.part) if place.page == PART else 0
        for pile in piles[start:]:
            after = place.student if place.page == PART and pile is piles[start] else None
            if student := pile.next_to_judge(after):
                return replace(place, page=PART, part=pile.part, student=student)
        for pile in piles:
            if pile.by_hand.undecided and (student := pile.next_to_judge()):
                skipped = replace(place, page=PART, part=pile.part, student=student)
                if skipped != place:
                    return skipped
    after = place.student if place.page == STUDENT else None
    if student := desk.queue.next_to_judge(after):
        return replace(place, page=STUDENT, student=student)
    return replace(place, page=SUMMARY, student="")


def _found(desk: Desk, place: Place, text: str) -> Place:
    """The student who has this id or number, or else the next one whose name holds the words."""
    text = text.strip().casefold()
    students = list(desk.entries)
    at = students.index(place.student) + 1 if place.student else 0
    students = students[at:] + students[:at]

    def names(student: str) -> list[str]:
        entry = desk.entries[student]
        number = [str(desk.numbers[student])] if place.hidden else []
        return [name.casefold() for name in (*number, student, *entry.names, *entry.all_ids)]

    found = [student for student in students if text in names(student)] or [
        student for student in students if all(w in " ".join(names(student)) for w in text.split())
    ]
    if not found:
        raise InputError(f'No student has "{text}" in their name or id.')
    stays = place.page == PART and found[0] in _pile(desk, place).place
    return replace(place, page=PART if stays else STUDENT, student=found[0])
