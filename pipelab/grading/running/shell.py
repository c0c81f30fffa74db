"""IPython as a notebook knows it, less everything that is only there to be looked at."""

import contextlib
import io
import re
import sys
from collections.abc import Callable
from typing import Any, Self

from IPython.core.displayhook import DisplayHook
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.text import SList
from traitlets.config import Config

from pipelab.grading.running import figures
from pipelab.grading.running.missing import Forgiver

_INSTALLERS = {"pip", "conda", "mamba", "micromamba", "uv"}
_SHELLS = {"bash", "sh", "cmd", "shell", "script", "sx", "system", "!"}
_COSMETIC = {"matplotlib", "config", "gui"}
_LOADERS = {"load_ext", "reload_ext"}
_MAY_HOLD_MAGIC = re.compile(r"[%!?]|^\s*[,;/]", re.MULTILINE)
_SKIPPED = "Shell commands and installs are skipped in marking; the rest of the cell ran."


class _Counter(io.TextIOBase):
    """Stands in for stdout and stderr, and keeps nothing but a count."""

    encoding = "utf-8"
    written = 0

    def write(self, text: str) -> int:
        self.written += len(text)
        return len(text)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1  # which leads to the null device


class _NoKernel:
    """Stands in for `get_ipython().kernel`. It is false, and whatever is asked of it is ignored."""

    def __getattr__(self, name: str) -> Self:
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: Any, **__: Any) -> Self:
        return self

    def __bool__(self) -> bool:
        return False


class _QuietHook(DisplayHook):
    """Sets `_` and `Out` without formatting the value."""

    def __call__(self, result: object = None) -> None:
        if result is not None:
            self.update_user_ns(result)


class Shell(InteractiveShell):
    """After `run`, `printed`, `remarks` (kind to sentence) and `forgiver` describe the cell."""

    kernel = _NoKernel()

    def __init__(self) -> None:
        settings = Config({"HistoryManager": {"enabled": False}})  # it would start a thread
        super().__init__(config=settings, displayhook_class=_QuietHook)
        self.printed = 0
        self.remarks: dict[str, str] = {}
        self.forgiver = Forgiver()
        self._errors: list[BaseException] = []
        self._skip_search_for_magics()
        self.display_formatter.format = lambda *_, **__: ({}, {})  # type: ignore
        figures.leave_undrawn()

    def run(
        self, source: str, seconds: float, set_alarm: Callable[[float], None]
    ) -> BaseException | None:
        """Run a cell, and return what stopped it, if anything did."""
        self.remarks, self._errors, self.forgiver.forgiven = {}, [], []
        sys.stdout = sys.stderr = output = _Counter()
        try:
            try:
                set_alarm(seconds)
                self.run_cell(source, store_history=True)
                figures.close_all()
            finally:
                set_alarm(0)
        except BaseException as error:
            return error
        finally:
            sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
            self.printed = output.written
        return next(iter(self._errors), None)

    def run_cell(self, *arguments: Any, **options: Any) -> Any:
        """Note any error here, since a magic such as %%capture runs its body and drops it."""
        result = super().run_cell(*arguments, **options)
        if (error := result.error_before_exec or result.error_in_exec) is not None:
            self._errors.append(error)
        return result

    def should_run_async(self, raw_cell: str, **options: Any) -> bool:
        """IPython finds this out by compiling the cell once more."""
        could_wait = "await" in raw_cell or "async" in raw_cell
        return could_wait and super().should_run_async(raw_cell, **options)

    def transform_ast(self, node: Any) -> Any:
        return self.forgiver.visit(super().transform_ast(node))

    def run_line_magic(self, magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        if magic_name in _INSTALLERS:
            return self.system(line)
        if magic_name in _LOADERS:
            if "autoreload" not in line:  # it would look at every module before every cell
                with contextlib.suppress(Exception):
                    super().run_line_magic(magic_name, line, _stack_depth + 1)
            return None
        if magic_name in _COSMETIC or not self.find_line_magic(magic_name):
            return None  # an extension on the student's machine must not cost the cell
        return super().run_line_magic(magic_name, _once(magic_name, line), _stack_depth + 1)

    def run_cell_magic(self, magic_name: str, line: str, cell: str) -> Any:
        if magic_name in _SHELLS:
            return self.system(cell)
        if not self.find_cell_magic(magic_name):
            return self.run_cell(cell).result  # most only time or typeset the Python below them
        return super().run_cell_magic(magic_name, _once(magic_name, line), cell)

    def system(self, cmd: str) -> None:  # type: ignore[override]
        self.remarks["skipped"] = _SKIPPED

    def getoutput(self, cmd: str, split: bool = True, depth: int = 0) -> SList:
        self.system(cmd)
        return SList()

    def ask_exit(self) -> None:
        self.remarks["exit"] = "The cell calls exit(), which was ignored."

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        return None, "agg"

    def _skip_search_for_magics(self) -> None:
        """Splitting a cell into tokens to look for magics takes longer than running most cells."""
        manager = self.input_transformer_manager
        search = manager.do_token_transforms
        manager.do_token_transforms = lambda lines: (  # type: ignore[method-assign]
            search(lines) if _MAY_HOLD_MAGIC.search("".join(lines)) else lines
        )

    def _tee(self, channel: str) -> Any:
        return contextlib.nullcontext()  # IPython 9 would keep a copy of all that is printed

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """Formatting a traceback is slow, and `run` returns the error."""

    def _format_exception_for_storage(self, *_: Any, **__: Any) -> Any:
        return {}  # IPython 9 would format it for its history

    showsyntaxerror = showindentationerror = showtraceback  # type: ignore[assignment]


# Notebooks and libraries go by this name to tell whether they are in Jupyter.
Shell.__name__ = "ZMQInteractiveShell"


def _once(magic_name: str, line: str) -> str:
    """Left to itself, %timeit repeats for long enough to run a cell out of time."""
    is_open_ended = magic_name == "timeit" and not re.search(r"(^|\s)-[nr]", line)
    return f"-n1 -r1 {line}" if is_open_ended else line
