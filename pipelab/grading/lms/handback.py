"""Pack feedback pages into the zip that an LMS takes back."""

import hashlib
import io
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pipelab.grading.flags import counted, some
from pipelab.grading.lms.archives import NOTEBOOK_SUFFIX
from pipelab.grading.lms.as_notebook import as_notebook
from pipelab.grading.lms.layouts import Lms, canvas_attachment, own_name
from pipelab.grading.lms.roster import Match
from pipelab.grading.lms.submissions import Submission

_PAGE = "feedback.html"
_WHY_NOT = {
    "Canvas": "Canvas takes feedback only in place of a notebook or zip from its own download",
    "Moodle": "Moodle takes feedback only for a participant in this assignment's worksheet",
    "Brightspace": "Brightspace takes feedback only for work in its own download",
}


@dataclass(frozen=True)
class Feedback:
    """One page, with the work that it is about. `file` is the notebook that was marked, if any."""

    submission: Submission
    file: str
    match: Match
    page: str  # the page's own file name


class Handback:
    """Where each page goes in the zip. Making one reads and writes nothing."""

    def __init__(self, feedback: Sequence[Feedback], gradebook: Lms | None) -> None:
        self._has_worksheet = gradebook == "Moodle"
        systems = Counter(
            each.submission.lms for each in feedback if each.submission.lms != "plain"
        )
        self.lms: Lms = max(systems, key=lambda lms: systems[lms], default="plain")
        self.paths: dict[str, str] = {}  # each page's name, by its path in the zip
        left_out = []
        for each in feedback:
            if not (paths := list(self._paths(each))):
                left_out.append(each.submission.key)
            self.paths |= dict.fromkeys(paths, each.page)
        self.notes = []
        if left_out:
            self.notes.append(
                f"{_WHY_NOT[self.lms]}, so feedback.zip leaves out "
                f"{counted(len(left_out), 'page')} ({some(left_out)}). They are in feedback/."
            )

    def pack(self, pages: Path, earlier: Path) -> bytes:
        """The zip of the `pages`. What has not changed is taken from the `earlier` zip."""
        made: dict[bytes, bytes] = {}
        if self.lms == "Canvas":  # making a notebook of a page takes a while
            with suppress(OSError, zipfile.BadZipFile, zlib.error), zipfile.ZipFile(earlier) as old:
                made = {entry.comment: old.read(entry) for entry in old.infolist()}

        def files() -> Iterator[tuple[str, bytes, bytes]]:
            for path, name in self.paths.items():
                page = (pages / name).read_bytes()
                digest = hashlib.sha256(path.encode() + page).hexdigest()[:32].encode()
                yield path, made.get(digest) or self._content(path, page), digest

        return _zipped(files())

    def _content(self, path: str, page: bytes) -> bytes:
        """Canvas shows feedback under the name of the student's file, so it must be of its type."""
        if self.lms != "Canvas":
            return page
        if path.lower().endswith(".zip"):
            return _zipped([(_PAGE, page, b"")])
        return as_notebook(page.decode())

    def _paths(self, feedback: Feedback) -> Iterator[str]:
        submission, match = feedback.submission, feedback.match
        marked = feedback.file.partition("/")[0]
        origins = [marked] if marked else submission.origins
        if self.lms == "Moodle":
            # Only the worksheet can say that a folder's number is a participant's, not a group's.
            people = [(s.name, s.lms_id) for s in match.students] if self._has_worksheet else []
            if not self._has_worksheet and submission.lms == "Moodle" and submission.is_anonymous:
                people = [(submission.name, number) for number in submission.identifiers]
            for name, number in people:
                plain = "".join(c if c.isalnum() else " " for c in name).strip() or "Participant"
                yield f"{plain}_{number}_assignsubmission_file_/{_PAGE}"
        elif self.lms not in _WHY_NOT:
            yield feedback.page
        elif submission.lms != self.lms:
            return
        elif self.lms == "Canvas":
            fit = (o for o in origins if marked or NOTEBOOK_SUFFIX.search(o) or o.endswith(".zip"))
            yield from list(filter(canvas_attachment, fit))[:1]
        elif origins:  # Brightspace has a folder for each attempt, or puts its name on each file
            start = origins[0].removesuffix(own_name(origins[0], "Brightspace"))
            yield (start or f"{origins[0]}/") + _PAGE


def _zipped(files: Iterable[tuple[str, bytes, bytes]]) -> bytes:
    """A zip that depends on nothing but its files, so that the same marks give the same bytes."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for path, content, comment in files:
            entry = zipfile.ZipInfo(path)
            entry.external_attr, entry.comment = 0o100644 << 16, comment
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return out.getvalue()
