"""Lecture 14: a valve in a looped network, and two pumps on one line."""

from typing import Any

import numpy as np

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading, warn
from pipelab.explore.schematics.networks import junctions, reservoir
from pipelab.explore.style import BLUE, GREEN, GREY, INK, RED, panels

# A level town of two loops. Each pipe's name gives its start and its end.
PLACES = {"A": (0, 3), "B": (4, 3), "C": (8, 3), "D": (0, 0), "E": (4, 0), "F": (8, 0)}
DIAMETERS = {"AB": 0.2, "BC": 0.15, "AD": 0.2, "BE": 0.15, "CF": 0.15, "DE": 0.2, "EF": 0.15}
DEMANDS = {"B": 0.01, "C": 0.02, "D": 0.01, "E": 0.01}
SUPPLY_HEAD = 40


def _town(opening: float, demand: float) -> flow.Network:
    pipes: dict[str, dict[str, Any]] = {
        name: {"start": name[0], "end": name[1], "length": 400, "diameter": D, "roughness": 1e-4}
        for name, D in DIAMETERS.items()
    }
    if opening:
        # The jet through the valve contracts, and then widens as in a sudden expansion.
        pipes["AB"]["loss_coefficient"] = (1 / (opening * (0.6 + 0.4 * opening**3)) - 1) ** 2
    pipes["AB"]["closed"] = not opening
    water = {"density": 1000, "viscosity": 1e-3}
    return flow.solve_network(
        pipes=pipes, heads={"A": SUPPLY_HEAD}, demands=DEMANDS | {"F": demand}, **water
    )


def looped_network() -> Explorer:
    """The flows round two loops, and the heads that they leave, as one valve closes."""
    figure, (plan, levels) = panels(2, height=4.1, width_ratios=[3.6, 1])
    plan.set(xlim=(-1.5, 9.6), ylim=(-1.2, 4.2), aspect="equal")
    plan.set_axis_off()
    reservoir(plan, (-0.9, 3.5), size=(1, 0.8))
    junctions(plan, PLACES)
    plan.text(-1.4, -1.1, "Flows in L/s. Red means reversed.", color=INK, fontsize=12)
    plan.fill([0.8, 0.8, 1.3, 1.3], [3.45, 3.8, 3.45, 3.8], facecolor="white", edgecolor=INK)
    plan.plot([1.05, 1.05], [3, 3.62], color=INK, linewidth=1)
    draw.label(plan, (1.05, 3.8), "valve", "above")
    for name in "BCDEF":
        (x, y), out = PLACES[name], 1 if name in "BC" else -1
        text = "$q_F$" if name == "F" else f"{1e3 * DEMANDS[name]:g}"
        draw.arrow(plan, (x + 0.3, y + 0.3 * out), (x + 0.7, y + 0.7 * out), colour=GREY)
        draw.label(plan, (x + 0.65, y + 0.6 * out), text, "right", colour=GREY)
    arrows, numbers = {}, {}
    for name in DIAMETERS:
        ends = np.array([PLACES[node] for node in name])
        plan.plot(*ends.T, color=GREY, linewidth=1, zorder=0)
        (arrows[name],) = plan.fill([0], [0], linewidth=0)
        x, y = ends.mean(axis=0) + ((0, 0.6) if ends[0, 1] == ends[1, 1] else (0.7, 0))
        numbers[name] = plan.text(x, y, "", ha="center", va="center", fontsize=14)
    bars = levels.bar(list(PLACES), 0, color=GREEN)
    levels.set(ylim=(0, 42), ylabel="Head (m)")
    levels.grid(False, axis="x")

    def update(opening: float, demand: float) -> dict[str, str]:
        town = _town(opening, demand)
        for name, Q in town.flow_rates.items():
            start, end = (complex(*PLACES[node]) for node in (name if Q >= 0 else name[::-1]))
            arrows[name].set(xy=_arrow(start, end, 2.5 * abs(Q)), color=BLUE if Q >= 0 else RED)
            numbers[name].set_text(f"{1e3 * abs(Q):.0f}")
        for bar, name in zip(bars, PLACES, strict=True):
            bar.set_height(town.heads[name])
        lowest = min(PLACES, key=town.heads.__getitem__)
        cross = town.flow_rates["BE"]
        return {
            "Through the valve": reading(town.flow_rates["AB"], "L/s"),
            "In BE": f"{reading(abs(cross), 'L/s', figures=2)} towards {'BE'[cross >= 0]}",
            "Lowest head": f"{reading(town.heads[lowest], 'm')} at {lowest}",
        }

    return Explorer(
        figure,
        update,
        controls={
            "opening": Slider("Valve opening", 100, low=0, high=100, step=2, unit="%"),
            "demand": Slider("Demand at F", 20, low=0, high=40, step=2, unit="L/s"),
        },
        moving=[*arrows.values(), *numbers.values(), *bars],
        draw_ahead=True,
        alt="A reservoir at A supplies two loops of pipes. Wider arrows carry more water. A valve "
        "can close pipe AB. The bars show the head that is left at each junction.",
    )


