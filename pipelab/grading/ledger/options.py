"""What `pipelab grade` was asked to do. A grading folder remembers it."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipelab.errors import InputError

if TYPE_CHECKING:
    from pipelab.grading.lms import LatePolicy


@dataclass(frozen=True, kw_only=True)
class Options:
    """Each is as it was typed. The folder keeps a copy of every file that is named here."""

    sheet: Path
    gradebook: Path | None = None
    column: str | None = None
    groups: Path | None = None
    due: str | None = None
    late_penalty: str | None = None
    extensions: Path | None = None
    show_answers: bool = False
    cell_timeout: float = 20

    @property
    def files(self) -> dict[str, Path]:
        """The instructor's files, by the name of their option."""
        return {name: value for name, value in vars(self).items() if isinstance(value, Path)}

    def with_files(self, files: dict[str, Any]) -> "Options":
        return replace(self, **files)

    def late_policy(self) -> "LatePolicy | None":
        from pipelab.grading.lms import LatePolicy, parse_time, read_extensions
        from pipelab.tables import parse_number

        penalty = self.late_penalty
        if self.due is None:
            if penalty is not None or self.extensions:
                raise InputError("--late-penalty and --extensions need a due time: give --due too.")
            return None
        percent = parse_number((penalty or "").strip().removesuffix("%")) or 0
        if 0 < percent <= 1 and "%" not in (penalty or ""):
            raise InputError(
                f"--late-penalty {penalty} could mean {percent:g}% or {100 * percent:g}% a day. "
                "Write the one you mean, with its % sign."
            )
        return LatePolicy(
            due=parse_time(self.due),
            penalty_per_day=percent / 100,
            extensions=read_extensions(self.extensions) if self.extensions else {},
        )


def seen_from(folder: Path, path: Path) -> Path:
    """A path that still leads from the folder to the file when both are moved together."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve()))
    except ValueError:  # on Windows, they may lie on different drives
        return path.resolve()


def found_from(folder: Path, stored: Path | str) -> Path:
    return (folder.resolve() / stored).resolve()
