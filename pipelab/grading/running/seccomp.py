"""seccomp: the system calls that Landlock does not cover. See seccomp(2) and seccomp_unotify(2).

It needs no namespaces, which several distributions deny to ordinary users.
"""

import contextlib
import ctypes
import errno
import functools
import os
import re
import select
import struct
import sys

from pipelab.grading.running.libc import call

# Each machine's column in the tables below, and its AUDIT_ARCH.
_MACHINES = {"x86_64": (0, 0xC000003E), "aarch64": (1, 0xC00000B7)}

# fmt: off
_REFUSED = {
    # The network, and io_uring, which can open sockets unseen.
    "socket": (41, 198), "connect": (42, 203), "bind": (49, 200), "io_uring_setup": (425, 425),
    # Leaving the process group, which is how stray processes are found and killed.
    "setsid": (112, 157), "setpgid": (109, 154), "unshare": (272, 97), "setns": (308, 268),
    # Reaching into other processes.
    "ptrace": (101, 117), "process_vm_readv": (310, 270), "process_vm_writev": (311, 271),
    "pidfd_getfd": (438, 438), "pidfd_send_signal": (424, 424), "tkill": (200, 130),
    "rt_sigqueueinfo": (129, 138), "rt_tgsigqueueinfo": (297, 240), "setpriority": (141, 140),
    "sched_setaffinity": (203, 122), "sched_setscheduler": (144, 119), "ioprio_set": (251, 30),
    "sched_setparam": (142, 118), "sched_setattr": (314, 274), "perf_event_open": (298, 241),
    # Changing a file without opening it to write.
    "chmod": (90, None), "fchmod": (91, 52), "fchmodat": (268, 53), "truncate": (76, 45),
    "chown": (92, None), "fchown": (93, 55), "lchown": (94, None), "fchownat": (260, 54),
    "utime": (132, None), "utimes": (235, None), "futimesat": (261, None), "utimensat": (280, 88),
    "setxattr": (188, 5), "lsetxattr": (189, 6), "fsetxattr": (190, 7),
    "removexattr": (197, 14), "lremovexattr": (198, 15), "fremovexattr": (199, 16),
    # Opening or watching a file behind Landlock's back.
    "open_by_handle_at": (304, 265), "inotify_add_watch": (254, 27), "fanotify_mark": (301, 263),
    # Storage that the limits do not count, or that outlives the process or is shared with others.
    "fallocate": (285, 47), "memfd_create": (319, 279), "memfd_secret": (447, 447),
    "shmget": (29, 194), "shmat": (30, 196), "shmctl": (31, 195), "msgget": (68, 186),
    "msgsnd": (69, 189), "msgrcv": (70, 188), "msgctl": (71, 187), "semget": (64, 190),
    "semop": (65, 193), "semctl": (66, 191), "semtimedop": (220, 192), "mq_open": (240, 180),
    "mq_unlink": (241, 181), "add_key": (248, 217), "request_key": (249, 218),
    "keyctl": (250, 219), "syslog": (103, 116), "bpf": (321, 280),
}
_EXAMINED = {
    "clone": (56, 220), "clone3": (435, 435), "fork": (57, None), "vfork": (58, None),
    "socketpair": (53, 199), "kill": (62, 129), "tgkill": (234, 131), "prlimit64": (302, 261),
    "fcntl": (72, 25), "ioctl": (16, 29), "prctl": (157, 167), "seccomp": (317, 277),
}
# fmt: on
_FIRST_UNREVIEWED = 452  # later calls look absent, so the C library falls back on older ones

_LOAD, _IF_EQUAL, _IF_AT_LEAST, _RETURN = 0x20, 0x15, 0x35, 0x06
_ALLOW, _ASK_GATE, _ERROR = 0x7FFF0000, 0x7FC00000, 0x00050000
_REFUSE, _ABSENT = _ERROR | errno.EPERM, _ERROR | errno.ENOSYS
_NEW_LISTENER, _RECEIVE, _REPLY, _CONTINUE = 8, 0xC0502100, 0xC0182101, 1
_CLONE_THREAD, _CLONE_NEW_USER_OR_SIBLING = 0x10000, 0x10008000

_STREAM_SOCKETS = (0x1, 0x801, 0x80001, 0x80801)  # asyncio needs a pair; datagrams can be aimed
_HARMLESS_IOCTLS = (0x5401, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451)  # isatty, non-blocking...
_SET_SIGNAL_OWNER = (8, 15)  # F_SETOWN and F_SETOWN_EX make the kernel signal any process
PR_SET_PDEATHSIG = 1


