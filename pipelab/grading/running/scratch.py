"""Fill, measure and remove the folder that a student's code has the run of."""

import contextlib
import os
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.running.jobs import MB, Attachment, Limits, Readable

MAX_FILES = 2000
_MAX_DEPTH = 20
_FOLDER_SIZE = 4096


def fill(folder: Path, files: Iterable[Attachment], limits: Limits) -> tuple[Path, list[str]]:
    """Lay out what was handed in. Return the notebook's own folder, and the paths left out.

    The files may take up half of the folder's limits. The nearest and smallest go first, so that
    a video or a whole virtual environment does not crowd out a helper module.
    """
    by_path: dict[str, Readable] = {}
    for path, file in files:
        by_path.setdefault(path, file)
    above = min(max((path.split("/").count("..") for path in by_path), default=0), _MAX_DEPTH)
    start = folder.joinpath(*["notebook"] * above)
    start.mkdir(parents=True, exist_ok=True)
    made, room, left_out = {start, *start.parents}, limits.folder_mb * MB / 2, []
    for path, file in sorted(by_path.items(), key=lambda f: (f[0].count("/"), f[1].size)):
        target = Path(os.path.abspath(start / path))
        new = {target, *target.parents} - made
        if (
            folder in target.parents
            and path.count("/") <= _MAX_DEPTH
            and file.size <= min(room, limits.file_mb * MB)
            and len(made) + len(new) <= MAX_FILES / 2
        ):
            with contextlib.suppress(InputError, OSError, ValueError):  # damaged, or badly named
                made |= new
                target.parent.mkdir(parents=True, exist_ok=True)
                room -= target.write_bytes(file.read()) + _FOLDER_SIZE * (len(new) - 1)
                continue
        left_out.append(path)
    if limits.user is not None:
        for each in (folder, *folder.rglob("*")):
            os.chown(each, limits.user, limits.user)
    return start, left_out


def overflows(folder: Path, limit: float) -> bool:
    """Whether the folder holds over `limit` bytes or `MAX_FILES` files, or hides what it holds."""
    size = files = 0
    folders = [str(folder)]
    while folders:
        try:
            with os.scandir(folders.pop()) as entries:
                for entry in entries:
                    files += 1
                    size += entry.stat(follow_symlinks=False).st_size
                    if size > limit or files > MAX_FILES:
                        return True
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(entry.path)
        except (FileNotFoundError, NotADirectoryError):
            continue  # the notebook is still running, and has just removed it
        except OSError:
            return True
    return False


def remove(folder: Path) -> None:
    with contextlib.suppress(RecursionError):
        shutil.rmtree(folder, ignore_errors=True)
    if os.name == "posix" and folder.exists() and not folder.is_symlink():
        # rmtree gives up on unreadable folders and on very deep ones.
        for command in (["chmod", "-R", "u+rwx"], ["rm", "-rf"]):
            subprocess.run([*command, folder], stderr=subprocess.DEVNULL, check=False)
