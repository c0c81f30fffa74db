"""Give a student their own copy of the course."""

from dataclasses import dataclass
from pathlib import Path

from pipelab.course import FOLDERS, course_root
from pipelab.errors import InputError
from pipelab.files import write_atomically

FIRST_LECTURE = "notebooks/00_start_here.ipynb"


@dataclass(frozen=True)
class Copied:
    added: list[Path]
    kept: list[Path]


def copy_workbook(destination: Path) -> Copied:
    """Add the files that `destination` lacks. A file that is there is never touched."""
    if destination.exists() and not destination.is_dir():
        raise InputError(f"{destination} is a file. Name a folder for the workbook.")
    copied = Copied([], [])
    for folder in FOLDERS:
        for source in sorted((course_root() / folder).rglob("*")):
            inside = source.relative_to(course_root())
            if source.is_dir() or any(name.startswith((".", "__")) for name in inside.parts):
                continue
            target = destination / inside
            if target.exists() or target.is_symlink():
                copied.kept.append(target)
            else:
                write_atomically(target, source.read_bytes())
                copied.added.append(target)
    return copied
