"""In the grader: make a bounded record out of what a child sends, trusting none of it."""

import json
import time
from dataclasses import dataclass, field
from typing import Any

from pipelab.grading.running.jobs import MB, Limits, Trouble, is_shallow

_KINDS = (
    *("error", "syntax", "input", "exit", "timeout", "memory", "output", "files"),
    *("import", "left out", "skipped", "order", "setup"),
)
_MAX_TROUBLES = 100
_MAX_SENTENCE = 400
_MESSAGES_PER_CELL = 100  # far more than retries and troubles need
_MAX_MESSAGE = 2 * MB  # several times the size of an answer that carries a picture
_BYTES_PER_VALUE = 24  # roughly what parsing adds, so that many small values count in full


@dataclass
class _Pass:
    """The events from one run of one cell."""

    events: list[dict[str, Any]] = field(default_factory=list)
    size: int = 0


class Transcript:
    """One notebook's record, kept across restarts."""

    def __init__(self, cell_count: int, limits: Limits) -> None:
        self._numbers, self._limits = range(cell_count + 1), limits
        self._passes: dict[int, _Pass] = {}
        self._setups: set[int] = set()
        self._troubles: dict[tuple[int, str], str] = {}
        self.begin()

    def begin(self) -> None:
        """Get ready for a new child."""
        self.cell, self.cell_started = 0, time.monotonic()
        self._pass, self._unread = _Pass(), b""
        self._messages_left = 2 * self._limits.events + _MESSAGES_PER_CELL * len(self._numbers)

    def read(self, data: bytes) -> str | None:
        """Take in bytes. If they end this child's run, return the reason; `cell` is to blame."""
        *lines, self._unread = (self._unread + data).split(b"\n")
        for line in filter(None, lines):
            self._messages_left -= 1
            if ending := self._read_line(line):
                return ending
        if self._messages_left < 0 or len(self._unread) > _MAX_MESSAGE:
            return "flood"
        return None

    def note(self, cell: int, kind: str, sentence: str) -> None:
        self._troubles[cell, kind] = sentence

    def events(self) -> list[dict[str, Any]]:
        """The set-up's, then the rest by cell, so a cell that was run late overrides nothing."""
        order = sorted(self._passes, key=lambda cell: (cell not in self._setups, cell))
        return [event for cell in order for event in self._passes[cell].events]

    def troubles(self) -> list[Trouble]:
        found = [Trouble(cell, kind, text) for (cell, kind), text in self._troubles.items()]
        return sorted(found, key=lambda trouble: trouble.cell)

    def _read_line(self, line: bytes) -> str | None:
        try:
            message = json.loads(line)
        except (ValueError, RecursionError):
            return None
        match message:
            case ["event", dict(event)] if is_shallow(event):
                values = sum(map(line.count, (b",", b"[", b"{")))
                return self._add_event(event, len(line) + _BYTES_PER_VALUE * values)
            case ["cell" | "setup" as role, int(cell)] if cell in self._numbers:
                self.cell, self.cell_started, self._pass = int(cell), time.monotonic(), _Pass()
                self._troubles = {k: text for k, text in self._troubles.items() if k[0] != cell}
                if role == "setup":
                    self._setups.add(cell)
            case ["trouble", [int(cell), str(kind), str(text)]]:
                if cell in self._numbers and kind in _KINDS and len(self._troubles) < _MAX_TROUBLES:
                    plain = "".join(c if c.isprintable() else " " for c in text[:_MAX_SENTENCE])
                    self.note(int(cell), kind, plain)
            case ["full", ["memory" | "files" as what, int(cell)]] if cell in self._numbers:
                self.cell = int(cell)
                return what
            case ["done", _]:
                return "done"
        return None

    def _add_event(self, event: dict[str, Any], size: int) -> str | None:
        self._pass.events.append(event)
        self._pass.size += size
        # A cell's second run replaces its first, once it has got as far.
        if len(self._pass.events) >= len(self._passes.get(self.cell, self._pass).events):
            self._passes[self.cell] = self._pass
        passes = self._passes.values()
        if (
            sum(len(p.events) for p in passes) > self._limits.events
            or max(self._pass.size, sum(p.size for p in passes)) > self._limits.events_mb * MB
        ):
            # The cell that tips the balance need not be the one to blame.
            self.cell = max(self._passes, key=lambda cell: self._passes[cell].size)
            del self._passes[self.cell]
            return "flood"
        return None
