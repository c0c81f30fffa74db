"""Tell whether a notebook's run, and its marks, still hold for the sheet as it now is."""

import os
import site
from dataclasses import replace
from functools import cache
from pathlib import Path

import pipelab
from pipelab.grading.flags import Kind
from pipelab.grading.ledger.marked_work import Work, marked, probe_digests
from pipelab.grading.ledger.record import Entry, about
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash

# With these, the id that the work was marked with was chosen by what it scored.
_CHOSEN_BY_SCORE = (Kind.RECOVERED_ID, Kind.SAVED_DIFFERS)


@cache
def code_digest() -> str:
    """Tells one pipelab from another. Its version would not, since `git pull` leaves that alone."""
    files = Path(pipelab.__file__).parent.rglob("[!.]*.py")
    return f"{stable_hash(*sorted(file.read_text('utf-8', 'replace') for file in files)):016x}"


class Freshness:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._about, self._probes = sheet, about(sheet), probe_digests(sheet)
        self._code = code_digest()
        self._marker = f"{stable_hash(self._code, self._about.digest):016x}"
        # Installing a package changes the date of the folder that it goes into.
        folders = [*site.getsitepackages(), site.getusersitepackages()]
        self._packages = [os.stat(path).st_mtime_ns for path in folders if os.path.isdir(path)]

    def stamped(self, entry: Entry, work: Work) -> Entry:
        """The entry with work that has just been run and marked."""
        conditions = self._conditions(work)
        return replace(entry, work=work.folded(), ran_with=conditions, marked_with=self._marker)

    def needs_running(self, entry: Entry) -> bool:
        return entry.ran_with != self._conditions(entry.work)

    def marked(self, entry: Entry) -> Entry:
        """The entry, marked again only if the sheet or pipelab has changed since."""
        if entry.marked_with == self._marker or not entry.is_graded:
            return entry
        work = marked(self._sheet, entry.work, self._probes).folded()
        return replace(entry, work=work, marked_with=self._marker)

    def _conditions(self, work: Work) -> str:
        kinds = {flag.kind for flag in work.flags}
        conditions = [
            self._code,
            sorted(self._about.parts),
            [self._probes.get(part) for part in work.answers],
            self._about.digest if kinds.intersection(_CHOSEN_BY_SCORE) else "",
            self._packages if Kind.CELL_STOPPED in kinds else "",
        ]
        return f"{stable_hash(*conditions):016x}"
