"""Lecture 15: the Pitot tube, meters with a throat, the friction rig and its error bars."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from pipelab import flow
from pipelab.explore import draw
from pipelab.explore.picture import Picture
from pipelab.explore.schematics.fittings import passage
from pipelab.explore.style import BLUE, FLUID, GREEN, GREY, INK, ORANGE, RED, SKY, panels


def wall_of(kind: str, ratio: float) -> tuple[np.ndarray, np.ndarray]:
    """Points along a meter's wall, in a pipe of radius 1. The throat is at x = 0."""
    turn = np.linspace(0, np.pi / 2, 9)
    bell = zip(-0.7 * np.cos(turn), 1 - (1 - ratio) * np.sin(turn), strict=True)
    points = {
        "venturi": [(-1.2, 1), (0, ratio), (0.4, ratio), (4, 1)],
        "nozzle": [*bell, (0.3, ratio), (0.3, ratio + 0.06), (0, ratio + 0.08), (-0.4, 1)],
        "orifice": [(-0.03, 1), (-0.03, ratio), (0.03, ratio), (0.03, 1)],
    }[kind]
    along, radius = np.transpose([(-1.6, 1), *points, (4.2, 1)])
    return along, radius


def _tube(axes: Axes, points: list[draw.Point], colour: str = FLUID, order: int = 3) -> None:
    x, y = np.transpose(points)
    axes.plot(x, y, color=INK, linewidth=8, solid_capstyle="butt", zorder=3)
    axes.plot(x, y, color=colour, linewidth=5, solid_capstyle="butt", zorder=order)


def _manometer(
    axes: Axes, x: draw.Point, tops: draw.Point, levels: draw.Point, bottom: float
) -> None:
    """A U-tube that hangs from two taps, with the difference between its two levels marked."""
    for ends, colour in ((tops, FLUID), (levels, GREY)):
        _tube(axes, [(x[0], ends[0]), (x[0], bottom), (x[1], bottom), (x[1], ends[1])], colour)
    side = max(x) + 0.6
    for start, level in zip(x, levels, strict=True):
        axes.plot([start, side + 0.2], [level, level], ":", color=GREY, linewidth=1, zorder=1)
    draw.dimension(axes, (side, levels[0]), (side, levels[1]), "$h$", "right")
    draw.label(axes, (min(x) - 0.1, bottom + 0.1), r"$\rho_m$", "left")


def pitot_tube() -> Picture:
    """A Pitot tube and a wall tap, joined by a manometer."""
    figure, axes = draw.sketch(x=(-0.3, 10.3), y=(-3.2, 1.3), height=3.2)
    draw.duct(axes, (0, 10), (-1, 1))
    r = np.linspace(-1, 1, 201)
    draw.profile(axes, 0.5, r, 1.6 * (1 - abs(r)) ** (1 / 7), arrows=5)
    draw.label(axes, (2.15, 0), "$u$", "right", colour=BLUE)
    _manometer(axes, (4.6, 6.4), (-0.97, -0.5), (-1.7, -2.5), -2.95)
    _tube(axes, [(4.6, 0), (6.4, 0), (6.4, -0.6)])
    draw.label(axes, (4.5, 0.1), "$p_0$", "above", colour=GREEN)
    draw.label(axes, (4.6, -0.95), "$p$", "above", colour=GREEN)
    draw.label(axes, (6.5, 0.1), "Pitot tube", "right")
    draw.label(axes, (4.45, -1.55), "wall tap", "left")
    draw.label(axes, (9.3, 0), r"$\rho$")
    return Picture(
        figure,
        alt="A Pitot tube faces upstream on the axis of a pipe, and feels the stagnation pressure. "
        "A tap in the wall feels the static pressure. A U-tube between them shows a height h.",
    )


