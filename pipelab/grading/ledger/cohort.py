"""The whole class: this run's students and the earlier ones, each placed in the gradebook."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pipelab.grading.ledger.folder import name_pages
from pipelab.grading.ledger.marked_work import marked, probe_digests
from pipelab.grading.ledger.merging import enrol, merge
from pipelab.grading.ledger.record import Entry
from pipelab.grading.lms import Gradebook, LatePolicy, Match
from pipelab.problems import Sheet


@dataclass(frozen=True)
class Cohort:
    """`matches` give each student's row in the gradebook, by key. `notes` are about them all."""

    entries: list[Entry]
    matches: dict[str, Match]
    notes: list[str]


def whole_class(
    sheet: Sheet,
    earlier: Sequence[Entry],
    fresh: Iterable[Entry],
    gradebook: Gradebook | None,
    policy: LatePolicy | None,
) -> Cohort:
    fresh = sorted(fresh, key=_in_order)
    entries = merge(earlier, fresh, gradebook.roster if gradebook else None)
    probes = probe_digests(sheet)
    for entry in set(entries).difference(fresh):
        entry.work = marked(sheet, entry.work, probes)
    matches = enrol(entries, gradebook) if gradebook else {}
    notes = list(gradebook.notes if gradebook else ())
    if policy:
        handed_in = [entry for entry in entries if entry.handed_in]
        lateness, late_notes = policy.assess((entry.submission for entry in handed_in), matches)
        notes += late_notes
        for entry in handed_in:
            entry.lateness = lateness[entry.key]
    entries.sort(key=_in_order)
    name_pages(entries)
    return Cohort(entries, matches, notes)


def _in_order(entry: Entry) -> str:
    return entry.key.casefold()
