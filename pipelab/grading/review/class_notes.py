"""Sentences for the instructor about the class as a whole."""

from collections.abc import Iterable, Iterator, Sequence

from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.record import Entry, Record
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import LatePolicy
from pipelab.problems import Sheet


def unread_notes(sheet: Sheet, results: Sequence[Result]) -> Iterator[str]:
    if keys := [result.entry.key for result in results if result.unread(sheet)]:
        yield (
            f"Answers that could not be read, or text that was not recorded, score 0 for "
            f"{counted(len(keys), 'student')} ({some(keys)}). Each has a row in manual.csv, "
            "should you wish to give a mark."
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
