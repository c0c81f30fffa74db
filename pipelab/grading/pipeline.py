"""`pipelab grade`, step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pipelab.grading.intake import arrivals_in, find_download, run_and_mark, take_in
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.options import Options, seen_from
from pipelab.grading.ledger.record import Entry, Record, record_for
from pipelab.grading.markbook import MarkBook
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.running import Runner
from pipelab.problems import load_sheet


class Grading:
    """Making one checks every input. `run` changes no mark, and `finish` writes them all."""

    def __init__(self, submissions: Path, out: Path, options: Options) -> None:
        self._book, self._path = checked_book(Folder(out), options), submissions
        self.download = find_download(self._book, submissions)
        self._book.folder.create()

    def run(self, runner: Runner) -> Iterator[Entry]:
        self._arrivals = arrivals_in(self._book, self._path, self.download)
        return run_and_mark(self._book, runner, self._arrivals.entries)

    def finish(self, fresh: Sequence[Entry]) -> Summary:
        book, arrivals = self._book, self._arrivals
        files = {name: seen_from(book.folder.path, f) for name, f in book.options.files.items()}
        book.record = replace(book.record, options=book.options.with_files(files))
        take_in(book, arrivals, fresh)
        return write_all(book)


def checked_book(folder: Folder, options: Options, record: Record | None = None) -> MarkBook:
    sheet = load_sheet(options.sheet)
    folder.check()
    book = MarkBook(folder, sheet, options, record_for(sheet, folder.record, record))
    book.read_tables().marks_for(book.entries)
    return book


def write_all(book: MarkBook) -> Summary:
    book.mark_again()
    book.kept.keep_inputs(book.sheet, book.options)
    book.save()
    return book.publish()
