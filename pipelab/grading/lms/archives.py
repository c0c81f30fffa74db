"""The files of a folder or zip, read on demand and within limits. Nothing is extracted."""

import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO

from pipelab.errors import InputError

MB = 1_000_000
MAX_FILE_SIZE = 100 * MB
MAX_RATIO = 100
MAX_NESTING = 2
MAX_NOTEBOOKS = 200  # in a student's zip, which is opened afresh for each


@dataclass(frozen=True)
class Limits:
    files: int
    unpacked: int
    ratio_above: int  # honest notebooks full of repeated output also compress very well


DOWNLOAD = Limits(files=100_000, unpacked=20_000 * MB, ratio_above=1_000 * MB)
STUDENT_ZIP = Limits(files=5_000, unpacked=300 * MB, ratio_above=50 * MB)

# .ipynb, and what browsers and mail programs make of it: .ipynb.txt, .ipynb (1)
NOTEBOOK_SUFFIX = re.compile(r"(\.ipynb)+(\.txt|\.json|[^.]*)$", re.IGNORECASE)
_LITTER = re.compile(
    r"|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|index\.html|~\$.*|\._.*|"
    r"\.(?! |(.*\.)?ipynb$).*",  # hidden, but not a notebook or a student whose first name is "."
    re.IGNORECASE,
)
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)


@dataclass(frozen=True)
class NotebookFile:
    """A file that may be the student's notebook. `read()` raises InputError if it is damaged."""

    name: str
    read: Callable[[], bytes] = field(repr=False, compare=False)
    # The files handed in with it, each with its path from the notebook's folder.
    beside: Callable[[], Iterable[tuple[str, "File"]]] = field(
        default=tuple, repr=False, compare=False
    )


@dataclass(frozen=True)
class File:
    """A file in a folder or zip. A folder is listed too, with "" as its last part."""

    parts: tuple[str, ...]
    size: int = 0
    open: Callable[[], IO[bytes]] = io.BytesIO
    refusal: str = ""

    @property
    def name(self) -> str:
        return "/".join(self.parts)

    @property
    def is_zip(self) -> bool:
        return self.name.lower().endswith(".zip")

    @property
    def has_notebook_name(self) -> bool:
        return bool(NOTEBOOK_SUFFIX.search(self.parts[-1]))

    @property
    def problem(self) -> str:
        """Why the file will not be read, if it will not."""
        if self.refusal:
            return f"{self.name} {self.refusal}."
        if self.size > MAX_FILE_SIZE:
            return f"{self.name} is larger than the limit of {MAX_FILE_SIZE // MB} MB."
        return ""

    def read(self, limit: int = MAX_FILE_SIZE) -> bytes:
        if self.problem:
            raise InputError(self.problem)
        try:
            with self.open() as stream:
                # Asking for a definite amount also bounds a member that lies about its size.
                return stream.read(min(limit, self.size + 1))
        except _DAMAGE as error:
            raise InputError(f"{self.name} is damaged or cannot be read ({error}).") from None


def is_litter(*parts: str) -> bool:
    """Whether a path is a bare folder, or was left by a system, an editor or the LMS."""
    return any(_LITTER.fullmatch(part) for part in parts)


def list_files(path: Path, exclude: Collection[Path]) -> list[File]:
    """The files of a folder or a downloaded zip, or the one file that `path` is."""
    try:
        if path.is_dir():
            files = list(islice(_walk(path.resolve(), (), exclude), DOWNLOAD.files + 1))
            _check_count(len(files), path.name, DOWNLOAD)
            return files
        file = _disk_file(path.resolve(), (_readable_name(os.fsencode(path.name)),))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if file.is_zip or (not file.has_notebook_name and zipfile.is_zipfile(path)):
        return _members(_ClosedBetweenReads(path.resolve()), file, DOWNLOAD)
    return [file]


def _walk(folder: Path, parts: tuple[str, ...], exclude: Collection[Path]) -> Iterator[File]:
    for path in sorted(set(folder.iterdir()).difference(exclude)):
        inner = (*parts, _readable_name(os.fsencode(path.name)))
        if is_litter(inner[-1]):
            continue
        try:
            if path.is_dir() and not path.is_symlink():
                yield File((*inner, ""))
                yield from _walk(path, inner, exclude)
            else:
                yield _disk_file(path, inner)
        except OSError as error:
            yield File(inner, refusal=f"cannot be read ({error.strerror})")


def _disk_file(path: Path, parts: tuple[str, ...]) -> File:
    status = path.lstat()
    refusal = "" if stat.S_ISREG(status.st_mode) else "is a link or a device, not a file"
    return File(parts, status.st_size, lambda: path.open("rb"), refusal)


def _readable_name(raw: bytes) -> str:
    try:
        return unicodedata.normalize("NFC", raw.decode("utf-8"))
    except UnicodeDecodeError:
        return raw.decode("cp437")


