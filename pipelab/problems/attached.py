"""The files that travel with a sheet: its figures, and the data that its problems read."""

import atexit
import base64
import os
import re
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path, PurePosixPath, PureWindowsPath
from urllib.parse import quote, unquote

from pipelab.errors import InputError

# A set-up cell that holds this much can be pasted twice and still be within the grader's limit.
MOST_BYTES = 1_500_000

# Gives the content of a file from its path in the sheet, or raises an InputError.
Reader = Callable[[str], bytes]

# Code is matched first and left alone. A path with a scheme, such as https:, is not a file.
_FIGURE = re.compile(
    r"`[^`]*`|!\[(?P<alt>(?:[^\[\]]|\[[^\[\]]*\])*)\]\(\s*<?(?![a-zA-Z]{2,}:)"
    r"""(?P<path>(?:[^()<>\n]|\([^()\n]*\))+?)>?(?:\s+["'][^\n]*?["'])?\s*\)"""
)


class DataFile:
    """A file that students and the solution both read. Its path is relative to the sheet."""

    def __init__(self, path: str | os.PathLike[str], /) -> None:
        if not isinstance(path, str | os.PathLike) or not Path(path).name:
            raise InputError(f'DataFile takes a path, such as "readings.csv", not {path!r}.')
        self.path = os.fspath(path).replace("\\", "/")


def file_name(path: str) -> str:
    return PurePosixPath(path).name


def place_in_copy(path: str) -> str:
    """Where a copy of a sheet keeps a file. It is never outside the copy's own folder."""
    plain = PurePosixPath(path)
    return f"from-outside/{quote(path, safe='')}" if ".." in plain.parts else str(plain)


def reader_in(folder: Path) -> Reader:
    """Read the files of a sheet that is in `folder`."""

    def read(path: str) -> bytes:
        if PureWindowsPath(path).anchor:
            raise InputError(
                f"{path} names a place on this computer only. Put the file beside the sheet, and "
                f"write {file_name(path)}."
            )
        copied = folder / place_in_copy(path)
        file = copied if copied.is_file() else folder / path
        if not file.is_file():
            raise InputError(
                f"there is no file {path} in {folder.resolve()}. A path is relative to the sheet."
            )
        if (size := file.stat().st_size) > MOST_BYTES:
            raise InputError(too_big(path, size))
        return file.read_bytes()

    return read


def too_big(what: str, size: int) -> str:
    return (
        f"{what} takes {size / 1e6:.2f} MB, and a sheet's figures and data may take "
        f"{MOST_BYTES / 1e6:g} MB in all. A picture need not be over 1,000 pixels wide."
    )


def figure_paths(text: str) -> list[str]:
    """The path in each `![description](path)`."""
    return [_path(found) for found in _FIGURE.finditer(text) if found["path"]]


def relink_figures(text: str, link_for: Callable[[str], str | None]) -> str:
    """Point each figure at the link for its path, if there is one."""

    def relink(found: re.Match[str]) -> str:
        link = found["path"] and link_for(_path(found))
        return f"![{found['alt']}]({link})" if link else found[0]

    return _FIGURE.sub(relink, text)


def _path(found: re.Match[str]) -> str:
    return unquote(found["path"]).replace("\\", "/")


def picture_type(content: bytes) -> str | None:
    """The media type of a PNG, JPEG or SVG picture. A file's name may mislead, so it is unused."""
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return "image/png"
    if content.startswith(b"\xff\xd8\xff"):
        return "image/jpeg"
    return "image/svg+xml" if b"<svg" in content[:5000] else None


def data_link(content: bytes) -> str:
    """A picture as a link that holds the picture itself."""
    return f"data:{picture_type(content)};base64,{base64.b64encode(content).decode()}"


def private_copy(name: str, content: bytes) -> Path:
    """A data file on disk. It is a copy, so a solution reads the same bytes wherever it runs."""
    path = _folder_for(name, content) / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return path


@cache
def _folder_for(name: str, content: bytes) -> Path:
    folder, owner = tempfile.mkdtemp(prefix="pipelab-data-"), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:  # and not a forked copy
            shutil.rmtree(folder, ignore_errors=True)

    return Path(folder)
