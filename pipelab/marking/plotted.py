"""Mark a plot. The data earn the marks, and scales, labels and bars can each cost a quarter."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.curves import Line, follows
from pipelab.marking.mark import Mark, Status
from pipelab.marking.named_slips import slips_reaching
from pipelab.problems.given import dimension_of, in_si
from pipelab.problems.outline import Axis, Question
from pipelab.problems.part import Part
from pipelab.problems.results import Curve, Entries

# One set of axes: its "labels" and "scales", each for x and y, and its "lines" of [x, y] points.
Panel = dict[str, Any]

PENALTY = 0.25
# The unit at the end of a label: "u (m/s)", "u [m/s]", "u, m/s", "u in m/s" or "u / mm".
_LABELS_UNIT = re.compile(r"[(\[](.+)[)\]]$|(?:,| in| /) (.+)$")
_SCALES = {"log": "logarithmic", "linear": "linear"}


def mark_plot(part: Part, answer: Answer, working: Working) -> Mark:
    question, points = part.question, part.question.points
    if question.by_hand:
        return Mark(Status.BY_HAND, points)
    curves: tuple[Curve, ...] = working.truth[part.name]
    carried, showing, missing = None, [], []
    for place, curve in enumerate(curves):
        found = _panels_with(curve, answer.panels, part)

        def fits(own: Sequence[Curve], place: int = place, found: list[Panel] = found) -> bool:
            found += _panels_with(own[place], answer.panels, part) if place < len(own) else []
            return bool(found)

        carried = (None if found else working.carried(part, None, fits)) or carried
        showing += sorted(found, key=lambda panel: len(_flaws(question, [panel])))[:1]
        missing += [] if found else [place]

    flaws = _flaws(question, showing or answer.panels[:1])
    if not all(_has_bars(part, answer, p, working) for p in range(len(curves)) if p not in missing):
        flaws["error_bars"] = (
            "The error bars are missing, or are not of the size that is asked for."
        )
    if not missing and not flaws:
        return carried or Mark(Status.RIGHT, points)
    share = len(showing) / len(curves) * (1 - PENALTY * len(flaws))
    note = _about_the_data([curves[place].label for place in missing], bool(showing))
    if carried:
        note = f"{note if missing else ''} Data that follow from your own answers count as right."
    reasons = [_slips(part, answer.panels, place, working) for place in missing]
    slips, status = next(iter(reasons), {}) | flaws, Status.PARTLY if share else Status.WRONG
    mark = Mark(status, points, "", note.strip(), slips, share=share)
    return replace(mark, has_other_fault=not all(reasons))


def _has_bars(part: Part, answer: Answer, place: int, working: Working) -> bool:
    """Whether the curve at this place has its error bars, judged by their upper ends."""

    def fits(curves: Sequence[Curve]) -> bool:
        label, x, y, bars = curves[place]
        tops = Curve(label, x, Entries(map(sum, zip(y, bars, strict=False))))
        return not bars or bool(_panels_with(tops, answer.panels, part))

    return fits(working.truth[part.name]) or bool(
        working.carried(part, None, lambda own: place < len(own) and fits(own))
    )


def plot_flaws(question: Question, answer: Answer) -> str:
    """What is wrong with the labels and scales of the best panel. It needs no solution."""
    each = [_flaws(question, [panel]) for panel in answer.panels]
    return " ".join(min(each, key=len, default={}).values())


def _flaws(question: Question, panels: list[Panel]) -> dict[str, str]:
    flaws = {}
    scales = [
        f"The {'xy'[index]} axis should be {_SCALES[axis.scale]}."
        for index, axis in enumerate(question.axes)
        if axis.scale and any(panel["scales"][index] != axis.scale for panel in panels)
    ]
    if scales:
        flaws["wrong_scale"] = " ".join(scales)
    if bare := [xy for i, xy in enumerate("xy") if not all(p["labels"][i] for p in panels)]:
        which = "each axis" if len(bare) == 2 else f"the {bare[0]} axis"
        flaws["missing_label"] = f"Label {which} with its quantity and unit."
    return flaws


def _about_the_data(missing: list[str], has_others: bool) -> str:
    if not missing:
        return "The plotted data are right."
    if has_others:
        return f"Some of the plot is right, but no line fits: {', '.join(missing)}."
    return "No line in the plot fits the right values over the whole range that is asked for."


def _panels_with(curve: Curve, panels: list[Panel], part: Part) -> list[Panel]:
    """The panels that show a curve, in the units asked for or in those that their labels state."""
    return [
        panel
        for panel in panels
        if any(
            _shows(panel["lines"], curve, part, stated)
            for stated in product(*map(_units_of, part.question.axes, panel["labels"]))
        )
    ]


def _units_of(axis: Axis, label: str) -> Iterator[str]:
    yield axis.unit
    if found := _LABELS_UNIT.search(re.sub(r"\\(mathrm|text|rm|,)|[${}]", "", label)):
        unit = found[1] or found[2]
        with suppress(InputError):
            if dimension_of(unit) == dimension_of(axis.unit):
                yield from [unit] if in_si(1.0, unit) != in_si(1.0, axis.unit) else []


def _shows(lines: list[Line], curve: Curve, part: Part, in_units: Sequence[str]) -> bool:
    x, y = (
        [units.from_si(value, unit) for value in values] if unit else values
        for values, unit in zip((curve.x, curve.y), in_units, strict=True)
    )
    is_log = [axis.scale == "log" for axis in part.question.axes]
    return follows(lines, list(zip(x, y, strict=True)), is_log, part.tolerance)


def _slips(part: Part, panels: list[Panel], place: int, working: Working) -> dict[str, str]:
    """Why no line fits the curve at this place."""
    curve, asked = working.truth[part.name][place], [axis.unit for axis in part.question.axes]
    lines = [line for panel in panels for line in panel["lines"]]
    if _shows([[(y, x) for x, y in line] for line in lines], curve, part, asked):
        return {"axes_swapped": "The data are right, but the two axes are the wrong way round."}
    if any(_shows(lines, curve, part, si) for si in (("", ""), (asked[0], ""), ("", asked[1]))):
        return {
            "answer_in_si": "The data look like SI. Plot them in the units asked for, or end each "
            "label with its unit in brackets."
        }
    return {
        slip.code: slip.message
        for slip in slips_reaching(working.graph, part.name)
        if len(slipped := working.rework(part.name, {}, slip) or ()) > place
        and _panels_with(slipped[place], panels, part)
    }
