"""Lecture 13: the heads along a widening pipe, and the friction in a rectangular duct."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, RED, panels


def widening_pipe() -> Explorer:
    """How much of the arriving velocity head a step or a cone turns into pressure."""
    figure, (shape, budget) = panels(2, height=3.9, width_ratios=[3, 2])
    shape.set(xlim=(-2, 16), ylim=(-4, 4), aspect="equal", xticks=[0, 5, 10, 15], yticks=[])
    shape.set_xlabel("Distance / $D_1$")
    shape.grid(False)
    shape.spines["left"].set_visible(False)
    (water,) = shape.fill([0], [0], facecolor=FLUID, linewidth=0)
    (walls,) = shape.plot([], [], color=INK)
    names = ["pressure\ngained", "lost", "still\nkinetic"]
    bars = budget.bar(names, [0, 0, 0], color=[GREEN, RED, BLUE])
    budget.set(ylim=(-0.1, 1.05), ylabel="Share of $V_1^2/(2g)$")
    budget.grid(False, axis="x")

    def update(ratio: float, angle: float) -> dict[str, str]:
        area_ratio, angle = ratio**-2, min(angle, np.pi)
        if is_step := np.isclose(angle, np.pi):
            lost = flow.expansion_loss_coefficient(area_ratio)
        else:
            lost = flow.diffuser_loss_coefficient(area_ratio, cone_angle=angle)
        kinetic = area_ratio**2
        gained = 1 - lost - kinetic
        for bar, share in zip(bars, (gained, lost, kinetic), strict=True):
            bar.set_height(share)
        length = 0 if is_step else (ratio - 1) / (2 * np.tan(angle / 2))
        x = np.array([-2, 0, min(length, 16), 16])
        radius = np.array([1, 1, *2 * [1 + (ratio - 1) * 16 / max(length, 16)]]) / 2
        water.set_xy(np.column_stack([np.r_[x, x[::-1]], np.r_[radius, -radius[::-1]]]))
        walls.set_data(np.r_[x, np.nan, x], np.r_[radius, np.nan, -radius])
        return {
            "K": reading(lost, figures=2),
            "Pressure gained": f"{reading(gained, figures=2)} × ρV₁²/2",
            "Length of the cone": f"{reading(length, figures=2)} × D₁",
        }

    return Explorer(
        figure,
        update,
        controls={
            "ratio": Slider("Ratio D₂/D₁", 2, low=1.1, high=4, step=0.1),
            "angle": Slider("Cone angle θ", 180, low=2, high=180, step=2, unit="°"),
        },
        moving=[water, walls, *bars],
        draw_ahead=True,
        alt="A pipe widens through a cone, or through a sudden step at 180°. The bars show how "
        "much of the arriving velocity head becomes pressure, is lost, or stays as speed.",
    )


def rectangular_duct() -> Explorer:
    """A rectangle's laminar constant, and what its shape costs beside a round pipe."""
    figure, (shape, chart) = panels(2, height=3.9)
    shape.set(xlim=(-2.4, 2.4), ylim=(-1.3, 1.3), aspect="equal", title="Two ducts of equal area")
    shape.set_axis_off()
    (duct,) = shape.fill([0], [0], facecolor=FLUID, edgecolor=INK, linewidth=2.5)
    turn = np.linspace(0, 2 * np.pi, 91)
    shape.plot(np.cos(turn) / np.pi**0.5, 0.7 + np.sin(turn) / np.pi**0.5, color=GREY)
    ratios = np.linspace(1, 20, 96)
    chart.plot(ratios, flow.rectangle_friction_constant(width=ratios, depth=1), color=BLUE)
    for name in ("circle", "plates"):
        chart.axhline(flow.FRICTION_CONSTANTS[name], color=GREY, linestyle="--", linewidth=1.5)
        chart.text(20, flow.FRICTION_CONSTANTS[name] + 1, name, ha="right")
    chart.set(xlim=(0, 20.5), ylim=(50, 103), xlabel="Width / depth", ylabel="Laminar $C$")
    (point,) = chart.plot([], [], "o", color=INK, markersize=10)

    def update(ratio: float, reynolds: float) -> dict[str, str]:
        # Only ratios are shown, so the area, length and fluid can all be 1.
        width, depth, round_perimeter = ratio**0.5, ratio**-0.5, 2 * np.pi**0.5
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
        duct.set_xy(corners * [width, depth] - [0, 0.7])
        constant = flow.rectangle_friction_constant(width=width, depth=depth)
        point.set_data([ratio], [constant])
        perimeter = 2 * (width + depth)
        same = {"area": 1, "length": 1, "density": 1, "viscosity": 1}
        flat, circle = flow.duct_head_loss(
            flow_rate=reynolds * round_perimeter / 4,
            wetted_perimeter=[perimeter, round_perimeter],
            friction_constant=[constant, 64],
            **same,
        )
        return {
            "C": reading(constant),
            "Re in the rectangle": reading(reynolds * round_perimeter / perimeter),
            "Its loss at the same Q": f"{reading(flat / circle)} × the round pipe's",
        }

    return Explorer(
        figure,
        update,
        controls={
            "ratio": Slider("Width / depth", 4, low=1, high=20, step=0.5),
            "reynolds": Slider("Round pipe's Re", 1000, low=100, high=1e6, step=0.25, log=True),
        },
        moving=[duct, point],
        draw_ahead=True,
        alt="A round pipe and a rectangular duct of the same area. As the rectangle gets flatter, "
        "its laminar constant C rises from 56.9 towards 96, the value for parallel plates.",
    )
