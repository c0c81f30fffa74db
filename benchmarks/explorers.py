"""Each explorer's frame against redrawing its figure the `interact` way, and its memory.

python benchmarks/explorers.py              every explorer
python benchmarks/explorers.py pipe_flow    these explorers

`interact` builds the figure afresh for each value, and IPython saves it as a PNG. Both sides
are timed in turn, in processor time, and neither includes the trip to the browser.
"""

import gc
import itertools
import statistics
import sys
import time
from pathlib import Path

import numpy as np
import psutil
from IPython.core.pylabtools import print_figure

from pipelab.explore import Slider

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.explorers import course_explorers

LEAST_RATIO = 15
MOST_GROWTH_MB = 5
ROUNDS = 9
FRAMES = 1000


def drag(explorer):
    """Settings without end, which move every control from its start to halfway to its limit."""
    for fraction in itertools.cycle(np.linspace(0, 0.5, 37)):
        yield {
            name: control.value + fraction * (control.high - control.value)
            if isinstance(control, Slider)
            else control.extremes[int(2 * fraction * (len(control.extremes) - 0.5))]
            for name, control in explorer.controls.items()
        }


def redraw(make, settings):
    # An explorer makes no widget and draws nothing until asked, so neither is charged here.
    explorer = make()
    explorer._move(settings)
    print_figure(explorer._figure, "png")


def milliseconds(function, *arguments, **options):
    start = time.process_time()
    function(*arguments, **options)
    return 1e3 * (time.process_time() - start)


def megabytes():
    gc.collect()
    return psutil.Process().memory_info().rss / 1e6


def measure(make):
    """The median frame and redraw in ms, and the growth in MB over `FRAMES` frames."""
    explorer = make()
    explorer._widget()  # so that each frame is also packed for the browser
    settings = drag(explorer)
    frames, redraws = [], []
    for _ in range(ROUNDS):
        frames += [milliseconds(explorer.set, **next(settings)) for _ in range(10)]
        redraws.append(milliseconds(redraw, make, explorer.settings))
    before = megabytes()
    for _ in range(FRAMES):
        explorer.set(**next(settings))
    return statistics.median(frames), statistics.median(redraws), megabytes() - before


def main(names):
    explorers = course_explorers()
    if unknown := set(names) - set(explorers):
        sys.exit(f"No explorer {', '.join(unknown)}. Choose from: {', '.join(explorers)}.")
    print(f"{'explorer':26}{'frame ms':>10}{'redraw ms':>11}{'ratio':>7}{'growth MB':>11}")
    missed = []
    for name in names or explorers:
        frame, slow, growth = measure(explorers[name])
        print(f"{name:26}{frame:10.1f}{slow:11.0f}{slow / frame:7.1f}{growth:11.1f}", flush=True)
        if slow / frame < LEAST_RATIO or growth > MOST_GROWTH_MB:
            missed.append(name)
    if missed:
        sys.exit(f"Under {LEAST_RATIO} times or over {MOST_GROWTH_MB} MB: {', '.join(missed)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
