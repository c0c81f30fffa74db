"""A grading folder as the desk holds it: every hand mark in memory, and each change saved at once.

A change is added to the journal and takes effect here. A moment later, another process brings
manual.csv, rubric.csv, the grades, the feedback and the upload up to date.
"""

import secrets
import time
from collections.abc import Iterable
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.desk.old_folder import OldBook, open_book
from pipelab.grading.desk.piles import Pile
from pipelab.grading.desk.publisher import Published, Publisher
from pipelab.grading.desk.queue import Queue
from pipelab.grading.ledger import journal
from pipelab.grading.ledger.hand_marks import (
    ACCEPT,
    OLD_HANDOUT,
    TOTAL,
    HandMark,
    hand_of,
    reference,
)
from pipelab.grading.ledger.journal import Action, Edit
from pipelab.grading.ledger.scores import Result
from pipelab.grading.ledger.watched import stamp

_PAUSE, _LONGEST_DELAY, _RETRY = 1, 15, 5  # seconds


class Desk:
    """Students are known by their keys. `version` changes whenever a view might."""

    def __init__(self, path: Path) -> None:
        self.book = open_book(path)
        self.folder = self.book.folder
        self.published = Published()
        self.clashes: list[str] = []
        self.warning = ""  # the latest of those, until the next action
        self._publisher, self._fault = Publisher(path), ""
        self._due: float | None = 0  # when to publish
        self._overdue = 0.0
        self._read()

    def _read(self) -> None:
        """Take in the files as they now stand. If one is faulty, nothing here changes."""
        folder = self.folder
        files = (folder.record, folder.manual, folder.rubric, folder.journal)
        self._stamps = {path: stamp(path) for path in files}
        book = self.book if self.book.is_current else open_book(folder.path)
        actions = journal.read_journal(folder.journal)
        manual = book.read_tables()
        self._hand, self.book = manual.entered(book.entries), book
        self.questions = book.sheet.outline.questions
        self.entries = {entry.key: entry for entry in book.entries}
        self.by_ref = {reference(entry): entry.key for entry in book.entries}
        # When names are hidden, students go by a number that tells nothing of the alphabet.
        self.numbers = {self.by_ref[each]: n for n, each in enumerate(sorted(self.by_ref), 1)}
        self._tell_of(book.clashes)
        self._time = max(manual.time, book.rubric.time)
        self.done: list[Action] = []
        self.undone: list[Action] = []
        for action in actions:
            self._stack(action)
        self._sort()

    def _tell_of(self, clashes: list[str]) -> None:
        if new := [clash for clash in clashes if clash not in self.clashes]:
            self.clashes += new
            self.warning = " ".join(new[:3])

    def _sort(self) -> None:
        self._piles: dict[tuple[str, bool], Pile] = {}
        self.piles()
        self.queue = Queue(map(self.result, self.entries))
        self.version = secrets.token_hex(8)

    @property
    def is_old(self) -> bool:
        return isinstance(self.book, OldBook)

    def hand(self, student: str, part: str) -> HandMark:
        """What was entered for this student alone, before the rubric is applied."""
        return self._hand.get(student, {}).get(part, HandMark())

    def result(self, student: str) -> Result:
        entry = self.entries[student]
        return self.book.result(entry, hand_of(entry, self._hand))

    def piles(self, *, hidden: bool = False) -> dict[str, Pile]:
        """Each part's pile. With names `hidden`, a group is in the order of `numbers`."""
        if any((part, hidden) not in self._piles for part in self.questions):
            students = self.numbers if hidden else self.entries
            results = [self.result(s) for s in students if self.entries[s].is_graded]
            for part, question in self.questions.items():
                pile = Pile(part, question, self.book.rubric, (each.entry for each in results))
                for student in pile.students:
                    pile.count(student, hand_of(self.entries[student], self._hand))
                self._piles[part, hidden] = pile
        return {part: self._piles[part, hidden] for part in self.questions}

    def cell(self, edit: Edit) -> str:
        """What the cell that this edit is for holds now."""
        if edit.file == self.folder.rubric.name:
            return self.book.rubric.cell(edit)
        return self.hand(edit.row, edit.part).cell(edit.column)

    def save(self, summary: str, edits: Iterable[Edit], undoes: str = "", redoes: str = "") -> None:
        action = Action(journal.time_after(self._time), summary, tuple(edits), undoes, redoes)
        path = self.folder.journal
        is_only_writer = self._stamps[path] == stamp(path)
        journal.append(path, action)
        if is_only_writer:
            self._stamps[path] = stamp(path)
        self._time, self.version = action.time, secrets.token_hex(8)
        self.warning = ""
        self._stack(action)
        for edit in action.edits:
            self._apply(edit)
        self._publish_in(_PAUSE)

    def _stack(self, action: Action) -> None:
        if action.undoes:
            self.undone += self.done[-1:]
            del self.done[-1:]
        else:
            self.done.append(action)
            del self.undone[-1 if action.redoes else 0 :]

    def _apply(self, edit: Edit) -> None:
        if edit.file == self.folder.rubric.name:
            self.book.rubric.apply(edit)
            pile = self.piles().get(edit.part)
            self._count(pile.reached_by(edit.row) if pile else [], edit.part)
            return
        before = self.hand(edit.row, edit.part)
        after = before.with_cell(edit.part, edit.column, edit.after)
        self._hand.setdefault(edit.row, {})[edit.part] = after
        if edit.row == OLD_HANDOUT:
            self._sort()
        elif edit.row in self.entries:
            if ACCEPT in (before.word, after.word):
                self._regroup(edit.row)
            self._count([edit.row], edit.part)

    def _regroup(self, student: str) -> None:
        """Another answer counts now, so this and later parts may have other causes."""
        entry = self.result(student).entry
        for pile in self._piles.values():
            pile.regroup(entry)

    def _count(self, students: Iterable[str], part: str) -> None:
        piles = [p for p in self._piles.values() if p.part == part or part not in self.questions]
        for student in students:
            for pile in piles:
                pile.count(student, hand_of(self.entries[student], self._hand))
            if student in self.queue.place or part == TOTAL:
                self.queue.count(self.result(student))

    @property
    def is_publishing(self) -> bool:
        return self._due is not None or self._publisher.is_busy

    @property
    def trouble(self) -> str:
        if fault := self._fault or self.published.fault:
            return f"Your marks are saved, but the grades cannot be brought up to date. {fault}"
        return ""

    def refresh(self) -> None:
        """Notice what others have written, and publish if that is due. It is quick if neither."""
        if published := self._publisher.collect():
            self._take(published)
        # While the publisher works, its writing cannot be told from anyone else's.
        watched = [self.folder.journal] if self._publisher.is_busy else self._stamps
        if any(self._stamps[path] != stamp(path) for path in watched):
            try:
                self._read()
                self._fault = ""
            except InputError as error:
                self._fault = str(error)
            self._publish_in(0)
        if self._due is not None and time.monotonic() >= self._due and not self._publisher.is_busy:
            self._due = None
            self._publisher.start()

    def _publish_in(self, seconds: float) -> None:
        """Wait for a pause in the marking, but not for ever."""
        now = time.monotonic()
        if self._due is None:
            self._overdue = now + _LONGEST_DELAY
        self._due = min(now + seconds, self._overdue)

    def _take(self, published: Published) -> None:
        earlier, self.published = self.published, published
        if published.fault:
            self._publish_in(_RETRY)
            return
        if published.students == [(entry.key, entry.ids) for entry in self.book.entries]:
            for path, (before, after) in published.stamps.items():
                if self._stamps[path] == before:
                    self._stamps[path] = after
            before, after = published.stamps[self.folder.record]
            if self.book.record_file.last == before:
                self.book.record_file.last = after
        self._tell_of(published.clashes)
        if published.found != self.book.record.found:
            self.book.record.found.clear()
            self.book.record.found.update(published.found)
            self.queue, self.version = Queue(map(self.result, self.entries)), secrets.token_hex(8)
        if (earlier.notes, earlier.files) != (published.notes, published.files):
            self.version = secrets.token_hex(8)

    def close(self) -> Published:
        """Bring every file up to date, and stop the process that writes them."""
        try:
            if published := self._publisher.collect(wait=True):
                self._take(published)
            if self._due is not None or any(s != stamp(p) for p, s in self._stamps.items()):
                self._publisher.start()
                self.published = self._publisher.collect(wait=True) or self.published
        finally:
            self._publisher.close()
        return self.published
