"""Landlock: which files this process may open. See landlock(7); it needs Linux 5.13."""

import functools
import os
import struct
from collections.abc import Iterable

from pipelab.grading.running.libc import call

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR = 1, 2, 4, 8
_MAKE_DEVICES = 1 << 6 | 1 << 11
_FILE_RIGHTS = _EXECUTE | _WRITE_FILE | _READ_FILE | 1 << 14  # the last is to truncate
_SCOPE_SOCKETS_AND_SIGNALS = 0b11

READ = _EXECUTE | _READ_FILE | _READ_DIR
LIST = _READ_DIR
EVERYTHING = ~_MAKE_DEVICES
SCOPES_SIGNALS = 6  # the first version that does


@functools.cache
def version() -> int:
    """The kernel's Landlock version, or 0 if it has none."""
    try:
        return call("syscall", _CREATE_RULESET, None, 0, 1)
    except OSError:
        return 0


def restrict(rules: Iterable[tuple[str, int]], abi: int) -> None:
    """For good, refuse all that the (path, rights) rules do not grant on or beneath a path."""
    known_rights = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(abi, 16)) - 1
    scope = _SCOPE_SOCKETS_AND_SIGNALS if abi >= SCOPES_SIGNALS else 0
    attributes = struct.pack("QQQ", known_rights, 0, scope)
    ruleset = call("syscall", _CREATE_RULESET, attributes, len(attributes), 0)
    for path, rights in rules:
        try:
            target = os.open(path, os.O_PATH)
        except OSError:
            continue  # what cannot be reached needs no rule
        rights &= known_rights if os.path.isdir(target) else known_rights & _FILE_RIGHTS
        call("syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", rights, target), 0)
        os.close(target)
    call("syscall", _RESTRICT_SELF, ruleset, 0)
    os.close(ruleset)
