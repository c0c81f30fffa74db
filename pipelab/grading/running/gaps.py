"""Find what this system's sandbox cannot stop, by trying each thing from inside it.

Every attempt is harmless, and is aimed at a file, socket or process of the grader's own.
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from pipelab.grading.running.jobs import MB, Limits
from pipelab.grading.running.runner import new_launcher
from pipelab.grading.running.sandbox import can_allocate

_LIMITS = Limits(memory_mb=256, file_mb=0.01, processes=0)
_GAPS = {
    "network": "Students' code can use the network.",
    "read": "Students' code can read your files, including solutions and other submissions.",
    "write": "Students' code can change or delete your files.",
    "empty": "Students' code can empty your files, leaving nothing in them.",
    "chmod": "Students' code can change the permissions of your files.",
    "signal": "Students' code can stop the grader and your other programs.",
    "processes": "Students' code can start any number of processes, and leave them running.",
    "memory": "Students' code can use any amount of memory.",
    "file size": "Students' code can write a file of any size.",
}


def sandbox_gaps(user: int | None = None) -> list[str]:
    """Plain sentences on what this system cannot enforce; none if it can enforce everything."""
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.create_server(("127.0.0.1", 0)) as server,
    ):
        file = Path(folder, "private.txt")
        file.write_bytes(b"private")
        targets = {"file": str(file), "port": server.getsockname()[1], "grader": os.getpid()}
        launcher = new_launcher(replace(_LIMITS, user=user), [file], ahead=0)
        try:
            with launcher.child({"targets": targets}) as child:
                reply = b"".join(iter(child.receive, None))
        finally:
            launcher.close()
    return [_GAPS[name] for name in json.loads(reply)[1]]


def try_everything(file: str, port: int, grader: int) -> list[str]:
    """In the sandbox: the names of the attempts that succeeded."""
    attempts: dict[str, Callable[[], object]] = {
        "network": lambda: _connect(port),
        "read": Path(file).read_bytes,
        "write": lambda: Path(file).write_bytes(b"changed"),
        # Landlock before Linux 6.2 lets this through, with the access mode that asks for nothing.
        "empty": lambda: os.close(os.open(file, os.O_WRONLY | os.O_RDWR | os.O_TRUNC)),
        "chmod": lambda: os.chmod(file, 0o600),
        # Signal 0 only asks for permission, except on Windows, where nothing would refuse it.
        "signal": lambda: None if sys.platform == "win32" else os.kill(grader, 0),
        "processes": lambda: subprocess.run([sys.executable, "-V"], check=False),
        "memory": lambda: can_allocate(8 * _LIMITS.memory_mb * MB),
        "file size": lambda: Path("big").write_bytes(bytes(MB)),
    }
    return [name for name, attempt in attempts.items() if _succeeds(attempt)]


def _succeeds(attempt: Callable[[], object]) -> bool:
    try:
        return attempt() is not False
    except OSError:
        return False


def _connect(port: int) -> None:
    with socket.socket() as client:
        client.settimeout(5)
        client.connect(("127.0.0.1", port))
