"""Faults in a sheet's figures and data: what is missing, damaged, too big or never declared."""

import io
import os
import re
import site
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pipelab.problems import Sheet
from pipelab.problems.attached import MOST_BYTES, figure_paths, file_name, picture_type, too_big
from pipelab.problems.graph import DECLARE_IT, SheetError
from pipelab.problems.sheet import all_texts

_OTHER_PICTURE = re.compile(r"<img\b[^>]*\bsrc\b|!\[[^\]]*\]\[")
_opened: list[set[Path]] = []  # by the sheet's own code, for each watch that is under way


def file_faults(sheet: Sheet) -> Iterator[SheetError]:
    yield from sheet.lost
    attached = sheet.outline.attached
    for where, text in all_texts(sheet):
        for path in figure_paths(text):
            if path in attached and (fault := _picture_fault(attached[path])):
                yield SheetError(where, f"{path} {fault}")
    if (size := sum(map(len, attached.values()))) > MOST_BYTES:
        yield SheetError(sheet.name, too_big(f"the set of {', '.join(attached)}", size))
    paths = {path for each in sheet.outline.problems.values() for path in each.data_files.values()}
    for name, count in Counter(map(file_name, paths)).items():
        if count > 1:
            yield SheetError(sheet.name, f"two data files are called {name}. Rename one.")


def unshown_pictures(sheet: Sheet) -> Iterator[SheetError]:
    for where, text in all_texts(sheet):
        if _OTHER_PICTURE.search(re.sub(r"`[^`]*`", "", text)):
            yield SheetError(where, "a figure travels only if it is written ![The rig](rig.png).")


def _picture_fault(content: bytes) -> str:
    kind = picture_type(content)
    if kind is None:
        return "is not a PNG, JPEG or SVG picture. Save it as one of those."
    try:
        if kind == "image/svg+xml":
            if ElementTree.fromstring(content).tag != "{http://www.w3.org/2000/svg}svg":
                return 'will not show until its <svg> tag has xmlns="http://www.w3.org/2000/svg".'
        else:
            from PIL import Image

            Image.open(io.BytesIO(content)).load()
    except Exception as error:  # each decoder has errors of its own
        return f"is damaged ({error}). Save it again."
    return ""


@contextmanager
def watching_files() -> Iterator[set[Path]]:
    """Collect the files that a sheet's code opens, other than those of Python's libraries."""
    _start_listening()
    _opened.append(set())
    try:
        yield _opened[-1]
    finally:
        _opened.pop()


def undeclared_files(sheet: Sheet, opened: set[Path]) -> Iterator[SheetError]:
    problems = sheet.outline.problems.values()
    declared = {each.data_file(name).resolve() for each in problems for name in each.data_files}
    for path in sorted(opened - declared):
        yield SheetError(sheet.name, f"it opens {path}, which students will lack. {DECLARE_IT}.")


@cache
def _start_listening() -> None:
    """Python cannot remove an audit hook, so one serves every watch."""
    folders = [*site.getsitepackages(), site.getusersitepackages(), os.path.dirname(os.__file__)]
    folders += [str(Path(__file__).parents[1]), "/dev", "/proc", "/sys", "/usr/share", "/etc"]
    libraries = [Path(folder).resolve() for folder in folders]

    def listen(event: str, details: tuple[Any, ...]) -> None:
        if event != "open" or not _opened or isinstance(details[0], int):
            return
        if _is_by_a_sheet() and (path := Path(os.fsdecode(details[0])).resolve()).is_file():
            _opened[-1] |= set() if any(map(path.is_relative_to, libraries)) else {path}

    sys.addaudithook(listen)


def _is_by_a_sheet() -> bool:
    """Whether a sheet's code led to this call. A library may read a cache on import."""
    frame: Any = sys._getframe()
    while frame and not frame.f_code.co_filename.startswith("<frozen importlib"):
        if str(frame.f_globals.get("__name__")).startswith("pipelab_sheet_"):
            return True
        frame = frame.f_back
    return False