def traverse() -> Picture:
    """Four rings of equal area, and the place in each where the speed is measured."""
    figure, axes = draw.sketch(x=(-1.3, 3.9), y=(-1.1, 1.1), height=2.9)
    for ring in range(4, 0, -1):
        colour = FLUID if ring % 2 else "#C4E2F4"
        axes.add_patch(Circle((0, 0), np.sqrt(ring / 4), facecolor=colour, edgecolor=GREY))
    axes.add_patch(Circle((0, 0), 1, fill=False, edgecolor=INK, linewidth=2.5))
    places = np.sqrt((np.arange(4) + 0.5) / 4)
    speeds = 1.7 * (1 - places) ** (1 / 7)
    r = np.linspace(-1, 1, 401)
    axes.plot([1.6, 1.6], [-1, 1], color=BLUE, linewidth=1)
    axes.plot(1.6 + 1.7 * (1 - abs(r)) ** (1 / 7), r, color=BLUE)
    for number, (place, speed) in enumerate(zip(places, speeds, strict=True), 1):
        axes.plot([0, 1.6 + speed], [place, place], ":o", color=RED, linewidth=1, markersize=5)
        draw.label(axes, (1.65 + speed, place), f"$u_{number}$", "right", colour=RED)
    draw.arrow(axes, (0, 0), (-0.71, -0.71), "$R$", "right")
    return Picture(
        figure,
        alt="The section of a pipe is divided into four rings of equal area, which get thinner "
        "towards the wall. The speed is measured once in each ring.",
    )


def venturi() -> Picture:
    """A Venturi meter with a manometer between its inlet and its throat."""
    figure, axes = draw.sketch(x=(-0.3, 11.3), y=(-3.1, 1.4), height=3.2)
    passage(axes, [0, 3, 4.4, 5.4, 10, 11], [0.9, 0.9, 0.42, 0.42, 0.9, 0.9])
    _manometer(axes, (2.4, 4.9), (-0.87, -0.39), (-2.4, -1.5), -2.85)
    draw.arrow(axes, (0.2, 0), (1.2, 0), "$Q$", colour=BLUE)
    draw.dimension(axes, (1.8, -0.9), (1.8, 0.9), "$D$", "right")
    draw.dimension(axes, (5.2, -0.42), (5.2, 0.42), "$d$", "right")
    draw.label(axes, (2.4, 0.9), "1", "above")
    draw.label(axes, (4.9, 0.45), "2: throat", "above")
    draw.label(axes, (8.2, 0), "diffuser")
    return Picture(
        figure,
        alt="A Venturi meter. The pipe of diameter D narrows to a throat of diameter d, and widens "
        "slowly again. A U-tube joins section 1, upstream, to section 2, at the throat.",
    )


def _jet(axes: Axes, narrowest: float) -> None:
    x = np.linspace(0.05, 4, 60)
    radius = 0.5 - (0.5 - narrowest) * np.sin(np.pi / 2 * np.clip(x / 0.6, 0, 1))
    radius += (1 - narrowest) * np.sin(np.pi / 2 * np.clip((x - 0.7) / 3.3, 0, 1)) ** 2
    axes.plot(x, radius, x, -radius, color=BLUE, linewidth=1.2)


def three_meters() -> Picture:
    """A Venturi, a nozzle and an orifice with the same throat."""
    figure, row = draw.sketch(3, x=(-1.7, 4.3), y=(-1.2, 1.2), height=1.9)
    for axes, kind in zip(row, ("venturi", "nozzle", "orifice"), strict=True):
        along, radius = wall_of(kind, 0.5)
        axes.fill([*along, *along[::-1]], [*radius, *-radius[::-1]], color=FLUID)
        axes.plot(along, radius, along, -radius, color=INK)
        axes.set_title(kind.capitalize())
        draw.arrow(axes, (-1.5, 0), (-0.6, 0), colour=BLUE)
        if kind != "venturi":
            _jet(axes, 0.5 if kind == "nozzle" else 0.38)
    return Picture(
        figure,
        alt="Three meters. The flow follows the wall of a Venturi. It leaves a nozzle as a jet. "
        "The jet from an orifice plate narrows further before it spreads to the wall.",
    )


def orifice() -> Picture:
    """An orifice plate with its taps, and the jet behind it."""
    figure, axes = draw.sketch(x=(-2.6, 4.6), y=(-1.2, 1.9), height=2.7)
    passage(axes, [-2.5, 4.5], [1, 1])
    for side in (1, -1):
        axes.plot([0, 0], [side * 0.5, side], color=INK, linewidth=4, solid_capstyle="butt")
        _tube(axes, [(side * 0.17, 0.97), (side * 0.17, 1.4)])
    _jet(axes, 0.38)
    draw.label(axes, (0, 1.4), r"$\Delta p$", "above", colour=GREEN)
    draw.arrow(axes, (-2.3, 0), (-1.6, 0), "$Q$", colour=BLUE)
    draw.dimension(axes, (-1.2, -1), (-1.2, 1), "$D$", "right")
    draw.dimension(axes, (0, -0.5), (0, 0.5), "$d$", "left")
    return Picture(
        figure,
        alt="A thin plate with a hole of diameter d stands in a pipe of diameter D. There is a "
        "pressure tap on each side of it. The jet narrows behind the hole, and then spreads.",
    )


