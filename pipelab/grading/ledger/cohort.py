"""The whole class: each student placed in the gradebook, with those who handed nothing in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from pipelab.grading.flags import some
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
    entries: Iterable[Entry],
    gradebook: Gradebook | None,
    policy: LatePolicy | None,
    owners: Mapping[str, str],
) -> Cohort:
    """Copies of the entries, with what the gradebook and the late policy say of each.

    `owners` holds, by key, the student whom the instructor has named for a notebook.
    """
    entries = [replace(entry, flags=[]) for entry in entries if entry.handed_in or not gradebook]
    matches, notes = enrol(entries, gradebook, owners) if gradebook else ({}, [])
    if owners and not gradebook:
        notes.append(f"manual.csv says whose work {some(list(owners))} is: that needs --gradebook.")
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
