"""manual.csv: the instructor's own marks and comments. No row of it is ever removed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from math import isclose
from pathlib import Path
from typing import NamedTuple

from pipelab.errors import InputError
from pipelab.grading.flags import Kind, counted, some
from pipelab.grading.ledger.journal import Replay, time_in
from pipelab.grading.ledger.record import Entry, Member, Scores
from pipelab.grading.ledger.watched import Watched
from pipelab.grading.lms import Directory
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.tables import (
    Row,
    csv_bytes,
    heading_key,
    parse_number,
    read_table,
    restore_text,
)

TOTAL = "total"  # in place of a part: the student's whole score
OWN_TOTAL = "own total"  # likewise for one member of a group
IDENTITY = "identity"  # in place of a part: whose the notebook is
OLD_HANDOUT = "(old hand-out)"  # in place of a student: all who never had the part
ACCEPT, LEAVE_OUT, OK = "accept", "leave out", "ok"  # in place of a mark
_WORDS = {heading_key(word): word for word in (ACCEPT, LEAVE_OUT, OK)}
_HEADER = ("student", "part", "mark", "out_of", "comment", "answer", "ref")
ITEMS = "rubric_items"  # a column that the marking desk adds


@dataclass(frozen=True)
class HandMark:
    """`word` is `ACCEPT`, `LEAVE_OUT` or `OK` or, for `IDENTITY`, perhaps a student's id.

    `OK` says that a part or a flag has been looked at, and changes no mark.
    `items` are numbers of rubric items. `is_credit` says that the mark is the credit for a cause,
    so nobody has judged this student's answer alone.
    """

    mark: float | None = None
    comment: str = ""
    word: str = ""
    items: tuple[str, ...] = ()
    is_credit: bool = False

    @property
    def is_decided(self) -> bool:
        return (self.mark is not None and not self.is_credit) or bool(self.word)

    def cell(self, column: str) -> str:
        """What it puts into the column for the mark, the comment or the rubric items."""
        if column == "mark":
            return self.word or number_text(self.mark)
        return " + ".join(self.items) if column == ITEMS else self.comment

    def with_cell(self, part: str, column: str, text: str) -> "HandMark":
        if column == "mark":
            is_word = not text or text in _WORDS.values() or part == IDENTITY
            return replace(self, mark=None if is_word else float(text), word=text * is_word)
        if column == ITEMS:
            return replace(self, items=tuple(sorted(set(re.findall(r"[1-9]\d*", text)), key=int)))
        return replace(self, comment=text)


def number_text(number: float | None) -> str:
    return "" if number is None else repr(number + 0.0).removesuffix(".0")


class Wanted(NamedTuple):
    """A row for the instructor to fill in. With no `entry`, it is for `OLD_HANDOUT`."""

    entry: Entry | None
    part: str
    about: str = ""


class Manual:
    """The file as it stands, with the desk's later actions. Reading it checks every mark."""

    def __init__(self, path: Path, sheet: Sheet, entries: Sequence[Entry] = ()) -> None:
        self._path, self.file = path, Watched(path)
        questions = sheet.outline.questions
        self._points = {key: part.points for key, part in questions.items()}
        self._points[TOTAL] = self._points[OWN_TOTAL] = sheet.max_score
        self._spellings = {heading_key(part): part for part in (*Kind, IDENTITY, *self._points)}
        self._table = table = read_table(path, headings=_HEADER) if path.exists() else None
        self.notes = list(table.notes if table else ())
        self._header = list(table.header if table else ())
        self._columns = {}
        replay = Replay(path, time_in(self._header))
        self.time = replay.time
        has_items = self.time or (table and table.find(ITEMS) is not None)
        for name in (*_HEADER, ITEMS) if has_items else _HEADER:
            is_needed = name in ("student", "part", "mark")
            if table and (is_needed or table.find(name) is not None):
                self._columns[name] = table.column(name)
            else:
                self._columns[name] = len(self._header)
                self._header.append(name)
        if self.time:
            # This column shows each row's final mark, and its heading is the file's time.
            dated = (place for place, heading in enumerate(self._header) if time_in([heading]))
            self._columns["counts"] = place = next(dated, len(self._header))
            self._header[place : place + 1] = [f"counts as of {self.time}"]
        self._rows = {row: self._hand_mark(row) for row in (table.rows if table else ())}
        self._owners: dict[Row, Entry] = {}
        self._scores: Mapping[str, Scores] = {}
        self._outdated = dict.fromkeys(filter(self._is_out_of_other_points, self._rows))
        if self._outdated:
            parts = dict.fromkeys(filter(None, map(self._part, self._outdated)))
            worth = some([f"{part} is now out of {self._points[part]:g}" for part in parts])
            self.notes.append(
                f"{path.name} has {counted(len(self._outdated), 'mark')} given out of other "
                f"points ({worth}). Marks are not rescaled: check each, then clear its out_of."
            )
        self._edited: dict[Row, set[str]] = defaultdict(set)
        self._replay(replay, entries)
        self.clashes = replay.clashes
        self.notes += self.clashes

    def _replay(self, replay: Replay, entries: Sequence[Entry]) -> None:
        if not (edits := replay.edits):
            return
        students, rows_of = _Students(entries), defaultdict(list)

        def key_of(student: str, ref: str = "") -> str:
            return entry.key if (entry := students.find(student, ref)) else student

        for row in self._rows:
            student = key_of(self._cell(row, "student"), self._cell(row, "ref"))
            rows_of[student, self._part(row) or self._cell(row, "part")].append(row)
        for edit in edits:
            student = key_of(edit.row)
            if not (rows := rows_of[student, edit.part]):
                rows.append(
                    Row(0, tuple(self._filled([], {"student": student, "part": edit.part})))
                )
                self._rows[rows[0]] = HandMark()
            now = reduce(_joined, (self._rows[row] for row in rows)).cell(edit.column)
            merged = replay.merged(edit, now)
            for row in rows:
                text = merged if row is rows[0] else ""
                self._rows[row] = self._rows[row].with_cell(edit.part, edit.column, text)
                self._edited[row].add(edit.column)

    def marks_for(self, entries: Sequence[Entry]) -> dict[str, dict[str, HandMark]]:
        """The marks by student's key and by part. Rows that fit nobody are told of in `notes`."""
        entered = self.entered(entries)
        return {entry.key: hand for entry in entries if (hand := hand_of(entry, entered))}

    def entered(self, entries: Sequence[Entry]) -> dict[str, dict[str, HandMark]]:
        """Like `marks_for`, but the marks for `OLD_HANDOUT` are still under that name."""
        students = _Students(entries)
        marks: dict[str, dict[str, HandMark]] = defaultdict(dict)
        lines: dict[tuple[str, str], int] = {}
        unused, names_a_member = [], False
        for row, hand in self._rows.items():
            who, part = self._cell(row, "student"), self._part(row)
            if part == OWN_TOTAL:
                entry, part = students.member(who)
            elif entry := students.find(who, self._cell(row, "ref")):
                self._owners[row] = entry
            if hand == HandMark():
                continue
            key = entry.key if entry else who if who == OLD_HANDOUT else None
            if key is None or part is None:
                unused.append(f'line {row.line} ("{self._cell(row, "part") if key else who}")')
                names_a_member = names_a_member or (not key and bool(students.member(who)[0]))
                continue
            other = marks[key].get(part, HandMark())
            is_same = (other.mark, other.word) == (hand.mark, hand.word)
            if other.is_decided and hand.is_decided and not is_same:
                raise InputError(
                    f"{self._path.name}, lines {lines[key, part]} and {row.line} give "
                    f"{key} different marks for {part}. Keep only one."
                )
            if key == OLD_HANDOUT and (part not in self._points or part == TOTAL):
                continue
            lines[key, part] = row.line
            marks[key][part] = _joined(other, hand)
        if unused:
            advice = f' For one member of a group, the part must be "{OWN_TOTAL}".' * names_a_member
            self.notes.append(
                f"{self._path.name} has {counted(len(unused), 'row')} for no known student or "
                f"part, kept but not used: {some(unused, 8)}.{advice}"
            )
        return marks

    def owners(self, entries: Sequence[Entry]) -> dict[str, str]:
        """The id that the instructor has typed for a notebook, by the notebook's key."""
        rows = [(row, hand.word) for row, hand in self._rows.items() if self._part(row) == IDENTITY]
        students = _Students([entry for entry in entries if entry.handed_in] if rows else [])
        return {
            entry.key: word
            for row, word in rows
            if word not in ("", OK)
            if (entry := students.find(self._cell(row, "student"), self._cell(row, "ref")))
        }

    def update(self, wanted: Iterable[Wanted], scores: Mapping[str, Scores]) -> None:
        """After `marks_for`: add the `wanted` rows, and bring pipelab's own columns up to date."""
        self._scores = scores
        order = [*self._points, IDENTITY]
        new = {
            (each.entry.key if each.entry else OLD_HANDOUT, each.part): each
            for each in sorted(wanted, key=lambda each: order.index(each.part))
        }
        before = [list(map(restore_text, row.cells)) for row in self._rows]
        rows, present = [], set()
        for row, cells in zip(self._rows, before, strict=True):
            entry, part = self._owners.get(row), self._part(row) or ""
            present.add(key := (entry.key if entry else self._cell(row, "student"), part))
            known = new.get(key, Wanted(entry, part))
            facts = self._facts(known) if key in new or (entry and part) else {}
            # The note lasts until the marks are looked at.
            if row in self._outdated and "mark" not in self._edited.get(row, ()):
                facts.pop("out_of", None)
            rows.append(self._filled(cells, facts | self._edited_cells(row)))
        rows += [self._filled([], self._facts(new[key])) for key in new if key not in present]
        table = self._table
        if table is None or rows != before or (self.time and self._header != list(table.header)):
            style = {"separator": table.separator, "above": table.above} if table else {}
            self.file.write(csv_bytes([self._header, *rows], **style))

    def _edited_cells(self, row: Row) -> dict[str, str]:
        hand = self._rows[row]
        cells = {column: hand.cell(column) for column in self._edited.get(row, ())}
        if "mark" in cells and hand.mark is not None:
            cells["mark"] = self._as_typed(cells["mark"])
        return cells

    def _as_typed(self, number: str) -> str:
        return number.replace(".", self._table.decimal_mark if self._table else ".")

    def _facts(self, row: Wanted) -> dict[str, str]:
        entry, part, about = row
        facts = {"student": entry.key if entry else OLD_HANDOUT, "part": part}
        if entry:
            facts["ref"] = reference(entry)
        if part in self._points:
            facts["out_of"] = self._as_typed(f"{self._points[part]:g}")
            if entry and self.time:
                score = self._scores.get(entry.key, {}).get("score" if part == TOTAL else part)
                facts["counts"] = "" if score is None else self._as_typed(f"{score:g}")
            facts["answer"] = _about(entry, part) if entry else about
        elif about:
            facts["answer"] = about
        return facts

    def _filled(self, cells: list[str], facts: Mapping[str, str]) -> list[str]:
        row = cells + [""] * (len(self._header) - len(cells))
        for name, text in facts.items():
            row[self._columns[name]] = text
        return row

    def _cell(self, row: Row, name: str) -> str:
        column = self._columns[name]
        return restore_text(row.cells[column]) if column < len(row.cells) else ""

    def _part(self, row: Row) -> str | None:
        text = self._cell(row, "part")
        return text if text in self._points else self._spellings.get(heading_key(text))

    def _is_out_of_other_points(self, row: Row) -> bool:
        assert self._table
        if (self._rows[row].mark or self._rows[row].items) and (part := self._part(row)):
            with suppress(InputError):
                text = self._cell(row, "out_of")
                then = parse_number(text, decimal_mark=self._table.decimal_mark)
                # A spreadsheet saves a number as it is shown, which may be rounded.
                return then is not None and not isclose(then, self._points[part], abs_tol=0.01)
        return False

    def _hand_mark(self, row: Row) -> HandMark:
        items = self._cell(row, ITEMS) if ITEMS in self._columns else ""
        if not re.fullmatch(r"([\s+,;]*[1-9]\d*([.,]0+)?\b)*", items):
            raise InputError(
                f'{self._path.name}, line {row.line}: "{items}" is not a list of rubric items. '
                "Write their numbers, as in 1 + 3."
            )
        decision = self._decision(row)
        return decision.with_cell("", ITEMS, items) if items else decision

    def _decision(self, row: Row) -> HandMark:
        assert self._table
        text, part = self._cell(row, "mark").strip(), self._part(row)
        comment = self._cell(row, "comment").replace("\r\n", "\n")
        if comment:
            self._table.check_legible(row, self._columns["comment"])
        word = _WORDS.get(heading_key(text), "")
        is_question = part is None or (part in self._points and part not in (TOTAL, OWN_TOTAL))
        if word == OK or (word and is_question):
            return HandMark(None, comment, word)
        if part == IDENTITY:
            return HandMark(None, comment, text)
        if text and part is not None and part not in self._points:
            raise InputError(
                f'{self._path.name}, line {row.line}: the mark for the flag "{part}" can only be '
                f'"{OK}", which clears it.'
            )
        try:
            mark = self._table.number(row, self._columns["mark"])
        except InputError as error:
            words = f', or "{ACCEPT}", "{LEAVE_OUT}" or "{OK}"' if is_question else ""
            raise InputError(f"{error} A mark is a number{words}.") from None
        if mark is not None and part and not 0 <= mark <= self._points[part]:
            raise InputError(
                f"{self._path.name}, line {row.line}: the mark for {part} must be from 0 to "
                f"{self._points[part]:g}, not {mark:g}."
            )
        return HandMark(mark, comment)


