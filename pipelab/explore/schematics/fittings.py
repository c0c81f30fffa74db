"""Lecture 13: steps, cones and bends in a pipe, and laminar flow in ducts of three shapes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, ORANGE, RED, panels


def passage(axes: Axes, x: list[float], radius: list[float]) -> None:
    """A round passage along y = 0, cut open, whose radius changes in straight lines."""
    axes.fill_between(x, np.negative(radius), radius, color=FLUID, linewidth=0, zorder=0)
    for side in (1, -1):
        axes.plot(x, np.multiply(side, radius), color=INK)


def section(axes: Axes, x: float, radius: float, name: str) -> None:
    """A named cross-section of a `passage`."""
    axes.plot([x, x], [-radius, radius], ":", color=INK, linewidth=1.5)
    draw.label(axes, (x, radius), name, "above")


def _jet(axes: Axes, x: np.ndarray, radius: np.ndarray, eddy: draw.Point, size: float) -> None:
    """The edges of a jet that has left the wall, and an eddy on each side of it."""
    turn = np.linspace(0.5, 2 * np.pi, 40)
    for side in (1, -1):
        axes.plot(x, side * radius, color=BLUE, linewidth=1.2)
        loop = eddy[0] + 2 * size * np.sin(turn), side * (eddy[1] - size * np.cos(turn))
        axes.plot(*loop, color=RED, linewidth=1.2)
        axes.plot(loop[0][-1], loop[1][-1], ">", color=RED, markersize=5)


def sudden_expansion(*, forces: bool = True) -> Picture:
    """A jet that spreads into a wider pipe, with the control volume and the pressures on it."""
    figure, axes = draw.sketch(x=(-3, 7), y=(-1.5, 1.9), height=3)
    passage(axes, [-2.8, 0, 0, 6.8], [0.6, 0.6, 1.4, 1.4])
    x = np.linspace(0, 4.6, 40)
    _jet(axes, x, 1 - 0.4 * np.cos(np.pi * x / 4.6), (1.0, 1.05), 0.22)
    draw.arrow(axes, (-2.5, -0.15), (-1, -0.15), "$V_1$", colour=BLUE)
    draw.arrow(axes, (3.6, -0.15), (4.3, -0.15), "$V_2$", colour=BLUE)
    section(axes, -0.8 if forces else -0.2, 0.6, "1")
    section(axes, 5, 1.4, "2")
    alt = "A jet leaves a narrow pipe and spreads to fill a wide one, with eddies in the corners."
    if forces:
        axes.add_patch(Rectangle((0.07, -1.32), 4.86, 2.64, fill=False, ec=ORANGE, ls="--", lw=2))
        for y in (-1, 0, 1):
            draw.arrow(axes, (-0.55, y), (0.05, y), colour=GREEN)
            draw.arrow(axes, (5.75, y), (5, y), colour=GREEN)
        draw.label(axes, (0.1, 0), "$p_1$ on $A_2$", "right", colour=GREEN)
        draw.label(axes, (5.9, 0.45), "$p_2$ on $A_2$", colour=GREEN)
        draw.label(axes, (2.5, 1.4), "control volume", "above")
        alt += " The pressure p₁ acts on the whole left face of the control volume."
    return Picture(figure, alt=alt)


def sudden_contraction() -> Picture:
    """A jet that narrows to a vena contracta, and then widens to fill the pipe."""
    figure, axes = draw.sketch(x=(-4, 6), y=(-1.6, 2), height=3)
    passage(axes, [-3.8, 0, 0, 5.8], [1.5, 1.5, 0.9, 0.9])
    x = np.linspace(0, 1, 60)
    _jet(axes, 4 * x, 0.9 - 2.85 * x * (1 - x) ** 2, (1.35, 0.7), 0.12)
    for side in (1, -1):
        axes.plot(-2 * x, side * (1.5 - 0.6 * (1 - x) ** 2.4), color=BLUE, linewidth=1.2)
    for at, radius, name in ((-2.6, 1.5, "1"), (1.33, 0.48, ""), (4.3, 0.9, "2")):
        section(axes, at, radius, name)
    draw.label(axes, (1.33, 0.9), "c", "above")
    draw.label(axes, (1.6, -0.9), "vena contracta", "below")
    for start, length, name in ((-2.4, 0.6, "$V_1$"), (1.5, 1.6, "$V_c$"), (4.5, 1, "$V_2$")):
        draw.arrow(axes, (start, -0.15), (start + length, -0.15), name, colour=BLUE)
    return Picture(
        figure,
        alt="The flow cannot turn the sharp corner, so the jet is narrowest at section c, inside "
        "the narrow pipe. It then widens to fill that pipe at section 2.",
    )


def entrances_and_bends() -> Picture:
    """Measured loss coefficients of a rounded entrance and of a smooth bend."""
    figure, (left, right) = panels(2, height=3.2, sharey=True)
    rounding, bend = np.array([0, 0.02, 0.04, 0.06, 0.1, 0.15, 0.2]), np.linspace(0.8, 10, 60)
    left.plot(rounding, flow.entrance_loss_coefficient(rounding), "o-")
    left.set(title="Entrance", xlabel="Radius of the edge / $D$", ylabel="$K$", ylim=(0, 0.55))
    right.plot(bend, flow.bend_loss_coefficient(bend), label="total")
    right.plot(bend, 0.02 * bend * np.pi / 2, "--", color=GREY, label="wall friction alone")
    right.set(title="90° bend, $f = 0.02$", xlabel="Radius of the bend / $D$", xlim=(0, 10))
    right.legend(loc="upper center")
    return Picture(
        figure,
        alt="Rounding the edge of an entrance lowers K from 0.5 to 0.04. A bend has its lowest K, "
        "about 0.2, when its radius is two or three diameters.",
    )


def laminar_shapes() -> Picture:
    """Contours of the exact laminar velocity in a circle, a square and a triangle."""
    figure, axes = draw.sketch(3, x=(-1.5, 1.5), y=(-1.1, 1.7), height=3)
    x, y = np.meshgrid(*2 * [np.linspace(-1.7, 1.7, 240)])
    half, inner = np.sqrt(np.pi) / 2, np.sqrt(np.pi / 27**0.5)  # All three have an area of π.
    waves = np.pi * np.arange(1, 30, 2)[:, None, None] / (2 * half)
    series = np.sin(waves * (x + half)) * (1 - np.cosh(waves * y) / np.cosh(waves * half))
    sides = [y + inner, 2 * inner - y - 3**0.5 * x, 2 * inner - y + 3**0.5 * x]
    shapes = {
        "circle": (1 - x**2 - y**2, 120, 1),
        "square": ((series / waves**3).sum(axis=0), 4, half * 2**0.5),
        "equilateral triangle": (np.prod(sides, axis=0), 3, 2 * inner),
    }
    for panel, (name, (speed, corners, radius)) in zip(axes, shapes.items(), strict=True):
        turn = np.pi * (2 * np.arange(corners) + 1) / corners
        (wall,) = panel.fill(radius * np.sin(turn), -radius * np.cos(turn), fill=False, lw=2.5)
        share = np.clip(speed / speed[120, 120], 0, 1)
        panel.contourf(x, y, share, np.linspace(0, 1, 7), cmap="Blues").set_clip_path(wall)
        panel.set_title(f"$C$ = {flow.FRICTION_CONSTANTS[name]:.4g}")
    return Picture(
        figure,
        alt="Laminar flow in three ducts of equal area, seen from one end. Darker fluid is faster. "
        "The fluid in the corners hardly moves.",
    )
