"""Give a student their own copy of the course, and keep it up to date without touching their work.

The workbook's `RECORD` is JSON: `{"format": 1, "files": {path: digest of the file as copied}}`.
A workbook from the first release has none, so that release's digests are in `first_release.json`.
"""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from pipelab.course import FOLDERS, PROGRESS_FILE, course_root
from pipelab.errors import InputError
from pipelab.files import write_atomically

FIRST_LECTURE = "notebooks/00_start_here.ipynb"
RECORD, FORMAT = ".pipelab-workbook.json", 1


@dataclass(frozen=True)
class Copied:
    """Paths within the workbook. Those `outdated` have changed in the course, but are `kept`."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)


def copy_workbook(destination: Path) -> Copied:
    """Add the files that `destination` lacks, and update those that nobody has edited."""
    if destination.exists() and not destination.is_dir():
        raise InputError(f"{destination} is a file. Name a folder for the workbook.")
    recorded = _read_record(destination / RECORD)
    as_copied = _read_record(Path(__file__).with_name("first_release.json")) | recorded
    copied, record = Copied(), dict(recorded)
    for name in _course_files():
        content, target = (course_root() / name).read_bytes(), destination / name
        newest, theirs = digest(name, content), None
        with suppress(OSError):
            theirs = digest(name, target.read_bytes())
        if not (target.exists() or target.is_symlink()):
            write_atomically(target, content)
            copied.added.append(name)
        elif newest in (theirs, as_copied.get(name)):
            copied.kept.append(name)
        elif theirs and theirs == as_copied.get(name) and _replaced(target, content):
            copied.updated.append(name)
        else:
            copied.kept.append(name)
            copied.outdated.append(name)
            continue
        record[name] = newest
    if record != recorded:
        with suppress(OSError):  # without it, files are only named and never updated
            text = json.dumps({"format": FORMAT, "files": record}, indent=1)
            write_atomically(destination / RECORD, text)
    return copied


def digest(name: str, content: bytes) -> str:
    """A digest of what a person wrote in a file. To run a notebook and save it changes nothing."""
    content = content.replace(b"\r\n", b"\n")
    if name.endswith(".ipynb"):
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            cells = [(c["cell_type"], "".join(c["source"])) for c in json.loads(content)["cells"]]
            # Shift+Enter in the last cell adds an empty one.
            content = json.dumps([cell for cell in cells if cell[1].strip()]).encode()
    return hashlib.sha256(content).hexdigest()[:20]


def _course_files() -> Iterator[str]:
    for folder in FOLDERS:
        for source in sorted((course_root() / folder).rglob("*")):
            inside = source.relative_to(course_root())
            is_hidden = any(name.startswith((".", "__")) for name in inside.parts)
            if not (source.is_dir() or is_hidden or source.name == PROGRESS_FILE):
                yield inside.as_posix()


def _replaced(target: Path, content: bytes) -> bool:
    """Replace a file, unless it is a link or cannot be written."""
    with suppress(OSError):
        if not target.is_symlink():
            write_atomically(target, content)
            return True
    return False


def _read_record(path: Path) -> dict[str, str]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        record = json.loads(path.read_bytes())
        if record["format"] == FORMAT:
            return dict(record["files"])
    return {}
