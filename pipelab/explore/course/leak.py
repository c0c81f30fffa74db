"""Lecture 04: oil leaking past a piston."""

import numpy as np
from matplotlib.patches import Circle

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading, warn
from pipelab.explore.style import BLUE, GREY, INK, RED, SKY, panels

DIAMETER, LENGTH = 0.012, 0.010  # m, the piston
DENSITY, SPECIFIC_HEAT = 870, 1900  # kg/m³ and J/(kg·K), a mineral oil
WARM = 10  # K, enough to take a third or so off such an oil's viscosity
MOST_LEAK = 50  # mm³/s, the top of the plot
DRAWN_GAP = 4e4  # piston radii on the page for each metre of real gap


def piston_leak() -> Explorer:
    """The leak through the thin ring around a piston, centred or pushed to one side."""
    figure, (end, middle, right) = panels(3, width_ratios=[2, 3, 3])
    end.set(xlim=(-1.4, 1.4), ylim=(-1.4, 1.4), aspect="equal", title="End view\n(gap enlarged)")
    end.set_axis_off()
    middle.set(xlim=(0, 260), xlabel="Speed $u$ (mm/s)", title="Where the gap is widest")
    middle.set(ylim=(-0.3, 10.5), ylabel="Height $y$ (µm)")
    right.set(xlim=(0, 8.4), xlabel="Mean gap $a$ (µm)", title="All the way round")
    right.set(ylim=(0, MOST_LEAK), ylabel="Leak $Q$ (mm³/s)")
    cylinder = end.add_patch(Circle((0, 0), facecolor=SKY, edgecolor=INK, linewidth=2))
    piston = end.add_patch(Circle((0, 0), 1, facecolor="lightgrey", edgecolor=INK))
    (shade,) = middle.fill([0], [0], color=BLUE, alpha=0.12)
    (speed,) = middle.plot([], [], color=BLUE, label="speed")
    (walls,) = middle.plot([], [], color=INK, linewidth=4, label="wall")
    (curve,) = right.plot([], [], color=RED)
    (point,) = right.plot([], [], "o", color=RED, markersize=9, label="leak")
    across, gaps = np.linspace(0, 1, 41), np.linspace(0, 8.4e-6, 169)
    around = np.cos(np.linspace(0, np.pi, 12, endpoint=False) + np.pi / 24)

    def update(gap: float, drop: float, viscosity: float, offset: float) -> dict[str, str]:
        oil = {"viscosity": viscosity, "pressure_gradient": -drop / LENGTH}
        # Each strip of the ring is a pair of plates with its own gap.
        strips = flow.Plates(gap=gap * (1 + offset * around), **oil)
        leak = np.pi * DIAMETER * np.mean(strips.flow_rate)
        widest = flow.Plates(gap=gap * (1 + offset), **oil)
        u, y = 1e3 * widest.velocity(across * widest.gap), 1e6 * across * widest.gap
        cylinder.set(radius=1 + DRAWN_GAP * gap)
        piston.set(center=(0, -DRAWN_GAP * gap * offset))
        speed.set_data(u, y)
        shade.set_xy(np.column_stack([u, y]))
        walls.set_data(np.tile([*middle.get_xlim(), np.nan], 2), np.repeat(y[[0, -1]], 3))
        leaks = 1e9 * leak * (gaps / gap) ** 3
        curve.set_data(1e6 * gaps, np.where(leaks <= MOST_LEAK, leaks, np.nan))
        point.set_data([1e6 * gap], [1e9 * leak])
        heating = flow.friction_temperature_rise(
            pressure_drop=drop, density=DENSITY, specific_heat=SPECIFIC_HEAT
        )
        if heating > WARM:
            warn(f"Friction could warm the oil by over {WARM} K, but this model keeps μ constant.")
        return {
            "Leak Q": reading(leak, "mm³/s"),
            "u_max": reading(widest.max_velocity, "mm/s"),
            "τ_w": reading(widest.lower_wall_shear_stress, "kPa"),
            "Re": reading(widest.reynolds(DENSITY)),
        }

    controls = {
        "gap": Slider("Gap a", 4, low=1, high=8, step=0.1, unit="µm"),
        "drop": Slider("Pressure drop Δp", 10, low=0, high=20, step=0.5, unit="MPa"),
        "viscosity": Slider("Viscosity μ", 40, low=10, high=100, step=5, unit="mPa·s"),
        "offset": Slider("Off centre by", 0, low=0, high=100, step=5, unit="%"),
    }
    update(**{name: slider.argument(slider.value) for name, slider in controls.items()})
    for axes, line in ((middle, speed), (right, curve)):
        axes.plot(*line.get_data(), ":", color=GREY, linewidth=1.5, zorder=1)
    return Explorer(
        figure,
        update,
        controls=controls,
        moving=[cylinder, piston, shade, speed, walls, curve, point],
        draw_ahead=True,
        alt="Oil leaks past a piston 12 mm across and 10 mm long. The speed in the gap is a "
        "parabola, and the leak rises as the cube of the gap. Dotted curves mark the start.",
    )
