"""Lecture 12: a pump against its system, and the yearly cost of a line against its diameter."""

from typing import Any

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading, warn
from pipelab.explore.style import BLUE, GREEN, GREY, INK, RED, panels

# The lecture's water line, its fittings and its pump, in SI.
LINE: dict[str, Any] = {"length": 400, "roughness": 45e-6, "density": 998, "viscosity": 1e-3}
FITTINGS = 8.34
PUMP = {"shutoff_head": 40, "max_flow_rate": 0.06}


def _up_to(top: float, values: np.ndarray) -> np.ndarray:
    """A curve that is meant to run off the top of its plot."""
    return np.where(values > top, np.nan, values)


def pump_and_system() -> Explorer:
    """Where a centrifugal pump's curve crosses the curve of the line that it feeds."""
    figure, axes = panels()
    axes.set(xlim=(0, 60), xlabel="Flow rate $Q$ (L/s)", ylim=(0, 50), ylabel="Head (m)")
    # The grid steps over the trickle at which this line is in transition.
    flows = np.append(0, np.linspace(1e-3, PUMP["max_flow_rate"], 237))
    axes.plot(1e3 * flows, flow.pump_head(flows, **PUMP), color=GREEN, label="pump")
    (system,) = axes.plot([], [], color=BLUE, label="system: lift + loss")
    (level,) = axes.plot([], [], "--", color=GREY, linewidth=1.5, label="lift")
    (guide,) = axes.plot([], [], ":", color=INK, linewidth=1.5)
    (point,) = axes.plot([], [], "o", color=INK, markersize=10, label="operating point")
    figure.legend(loc="outside upper center", ncols=4)

    def update(diameter: float, lift: float, valve: float) -> dict[str, str]:
        line = LINE | {"diameter": diameter, "loss_coefficient": FITTINGS + valve}
        system.set_data(1e3 * flows, _up_to(50, lift + flow.head_loss(flow_rate=flows, **line)))
        level.set_data([0, 60], [lift, lift])
        if lift >= PUMP["shutoff_head"]:
            point.set_data([], [])
            guide.set_data([], [])
            warn("The pump cannot lift water this high, so it delivers nothing.")
            return {"Q": reading(0, "L/s")}
        duty = flow.operating_point(static_head=lift, **PUMP, **line)
        point.set_data([1e3 * duty.flow_rate], [duty.head])
        guide.set_data([1e3 * duty.flow_rate] * 2, [0, duty.head])
        power = flow.pumping_power(
            flow_rate=duty.flow_rate, head=duty.head, density=LINE["density"]
        )
        return {
            "Q": reading(duty.flow_rate, "L/s"),
            "H": reading(duty.head, "m"),
            "h_L": reading(duty.head - lift, "m"),
            "V": reading(flow.mean_velocity(flow_rate=duty.flow_rate, diameter=diameter), "m/s"),
            "Power to the water": reading(power, "kW"),
        }

    return Explorer(
        figure,
        update,
        controls={
            "diameter": Slider("Diameter D", 100, low=60, high=250, step=2, unit="mm"),
            "lift": Slider("Lift Δz", 15, low=0, high=45, step=1, unit="m"),
            "valve": Slider("Throttle valve K", 0, low=0, high=200, step=5),
        },
        moving=[level, system, guide, point],
        draw_ahead=True,
        alt="The pump's head falls as the flow grows, while the head that 400 m of steel pipe "
        "needs rises from the lift. The water flows at the rate where the two curves cross.",
    )


def cost_and_diameter() -> Explorer:
    """The yearly costs of owning a water line and of pumping through it."""
    figure, axes = panels()
    axes.set(xlim=(0, 400), xlabel="Diameter $D$ (mm)")
    axes.set(ylim=(0, 40), ylabel="Cost (thousands a year)")
    (capital,) = axes.plot([], [], "--", color=GREEN, linewidth=2, label="capital")
    (pumping,) = axes.plot([], [], "-.", color=RED, linewidth=2, label="pumping")
    (total,) = axes.plot([], [], color=BLUE, label="total")
    (least,) = axes.plot([], [], "o", color=INK, markersize=10, label="least cost")
    (choice,) = axes.plot([], [], ":", color=INK, linewidth=1.5, label="your diameter")
    figure.legend(loc="outside upper center", ncols=5)
    # Every millimetre, over a span that holds the economic diameter at any setting.
    diameters = np.arange(30, 401)

    def update(diameter: float, flow_rate: float, price: float, tariff: float) -> dict[str, str]:
        costs = flow.PipeEconomics(
            flow_rate=flow_rate,
            loss_coefficient=FITTINGS,
            pipe_price=price,
            reference_diameter=0.1,
            cost_exponent=1.3,
            capital_charge=0.15,
            price_per_kwh=tariff,
            hours_per_year=8000,
            efficiency=0.7,
            **LINE,
        )
        owning, running = costs.capital_cost(diameters / 1e3), costs.pumping_cost(diameters / 1e3)
        both = owning + running
        for curve, cost in ((capital, owning), (pumping, running), (total, both)):
            curve.set_data(diameters, _up_to(40, cost / 1e3))
        best = diameters[both.argmin()]
        least.set_data([best], [both.min() / 1e3])
        choice.set_data([1e3 * diameter] * 2, [0, 40])
        extra = np.interp(1e3 * diameter, diameters, both) / both.min() - 1
        speed = flow.mean_velocity(flow_rate=flow_rate, diameter=best / 1e3)
        return {
            "Economic diameter": f"{best} mm",
            "V in it": reading(speed, "m/s"),
            "Least cost": f"{reading(both.min())} a year",
            "Your diameter costs": f"{extra:.0%} more",
        }

    return Explorer(
        figure,
        update,
        controls={
            "diameter": Slider("Your diameter D", 120, low=60, high=340, step=2, unit="mm"),
            "flow_rate": Slider("Flow rate Q", 25, low=5, high=100, step=5, unit="L/s"),
            "price": Slider("Pipe price P", 80, low=40, high=320, step=10),
            "tariff": Slider("Price of 1 kWh", 0.15, low=0.05, high=0.4, step=0.01),
        },
        moving=[capital, pumping, total, choice, least],
        draw_ahead=True,
        alt="Yearly costs of the 400 m line. As the diameter grows, the capital cost rises and "
        "the pumping cost falls. Their total has a shallow minimum, and is steeper to its left.",
    )
