"""A wrong `check` with its full diagnosis, against one `interact` redraw of two panels.

python benchmarks/check.py
"""

import io
import json
import statistics
import time
from unittest.mock import patch

import matplotlib.pyplot as plt
import numpy as np
from IPython.utils.capture import capture_output
from tutor import CASES, cards, load_sheet

import pipelab
from pipelab.answering import practice
from pipelab.answering.working import WorkingReader
from pipelab.course import course_root
from pipelab.problems.graph import Solution

MEDIAN_TARGET, SLOWEST_TARGET = 0.25, 2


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


def seconds(action, *arguments, repeats=1) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action(*arguments)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def typed_times() -> dict[str, float]:
    """Every numeric part of the course, answered wrongly after every earlier part was too."""
    times = {}
    for path in sorted(course_root().glob("solutions/[0-9]*.py")):
        number = path.name[:2]
        sheet = pipelab.open_sheet(number)
        for graph in load_sheet(number).problems.values():
            truth = Solution(graph, graph.givens(""))
            for index, (name, question) in enumerate(graph.outline.questions.items()):
                if question.kind == "number" and not graph.outline.lab:
                    wrong = pipelab.units.from_si(truth[name], question.unit) * (1.13 + index / 23)
                    key = f"{graph.name}.{name}"
                    times[f"{number} {key}"] = seconds(sheet.check, key, wrong, repeats=3)
    return times


def working_times() -> dict[str, float]:
    """Each of the tutor's cases, once: following the working, and then marking it."""
    times, spent = {}, []

    def timed(owner, name):
        original = getattr(owner, name)

        def call(*arguments):
            start = time.perf_counter()
            result = original(*arguments)
            spent.append(time.perf_counter() - start)
            return result

        # `check` itself cannot be wrapped, since it reads the frame that calls it.
        return patch.object(owner, name, call)

    with timed(WorkingReader, "read"), timed(practice.Practice, "verdict"):
        for working in map(json.loads, (CASES / "fresh.jsonl").read_text("utf-8").splitlines()):
            for index, case in enumerate(working["cases"]):
                cards(working, case["mistakes"], until=case["part"])
                times[f"{working['sheet']} {case['part']} {index}"] = sum(spent[-2:])
    return times


if __name__ == "__main__":
    plt.switch_backend("agg")
    with capture_output():
        groups = {"with working": working_times(), "number only": typed_times()}
    peer, missed = seconds(redraw, 1.0, repeats=7), False
    print(f"interact redraw: {peer * 1e3:.0f} ms")
    for group, checks in groups.items():
        slowest = max(checks, key=checks.get)
        for label, value, target in (
            (f"median of {len(checks)}", statistics.median(checks.values()), MEDIAN_TARGET),
            (f"slowest ({slowest})", checks[slowest], SLOWEST_TARGET),
        ):
            missed |= value / peer >= target
            print(f"{group}, {label}: {value * 1e3:.1f} ms, {value / peer:.3f} of a redraw")
    raise SystemExit(missed)
