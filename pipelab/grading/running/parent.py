"""The warm parent: imports the slow libraries once, then forks a child whenever it is asked.

It is handed a socket for each child and never reads from it, so no student's work passes through
the memory that later children inherit.
"""

import contextlib
import gc
import json
import os
import signal
import socket
import traceback
from pathlib import Path

from pipelab.grading.running import child, landlock, scratch, seccomp, warm
from pipelab.grading.running.launch import kill_group
from pipelab.grading.running.libc import call


def main(is_warm: bool) -> None:
    control, root = socket.socket(fileno=os.dup(0)), Path.cwd()
    os.dup2(1, 0)  # stdin was the socket, and stdout is the null device
    running: set[int] = set()
    try:
        gc.disable()
        landlock.version()  # these two are cached, so no child has to work them out
        seccomp.common_rules()
        if is_warm:
            warm.essentials()
            warm.rehearse()
            warm.plug_holes()
        with contextlib.suppress(ConnectionError):
            _serve(control, running)
    finally:  # the grader has gone, however abruptly
        for pid in running:
            kill_group(pid)
    scratch.remove(root)
    os._exit(0)


def _serve(control: socket.socket, running: set[int]) -> None:
    dying: set[int] = set()
    while True:
        message, channels, _, _ = socket.recv_fds(control, 65536, 1)
        if not message:
            return
        request = json.loads(message)
        running.difference_update(request["ended"])
        dying = {pid for pid in dying.union(request["ended"]) if not os.waitpid(pid, os.WNOHANG)[0]}
        warm.libraries(request["libraries"])
        gc.freeze()  # or a child's first collection would copy every page it shares
        pid = os.fork()
        if pid == 0:
            _become_child(control, channels[0])
        running.add(pid)
        os.close(channels[0])
        control.sendall(pid.to_bytes(8))


def _become_child(control: socket.socket, channel: int) -> None:
    try:
        control.close()
        os.setsid()
        # The parent may be killed along with the grader.
        call("prctl", seccomp.PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)
        gc.enable()
        child.serve(socket.socket(fileno=channel))
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(0)
