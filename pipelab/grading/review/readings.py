"""Point out lab readings that cannot be physical, are simulated, or are a classmate's too."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.record import Entry
from pipelab.marking import Status


def notable_readings(entries: Sequence[Entry]) -> Iterator[tuple[Entry, Flag]]:
    holders = defaultdict(list)
    for entry in entries:
        for part, mark in entry.work.marks.items():
            if mark.status is not Status.RECORDED:
                continue
            if mark.note:
                yield entry, Flag(Kind.CHECK_READINGS, f"In {part}: {mark.note}")
            if (answer := entry.work.answers[part]).is_simulated:
                yield entry, Flag(Kind.NOTE, f"The readings in {part} are simulated.")
            else:
                values = (f"{x:.9g}" for _, each in sorted(answer.readings.items()) for x in each)
                holders[part, *values].append(entry)
    # Partners at one rig share their readings, so this is only a note.
    for (part, *_), sharing in holders.items():
        for entry in sharing if len(sharing) > 1 else ():
            others = some([other.key for other in sharing if other is not entry])
            yield entry, Flag(Kind.NOTE, f"The readings in {part} are also those of {others}.")
