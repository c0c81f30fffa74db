"""In the grader, on any system: give each notebook a new Python, and talk to it through pipes.

Pipes reach the real interpreter even where `python.exe` only launches it, as in a Windows venv,
and they keep what a child wrote just before it ended. Windows cannot wait on a pipe for a limited
time, so a thread reads each one.
"""

import contextlib
import os
import queue
import subprocess
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from pipelab.grading.running.jobs import Limits
from pipelab.grading.running.launch import (
    READY,
    START_SECONDS,
    TICK_SECONDS,
    Launcher,
    Receiver,
    kill_group,
)

_MOST_AHEAD = 4  # each waiting process holds some 100 MB of libraries
_END_SECONDS = 2  # a process that a notebook left running may hold the pipe open for ever


class PortableLauncher(Launcher):
    """Keeps some processes started `ahead` of need, so that they have done their imports."""

    def __init__(self, limits: Limits, hidden: Iterable[Path], *, ahead: int) -> None:
        super().__init__(limits, hidden)
        self._is_warm = bool(ahead)
        self._interrupted = threading.Event()
        self._waiting = deque(self._new() for _ in range(min(ahead, _MOST_AHEAD)))

    def interrupt(self) -> None:
        self._interrupted.set()

    def close(self) -> None:
        while self._waiting:
            self._waiting.pop().end()
        super().close()

    @contextlib.contextmanager
    def _started(self, order: bytes, libraries: Iterable[str]) -> Iterator[Receiver]:
        self._waiting.append(self._new())
        process = self._waiting.popleft()
        try:
            process.begin(order)
            deadline = time.monotonic() + START_SECONDS
            while (data := process.receive()) != READY:
                if data is None or self._interrupted.is_set() or time.monotonic() > deadline:
                    raise ConnectionError("The child did not get ready.")
            yield process.receive
        finally:
            process.end()

    def _new(self) -> "_Process":
        pipe = subprocess.PIPE
        return _Process(self._python("child", self._is_warm, stdin=pipe, stdout=pipe))


class _Process:
    """A child, and the thread that writes its order and then reads all that it sends."""

    def __init__(self, popen: subprocess.Popen[bytes]) -> None:
        assert popen.stdin and popen.stdout
        self._popen, self._input, self._output = popen, popen.stdin, popen.stdout
        # The queue is short, so that a child which floods it must wait, and uses no memory here.
        self._received: queue.Queue[bytes | None] = queue.Queue(16)
        self._thread: threading.Thread | None = None

    def begin(self, order: bytes) -> None:
        self._thread = threading.Thread(target=self._talk, args=[order], daemon=True)
        self._thread.start()

    def receive(self) -> bytes | None:
        try:
            return self._received.get(timeout=TICK_SECONDS)
        except queue.Empty:
            return b""

    def end(self) -> None:
        if os.name == "posix":
            kill_group(self._popen.pid)
        else:
            self._popen.kill()  # a venv's launcher takes the real Python with it
        self._popen.wait()
        # Once the pipe has closed, the real Python has gone, and its folder can be removed.
        deadline = time.monotonic() + _END_SECONDS
        while self._thread and self._thread.is_alive() and time.monotonic() < deadline:
            if self.receive() is None:
                break
        with contextlib.suppress(OSError):
            self._input.close()
        if not self._thread:
            self._output.close()

    def _talk(self, order: bytes) -> None:
        with self._output, contextlib.suppress(OSError, ValueError):
            self._input.write(order)
            self._input.flush()  # it stays open: the child ends itself when the pipe closes
            # Whatever came before READY was printed by Python's own start-up.
            while (byte := os.read(self._output.fileno(), 1)) and byte != READY:
                pass
            if byte:
                self._received.put(READY)
            while data := os.read(self._output.fileno(), 65536):
                self._received.put(data)
        self._received.put(None)