def friction_rig() -> Picture:
    """A level tube with two standpipes, fed from a tank and drained into a measuring cylinder."""
    figure, axes = draw.sketch(x=(-0.3, 12.3), y=(-2, 3.3), height=3.3)
    axes.add_patch(Rectangle((0, -0.4), 1.5, 3.3, color=FLUID))
    axes.plot([0, 0, 1.5, 1.5], [3.2, -0.4, -0.4, 3.2], color=INK)
    axes.plot([0, 1.5], [2.9, 2.9], color=BLUE, linewidth=1.5)
    draw.label(axes, (0.75, 1.3), "tank")
    _tube(axes, [(1.45, 0), (10.9, 0), (10.9, -0.5)])
    for number, (x, level) in enumerate([(4.4, 2.1), (8.2, 0.9)], 1):
        _tube(axes, [(x, 0.03), (x, 2.9)], "white")
        _tube(axes, [(x, 0.03), (x, level)], SKY)
        draw.dimension(axes, (x + 0.4, 0.1), (x + 0.4, level), f"$h_{number}$", "right")
    axes.fill([9.5, 9.5, 10.1, 10.1], [-0.25, 0.25, -0.25, 0.25], fc="white", ec=INK, zorder=4)
    draw.label(axes, (10, 0.3), "valve", "above")
    draw.dimension(axes, (4.4, -0.5), (8.2, -0.5), "$L$", "below")
    draw.label(axes, (3, -0.1), "diameter $D$", "below")
    axes.add_patch(Rectangle((10.5, -1.9), 0.8, 0.7, color=SKY))
    axes.plot([10.5, 10.5, 11.3, 11.3], [-0.75, -1.9, -1.9, -0.75], color=INK)
    axes.plot([10.9, 10.9], [-0.5, -1.3], color=SKY)
    draw.label(axes, (10.4, -1.5), "volume and time", "left")
    return Picture(
        figure,
        alt="A tank feeds a level tube of diameter D. Two standpipes, a distance L apart, show the "
        "heights h1 and h2. A valve sets the flow, which is timed into a measuring cylinder.",
    )


def error_bars() -> Picture:
    """An imagined experiment whose diameter was measured 1% too large, on the Moody chart."""
    figure, axes = panels(height=3.5)
    laminar, turbulent = np.geomspace(600, 2300, 2), np.geomspace(4000, 15000, 20)
    axes.axvspan(2300, 4000, color=ORANGE, alpha=0.2, linewidth=0)
    axes.text(3030, 0.1, "transition", ha="center", size=11, color=INK)
    axes.plot(laminar, 64 / laminar, color=BLUE, linewidth=1.5, label="64/Re")
    axes.plot(turbulent, flow.colebrook(turbulent, 0), color=GREEN, lw=1.5, label="smooth pipe")
    reynolds = np.array([700, 1000, 1400, 1900, 4600, 6000, 7500, 9500])
    darcy = flow.darcy_factor(reynolds, 0)
    # Water in 0.5 m of a 4 mm tube. Each height is uncertain by 1 mm, and the diameter by 1%.
    head = darcy * (0.5 / 0.004) * (reynolds * 1e-6 / 0.004) ** 2 / (2 * flow.GRAVITY)
    scatter = np.sqrt(2) * 0.001 / head
    found = darcy * 1.01**5 * (1 + scatter * np.array([0.7, -0.6, 0.5, -0.3, 1, -1, 0.4, 0]))
    bars = found * np.hypot(0.05, scatter)
    axes.errorbar(
        reynolds / 1.01, found, bars, fmt="o", color=INK, ms=5, lw=1.5, capsize=3, label="simulated"
    )
    axes.set(xscale="log", yscale="log", xlabel="Reynolds number Re", ylabel="Darcy factor $f$")
    for axis, ticks in (
        (axes.xaxis, [600, 1000, 2000, 4000, 10000]),
        (axes.yaxis, [0.03, 0.05, 0.1]),
    ):
        axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axis.set_ticks([], minor=True)
    axes.legend(loc="upper right")
    return Picture(
        figure,
        alt="Eight simulated friction factors with error bars, against the Reynolds number. They "
        "all lie a little above the laminar line and the curve for a smooth pipe.",
    )
