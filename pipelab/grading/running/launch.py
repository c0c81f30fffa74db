"""What the two ways of starting a notebook's process share: see `forking` and `portable`."""

import contextlib
import json
import os
import signal
import site
import subprocess
import sys
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from pipelab.grading.running import scratch
from pipelab.grading.running.jobs import Attachment, Limits
from pipelab.grading.running.readable import PACKAGE, library_folders, read_rules
from pipelab.grading.running.sandbox import FOLDER_VARIABLES

START_SECONDS = 300
TICK_SECONDS = 0.02
READY = b"\x06"  # a child sends this once it has shut itself in

# Waits a moment for what a child sends. It gives b"" if nothing came, and None once it has gone.
Receiver = Callable[[], bytes | None]

_NEEDED_ON_WINDOWS = ("SYSTEMROOT", "SYSTEMDRIVE", "WINDIR", "COMSPEC", "PATH", "PATHEXT")


class Child(NamedTuple):
    """The grader's end of a sandboxed process. `left_out` names files that did not fit."""

    receive: Receiver
    folder: Path
    left_out: list[str]


class Launcher(ABC):
    """Makes children, for any number of threads. Nothing is ever forked from the grader itself."""

    def __init__(self, limits: Limits, hidden: Iterable[Path]) -> None:
        self._limits = limits
        self._root = Path(tempfile.mkdtemp(prefix="pipelab-")).resolve()
        if limits.user is not None:
            self._root.chmod(0o711)
        self._terms = {"readable": read_rules([*hidden, self._root]), "limits": asdict(limits)}
        self._environment = _clean_environment(self._root)
        self._log = self._root / "errors.txt"

    @contextlib.contextmanager
    def child(
        self, order: dict[str, Any], libraries: Iterable[str] = (), files: Iterable[Attachment] = ()
    ) -> Iterator[Child]:
        """A child at work on `order`. On leaving, it and all that it started are killed."""
        with contextlib.ExitStack() as stack:
            folder = Path(tempfile.mkdtemp(dir=self._root))
            stack.callback(scratch.remove, folder)
            start, left_out = scratch.fill(folder, files, self._limits)
            message = encode(order | self._terms | {"folder": str(folder), "start": str(start)})
            try:
                receive = stack.enter_context(self._started(message, libraries))
            except OSError as error:
                said = self._log.read_text(encoding="utf-8", errors="replace")[-2000:]
                raise RuntimeError(f"Python could not be started for notebooks.\n{said}") from error
            yield Child(receive, folder, left_out)

    @abstractmethod
    def interrupt(self) -> None:
        """Wake any thread that is waiting for a child to start."""

    def close(self) -> None:
        scratch.remove(self._root)

    @abstractmethod
    def _started(
        self, order: bytes, libraries: Iterable[str]
    ) -> contextlib.AbstractContextManager[Receiver]:
        """A process that has been sent the order and is `READY`. Raises `OSError` if none is."""

    def _python(self, module: str, is_warm: bool, **options: Any) -> subprocess.Popen[bytes]:
        """A fresh interpreter, deaf to the console's Ctrl-C, that runs `main` of a module here."""
        code = f"from {__package__}.{module} import main; main({is_warm})"
        with self._log.open("ab") as log:
            return subprocess.Popen(
                [sys.executable, "-s", "-P", "-c", code],
                stderr=log,
                cwd=self._root,
                env=self._environment,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                **options,
            )


def encode(message: object) -> bytes:
    """Every message, in either direction, is one line of JSON."""
    return json.dumps(message).encode("ascii") + b"\n"


def kill_group(pid: int) -> None:
    for kill in (os.kill, os.killpg):  # a new child may not lead its own group yet
        with contextlib.suppress(ProcessLookupError, PermissionError):
            kill(pid, signal.SIGKILL)


def _clean_environment(home: Path) -> dict[str, str]:
    standard = {Path(folder).resolve() for folder in site.getsitepackages()}
    path = [f for f in (PACKAGE.parent, *library_folders()) if f.resolve() not in standard]
    needed = ["LD_LIBRARY_PATH", "PYTHONHOME", *(_NEEDED_ON_WINDOWS if os.name == "nt" else ())]
    pools = ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "NUMEXPR_NUM", "VECLIB_MAXIMUM")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.defpath]),
        **{name: os.environ[name] for name in needed if name in os.environ},
        **dict.fromkeys(FOLDER_VARIABLES, str(home)),
        **{f"{pool}_THREADS": "1" for pool in pools},
        "PYTHONPATH": os.pathsep.join(map(str, path)),
        "PYTHONUTF8": "1",
        "PYTHONHASHSEED": "0",
        "PYTHONBREAKPOINT": "0",
        "PIP_NO_INDEX": "1",  # so that pip, run by subprocess, gives up at once
        "LANG": "C.UTF-8",
        "MALLOC_ARENA_MAX": "1",  # or each thread would reserve 64 MB of the memory limit
        "MPLBACKEND": "agg",
        "MPLCONFIGDIR": str(cache / "pipelab" / "matplotlib"),  # finding fonts anew takes seconds
    }
