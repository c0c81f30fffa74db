"""`pipelab regrade`: the steps of `pipeline`, for only the work that needs them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.intake import Arrivals, arrivals_in, find_download, run_and_mark, take_in
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.kept import Kept
from pipelab.grading.ledger.options import Options, found_from
from pipelab.grading.ledger.record import Entry
from pipelab.grading.markbook import MarkBook, remembered
from pipelab.grading.pipeline import checked_book, write_all
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.running import Runner


class Regrading:
    """Like `Grading`, with the last options, for every download that was graded into a folder."""

    def __init__(self, out: Path) -> None:
        self.notes: list[str] = []
        record, options = remembered(folder := Folder(out))
        self._book = book = checked_book(folder, self._as_they_are_now(options, folder), record)
        self._changed = list(self._changed_downloads())
        known = {_identity(entry) for entry in book.entries}
        self._stale = [
            _with_kept_notebooks(book, entry)
            for entry in book.entries
            if book.freshness.needs_running(entry) and book.kept.holds(entry.kept)
        ]
        self._new = [[e for e in a.entries if _identity(e) not in known] for a in self._changed]
        self.options, self.waiting = book.options, len(self._stale) + sum(map(len, self._new))
        self.private = [out, *book.options.files.values()]
        self.private += [found_from(out, path) for path in book.record.downloads]

    def _as_they_are_now(self, options: Options, folder: Folder) -> Options:
        """Each file is read where it was given, so that a mended one counts, or else its copy."""
        files = Kept(folder.kept).inputs(options).files
        for name, stored in options.files.items():
            if (path := found_from(folder.path, stored)).is_file():
                files[name] = path
            elif files[name].is_file():
                self.notes.append(f"{path} is gone, so its copy was used: {files[name]}.")
            else:
                raise InputError(f"{path} is gone. Run `pipelab grade` with the file's new place.")
        return options.with_files(files)

    def _changed_downloads(self) -> Iterator[Arrivals]:
        book = self._book
        for stored, digest in book.record.downloads.items():
            if (path := found_from(book.folder.path, stored)).exists():
                try:
                    arrivals = arrivals_in(book, path, find_download(book, path))
                except InputError as error:
                    self.notes.append(f"{error} The work that was graded before still counts.")
                    continue
                if arrivals.digest != digest:
                    yield arrivals

    def run(self, runner: Runner) -> Iterator[Entry]:
        for batch in (self._stale, *self._new):
            yield from run_and_mark(self._book, runner, batch)

    def finish(self, ran: Sequence[Entry]) -> Summary:
        book = self._book
        latest = {_identity(entry): entry for entry in (*book.entries, *ran)}

        def with_work(entry: Entry) -> Entry:
            done = latest[_identity(entry)]
            ran_with, marked_with = done.ran_with, done.marked_with
            return replace(entry, work=done.work, ran_with=ran_with, marked_with=marked_with)

        book.entries = [with_work(entry) if entry.kept else entry for entry in book.entries]
        for arrivals in self._changed:
            fresh = [with_work(entry) for entry in arrivals.entries]
            if any(entry.is_graded for entry in fresh):
                take_in(book, arrivals, fresh)
            else:  # browsers give every week's download the same name
                self.notes.append(f"{arrivals.path} now holds no work for this sheet: left out.")
        summary = write_all(book)
        return replace(summary, notes=[*self.notes, *summary.notes])


def _identity(entry: Entry) -> object:
    """Two entries for which this is equal would give the same work when they were run."""
    return entry.key, entry.kept, entry.submission.problem


def _with_kept_notebooks(book: MarkBook, entry: Entry) -> Entry:
    notebooks = tuple(map(book.kept.notebook, entry.kept))
    return replace(entry, submission=replace(entry.submission, notebooks=notebooks))
