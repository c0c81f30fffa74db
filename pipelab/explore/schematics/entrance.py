"""Lecture 02: the growing boundary layer, the forces in it, and how long it takes to merge."""

import numpy as np
from matplotlib.patches import Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.style import BLUE, GREEN, GREY, ORANGE, RED, SKY, panels


def growing_layers() -> Picture:
    """Boundary layers that grow from the inlet and meet on the axis."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2.3, 2.3), height=3.4)
    radius, inlet, merged = 1.4, 0.3, 7.2
    draw.duct(axes, (inlet, 12), (-radius, radius))
    draw.centre_line(axes, (inlet, 0), (12, 0))
    x = np.linspace(inlet, 12, 300)
    core = radius * (1 - np.sqrt(np.minimum((x - inlet) / (merged - inlet), 1)))
    for side in (1, -1):
        axes.fill_between(x, side * core, side * radius, color=SKY, alpha=0.35, linewidth=0)
    r = np.linspace(-radius, radius, 201)
    # A parabolic layer round a flat core. Every profile carries the same flow.
    for station, layer in ((inlet, 0.001), (2.4, 0.55), (8.6, 1), (10.4, 1)):
        shortfall = np.maximum(1 - (1 - abs(r) / radius) / layer, 0) ** 2
        draw.profile(axes, station, r, 0.7 * (1 - shortfall) / (1 - 2 * layer / 3 + layer**2 / 6))
    draw.label(axes, (4.2, 0), "core", "above")
    draw.label(axes, (6.2, 0.9), "boundary layer")
    draw.dimension(axes, (4.2, -radius), (4.2, np.interp(4.2, x, -core)), r"$\delta$", "right")
    draw.dimension(axes, (inlet, -1.8), (8.6, -1.8), "entrance length $L_e$", "below")
    draw.arrow(axes, (8.6, -1.8), (12, -1.8), "fully developed", "below")
    draw.arrow(axes, (inlet, 1.85), (1.2, 1.85), "$x$", "right")
    draw.label(axes, (2.9, 1.6), "$u_c > V$", "above", colour=BLUE)
    draw.label(axes, (10.2, 1.6), "$u_c = 2V$", "above", colour=BLUE)
    return Picture(
        figure,
        alt="Laminar flow entering a pipe, drawn much shorter than it is. The boundary layer "
        "thickens and the core speeds up, until the profile settles and changes no more.",
    )


def slice_balance() -> Picture:
    """The forces on a slice of the pipe, and the momentum that crosses its faces."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2, 1.7), height=2.8)
    draw.duct(axes, (0, 12), (-1.3, 1.3))
    axes.add_patch(Rectangle((4.6, -1.3), 2.8, 2.6, **draw.ELEMENT))
    draw.coordinates(axes, (0.3, 0), ("$x$", "$r$"))
    draw.arrow(axes, (3.4, 0.45), (4.6, 0.45), "$pA$", "left", colour=GREEN)
    draw.arrow(axes, (8.4, 0.45), (7.4, 0.45), "$(p + dp)A$", "right", colour=GREEN)
    draw.arrow(axes, (3.4, -0.45), (4.6, -0.45), r"$\dot M$", "left", colour=BLUE)
    draw.arrow(axes, (7.4, -0.45), (8.9, -0.45), r"$\dot M + d\dot M$", "right", colour=BLUE)
    draw.arrow(axes, (6.8, 1.1), (5.2, 1.1), r"$\tau_w\,\pi D\,dx$", "below", colour=RED)
    draw.arrow(axes, (6.8, -1.1), (5.2, -1.1), colour=RED)
    draw.dimension(axes, (4.6, -1.65), (7.4, -1.65), "$dx$", "below")
    return Picture(
        figure,
        alt="A slice of pipe. Pressure pushes on both faces and the wall drags backwards. In the "
        "entrance region, more momentum flows out of the slice than into it.",
    )


def entrance_lengths() -> Picture:
    """The entrance length in diameters, on both sides of transition."""
    figure, axes = panels(height=3.4)
    laminar = np.geomspace(100, flow.LAMINAR_BELOW)
    lengths = np.asarray(flow.laminar_entrance_length(reynolds=laminar, diameter=1))
    turbulent = (flow.TURBULENT_ABOVE, 1e5)
    axes.axvspan(laminar[-1], turbulent[0], color=ORANGE, alpha=0.2, linewidth=0)
    axes.plot(laminar, lengths, color=BLUE)
    axes.fill_between(turbulent, *flow.turbulent_entrance_length(diameter=1), color=SKY)
    axes.plot(turbulent, (80, 80), "--", color=GREY)
    draw.label(axes, (900, 65), r"laminar: $0.06\,\mathrm{Re}$", "left", colour=BLUE)
    draw.label(axes, (laminar[-1], lengths[-1]), f"{lengths[-1]:.0f}", "left", colour=BLUE)
    draw.label(axes, (2e4, 40), "turbulent mean profile: 25 to 40", "above")
    draw.label(axes, (2e4, 80), "detail of the turbulence: over 80", "above")
    axes.set(xscale="log", xlim=(100, 1e5), xlabel="Reynolds number Re")
    axes.set(ylim=(0, 150), ylabel="Entrance length $L_e/D$")
    return Picture(
        figure,
        alt="The entrance length grows to 138 diameters at the laminar limit. Beyond the shaded "
        "transition band, turbulent mixing settles the mean profile in only 25 to 40.",
    )
