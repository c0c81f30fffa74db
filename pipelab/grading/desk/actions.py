"""What the marker can do. Each action checks what was typed, and becomes edits to some cells."""

import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import count

from pipelab.errors import InputError
from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.places import PART, STUDENT, Place
from pipelab.grading.flags import Kind, counted
from pipelab.grading.ledger.hand_marks import (
    ACCEPT,
    IDENTITY,
    ITEMS,
    LEAVE_OUT,
    OK,
    OLD_HANDOUT,
    TOTAL,
    number_text,
)
from pipelab.grading.ledger.journal import Edit
from pipelab.grading.ledger.rubric import Item, check_points
from pipelab.grading.ledger.scores import ABOUT_IDENTITY
from pipelab.tables import parse_number

_LONGEST_COMMENT = 10_000  # a spreadsheet's cell holds about three times this


class Refusal(InputError):
    """`field` is the one to mend. If it clashed, `now` is the form's `before` for a second try."""

    def __init__(self, sentence: str, field: str, now: str | None = None) -> None:
        super().__init__(sentence)
        self.field, self.now = field, now


class Form:
    """One request, and the edits that it comes to.

    The request's `before` holds what its fields showed when the page was drawn. A cell that
    someone has changed since then is not overwritten unseen.
    """

    def __init__(self, desk: Desk, place: Place, fields: Mapping[str, str]) -> None:
        self.desk, self.place, self.fields = desk, place, fields
        self.part, self.student = place.part, place.student
        self.before: dict[str, str] = json.loads(fields.get("before") or "{}")
        self.edits: list[Edit] = []

    @property
    def out_of(self) -> float:
        return self.desk.questions[self.part].points

    def text(self, field: str) -> str:
        text = self.fields.get(field, "").encode(errors="replace").decode().replace("\0", "")
        if len(text) > _LONGEST_COMMENT:
            raise Refusal(f"That is over {_LONGEST_COMMENT:,} characters. Shorten it.", field)
        return text.replace("\r\n", "\n").replace("\r", "\n").strip()

    def number(self, field: str, name: str, out_of: float, subject: str) -> str:
        """The number as a cell holds it. `name` is that of a rubric item, if it is for one."""
        try:
            if (value := parse_number(self.text(field))) is not None:
                check_points(name, value, out_of, subject)
        except InputError as error:
            raise Refusal(str(error), field) from None
        return number_text(value)

    def manual(self, part: str, column: str, after: str, field: str = "", who: str = "") -> None:
        self._edit(self.desk.folder.manual.name, part, who or self.student, column, after, field)

    def rubric(self, name: str, suffix: str = "") -> Item:
        """Set an item, or the credit for a cause, from the fields for its points and comment."""
        file, points, comment = self.desk.folder.rubric.name, f"points{suffix}", f"comment{suffix}"
        number, text = self.number(points, name, self.out_of, "The points"), self.text(comment)
        self._edit(file, self.part, name, "points", number, points)
        self._edit(file, self.part, name, "comment", text, comment)
        return Item(float(number) if number else None, text)

    @property
    def items(self) -> set[str]:
        return set(self.desk.hand(self.student, self.part).items)

    def set_items(self, numbers: set[str], who: str = "") -> None:
        self.manual(self.part, ITEMS, " + ".join(sorted(numbers, key=int)), who=who)

    def _edit(self, file: str, part: str, row: str, column: str, after: str, field: str) -> None:
        edit = Edit(file, part, row, column, "", after)
        now = self.desk.cell(edit)
        shown = self.before.get(field, now)
        if now == after or shown == after:
            return
        if shown != now:
            sentence = f'Meanwhile, another tab or an edit to {file} has made this "{now}".'
            advice = "Enter yours again to replace it, or press Esc to keep it."
            raise Refusal(f"{sentence} {advice}", field, json.dumps(self.before | {field: now}))
        self.edits.append(replace(edit, before=now))


def _mark(form: Form) -> str:
    mark = form.number("value", "", form.out_of, "The mark")
    form.manual(form.part, "mark", mark, "value")
    return f"Gave {mark} of {form.out_of:g}" if mark else "Cleared your mark"


def _comment(form: Form) -> str:
    form.manual(form.part, "comment", text := form.text("value"), "value")
    return "Saved a comment" if text else "Removed a comment"


def _item(form: Form) -> str:
    number, is_on = form.fields["item"], bool(form.fields.get("on"))
    if not (item := form.desk.book.rubric.items(form.part).get(number)):
        raise InputError(f"Rubric item {number} has been removed meanwhile.")
    if not is_on:
        form.set_items(form.items - {number})
        return f"Took off rubric item {number}"
    _give(form, number, item)
    return f"Applied rubric item {number}"


def _new_item(form: Form) -> str:
    taken = {*form.desk.book.rubric.items(form.part), *+form.desk.piles()[form.part].uses}
    number = next(str(n) for n in count(1) if str(n) not in taken)
    if not (item := form.rubric(number)).comment:
        raise Refusal("Say what the item is for. The student will read it.", "comment")
    _give(form, number, item)
    return f"Added rubric item {number}"


def _give(form: Form, number: str, item: Item) -> None:
    """A typed mark would hide the item's points, so it makes way."""
    form.set_items(form.items | {number})
    own = form.desk.hand(form.student, form.part)
    if item.points is not None and (own.mark is not None or own.word == LEAVE_OUT):
        form.manual(form.part, "mark", "")