class _ClosedBetweenReads(io.RawIOBase):
    """Lets a zip's index be read once, with no open descriptor for students' code to inherit."""

    def __init__(self, path: Path) -> None:
        self._path, self._position = path, 0

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        origin = self._path.stat().st_size if whence == os.SEEK_END else whence * self._position
        if origin + offset < 0:
            raise OSError("seek before the start of the file")
        self._position = origin + offset
        return self._position

    def read(self, size: int = -1) -> bytes:
        with self._path.open("rb") as stream:
            stream.seek(self._position)
            data = stream.read(size)
        self._position += len(data)
        return data


def _check_count(count: int, name: str, limits: Limits) -> None:
    if count > limits.files:
        raise InputError(f"{name} was refused: it holds more than {limits.files:,} files.")


def _members(stream: io.RawIOBase | io.BytesIO, file: File, limits: Limits) -> list[File]:
    try:
        archive = zipfile.ZipFile(stream)
    except _DAMAGE:
        raise InputError(f"{file.name} is not a zip file, or was cut short.") from None
    entries = archive.infolist()
    _check_count(len(entries), file.name, limits)
    refused = f"{file.name} was refused:"
    # An outsize member is never read, so it need not cost the others their place.
    unpacked = sum(min(entry.file_size, MAX_FILE_SIZE) for entry in entries)
    if unpacked > limits.unpacked:
        raise InputError(f"{refused} it unpacks to more than {limits.unpacked // MB:,} MB.")
    if unpacked > max(limits.ratio_above, MAX_RATIO * file.size):
        raise InputError(f"{refused} it unpacks to more than {MAX_RATIO} times its size.")

    members = []
    for entry in entries:
        # Many programs write UTF-8 names without setting the flag that says so.
        raw = entry.filename.encode("utf-8" if entry.flag_bits & 0x800 else "cp437", "ignore")
        name = _readable_name(raw).replace("\\", "/")
        *folders, last = name.split("/")
        if name != "/" and (".." in (*folders, last) or re.match(r"/|[A-Za-z]:/", name)):
            raise InputError(f"{refused} the path {name} leads outside it.")
        if stat.S_ISLNK(entry.external_attr >> 16):
            raise InputError(f"{refused} {name} is a symbolic link.")
        refusal = ""
        if entry.flag_bits & 1:
            refusal = "is protected by a password"
        elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # zipfile unpacks bzip2 and LZMA with no bound on memory.
            refusal = "is compressed by an unusual method; it needs an ordinary zip"
        parts = (*(folder for folder in folders if folder not in ("", ".")), last)
        members.append(File(parts, entry.file_size, partial(archive.open, entry), refusal))
    return members


def _unzip(file: File) -> list[File]:
    data = file.read()
    # Counting the index's signatures is far quicker than parsing a huge index.
    _check_count(data.count(b"PK\x01\x02"), file.name, STUDENT_ZIP)
    members = _members(io.BytesIO(data), file, STUDENT_ZIP)
    return [replace(member, parts=file.parts + member.parts) for member in members]


def _contents(file: File, trail: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], File]]:
    """The file, or all that it holds if it is a zip, each with the positions that lead to it."""
    if not file.is_zip or is_litter(*file.parts):
        yield trail, file
    elif len(trail) == MAX_NESTING:
        yield trail, replace(file, refusal=f"is a zip nested more than {MAX_NESTING} deep")
    else:
        try:
            members = _unzip(file)
        except InputError as error:  # a bad zip of data need not cost the notebook beside it
            yield trail, replace(file, refusal=str(error).removeprefix(file.name).strip(" ."))
            return
        for position, member in enumerate(members):
            yield from _contents(member, (*trail, position))


def files_in(file: File) -> Iterator[File]:
    """The file itself, or if it is a zip, as many of the files in it as a student may hand in."""
    return (member for _, member in islice(_contents(file), STUDENT_ZIP.files))


def _read_at(file: File, trail: tuple[int, ...]) -> bytes:
    for position in trail:
        file = _unzip(file)[position]
    return file.read()


def _starts_like_notebook(file: File) -> bool:
    return bool(re.match(rb'(?s)\W*\{.*"(cells|worksheets|nbformat)"\s*:', file.read(2048)))


def notebooks_in(file: File) -> tuple[list[NotebookFile], list[str]]:
    """The notebooks that a file is or holds, and a sentence for each thing that was refused."""
    notebooks, problems, unpacked = [], [], 0
    try:
        for count, (trail, member) in enumerate(_contents(file), start=1):
            _check_count(count, file.name, STUDENT_ZIP)
            if is_litter(*member.parts):
                continue
            try:
                if member.problem:
                    problems.append(member.problem)
                elif member.has_notebook_name or _starts_like_notebook(member):
                    notebooks.append(NotebookFile(member.name, partial(_read_at, file, trail)))
                    unpacked += member.size
            except InputError as error:
                problems.append(str(error))
    except InputError as error:
        return [], [str(error)]
    if len(notebooks) > MAX_NOTEBOOKS or unpacked > STUDENT_ZIP.unpacked:
        limit = f"{MAX_NOTEBOOKS} notebooks or {STUDENT_ZIP.unpacked // MB} MB"
        return [], [f"{file.name} was refused: it holds more than {limit}."]
    return notebooks, problems
