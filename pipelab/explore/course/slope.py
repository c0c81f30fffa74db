"""Lecture 07: the grade lines along a sloping pipe."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import expect_laminar, reading
from pipelab.explore.style import BLUE, GREEN, GREY, INK, PURPLE, RED, SKY, panels

DIAMETER, LENGTH = 0.05, 10  # m
DENSITY = 900  # kg/m³


def grade_lines() -> Explorer:
    """A stretch of oil line between two gauges, tilted to any slope."""
    figure, (left, right) = panels(2, height=4.1, sharey=True, width_ratios=[3, 2])
    left.set(xlim=(-0.4, 10.4), xlabel="Distance along the pipe $x$ (m)")
    left.set(ylim=(-10.5, 17.5), ylabel="Height or head (m)")
    right.set_xticks(range(3), ["pressure\n$Δp/(ρg)$", "+ fall\n$-L$ sin $θ$", "= drive\n$±h_L$"])
    right.grid(axis="x", visible=False)
    right.axhline(0, color=GREY, linewidth=1)
    (tubes,) = left.plot([], [], color=SKY, linewidth=6, solid_capstyle="butt", label="standpipes")
    (axis,) = left.plot([], [], color=INK, linewidth=5, label="pipe")
    (pointers,) = left.plot([], [], linestyle="", color=INK, markersize=14)
    (hydraulic,) = left.plot([], [], "--", color=BLUE, label="hydraulic grade line")
    (energy,) = left.plot([], [], color=RED, label="energy grade line")
    bars = right.bar(range(3), 0, width=0.6, color=[GREEN, PURPLE, RED])
    figure.legend(loc="outside upper center", ncols=4)
    x = np.linspace(0, LENGTH, 3)

    def update(slope: float, inlet: float, outlet: float, viscosity: float) -> dict[str, str]:
        gradient = flow.modified_pressure_gradient(
            pressure_drop=inlet - outlet, length=LENGTH, density=DENSITY, angle=slope
        )
        pipe = flow.Pipe(diameter=DIAMETER, viscosity=viscosity, pressure_gradient=gradient)
        z, pressure = x * np.sin(slope), np.linspace(inlet, outlet, x.size)
        oil = {"pressure": pressure, "density": DENSITY, "height": z}
        static = np.asarray(flow.piezometric_head(**oil))
        total = flow.total_head(
            **oil, velocity=pipe.mean_velocity, energy_factor=pipe.energy_factor
        )
        drive = static[0] - static[-1]
        loss = abs(drive)  # friction takes energy whichever way the oil flows
        axis.set_data(x, z)
        hydraulic.set_data(x, static)
        energy.set_data(x, total)
        tubes.set_data(np.repeat(x, 3), np.column_stack([z, static, np.nan * z]).ravel())
        pointers.set_data((x[1:] + x[:-1]) / 2, (z[1:] + z[:-1]) / 2)
        pointers.set(marker=">" if drive > 0 else "<", visible=drive != 0)
        for bar, head in zip(bars, (drive + z[-1], -z[-1], drive), strict=True):
            bar.set_height(head)
        reynolds = pipe.reynolds(DENSITY)
        expect_laminar(reynolds)
        power = flow.pumping_power(flow_rate=abs(pipe.flow_rate), head=loss, density=DENSITY)
        return {
            "Q": reading(pipe.flow_rate, "L/s"),
            "h_L": reading(loss, "m"),
            "τ_w": reading(abs(pipe.wall_shear_stress), "Pa"),
            "Power lost": reading(power, "W"),
            "Re": reading(reynolds),
        }

    for bar, name in zip(bars, ("pressure", "fall", "drive"), strict=True):
        bar.set_label(name)  # after the legend, since the names are only for warnings
    return Explorer(
        figure,
        update,
        controls={
            "slope": Slider("Slope θ", 0, low=-90, high=90, step=1, unit="°"),
            "inlet": Slider("Inlet pressure", 50, low=0, high=60, step=1, unit="kPa"),
            "outlet": Slider("Outlet pressure", 10, low=0, high=60, step=1, unit="kPa"),
            "viscosity": Slider("Viscosity μ", 120, low=50, high=500, step=10, unit="mPa·s"),
        },
        moving=[tubes, axis, pointers, hydraulic, energy, *bars],
        draw_ahead=True,
        alt="Oil of density 900 kg/m³ in 10 m of a long line of diameter 50 mm. Both grade "
        "lines (left) fall in the direction of flow, by the sum of the two driving heads (right).",
    )
