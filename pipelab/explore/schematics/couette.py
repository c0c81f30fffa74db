"""Lecture 03: a film between sliding plates, and between concentric cylinders."""

import numpy as np
from matplotlib.patches import Circle, Polygon, Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, ORANGE, RED, panels


def stressed_element() -> Picture:
    """The stresses on three faces of a small cube, named by face and then by direction."""
    figure, axes = draw.sketch(x=(-5, 8), y=(-1.5, 3.9), height=3.6)
    directions = {"x": np.array([1, 0]), "y": np.array([0, 1]), "z": np.array([-0.55, -0.45])}
    x, y, z = (2.7 * direction for direction in directions.values())
    faces = {"x": (x, y, z), "y": (y, x, z), "z": (z, x, y)}
    label_sides = {"xx": "right", "xz": "below", "yz": "left", "zz": "left"}
    for face, (corner, one, other) in faces.items():
        corners = [corner, corner + one, corner + one + other, corner + other]
        axes.add_patch(Polygon(corners, **draw.ELEMENT))
        centre = corner + (one + other) / 2
        for name, direction in directions.items():
            colour = GREEN if name == face else RED
            tip = centre + (1.2 if name == face else 0.75) * direction
            draw.arrow(axes, tuple(centre), tuple(tip), colour=colour)
            side = label_sides.get(face + name, "above")
            draw.label(axes, tuple(tip), rf"$\sigma_{{{face}{name}}}$", side, colour=colour)
    draw.coordinates(axes, (-3.8, 0), size=0.9)
    draw.arrow(axes, (-3.8, 0), (-4.4, -0.5))
    draw.label(axes, (-4.4, -0.5), "$z$", "left")
    draw.label(axes, (4.4, 1.6), "normal stresses", "right", colour=GREEN)
    draw.label(axes, (4.4, 1), "shear stresses", "right", colour=RED)
    return Picture(
        figure,
        alt="A small cube of fluid. Each of its three visible faces carries one normal stress, "
        "which points out of the face, and two shear stresses, which point along it.",
    )


def sliding_plate() -> Picture:
    """Plane Couette flow, and the stresses on an element of it."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-0.8, 3.5))
    draw.duct(axes, (0, 12), (0, 2.5))
    draw.coordinates(axes, (0.4, 0), ("", "$y$"), size=0.9)
    draw.label(axes, (1.3, 0), "$x$", "above")
    draw.dimension(axes, (2.1, 0), (2.1, 2.5), "$a$", "right")
    draw.profile(axes, 3.3, [0, 2.5], [0, 2.8], arrows=5)
    draw.label(axes, (4.8, 1.1), "$u(y)$", "right", colour=BLUE)
    draw.arrow(axes, (3.3, 2.95), (6.1, 2.95), "plate moving at $U$", colour=BLUE)
    draw.arrow(axes, (8, 2.95), (10, 2.95), "pull $F$")
    draw.label(axes, (4.7, -0.2), "fixed plate", "below")
    axes.add_patch(Rectangle((8, 0.9), 2, 0.7, **draw.ELEMENT))
    draw.arrow(axes, (8.2, 1.78), (9.8, 1.78), r"$\tau + d\tau$", colour=RED)
    draw.arrow(axes, (9.8, 0.72), (8.2, 0.72), r"$\tau$", "below", colour=RED)
    draw.dimension(axes, (10.4, 0.9), (10.4, 1.6), "$dy$", "right")
    return Picture(
        figure,
        alt="Fluid fills a gap a between a fixed plate and one pulled along at speed U. With no "
        "pressure gradient, only the two shear stresses act along the flow on an element.",
    )


def cylinders() -> Picture:
    """A cylinder turning inside another, seen along the axis and unrolled."""
    figure, axes = draw.sketch(x=(-2.6, 10), y=(-2.35, 2.35), height=3.5)
    axes.add_patch(Circle((0, 0), 2.3, fill=False, edgecolor=GREY, hatch="////", linewidth=0))
    axes.add_patch(Circle((0, 0), 2.1, facecolor=FLUID, edgecolor=INK, linewidth=2))
    axes.add_patch(Circle((0, 0), 1.1, facecolor="#DDDDDD", edgecolor=INK, linewidth=2))
    axes.add_patch(Circle((0, 0), 1.6, fill=False, edgecolor=ORANGE, linewidth=2, linestyle="--"))
    for tip, name, at in (
        ((-1.1, 0), "$R_i$", (-0.6, 0.22)),
        ((-1.05, -1.82), "$R_o$", (-0.05, -0.74)),
        ((1.39, -0.8), "$r$", (0.7, -0.17)),
    ):
        draw.arrow(axes, (0, 0), tip)
        draw.label(axes, at, name)
    turning = {"arrowstyle": "-|>", "color": BLUE, "lw": 2, "connectionstyle": "arc3,rad=-0.4"}
    axes.annotate("", (0.6, 0.6), (-0.5, 0.65), arrowprops=turning)
    draw.label(axes, (0.05, 0.5), r"$\omega$", colour=BLUE)
    draw.arrow(axes, (0.5, 1.7), (-0.6, 1.7), r"$|\tau|$", "right", colour=RED)
    draw.arrow(axes, (2.7, 0), (4.2, 0), "unroll")
    draw.duct(axes, (4.6, 9.8), (-0.5, 0.5))
    draw.profile(axes, 6, [-0.5, 0.5], [2, 0], arrows=3)
    draw.dimension(axes, (5.3, -0.5), (5.3, 0.5), "$a$", "left")
    draw.arrow(axes, (6, -1), (8, -1), r"$U = \omega R_i$", "below", colour=BLUE)
    draw.dimension(axes, (4.6, 1), (9.8, 1), r"$2\pi R_i$")
    return Picture(
        figure,
        alt="A shaft turns inside a fixed sleeve. The fluid outside the dashed circle holds back "
        "everything within it. A narrow gap can be unrolled into two flat plates (right).",
    )


def narrow_gap() -> Picture:
    """How the exact solution approaches the one for flat plates."""
    figure, (left, right) = panels(2, height=3.4)

    def rig(gap: float | np.ndarray) -> flow.ConcentricCylinders:
        return flow.ConcentricCylinders(
            inner_diameter=2, outer_diameter=2 + 2 * gap, length=1, viscosity=1, angular_speed=1
        )

    across = np.linspace(0, 1, 41)
    left.plot([0, 1], [1, 0], ":", color=INK, label="flat plates", zorder=3)
    for gap, style in ((0.1, "-"), (2, "--")):
        left.plot(across, rig(gap).velocity(1 + gap * across), style, label=f"$a/R_i$ = {gap}")
    left.set(xlabel="Across the gap, $(r - R_i)/a$", ylabel=r"Speed $u/(\omega R_i)$")
    left.legend()
    gaps = np.linspace(1e-4, 0.2, 41)
    right.plot(gaps, 100 * (1 - rig(gaps).narrow_gap_torque / rig(gaps).torque))
    right.set(xlim=(0, 0.2), xlabel="Gap $a/R_i$", ylim=(0, 25), ylabel="Torque too low by (%)")
    return Picture(
        figure,
        alt="The profile between cylinders (left) straightens as the gap narrows. The flat-plate "
        "formula underestimates the torque (right), by 13% when the gap is a tenth of the radius.",
    )
