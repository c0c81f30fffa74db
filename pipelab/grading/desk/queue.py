"""The students who have flags, or whose work could not be marked, with the loudest first."""

from collections.abc import Iterable

from pipelab.grading.desk.piles import Group, Line
from pipelab.grading.flags import Flag, Kind
from pipelab.grading.ledger.scores import Result

_RANKS = {kind.value: rank for rank, kind in enumerate(Kind)}


class Queue(Line):
    """A student stays in it when their flags are cleared, so that one can be opened again."""

    def __init__(self, results: Iterable[Result]) -> None:
        super().__init__()
        self._open: dict[str, list[str]] = {}
        for result in results:
            self._note(result)
        self._line_up(_rank)

    def count(self, result: Result) -> None:
        """Take note of what is still open for this student."""
        self._note(result)
        if len(self.group_of) > len(self.place):
            self._line_up(_rank)

    def _note(self, result: Result) -> None:
        entry, student = result.entry, result.entry.key
        failure = [entry.work.outcome.value] if entry.handed_in and not entry.is_graded else []
        if student not in self.group_of and (kinds := failure + _kinds(result.all_flags)):
            self._join(student, kinds[0])
        if student in self.group_of:
            was_open = bool(self._open.get(student))
            self._open[student] = failure * (result.score is None) + _kinds(result.flags)
            self.group_of[student].undecided += bool(self._open[student]) - was_open

    def open_kinds(self, student: str) -> list[str]:
        return self._open.get(student, [])

    def waiting_with(self, kind: str) -> list[str]:
        return [student for student, kinds in self._open.items() if kind in kinds]

    @property
    def waiting(self) -> int:
        return sum(group.undecided for group in self.groups)

    def next_to_judge(self, after: str | None = None) -> str | None:
        start = self.place.get(after or "", -1) + 1
        return next((student for student in self.students[start:] if self._open[student]), None)


def _kinds(flags: Iterable[Flag]) -> list[str]:
    """Those that ask for a decision. That work is a group's is only a fact."""
    return [flag.kind.value for flag in flags if flag.kind not in (Kind.NOTE, Kind.GROUP)]


def _rank(group: Group) -> int:
    return _RANKS.get(group.name, -1)
