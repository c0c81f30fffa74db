"""In the child: run a notebook's cells in an order that works, and say what went wrong."""

import errno
import linecache
import os
import re
import traceback
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any

from pipelab.answering.recording import record_to
from pipelab.grading.flags import some
from pipelab.grading.running.alarms import CellTimeout
from pipelab.grading.running.bindings import Bindings
from pipelab.grading.running.jobs import MB, Limits
from pipelab.grading.running.sandbox import can_allocate
from pipelab.grading.running.scratch import overflows
from pipelab.grading.running.shell import Shell

_OPENS_SHEET = re.compile(r"^[^#\n]*\bopen_sheet\(", re.MULTILINE)
_NEEDS_SETUP = re.compile(r"^(?!\s*(?:from|import) )[^#\n]*\b(?:sheet|pipelab)\.\w", re.MULTILINE)


class Session:
    """Tells the grader, through `send`, of each cell's start, its events and its troubles."""

    def __init__(
        self,
        cells: list[str],
        limits: Limits,
        send: Callable[[str, Any], None],
        set_alarm: Callable[[float], None],
    ) -> None:
        self._cells = dict(enumerate(cells, 1))
        self._limits, self._send, self._set_alarm = limits, send, set_alarm
        self._skip: Collection[int] = ()
        self._shell = Shell.instance()
        self._pid, self._folder = os.getpid(), Path.cwd()
        self._hog = 0  # the cell since which over half of the memory has been in use
        self._opened = False
        self._bindings = Bindings(self._shell.user_ns)
        self._lacking: dict[int, set[str]] = {}  # the names that each cell last failed for want of

    def run(
        self, fallback_setup: str | None, probes: dict[str, Any], *, skip: Collection[int] = ()
    ) -> None:
        self._skip = skip
        record_to(self._emit, probes)
        numbers = list(self._cells)
        setups = [n for n in numbers if _opens_sheet(self._cells[n])]
        # Cells above the first that needs the sheet keep their place: they may define the id.
        first = next((n for n in numbers if n in setups or _NEEDS_SETUP.search(self._cells[n])), 1)
        for number in numbers[: first - 1]:
            self._run_cell(number)
        tried = self._set_up(setups, fallback_setup)
        for number in numbers[first - 1 :]:
            if number not in tried:
                self._run_cell(number)
        self._retry()
        self._send("done", None)

    def _emit(self, event: dict[str, Any]) -> None:
        self._opened |= event.get("event") == "open"
        self._send("event", event)

    def _set_up(self, setups: list[int], fallback: str | None) -> list[int]:
        """Open the sheet by the first set-up cell that works. Return the cells that were tried."""
        for count, number in enumerate(setups, 1):
            self._run_cell(number, as_setup=True)
            if self._opened:
                return setups[:count]
        sentence = "The set-up cell " + ("did not work" if setups else "is missing")
        if fallback is not None:
            self._cells[0] = fallback
            self._run_cell(0, as_setup=True)
            sentence += ", so a fresh copy was run in its place"
        self._send("trouble", [0, "setup", sentence + "."])
        return setups

    def _retry(self) -> None:
        """Run again each cell that lacked a name which another cell has since defined."""
        tried: set[tuple[int, str]] = set()
        while ready := [
            (number, name)
            for number, names in self._lacking.items()
            for name in names
            if name in self._shell.user_ns and (number, name) not in tried
        ]:
            number, name = min(ready)
            tried.add((number, name))
            self._bindings.rewind(number)
            if self._run_cell(number):
                sentence = f"The cell uses {name} before it is defined, so it was run again later."
                self._send("trouble", [number, "order", sentence])

    def _run_cell(self, number: int, *, as_setup: bool = False) -> bool:
        source, limits = self._cells[number], self._limits
        if number in self._skip or not source.strip():
            return False
        self._send("setup" if as_setup else "cell", number)
        error = self._shell.run(source, limits.cell_seconds, self._set_alarm)
        if os.getpid() != self._pid:
            os._exit(0)  # the cell forked, and this is the copy
        self._leave_if_full(number, error)
        forgiven, remarks = self._shell.forgiver.forgiven, self._shell.remarks
        self._note_names(number, [*forgiven, error])
        remarks.update(_explain_forgiven(forgiven))
        if self._shell.printed > limits.output_mb * MB:
            remarks["output"] = f"The cell printed more than {limits.output_mb:g} MB of text."
        if error is not None:
            remarks.update([_explain(error, limits)])
        for kind, sentence in remarks.items():
            self._send("trouble", [number, kind, sentence])
        return error is None and number not in self._lacking

    def _note_names(self, number: int, errors: list[BaseException | None]) -> None:
        if names := {error.name for error in errors if isinstance(error, NameError) and error.name}:
            self._lacking[number] = names
        else:
            self._lacking.pop(number, None)
        if self._lacking:  # only then, since it keeps old values from being freed
            self._bindings.note(number)

    def _leave_if_full(self, number: int, error: BaseException | None) -> None:
        """If a cell has left no room for the rest, have the grader start afresh without it."""
        if can_allocate(self._limits.memory_mb * MB // 2):
            self._hog = 0
        else:
            self._hog = self._hog or number  # it may be a later cell that hits the limit
        if self._hog and isinstance(error, MemoryError):
            self._shell.user_ns.clear()
            self._send("full", ["memory", self._hog])
            os._exit(0)
        if overflows(self._folder, self._limits.folder_mb * MB):
            self._send("full", ["files", number])
            os._exit(0)


def _opens_sheet(source: str) -> bool:
    return "open_sheet(" in source and bool(_OPENS_SHEET.search(source))


def _explain(error: BaseException, limits: Limits) -> tuple[str, str]:
    """The kind of trouble, and a sentence for the student."""
    match error:
        case CellTimeout():
            return "timeout", f"The cell was stopped after {limits.cell_seconds:g} s."
        case MemoryError():
            return "memory", f"The cell asked for more than {limits.memory_mb} MB of memory."
        case SystemExit():
            return "exit", "The cell calls exit(), so the rest of it did not run."
        case EOFError() if "reading a line" in str(error) or not error.args:
            return "input", "The cell waits for typed input, and nobody is there to type it."
        case SyntaxError():
            line = f" in `{error.text.strip()[:80]}`" if isinstance(error.text, str) else ""
            return "syntax", f"The cell did not run because of a syntax error{line}: {error.msg}."
        case ModuleNotFoundError():
            return "import", f"The cell needs {_wanted_by(error)}, which the grader does not have."
        case OSError(errno=errno.EFBIG):
            return "files", f"The cell wrote a file of more than {limits.file_mb:g} MB."
    try:
        said = f"{type(error).__name__}: {error}"[:200].rstrip(".: ")
    except Exception:
        said = type(error).__name__
    return "error", f"The cell stopped{_failing_line(error)} with {said}."


def _explain_forgiven(errors: list[ImportError | NameError]) -> Iterator[tuple[str, str]]:
    if wanted := [_wanted_by(error) for error in errors if isinstance(error, ImportError)]:
        lack = (
            f"The cell imports {some(list(dict.fromkeys(wanted)))}, which the grader does not have"
        )
        yield "import", f"{lack}. Only the lines that use it were left out."
    if unknown := [error for error in errors if isinstance(error, NameError)]:
        where = _failing_line(unknown[0])
        yield "left out", f"The cell skipped a line{where}, because {str(unknown[0])[:200]}."


def _wanted_by(error: ImportError) -> str:
    name = re.match(r"cannot import name '(\w+)'", str(error))
    return "`" + ".".join(filter(None, [error.name or "a module", name and name[1]]))[:80] + "`"


def _failing_line(error: BaseException) -> str:
    for frame, line in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_name == "<module>":
            return f" at `{linecache.getline(frame.f_code.co_filename, line).strip()[:80]}`"
    return ""
