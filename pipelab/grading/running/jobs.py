"""What goes into the runner and what comes out."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple, Protocol

from pipelab.errors import InputError

MB = 2**20


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What one notebook may use. Times are by the clock."""

    cell_seconds: float = 20
    notebook_seconds: float | None = None  # unless given, see `total_seconds`
    memory_mb: int = 1024  # for each process, on top of the libraries already loaded
    output_mb: float = 1  # printed by one cell; more than this is remarked on
    file_mb: float = 32
    folder_mb: float = 128
    processes: int = 8  # started in all, not alive at once
    threads: int = 64  # likewise
    events: int = 2000
    events_mb: float = 32  # as held in the grader's memory
    restarts: int = 8
    user: int | None = None  # the user and group id to run as, which only root on Linux can ask

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            is_count = name in ("processes", "threads", "restarts")
            if value is not None and not (0 < value < math.inf or (is_count and value == 0)):
                raise InputError(f"The limit {name} must be a positive number, not {value}.")

    @property
    def total_seconds(self) -> float:
        """The time for a whole notebook, restarts included: enough for several endless cells."""
        return self.notebook_seconds or max(60, 10 * self.cell_seconds)


class Readable(Protocol):
    """A file that was handed in. `read` raises `InputError` if it is damaged."""

    @property
    def size(self) -> int: ...

    def read(self) -> bytes: ...


# A file and its path from the notebook's folder, written with "/". It may start with "../".
Attachment = tuple[str, Readable]


@dataclass(frozen=True)
class Job:
    """One notebook's code cells. `fallback_setup` stands in for a lost or broken set-up cell.

    `files` lists what to lay beside the notebook. It is called only when the job is about to run.
    """

    key: Any
    cells: Sequence[str]
    fallback_setup: str | None = None
    files: Callable[[], Iterable[Attachment]] = tuple


class Trouble(NamedTuple):
    """Something to tell the student. `cell` counts code cells from 1; 0 is the whole notebook."""

    cell: int
    kind: str
    sentence: str


@dataclass(frozen=True)
class Run:
    """What a notebook did. Events are in the notebook's order, and a student can forge any."""

    key: Any
    events: list[dict[str, Any]]
    troubles: list[Trouble]
    seconds: float


def is_shallow(value: object, levels: int = 20) -> bool:
    """Whether untrusted JSON is flat enough to compare, print or copy without a RecursionError."""
    nests: list[Any] = [[value]]
    for _ in range(levels + 1):
        nests = [
            item
            for nest in nests
            for item in (nest.values() if type(nest) is dict else nest)
            if type(item) is dict or type(item) is list
        ]
        if not nests:
            return True
    return False