def own_total(member: Member) -> str:
    """What a member's own total goes by among the group's hand marks and scores."""
    return f"{OWN_TOTAL} of {member.label}"


def hand_of(entry: Entry, entered: Mapping[str, Mapping[str, HandMark]]) -> dict[str, HandMark]:
    """A student's own marks, with those that were entered for all who never had a part."""
    hand = dict(entered.get(entry.key, {}))
    for part, shared in entered.get(OLD_HANDOUT, {}).items():
        if entry.work.never_had(part):
            hand[part] = _joined(shared, hand.get(part, HandMark()))
    return hand


def _joined(first: HandMark, second: HandMark) -> HandMark:
    """Both comments, the rubric items of both, and the second decision if there is one."""
    comment = "\n".join(filter(None, dict.fromkeys([first.comment, second.comment])))
    items = tuple(sorted({*first.items, *second.items}, key=int))
    return replace(second if second.is_decided else first, comment=comment, items=items)


def _about(entry: Entry, part: str) -> str:
    """What goes in the `answer` column: all that is needed to mark the row, where that can be."""
    work = entry.work
    if part == TOTAL:
        problem = f"{work.file} has working, but no check." * work.has_only_working
        return f"({work.outcome}) {work.problem or problem}".strip()
    answer, found = work.answers.get(part), work.uncounted.get(part)
    if found and (found.earns or not answer):
        offer = f'. Type "{ACCEPT}" as the mark, and it earns {found.earns:g}' * bool(found.earns)
        if found.answer and not found.earns:
            return f"{found.answer.echo.strip()} ({found.where})"
        return f"{found.text} ({found.where}{offer})"
    if answer:
        return answer.echo.strip()
    return f"(none recorded: see {work.file})" if entry.is_graded else ""


