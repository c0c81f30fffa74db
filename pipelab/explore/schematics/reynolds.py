"""Lecture 01: viscosity, continuity, and the two kinds of flow."""

import numpy as np
from matplotlib.patches import Circle, Polygon, Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.course.reynolds import dye_threads
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREY, INK, ORANGE, PURPLE, RED, panels


def sheared_layer() -> Picture:
    """No slip at a wall, and the stresses that shear an element of fluid."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.5, 3.3), height=2.9)
    axes.add_patch(Rectangle((0, 0), 12, 3.1, color=FLUID, zorder=0))
    draw.wall(axes, (12, 0), (0, 0))
    draw.coordinates(axes, (0.3, 0.7))
    y = np.linspace(0, 3, 40)
    draw.profile(axes, 1.7, y, 3 * (1 - (1 - y / 3.6) ** 2), arrows=6)
    draw.label(axes, (4.6, 2.6), "$u(y)$", "right", colour=BLUE)
    draw.label(axes, (2.6, 0.22), "no slip: $u = 0$ at the wall", "right")
    axes.add_patch(Polygon([(7.4, 1), (9.4, 1), (10.1, 2.1), (8.1, 2.1)], **draw.ELEMENT))
    draw.arrow(axes, (8.3, 2.3), (9.9, 2.3), r"$\tau$", colour=RED)
    draw.arrow(axes, (9.2, 0.8), (7.6, 0.8), r"$\tau$", "below", colour=RED)
    draw.dimension(axes, (7, 1), (7, 2.1), "$dy$", "left")
    draw.label(axes, (10.2, 2.1), "$u + du$", "right", colour=BLUE)
    draw.label(axes, (9.6, 1), "$u$", "right", colour=BLUE)
    return Picture(
        figure,
        alt="Fluid flowing over a fixed wall. The faster layer above drags an element forwards and "
        "the slower layer below holds it back, so the element leans further and further.",
    )


def change_of_bore() -> Picture:
    """A control volume round a reducer."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-1.9, 2.3), height=3.1)
    x, radius = np.array([0, 4.6, 6.4, 12]), np.array([1.4, 1.4, 0.7, 0.7])
    axes.fill_between(x, -radius, radius, color=FLUID, zorder=0)
    inside = np.array([2.6, 4.6, 6.4, 8.2])
    axes.fill_between(inside, -radius, radius, **draw.ELEMENT)
    for side in (1, -1):
        for i in range(3):
            start, end = (x[i], side * radius[i]), (x[i + 1], side * radius[i + 1])
            draw.wall(axes, start, end, depth=0.2 * side)
    draw.label(axes, (5, 0), "control volume")
    draw.dimension(axes, (0.7, -1.4), (0.7, 1.4), "$D_1$", "left")
    draw.dimension(axes, (11.3, -0.7), (11.3, 0.7), "$D_2$", "right")
    draw.arrow(axes, (1.95, 0), (2.6, 0), "$V_1$", colour=BLUE)
    draw.arrow(axes, (8.2, 0), (10.8, 0), "$V_2$", colour=BLUE)
    draw.label(axes, (2.6, 1.6), r"in: $\rho V_1 A_1$", "above")
    draw.label(axes, (8.2, 0.9), r"out: $\rho V_2 A_2$", "above")
    return Picture(
        figure,
        alt="A pipe narrows to half its diameter. As much mass leaves the control volume as "
        "enters it, so the mean velocity rises four times.",
    )


def three_streaks() -> Picture:
    """What Reynolds saw as he opened the valve."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.7, 3.7), height=3.2)
    rows = {
        "slow: laminar": (3, 0),
        "faster: transitional": (1.5, 0.4),
        "fast: turbulent": (0, 1),
    }
    for name, (level, share) in rows.items():
        draw.duct(axes, (0, 9.4), (level - 0.45, level + 0.45), depth=0.1)
        x, y = dye_threads(share)
        axes.plot(0.6 + 8.8 * x, level + 0.45 * y, color=PURPLE, linewidth=1.5)
        axes.plot([0.3, 0.3, 0.6], [level + 0.65, level, level], color=INK)
        draw.label(axes, (9.5, level), name, "right")
    return Picture(
        figure,
        alt="A sketch of Reynolds' experiment, with the flow from left to right. The dye stays in "
        "one thread, then breaks up in patches, then spreads across the whole tube.",
    )


def measured_gradient() -> Picture:
    """Measured friction factors, rescaled to the pressure gradient in one water pipe."""
    reynolds, darcy = flow.oregon_smooth_pipe()
    diameter, density, viscosity = 0.025, 1000, 1e-3
    per_reynolds = viscosity / (density * diameter)
    speed = reynolds * per_reynolds
    figure, axes = panels(height=3.6)
    band = np.array([flow.LAMINAR_BELOW, flow.TURBULENT_ABOVE]) * per_reynolds
    axes.axvspan(*band, color=ORANGE, alpha=0.2, linewidth=0, label="Re from 2300 to 4000")
    axes.loglog(speed, 32 * viscosity * speed / diameter**2, label="proportional to $V$")
    gradient = darcy * density * speed**2 / (2 * diameter)
    axes.loglog(speed, gradient, "o", color=INK, fillstyle="none", label="measured")
    axes.set(xlim=(4e-3, 4), xlabel="Mean velocity $V$ (m/s)")
    axes.set(ylim=(0.1, 1e4), ylabel="Pressure loss (Pa/m)")
    axes.legend(loc="upper left", reverse=True)
    return Picture(
        figure,
        alt="Pressure loss against mean velocity, on logarithmic scales. The points follow a line "
        "of slope 1 while the flow is laminar, jump in the transition band, then climb faster.",
    )


def wetted_walls() -> Picture:
    """The area and the wetted perimeter of a pipe, a closed duct and an open channel."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-1.2, 2.8), height=3)
    axes.add_patch(Circle((1.5, 1), 1, facecolor=FLUID, edgecolor=INK, linewidth=4))
    draw.dimension(axes, (0.5, 1), (2.5, 1), "$D$")
    for left in (4.3, 8.8):
        axes.add_patch(Rectangle((left, 0.2), 3, 1.5, color=FLUID, zorder=0))
        draw.dimension(axes, (left - 0.3, 0.2), (left - 0.3, 1.7), "$h$", "left")
        draw.dimension(axes, (left, -0.05), (left + 3, -0.05), "$b$", "below")
        draw.label(axes, (left + 1.5, 0.95), "$A = bh$")
    axes.add_patch(Rectangle((4.3, 0.2), 3, 1.5, fill=False, edgecolor=INK, linewidth=4))
    axes.plot([8.8, 11.8], [1.7, 1.7], color=BLUE, linewidth=1)
    axes.plot([8.8, 8.8, 11.8, 11.8], [2.1, 0.2, 0.2, 2.1], color=GREY, linewidth=1.5)
    axes.plot([8.8, 8.8, 11.8, 11.8], [1.7, 0.2, 0.2, 1.7], color=INK, linewidth=4)
    draw.label(axes, (10.3, 1.7), "free surface", "above", colour=BLUE)
    for x, name, perimeter in (
        (1.5, "full pipe", r"\pi D"),
        (5.8, "closed duct", "2b + 2h"),
        (10.3, "open channel", "b + 2h"),
    ):
        draw.label(axes, (x, 2.55), name)
        draw.label(axes, (x, -0.9), f"$P = {perimeter}$")
    return Picture(
        figure,
        alt="Three cross-sections, with their wetted walls drawn thick. A full pipe and a closed "
        "duct are wetted all round. An open channel is wetted on its bottom and sides only.",
    )
