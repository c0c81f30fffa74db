"""kept/: copies of all that was graded, so that a folder needs nothing outside itself.

kept/sheet/          the sheet, with its solutions
kept/gradebook/      the file that was given for that option, and likewise for the others
kept/work/           the students' files, each named by the SHA-256 of what it holds
"""

import hashlib
import io
import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.grading.ledger.options import Options
from pipelab.grading.lms import NotebookFile, Submission
from pipelab.grading.lms.archives import MB, File
from pipelab.problems import Sheet

# For one student. A notebook could not be given more than this to run with.
_MOST_SIDE_FILES, _MOST_SIDE_BYTES = 2000, 128 * MB


@dataclass(frozen=True)
class KeptNotebook:
    """A notebook's name as handed in, its digest, and the path and digest of each side file."""

    name: str
    digest: str
    beside: tuple[tuple[str, str], ...] = ()


class Kept:
    def __init__(self, path: Path) -> None:
        self._path, self._work = path, path / "work"

    def keep_work(self, submission: Submission) -> tuple[KeptNotebook, ...]:
        """Copy a student's files. One that cannot be read is left out, and marking says why."""
        store = cache(lambda file: self._store(file.read()))
        kept, files, size = [], 0, 0
        for notebook in submission.notebooks:
            beside = []
            for path, file in notebook.beside():
                if files < _MOST_SIDE_FILES and size + file.size <= _MOST_SIDE_BYTES:
                    with suppress(InputError):
                        beside.append((path, store(file)))
                        files, size = files + 1, size + file.size
            with suppress(InputError):
                kept.append(KeptNotebook(notebook.name, store(notebook), tuple(beside)))
        return tuple(kept)

    def _store(self, data: bytes) -> str:
        digest = hashlib.sha256(data).hexdigest()[:32]
        if not (path := self._work / digest).exists():
            self._work.mkdir(parents=True, exist_ok=True)
            draft = self._work / f"{digest}-draft"  # pruned later, if the run is stopped here
            draft.write_bytes(data)
            draft.replace(path)
        return digest

    def notebook(self, kept: KeptNotebook) -> NotebookFile:
        """The notebook and its side files, just as a download gives them."""

        def beside() -> Iterator[tuple[str, File]]:
            for path, digest in kept.beside:
                yield path, self._file(path, digest)

        return NotebookFile(kept.name, self._file(kept.name, kept.digest).read, beside)

    def holds(self, notebooks: Collection[KeptNotebook]) -> bool:
        """Whether there are notebooks, and none of their files has been deleted."""
        return bool(notebooks) and all((self._work / d).is_file() for d in _digests(notebooks))

    def _file(self, name: str, digest: str) -> File:
        path = self._work / Path(digest).name
        if not path.is_file():
            return File((name,), refusal=f"is no longer in {self._work}")
        return File(tuple(name.split("/")), path.stat().st_size, partial(io.FileIO, path))

    def prune(self, needed: Iterable[KeptNotebook]) -> None:
        """Delete the copies of work that has been replaced."""
        if self._work.is_dir():
            for name in set(os.listdir(self._work)).difference(_digests(needed)):
                with suppress(OSError):
                    (self._work / name).unlink()

    def keep_inputs(self, sheet: Sheet, options: Options) -> None:
        for option, path in self.inputs(options).files.items():
            is_sheet = option == "sheet"
            files = sheet.files if is_sheet else {path.name: options.files[option].read_bytes()}
            for name, data in files.items():
                write_if_changed(path.parent / name, data)

    def inputs(self, options: Options) -> Options:
        """The options, with each file's copy in place of the file."""
        files = options.files.items()
        return options.with_files({name: self._path / name / path.name for name, path in files})


def _digests(notebooks: Iterable[KeptNotebook]) -> Iterator[str]:
    for notebook in notebooks:
        yield notebook.digest
        yield from (digest for _, digest in notebook.beside)


def write_if_changed(path: Path, content: str | bytes) -> None:
    """A file that stays as it is keeps its date, and is not synchronised or backed up again."""
    data = content.encode() if isinstance(content, str) else content
    with suppress(OSError):
        if path.read_bytes() == data:
            return
    write_atomically(path, data)
