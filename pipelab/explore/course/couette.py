"""Lecture 03: the velocity and the temperature in a film between two sliding plates."""

import numpy as np

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import expect_laminar, reading, warn
from pipelab.explore.style import BLUE, GREY, INK, PURPLE, panels

DENSITY, CONDUCTIVITY = 870, 0.14  # kg/m³ and W/(m·K), a mineral oil
LAMINAR_BELOW = 1300  # on the gap and the difference between the plates' speeds
WARM = 10  # K, enough to take a third or so off such an oil's viscosity


def couette_flow() -> Explorer:
    """An oil film dragged by both of its walls, and warmed by its own friction."""
    figure, (left, right) = panels(2, sharey=True, width_ratios=[3, 2])
    left.set(xlim=(-10.5, 10.5), xlabel="Velocity $u$ (m/s)")
    left.set(ylim=(-0.04, 1.04), ylabel="Height $y$ (mm)")
    right.set(xlim=(-0.5, 20), xlabel="Temperature rise $T - T_w$ (K)")
    left.axvline(0, color=GREY, linewidth=1)
    (speed,) = left.plot([], [], color=BLUE, label="velocity")
    (heat,) = right.plot([], [], color=PURPLE, linestyle="--", label="temperature rise")
    plates = [axes.plot([], [], color=INK, linewidth=4)[0] for axes in (left, right)]
    plates[0].set_label("plates")
    figure.legend(loc="outside upper center", ncols=3)
    across, rows = np.linspace(0, 1, 41), slice(4, None, 8)
    arrows = draw.profile_arrows(left, 0, across[rows], 0)

    def update(upper: float, lower: float, gap: float, viscosity: float) -> dict[str, str]:
        film = flow.Plates(gap=gap, viscosity=viscosity, upper_speed=upper, lower_speed=lower)
        u = np.asarray(film.velocity(across * gap))
        rise, y = film.temperature_rise(across * gap, conductivity=CONDUCTIVITY), 1e3 * across * gap
        speed.set_data(u, y)
        heat.set_data(rise, y)
        arrows.set_offsets(np.column_stack([0 * y, y])[rows])
        arrows.set_UVC(u[rows], np.zeros_like(u[rows]))
        for pair, axes in zip(plates, (left, right), strict=True):
            pair.set_data(np.tile([*axes.get_xlim(), np.nan], 2), np.repeat(y[[0, -1]], 3))
        reynolds = flow.reynolds(
            velocity=upper - lower, diameter=gap, density=DENSITY, viscosity=viscosity
        )
        expect_laminar(reynolds, limit=LAMINAR_BELOW)
        if np.max(rise) > WARM:
            warn(f"Over {WARM} K of heating thins a real oil, but this model keeps μ constant.")
        return {
            "τ": reading(film.shear_stress(0), "Pa"),
            "Flow per width": reading(film.flow_rate, "m²/s"),
            "ΔT_max": reading(np.max(rise), "K"),
            "Re": reading(reynolds),
        }

    return Explorer(
        figure,
        update,
        controls={
            "upper": Slider("Upper plate", 6, low=-10, high=10, step=0.5, unit="m/s"),
            "lower": Slider("Lower plate", 0, low=-10, high=10, step=0.5, unit="m/s"),
            "gap": Slider("Gap a", 0.8, low=0.1, high=1, step=0.05, unit="mm"),
            "viscosity": Slider("Viscosity μ", 100, low=10, high=200, step=5, unit="mPa·s"),
        },
        moving=[arrows, speed, heat, *plates],
        draw_ahead=True,
        alt="Oil between two sliding plates at one temperature. The velocity (left) is a straight "
        "line from one plate's to the other's. The temperature (right) peaks in mid-gap.",
    )
