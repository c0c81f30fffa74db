"""What a stand-alone hand-out runs first, on a computer that does not have pipelab.

This file's text is packed into the hand-out, so it may use only the standard library. It changes
nothing that is installed: a library that is missing or too old goes into a folder of its own,
which only the running notebook looks in.
"""

from __future__ import annotations

import atexit
import importlib
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

DISTRIBUTION = "pipelab-workbook"
# These need numpy and scipy, which a hosted notebook has, and which are too big to fetch again.
_WITHOUT_DEPENDENCIES = ("fluids", "chemicals")


class _Finder:
    """Finds each of a few packages in a folder of its own, before any copy that the host has."""

    def __init__(self, folders: dict[str, Path]) -> None:
        self._folders = folders

    def find_spec(self, name: str, path: list[str] | None, _: object = None) -> ModuleSpec | None:
        if name in self._folders:
            return PathFinder.find_spec(name, [str(self._folders[name])])
        if name.startswith("pipelab.") and not PathFinder.find_spec(name, path):
            raise ModuleNotFoundError(
                f"This notebook carries only the part of pipelab that its sheet needs, and {name} "
                "is not in that part.",
                name=name,
            )
        return None


def unpack(files: dict[str, str], oldest: dict[str, str]) -> None:
    """Make pipelab importable from `files`. `oldest` has the lowest version of each library."""
    if _version(DISTRIBUTION):
        return
    if sys.version_info < (3, 11):  # noqa: UP036 - the host may have any Python
        raise ImportError(f"This sheet needs Python 3.11 or later, not {sys.version.split()[0]}.")
    folders = {"pipelab": _scratch_folder()}
    for name, text in files.items():
        (folders["pipelab"] / name).parent.mkdir(parents=True, exist_ok=True)
        (folders["pipelab"] / name).write_text(text, "utf-8")
    for name, version in oldest.items():
        if _numbers(_version(name)) < _numbers(version) and (folder := _fetched(name, version)):
            folders[name] = folder
            sys.path.append(str(folder))  # last, so that the host's copies of its needs come first
            for module in [module for module in sys.modules if module.split(".")[0] == name]:
                del sys.modules[module]
    sys.meta_path.insert(0, _Finder(folders))  # type: ignore[arg-type]
    importlib.invalidate_caches()


def _fetched(name: str, version: str) -> Path | None:
    """The folder that holds a library, or None if the host's older copy will have to do."""
    folder = _cache() / f"{name}-from-{version}-{sys.implementation.cache_tag}"
    if folder.is_dir():
        return folder
    print(f"Fetching {name} for this sheet. Nothing that is installed here will change.")
    draft = Path(tempfile.mkdtemp(dir=folder.parent))
    command = [sys.executable, "-m", "pip", "install", f"{name}>={version}", "--target", str(draft)]
    command += ["--quiet", "--no-input", "--no-user", "--disable-pip-version-check"]
    command += ["--no-deps"] if name in _WITHOUT_DEPENDENCIES else []
    try:
        subprocess.run(command, check=True, capture_output=True, text=True, errors="replace")
        draft.rename(folder)  # only now, so that an interrupted download is never used
    except (OSError, subprocess.CalledProcessError) as error:
        if not folder.is_dir() and not _version(name):
            said = (getattr(error, "stderr", "") or str(error)).strip().splitlines()[-1]
            raise ImportError(
                f"This sheet needs {name}, and pip could not fetch it. Check that this notebook "
                f"can reach the internet, then run this cell again. pip said: {said}"
            ) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return folder if folder.is_dir() else None


def _cache() -> Path:
    """The user's own cache, or a scratch folder if that cannot be written."""
    try:
        folder = Path.home() / ".cache" / "pipelab"
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):
        return _scratch_folder()
    return folder


def _scratch_folder() -> Path:
    folder = tempfile.mkdtemp(prefix="pipelab-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return ""


def _numbers(version: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", version)[:3]]
