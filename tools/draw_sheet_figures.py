"""Draw the sketches of sheets 13 to 15 in solutions/figures/.

Run `python tools/draw_sheet_figures.py`, and then `python tools/generate_sheets.py`.
"""

from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from pipelab.explore import draw
from pipelab.explore.schematics import fittings, meters, networks
from pipelab.explore.schematics.networks import junctions, pipes, reservoir
from pipelab.explore.style import BLUE, FLUID, GREY, INK

FOLDER = Path(__file__).resolve().parent.parent / "solutions" / "figures"


def level(axes, x, y):
    axes.plot(x, [y, y], ":", color=GREY, linewidth=1)


def short_line() -> Figure:
    figure, axes = draw.sketch(x=(-1, 10.2), y=(-1, 2.7), height=2.8)
    reservoir(axes, (0, 2.3))
    reservoir(axes, (8, 0))
    pipes(axes, [(0.8, 1.7), (5, 1.7), (5, -0.55), (7.2, -0.55)])
    axes.fill([2.5, 2.5, 3.1, 3.1], [1.45, 1.95, 1.45, 1.95], fc="white", ec=INK, lw=2, zorder=3)
    draw.label(axes, (2.8, 1.45), "valve", "below")
    draw.label(axes, (5.1, 1.7), "elbow", "right")
    draw.label(axes, (4.9, -0.55), "elbow", "left")
    level(axes, (0.8, 9.5), 2.3)
    level(axes, (8.8, 9.5), 0)
    draw.dimension(axes, (9.3, 0), (9.3, 2.3), r"$\Delta z$", "right")
    return figure


def diffuser() -> Figure:
    figure, axes = draw.sketch(x=(-3.2, 8), y=(-1.1, 2.9), height=2.9)
    axes.fill_between([-3, 0], -1, 2.5, color=FLUID, linewidth=0, zorder=0)
    axes.fill_between([0, 7], -1, 1.3, color=FLUID, linewidth=0, zorder=0)
    axes.plot([-3, 0], [2.5, 2.5], [0, 7], [1.3, 1.3], color=BLUE, linewidth=1.5)
    axes.plot([0, 0], [0.25, 2.8], [0, 0], [-1, -0.25], [-3, 7], [-1, -1], color=INK)
    fittings.passage(axes, [0, 1.3, 4.6], [0.25, 0.25, 0.55])
    fittings.section(axes, 1.3, 0.25, "1")
    fittings.section(axes, 4.6, 0.55, "2")
    draw.arrow(axes, (-1.5, 0), (-0.4, 0), "$Q$", colour=BLUE)
    level(axes, (0, 6.4), 2.5)
    level(axes, (0, 6.4), 0)
    draw.dimension(axes, (6.2, 1.3), (6.2, 2.5), r"$\Delta z$", "right")
    draw.dimension(axes, (6.2, 0), (6.2, 1.3), "$d$", "right")
    return figure


def oil_cooler() -> Figure:
    figure, axes = draw.sketch(x=(-0.5, 7), y=(-0.6, 1), height=1.6)
    x, height = np.arange(13) / 2, np.sqrt(3) / 2
    axes.fill([0, 6, 5.5, 0.5], [0, 0, height, height], facecolor=FLUID, edgecolor=INK, lw=2.5)
    axes.plot(x, height * (np.arange(13) % 2), color=INK)
    draw.dimension(axes, (2, -0.18), (3, -0.18), "$s$", "below")
    return figure


def second_main() -> Figure:
    figure, axes = draw.sketch(x=(-1, 11.4), y=(-1.6, 2.4), height=2.8)
    reservoir(axes, (0, 2))
    reservoir(axes, (9.3, 0), size=(1.6, 1.5))
    pipes(
        axes,
        [(0.8, 1.4), (8.5, -0.5)],
        [(4.5, 0.49), (4.7, -0.3), (8.5, -1.2)],
    )
    for name, at in {"pipe 1": (2.4, 0.5), "pipe 2": (6.6, 0.45), "pipe 3": (5.7, -1.05)}.items():
        draw.label(axes, at, name)
    level(axes, (0.8, 10.7), 2)
    level(axes, (10.1, 10.7), 0)
    draw.dimension(axes, (10.5, 0), (10.5, 2), r"$\Delta z$", "right")
    return figure


def village() -> Figure:
    figure, axes = draw.sketch(x=(-1, 10.8), y=(-1.9, 1.9), height=2.7)
    places = {"A": (3, 0), "B": (5.7, 1.3), "C": (5.7, -1.3), "D": (8.4, 0)}
    reservoir(axes, (0, 0.55), "R")
    pipes(axes, [(0.8, 0), *(places[name] for name in "ABDCB")], [places["A"], places["C"]])
    junctions(axes, places)
    for name, up in (("B", 0.3), ("C", -0.3), ("D", 0)):
        x, y = places[name]
        draw.arrow(
            axes, (x + 0.35, y + up / 3), (x + 1.4, y + up), f"$q_{name}$", "right", colour=BLUE
        )
    return figure


def main() -> None:
    figures = {
        "13_step_up": fittings.sudden_expansion(forces=False).figure,
        "13_step_down": fittings.sudden_contraction().figure,
        "13_short_line": short_line(),
        "13_diffuser": diffuser(),
        "13_oil_cooler": oil_cooler(),
        "14_second_main": second_main(),
        "14_three_reservoirs": networks.three_reservoirs().figure,
        "14_one_loop": networks.one_loop().figure,
        "14_two_pumps": networks.two_pumps().figure,
        "14_siphon": networks.siphon(grade_line=False).figure,
        "14_village": village(),
        "15_pitot": meters.pitot_tube().figure,
        "15_traverse": meters.traverse().figure,
        "15_venturi": meters.venturi().figure,
        "15_orifice": meters.orifice().figure,
        "15_rig": meters.friction_rig().figure,
    }
    FOLDER.mkdir(exist_ok=True)
    # With a fixed salt and no date, the same drawing always gives the same file.
    matplotlib.rcParams["svg.hashsalt"] = "pipelab"
    blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    for name, figure in figures.items():
        figure.set_size_inches(0.8 * figure.get_size_inches())
        figure.savefig(FOLDER / f"{name}.svg", metadata=blank, bbox_inches="tight")


if __name__ == "__main__":
    main()