def restrict(*, signals_are_scoped: bool, is_counted: bool) -> int | None:
    """Install the filter for good, if this system can. Return the descriptor for a `Gate`."""
    if _machine() is None:
        return None
    signals = b"" if signals_are_scoped else _signal_rules()
    # Where a gate is wanted and none is to be had, the notebook can start nothing at all.
    gate = [(_ASK_GATE, _NEW_LISTENER)] if _gate_can_grant() else []
    for starting, flags in [*gate, (_REFUSE, 0)] if is_counted else [(_ALLOW, 0)]:
        code = common_rules() + signals
        code += b"".join(_rule(name, starting) for name in ("clone", "fork", "vfork"))
        code += _step(_RETURN, _ALLOW)
        buffer = ctypes.create_string_buffer(code)
        program = struct.pack("HP", len(code) // 8, ctypes.addressof(buffer))
        with contextlib.suppress(OSError):
            listener = call("syscall", _number("seccomp"), 1, flags, program)
            return listener if flags else None
    return None


class Gate:
    """In the grader: lets a child start so many processes and threads, and no more.

    RLIMIT_NPROC will not do: it ignores root, and counts all that an ordinary user is running.
    """

    def __init__(self, listener: int, *, processes: int, threads: int) -> None:
        self._listener = listener
        self._left = {"process": processes, "thread": threads}
        self._poll = select.poll()
        self._poll.register(listener, select.POLLIN)

    def answer(self) -> None:
        """Grant or refuse one waiting request, if there is one."""
        if not any(flags & select.POLLIN for _, flags in self._poll.poll(0)):
            return
        with contextlib.suppress(OSError):  # the asker may die or be interrupted meanwhile
            request = ctypes.create_string_buffer(80)
            call("ioctl", self._listener, _RECEIVE, request)
            ticket, number, flags = struct.unpack_from("=Q8xi12xQ", request)
            flags = flags if number == _number("clone") else 0
            kind = "thread" if flags & _CLONE_THREAD else "process"
            self._left[kind] -= 1
            granted = self._left[kind] >= 0 and not flags & _CLONE_NEW_USER_OR_SIBLING
            verdict = (0, _CONTINUE) if granted else (-errno.EAGAIN, 0)
            call("ioctl", self._listener, _REPLY, struct.pack("=QqiI", ticket, 0, *verdict))


@functools.cache
def common_rules() -> bytes:
    """The part of the filter that is the same for every child."""
    machine = _machine()
    if machine is None:
        return b""
    return b"".join(
        [
            _step(_LOAD, 4),
            _step(_IF_EQUAL, machine[1], 1, 0),
            _step(_RETURN, _ABSENT),
            _step(_LOAD, 0),
            _step(_IF_AT_LEAST, _FIRST_UNREVIEWED, 0, 1),
            _step(_RETURN, _ABSENT),
            _rule("clone3", _ABSENT),  # its flags lie in memory, where the gate cannot see them
            *(_rule(name, _REFUSE) for name in _REFUSED),
            _rule_by_argument("socketpair", 1, _STREAM_SOCKETS, _ALLOW, _REFUSE),
            _rule_by_argument("prlimit64", 0, (0,), _ALLOW, _REFUSE),
            _rule_by_argument("ioctl", 1, _HARMLESS_IOCTLS, _ALLOW, _ERROR | errno.ENOTTY),
            _rule_by_argument("fcntl", 1, _SET_SIGNAL_OWNER, _REFUSE, _ALLOW),
            _rule_by_argument("prctl", 0, (PR_SET_PDEATHSIG,), _REFUSE, _ALLOW),
        ]
    )


def _gate_can_grant() -> bool:
    """Linux 5.0 to 5.4 make a gate but reject `_CONTINUE`, so the asker would wait for ever."""
    return [int(number) for number in re.findall(r"\d+", os.uname().release)[:2]] >= [5, 5]


def _signal_rules() -> bytes:
    itself = (0, os.getpid(), -os.getpid())
    return b"".join(_rule_by_argument(n, 0, itself, _ALLOW, _REFUSE) for n in ("kill", "tgkill"))


def _rule(name: str, action: int) -> bytes:
    return _when_called(name, _step(_RETURN, action))


def _rule_by_argument(
    name: str, index: int, values: tuple[int, ...], if_listed: int, otherwise: int
) -> bytes:
    tests = [_step(_IF_EQUAL, value, len(values) - i, 0) for i, value in enumerate(values)]
    verdicts = [_step(_RETURN, otherwise), _step(_RETURN, if_listed)]
    return _when_called(name, b"".join([_step(_LOAD, 16 + 8 * index), *tests, *verdicts]))


def _when_called(name: str, body: bytes) -> bytes:
    number = _number(name)
    return b"" if number is None else _step(_IF_EQUAL, number, 0, len(body) // 8) + body


def _step(operation: int, value: int, skip_if_true: int = 0, skip_if_false: int = 0) -> bytes:
    return struct.pack("HBBI", operation, skip_if_true, skip_if_false, value & 0xFFFFFFFF)


def _number(name: str) -> int | None:
    machine = _machine()
    return machine and (_REFUSED.get(name) or _EXAMINED[name])[machine[0]]


@functools.cache
def _machine() -> tuple[int, int] | None:
    is_64_bit_linux = sys.platform == "linux" and sys.maxsize > 2**32
    return _MACHINES.get(os.uname().machine) if is_64_bit_linux else None
