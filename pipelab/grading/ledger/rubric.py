"""rubric.csv: each part's rubric items, and the credit for each cause of a wrong answer."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.flags import some
from pipelab.grading.ledger.hand_marks import LEAVE_OUT, HandMark, number_text
from pipelab.grading.ledger.journal import Edit, Replay, time_in
from pipelab.grading.ledger.marked_work import Work
from pipelab.grading.ledger.watched import Watched
from pipelab.marking import Status
from pipelab.problems import Sheet
from pipelab.problems.outline import Question
from pipelab.tables import Row, Table, csv_bytes, heading_key, read_table, restore_text

FORMAT = 1
AND = " and "  # between the faults of an answer that has several
_HEADER = ("part", "item", "cause", "points", "comment")


@dataclass(frozen=True)
class Item:
    """A rubric item or the credit for a cause. Without points, it is only a comment."""

    points: float | None = None
    comment: str = ""

    def cell(self, column: str) -> str:
        return number_text(self.points) if column == "points" else self.comment


def cause_of(work: Work, part: str, question: Question) -> str:
    """What a part's answer has in common with others that lost marks, whatever their numbers.

    It is the likeliest mistake, or else a symptom, or else just what kind of failure it was.
    An answer that is right, or that only a person can judge, has no cause.
    """
    mark, answer = work.marks.get(part), work.answers.get(part)
    if mark is None or mark.is_earned or mark.status is Status.BY_HAND:
        return ""
    if answer and answer.chosen and mark.status is not Status.UNREADABLE:
        return f"chose {' '.join(sorted(answer.chosen))}"
    if codes := mark.causes or list(mark.slips):
        # Credit for a missing label must not also forgive the wrong data in the same plot.
        faults = codes if question.kind == "plot" else codes[:1]
        return AND.join(faults + ["another_fault"] * mark.has_other_fault)
    if answer and question.kind == "formula" and mark.status is Status.WRONG:
        return f"wrote {''.join(answer.echo.split())[:200]}"
    return mark.status.value


def mark_from(items: Iterable[Item], out_of: float) -> float | None:
    """Items add up from zero. If all that apply take marks away, they take them from full marks.

    >>> mark_from([Item(2), Item(-0.5)], 3), mark_from([Item(-0.5)], 3), mark_from([Item()], 3)
    (1.5, 2.5, None)
    """
    points = [item.points for item in items if item.points is not None]
    if not points:
        return None
    start = out_of if max(points) < 0 else 0
    return min(max(round(start + sum(points), 9), 0), out_of)


class Rubric:
    """The file as it stands, with the desk's later actions. An item's name is its number."""

    def __init__(self, path: Path, sheet: Sheet) -> None:
        self.file, self._questions = Watched(path), sheet.outline.questions
        self._parts: dict[str, dict[str, Item]] = defaultdict(dict)
        self._rows: dict[tuple[str, str], Row] = {}
        self._table = table = read_table(path, headings=_HEADER) if path.exists() else None
        title = [cell for row in table.title_rows for cell in row.cells] if table else []
        if (stated := re.search(r"format (\d+)", " ".join(title))) and int(stated[1]) > FORMAT:
            raise InputError(f"{path} was written by a newer pipelab. Update pipelab.")
        if table:
            self._read(table)
        replay = Replay(path, time_in(title))
        for edit in replay.edits:
            self.apply(replace(edit, after=replay.merged(edit, self.cell(edit))))
        self.time, self.clashes, self._is_behind = replay.time, replay.clashes, bool(replay.edits)
        self.notes = [*(table.notes if table else ()), *self.clashes]
        if unknown := [part for part in self._parts if part not in self._questions]:
            self.notes.append(f"{path.name} names no part of this sheet in {some(unknown)}.")

    def items(self, part: str) -> dict[str, Item]:
        numbers = sorted(filter(str.isdecimal, self._parts.get(part, ())), key=int)
        return {number: self._parts[part][number] for number in numbers}

    def get(self, part: str, name: str) -> Item:
        """The item with this number, or the credit for this cause. It is empty if there is none."""
        return self._parts.get(part, {}).get(name, Item())

    def cell(self, edit: Edit) -> str:
        return self.get(edit.part, edit.row).cell(edit.column)

    def apply(self, edit: Edit) -> None:
        item = self.get(edit.part, edit.row)
        if edit.column == "points":
            item = replace(item, points=float(edit.after) if edit.after else None)
        else:
            item = replace(item, comment=edit.after)
        self._parts[edit.part][edit.row] = item
        if item == Item():
            del self._parts[edit.part][edit.row]

    def applied(self, work: Work, hand: Mapping[str, HandMark]) -> dict[str, HandMark]:
        """One student's hand marks, with the marks and comments that the rubric gives them."""
        marks = dict(hand)
        for part in self._parts.keys() & self._questions.keys():
            own = hand.get(part, HandMark())
            if own.word != LEAVE_OUT and (given := self._applied(work, part, own)) != own:
                marks[part] = given
        return marks

    def _applied(self, work: Work, part: str, own: HandMark) -> HandMark:
        """A typed mark comes first, then rubric items, then the credit for the cause."""
        question = self._questions[part]
        items = [self.get(part, number) for number in own.items]
        mark, is_credit = own.mark, False
        if mark is None:
            mark = mark_from(items, question.points)
        if mark is None and (cause := cause_of(work, part, question)):
            items.insert(0, credit := self.get(part, cause))
            if credit.points is not None:  # it never takes away what the answer had earned
                mark, is_credit = max(credit.points, work.marks[part].score), True
        comments = filter(None, [*(item.comment for item in items), own.comment])
        return replace(own, mark=mark, comment="\n".join(comments), is_credit=is_credit)

    def unknown_items(self, hands: Iterable[Mapping[str, HandMark]]) -> list[str]:
        """A note, if manual.csv applies an item that is not here."""
        used = {(part, n) for hand in hands for part, own in hand.items() for n in own.items}
        lost = [f"{n} of {part}" for part, n in sorted(used) if self.get(part, n) == Item()]
        sentence = f"manual.csv applies items that are not in {self.file.path.name}"
        return [f"{sentence}, so they count for nothing: {some(lost)}."] if lost else []

    def _read(self, table: Table) -> None:
        columns = {name: table.column(name) for name in _HEADER}
        spellings = {heading_key(part): part for part in self._questions}
        for row in table.rows:
            cells = {name: restore_text(row.cells[place]) for name, place in columns.items()}
            part = spellings.get(heading_key(cells["part"]), cells["part"])
            where, name = f"{table.name}, line {row.line}", cells["cause"]
            if number := re.fullmatch(r"([1-9]\d*)([.,]0+)?", cells["item"]):
                name = number[1]
            if not part or bool(number) == bool(cells["cause"]) or (cells["item"] and not number):
                raise InputError(f"{where} needs a part, and either an item's number or a cause.")
            if other := self._rows.get((part, name)):
                raise InputError(f"{where} repeats line {other.line}. Keep only one.")
            points = table.number(row, columns["points"])
            if points is not None and part in self._questions:
                check_points(name, points, self._questions[part].points, f"{where}: the points")
            table.check_legible(row, columns["comment"])
            self._rows[part, name] = row
            self._parts[part][name] = Item(points, cells["comment"].replace("\r\n", "\n"))

    def update(self) -> None:
        """Write the desk's later actions into the file. Columns that you added are kept."""
        if not self._is_behind:
            return
        table = self._table
        header = table.header if table else _HEADER
        rows: list[list[str | float | None]] = [list(header)]
        for part in dict.fromkeys([*self._questions, *self._parts]):
            for name, item in (self.items(part) | self._parts.get(part, {})).items():
                old = self._rows.get((part, name))
                cells = dict(zip(header, map(restore_text, old.cells), strict=True)) if old else {}
                kind = "item" if name.isdecimal() else "cause"
                points = item.points if item.points is None or item.points % 1 else int(item.points)
                ours = {"part": part, kind: name, "points": points, "comment": item.comment}
                rows.append([ours.get(heading_key(h), cells.get(h)) for h in header])
        separator = table.separator if table else ","
        title = f"pipelab rubric (format {FORMAT}) as of {self.time}\r\n"
        decimal_mark = table.decimal_mark if table else "."
        self.file.write(
            csv_bytes(rows, separator=separator, above=title, decimal_mark=decimal_mark)
        )


def check_points(name: str, points: float, out_of: float, subject: str = "The points") -> None:
    """Only a rubric item, whose name is a number, may take marks away."""
    least = -out_of if name.isdecimal() else 0
    if not least <= points <= out_of:
        raise InputError(f"{subject} must be from {least:g} to {out_of:g}, not {points:g}.")
