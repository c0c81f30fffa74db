"""Where things are in a grading folder, and the names that students' pages get there."""

import os
import re
import sys
import tempfile
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import check_not_locked
from pipelab.grading.ledger import journal
from pipelab.grading.ledger.kept import write_if_changed
from pipelab.grading.ledger.record import Entry
from pipelab.grading.ledger.scores import Result
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.tables import csv_bytes, read_table

_FIRST_COLUMNS = ("student", "score", "max_score", "status")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)", re.IGNORECASE)  # on Windows
_LONGEST_NAME = 120  # bytes


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.record = path / "record.json"
        self.grades = path / "grades.csv"
        self.manual = path / "manual.csv"
        self.rubric = path / "rubric.csv"
        self.journal = path / journal.NAME
        self.report = path / "report.html"
        self.feedback = path / "feedback"
        self.upload = path / "upload"
        self.feedback_zip = self.upload / "feedback.zip"
        self.kept = path / "kept"

    def own_paths(self) -> list[Path]:
        """All that is not a submission, should the folder be, or lie inside, the download."""
        top = self.path.resolve()
        with suppress(OSError):
            while os.listdir(top.parent) == [top.name]:  # or it would be an empty submission
                top = top.parent
        return [top, *vars(self).values()]

    def check(self) -> None:
        if self.path.exists() and not self.path.is_dir():
            raise InputError(f"{self.path} is a file. Name a folder for the marks.")
        is_unknown = self.grades.exists() and not self.record.exists()
        if is_unknown and read_table(self.grades).header[:4] != _FIRST_COLUMNS:
            raise InputError(f"{self.grades} is not pipelab's. Move it, or choose another --out.")
        outputs = [self.record, self.grades, self.manual, self.report]
        check_not_locked([*outputs, *self.upload.glob("*"), *self.feedback.glob("*.html")])

    def create(self) -> None:
        """Find out now, and not after the run, if nothing can be written here."""
        self.path.mkdir(parents=True, exist_ok=True)
        try:
            tempfile.TemporaryFile(dir=self.path).close()
        except OSError as error:
            raise InputError(f"Cannot write in {self.path}: {error.strerror}.") from None

    def write_grades(self, sheet: Sheet, results: Sequence[Result]) -> None:
        rows = [
            [student, tidy(total), tidy(sheet.max_score), r.status]
            + [tidy(score) for score in r.parts.values()]
            for r in results
            for student, total in r.people
        ]
        header = [*_FIRST_COLUMNS, *sheet.outline.questions]
        write_if_changed(self.grades, csv_bytes([header, *rows]))

    def hand_marks_digest(self) -> str:
        files = (self.manual, self.rubric, self.journal)
        contents = [file.read_bytes() for file in files if file.exists()]
        return f"{stable_hash(*contents):016x}" if contents else ""

    def remove_pages(self, names: set[str]) -> None:
        for page in self.feedback.glob("*.html"):
            if page.name in names:
                page.unlink()


def tidy(score: float | None) -> float | None:
    if score is None:
        return None
    return int(score) if float(score).is_integer() else round(score, 4)


def name_pages(entries: Sequence[Entry]) -> None:
    """Give a page to all who handed something in. A name, once given, stays with its student."""
    for entry in entries:
        if entry.page != _safe_letters(entry.page):  # the record may come from another system
            entry.page = ""
    taken = {_fold(entry.page) for entry in entries}
    for entry in entries:
        if entry.handed_in and not entry.page:
            stem, copies = _safe_stem(entry.key), 1
            entry.page = f"{stem}.html"
            while _fold(entry.page) in taken:
                copies += 1
                entry.page = f"{stem} ({copies}).html"
            taken.add(_fold(entry.page))


def _safe_letters(text: str) -> str:
    encoding = sys.getfilesystemencoding()
    storable = text.encode(encoding, "replace").decode(encoding)
    return "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in storable)


def _safe_stem(key: str) -> str:
    stem = _safe_letters(key).encode()[:_LONGEST_NAME].decode(errors="ignore").strip()
    return f"_{stem}" if not stem or stem[0] in ".-" or _DEVICE.match(stem) else stem


def _fold(name: str) -> str:
    """macOS and Windows take names that differ only in case or in form for the same file."""
    return unicodedata.normalize("NFKC", name).casefold()
