"""Lecture 06: the velocity and the stress across a pipe."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import expect_laminar, reading
from pipelab.explore.style import BLUE, GREY, INK, RED, panels

DENSITY = 900  # kg/m³, a light oil


def pipe_flow() -> Explorer:
    """Laminar flow of oil in a pipe, as its diameter, pressure gradient and viscosity change."""
    figure, (left, right) = panels(2, sharey=True, width_ratios=[3, 2])
    left.set(xlim=(0, 5.2), xlabel="Speed $u$ (m/s)")
    left.set(ylim=(-22, 22), ylabel="Distance from the axis (mm)")
    right.set(xlim=(0, 42), xlabel=r"Shear stress $|\tau|$ (Pa)")
    (shade,) = left.fill([0], [0], color=BLUE, alpha=0.12)
    (speed,) = left.plot([], [], color=BLUE, label="speed")
    (mean,) = left.plot([], [], color=BLUE, linestyle="--", linewidth=1.5, label="mean velocity")
    (stress,) = right.plot([], [], color=RED, label="shear stress")
    walls = [axes.plot([], [], color=INK, linewidth=4, label="wall")[0] for axes in (left, right)]
    across = np.linspace(-1, 1, 61)

    def update(diameter: float, gradient: float, viscosity: float) -> dict[str, str]:
        pipe = flow.Pipe(diameter=diameter, viscosity=viscosity, pressure_gradient=-gradient)
        r = abs(across) * diameter / 2
        u, tau, y = pipe.velocity(r), abs(pipe.shear_stress(r)), 1e3 * across * diameter / 2
        speed.set_data(u, y)
        shade.set_xy(np.column_stack([u, y]))
        mean.set_data([pipe.mean_velocity] * 2, y[[0, -1]])
        stress.set_data(tau, y)
        for wall, axes in zip(walls, (left, right), strict=True):
            ends = axes.get_xlim()
            wall.set_data([*ends, np.nan, *ends], [y[0], y[0], np.nan, y[-1], y[-1]])
        reynolds = flow.reynolds(
            velocity=pipe.mean_velocity, diameter=diameter, density=DENSITY, viscosity=viscosity
        )
        expect_laminar(reynolds)
        return {
            "Q": reading(pipe.flow_rate, "L/s"),
            "V": reading(pipe.mean_velocity, "m/s"),
            "u_max": reading(pipe.max_velocity, "m/s"),
            "τ_w": reading(tau[-1], "Pa"),
            "Re": reading(reynolds),
        }

    controls = {
        "diameter": Slider("Diameter D", 20, low=10, high=40, step=1, unit="mm"),
        "gradient": Slider("Pressure gradient G", 2, low=0, high=4, step=0.1, unit="kPa/m"),
        "viscosity": Slider("Viscosity μ", 50, low=10, high=200, step=5, unit="mPa·s"),
    }
    # The starting curves stay behind as a faint trace to compare with.
    update(**{name: slider.argument(slider.value) for name, slider in controls.items()})
    faint = {
        "color": GREY,
        "linestyle": ":",
        "linewidth": 1.5,
        "zorder": 1,
        "label": "at the start",
    }
    (trace,) = left.plot(*speed.get_data(), **faint)
    right.plot(*stress.get_data(), **faint)
    figure.legend(
        handles=[speed, mean, stress, walls[0], trace], loc="outside upper center", ncols=5
    )
    return Explorer(
        figure,
        update,
        controls=controls,
        moving=[shade, speed, mean, stress, *walls],
        draw_ahead=True,
        alt="Oil of density 900 kg/m³ in a pipe. The speed (left) is a parabola that peaks on "
        "the axis. The size of the stress (right) rises in a straight line from axis to wall.",
    )
