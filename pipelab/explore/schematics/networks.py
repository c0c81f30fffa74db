"""Lecture 14: pipes that are joined to each other, to reservoirs and to pumps."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from pipelab.explore import draw
from pipelab.explore.draw import Point
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, RED


def reservoir(axes: Axes, surface: Point, name: str = "", size: Point = (1.6, 0.8)) -> None:
    """An open tank of this width and depth. `surface` is the middle of the water's surface."""
    (x, y), (width, depth) = surface, size
    left, right, floor = x - width / 2, x + width / 2, y - depth
    axes.add_patch(Rectangle((left, floor), width, depth, color=FLUID, zorder=0))
    axes.plot([left, right], [y, y], color=BLUE, linewidth=1.5)
    axes.plot([left, left, right, right], [y + 0.25, floor, floor, y + 0.25], color=INK, zorder=1)
    draw.label(axes, (x, y - depth / 2), name)


def pipes(axes: Axes, *routes: Sequence[Point]) -> None:
    """Pipes along these routes, open to each other wherever they meet."""
    for colour, width, cap in ((INK, 8, "butt"), (FLUID, 4.5, "projecting")):
        for route in routes:
            axes.plot(*np.transpose(route), color=colour, linewidth=width, solid_capstyle=cap)


def junctions(axes: Axes, places: Mapping[str, Point]) -> None:
    """A ring for each junction, with its name inside."""
    for name, at in places.items():
        axes.plot(*at, "o", markersize=24, color="white", markeredgecolor=INK, markeredgewidth=1.5)
        draw.label(axes, at, name)


def series_and_parallel() -> Picture:
    """Two pipes one after the other, and two pipes side by side."""
    figure, (left, right) = draw.sketch(2, x=(-0.5, 6.5), y=(-1.5, 1.5), height=2.4)
    pipes(left, [(0, 0), (6, 0)])
    junctions(left, {"A": (0, 0), "J": (3, 0), "B": (6, 0)})
    pipes(right, *([(0, 0), (1, y), (5, y), (6, 0)] for y in (0.7, -0.7)))
    junctions(right, {"A": (0, 0), "B": (6, 0)})
    for number, x, y, side in ((1, 1.5, 1, "above"), (2, 4.5, -1, "below")):
        draw.arrow(left, (x - 0.5, 0.35), (x + 0.5, 0.35), "$Q$", colour=BLUE)
        draw.label(left, (x, -0.1), f"$k_{number}$", "below")
        draw.arrow(right, (2.5, y), (3.5, y), f"$Q_{number}$", side, colour=BLUE)
        draw.label(right, (3, 0.33 * y), f"$k_{number}$")
    left.set_title("Series")
    right.set_title("Parallel")
    return Picture(
        figure,
        alt="Pipes in series carry the same flow. Pipes in parallel join the same two junctions, "
        "so they lose the same head.",
    )


def three_reservoirs() -> Picture:
    """Three reservoirs whose pipes meet at one junction."""
    figure, axes = draw.sketch(x=(-1.2, 10.6), y=(-0.9, 3.6), height=3.2)
    for name, surface in {"A": (0, 3.2), "B": (7.6, 2.4), "C": (9, 0.1)}.items():
        reservoir(axes, surface, name)
        draw.label(axes, surface, f"$z_{name}$", "above")
    pipes(axes, [(0.8, 2.6), (3.8, 0.5), (6.8, 1.8)], [(3.8, 0.5), (8.2, -0.5)])
    junctions(axes, {"J": (3.8, 0.5)})
    for name, at in {"A": (1.9, 1.3), "B": (5.2, 1.55), "C": (5.8, -0.4)}.items():
        draw.label(axes, at, f"$k_{name}$")
    return Picture(
        figure,
        alt="Reservoir A is the highest, B is in the middle and C is the lowest. A pipe joins "
        "each of them to the junction J.",
    )


