"""The process that runs one notebook. It takes its order, shuts itself in, and only then begins."""

import gc
import json
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable
from typing import Any

from pipelab.grading.running import alarms, gaps, sandbox, warm
from pipelab.grading.running.jobs import Limits
from pipelab.grading.running.launch import READY, encode


def main(is_warm: bool) -> None:
    """The life of a child of the portable launcher, whose pipes are its stdin and stdout."""
    # Moved out of the way at once, so that nothing that prints or reads can touch them.
    orders, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    _silence(0, 1)
    if is_warm:
        gc.disable()
        warm.essentials()
        gc.freeze()
        gc.enable()
    if line := orders.readline():  # there is none if the grader never needed this process
        order = json.loads(line)
        sandbox.confine(order, is_counted=False)
        threading.Thread(target=_die_with_grader, args=[orders.fileno()], daemon=True).start()

        def write(data: bytes) -> None:
            channel.write(data)
            channel.flush()

        write(READY)
        _obey(order, write, channel.close, alarms.Watchdog())
    os._exit(0)


def serve(channel: socket.socket) -> None:
    """The life of a child that the warm parent has forked."""
    channel.setblocking(True)
    channel.set_inheritable(False)
    with channel.makefile("rb") as stream:
        order = json.loads(stream.readline())
    listener = sandbox.confine(order, is_counted=True)
    if listener is None:
        channel.sendall(READY)
    else:
        socket.send_fds(channel, [READY], [listener])
        os.close(listener)
    _obey(order, channel.sendall, channel.close, alarms.set_timer)


def _obey(
    order: dict[str, Any],
    write: Callable[[bytes], None],
    close: Callable[[], None],
    set_alarm: Callable[[float], None],
) -> None:
    _silence(0, 1, 2)
    if sys.platform != "win32":
        # A stray process that held the channel open would make a crash look like an endless loop.
        os.register_at_fork(after_in_child=close)

    def send(kind: str, value: Any) -> None:
        # The leading newline ends any message that an interrupt cut short.
        write(b"\n" + encode([kind, value]))

    if "cells" not in order:
        send("gaps", gaps.try_everything(**order["targets"]))
        return

    from pipelab.grading.running.cells import Session
    from pipelab.grading.running.surroundings import settle_in

    settle_in(order["folder"])
    session = Session(order["cells"], Limits(**order["limits"]), send, set_alarm)
    session.run(order["fallback_setup"], order["probes"], skip=order["skip"])
    close()  # which wakes the grader sooner than this process's end would


def _silence(*descriptors: int) -> None:
    null = os.open(os.devnull, os.O_RDWR)
    for descriptor in descriptors:
        os.dup2(null, descriptor)
    if null not in descriptors:
        os.close(null)


def _die_with_grader(lifeline: int) -> None:
    os.read(lifeline, 1)  # returns when the grader's end of the pipe closes
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)
