"""Lecture 11: how a friction factor is measured, the Moody chart, and the laws against data."""

import warnings

import numpy as np
from matplotlib.patches import Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.moody import draw_chart
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, RED, panels
from pipelab.flow.turbulent import FULLY_ROUGH_ABOVE


def friction_rig() -> Picture:
    """A length of pipe between two standpipes, and the forces on the fluid in it."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-1.75, 3), height=3.5)
    draw.duct(axes, (0, 12), (-0.9, 0.9))
    axes.add_patch(Rectangle((3.2, -0.9), 5.6, 1.8, zorder=0.5, **draw.ELEMENT))
    for x, level in ((3.2, 2.6), (8.8, 1.6)):
        axes.add_patch(Rectangle((x - 0.12, 0.85), 0.24, level - 0.85, color=FLUID, zorder=3))
        axes.vlines([x - 0.12, x + 0.12], 0.9, 2.9, color=INK, linewidth=1.5, zorder=4)
        axes.plot([x - 0.1, x + 0.1], [level] * 2, color=BLUE, linewidth=2, zorder=3)
        axes.plot([x + 0.2, 9.8], [level] * 2, ":", color=GREY, linewidth=1)
    draw.dimension(axes, (9.6, 1.6), (9.6, 2.6), r"$h_L = \Delta p/\rho g$", "right")
    draw.arrow(axes, (1.9, 0), (3.2, 0), r"$p_\mathrm{in}$", colour=GREEN)
    draw.arrow(axes, (9.7, 0), (8.8, 0), r"$p_\mathrm{out}$", colour=GREEN)
    draw.arrow(axes, (7.9, 0.72), (6.5, 0.72), r"$\tau_w$", "below", colour=RED)
    draw.arrow(axes, (7.9, -0.72), (6.5, -0.72), colour=RED)
    draw.arrow(axes, (4.2, 0), (5.7, 0), "$V$", colour=BLUE)
    draw.coordinates(axes, (0.4, 0), ("$x$", "$r$"), size=0.45)
    draw.dimension(axes, (11, -0.9), (11, 0.9), "$D$", "right")
    draw.dimension(axes, (3.2, -1.3), (8.8, -1.3), "$L$", "below")
    draw.label(axes, (6, 1.1), r"wall of roughness $\varepsilon$", "above")
    return Picture(
        figure,
        alt="Pressure pushes the fluid in a length L of pipe, and the wall stress holds it back. "
        "The difference in level between two standpipes is the head loss.",
    )


def moody_chart(*, reynolds: float, darcy: float) -> Picture:
    """The chart with a grid fine enough to read f from, and one pipe marked on it."""
    figure, axes = panels(height=7)
    decades = [step * 10.0**power for power in (-4, -3, -2) for step in (1, 2, 5)]
    draw_chart(axes, [0, 1e-5, 5e-5, *decades, 3e-3, 0.015, 0.03])
    thousandths = [6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 25, 30, 35, 40, 50, 60, 70, 80, 100]
    axes.set_yticks(np.divide(thousandths, 1000), [f"{each / 1000:g}" for each in thousandths])
    axes.set_yticks(np.r_[11:40, 42:60:2, 65:100:5] / 1000, [], minor=True)
    axes.tick_params(axis="y", labelsize=11)
    axes.grid(which="major", color="#BDBDBD")
    axes.grid(which="minor", linewidth=0.6)
    # With ε⁺ = Re (ε/D)√(f/8) fixed, Re√f is known and Colebrook needs no iteration.
    roughness = np.geomspace(2e-5, 0.05, 40)
    re_root_f = FULLY_ROUGH_ABOVE * 8**0.5 / roughness
    one_over_root_f = -2 * np.log10(roughness / 3.7 + 2.51 / re_root_f)
    edge = re_root_f * one_over_root_f, one_over_root_f**-2
    axes.plot(
        *edge, "--", color=RED, linewidth=1.5, label=rf"$\varepsilon^+ = {FULLY_ROUGH_ABOVE}$"
    )
    axes.plot(reynolds, darcy, "s", color=BLUE, markersize=8, label="worked example")
    axes.legend(loc="lower left", bbox_to_anchor=(0.17, 0), framealpha=1)
    return Picture(
        figure,
        alt="The Moody chart. Beyond transition each roughness has a curve, which falls and then "
        "levels off. The smooth pipe's curve keeps falling, and the measurements follow it.",
    )


def laws_and_measurements() -> Picture:
    """All the smooth-pipe measurements, and the turbulent ones beside each named law."""
    reynolds, darcy = flow.oregon_smooth_pipe()
    figure, (whole, close) = panels(2, height=4)
    laminar, turbulent = np.array([10, flow.LAMINAR_BELOW]), np.geomspace(4e3, 2e6, 40)
    dots = {"color": INK, "fillstyle": "none", "markersize": 5}
    whole.plot(laminar, 64 / laminar, color=GREY)
    whole.plot(turbulent, flow.colebrook(turbulent), color=GREY)
    whole.plot(reynolds, darcy, "o", label="measured", **dots)
    draw.label(whole, (200, 0.6), r"$64/\mathrm{Re}$", "right")
    draw.label(whole, (1.5e5, 0.03), "Colebrook", "above")
    whole.set(xscale="log", xlabel=r"Reynolds number $\mathrm{Re}$")
    whole.set(yscale="log", ylabel="Darcy factor $f$")
    close.axhline(0, color=GREY, linewidth=1)
    styles = {
        "blasius": "-",
        "lees": "--",
        "hermann": "-.",
        "nikuradse": ":",
        "prandtl": (0, (6, 1)),
    }
    for name, style in styles.items():
        valid = np.geomspace(*flow.REYNOLDS_RANGES[f"{name}_fanning"], 60)
        ratio = 4 * getattr(flow, f"{name}_fanning")(valid) / flow.colebrook(valid)
        close.plot(valid, 100 * (ratio - 1), linestyle=style, linewidth=2, label=name.title())
    below = np.geomspace(flow.TURBULENT_ABOVE, flow.REYNOLDS_RANGES["nikuradse_fanning"][0], 30)
    with warnings.catch_warnings(action="ignore", category=flow.RangeWarning):
        ratio = 4 * flow.nikuradse_fanning(below) / flow.colebrook(below)
    close.plot(below, 100 * (ratio - 1), ":", color=GREY, linewidth=1.5)
    draw.label(close, (1e4, -11.5), "Nikuradse, below its range", "right", colour=GREY)
    fast = reynolds > flow.TURBULENT_ABOVE
    close.plot(
        reynolds[fast], 100 * (darcy[fast] / flow.colebrook(reynolds[fast]) - 1), "o", **dots
    )
    close.set(xscale="log", xlabel=r"Reynolds number $\mathrm{Re}$")
    close.set(ylim=(-16, 6), yticks=[-15, -10, -5, 0, 5], ylabel="Excess over Colebrook (%)")
    figure.legend(loc="outside upper center", ncols=6, columnspacing=1.2)
    return Picture(
        figure,
        alt="Left: 59 smooth-pipe measurements by McKeon et al. (2004) follow the laminar line, "
        "jump, then follow Colebrook. Right: the 18 turbulent points lie within 5% of Colebrook. "
        "So do the smooth-pipe laws in their ranges. Nikuradse's is 15% low at Re = 4000.",
    )
