"""Lectures 04 and 05: pressure-driven flow between plates, and the machines that rely on it."""

import numpy as np
from matplotlib.patches import Circle, Rectangle, Wedge

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, PURPLE, RED, SKY, panels


def slab_balance() -> Picture:
    """The forces on a thin slab of fluid between fixed plates."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.4, 3.6))
    draw.duct(axes, (0, 12), (0, 3.2))
    draw.coordinates(axes, (0.4, 0), ("", "$y$"), size=0.9)
    draw.label(axes, (1.3, 0), "$x$", "above")
    draw.dimension(axes, (1.9, 0), (1.9, 3.2), "$a$", "left")
    axes.add_patch(Rectangle((4.3, 1.6), 2.4, 0.7, **draw.ELEMENT))
    draw.arrow(axes, (2.9, 1.95), (4.3, 1.95), r"$p\,b\,dy$", colour=GREEN)
    draw.arrow(axes, (7.8, 1.95), (6.7, 1.95), colour=GREEN)
    draw.label(axes, (7.8, 2), r"$(p + dp)\,b\,dy$", "above", colour=GREEN)
    draw.arrow(axes, (4.6, 2.48), (6.4, 2.48), r"$(\tau + d\tau)\,b\,dx$", colour=RED)
    draw.arrow(axes, (6.3, 1.42), (4.7, 1.42), r"$\tau\,b\,dx$", "below", colour=RED)
    draw.dimension(axes, (4.6, 1.6), (4.6, 2.3), "$dy$", "right")
    draw.dimension(axes, (4.3, 0.7), (6.7, 0.7), "$dx$", "below")
    y = np.linspace(0, 3.2, 61)
    draw.profile(axes, 9.5, y, 8 * (y / 3.2) * (1 - y / 3.2))
    draw.label(axes, (10.9, 2.7), "$u(y)$", "right", colour=BLUE)
    return Picture(
        figure,
        alt="A slab of fluid, dx long, dy thick and b wide, between fixed plates a distance a "
        "apart. Pressure pushes on its ends, and shear stress acts on its top and bottom.",
    )


def speed_and_stress() -> Picture:
    """The parabola and the straight line, in terms of the mean velocity and the wall stress."""
    figure, (left, right) = panels(2, height=3.1, sharey=True)
    slot, y = flow.Plates(gap=1, viscosity=1, pressure_gradient=-1), np.linspace(0, 1, 61)
    draw.profile(left, 0, y, slot.velocity(y) / slot.mean_velocity)
    left.axvline(1, color=BLUE, linestyle="--", linewidth=1.5)
    left.set(xlim=(0, 1.7), xticks=[0, 0.5, 1, 1.5], xlabel="Speed $u/V$", ylabel="Height $y/a$")
    stress = slot.shear_stress(y) / slot.lower_wall_shear_stress
    right.plot(stress, y, color=RED)
    right.fill_betweenx(y, stress, color=RED, alpha=0.12)
    right.set(xlabel=r"Shear stress $\tau/\tau_w$", yticks=[0, 0.5, 1])
    for axes in (left, right):
        for height in (0, 1):
            axes.axhline(height, color=INK, linewidth=4)
    return Picture(
        figure,
        alt="The speed (left) peaks in mid-gap at 1.5 times the mean, which is dashed. The stress "
        "(right) is its slope times μ: positive below the middle and negative above it.",
    )


def unrolled_piston() -> Picture:
    """A piston in its cylinder, and the ring around it laid flat."""
    figure, axes = draw.sketch(x=(-0.2, 12.4), y=(-2.2, 2), height=3.1)
    draw.duct(axes, (0, 4), (-1.25, 1.25))
    axes.add_patch(Rectangle((1.1, -1), 1.8, 2, facecolor="lightgrey", edgecolor=INK, linewidth=2))
    draw.label(axes, (0.55, 0), r"$p_\mathrm{in}$", colour=GREEN)
    draw.label(axes, (3.45, 0), r"$p_\mathrm{out}$", colour=GREEN)
    for height in (-1.125, 1.125):
        draw.arrow(axes, (2.4, height), (3.6, height), colour=BLUE)
    draw.dimension(axes, (2, -1), (2, 1), "$D$", "right")
    draw.dimension(axes, (1.1, -1.65), (2.9, -1.65), "$L$", "below")
    axes.add_patch(Circle((5.8, 0), 1.25, facecolor=SKY, edgecolor=INK, linewidth=2))
    axes.add_patch(Circle((5.8, 0), 1, facecolor="lightgrey", edgecolor=INK, linewidth=2))
    draw.arrow(axes, (5.8, 1.7), (5.8, 1.25), "$a$", "right")
    draw.arrow(axes, (5.8, 0.55), (5.8, 1))
    draw.arrow(axes, (7.2, 0), (8.3, 0), "unroll")
    axes.add_patch(Rectangle((8.5, -0.125), 3.8, 0.25, color=SKY))
    draw.duct(axes, (8.5, 12.3), (-0.125, 0.125))
    draw.arrow(axes, (10.4, 0.85), (10.4, 0.125), "$a$", "right")
    draw.arrow(axes, (10.4, -0.7), (10.4, -0.125))
    draw.dimension(axes, (8.5, -0.95), (12.3, -0.95), r"$b = \pi D$", "below")
    return Picture(
        figure,
        alt="A piston of diameter D and length L, from the side and from the end. Cut the thin "
        "ring around it and lay it flat, and it is a slot of gap a and width πD (not to scale).",
    )


def drum_pump() -> Picture:
    """A viscous pump, its channel laid flat, and the forces on a slab in it."""
    figure, axes = draw.sketch(x=(-2.1, 10.6), y=(-2.1, 2.3), height=3.3)
    axes.add_patch(Wedge((0, 0), 1.85, 125, 55, width=0.2, fill=False, ec=GREY, hatch="////", lw=0))
    axes.add_patch(Wedge((0, 0), 1.65, 100, 80, facecolor=FLUID, linewidth=0))
    casing = np.radians(np.linspace(125, 415, 100))
    axes.plot(1.65 * np.cos(casing), 1.65 * np.sin(casing), color=INK, linewidth=2)
    axes.add_patch(Wedge((0, 0), 1.85, 80, 100, facecolor=INK))
    axes.add_patch(Circle((0, 0), 1.25, facecolor="lightgrey", edgecolor=INK, linewidth=2))
    turning = {"arrowstyle": "-|>", "color": BLUE, "lw": 2, "connectionstyle": "arc3,rad=0.5"}
    axes.annotate("", (0.8, -0.4), (-0.8, -0.4), arrowprops=turning)
    draw.label(axes, (0, 0.1), "drum")
    draw.arrow(axes, (-0.9, 2.2), (-0.58, 1.4), colour=BLUE)
    draw.label(axes, (-0.9, 2), "in", "left", colour=BLUE)
    draw.arrow(axes, (0.58, 1.4), (0.9, 2.2), colour=BLUE)
    draw.label(axes, (0.9, 2), "out", "right", colour=BLUE)
    draw.arrow(axes, (2.1, 0), (3.2, 0), "unroll")
    draw.duct(axes, (3.5, 10.5), (-1.2, 1.2))
    draw.arrow(axes, (5.9, 1.65), (8.1, 1.65), "drum, moving at $U$", colour=BLUE)
    draw.dimension(axes, (3.5, -1.6), (10.5, -1.6), "fixed casing, of length $L$", "below")
    draw.coordinates(axes, (3.8, -1.2), ("", "$y$"), size=0.8)
    draw.label(axes, (4.6, -1.2), "$x$", "above")
    draw.dimension(axes, (10.2, -1.2), (10.2, 1.2), "$a$", "left")
    axes.add_patch(Rectangle((6.2, -0.25), 1.6, 0.5, **draw.ELEMENT))
    draw.arrow(axes, (5.5, 0), (6.2, 0), "$p$", "left", colour=GREEN)
    draw.arrow(axes, (8.7, 0), (7.8, 0), colour=GREEN)
    draw.label(axes, (8.5, 0.05), "$p + dp$", "above", colour=GREEN)
    draw.arrow(axes, (6.4, 0.42), (7.6, 0.42), r"$\tau + d\tau$", colour=RED)
    draw.arrow(axes, (7.6, -0.42), (6.4, -0.42), r"$\tau$", "below", colour=RED)
    return Picture(
        figure,
        alt="A drum drags glue round its casing, until a scraper (black) removes it. Unrolled, "
        "the channel has one moving wall and one fixed, and the pressure rises along it.",
    )


def superposition() -> Picture:
    """A straight line plus a parabola, for a pressure that rises along the flow."""
    figure, axes = draw.sketch(x=(-0.2, 12.2), y=(-0.9, 2.5), height=2.6)
    y = np.linspace(0, 2.2, 61)
    for start, base, plate, gradient, colour, name in (
        (0, 0.6, 2.2, 0, PURPLE, "the plate drags"),
        (4.3, 6.7, 0, 2.6, GREEN, "the pressure pushes back"),
        (8.6, 9.5, 2.2, 2.6, BLUE, "both together"),
    ):
        film = flow.Plates(gap=2.2, viscosity=1, upper_speed=plate, pressure_gradient=gradient)
        draw.duct(axes, (start, start + 3.4), (0, 2.2))
        draw.profile(axes, base, y, film.velocity(y), arrows=5, colour=colour)
        draw.label(axes, (start + 1.7, -0.25), name, "below")
    for x, sign in ((3.85, "+"), (8.15, "=")):
        axes.text(x, 1.1, sign, size=24, ha="center", va="center", color=INK)
    return Picture(
        figure,
        alt="A straight Couette profile plus a backward parabola. In the sum, fluid near the "
        "moving plate goes forwards while fluid near the fixed plate goes backwards.",
    )


def family() -> Picture:
    """Every Couette–Poiseuille profile is one of these curves."""
    figure, axes = panels(height=3.9)
    y = np.linspace(0, 1, 81)
    axes.axvspan(-0.5, 0, color=RED, alpha=0.1, linewidth=0)
    draw.label(axes, (-0.25, 0.88), "backflow", colour=RED)
    for number, colour in zip(range(-3, 4), [RED] * 2 + [BLUE] * 3 + [GREEN] * 2, strict=True):
        film = flow.Plates(gap=1, viscosity=1, upper_speed=1, pressure_gradient=-2 * number)
        axes.plot(film.velocity(y), y, color=colour)
        name = f"$P = {number}$" if abs(number) == 3 else f"${number}$"
        backing = {"facecolor": "white", "edgecolor": colour, "boxstyle": "round,pad=0.2"}
        axes.text(film.velocity(0.5), 0.5, name, ha="center", va="center", bbox=backing)
        if abs(number) >= 1:
            axes.plot(
                film.velocity(film.turning_point), film.turning_point, "o", color=INK, zorder=3
            )
    for height in (0, 1):
        axes.axhline(height, color=INK, linewidth=3, zorder=1)
    axes.set(xlim=(-0.5, 1.5), xlabel="Velocity $u/U$", ylabel="Height $y/a$")
    return Picture(
        figure,
        alt="Profiles from P = −3 to 3, with a dot at each turning point. Below P = −1 some fluid "
        "moves backwards. Above P = 1 some fluid is faster than the plate.",
    )
