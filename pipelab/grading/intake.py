"""Bring a download into a grading folder: copy its files, run its notebooks, and join them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pipelab.grading.collecting.collector import Collector
from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.merging import own_ids
from pipelab.grading.ledger.options import seen_from
from pipelab.grading.ledger.plain_data import to_plain
from pipelab.grading.ledger.record import Entry
from pipelab.grading.lms import Download, Match, find_submissions
from pipelab.grading.markbook import MarkBook
from pipelab.grading.running import Runner
from pipelab.problems.draw import stable_hash


@dataclass(frozen=True)
class Arrivals:
    """A download whose files have been copied into the folder, and whose notebooks wait to run."""

    path: Path
    entries: list[Entry]
    digest: str


def find_download(book: MarkBook, path: Path) -> Download:
    return find_submissions(path, exclude=[*book.options.files.values(), *book.folder.own_paths()])


def arrivals_in(book: MarkBook, path: Path, download: Download) -> Arrivals:
    source, is_alone = f"{stable_hash(path.resolve()):016x}", len(download.submissions) == 1
    not_run = Work(Outcome.UNREADABLE)
    entries = [
        Entry(each, not_run, source, came_alone=is_alone, kept=book.kept.keep_work(each))
        for each in download.submissions
    ]
    contents = [(replace(entry.submission, notebooks=()), entry.kept) for entry in entries]
    return Arrivals(path, entries, f"{stable_hash(json.dumps(to_plain(contents))):016x}")


def run_and_mark(book: MarkBook, runner: Runner, entries: Sequence[Entry]) -> Iterator[Entry]:
    """Run and mark each entry's notebooks."""
    submissions, by_key = [e.submission for e in entries], {e.key: e for e in entries}
    matches = book.gradebook.roster.match(submissions) if book.gradebook else {}
    likely = {s.key: own_ids(s, matches.get(s.key, Match(None)).student) for s in submissions}
    for submission, work in Collector(book.sheet, runner).collect(submissions, likely):
        yield book.freshness.stamped(by_key[submission.key], work)


def take_in(book: MarkBook, arrivals: Arrivals, fresh: Sequence[Entry]) -> None:
    book.take_in(fresh)
    path = seen_from(book.folder.path, arrivals.path).as_posix()
    book.record = replace(book.record, downloads=book.record.downloads | {path: arrivals.digest})
