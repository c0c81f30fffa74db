"""In the child: interrupt a cell that has run out of time. If that fails, the grader kills it."""

import math
import signal
import threading
import time

_TICK_SECONDS = 0.05


class CellTimeout(BaseException):
    """Not an `Exception`, so that `except Exception` in an endless loop lets it through."""


def set_timer(seconds: float) -> None:
    """Raise `CellTimeout` after this long, or never if it is 0. Windows has no such timer."""
    signal.signal(signal.SIGALRM, _time_out)
    signal.setitimer(signal.ITIMER_REAL, seconds)


class Watchdog:
    """Does what `set_timer` does on any system, with a thread and the signal of Ctrl-C."""

    def __init__(self) -> None:
        self._deadline = math.inf
        threading.Thread(target=self._watch, daemon=True).start()

    def __call__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + (seconds or math.inf)
        signal.signal(signal.SIGINT, self._ring)

    def _watch(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            if time.monotonic() > self._deadline:
                signal.raise_signal(signal.SIGINT)

    def _ring(self, *_: object) -> None:
        if time.monotonic() > self._deadline:  # or else the cell has ended meanwhile
            self._deadline = math.inf
            raise CellTimeout


def _time_out(*_: object) -> None:
    raise CellTimeout
