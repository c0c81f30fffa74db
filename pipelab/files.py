"""Write a file so that it is either whole or untouched, whenever the program is stopped."""

import os
import time
from collections.abc import Iterable
from pathlib import Path

from pipelab.errors import InputError

_CLOSE_IT = "If it is open in another program, such as Excel, close it and run the command again"
_PAUSES = (0.02, 0.1, 0.4)  # seconds: a virus scanner or a cloud drive holds a new file briefly


def write_atomically(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        _replace(draft, path)
    except OSError as error:
        reason = error.strerror
        if isinstance(error, PermissionError) and draft.exists():
            reason = f"{reason}. {_CLOSE_IT}"
        draft.unlink(missing_ok=True)
        raise OSError(error.errno, reason, str(path)) from error


def check_not_locked(paths: Iterable[Path]) -> None:
    """Before long work, refuse if any of these files could not be replaced at the end of it.

    Windows, and a shared drive on any system, locks a file while a spreadsheet has it open.
    """
    for path in filter(Path.is_file, paths):
        try:
            _replace(path, path)  # this changes nothing, and needs the same rights
            if os.name == "nt" or os.access(path, os.W_OK):  # elsewhere, read-only is no obstacle
                path.open("r+b").close()
        except OSError as error:
            raise InputError(f"{path} cannot be written ({error.strerror}). {_CLOSE_IT}.") from None


def _replace(source: Path, target: Path) -> None:
    for pause in _PAUSES:
        try:
            return os.replace(source, target)
        except PermissionError:
            time.sleep(pause)
    os.replace(source, target)
