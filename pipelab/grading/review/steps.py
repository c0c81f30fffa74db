"""Take the class through every review step."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from pipelab.grading.ledger.record import Record
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import LatePolicy
from pipelab.grading.review.changed_answers import changed_answers
from pipelab.grading.review.class_notes import class_wide_changes, parts_not_set, unseen_zeros
from pipelab.grading.review.copying import copied_numbers
from pipelab.grading.review.identity import doubtful_ids
from pipelab.grading.review.readings import notable_readings
from pipelab.grading.review.sheet_doubts import doubts
from pipelab.problems import Sheet


def reviewed(
    sheet: Sheet, results: Sequence[Result], earlier: Record, policy: LatePolicy | None
) -> tuple[list[Result], list[str]]:
    """The results with the flags that were found for them, and notes about the whole class."""
    entries = [result.entry for result in results]
    findings = chain(
        doubts(results),
        parts_not_set(sheet, results),
        unseen_zeros(sheet, results),
        changed_answers(results, earlier),
        doubtful_ids(entries),
        copied_numbers(sheet, entries),
        notable_readings(entries),
        class_wide_changes(sheet, entries, earlier, policy),
    )
    flags, notes = defaultdict(list), []
    for finding in findings:
        if isinstance(finding, str):
            notes.append(finding)
        else:
            flags[finding[0]].append(finding[1])
    return [replace(result, found=flags[result.entry]) for result in results], notes
