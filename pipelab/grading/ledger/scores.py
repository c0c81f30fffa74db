"""A student's final marks: the automatic ones, those entered by hand, and the late penalty."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.hand_marks import (
    ACCEPT,
    IDENTITY,
    LEAVE_OUT,
    OK,
    TOTAL,
    HandMark,
    Wanted,
    own_total,
)
from pipelab.grading.ledger.marked_work import Outcome, accepting
from pipelab.grading.ledger.record import Entry, Member, Scores
from pipelab.marking import Status
from pipelab.problems import Sheet

TO_MARK, BY_HAND = "to mark", "marked by hand"
# A row for `IDENTITY` clears all of these. The first four are given such a row.
ABOUT_IDENTITY = (
    Kind.CLASSMATES_ID,
    Kind.SHARED_ID,
    Kind.NOT_IN_GRADEBOOK,
    Kind.DIFFERENT_ID,
    Kind.SEVERAL_IDS,
    Kind.RECOVERED_ID,
    Kind.BLANK_ID,
)


@dataclass(frozen=True, eq=False)
class Result:
    """None is no mark, which is not a mark of zero."""

    entry: Entry
    hand: Mapping[str, HandMark]
    part_names: Iterable[str]
    found: Sequence[Flag] = ()  # by the review of the whole class
    scale: float = 1  # makes up for the parts that are left out

    @classmethod
    def of(
        cls, sheet: Sheet, entry: Entry, hand: Mapping[str, HandMark], found: Sequence[Flag] = ()
    ) -> Self:
        """The result once the instructor's decisions count. Its entry may be a changed copy."""
        questions = sheet.outline.questions
        words = {part: each.word for part, each in hand.items() if part in questions}
        if accepted := [p for p in entry.work.uncounted if words.get(p) == ACCEPT]:
            entry = replace(entry, work=accepting(sheet, entry.work, accepted))
        rest = sum(each.points for part, each in questions.items() if words.get(part) != LEAVE_OUT)
        return cls(entry, hand, list(questions), found, sheet.max_score / rest if rest else 1)

    def word(self, part: str) -> str:
        return self.hand[part].word if part in self.hand else ""

    @cached_property
    def left_out(self) -> list[str]:
        return [part for part in self.part_names if self.word(part) == LEAVE_OUT]

    def by_hand(self, part: str) -> float | None:
        return self.hand[part].mark if part in self.hand else None

    @cached_property
    def parts(self) -> Scores:
        marks = self.entry.work.marks
        scores: Scores = dict.fromkeys(self.part_names)
        for part in scores:
            if (given := self.by_hand(part)) is not None:
                scores[part] = given
            elif part in self.left_out:
                continue
            elif part in marks and marks[part].status is not Status.BY_HAND:
                scores[part] = marks[part].score
        return scores

    @cached_property
    def before_penalty(self) -> float | None:
        scores = [score for score in self.parts.values() if score is not None]
        return round(sum(scores) * self.scale, 6) if scores or self.entry.is_graded else None

    @cached_property
    def score(self) -> float | None:
        if (total := self.by_hand(TOTAL)) is not None or self.before_penalty is None:
            return total
        return round(self.before_penalty * self.entry.lateness.factor, 6)

    @cached_property
    def own_totals(self) -> dict[Member, float]:
        """The members of a group who have been given a score in place of the group's."""
        totals = {member: self.by_hand(own_total(member)) for member in self.entry.members}
        return {member: total for member, total in totals.items() if total is not None}

    @property
    def people(self) -> list[tuple[str, float | None]]:
        """The student, or each member of the group, with their score."""
        members = [(m.label, self.own_totals.get(m, self.score)) for m in self.entry.members]
        return members or [(self.entry.key, self.score)]

    @cached_property
    def unmarked(self) -> list[str]:
        """The parts that the score still lacks."""
        if self.score is None or self.by_hand(TOTAL) is not None:
            return []
        return self._waiting

    @property
    def _waiting(self) -> list[str]:
        return [p for p, score in self.parts.items() if score is None and p not in self.left_out]

    @property
    def state(self) -> str:
        if self.unmarked:
            return TO_MARK
        is_by_hand = self.score is not None and not self.entry.is_graded
        return BY_HAND if is_by_hand else self.entry.work.outcome

    @property
    def flags(self) -> list[Flag]:
        """Those that the instructor has not cleared, loudest first."""
        return [flag for flag in self.all_flags if not self._is_cleared(flag.kind)]

    @cached_property
    def all_flags(self) -> list[Flag]:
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
        for member, own in self.own_totals.items():
            flags.append(Flag(Kind.GROUP, f"manual.csv gives {member.name} a total of {own:g}."))
        flags += self._zero_flags()
        return sorted(flags, key=lambda flag: flag.kind.rank)

    def _is_cleared(self, kind: Kind) -> bool:
        if kind is Kind.NOT_IN_GRADEBOOK:  # naming a student clears it only if the student is found
            return OK in (self.word(kind), self.word(IDENTITY))
        is_settled = not self.uncounted and not all(map(self._is_open, self.entry.work.uncounted))
        if kind is Kind.SAVED_DIFFERS and is_settled:
            return True
        return self.word(kind) == OK or (kind in ABOUT_IDENTITY and bool(self.word(IDENTITY)))

    def _is_open(self, part: str) -> bool:
        """Whether the instructor has yet to decide on a part."""
        hand = self.hand.get(part, HandMark())
        is_idle = hand.word == ACCEPT and part not in self.entry.work.answers
        return (is_idle or not hand.is_decided) and self.by_hand(TOTAL) is None

    @cached_property
    def never_had(self) -> list[str]:
        """The parts that this student's hand-out lacks, and that still score 0."""
        return [p for p in self.part_names if self.entry.work.never_had(p) and self._is_open(p)]

    @cached_property
    def uncounted(self) -> dict[str, str]:
        """Where the answer is, for each part that the student answered and gets nothing for."""
        work, found = self.entry.work, {}
        for part in filter(self._is_open, self.part_names):
            each, mark = work.uncounted.get(part), work.marks.get(part)
            if each and (each.earns or part not in work.answers):
                found[part] = each.where
            elif mark and mark.status is Status.UNREADABLE and self.by_hand(part) is None:
                found[part] = "in a form that could not be read"
        return found

    def _zero_flags(self) -> Iterator[Flag]:
        by_place = defaultdict(list)
        for part, where in self.uncounted.items():
            by_place[where].append(part)
        if places := [f"{some(parts)} ({where})" for where, parts in by_place.items()]:
            yield Flag(Kind.UNCOUNTED, f"These answers earn nothing: {'; '.join(places)}.")
        if self.entry.work.has_only_working and not any(h.is_decided for h in self.hand.values()):
            yield Flag(Kind.UNCOUNTED, "The notebook has working, but no check records an answer.")
        if parts := self.never_had:
            yield Flag(Kind.PART_NOT_SET, f"This student's hand-out does not ask {some(parts)}.")

    @property
    def status(self) -> str:
        kinds = (flag.kind for flag in self.flags if flag.kind is not Kind.NOTE)
        return "; ".join(dict.fromkeys([self.state, *kinds]))

    @property
    def scores(self) -> Scores:
        own = {own_total(member): total for member, total in self.own_totals.items()}
        return {"score": self.score, **self.parts, **own}

    def unwritten(self, sheet: Sheet) -> list[str]:
        """The parts for a person to mark in which nothing was found. Prose can be anywhere."""
        work, questions = self.entry.work, sheet.outline.questions
        return [
            part
            for part, mark in work.marks.items()
            if work.answers and mark.status is Status.BLANK and questions[part].by_hand
            if self._is_open(part) and not work.never_had(part)
        ]

    def rows_for_manual(self, sheet: Sheet) -> Iterator[Wanted]:
        """A row for each thing that only the instructor can settle."""
        entry = self.entry
        parts = [*self._waiting, *self.uncounted, *self.unwritten(sheet)] if entry.is_graded else []
        is_unmarked = not entry.is_graded and entry.work.outcome is not Outcome.EXCUSED
        if is_unmarked or entry.work.has_only_working:
            parts.append(TOTAL)
        yield from (Wanted(entry, part) for part in parts)
        for part in self.never_had:
            about = f'For all who never had this part. Type "{LEAVE_OUT}", or a mark for them all.'
            yield Wanted(None, part, about)
        if doubts := [flag for flag in self.flags if flag.kind in ABOUT_IDENTITY[:4]]:
            how = f'Type "{OK}" as the mark if the work is this student\'s.'
            if doubts[0].kind is Kind.NOT_IN_GRADEBOOK:
                how = "Type the student's id in the gradebook as the mark."
            yield Wanted(entry, IDENTITY, f"{doubts[0].sentence} {how}")


@dataclass(frozen=True)
class Change:
    """A student's score before and after a regrade, and the same for each part that moved."""

    student: str
    score: tuple[float | None, float | None]
    parts: dict[str, tuple[float | None, float | None]]


def changes(results: Iterable[Result], before: Mapping[str, Scores]) -> Iterator[Change]:
    for result in results:
        entry = result.entry
        keys = (entry.key_in(before), *entry.ids[:1])  # the last, if absent
        old = next((before[key] for key in keys if key in before), {"score": None})
        moved = {
            part: (old.get(part), score)
            for part, score in result.parts.items()
            if old.get(part) != score and old["score"] is not None
        }
        if before and (moved or old["score"] != result.score):
            yield Change(entry.key, (old["score"], result.score), moved)
        for member in entry.members if before else ():
            if (was := old.get(own_total(member))) != (now := result.own_totals.get(member)):
                score = old["score"] if was is None else was, result.score if now is None else now
                yield Change(member.label, score, {})


def show_mark(mark: float | None) -> str:
    return "no mark" if mark is None else f"{round(mark, 2):g}"
