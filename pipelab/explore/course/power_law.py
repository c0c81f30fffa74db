"""Lecture 09: the profile and the pressure gradient of a power-law fluid."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import expect_laminar, reading
from pipelab.explore.style import BLUE, GREEN, GREY, INK, panels

DENSITY = 1000  # kg/m³


def power_law_flow() -> Explorer:
    """Laminar pipe flow of a fluid that thins or thickens, at a chosen flow rate."""
    figure, (left, right) = panels(2)
    left.set(xlim=(0, 2.4), xlabel="Speed $u/V$", ylim=(-1, 1), ylabel="Across the pipe, $r/R$")
    right.set(xscale="log", xlim=(0.2, 5), xlabel="Flow rate $Q$ (L/s)")
    right.set(yscale="log", ylim=(0.01, 3e4), ylabel="Pressure gradient $G$ (kPa/m)")
    right.set_xticks([0.25, 0.5, 1, 2, 4], ["0.25", "0.5", "1", "2", "4"])
    right.minorticks_off()
    across, flows = np.linspace(-1, 1, 81), np.geomspace(0.2, 5, 30)
    (shade,) = left.fill([0], [0], color=BLUE, alpha=0.12)
    (speed,) = left.plot([], [], color=BLUE, label="this fluid")
    left.plot(2 * (1 - across**2), across, "--", color=GREY, linewidth=1.5, label="Newtonian")
    left.hlines([-1, 1], 0, 2.4, color=INK, linewidth=4, clip_on=False)
    (linear,) = right.plot([], [], "--", color=GREY, linewidth=1.5)
    (curve,) = right.plot([], [], color=GREEN, label="$G$ at any flow")
    (point,) = right.plot([], [], "o", color=GREEN, markersize=10, label="$G$ at this flow")
    figure.legend(loc="outside upper center", ncols=4)

    def update(
        index: float, consistency: float, flow_rate: float, diameter: float
    ) -> dict[str, str]:
        pipe = flow.PowerLawPipe.from_flow_rate(
            diameter=diameter, consistency=consistency, index=index, flow_rate=flow_rate
        )
        u = pipe.velocity(across * diameter / 2) / pipe.mean_velocity
        speed.set_data(u, across)
        shade.set_xy(np.column_stack([u, across]))
        gradient = -pipe.pressure_gradient
        point.set_data([1e3 * flow_rate], [gradient / 1e3])
        multiple = flows / (1e3 * flow_rate)
        curve.set_data(flows, gradient / 1e3 * multiple**index)
        newtonian = gradient / 1e3 * multiple
        linear.set_data(flows, np.where((newtonian < 0.01) | (newtonian > 3e4), np.nan, newtonian))
        reynolds = pipe.reynolds(DENSITY)
        expect_laminar(reynolds)
        return {
            "u_max/V": reading(u.max()),
            "G": reading(gradient, "kPa/m"),
            "τ_w": reading(pipe.wall_shear_stress, "Pa"),
            "K′/K": reading(flow.pipe_consistency(consistency=1, index=index)),
            "Re_MR": reading(reynolds),
        }

    return Explorer(
        figure,
        update,
        controls={
            "index": Slider("Index n", 0.5, low=0.2, high=1.5, step=0.05),
            "consistency": Slider("Consistency K (Pa·sⁿ)", 2, low=0.2, high=10, step=0.2),
            "flow_rate": Slider("Flow rate Q", 1, low=0.25, high=4, step=0.25, unit="L/s"),
            "diameter": Slider("Diameter D", 40, low=40, high=80, step=2, unit="mm"),
        },
        moving=[shade, speed, linear, curve, point],
        draw_ahead=True,
        alt="A power-law fluid of density 1000 kg/m³. Its profile (left) is blunter than the "
        "parabola if n is below 1. On logarithmic scales, G against Q (right) has slope n.",
    )