def one_loop() -> Picture:
    """A triangle of pipes, with its supply, its demands and its positive direction."""
    figure, axes = draw.sketch(x=(-2.6, 7.4), y=(-2, 2), height=3)
    places = {"A": (0.0, 0.0), "B": (4.5, 1.5), "C": (4.5, -1.5)}
    pipes(axes, [places[name] for name in "ABCA"])
    junctions(axes, places)
    draw.arrow(axes, (-1.8, 0), (-0.35, 0), "$q_B + q_C$", colour=BLUE)
    for name, y in (("B", 1.5), ("C", -1.5)):
        draw.arrow(axes, (4.85, y), (5.9, y), f"$q_{name}$", "right", colour=BLUE)
    for name, at in {"AB": (2, 1.15), "BC": (5.05, 0), "CA": (2, -1.15)}.items():
        draw.label(axes, at, f"$k_{{{name}}}$")
    turn = np.linspace(1.5 * np.pi, 0, 40)
    axes.plot(3.2 + 0.55 * np.cos(turn), 0.55 * np.sin(turn), color=RED, linewidth=2)
    axes.plot(3.75, -0.05, "v", color=RED, markersize=9)
    draw.label(axes, (3.2, 0), "+", colour=RED)
    return Picture(
        figure,
        alt="A loop of three pipes. Water enters at A, and leaves at B and C. Clockwise flow, "
        "from A to B to C and back to A, counts as positive.",
    )


def two_pumps() -> Picture:
    """Two pumps in series, and two in parallel."""
    figure, (left, right) = draw.sketch(2, x=(-0.3, 6.3), y=(-1.3, 1.3), height=2.2)
    pipes(left, [(0, 0), (6, 0)])
    branches = ([(1.5, 0), (1.5, y), (4.5, y), (4.5, 0)] for y in (0.75, -0.75))
    pipes(right, [(0, 0), (1.5, 0)], [(4.5, 0), (6, 0)], *branches)
    for axes, x, y in ((left, 2.2, 0), (left, 3.8, 0), (right, 3, 0.75), (right, 3, -0.75)):
        axes.add_patch(Circle((x, y), 0.42, facecolor="white", edgecolor=INK, lw=2, zorder=3))
        axes.fill(x + np.array([-0.18, -0.18, 0.32]), [y - 0.26, y + 0.26, y], GREEN, zorder=4)
    for axes, name in ((left, "Series"), (right, "Parallel")):
        draw.arrow(axes, (0.1, 0.3), (1.1, 0.3), "$Q$", colour=BLUE)
        axes.set_title(name)
    return Picture(
        figure,
        alt="In series, all the water passes through both pumps. In parallel, half of the water "
        "passes through each pump.",
    )


def siphon(*, grade_line: bool = True) -> Picture:
    """A hose that carries water over a high point, and its hydraulic grade line."""
    figure, axes = draw.sketch(x=(-2, 9.6), y=(-2, 2.2), height=3.3)
    reservoir(axes, (0, 0), size=(3, 1.2))
    pipes(axes, [(0.6, -0.7), (0.6, 0.5), (3, 1.5), (7.4, -1.6)])
    axes.plot(3, 1.5, "o", color=RED)
    draw.label(axes, (3, 1.6), "S", "above")
    axes.plot([1.5, 8.8], [0, 0], ":", [7.5, 8.8], [-1.6, -1.6], ":", color=GREY, linewidth=1)
    draw.dimension(axes, (3, 0), (3, 1.4), "$z_S$", "left")
    draw.dimension(axes, (8.6, -1.6), (8.6, 0), r"$\Delta z$", "right")
    draw.arrow(axes, (7.45, -1.64), (7.9, -1.96), colour=BLUE)
    alt = "A hose rises from a pond to its highest point S, and ends below the level of the pond."
    if grade_line:
        axes.plot([0.6, 7.4], [-0.35, -1.6], "--", color=GREEN, linewidth=2)
        draw.label(axes, (3.7, -1.2), "hydraulic grade line", "below", colour=GREEN)
        alt += " Where it is above the hydraulic grade line, its pressure is below atmospheric."
    return Picture(figure, alt=alt)
