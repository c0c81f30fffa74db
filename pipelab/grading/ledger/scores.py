"""A student's final marks: the automatic ones, those entered by hand, and the late penalty."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from pipelab.grading.flags import Flag, Kind
from pipelab.grading.ledger.hand_marks import TOTAL, HandMark
from pipelab.grading.ledger.marked_work import Outcome
from pipelab.grading.ledger.record import Entry, Scores
from pipelab.marking import Status
from pipelab.problems import Sheet

TO_MARK, BY_HAND = "to mark", "marked by hand"


@dataclass(frozen=True, eq=False)
class Result:
    """None is no mark, which is not a mark of zero."""

    entry: Entry
    hand: Mapping[str, HandMark]
    part_names: Iterable[str]
    found: Sequence[Flag] = ()  # by the review of the whole class

    def by_hand(self, part: str) -> float | None:
        return self.hand[part].mark if part in self.hand else None

    @cached_property
    def parts(self) -> Scores:
        marks = self.entry.work.marks
        scores: Scores = dict.fromkeys(self.part_names)
        for part in scores:
            if (given := self.by_hand(part)) is not None:
                scores[part] = given
            elif part in marks and marks[part].status is not Status.BY_HAND:
                scores[part] = marks[part].score
        return scores

    @cached_property
    def before_penalty(self) -> float | None:
        scores = [score for score in self.parts.values() if score is not None]
        return round(sum(scores), 6) if scores or self.entry.is_graded else None

    @cached_property
    def score(self) -> float | None:
        if (total := self.by_hand(TOTAL)) is not None or self.before_penalty is None:
            return total
        return round(self.before_penalty * self.entry.lateness.factor, 6)

    @cached_property
    def unmarked(self) -> list[str]:
        """The parts that the score still lacks."""
        if self.score is None or self.by_hand(TOTAL) is not None:
            return []
        return [part for part, score in self.parts.items() if score is None]

    @property
    def state(self) -> str:
        if self.unmarked:
            return TO_MARK
        is_by_hand = self.score is not None and not self.entry.is_graded
        return BY_HAND if is_by_hand else self.entry.work.outcome

    @property
    def flags(self) -> list[Flag]:
        entry = self.entry
        flags = [*entry.history, *entry.flags, *self.found, *entry.work.flags]
        flags += [Flag(Kind.NOTE, note) for note in entry.submission.notes]
        if entry.lateness.days or (entry.submission.late and entry.lateness.days is None):
            flags.append(Flag(Kind.LATE, entry.lateness.note or "Canvas marks this late."))
        elif entry.lateness.note:
            flags.append(Flag(Kind.NOTE, entry.lateness.note))
        if entry.is_graded and (total := self.by_hand(TOTAL)) not in (None, self.before_penalty):
            sentence = (
                f"manual.csv sets the total to {total:g}, and the parts add up to "
                f"{self.before_penalty:g}. Your total counts until you clear its mark."
            )
            flags.append(Flag(Kind.CHECK_HAND_MARK, sentence))
        return sorted(flags, key=lambda flag: flag.kind.rank)

    @property
    def status(self) -> str:
        kinds = (flag.kind for flag in self.flags if flag.kind is not Kind.NOTE)
        return "; ".join(dict.fromkeys([self.state, *kinds]))

    @property
    def scores(self) -> Scores:
        return {"score": self.score, **self.parts}

    def unread(self, sheet: Sheet) -> list[str]:
        """The parts that score 0 for now, though a person might find an answer to them.

        Prose in a Markdown cell, or without its quotes, looks just like no answer.
        """
        work, questions = self.entry.work, sheet.outline.questions
        if not work.answers or self.by_hand(TOTAL) is not None:
            return []
        return [
            part
            for part, mark in work.marks.items()
            if self.by_hand(part) is None
            and (
                mark.status is Status.UNREADABLE
                or (mark.status is Status.BLANK and questions[part].by_hand)
            )
        ]

    def rows_for_manual(self, sheet: Sheet) -> list[str]:
        """The parts that only the instructor can mark."""
        if self.entry.is_graded:
            return [part for part, score in self.parts.items() if score is None] + self.unread(
                sheet
            )
        return [] if self.entry.work.outcome is Outcome.EXCUSED else [TOTAL]


@dataclass(frozen=True)
class Change:
    """A student's score before and after a regrade, and the same for each part that moved."""

    student: str
    score: tuple[float | None, float | None]
    parts: dict[str, tuple[float | None, float | None]]


def changes(results: Iterable[Result], before: Mapping[str, Scores]) -> Iterator[Change]:
    for result in results:
        entry = result.entry
        keys = (entry.key, *reversed(entry.former_keys), *entry.ids[:1])  # the last, if absent
        old = next((before[key] for key in keys if key in before), {"score": None})
        moved = {
            part: (old.get(part), score)
            for part, score in result.parts.items()
            if old.get(part) != score and old["score"] is not None
        }
        if before and (moved or old["score"] != result.score):
            yield Change(entry.key, (old["score"], result.score), moved)


def show_mark(mark: float | None) -> str:
    return "no mark" if mark is None else f"{round(mark, 2):g}"
