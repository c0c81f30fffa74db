"""In the grader, on Linux: have a warm parent fork each child, which takes a few milliseconds."""

import contextlib
import os
import socket
import subprocess
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path

from pipelab.grading.running import seccomp
from pipelab.grading.running.jobs import Limits
from pipelab.grading.running.launch import (
    START_SECONDS,
    TICK_SECONDS,
    Launcher,
    Receiver,
    encode,
    kill_group,
)


class ForkingLauncher(Launcher):
    """If no child is wanted `ahead` of need, the parent does not warm up."""

    def __init__(self, limits: Limits, hidden: Iterable[Path], *, ahead: int) -> None:
        super().__init__(limits, hidden)
        self._lock = threading.Lock()
        self._ended: list[int] = []
        self._control, theirs = socket.socketpair()
        self._control.settimeout(START_SECONDS)
        with theirs:
            self._parent = self._python(
                "parent", bool(ahead), stdin=theirs, stdout=subprocess.DEVNULL
            )

    def interrupt(self) -> None:
        with contextlib.suppress(OSError):
            self._control.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self._control.close()
        kill_group(self._parent.pid)
        self._parent.wait()
        super().close()

    @contextlib.contextmanager
    def _started(self, order: bytes, libraries: Iterable[str]) -> Iterator[Receiver]:
        with contextlib.ExitStack() as stack:
            channel, theirs = socket.socketpair()
            stack.enter_context(channel)
            with theirs:
                stack.callback(self._end, self._fork(theirs, libraries))
            channel.settimeout(START_SECONDS)
            channel.sendall(order)
            ready, listeners, _, _ = socket.recv_fds(channel, 1, 1)
            if not ready:
                raise ConnectionError("The child ended before it was ready.")
            gate, limits = None, self._limits
            if listeners:
                stack.callback(os.close, listeners[0])
                gate = seccomp.Gate(
                    listeners[0], processes=limits.processes, threads=limits.threads
                )
            channel.settimeout(TICK_SECONDS)
            yield lambda: _receive(channel, gate)

    def _fork(self, channel: socket.socket, libraries: Iterable[str]) -> int:
        with self._lock:
            request = encode({"libraries": sorted(libraries), "ended": self._ended})
            self._ended = []
            socket.send_fds(self._control, [request], [channel.fileno()])
            pid = int.from_bytes(self._control.recv(8))
        if not pid:
            raise ConnectionError("The warm parent has ended.")
        return pid

    def _end(self, pid: int) -> None:
        # The parent reaps a child only when told to, so the number is still this child's.
        kill_group(pid)
        with self._lock:
            self._ended.append(pid)


def _receive(channel: socket.socket, gate: seccomp.Gate | None) -> bytes | None:
    if gate:
        gate.answer()
    try:
        return channel.recv(65536) or None
    except TimeoutError:
        return b""
    except OSError:
        return None
