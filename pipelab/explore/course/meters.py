"""Lecture 15: the pressure along a pipe with a flow meter in it."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading
from pipelab.explore.schematics.meters import wall_of
from pipelab.explore.style import BLUE, FLUID, GREEN, INK, RED, panels

DIAMETER = 0.1  # m
HOT_WATER = {"density": 983, "viscosity": 4.66e-4}  # at 60 °C


def flow_meter() -> Explorer:
    """A Venturi, a nozzle or an orifice: the pressure that it reads, and the part that it loses."""
    figure, (left, right) = panels(2, width_ratios=[2, 3])
    left.set(xlim=(-1.6, 4.2), ylim=(-1.6, 1.6), title="The meter")
    left.set_axis_off()
    right.set(xlim=(-2, 8), xlabel="Distance along the pipe (diameters)")
    right.set(ylim=(-140, 8), ylabel="Change in pressure (kPa)")
    (inside,) = left.fill([0], [0], color=FLUID)
    (walls,) = left.plot([], [], color=INK, label="wall")
    (pressure,) = right.plot([], [], color=BLUE, label="pressure (sketch)")
    (read,) = right.plot([], [], color=GREEN, linewidth=5, label="reading")
    (lost,) = right.plot([], [], color=RED, linewidth=5, label="lasting loss")
    for bar in (read, lost):
        bar.set_solid_capstyle("butt")
    figure.legend(handles=[pressure, read, lost], loc="outside upper right", ncols=3)
    x = np.linspace(-2, 8, 101)

    def ramp(start: float, end: float) -> np.ndarray:
        return np.sin(np.pi / 2 * np.clip((x - start) / (end - start), 0, 1)) ** 2

    def update(kind: str, ratio: float, flow_rate: float) -> dict[str, str]:
        meter = flow.FlowMeter(kind=kind, diameter=DIAMETER, throat_diameter=ratio * DIAMETER)
        drop = meter.pressure_drop(flow_rate=flow_rate, **HOT_WATER)
        loss = meter.lasting_loss(flow_rate=flow_rate, **HOT_WATER)
        along, radius = wall_of(kind, ratio)
        walls.set_data([*along, np.nan, *along], [*radius, np.nan, *-radius])
        inside.set_xy(np.column_stack([[*along, *along[::-1]], [*radius, *-radius[::-1]]]))
        start, end = {"venturi": (-1.2, 4), "nozzle": (-0.7, 5), "orifice": (-0.3, 5.5)}[kind]
        pressure.set_data(x, ((drop - loss) * ramp(0.4, end) - drop * ramp(start, 0)) / 1e3)
        read.set_data([0.2, 0.2], [0, -drop / 1e3])
        lost.set_data([7, 7], [0, -loss / 1e3])
        reynolds = (
            4 * HOT_WATER["density"] * flow_rate / (np.pi * DIAMETER * HOT_WATER["viscosity"])
        )
        return {
            "C_d": reading(meter.discharge_coefficient(reynolds)),
            "Reading Δp": reading(drop, "kPa"),
            "Lasting loss": reading(loss, "kPa"),
            "Power lost": reading(loss * flow_rate, "W"),
        }

    return Explorer(
        figure,
        update,
        controls={
            "kind": Choice(
                "Meter", {"Orifice": "orifice", "Nozzle": "nozzle", "Venturi": "venturi"}
            ),
            "ratio": Slider("Diameter ratio β", 0.5, low=0.5, high=0.75, step=0.01),
            "flow_rate": Slider("Flow rate Q", 16, low=8, high=20, step=0.5, unit="L/s"),
        },
        moving=[inside, walls, pressure, read, lost],
        draw_ahead=True,
        alt="Water at 60 °C in a pipe of diameter 100 mm. The meter (left) narrows the flow. The "
        "pressure (right) falls at the throat, and then recovers in part. The reading and the "
        "lasting loss are calculated, and the curve between them is a sketch.",
    )
