"""Write the grades, feedback and upload in another process, so that the marker never waits."""

import multiprocessing
import os
import signal
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipelab.errors import InputError
from pipelab.grading.desk.old_folder import open_book
from pipelab.grading.flags import Flag
from pipelab.grading.ledger.watched import Stamp
from pipelab.grading.markbook import MarkBook


@dataclass(frozen=True)
class Published:
    """`stamps` has each file's stamp when it was read and after it was written, by its path."""

    fault: str = ""
    notes: list[str] = field(default_factory=list)
    clashes: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # to give to the LMS
    found: dict[str, list[Flag]] = field(default_factory=dict)
    students: list[tuple[str, tuple[str, ...]]] = field(default_factory=list)  # keys and ids
    stamps: dict[Path, tuple[Stamp, Stamp]] = field(default_factory=dict)


class Publisher:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._process: Any = None
        self.is_busy = False

    def start(self) -> None:
        if not (self._process and self._process.is_alive()):
            context = multiprocessing.get_context("spawn")
            self._pipe, theirs = context.Pipe()
            self._process = context.Process(target=_work, args=(self._path, theirs), daemon=True)
            self._process.start()
            theirs.close()
        self._pipe.send(None)
        self.is_busy = True

    def collect(self, *, wait: bool = False) -> Published | None:
        """What came of the last `start`, if it has finished."""
        if not (self.is_busy and (wait or self._pipe.poll())):
            return None
        self.is_busy = False
        try:
            published: Published = self._pipe.recv()
        except (EOFError, OSError):
            self._process.join()
            return Published("The process that writes them has stopped: see the terminal.")
        return published

    def close(self) -> None:
        if self._process:
            self._pipe.close()
            self._process.terminate()
            self._process.join()


def _work(path: Path, pipe: Any) -> None:
    """Publish whenever asked, until the desk closes its end of the pipe or is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # after Ctrl+C, the desk asks once more
    with suppress(AttributeError):  # on Windows
        os.nice(10)
    book = None
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.recv()
            try:
                book = book if book and book.is_current else open_book(path)
                published = _publish(book)
            except InputError as error:
                published = Published(str(error))
            except OSError as error:
                advice = "If it is open in another program, close it."
                published = Published(f"{error.filename}: {error.strerror}. {advice}")
            pipe.send(published)


def _publish(book: MarkBook) -> Published:
    record = book.record_file
    before = record.last
    summary = book.publish()
    stamps = {file.path: (file.first, file.last) for file in book.tables}
    stamps[record.path] = (before, record.last)
    upload = book.folder.upload
    files = sorted(upload.glob("[!.]*")) if upload.is_dir() else []
    students = [(entry.key, entry.ids) for entry in book.entries]
    return Published("", summary.notes, book.clashes, files, book.record.found, students, stamps)
