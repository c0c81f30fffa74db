"""Shut the calling process in, as far as this system allows. `gaps` finds out how far that is."""

import contextlib
import ctypes
import mmap
import os
import struct
import sys
import tempfile
from pathlib import Path
from typing import Any

from pipelab.grading.running import landlock, seccomp
from pipelab.grading.running.jobs import MB, Limits
from pipelab.grading.running.libc import call

if sys.platform != "win32":
    import resource

FOLDER_VARIABLES = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP")

_OPEN_FILES = 256
_PR_SET_NO_NEW_PRIVS = 38
_CAPABILITY_VERSION, _CAP_DAC_READ_SEARCH = 0x20080522, 1 << 2


def confine(order: dict[str, Any], *, is_counted: bool) -> int | None:
    """Shut this process in on a launcher's terms. Call it while there is only one thread.

    If new processes and threads are to be counted, it returns the descriptor for a `seccomp.Gate`.
    """
    folder, readable, limits = order["folder"], order["readable"], Limits(**order["limits"])
    os.chdir(order["start"])
    os.environ.update(dict.fromkeys(FOLDER_VARIABLES, folder))
    tempfile.tempdir = folder
    if sys.platform != "win32":
        _limit_resources(limits)
    if sys.platform != "linux":
        return None
    call("prctl", _PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
    with contextlib.suppress(OSError):  # if memory runs out, this goes first and the grader stays
        Path("/proc/self/oom_score_adj").write_bytes(b"1000")
    if limits.user is not None:
        os.setgroups([])
        os.setgid(limits.user)
        os.setuid(limits.user)
    _drop_capabilities()
    if abi := landlock.version():
        writable = [(path, landlock.EVERYTHING) for path in (folder, os.devnull)]
        landlock.restrict([*readable, ("/proc/self", landlock.READ), *writable], abi)
    return seccomp.restrict(
        signals_are_scoped=abi >= landlock.SCOPES_SIGNALS, is_counted=is_counted
    )


def can_allocate(size: int) -> bool:
    """Whether the memory limit leaves room for `size` more bytes. Touches none of them."""
    try:
        mmap.mmap(-1, size).close()
    except (OSError, MemoryError):
        return False
    return True


def _limit_resources(limits: Limits) -> None:
    for kind, wanted in {
        resource.RLIMIT_AS: _address_space() + limits.memory_mb * MB,
        resource.RLIMIT_FSIZE: limits.file_mb * MB,
        resource.RLIMIT_CPU: limits.total_seconds + 60,  # should nothing be left to kill it
        resource.RLIMIT_NOFILE: _OPEN_FILES,
        resource.RLIMIT_CORE: 0,
    }.items():
        with contextlib.suppress(ValueError, OSError):  # lower already, or not on this system
            resource.setrlimit(kind, (int(wanted), int(wanted)))


def _address_space() -> int:
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[0]) * mmap.PAGESIZE
    except OSError:
        return 1024 * MB  # a generous guess at the libraries' share


def _drop_capabilities() -> None:
    """Root keeps only the right to read, since Python may lie in another user's folder."""
    header = ctypes.create_string_buffer(struct.pack("Ii", _CAPABILITY_VERSION, 0))
    held = (ctypes.c_uint32 * 6)()
    call("capget", header, held)
    kept = held[0] & _CAP_DAC_READ_SEARCH
    call("capset", header, (ctypes.c_uint32 * 6)(kept, kept))
