"""Lecture 06: the two force balances, the viscometer, and the law against experiment."""

import numpy as np
from matplotlib.patches import Circle, Rectangle, Wedge

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, INK, ORANGE, RED, panels


def disc_balance() -> Picture:
    """The forces on a disc of fluid centred on the axis."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2.1, 2.1))
    draw.duct(axes, (0, 12), (-1.8, 1.8))
    draw.centre_line(axes, (0, 0), (12, 0))
    draw.coordinates(axes, (0.5, 0), ("$x$", "$r$"), size=0.9)
    axes.add_patch(Rectangle((4.2, -0.85), 2.4, 1.7, **draw.ELEMENT))
    draw.arrow(axes, (2.7, 0), (4.2, 0), r"$p\,\pi r^2$", colour=GREEN)
    draw.arrow(axes, (7.7, 0), (6.6, 0), colour=GREEN)
    draw.label(axes, (7.75, 0.05), r"$(p + dp)\,\pi r^2$", "above", colour=GREEN)
    draw.arrow(axes, (4.6, 1), (6.2, 1), r"$\tau\,2\pi r\,dx$", colour=RED)
    draw.arrow(axes, (4.6, -1), (6.2, -1), colour=RED)
    draw.dimension(axes, (5.4, 0), (5.4, 0.85), "$r$", "right")
    draw.dimension(axes, (4.2, -1.3), (6.6, -1.3), "$dx$", "below")
    draw.dimension(axes, (2, -1.8), (2, 0), "$R$", "right")
    r = np.linspace(-1.8, 1.8, 61)
    draw.profile(axes, 9.5, r, 2 * (1 - (r / 1.8) ** 2))
    draw.label(axes, (10.9, 1.2), "$u(r)$", "right", colour=BLUE)
    return Picture(
        figure,
        alt="A disc of fluid, of radius r and length dx, on the axis of a pipe of radius R. "
        "Pressure pushes on both faces, and shear stress acts along its rim.",
    )


def ring_balance() -> Picture:
    """The forces on a thin ring of fluid, from the side and from the end."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2.2, 2.2))
    draw.duct(axes, (0, 7.4), (-1.9, 1.9))
    draw.centre_line(axes, (0, 0), (7.4, 0))
    for bottom in (0.75, -1.1):
        axes.add_patch(Rectangle((2.4, bottom), 2.2, 0.35, **draw.ELEMENT))
    draw.arrow(axes, (1.3, 0.92), (2.4, 0.92), "$p$", "left", colour=GREEN)
    draw.arrow(axes, (5.4, 0.92), (4.6, 0.92), "$p + dp$", "right", colour=GREEN)
    draw.arrow(axes, (2.7, 1.25), (4.3, 1.25), r"$\tau + d\tau$", colour=RED)
    draw.arrow(axes, (4.1, 0.6), (2.9, 0.6), r"$\tau$", "below", colour=RED)
    draw.dimension(axes, (2.4, -1.3), (4.6, -1.3), "$dx$", "below")
    draw.coordinates(axes, (0.3, 0), ("$x$", "$r$"))
    axes.add_patch(Circle((10.1, 0), 1.9, facecolor=FLUID, edgecolor=INK, linewidth=2))
    axes.add_patch(Wedge((10.1, 0), 1.1, 0, 360, width=0.35, **draw.ELEMENT))
    draw.arrow(axes, (10.1, 0), (10.85, 0), "$r$")
    draw.arrow(axes, (8.55, 0), (9, 0), "$dr$")
    draw.arrow(axes, (9.75, 0), (9.35, 0))
    draw.label(axes, (10.1, -1.1), r"area $2\pi r\,dr$", "below")
    return Picture(
        figure,
        alt="A thin ring of fluid, from the side (left) and along the pipe (right). Pressure acts "
        "on its ends, and shear stress acts in opposite ways on its inner and outer surfaces.",
    )


def viscometer() -> Picture:
    """A capillary viscometer and the four things it measures."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-1.7, 1.5), height=2.5)
    draw.duct(axes, (0.9, 2.8), (-0.9, 0.9), depth=0.15)
    draw.duct(axes, (2.8, 10), (-0.12, 0.12), depth=0.15)
    draw.wall(axes, (2.8, 0.9), (2.8, 0.12), depth=0.15)
    draw.wall(axes, (2.8, -0.12), (2.8, -0.9), depth=0.15)
    axes.add_patch(Rectangle((0.9, -0.9), 0.3, 1.8, color=INK))
    draw.arrow(axes, (-0.1, 0), (0.9, 0), "push")
    draw.label(axes, (2, 0), r"$p_\mathrm{in}$", colour=GREEN)
    draw.label(axes, (10.5, 0.3), r"$p_\mathrm{out}$", "above", colour=GREEN)
    draw.label(axes, (6.4, 0.3), "capillary of diameter $D$", "above")
    draw.dimension(axes, (2.8, -1.25), (10, -1.25), "$L$")
    draw.arrow(axes, (10.1, 0), (11.3, 0), "$Q$", "right", colour=BLUE)
    return Picture(
        figure,
        alt="A capillary viscometer. A piston pushes liquid through a fine tube of diameter D "
        "and length L, and we measure the flow rate Q and the pressure at each end.",
    )


def measured_drop() -> Picture:
    """Measured pressure drops as multiples of the Hagen–Poiseuille prediction."""
    reynolds, darcy = flow.oregon_smooth_pipe()
    figure, axes = panels(height=3.3)
    axes.axvspan(2300, 4000, color=ORANGE, alpha=0.2, linewidth=0, label="transition")
    axes.axhline(1, color=BLUE, label="Hagen–Poiseuille")
    # The data are friction factors, and the law is f = 64/Re.
    axes.plot(reynolds, darcy * reynolds / 64, "o", color=INK, fillstyle="none", label="measured")
    axes.set(xscale="log", xlim=(10, 1.2e4), xlabel="Reynolds number Re")
    axes.set(ylim=(0, 5.5), ylabel=r"Measured $\Delta p$ / predicted")
    axes.legend(loc="upper left", reverse=True)
    return Picture(
        figure,
        alt="Measured pressure drop over the laminar prediction. The points lie within about 10% "
        "of 1 up to a Reynolds number of 1500, drift upwards, then climb steeply near 3000.",
    )
