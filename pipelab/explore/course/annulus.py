"""Lecture 08: an annulus, from a thin wire in a pipe to a narrow gap."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import expect_laminar, reading, warn
from pipelab.explore.style import BLUE, GREEN, GREY, INK, panels

RADIUS = 0.01  # m
DENSITY = 880  # kg/m³
LAMINAR_BELOW = 2000  # on the hydraulic diameter


def annular_flow() -> Explorer:
    """Oil flowing past a core of any size, beside the two limits: a pipe, and plates."""
    figure, (left, middle, right) = panels(3)
    left.set(xlim=(0, 3.5), xlabel="Speed $u$ (m/s)", ylim=(-10.8, 10.8), ylabel="$r$ (mm)")
    middle.set(xlim=(0, 2.1), xlabel="Shape $u/V$", ylim=(-0.04, 1.04))
    middle.set_yticks([0, 0.5, 1], ["core", "mid", "wall"])
    right.set(xlim=(-0.04, 1.04), xlabel=r"Radius ratio $\kappa$")
    right.set(ylim=(-0.04, 1.04), ylabel=r"$Q\,/\,Q_\mathrm{pipe}$")
    for side in (-1, 1):
        left.axhline(side * 1e3 * RADIUS, color=INK, linewidth=4)
    core = left.add_patch(Rectangle((0, 0), 3.5, 0, facecolor="lightgrey", edgecolor=INK))
    (speed,) = left.plot([], [], color=BLUE, label="annulus")
    (empty,) = left.plot([], [], ":", color=GREY, linewidth=2, label="pipe with no core")
    (shape,) = middle.plot([], [], color=BLUE)
    (point,) = right.plot([], [], "o", color=BLUE, markersize=9)
    across, whole = np.linspace(0, 1, 41) ** 2, np.linspace(-1, 1, 41)  # finest by the core
    _draw_limits(middle, right)
    figure.legend(loc="outside upper center", ncols=3)

    def update(ratio: float, gradient: float, viscosity: float) -> dict[str, str]:
        oil = {"viscosity": viscosity, "pressure_gradient": -gradient}
        pipe = flow.Pipe(diameter=2 * RADIUS, **oil)
        inner = ratio * RADIUS
        ring = None
        if ratio > 0:
            ring = flow.Annulus(inner_diameter=2 * inner, outer_diameter=2 * RADIUS, **oil)
        duct = ring or pipe
        r = inner + across * (RADIUS - inner)
        u, share = duct.velocity(r), duct.flow_rate / pipe.flow_rate
        core.set_bounds(0, -1e3 * inner, core.get_width(), 2e3 * inner)
        core.set_visible(ratio > 0)
        speed.set_data(np.r_[u, np.nan, u], 1e3 * np.r_[r, np.nan, -r])
        empty.set_data(pipe.velocity(whole * RADIUS), 1e3 * whole * RADIUS)
        shape.set_data(u / duct.mean_velocity, across)
        point.set_data([ratio], [share])
        reynolds = duct.reynolds(DENSITY)
        expect_laminar(reynolds, limit=LAMINAR_BELOW)
        if reynolds <= LAMINAR_BELOW and pipe.reynolds(DENSITY) > flow.LAMINAR_BELOW:
            warn("With no core this flow may not be laminar, so do not trust Q/Q_pipe.")
        return {
            "Q": reading(duct.flow_rate, "L/min"),
            "Q/Q_pipe": reading(share),
            "β": reading(ring.peak_radius / RADIUS if ring else 0),
            "u_max/V": reading(duct.max_velocity / duct.mean_velocity),
            "τ_i": reading(ring.inner_wall_shear_stress, "Pa") if ring else "no core",
            "τ_o": reading(-duct.shear_stress(RADIUS), "Pa"),
            "Re": reading(reynolds),
        }

    return Explorer(
        figure,
        update,
        controls={
            "ratio": Slider("Radius ratio κ", 0.2, low=0, high=0.99, step=0.01),
            "gradient": Slider("Pressure gradient G", 6, low=1, high=8, step=0.5, unit="kPa/m"),
            "viscosity": Slider("Viscosity μ", 60, low=20, high=200, step=5, unit="mPa·s"),
        },
        moving=[core, empty, speed, shape, point],
        draw_ahead=True,
        alt="Oil in a 20 mm pipe with a core. The speed (left), its shape across the gap "
        "(middle) and the flow rate (right) are compared with a plain pipe and with flat plates.",
    )


def _draw_limits(shapes: Axes, flows: Axes) -> None:
    """The curves that no control moves, worked out for R = G = μ = 1."""
    unit = {"viscosity": 1, "pressure_gradient": -1}
    pipe, plates = flow.Pipe(diameter=2, **unit), flow.Plates(gap=1, **unit)
    across = np.linspace(0, 1, 41)
    shapes.plot(pipe.velocity(across) / pipe.mean_velocity, across, ":", color=GREY, linewidth=2)
    as_plates: dict[str, Any] = {"color": GREEN, "linestyle": "--", "linewidth": 2}
    shapes.plot(plates.velocity(across) / plates.mean_velocity, across, **as_plates)
    ratios = np.linspace(1e-3, 0.999, 100) ** 3
    rings = flow.Annulus(inner_diameter=2 * ratios, outer_diameter=2, **unit)
    flows.plot(np.r_[0, ratios], np.r_[1, rings.flow_rate / pipe.flow_rate], color=BLUE)
    unrolled = np.pi * (1 + ratios) * flow.Plates(gap=1 - ratios, **unit).flow_rate
    flows.plot(ratios, unrolled / pipe.flow_rate, label="plates, at the mean radius", **as_plates)
