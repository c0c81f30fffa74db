"""The Moody chart's axes, curves and measurements, for lecture 11's figure and its explorer."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from pipelab import flow
from pipelab.explore.style import GREY, INK, ORANGE

LEAST_RE, MOST_RE, LEAST_F = 600, 1e8, 0.005
TURBULENT = np.geomspace(flow.TURBULENT_ABOVE, MOST_RE, 60)


def draw_chart(axes: Axes, roughnesses: Sequence[float]) -> None:
    """The laminar line, a curve for each ε/D, and the measurements that `fluids` holds."""
    axes.set(xscale="log", xlim=(LEAST_RE, MOST_RE), xlabel=r"Reynolds number $\mathrm{Re}$")
    axes.set(yscale="log", ylim=(LEAST_F, 0.12), ylabel="Darcy factor $f$")
    ticks = [0.006, 0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.1]
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.set_yticks([], minor=True)
    axes.axvspan(flow.LAMINAR_BELOW, flow.TURBULENT_ABOVE, color=ORANGE, alpha=0.2, linewidth=0)
    axes.text(3100, 0.0055, "transition", rotation=90, ha="center", size=11, color=INK)
    laminar = np.array([LEAST_RE, flow.LAMINAR_BELOW])
    axes.plot(laminar, 64 / laminar, color=GREY, linewidth=1.2)
    axes.text(1050, 0.084, r"$64/\mathrm{Re}$", size=11, color=INK)
    curves = flow.colebrook(TURBULENT[:, None], np.array(roughnesses))
    axes.plot(TURBULENT, curves, color=GREY, linewidth=1.2)
    ends = axes.secondary_yaxis("right", ylabel=r"Relative roughness $\varepsilon/D$")
    names = [f"{roughness:.5f}".rstrip("0") if roughness else "smooth" for roughness in roughnesses]
    ends.set_yticks(curves[-1], names, size=11)
    ends.set_yticks([], minor=True)
    credit = "smooth pipe, measured by\nMcKeon et al. (2004)"
    axes.plot(*flow.oregon_smooth_pipe(), "o", color=INK, fillstyle="none", ms=5, label=credit)
