"""Lecture 10: a probe's record, how eddies carry momentum, the wall's layers, and roughness."""

import numpy as np
from matplotlib.patches import Circle, Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, ORANGE, RED, panels
from pipelab.flow.turbulent import INTERCEPT, KARMAN


def probe_record() -> Picture:
    """A made-up record of the speed at one point, split into its mean and its fluctuation."""
    figure, axes = panels(height=2.5)
    time = np.linspace(0, 1, 900)
    cycles = np.geomspace(3, 120, 25)[:, None]
    record = 1 + 0.07 * (np.sin(2 * np.pi * cycles * time + cycles**2) / cycles**0.4).sum(axis=0)
    axes.plot(time, record, color=BLUE, linewidth=1.2)
    axes.axhline(record.mean(), color=INK, linestyle="--", linewidth=1.5)
    draw.dimension(axes, (1.03, 0), (1.03, record.mean()), "average $u$", "right")
    draw.dimension(axes, (1.03, record.mean()), (1.03, record.max()), "$u'$", "right")
    axes.plot([time[record.argmax()], 1.04], [record.max()] * 2, ":", color=GREY, linewidth=1)
    axes.set(xlim=(0, 1.18), xticks=[], xlabel="Time", ylim=(0, 1.5), yticks=[0], ylabel="Speed")
    return Picture(
        figure,
        alt="An illustration, not a measurement, of the speed at one point in turbulent flow. "
        "It wanders irregularly above and below a steady mean.",
    )


def eddy_exchange() -> Picture:
    """Two lumps of fluid changing places across a surface parallel to the wall."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.35, 3.9))
    axes.add_patch(Rectangle((0, 0), 12, 3.4, color=FLUID, zorder=0))
    draw.wall(axes, (0, 0), (12, 0), depth=-0.2)
    draw.centre_line(axes, (0, 3.4), (12, 3.4))
    draw.label(axes, (11.3, 3.4), "axis", "above", colour=GREY)
    draw.coordinates(axes, (0.3, 0.55))
    y = 3.4 * np.linspace(0, 1, 100) ** 4
    draw.profile(axes, 1.4, y, 2.4 * (y / 3.4) ** (1 / 5), arrows=5)
    draw.label(axes, (3.75, 2.7), "$u(y)$", "right", colour=BLUE)
    axes.plot([4.2, 11.2], [1.7, 1.7], "--", color=GREY, linewidth=1.2)
    for x, start, end, words in (
        (5.3, 0.9, 2.3, "slow fluid rises\n$v' > 0$, $u' < 0$"),
        (8.4, 2.5, 1.1, "fast fluid sinks\n$v' < 0$, $u' > 0$"),
    ):
        axes.add_patch(Circle((x, start), 0.26, **draw.ELEMENT))
        draw.arrow(axes, (x, start + np.sign(end - start) * 0.26), (x, end), colour=GREEN)
        draw.label(axes, (x + 0.3, start), words, "right")
    draw.arrow(axes, (8.6, 0.12), (10, 0.12), r"$\tau_w$ on the wall", colour=RED)
    draw.dimension(axes, (11.5, 0), (11.5, 3.4), "$R$", "right")
    return Picture(
        figure,
        alt="Half a pipe, with y measured from the wall. Eddies lift slow fluid through the dashed "
        "surface and bring fast fluid down. Together they pass momentum towards the wall.",
    )


def wall_layers() -> Picture:
    """The linear law and the log law, each solid where it holds, and a curve that joins them."""
    figure, axes = panels(height=3.5)
    axes.axvspan(1, 5, color=ORANGE, alpha=0.25, linewidth=0)
    axes.axvspan(30, 3000, color=FLUID, linewidth=0, zorder=0)
    for law, colour, holds, beyond in (
        (np.asarray, RED, (1, 5), (5, 18)),
        (flow.log_law, BLUE, (30, 3000), (4, 30)),
    ):
        for limits, style in ((holds, "-"), (beyond, ":")):
            y_plus = np.geomspace(*limits, 40)
            axes.plot(y_plus, law(y_plus), style, color=colour)
    # Spalding's formula gives y⁺ from u⁺, and tends to each law at its own end.
    u_plus = np.linspace(1, 20, 80)
    z = KARMAN * u_plus
    blend = u_plus + np.exp(-KARMAN * INTERCEPT) * (np.exp(z) - 1 - z - z**2 / 2 - z**3 / 6)
    axes.plot(blend, u_plus, color=INK, linewidth=1.2, zorder=1.5)
    draw.label(axes, (11, 7), "blend", "right")
    for at, name in ((2.24, "viscous sublayer"), (12.2, "buffer layer"), (300, "log layer")):
        draw.label(axes, (at, 26), name)
    draw.label(axes, (2, 3), "$u^+ = y^+$", "above", colour=RED)
    draw.label(axes, (170, 15), r"$u^+ = (\ln y^+)/0.41 + 5.0$", "right", colour=BLUE)
    axes.set(xscale="log", xlim=(1, 3000), xlabel="Distance from the wall, $y^+$")
    axes.set(ylim=(0, 28), ylabel="Speed $u^+$")
    axes.set_xticks([1, 5, 30, 100, 1000], ["1", "5", "30", "100", "1000"])
    return Picture(
        figure,
        alt="The law of the wall, on a logarithmic scale of distance. The linear law holds up to "
        "y⁺ = 5 and the log law beyond 30. Their dotted extensions cross near 11. The thin "
        "curve is Spalding's blend of the two, which is close to the real profile.",
    )


def roughness_and_sublayer() -> Picture:
    """One wall under a thick sublayer and under a thin one."""
    figure, pair = draw.sketch(2, x=(0, 6), y=(-0.25, 2.3), height=2.5)
    along = np.linspace(0, 6, 13)
    turn = np.linspace(0, 3.5 * np.pi, 60)
    curl = (0.24 - 0.016 * turn) * np.array([np.sin(turn), np.cos(turn)])
    for axes, depth, title in zip(pair, (1.1, 0.12), ("Slow: smooth", "Fast: rough"), strict=True):
        axes.set_title(title)
        axes.add_patch(Rectangle((0, 0), 6, 2.3, color=FLUID, zorder=0))
        axes.fill_between([0, 6], 0, depth, color=ORANGE, alpha=0.45, linewidth=0)
        axes.fill_between(along, -0.25, 0.55 * (np.arange(13) % 4 == 1), color=GREY, linewidth=0)
    slow, fast = pair
    draw.arrow(slow, (0.4, 1.8), (1.6, 1.8), colour=BLUE)
    draw.arrow(fast, (0.4, 1.8), (4.4, 1.8), colour=BLUE)
    draw.dimension(slow, (1.3, 0), (1.3, 0.55), r"$\varepsilon$", "right")
    draw.dimension(slow, (5.2, 0), (5.2, 1.1), r"$\delta$", "right")
    draw.label(slow, (3.2, 0.82), "viscous sublayer")
    for x in (1.25, 3.25, 5.25):
        fast.plot(x + curl[0], 0.45 + curl[1], color=BLUE, linewidth=1.5)
    draw.label(fast, (3, 1.1), "each bump makes eddies")
    return Picture(
        figure,
        alt="The same wall at two speeds. In slow flow (left) its bumps lie inside the viscous "
        "sublayer. In fast flow (right) the sublayer is thinner, and they stand out of it.",
    )
