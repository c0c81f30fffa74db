"""Whether lines that a student drew follow a reference curve.

The two are seldom sampled at the same places, and a velocity profile is often drawn on its side,
so they are compared as shapes. Distances are fractions of the reference's width and height.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

Point = tuple[float, float]
Line = list[Point]

MOST_POINTS = 200
# How far straight pieces between points that are right may stray from the curve.
CHORD = 0.07


def thinned(line: Line, is_log: Sequence[bool]) -> Line:
    """At most `MOST_POINTS` of a line's points, evenly spread along it as it is drawn."""
    if len(line) <= MOST_POINTS:
        return line
    placed = list(map(_placer(line, is_log), line))
    steps = [math.dist(*pair) for pair in pairwise(placed)]
    spacing = sum(filter(math.isfinite, steps)) / (MOST_POINTS - 3)
    kept, travelled = [line[0]], 0.0
    for point, step in zip(line[1:-1], steps, strict=False):
        travelled += step if math.isfinite(step) else 0
        if travelled > spacing:
            kept.append(point)
            travelled = 0.0
    return [*kept, line[-1]]


def follows(lines: list[Line], reference: Line, is_log: Sequence[bool], tolerance: float) -> bool:
    """Whether one of the lines, or several end to end, trace the whole reference.

    Other lines are no fault, nor is a line that goes on beyond the reference's ends.
    """
    place = _placer(reference, is_log)
    wanted = _placed(thinned(reference, is_log), place)
    if not wanted:
        return False
    box = [(min(axis) - tolerance, max(axis) + tolerance) for axis in zip(*wanted, strict=True)]
    loose, pieces = max(CHORD, tolerance), []
    for line in (_placed(line, place) for line in lines):
        inside = [p for p in line if all(a <= x <= b for x, (a, b) in zip(p, box, strict=True))]
        # The finer of the two lines is the measure, and the coarser one's points must lie on it.
        if inside and _near(inside, [wanted], tolerance):
            pieces.append(line)
        elif _near(wanted, [line], tolerance) and _near(inside, [wanted], loose):
            return True
    return _near(wanted, pieces, loose)


def _placer(line: Line, is_log: Sequence[bool]) -> Callable[[Point], Point]:
    x, y = (
        _ruler(values, log) for values, log in zip(zip(*line, strict=True), is_log, strict=True)
    )
    return lambda point: (x(point[0]), y(point[1]))


def _ruler(values: Sequence[float], is_log: bool) -> Callable[[float], float]:
    if is_log:
        decades = [math.log10(value) for value in values if value > 0] or [0.0]
        # On an axis of many decades, a small share of its length would still be a large error.
        length = min(max(max(decades) - min(decades), 0.25), 1.0)
        return lambda value: math.log10(value) / length if value > 0 else math.nan
    # A nearly level line is judged by its size, or rounding alone would move it off the reference.
    length = max(max(values) - min(values), max(map(abs, values)) / 2) or 1.0
    return lambda value: value / length


def _placed(line: Line, place: Callable[[Point], Point]) -> Line:
    return [point for point in map(place, line) if abs(point[0]) + abs(point[1]) < 1e100]


def _near(points: Line, lines: list[Line], distance: float) -> bool:
    segments = [pair for line in lines for pair in pairwise([*line, *line[-1:]])]
    return all(any(_gap(point, *pair) <= distance for pair in segments) for point in points)


def _gap(point: Point, start: Point, end: Point) -> float:
    """The distance from a point to a segment."""
    dx, dy, px, py = end[0] - start[0], end[1] - start[1], point[0] - start[0], point[1] - start[1]
    along = min(max((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return math.hypot(px - along * dx, py - along * dy)
