"""Sentences for the instructor about the class as a whole."""

from collections.abc import Iterable, Iterator, Sequence

from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.hand_marks import ACCEPT, LEAVE_OUT, OLD_HANDOUT
from pipelab.grading.ledger.record import Entry, Record
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import LatePolicy
from pipelab.problems import Sheet


def unseen_zeros(sheet: Sheet, results: Sequence[Result]) -> Iterator[str]:
    if keys := [r.entry.key for r in results if r.uncounted or r.unwritten(sheet)]:
        yield (
            f"Answers that could not be read, or were not recorded, score 0 for "
            f"{counted(len(keys), 'student')} ({some(keys)}). Each has a row in manual.csv, "
            "should you wish to give a mark."
        )
    works = {r.entry.key: r.entry.work for r in results if r.entry.is_graded and not r.score}
    if keys := [
        k for k, w in works.items() if not (w.answers or w.uncounted or w.has_only_working)
    ]:
        yield (
            f"The notebook has no answers and no working for {counted(len(keys), 'student')} "
            f"({some(keys)}), who may have handed in the wrong copy."
        )
    for result in results:
        for part in result.hand:
            found = result.entry.work.uncounted.get(part)
            if result.word(part) == ACCEPT and not (found and found.answer):
                yield f"{result.entry.key} has no answer to {part} to accept: give a mark instead."


def parts_not_set(sheet: Sheet, results: Sequence[Result]) -> Iterator[str]:
    for part in sheet.outline.questions:
        if entries := [result.entry for result in results if part in result.never_had]:
            lost = [old for old in entries[0].work.handed_out if old not in sheet.outline.questions]
            renamed = f" Theirs asks {some(lost)}: if you renamed that, name it back." * bool(lost)
            yield (
                f"{part} is not in the hand-out of {counted(len(entries), 'student')}, who score 0 "
                f'for it. To mark them out of the other parts, type "{LEAVE_OUT}" as the mark in '
                f"its row for {OLD_HANDOUT} in manual.csv.{renamed}"
            )


def class_wide_changes(
    sheet: Sheet, entries: Iterable[Entry], earlier: Record, policy: LatePolicy | None
) -> Iterator[str]:
    """Changes that no part's mark explains."""
    if earlier.out_of and earlier.out_of != sheet.max_score:
        yield (
            f"The sheet was out of {earlier.out_of:g} and is now out of {sheet.max_score:g}, "
            "so a score that has not changed is scaled to another mark in the gradebook."
        )
    penalised = {entry.key for entry in earlier.entries if entry.lateness.factor < 1}
    lifted = [e.key for e in entries if e.key in penalised and e.lateness.factor == 1]
    if lifted and not (policy and policy.penalty_per_day):
        yield (
            f"This run has no --late-penalty, so the earlier one is lifted for "
            f"{counted(len(lifted), 'student')} ({some(lifted)}). Options are not "
            "remembered by `grade`, but `regrade` uses those of the last run."
        )