def _arrow(start: complex, end: complex, half_width: float) -> np.ndarray:
    """The outline of an arrow that stops short of the junction at each end."""
    tip, head = abs(end - start) - 0.45, (half_width + 0.13) * (half_width > 0)
    side = np.array([0.45 + 1j * half_width, tip - 0.5 + 1j * half_width, tip - 0.5 + 1j * head])
    outline = start + np.r_[side, tip, side[::-1].conj()] * (end - start) / abs(end - start)
    return np.column_stack([outline.real, outline.imag])


def pumps_together() -> Explorer:
    """Where the curves of one pump, two in series and two in parallel cross a system curve."""
    figure, axes = panels(height=3.8)
    axes.set(xlim=(0, 100), xlabel="Total flow rate $Q$ (L/s)", ylim=(0, 85), ylabel="Head (m)")
    # Any of the three is one pump with this shut-off head and this largest flow.
    stations = {"One pump": (40, 0.05), "In series": (80, 0.05), "In parallel": (40, 0.1)}
    share = np.linspace(0, 1, 60)
    for (name, (H_0, Q_max)), style in zip(stations.items(), ("-", "--", "-."), strict=True):
        axes.plot(1e3 * Q_max * share, H_0 * (1 - share**2), style, color=GREEN, label=name.lower())
    (system,) = axes.plot([], [], color=BLUE, label="system")
    (point,) = axes.plot([], [], "o", color=INK, markersize=10)
    figure.legend(loc="outside upper center", ncols=4)

    def update(station: tuple[float, float], lift: float, resistance: float) -> dict[str, str]:
        def delivered(H_0: float, Q_max: float) -> float:
            return (max(H_0 - lift, 0) / (resistance + H_0 / Q_max**2)) ** 0.5

        flows = min(0.1, ((85 - lift) / resistance) ** 0.5) * share
        system.set_data(1e3 * flows, lift + resistance * flows**2)
        Q, alone = delivered(*station), delivered(*stations["One pump"])
        head = min(lift + resistance * Q**2, station[0])
        point.set_data([1e3 * Q], [head])
        if not Q:
            warn("The lift is too high for this arrangement, so it delivers nothing.")
        gain = {"Gain over one pump": f"{Q / alone - 1:.0%}"} if alone else {}
        return {"Q": reading(Q, "L/s"), "Head": reading(head, "m")} | gain

    return Explorer(
        figure,
        update,
        controls={
            "station": Choice("Pumps", stations),
            "lift": Slider("Lift Δz", 10, low=0, high=60, step=2, unit="m"),
            "resistance": Slider(
                "Resistance k", 10000, low=1000, high=1e5, step=0.1, log=True, unit="s²/m⁵"
            ),
        },
        moving=[system, point],
        draw_ahead=True,
        alt="Two pumps in series give twice the head at each flow. Two in parallel give twice the "
        "flow at each head. The real flow is where the chosen curve crosses the system curve.",
    )
