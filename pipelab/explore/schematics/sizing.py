"""Lecture 12: the pumped line, the jump at transition, and the forces on a pipe's wall."""

import warnings

import numpy as np
from matplotlib.patches import Circle, Rectangle, Wedge

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, ORANGE, RED, panels


def pumped_line() -> Picture:
    """A pump that lifts water from one open tank to another, through pipe and fittings."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.5, 4), height=3.3)
    for x, floor, name in ((0, 0, "1"), (9.6, 2.2, "2")):
        axes.add_patch(Rectangle((x, floor), 1.8, 1.1, color=FLUID, zorder=0))
        axes.plot([x, x + 1.8], [floor + 1.1] * 2, color=BLUE, linewidth=1.5)
        axes.plot(np.add(x, [0, 0, 1.8, 1.8]), np.add(floor, [1.5, 0, 0, 1.5]), color=INK)
        draw.label(axes, (x + 0.9, floor + 1.1), name, "above")
    route = [1.8, 7.2, 7.2, 9.6], [0.4, 0.4, 2.6, 2.6]
    axes.plot(*route, color=INK, linewidth=10, solid_capstyle="butt")
    axes.plot(*route, color=FLUID, linewidth=6)
    solid = {"facecolor": "white", "edgecolor": INK, "linewidth": 2, "zorder": 3}
    axes.add_patch(Circle((3.4, 0.4), 0.4, **solid))
    axes.fill([3.22, 3.22, 3.72], [0.14, 0.66, 0.4], color=GREEN, zorder=4)
    axes.fill([4.7, 4.7, 5.3, 5.3], [0.15, 0.65, 0.15, 0.65], **solid)
    draw.label(axes, (3.4, 0.8), "pump, head $H$", "above", colour=GREEN)
    for at, name in (((2.35, -0.02), "entrance"), ((5, 0.1), "valve"), ((7.2, 0.1), "elbow")):
        draw.label(axes, at, name, "below", colour=RED)
    draw.label(axes, (9.2, 2.4), "exit", "below", colour=RED)
    draw.arrow(axes, (5.7, 0.75), (6.7, 0.75), "$Q$", colour=BLUE)
    draw.label(axes, (7.05, 2.2), r"length $L$, diameter $D$, roughness $\varepsilon$", "left")
    axes.plot([7.6, 11.9], [1.1, 1.1], ":", color=GREY, linewidth=1)
    draw.label(axes, (9.5, 1.1), "level of surface 1", "below", colour=GREY)
    draw.dimension(axes, (11.7, 1.1), (11.7, 3.3), r"$\Delta z$", "right")
    return Picture(
        figure,
        alt="A pump lifts water by Δz, from the surface of open tank 1 to that of open tank 2. "
        "Head is lost along the pipe, and at its entrance, valves, elbows and exit.",
    )


def transition_jump() -> Picture:
    """The head lost by a light oil, with the band of heads that the model jumps over."""
    figure, axes = panels(height=3.1)
    oil = {"diameter": 0.04, "length": 30, "density": 880, "viscosity": 0.02}
    edge = flow.transition_flow_rate(
        diameter=oil["diameter"], kinematic_viscosity=oil["viscosity"] / oil["density"]
    )
    slow, fast = np.array([0, 0.9999 * edge]), np.linspace(1.0001 * edge, 2.2e-3, 30)
    with warnings.catch_warnings(action="ignore", category=flow.RangeWarning):
        laminar, turbulent = (flow.head_loss(flow_rate=rates, **oil) for rates in (slow, fast))
    axes.plot(1e3 * slow, laminar, color=BLUE, label="laminar")
    axes.plot(1e3 * fast, turbulent, "--", color=BLUE, label="turbulent law")
    ends = laminar[-1], turbulent[0]
    axes.axhspan(*ends, color=ORANGE, alpha=0.2, linewidth=0)
    draw.label(axes, (0.8, sum(ends) / 2), "our model jumps over these heads")
    axes.set(xlim=(0, 2.25), xlabel="Flow rate $Q$ (L/s)", ylim=(0, 5.5), ylabel="Loss $h_L$ (m)")
    axes.legend(loc="upper left", ncols=2)
    return Picture(
        figure,
        alt="Head loss for a light oil in 30 m of smooth 40 mm tube. At Re = 2300 our model "
        f"jumps from {ends[0]:.2f} m to {ends[1]:.2f} m, so it has no solution for a head between "
        "them. A real pipe does flow at such a head, switching between laminar and turbulent.",
    )


def hoop_balance() -> Picture:
    """Half a pipe, pushed by the pressure and held by the stress in its two cut edges."""
    figure, axes = draw.sketch(x=(-4.5, 4.5), y=(-1.15, 2.1), height=2.7)
    axes.add_patch(Wedge((0, 0), 1.75, 0, 180, color=FLUID))
    axes.add_patch(Wedge((0, 0), 2, 0, 180, width=0.25, **draw.ELEMENT))
    for x in (-1.2, -0.6, 0.0, 0.6, 1.2):
        draw.arrow(axes, (x, 0), (x, 0.75), colour=GREEN)
    draw.label(axes, (0, 0.8), "$p$", "above", colour=GREEN)
    for x, side in ((-1.875, "left"), (1.875, "right")):
        draw.arrow(axes, (x, 0), (x, -0.75), r"$\sigma t$", side, colour=RED)
    draw.dimension(axes, (-2, -0.95), (2, -0.95), "$D_o$")
    draw.label(axes, (1.6, 1.4), "wall of thickness $t$", "right")
    return Picture(
        figure,
        alt="Half a pipe, seen end on. The pressure p pushes it up across its whole width, and "
        "the hoop stress σ in its two cut edges holds it down.",
    )
