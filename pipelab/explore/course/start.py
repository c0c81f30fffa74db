"""Notebook 00: something familiar on which to learn the controls."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading
from pipelab.explore.style import BLUE, RED, panels


def thrown_ball() -> Explorer:
    """The path of a ball thrown from level ground, with no air resistance."""
    figure, axes = panels(height=3.4)
    axes.set(xlim=(0, 45), xlabel="Distance (m)", ylim=(0, 21), ylabel="Height (m)")
    (path,) = axes.plot([], [], color=BLUE, label="the ball's path")
    (top,) = axes.plot([], [], "o", color=RED, markersize=9, label="highest point")
    figure.legend(loc="outside upper center", ncols=2)

    def update(speed: float, angle: float, gravity: float) -> dict[str, str]:
        flight = 2 * speed * np.sin(angle) / gravity
        t = np.linspace(0, flight, 61)
        x, height = speed * np.cos(angle) * t, gravity * t * (flight - t) / 2
        path.set_data(x, height)
        top.set_data([x[-1] / 2], [height.max()])
        return {
            "Range": reading(x[-1], "m"),
            "Greatest height": reading(height.max(), "m"),
            "Time in the air": reading(flight, "s"),
        }

    return Explorer(
        figure,
        update,
        controls={
            "speed": Slider("Speed", 18, low=5, high=20, step=0.5, unit="m/s"),
            "angle": Slider("Angle", 30, low=5, high=85, step=1, unit="°"),
            "gravity": Choice("Place", {"Earth": flow.GRAVITY, "Mars": 3.71, "Moon": 1.62}),
        },
        moving=[path, top],
        draw_ahead=True,
        alt="A ball thrown from level ground, with no air resistance. Its path is a parabola, "
        "with a dot at the highest point.",
    )
