"""In the grader, on Linux: have a warm parent fork each child, which takes a few milliseconds."""

import contextlib
import os
import select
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

_MOST_AT_ONCE = 65536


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
            yield _Inbox(channel, gate).receive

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


class _Inbox:
    """Collects what a child has sent at each tick, or when it hangs up.

    To wake for each message would interrupt the child and the marker dozens of times a notebook.
    """

    def __init__(self, channel: socket.socket, gate: seccomp.Gate | None) -> None:
        self._channel, self._gate = channel, gate
        self._has_more = False
        self._poll = select.poll()
        self._poll.register(channel, select.POLLRDHUP)
        channel.setblocking(False)

    def receive(self) -> bytes | None:
        if self._gate:
            self._gate.answer()
        if not self._has_more:
            self._poll.poll(1000 * TICK_SECONDS)
        try:
            data = self._channel.recv(_MOST_AT_ONCE) or None
        except BlockingIOError:
            data = b""
        except OSError:
            return None
        self._has_more = len(data or b"") == _MOST_AT_ONCE
        return data
