"""The file in which a student's practice is kept, beside their notebooks.

Each line is a JSON object with `"format": 1` and the fields of a `Started` or a `Checked`. Lines
are only ever added, so several notebooks can share the file, and damage to one line loses no other.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, get_origin

from pipelab.course import PROGRESS_FILE

FORMAT = 1


@dataclass(frozen=True)
class Started:
    """A sheet that has been begun. `parts` has the label of each part that marks itself."""

    sheet: str
    student: str
    title: str
    parts: dict[str, str]


@dataclass(frozen=True)
class Checked:
    """An answer, with the status that it left each answered part of its problem in.

    `asked` is a digest of the question and its numbers. `causes` maps a code to its message.
    """

    sheet: str
    student: str
    part: str
    fresh: int
    asked: str
    answer: dict[str, Any]
    causes: dict[str, str]
    marks: dict[str, str]


Line = Started | Checked


class ProgressFile:
    """With no folder, or one that cannot be written, the lines are only held in memory."""

    def __init__(self, folder: Path | None) -> None:
        self._path = folder and folder / PROGRESS_FILE
        self._held: list[Line] = []
        self._latest: dict[tuple[str, str, str], Line] = {}
        self._is_torn = False

    @property
    def unsaved(self) -> bool:
        return bool(self._path and self._held)

    def read(self) -> list[Line]:
        """Every line that can be understood, oldest first."""
        text = ""
        if self._path:
            with suppress(OSError):
                text = self._path.read_text("utf-8-sig", "replace")
        self._is_torn = bool(text) and not text.endswith("\n")
        lines = [*_understood(text), *self._held]
        self._latest = {_topic(line): line for line in lines}
        return lines

    def add(self, *lines: Line) -> None:
        """Save each line that says something new."""
        for line in lines:
            if self._latest.get(_topic(line)) != line:
                self._latest[_topic(line)] = line
                self._held.append(line)
        if self._path and self._held:
            text = "".join(json.dumps({"format": FORMAT, **vars(x)}) + "\n" for x in self._held)
            with suppress(OSError):
                with self._path.open("ab") as file:
                    file.write(b"\n" * self._is_torn + text.encode())
                self._held, self._is_torn = [], False


def _topic(line: Line) -> tuple[str, str, str]:
    return line.sheet, line.student, line.part if isinstance(line, Checked) else ""


def _understood(text: str) -> Iterator[Line]:
    for written in text.split("\n"):
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            stored = json.loads(written)
            kind = Checked if "part" in stored else Started
            values = {field.name: stored[field.name] for field in fields(kind)}
            if stored["format"] == FORMAT and all(
                _fits(values[f.name], f.type) for f in fields(kind)
            ):
                yield kind(**values)


def _fits(value: Any, annotation: Any) -> bool:
    if type(value) is not (get_origin(annotation) or annotation):
        return False
    return annotation != dict[str, str] or all(type(text) is str for text in value.values())
