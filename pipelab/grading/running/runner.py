"""In the grader: keep every core busy with notebooks, and hold each one to its limits."""

import itertools
import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Self

from pipelab.errors import InputError
from pipelab.grading.flags import printable, some
from pipelab.grading.running import launch, scratch, warm
from pipelab.grading.running.forking import ForkingLauncher
from pipelab.grading.running.jobs import MB, Job, Limits, Run
from pipelab.grading.running.portable import PortableLauncher
from pipelab.grading.running.transcript import Transcript

_GRACE_SECONDS = 1.0  # for a cell to heed its interrupt before it is killed
_FOLDER_CHECK_SECONDS = 0.1

# Why a child was given up: the kind of trouble, and what to tell the student.
_ENDINGS = {
    "crash": ("crash", "The cell crashed Python"),
    "stuck": ("timeout", "The cell was still running after {0.cell_seconds:g} s"),
    "memory": ("memory", "The cell used up the {0.memory_mb} MB of memory allowed"),
    "flood": ("output", "The cell recorded too many answers, or too long a one"),
    "files": ("files", "The cell wrote too many files, or more than {0.folder_mb:g} MB of them"),
}


class Runner:
    """Runs notebooks, each in a sandboxed process of its own. Use it in a `with` block.

    Entering starts the warm-up in the background, so enter early. `hidden` paths cannot be read
    by a notebook.
    """

    def __init__(
        self,
        *,
        limits: Limits | None = None,
        hidden: Iterable[str | Path] = (),
        workers: int | None = None,
    ) -> None:
        if workers is not None and workers < 1:
            raise InputError(f"At least one worker is needed to run notebooks, not {workers}.")
        self._limits = limits or Limits()
        self._hidden = [Path(path) for path in hidden]
        self._workers = workers or _cores()

    def __enter__(self) -> Self:
        self._closing = threading.Event()
        self._launcher = new_launcher(self._limits, self._hidden, ahead=self._workers)
        self._threads = ThreadPoolExecutor(self._workers)
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._launcher.interrupt()
        self._threads.shutdown(cancel_futures=True)
        self._launcher.close()

    def run(self, jobs: Iterable[Job], probes: dict[str, Any] | None = None) -> Iterator[Run]:
        """Yield each job's run as it finishes. Only a few jobs are taken ahead of time.

        `probes` goes to `pipelab.answering.recording.record_to` in each child.
        """
        waiting = iter(jobs)
        started: set[Future[Run]] = set()
        while True:
            for job in itertools.islice(waiting, 3 * self._workers - len(started)):
                started.add(self._threads.submit(self._run_job, job, probes or {}))
            if not started:
                return
            # On Windows, Ctrl-C cannot end a wait that has no time limit.
            finished, started = wait(started, timeout=0.5, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in finished)

    def _run_job(self, job: Job, probes: dict[str, Any]) -> Run:
        """Run the notebook, and again without any cell that took its process down."""
        limits = self._limits
        transcript = Transcript(len(job.cells), limits)
        order = {"cells": [*job.cells], "fallback_setup": job.fallback_setup, "probes": probes}
        skip: list[int] = []
        seconds, libraries = 0.0, warm.mentioned(job.cells)
        while True:
            with self._launcher.child(order | {"skip": skip}, libraries, job.files()) as child:
                start = time.monotonic()
                ending = self._watch(child, transcript, start + limits.total_seconds - seconds)
                seconds += time.monotonic() - start
            if ending == "done":
                break
            if ending == "late":
                cause = f"The notebook used up its {limits.total_seconds:g} s in this cell"
                transcript.note(transcript.cell, "timeout", f"{cause}, so no later cell was run.")
                break
            kind, cause = _ENDINGS[ending]
            skip.append(transcript.cell)
            is_last = len(skip) > limits.restarts
            result = "no later cell was run" if is_last else "the notebook was run again without it"
            transcript.note(transcript.cell, kind, f"{cause.format(limits)}, so {result}.")
            if is_last:
                break
        if child.left_out and transcript.troubles():  # or else the notebook did not need them
            transcript.note(0, "files", _left_out(child.left_out))
        return Run(job.key, transcript.events(), transcript.troubles(), seconds)

    def _watch(self, child: launch.Child, transcript: Transcript, deadline: float) -> str:
        """Listen until the child ends or must be ended, and return the reason."""
        transcript.begin()
        next_check = time.monotonic() + _FOLDER_CHECK_SECONDS
        while not self._closing.is_set():
            # Read the clock first: time that the grader spends elsewhere is not the cell's.
            now = time.monotonic()
            data = child.receive()
            if data is None:
                return "crash"
            if ending := transcript.read(data):
                return ending
            if now > deadline:
                return "late"
            if now > transcript.cell_started + self._limits.cell_seconds + _GRACE_SECONDS:
                return "stuck"
            if now > next_check:
                if scratch.overflows(child.folder, self._limits.folder_mb * MB):
                    return "files"
                next_check = time.monotonic() + _FOLDER_CHECK_SECONDS
        raise CancelledError


def new_launcher(limits: Limits, hidden: Iterable[Path], *, ahead: int) -> launch.Launcher:
    """Fork only on Linux: Windows cannot, and on macOS it is unsafe once numpy is loaded."""
    can_fork = sys.platform == "linux" and os.environ.get("PIPELAB_RUNNER") != "portable"
    return (ForkingLauncher if can_fork else PortableLauncher)(limits, hidden, ahead=ahead)


def _left_out(paths: list[str]) -> str:
    return (
        "These files were too large, too many or damaged, so they did not lie beside the notebook "
        f"when it was run: {printable(some([path[-80:] for path in paths]))}."
    )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
