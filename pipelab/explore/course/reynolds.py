"""Lecture 01: Reynolds' dye streak, and the hydraulic diameter of a duct."""

import numpy as np

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading, warn
from pipelab.explore.style import BLUE, FLUID, INK, PURPLE, RED, SKY, panels

ALONG = np.linspace(0, 1, 160)  # a fraction of the tube's length, or of the probe's record

# Kinematic viscosities, in m²/s.
FLUIDS = {"Water, 20 °C": 1e-6, "Water, 60 °C": 4.74e-7, "Air, 20 °C": 1.51e-5, "Light oil": 5e-5}

# The band of Re in which the flow turns. The quiet one is an example: it depends on the rig.
INLETS = {"Ordinary": (flow.LAMINAR_BELOW, flow.TURBULENT_ABOVE), "Very quiet": (10_000, 13_000)}


def _wiggles(count: int) -> np.ndarray:
    """Rows of irregular but repeatable waves, between −1 and 1."""
    # Irrational multiples never fall into step, so the sum looks random.
    cycles = 3 + 22 * (np.arange(1, 6 * count + 1).reshape(count, 6, 1) * 0.618034 % 1) ** 2
    return np.tanh(0.6 * np.sin(2 * np.pi * cycles * ALONG + cycles**2).sum(axis=1))


def _bursts(share: float) -> np.ndarray:
    """1 in the patches of turbulence that fill this `share` of the tube, and 0 between them."""
    from_centre = abs(2 * (2.5 * ALONG % 1) - 1)
    return np.clip(6 * (1.17 * share - from_centre), 0, 1)


def dye_threads(share: float) -> tuple[np.ndarray, np.ndarray]:
    """Made-up threads of dye as one broken line: fractions of the length and of the radius."""
    spread = 0.92 * _bursts(share) * np.clip(6 * (ALONG - 0.08), 0, 1)
    threads = np.pad(spread * _wiggles(4), ((0, 0), (0, 1)), constant_values=np.nan)
    return np.tile(np.append(ALONG, np.nan), len(threads)), threads.ravel()


def dye_streak() -> Explorer:
    """An illustration of Reynolds' experiment. Re is calculated, but the eddies are only drawn."""
    figure, (tube, probe) = panels(2, height=3.2, width_ratios=[5, 3])
    tube.set(xlim=(-0.8, 10), ylim=(-1.5, 1.5), title="Dye: an illustration, not a simulation")
    tube.set_axis_off()
    draw.duct(tube, (-0.8, 10), (-1, 1), depth=0.15)
    tube.plot([-0.5, -0.5, 0], [1.4, 0, 0], color=INK, linewidth=4)
    draw.arrow(tube, (4, -1.35), (6, -1.35), "flow", "left")
    probe.set(xlim=(0, 1), xticks=[], xlabel="Time", title="A probe on the axis")
    probe.set(ylim=(0, 2.3), ylabel="Speed $u/V$")
    (dye,) = tube.plot([], [], color=PURPLE, linewidth=2, label="dye")
    (signal,) = probe.plot([], [], color=BLUE, linewidth=1.5, label="probe")
    turbulent_signal = 1.25 + 0.12 * _wiggles(1)[0]

    def update(
        speed: float, diameter: float, fluid: float, inlet: tuple[int, int]
    ) -> dict[str, str]:
        reynolds = flow.reynolds(velocity=speed, diameter=diameter, kinematic_viscosity=fluid)
        low, high = inlet
        share = float(np.clip((reynolds - low) / (high - low), 0, 1))
        x, y = dye_threads(share)
        dye.set_data(10 * x, y)
        signal.set_data(ALONG, 2 + _bursts(share) * (turbulent_signal - 2))
        if flow.LAMINAR_BELOW < reynolds < low:
            warn("Laminar only while nothing disturbs it. Do not count on this in a real pipe.")
        return {
            "ν": reading(fluid, "m²/s"),
            "Re": reading(reynolds),
            "Regime": str(flow.regime(reynolds, laminar_below=low, turbulent_above=high)),
        }

    return Explorer(
        figure,
        update,
        controls={
            "speed": Slider("Mean velocity V", 0.12, low=0.01, high=0.6, step=0.01, unit="m/s"),
            "diameter": Slider("Diameter D", 25, low=5, high=50, step=1, unit="mm"),
            "fluid": Choice("Fluid", FLUIDS),
            "inlet": Choice("Inlet", INLETS),
        },
        moving=[dye, signal],
        draw_ahead=True,
        alt="Dye in a tube (left) and the speed on its axis (right). Both are smooth at low Re, "
        "break into bursts in transition, and are irregular throughout in turbulent flow.",
    )


def duct_shapes() -> Explorer:
    """A cross-section, its wetted perimeter, and the round pipe of the same hydraulic diameter."""
    figure, axes = panels(height=4.1)
    axes.set(xlim=(-350, 1050), ylim=(-320, 320), aspect="equal")
    axes.set(xlabel="Width (mm)", ylabel="Height (mm)")
    (section,) = axes.fill(
        [0], [0], facecolor=FLUID, edgecolor=SKY, linewidth=1.5, label="area $A$"
    )
    (wetted,) = axes.plot([], [], color=INK, linewidth=4, label="wetted perimeter $P$")
    (pipe,) = axes.plot([], [], color=RED, linestyle="--", label="pipe of diameter $D_h$")
    figure.legend(loc="outside upper center", ncols=3)
    turn = np.linspace(0, 2 * np.pi, 181)
    circle = np.array([np.cos(turn), np.sin(turn)]) / 2
    box = np.array([[-1, -1, 1, 1, -1], [1, -1, -1, 1, 1]]) / 2
    # Each is the wetted wall of a section one unit wide and high, and that section's area.
    shapes = {
        "Closed rectangle": (box, 1),
        "Open channel": (box[:, :-1], 1),
        "Ellipse or circle": (circle, np.pi / 4),
    }

    def update(shape: tuple[np.ndarray, float], width: float, height: float) -> dict[str, str]:
        wall, area = shape[0] * [[width], [height]], shape[1] * width * height
        perimeter = np.hypot(*np.diff(wall)).sum()
        diameter = flow.hydraulic_diameter(area=area, wetted_perimeter=perimeter)
        section.set_xy(1e3 * wall.T)
        wetted.set_data(1e3 * wall)
        pipe.set_data(1e3 * diameter * circle + [[700], [0]])
        return {
            "A": reading(area, "m²"),
            "P": reading(perimeter, "m"),
            "D_h": reading(diameter, "mm"),
        }

    return Explorer(
        figure,
        update,
        controls={
            "shape": Choice("Shape", shapes),
            "width": Slider("Width", 300, low=20, high=600, step=10, unit="mm"),
            "height": Slider("Fluid height", 100, low=20, high=300, step=10, unit="mm"),
        },
        moving=[section, wetted, pipe],
        draw_ahead=True,
        alt="A duct seen end on, with its wetted walls drawn thick. Beside it, to the same scale, "
        "is the round pipe that has the same ratio of area to wetted perimeter.",
    )
