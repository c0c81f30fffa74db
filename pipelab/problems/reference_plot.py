"""Draw the curves that a plot should show, for a worked solution."""

import io
from functools import lru_cache

from pipelab import units
from pipelab.problems.outline import Axis
from pipelab.problems.results import Curve

# A curve with no more points than this is a set of readings, so each point is marked.
FEW_POINTS = 15


def axis_title(axis: Axis) -> str:
    return f"{axis.label} ({axis.unit})" if axis.unit else axis.label


@lru_cache(maxsize=32)
def reference_picture(curves: tuple[Curve, ...], x_axis: Axis, y_axis: Axis) -> bytes:
    """The plot as a PNG file."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.2, 3.3), dpi=100, facecolor="white")
    axes = figure.add_axes((0.17, 0.16, 0.79, 0.78))
    for label, x, y, bars in curves:
        axes.errorbar(
            [units.from_si(value, x_axis.unit) for value in x],
            [units.from_si(value, y_axis.unit) for value in y],
            [bar / units.scale(y_axis.unit)[0] for bar in bars] or None,
            fmt="o" if bars else "o-" if len(x) <= FEW_POINTS else "-",
            label=label,
        )
    axes.set(xlabel=axis_title(x_axis), xscale=x_axis.scale or "linear")
    axes.set(ylabel=axis_title(y_axis), yscale=y_axis.scale or "linear")
    axes.grid(alpha=0.3)
    if any(curve.label for curve in curves):
        axes.legend()
    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    return picture.getvalue()
