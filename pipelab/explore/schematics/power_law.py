"""Lecture 09: flow curves, and the force balance that every fluid shares."""

import numpy as np
from matplotlib.patches import Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, GREEN, GREY, RED, panels


def flow_curves() -> Picture:
    """Stress and apparent viscosity against shear rate, for three values of n."""
    figure, (stress, viscosity) = panels(2, height=3.4)
    rate = np.geomspace(1e-4, 3, 300)
    for index, colour, style, name in (
        (0.4, BLUE, "-", "thinning"),
        (1, GREY, "--", "Newtonian"),
        (1.6, RED, "-.", "thickening"),
    ):
        apparent = flow.apparent_viscosity(shear_rate=rate, consistency=1, index=index)
        stress.plot(rate, apparent * rate, style, color=colour, label=f"{name}, $n$ = {index}")
        viscosity.plot(rate, apparent, style, color=colour)
    for axes in (stress, viscosity):
        axes.set(xlim=(0, 3), ylim=(0, 3), xlabel=r"Shear rate $\dot\gamma$ (1/s)")
    stress.set(ylabel=r"Stress $|\tau|$ (Pa)")
    viscosity.set(ylabel=r"Viscosity $\mu_a$ (Pa·s)")
    figure.legend(loc="outside upper center", ncols=3)
    return Picture(
        figure,
        alt="Three fluids with K = 1 in SI units. As the shear rate grows, a thinning fluid's "
        "stress bends over and its apparent viscosity falls. A thickening fluid does the reverse.",
    )


def stress_and_profile() -> Picture:
    """The forces on a cylinder of fluid, the stress they fix, and a thinning fluid's profile."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2.1, 2.1))
    draw.duct(axes, (0, 12), (-1.8, 1.8))
    draw.centre_line(axes, (0, 0), (12, 0))
    draw.coordinates(axes, (0.3, 0), ("$x$", "$r$"))
    axes.add_patch(Rectangle((2.3, -0.85), 2.4, 1.7, **draw.ELEMENT))
    draw.arrow(axes, (1.3, 0), (2.3, 0), r"$p_\mathrm{in}$", colour=GREEN)
    draw.arrow(axes, (5.5, 0), (4.7, 0), r"$p_\mathrm{out}$", colour=GREEN)
    draw.arrow(axes, (4.3, 1), (2.7, 1), r"$|\tau|$", colour=RED)
    draw.arrow(axes, (4.3, -1), (2.7, -1), colour=RED)
    draw.dimension(axes, (3.5, 0), (3.5, 0.85), "$r$", "right")
    draw.dimension(axes, (2.3, -1.3), (4.7, -1.3), "$L$", "below")
    r = np.linspace(-1.8, 1.8, 61)
    axes.fill_betweenx(r, 6.3, 6.3 + 0.8 * abs(r), color=RED, alpha=0.15, linewidth=0)
    axes.plot(6.3 + 0.8 * abs(r), r, color=RED)
    draw.label(axes, (6.95, 0.6), r"$|\tau| = Gr/2$", "right", colour=RED)
    draw.label(axes, (7.65, 1.5), r"$\tau_w$", "right", colour=RED)
    sauce = flow.PowerLawPipe(diameter=3.6, consistency=1, index=0.35, pressure_gradient=-1)
    draw.profile(axes, 9.3, r, 1.9 * sauce.velocity(r) / sauce.max_velocity)
    draw.label(axes, (10.9, 1.35), "$u(r)$", "right", colour=BLUE)
    return Picture(
        figure,
        alt="A cylinder of fluid, of radius r and length L, is pushed by pressure and held back "
        "by shear. The stress is linear in r for any fluid. A thinning fluid has a flat profile.",
    )
