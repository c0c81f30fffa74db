"""In the child: make the scratch folder behave like the folder on the student's own machine."""

import ast
import builtins
import codecs
import functools
import io
import os
import random
import re
import shutil
import sys
import unicodedata
from collections.abc import Callable
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from types import CodeType
from typing import Any

import numpy as np

from pipelab.grading.running.figures import ignore
from pipelab.grading.running.shell import Shell

_OR_WINDOWS = "pipelab-cp1252"


def settle_in(folder: str) -> None:
    """Call it once, from the notebook's own folder, which is `folder` or lies within it."""
    # The same notebook earns the same marks on every regrade.
    random.seed(0)
    np.random.seed(0)
    _import_from(folder)
    codecs.register_error(_OR_WINDOWS, _read_as_windows)
    builtins.open = io.open = _as_at_home(io.open, folder)
    Shell.instance().user_ns["open"] = builtins.open
    readers = np.lib._datasource  # type: ignore[attr-defined]
    readers.open = _as_at_home(readers.open, folder)  # loadtxt looks before it opens
    os.chdir = _staying_put(os.chdir)  # type: ignore[assignment]
    shutil.copymode = shutil.copystat = ignore  # the sandbox refuses to change permissions


def _import_from(folder: str) -> None:
    """As in a kernel, the student's modules come after Python's own, and before other packages."""
    installed = (n for n, path in enumerate(sys.path) if path.endswith("-packages"))
    sys.path.insert(next(installed, len(sys.path)), "")
    sys.dont_write_bytecode = True  # or a module written twice in one second would look unchanged
    for name in os.listdir():
        module = name.removesuffix(".py")
        if module != name and module != "pipelab" and module not in sys.stdlib_module_names:
            sys.modules.pop(module, None)  # a student's fluids.py is not the one loaded ahead

    def finder(path: str) -> FileFinder:
        if not (os.path.isdir(path) and os.path.abspath(path).startswith(folder)):
            raise ImportError("This is not one of the student's folders.")
        return _FreshFinder(path, (_ForgivingLoader, SOURCE_SUFFIXES))

    sys.path_hooks.insert(0, finder)


class _FreshFinder(FileFinder):
    """Cells follow each other too quickly for a folder's time to show that it has changed."""

    def find_spec(self, fullname: str, target: Any = None) -> Any:
        self.invalidate_caches()
        return super().find_spec(fullname, target)


class _ForgivingLoader(SourceFileLoader):
    """A missing import in a student's module costs no more than it does in a cell."""

    def get_code(self, fullname: str) -> CodeType:
        tree = ast.parse(self.get_data(self.path), self.path)
        return compile(Shell.instance().forgiver.visit(tree), self.path, "exec", dont_inherit=True)


def _as_at_home(opener: Callable[..., Any], folder: str) -> Callable[..., Any]:
    """Wrap a function like `open`, to accept the paths and the text of the student's computer."""

    @functools.wraps(opener)
    def open_file(file: Any, mode: str = "r", *rest: Any, **options: Any) -> Any:
        is_read = mode.startswith("r")
        try:
            stream = opener(file, mode, *rest, **options)
        except FileNotFoundError:
            path = os.fsdecode(file)
            other = _same_file(path, folder) if is_read else re.split(r"[/\\]", path)[-1]
            if not other:
                raise
            stream = opener(other, mode, *rest, **options)
        is_default = not (rest or options.get("encoding") or options.get("errors"))
        if is_read and is_default and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_OR_WINDOWS)
        return stream

    return staticmethod(open_file)  # like the real one, it must not become a method in a class


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    """Python on Windows reads the °C in a CSV file from Excel, though it is not UTF-8."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


def _same_file(wanted: str, folder: str) -> str | None:
    """The file whose path ends as `wanted` does, if one fits better than any other.

    Capitals and the kind of slash are ignored, as on Windows. One path must be the whole ending of
    the other, so that run2/data.csv never stands in for run1/data.csv.
    """
    ending = _steps(wanted)
    fits: dict[int, list[str]] = {}
    for parent, _, names in os.walk(folder):
        for path in (os.path.join(parent, name) for name in names):
            steps = _steps(os.path.relpath(path))
            shared = min(len(steps), len(ending))
            if shared and steps[-shared:] == ending[-shared:]:
                fits.setdefault(shared, []).append(path)
    best = fits[max(fits)] if fits else []
    return best[0] if len(best) == 1 else None


def _steps(path: str) -> list[str]:
    steps = re.split(r"[/\\]", unicodedata.normalize("NFC", path).casefold())
    return [step for step in steps if step not in ("", ".", "..")]


def _staying_put(chdir: Callable[[Any], None]) -> Callable[[Any], None]:
    """Wrap `os.chdir`, since a folder that is not here is where the student kept the notebook."""

    def change_folder(path: Any) -> None:
        if isinstance(path, int) or os.path.exists(path):
            chdir(path)

    return change_folder