def _edit_rubric(form: Form) -> str:
    """An item whose fields are both empty is removed, and is taken off all who have it."""
    shown = [n for n in form.desk.book.rubric.items(form.part) if f"points{n}" in form.fields]
    removed = [number for number in shown if form.rubric(number, number) == Item()]
    pile = form.desk.piles()[form.part]
    reached = {student for edit in form.edits for student in pile.reached_by(edit.row)}
    for student in sorted(reached):
        form.set_items(set(form.desk.hand(student, form.part).items).difference(removed), student)
    return f"Changed the rubric for {counted(len(reached), 'student')}"


def _credit(form: Form) -> str:
    group = form.desk.piles()[form.part].group_of[form.student]
    if not group.takes_credit or group.name != form.fields["cause"] or form.desk.is_old:
        raise InputError("This answer is no longer in that group. Look at it again.")
    credit, whom = form.rubric(group.name), counted(group.undecided, "student")
    if credit.points is None:
        return f"Gave a comment to {whom}" if credit.comment else f"Took back the credit of {whom}"
    return f"Gave {credit.points:g} of {form.out_of:g} to {whom}"


def _leave_out(form: Form) -> str:
    is_on = bool(form.fields.get("on"))
    form.manual(form.part, "mark", LEAVE_OUT if is_on else "", who=OLD_HANDOUT)
    return f"{'Left out' if is_on else 'Counted'} the part for all who never had it"


def _accept(form: Form) -> str:
    is_on = bool(form.fields.get("on"))
    for part in form.fields["parts"].split():
        found = form.desk.entries[form.student].work.uncounted.get(part)
        if not (found and found.answer):
            raise InputError(f"The notebook holds no other answer to {part} that can be read.")
        if is_on or form.desk.hand(form.student, part).word == ACCEPT:
            form.manual(part, "mark", ACCEPT if is_on else "")
    return "Accepted the other answer" if is_on else "Went back to the answer from the run"


def _clear(form: Form) -> str:
    """Clear one kind of flag for this student, or for all who have it."""
    kind, is_on, queue = (
        Kind(form.fields["flag"]).value,
        bool(form.fields.get("on")),
        form.desk.queue,
    )
    students = queue.waiting_with(kind) if form.fields.get("all") else [form.student]
    for student in students:
        form.manual(kind, "mark", OK if is_on else "", who=student)
        if not is_on and kind in ABOUT_IDENTITY and form.desk.hand(student, IDENTITY).word == OK:
            form.manual(IDENTITY, "mark", "")
    whom = f" for {counted(len(students), 'student')}" if len(students) > 1 else ""
    return f'{"Cleared" if is_on else "Reopened"} the flag "{kind}"{whom}'


def _identity(form: Form) -> str:
    text, gradebook = form.text("value"), form.desk.book.gradebook
    if text and not (gradebook and len(gradebook.roster.owners(text)) == 1):
        raise Refusal(f'"{text}" is not the id of one student in the gradebook.', "value")
    form.manual(IDENTITY, "mark", text, "value")
    return "Said whose notebook this is" if text else "Took back whose notebook this is"


def _total(form: Form) -> str:
    out_of = form.desk.book.sheet.max_score
    total = form.number("value", "", out_of, "The total")
    form.manual(TOTAL, "mark", total, "value")
    form.manual(TOTAL, "comment", form.text("comment"), "comment")
    return f"Set the total to {total} of {out_of:g}" if total else "Left the total to the parts"


_FOR_A_PART: dict[str, Callable[[Form], str]] = {
    "mark": _mark,
    "comment": _comment,
    "item": _item,
    "new_item": _new_item,
    "edit_rubric": _edit_rubric,
    "credit": _credit,
    "leave_out": _leave_out,
}
_FOR_A_STUDENT = {"accept": _accept, "clear": _clear, "identity": _identity, "total": _total}


def act(desk: Desk, place: Place, fields: Mapping[str, str]) -> tuple[Place, str]:
    """Do and save what a request asks. Returns the place to show, and what to say."""
    name = fields["do"]
    if name in ("undo", "redo"):
        return _undo(desk, place, name)
    form = Form(desk, place, fields)
    if name in _FOR_A_PART and place.page == PART:
        summary = f"{_FOR_A_PART[name](form)} in {place.part}."
    elif name in _FOR_A_STUDENT and place.student:
        summary = f"{_FOR_A_STUDENT[name](form)}."
    else:
        raise InputError("That cannot be done on this page.")
    if not form.edits:
        return place, ""
    desk.save(summary, form.edits)
    return place, summary


def _undo(desk: Desk, place: Place, name: str) -> tuple[Place, str]:
    """Undo or redo, and go to where it shows. A cell that was changed by hand since is left."""
    stack = desk.done if name == "undo" else desk.undone
    if not stack:
        return place, f"There is nothing to {name}."
    action = stack[-1]
    wanted = [edit.reversed() for edit in action.edits] if name == "undo" else action.edits
    edits = [edit for edit in wanted if desk.cell(edit) == edit.before]
    if name == "undo":
        desk.save(f"Undid: {action.summary}", edits, undoes=action.time)
    else:
        desk.save(action.summary, edits, redoes=action.time)
    said = f"{'Undone' if name == 'undo' else 'Done again'}: {action.summary}"
    if len(edits) < len(wanted):
        said += " What was changed in a spreadsheet since then was left as it is."
    return _where(desk, place, action.edits), said


def _where(desk: Desk, place: Place, edits: tuple[Edit, ...]) -> Place:
    students = [edit.row for edit in edits if edit.row in desk.entries]
    if not edits or (pile := desk.piles(hidden=place.hidden).get(edits[0].part)) is None:
        return replace(place, page=STUDENT, student=students[0]) if students else place
    if not students and not edits[0].row.isdecimal():
        students = next((g.students for g in pile.groups if g.name == edits[0].row), [])
    student = students[0] if students and place.student not in students else place.student
    return replace(place, page=PART, part=pile.part, student=student)
