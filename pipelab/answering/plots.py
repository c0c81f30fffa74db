"""Read a Matplotlib figure as plain data: its lines, labels and scales, and one small picture."""

import io
import math
import warnings
from contextlib import suppress
from typing import Any

from pipelab.answering import recording
from pipelab.errors import InputError
from pipelab.marking.answer import LONGEST_PICTURE, MOST_LINES, Answer
from pipelab.marking.curves import Line, thinned
from pipelab.problems.attached import data_link
from pipelab.problems.outline import Question

_PIXELS = 720  # along the picture's longer side
_ADVICE = "Start with fig, ax = plt.subplots(), draw on ax, and pass fig."


def read_plot(question: Question, value: Any) -> Answer:
    figure, chosen = _figure_and_axes(value)
    drawn = [axes for axes in chosen if axes.has_data() or axes.texts]
    if not drawn:
        raise InputError(f"Nothing is drawn in this figure. {_ADVICE}")
    panels: list[dict[str, Any]] = []
    room = MOST_LINES
    for axes in drawn[:MOST_LINES]:
        scales = [axes.get_xscale(), axes.get_yscale()]
        lines = _lines(axes, [scale == "log" for scale in scales], room)
        room -= len(lines)
        labels = [_label(axes, "x"), _label(axes, "y")]
        panels.append({"labels": labels, "scales": scales, "lines": lines})
    count = MOST_LINES - room
    x, y = (f'"{label}"' if label else "no label" for label in panels[0]["labels"])
    return Answer(
        echo=f"a plot of {count} line{'s' * (count != 1)}, with {x} along x and {y} along y",
        panels=panels,
        # A student sees the figure in the notebook, so only the marker needs a picture.
        pictures=_picture(figure) if recording.listener else {},
    )


def _figure_and_axes(value: Any) -> tuple[Any, list[Any]]:
    """From a figure, axes, pyplot itself, or whatever a plotting call returned."""
    if getattr(value, "__name__", "") == "matplotlib.pyplot":
        value = value.gcf()
    is_one = not (isinstance(value, list | tuple) or hasattr(value, "flat"))
    if not is_one:
        value = next(iter(getattr(value, "flat", value)), None)
    figure: Any = getattr(value, "figure", None)
    if not hasattr(figure, "get_axes"):
        raise InputError(f"That is not a Matplotlib figure or axes. {_ADVICE}")
    return figure.figure, [value] if is_one and value in figure.axes else figure.axes


def _lines(axes: Any, is_log: list[bool], most: int) -> list[Line]:
    from matplotlib.collections import PathCollection

    # A guide such as axhline is placed partly in the axes' own coordinates, so it is not data.
    found = [
        line.get_xydata()
        for line in axes.lines
        if line.get_visible() and line.get_transform() == axes.transData
    ]
    found += [dots.get_offsets() for dots in axes.collections if isinstance(dots, PathCollection)]
    # Points with error bars come first, so that the many lines of a chart cannot crowd them out.
    barred = [each for each in axes.containers if getattr(each, "has_yerr", False)]
    first = [each[0].get_xydata() for each in barred if each[0]]
    first += [_upper_ends(each[2][-1]) for each in barred]
    found = first + [points for points in found if not any(points is other for other in first)]
    lines = []
    for points in sorted(found, key=lambda points: len(points) < 3)[:most]:
        pairs = points[:: 1 + len(points) // 100_000].tolist()
        line = [(x, y) for x, y in pairs if None not in (x, y) and math.isfinite(x + y)]
        lines.append([(float(f"{x:.6g}"), float(f"{y:.6g}")) for x, y in thinned(line, is_log)])
    return [[list(point) for point in line] for line in lines if line]  # type: ignore[misc]


def _upper_ends(bars: Any) -> Any:
    import numpy as np

    return np.array([ends[-1] for ends in bars.get_segments() if len(ends)])


def _label(axes: Any, which: str) -> str:
    """An axis's label, or else that of an axis which it shares, or else the whole figure's."""
    sharing = getattr(axes, f"get_shared_{which}_axes")().get_siblings(axes)
    labels = [getattr(each, f"get_{which}label")() for each in (axes, *sharing)]
    labels.append(getattr(axes.figure, f"get_sup{which}label")())
    label = next((label.strip() for label in labels if label.strip()), "")
    return label[:200].encode("utf-8", "replace").decode()


def _picture(figure: Any) -> dict[str, str]:
    """The figure, small enough to send. Its data are marked even if it cannot be drawn."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.transforms import Bbox

    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        canvas = FigureCanvasAgg(figure)
        size = figure.get_size_inches()
        figure.set_size_inches(size * min(1, 16 / max(size)))  # or its text is too small to draw
        figure.set_dpi(_PIXELS / max(figure.get_size_inches()))
        # Labels may overhang the figure, but a stray one must not make the picture huge.
        box: Any = Bbox.intersection(
            figure.get_tightbbox().padded(0.1), figure.bbox_inches.expanded(2, 2)
        )
        for form, pixels in (("png", _PIXELS), ("jpeg", _PIXELS), ("jpeg", _PIXELS / 2)):
            file = io.BytesIO()
            canvas.print_figure(file, format=form, dpi=pixels / max(box.size), bbox_inches=box)
            if len(link := data_link(file.getvalue())) <= LONGEST_PICTURE:
                return {"plot": link}
    return {}
