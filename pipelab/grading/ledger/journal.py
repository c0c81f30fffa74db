"""journal.jsonl: every action taken at the marking desk, a line each. It is only ever added to.

manual.csv and rubric.csv each state the time of the last action that they include, and whoever
reads one applies the later actions to it. That one rule recovers the desk's work after a kill, and
after a spreadsheet has saved an old copy over it.
"""

import json
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.ledger.plain_data import from_plain, to_plain

FORMAT = 1
NAME = "journal.jsonl"
_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z")


@dataclass(frozen=True)
class Edit:
    """One cell. `row` is a student in manual.csv, and an item or a cause in rubric.csv."""

    file: str
    part: str
    row: str
    column: str
    before: str
    after: str

    def reversed(self) -> "Edit":
        return replace(self, before=self.after, after=self.before)


@dataclass(frozen=True)
class Action:
    """`time` is unique, and orders the actions. `undoes` and `redoes` are the times of others."""

    time: str
    summary: str
    edits: tuple[Edit, ...]
    undoes: str = ""
    redoes: str = ""


def read_journal(path: Path) -> list[Action]:
    actions = []
    for line in path.read_bytes().splitlines() if path.exists() else ():
        try:
            content = json.loads(line)
            if content["format"] > FORMAT:
                raise InputError(f"{path} was written by a newer pipelab. Update pipelab.")
            actions.append(from_plain(Action, content))
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError):
            continue  # cut off by a power failure, so the desk never showed it as saved
    return actions


def append(path: Path, action: Action) -> None:
    """When this returns, the action is on the disk."""
    line = json.dumps({"format": FORMAT} | to_plain(action), ensure_ascii=False) + "\n"
    with path.open("a+b") as file:
        if file.tell():
            file.seek(-1, os.SEEK_END)
            line = line if file.read(1) == b"\n" else f"\n{line}"
        file.write(line.encode(errors="replace"))
        file.flush()
        os.fsync(file.fileno())


def time_after(earlier: str) -> str:
    """The time now, or just after `earlier` if the clock has been put back."""
    time = datetime.now(UTC)
    if earlier:
        time = max(time, datetime.fromisoformat(earlier) + timedelta(microseconds=1))
    return f"{time:%Y-%m-%dT%H:%M:%S.%f}Z"


def time_in(cells: Iterable[str]) -> str:
    """The time that a table states in these cells, or nothing."""
    return max(_TIME.findall(" ".join(cells)), default="")


class Replay:
    """Bring one table up to date. Where it was changed by hand as well, the table's value stays."""

    def __init__(self, table: Path, included: str) -> None:
        self._name = table.name
        later = [each for each in read_journal(table.with_name(NAME)) if each.time > included]
        self.edits = [edit for each in later for edit in each.edits if edit.file == table.name]
        self.time = max((action.time for action in later), default=included)
        self._clashes: dict[tuple[str, str, str], str] = {}

    def merged(self, edit: Edit, now: str) -> str:
        """What a cell that holds `now` should hold after the edit."""
        cell = (edit.part, edit.row, edit.column)
        self._clashes.pop(cell, None)
        if now in (edit.before, edit.after):
            return edit.after
        if edit.column == "comment":  # there is room for both
            return now if edit.after in now else f"{now}\n{edit.after}".strip()
        self._clashes[cell] = (
            f'The {edit.column} for {edit.row} in {edit.part} was set to "{edit.after}" at the '
            f'desk and to "{now}" in {self._name}. The value in the file counts.'
        )
        return now

    @property
    def clashes(self) -> list[str]:
        return list(self._clashes.values())
