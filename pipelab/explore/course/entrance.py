"""Lecture 02: the velocity profile as it develops along a pipe."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading
from pipelab.explore.style import BLUE, GREY, INK, ORANGE, panels

KINEMATIC_VISCOSITY = 1e-6  # m²/s, water at 20 °C


def developing_profile() -> Explorer:
    """Water entering a pipe, by Langhaar's approximate model, at a station that you move."""
    figure, (left, right) = panels(2, width_ratios=[2, 3])
    left.set(xlim=(0, 2.1), xlabel="Speed $u/V$", ylim=(-1, 1), ylabel="Position $r/R$")
    right.set(xlim=(0, 2), xlabel="Distance from the inlet $x$ (m)")
    right.set(ylim=(0.95, 2.1), ylabel="Speed on the axis $u_c/V$")
    # The points crowd towards the wall and the inlet, where the speed changes fastest.
    across, along = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 61)), 2 * np.linspace(0, 1, 50) ** 2
    (shade,) = left.fill([0], [0], color=BLUE, alpha=0.12)
    (profile,) = left.plot([], [], color=BLUE, label="Langhaar's model")
    left.plot(2 * (1 - across**2), across, ":", color=GREY, label="fully developed")
    right.axhline(2, linestyle=":", color=GREY)
    (centre,) = right.plot([], [], color=BLUE)
    (station,) = right.plot([], [], "o", color=INK, markersize=9, label="your station")
    (end,) = right.plot([], [], "--", color=ORANGE, label="entrance length")
    figure.legend(loc="outside upper center", ncols=4)

    def update(distance: float, flow_rate: float, diameter: float) -> dict[str, str]:
        speed = flow.mean_velocity(flow_rate=flow_rate, diameter=diameter)
        reynolds = flow.reynolds(
            velocity=speed, diameter=diameter, kinematic_viscosity=KINEMATIC_VISCOSITY
        )
        # Rounded, because a range warning quotes it in full.
        pipe = {"diameter": diameter, "reynolds": np.round(reynolds)}
        length = flow.laminar_entrance_length(**pipe)
        u = flow.developing_velocity(across * diameter / 2, distance, mean_velocity=1, **pipe)
        profile.set_data(u, across)
        shade.set_xy(np.column_stack([u, across]))
        centre.set_data(along, flow.developing_velocity(0, along, mean_velocity=1, **pipe))
        station.set_data([distance], [np.max(u)])
        end.set_data([length, length], right.get_ylim())
        return {
            "V": reading(speed, "m/s"),
            "Re": reading(reynolds),
            "L_e": reading(length, "m"),
            "L_e/D": reading(length / diameter),
            "u_c/V": reading(np.max(u)),
        }

    return Explorer(
        figure,
        update,
        controls={
            "distance": Slider("Station x", 0.04, low=0, high=2, step=0.01, unit="m"),
            "flow_rate": Slider("Flow rate Q", 0.5, low=0.1, high=1.5, step=0.05, unit="L/min"),
            "diameter": Slider("Diameter D", 10, low=5, high=20, step=1, unit="mm"),
        },
        moving=[shade, profile, centre, end, station],
        draw_ahead=True,
        alt="Water at 20 °C entering a pipe. The profile (left) starts flat and becomes a "
        "parabola, while the speed on the axis (right) climbs from V to twice V.",
    )
