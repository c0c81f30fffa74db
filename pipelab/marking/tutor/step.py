"""Say what a value is, for a student who checks one step of their working."""

from functools import lru_cache

from pipelab.arithmetic.dimensions import Dimension
from pipelab.marking.tutor.landmarks import Landmark, Landmarks
from pipelab.marking.tutor.wording import listed

# Wide enough for three figures, or for g = 9.8.
MARGIN = 0.006


def on_the_way(landmarks: Landmarks, value: float, powers: Dimension) -> Landmark | None:
    """The landmark that a value meets. One with no unit may be in SI or in a unit of the sheet."""
    met = [
        mark
        for mark in landmarks.near(value, MARGIN)
        if mark.description and mark.is_whole and mark.value * value > 0
        if powers is None or (mark.is_si and mark.dimension == powers)
    ]
    return max(met, key=lambda mark: (bool(mark.name), mark.weight), default=None)


def describe(mark: Landmark) -> str:
    if mark.is_stated or not mark.sources:
        return mark.description
    return f"{mark.description}, worked out from {_in_order(mark.sources)}"


@lru_cache(maxsize=1024)
def _in_order(names: frozenset[str]) -> str:
    return listed(sorted(names))
