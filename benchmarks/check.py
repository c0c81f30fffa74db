"""A numeric `check` with its full diagnosis, against one `interact` redraw of two panels.

python benchmarks/check.py
"""

import io
import statistics
import time

import matplotlib.pyplot as plt
import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import pipelab
from pipelab.course import course_root
from pipelab.problems import load_sheet
from pipelab.problems.graph import Solution

TARGET = 0.1


def redraw(gradient: float) -> None:
    """What a function under `interact` does at every move of a slider."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.5))
    r = np.linspace(-1, 1, 200)
    left.plot(gradient * (1 - r**2), r)
    left.set(xlabel="u (m/s)", ylabel="r/R")
    right.plot(-gradient * r, r)
    right.set(xlabel="τ (Pa)")
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")  # as the inline backend does
    plt.close(figure)


def seconds(action, *arguments) -> float:
    times = []
    for _ in range(7):
        start = time.perf_counter()
        action(*arguments)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def check_times() -> dict[str, float]:
    """Every numeric part of the course, answered wrongly after every earlier part was too."""
    times = {}
    for path in sorted(course_root().glob("solutions/*.py"))[1:]:
        sheet = pipelab.open_sheet(path.name[:2])
        for graph in load_sheet(path.name[:2]).problems.values():
            truth = Solution(graph, graph.givens(""))
            for index, (name, question) in enumerate(graph.outline.questions.items()):
                if question.kind == "number":
                    wrong = pipelab.units.from_si(truth[name], question.unit) * (1.13 + index / 23)
                    key = f"{graph.name}.{name}"
                    times[f"{path.name[:2]} {key}"] = seconds(sheet.check, key, wrong)
    return times


if __name__ == "__main__":
    plt.switch_backend("agg")
    InteractiveShell.instance()  # so that the HTML card is built too
    with capture_output():
        checks = check_times()
    peer = seconds(redraw, 1.0)
    slowest = max(checks, key=checks.get)
    print(f"interact redraw: {peer * 1e3:.0f} ms")
    for label, value in (
        (f"median of {len(checks)} parts", statistics.median(checks.values())),
        (f"slowest, {slowest}", checks[slowest]),
    ):
        print(f"check, {label}: {value * 1e3:.2f} ms, {value / peer:.3f} of a redraw")
    raise SystemExit(checks[slowest] / peer >= TARGET)