def reference(entry: Entry) -> str:
    """A name for the student that no spreadsheet takes for a number, and any encoding holds."""
    return f"ref{stable_hash(entry.key) % 16**10:010x}"


class _Students:
    def __init__(self, entries: Sequence[Entry]) -> None:
        self._by_ref = {reference(entry): entry for entry in entries}
        self._by_key = {entry.key.strip(): entry for entry in entries}
        self._directory: Directory[Entry] = Directory()
        self._members: Directory[tuple[Entry, str]] = Directory()
        for entry in entries:
            for member in entry.members:
                self._members.add((entry, own_total(member)), member.ids, member.name)
            names = (entry.key, *entry.former_keys, *entry.ids, *entry.submission.identifiers)
            self._directory.add(entry, names, entry.full_name)

    def find(self, text: str, ref: str) -> Entry | None:
        """`ref` only repairs damage, since a row may be copied and given to someone else."""
        entry = self._by_ref.get(ref.casefold())
        if entry and _is_damaged_form(text, entry.key):
            return entry
        if text in self._by_key:
            return self._by_key[text]
        people = self._directory.find(text)[0]
        return people[0] if len(people) == 1 else None

    def member(self, text: str) -> tuple[Entry, str] | tuple[None, None]:
        """The group of the one member whom the text names, and that member's `own_total`."""
        found = self._members.find(text)[0]
        return found[0] if len(found) == 1 else (None, None)


def _is_damaged_form(text: str, key: str) -> bool:
    """Whether a spreadsheet could have made `text` of `key`, as a number or in a poor encoding."""
    with suppress(ValueError):
        is_rounded = "e" in text.casefold()
        return isclose(float(text.replace(",", ".")), float(key), rel_tol=0.05 * is_rounded)
    plain = "".join(re.escape(letter) if letter.isascii() else ".{1,4}" for letter in key[:12])
    return not key.isascii() and (not text.isascii() or "?" in text) and bool(re.match(plain, text))
