"""Lecture 05: a moving plate with, or against, a pressure gradient."""

from dataclasses import replace

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading, warn
from pipelab.explore.style import BLUE, GREEN, GREY, INK, PURPLE, RED, panels

VISCOSITY, CONDUCTIVITY = 5, 0.2  # Pa·s and W/(m·K), a hot glue
WIDTH = 0.1  # m
WARM = 5  # K
LITRES_A_MINUTE = 60_000  # in 1 m³/s


def couette_poiseuille() -> Explorer:
    """The sum of a dragged and a pressure-driven flow, and the delivery that results."""
    figure, (left, right) = panels(2, width_ratios=[3, 2])
    left.set(
        xlim=(-1, 1.6), xlabel="Velocity $u$ (m/s)", ylim=(-0.1, 2.6), ylabel="Height $y$ (mm)"
    )
    right.set(xlim=(-6.4, 6.4), xlabel="$dp/dx$ (MPa/m)", ylim=(-10, 18), ylabel="$Q$ (L/min)")
    left.axvline(0, color=GREY, linewidth=1)
    right.axhline(0, color=GREY, linewidth=1)
    (dragged,) = left.plot([], [], "--", color=PURPLE, linewidth=2, label="drag alone")
    (pushed,) = left.plot([], [], ":", color=GREEN, label="pressure alone")
    (speed,) = left.plot([], [], color=BLUE, label="both")
    (forward,) = left.fill([0], [0], color=BLUE, alpha=0.12, linewidth=0)
    (backward,) = left.fill([0], [0], color=RED, alpha=0.5, linewidth=0, label="backflow")
    (plates,) = left.plot([], [], color=INK, linewidth=4)
    (delivery,) = right.plot([], [], color=BLUE)
    (onset,) = right.plot([], [], "D", color=RED, markersize=8, label="backflow begins")
    (point,) = right.plot([], [], "o", color=INK, markersize=12, fillstyle="none", mew=2)
    figure.legend(loc="outside upper center", ncols=5, columnspacing=1.2)
    across, ends = np.linspace(0, 1, 81), np.array([-6e6, 6e6])

    def update(gradient: float, plate: float, gap: float) -> dict[str, str]:
        film = flow.Plates(
            gap=gap, viscosity=VISCOSITY, pressure_gradient=gradient, upper_speed=plate
        )
        y, height = across * gap, 1e3 * across * gap
        u, drag = film.velocity(y), replace(film, pressure_gradient=0).velocity(y)
        for line, values in ((speed, u), (dragged, drag), (pushed, u - drag)):
            line.set_data(values, height)
        for shade, part in ((forward, np.maximum(u, 0)), (backward, np.minimum(u, 0))):
            shade.set_xy(np.column_stack([np.append(part, 0), np.append(height, height[-1])]))
        plates.set_data(np.tile([*left.get_xlim(), np.nan], 2), np.repeat(height[[0, -1]], 3))
        for line, at in ((delivery, ends), (point, [gradient]), (onset, [film.backflow_gradient])):
            gradients = np.array(at, float)
            flows = WIDTH * replace(film, pressure_gradient=gradients).flow_rate
            line.set_data(gradients / 1e6, LITRES_A_MINUTE * flows)
        onset.set_visible(bool(film.backflow_gradient <= ends[1]))  # else beyond the slider's reach
        if np.max(film.temperature_rise(y, conductivity=CONDUCTIVITY)) > WARM:
            warn(f"Friction could warm the glue by over {WARM} K, but this model keeps μ constant.")
        lowest, highest = film.velocity_range
        # Rounded, so that an exact balance reads 0 and not 1e-17.
        return {
            "P": reading(-gradient / film.backflow_gradient) if plate else "no drag",
            "Q": reading(round(WIDTH * film.flow_rate, 12), "L/min"),
            "Lowest u": reading(round(lowest, 9), "m/s"),
            "Highest u": reading(highest, "m/s"),
            "τ(0)": reading(round(film.lower_wall_shear_stress, 6), "kPa"),
        }

    return Explorer(
        figure,
        update,
        controls={
            "gradient": Slider("Gradient dp/dx", 3, low=-6, high=6, step=0.1, unit="MPa/m"),
            "plate": Slider("Plate speed U", 0.6, low=0, high=1, step=0.05, unit="m/s"),
            "gap": Slider("Gap a", 2, low=0.5, high=2.5, step=0.1, unit="mm"),
        },
        moving=[forward, backward, dragged, pushed, speed, plates, delivery, onset, point],
        draw_ahead=True,
        alt="Glue of viscosity 5 Pa·s in a channel 100 mm wide. Its velocity (left) is a straight "
        "line plus a parabola. The delivery (right, circled) falls steadily as dp/dx rises.",
    )
