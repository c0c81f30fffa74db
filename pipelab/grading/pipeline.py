"""`pipelab grade` and `pipelab regrade`, step by step."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.collecting.collector import Collector
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.kept import Kept
from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.merging import own_ids
from pipelab.grading.ledger.options import Options, found_from, seen_from
from pipelab.grading.ledger.plain_data import to_plain
from pipelab.grading.ledger.record import Entry, Record, record_for
from pipelab.grading.lms import Download, Match, find_submissions
from pipelab.grading.markbook import MarkBook, remembered
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.running import Runner
from pipelab.problems import load_sheet
from pipelab.problems.draw import stable_hash


class Grading:
    """Making one checks every input. `run` changes no mark, and `finish` writes them all."""

    def __init__(self, submissions: Path, out: Path, options: Options) -> None:
        self._book, self._path = _checked(Folder(out), options), submissions
        self.download = _find(self._book, submissions)
        self._book.folder.create()

    def run(self, runner: Runner) -> Iterator[Entry]:
        self._arrivals = _arrivals(self._book, self._path, self.download)
        return _run(self._book, runner, self._arrivals.entries)

    def finish(self, fresh: Sequence[Entry]) -> Summary:
        book, arrivals = self._book, self._arrivals
        files = {name: seen_from(book.folder.path, f) for name, f in book.options.files.items()}
        book.record = replace(book.record, options=book.options.with_files(files), found={})
        _take_in(book, arrivals, fresh)
        return _finish(book)


class Regrading:
    """Like `Grading`, with the last options, for every download that was graded into a folder."""

    def __init__(self, out: Path) -> None:
        self.notes: list[str] = []
        record, options = remembered(folder := Folder(out))
        self._book = book = _checked(folder, self._as_they_are_now(options, folder), record)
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

    def _changed_downloads(self) -> Iterator["_Arrivals"]:
        book = self._book
        for stored, digest in book.record.downloads.items():
            if (path := found_from(book.folder.path, stored)).exists():
                try:
                    arrivals = _arrivals(book, path, _find(book, path))
                except InputError as error:
                    self.notes.append(f"{error} The work that was graded before still counts.")
                    continue
                if arrivals.digest != digest:
                    yield arrivals

    def run(self, runner: Runner) -> Iterator[Entry]:
        for batch in (self._stale, *self._new):
            yield from _run(self._book, runner, batch)

    def finish(self, ran: Sequence[Entry]) -> Summary:
        book = self._book
        latest = {_identity(entry): entry for entry in (*book.entries, *ran)}

        def with_work(entry: Entry) -> Entry:
            done = latest[_identity(entry)]
            stamps = {"ran_with": done.ran_with, "marked_with": done.marked_with}
            return replace(entry, work=done.work, **stamps)  # type: ignore[arg-type]

        book.entries = [with_work(entry) if entry.kept else entry for entry in book.entries]
        for arrivals in self._changed:
            fresh = [with_work(entry) for entry in arrivals.entries]
            if any(entry.is_graded for entry in fresh):
                _take_in(book, arrivals, fresh)
            else:  # browsers give every week's download the same name
                self.notes.append(f"{arrivals.path} now holds no work for this sheet: left out.")
        summary = _finish(book)
        return replace(summary, notes=[*self.notes, *summary.notes])


@dataclass(frozen=True)
class _Arrivals:
    """A download whose files have been copied into the folder, and whose notebooks wait to run."""

    path: Path
    entries: list[Entry]
    digest: str


def _checked(folder: Folder, options: Options, record: Record | None = None) -> MarkBook:
    sheet = load_sheet(options.sheet)
    folder.check()
    book = MarkBook(folder, sheet, options, record_for(sheet, folder.record, record))
    book.read_tables().marks_for(book.entries)
    return book


def _find(book: MarkBook, path: Path) -> Download:
    return find_submissions(path, exclude=[*book.options.files.values(), *book.folder.own_paths()])


def _arrivals(book: MarkBook, path: Path, download: Download) -> _Arrivals:
    source, is_alone = f"{stable_hash(path.resolve()):016x}", len(download.submissions) == 1
    not_run = Work(Outcome.UNREADABLE)
    entries = [
        Entry(each, not_run, source, came_alone=is_alone, kept=book.kept.keep_work(each))
        for each in download.submissions
    ]
    contents = [(replace(entry.submission, notebooks=()), entry.kept) for entry in entries]
    return _Arrivals(path, entries, f"{stable_hash(json.dumps(to_plain(contents))):016x}")


def _identity(entry: Entry) -> object:
    """Two entries for which this is equal would give the same work when they were run."""
    return entry.key, entry.kept, entry.submission.problem


def _with_kept_notebooks(book: MarkBook, entry: Entry) -> Entry:
    notebooks = tuple(map(book.kept.notebook, entry.kept))
    return replace(entry, submission=replace(entry.submission, notebooks=notebooks))


def _run(book: MarkBook, runner: Runner, entries: Sequence[Entry]) -> Iterator[Entry]:
    """Run and mark each entry's notebooks."""
    submissions, by_key = [e.submission for e in entries], {e.key: e for e in entries}
    matches = book.gradebook.roster.match(submissions) if book.gradebook else {}
    likely = {s.key: own_ids(s, matches.get(s.key, Match(None)).student) for s in submissions}
    for submission, work in Collector(book.sheet, runner).collect(submissions, likely):
        yield book.freshness.stamped(by_key[submission.key], work)


def _take_in(book: MarkBook, arrivals: _Arrivals, fresh: Sequence[Entry]) -> None:
    book.take_in(fresh)
    path = seen_from(book.folder.path, arrivals.path).as_posix()
    book.record = replace(book.record, downloads=book.record.downloads | {path: arrivals.digest})


def _finish(book: MarkBook) -> Summary:
    book.mark_again()
    book.kept.keep_inputs(book.sheet, book.options)
    book.save()
    return book.publish()
