"""Withdraw the words in manual.csv that were about a notebook which has been replaced since.

An `ok`, an `accept` or a name says "I have looked at this". That is not true of new evidence.
Marks and comments are never withdrawn: `review.changed_answers` flags those.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from pipelab.grading.ledger.hand_marks import ACCEPT, IDENTITY, OK, HandMark
from pipelab.grading.ledger.journal import Edit
from pipelab.grading.ledger.record import Entry
from pipelab.grading.ledger.scores import ABOUT_IDENTITY


def withdrawals(
    file: str,
    earlier: Iterable[Entry],
    entries: Iterable[Entry],
    entered: Mapping[str, Mapping[str, HandMark]],
) -> Iterator[Edit]:
    """The edits to manual.csv, whose name is `file`, that empty each outdated word."""
    before = {entry.key: entry for entry in earlier}
    for new in entries:
        old = before.get(new.key_in(before), new)
        if old.has_same_files(new):
            continue
        for part, hand in entered.get(new.key, {}).items():
            is_a_look = hand.word in (OK, ACCEPT) or (hand.word and part == IDENTITY)
            if is_a_look and not _has_same_evidence(old, new, part):
                yield Edit(file, part, new.key, "mark", hand.word, "")


def _has_same_evidence(old: Entry, new: Entry, part: str) -> bool:
    if part in (IDENTITY, *ABOUT_IDENTITY):
        return old.work.ids_used == new.work.ids_used
    # Any other flag is about the notebook as a whole.
    return part in new.work.marks and _answers(old, part) == _answers(new, part)


def _answers(entry: Entry, part: str) -> list[object]:
    """The answer that the run gave and the one that it missed, whatever working led to them."""
    found = entry.work.uncounted.get(part)
    answers = (entry.work.answers.get(part), found.answer if found else None)
    return [found and found.text, *(each and replace(each, working=[]) for each in answers)]
