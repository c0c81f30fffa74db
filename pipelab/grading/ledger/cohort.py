"""The whole class: each student placed in the gradebook, with those who handed nothing in."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from pipelab.grading.ledger.folder import name_pages
from pipelab.grading.ledger.merging import enrol
from pipelab.grading.ledger.record import Entry
from pipelab.grading.lms import Gradebook, LatePolicy, Match


@dataclass(frozen=True)
class Cohort:
    """`matches` give each student's row in the gradebook, by key. `notes` are about them all."""

    entries: list[Entry]
    matches: dict[str, Match]
    notes: list[str]


def whole_class(
    entries: Iterable[Entry], gradebook: Gradebook | None, policy: LatePolicy | None
) -> Cohort:
    """Copies of the entries, with what the gradebook and the late policy say of each."""
    entries = [replace(entry, flags=[]) for entry in entries if entry.handed_in or not gradebook]
    matches, notes = enrol(entries, gradebook) if gradebook else ({}, [])
    notes += gradebook.notes if gradebook else ()
    if policy:
        handed_in = [entry for entry in entries if entry.handed_in]
        lateness, late_notes = policy.assess((entry.submission for entry in handed_in), matches)
        notes += late_notes
        for entry in handed_in:
            entry.lateness = lateness[entry.key]
    entries.sort(key=in_order)
    name_pages(entries)
    return Cohort(entries, matches, notes)


def in_order(entry: Entry) -> str:
    return entry.key.casefold()
