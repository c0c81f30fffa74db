"""Lecture 11: the Moody chart, with a point to move and a law to compare."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.moody import LEAST_F, LEAST_RE, TURBULENT, draw_chart
from pipelab.explore.readout import reading, warn
from pipelab.explore.style import BLUE, RED, panels

Law = Callable[[Any, float], Any]  # the Darcy factor, from Re and ε/D


def _smooth(fanning: Callable[[Any], Any]) -> Law:
    def darcy(reynolds: Any, roughness: float) -> Any:
        if np.any(flow.darcy_factor(reynolds, roughness) > 1.05 * flow.darcy_factor(reynolds)):
            warn("This law is for smooth pipes, and here the roughness matters.")
        return 4 * fanning(reynolds)

    return darcy


def _fully_rough(reynolds: Any, roughness: float) -> Any:
    return 4 * flow.von_karman_fanning(roughness, reynolds=reynolds)


LAWS: dict[str, Law | None] = {
    "None": None,
    "Blasius": _smooth(flow.blasius_fanning),
    "Lees": _smooth(flow.lees_fanning),
    "Hermann": _smooth(flow.hermann_fanning),
    "Nikuradse": _smooth(flow.nikuradse_fanning),
    "Prandtl": _smooth(flow.prandtl_fanning),
    "von Kármán": _fully_rough,
    "Haaland": flow.haaland_darcy,
}


def _at_point(law: Law, reynolds: float, roughness: float) -> float:
    """A law's factor, with any warning naming the law as the menu does, not as the code does."""
    name = next(name for name, each in LAWS.items() if each is law)
    with warnings.catch_warnings(record=True) as caught:
        value = law(reynolds, roughness)
    for warning in caught:
        warn(re.sub(r"^\w+_(fanning|darcy)\b", f"{name}'s law", str(warning.message)))
    return value


def moody_chart() -> Explorer:
    """The Darcy factor against Re and ε/D, with measurements in a smooth pipe."""
    figure, axes = panels(height=5)
    draw_chart(axes, [0, 1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.02, 0.05])
    (curve,) = axes.plot([], [], color=BLUE, label="your pipe")
    (other,) = axes.plot([], [], "--", color=RED, linewidth=2, label="other law")
    (guide,) = axes.plot([], [], ":", color=BLUE, linewidth=1.5)
    (point,) = axes.plot([], [], "o", color=BLUE, markersize=11, markeredgecolor="white")
    axes.legend(loc="upper right", ncols=3, borderaxespad=0, columnspacing=1, framealpha=1)
    laminar = [LEAST_RE, flow.LAMINAR_BELOW]

    def update(reynolds: float, roughness: float, law: Law | None) -> dict[str, str]:
        darcy = flow.darcy_factor(reynolds, roughness)
        curve.set_data(
            [*laminar, np.nan, *TURBULENT],
            [*np.divide(64, laminar), np.nan, *flow.colebrook(TURBULENT, roughness)],
        )
        point.set_data([reynolds], [darcy])
        guide.set_data([LEAST_RE, reynolds, reynolds], [darcy, darcy, LEAST_F])
        readout = {"Darcy f": reading(darcy), "Fanning f_F": reading(darcy / 4)}
        if reynolds > flow.TURBULENT_ABOVE:
            readout["ε⁺"] = reading(reynolds * roughness * (darcy / 8) ** 0.5, figures=2)
        other.set_data([], [])
        if law:
            # The curve runs past the law's range to show why it has one. Only the point warns.
            with warnings.catch_warnings(action="ignore", category=flow.RangeWarning):
                values = law(TURBULENT, roughness)
            other.set_data(TURBULENT, np.where(values < LEAST_F, np.nan, values))
            value = _at_point(law, reynolds, roughness)
            excess = f"{value / darcy - 1:+.1%}".replace("-", "−")
            readout["Other law's f"] = f"{reading(value)} ({excess})"
        return readout

    return Explorer(
        figure,
        update,
        controls={
            "reynolds": Slider("Reynolds number Re", 1e5, low=1e3, high=1e8, step=0.05, log=True),
            "roughness": Slider("Roughness ε/D", 1e-3, low=1e-6, high=0.05, step=0.05, log=True),
            "law": Choice("Other law", LAWS),
        },
        moving=[curve, other, guide, point],
        draw_ahead=True,
        alt="The Moody chart, with your pipe's curve and a point on it at your Reynolds number. "
        "The circles are measurements in a smooth pipe, and follow the lowest curve.",
    )
