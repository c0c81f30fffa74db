"""From a key press to the painted picture in JupyterLab: an explorer against `interact`.

python benchmarks/latency.py                   pipe_flow, 20 presses of each kind
python benchmarks/latency.py moody_chart 10    another explorer, and another number of presses

Both sides show the same figure in one notebook, and take turns. The clock runs in the page, from
the key event until the browser has painted a frame with the new picture in it.

The target is for an arrow key, whose picture an explorer has drawn ahead. Home and End are timed
too: like a drag, they make the whole trip to the kernel and back.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import browser as tools
from support.explorers import course_explorers

LEAST_RATIO = 9
WARM_UP = 2
KEYS = {"Arrow keys": ("ArrowRight", "ArrowLeft"), "Home and End": ("End", "Home")}

PEER = """
from IPython.core.pylabtools import print_figure
from IPython.display import Image, display
from ipywidgets import FloatSlider, interact

name, slider = next(item for item in make().controls.items() if hasattr(item[1], "low"))
step = (slider.high - slider.low) / 100

@interact(at=FloatSlider(slider.value, min=slider.low, max=slider.high, step=step))
def redraw(at):
    explorer = make()  # this builds the figure, and draws nothing
    explorer._move(explorer.settings | {name: at})
    display(Image(print_figure(explorer._figure, "png")))
"""

# Sets `window.latency` to a promise of the milliseconds from the next key press to its picture.
STOPWATCH = """(holder) => {
    window.latency = new Promise((resolve) => {
        let pressed;
        const start = (event) => (pressed = event.timeStamp);
        addEventListener("keydown", start, {capture: true, once: true});
        const root = holder.shadowRoot ?? holder, picture = () => root.querySelector("svg, img");
        // The shapes are compared, since a new element might hold the old picture.
        const look = () => picture()?.src ?? picture()?.innerHTML.match(/ d="[^"]*"/g).join();
        const old = look();
        const watcher = new MutationObserver(async () => {
            if (!pressed || !look() || look() === old) return;
            watcher.disconnect();
            await picture().decode?.();
            // A task that is posted from an animation frame runs once that frame is painted.
            const channel = new MessageChannel();
            channel.port1.onmessage = () => resolve(performance.now() - pressed);
            requestAnimationFrame(() => channel.port2.postMessage(null));
        });
        watcher.observe(root, {childList: true, subtree: true});
    });
}"""


def press(page, widget, holder, key):
    """The milliseconds from pressing a key on the widget's first slider to the new picture."""
    widget.get_by_role("slider").first.focus()
    page.wait_for_timeout(500)  # each press starts from rest
    widget.locator(holder).evaluate(STOPWATCH)
    page.keyboard.press(key)
    return page.evaluate("window.latency")


def measure(name, presses):
    """For each pair of `KEYS`, the times of the explorer and those of `interact`."""
    sources = [f"from pipelab.explore import {name} as make\nmake()", PEER]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    with tempfile.TemporaryDirectory() as scratch:
        nbformat.write(notebook, Path(scratch, "latency.ipynb"))
        with tools.jupyterlab(scratch, Path(scratch)) as address, tools.chromium() as browser:
            page = browser.new_page(viewport={"width": 1280, "height": 1200})
            page.set_default_timeout(1000 * tools.PATIENCE)
            tools.open_notebook(page, address, "latency.ipynb")
            tools.command(page, "notebook:run-all-cells")
            page.locator(".widget-interact img").wait_for()
            sides = [
                (page.locator(".pipelab-explorer"), ".pipelab-plot > div"),
                (page.locator(".widget-interact"), ".widget-output"),
            ]
            times = {}
            for kind, keys in KEYS.items():
                turns = [
                    [press(page, *side, keys[turn % 2]) for side in sides]
                    for turn in range(WARM_UP + presses)
                ]
                times[kind] = list(zip(*turns[WARM_UP:], strict=True))
    return times


def main(name="pipe_flow", presses="20"):
    if name not in course_explorers():
        sys.exit(f"No explorer {name}. Choose from: {', '.join(course_explorers())}.")
    print(f"{'median ms (range)':20}{name:>22}{'interact':>22}{'ratio':>7}")
    ratios = {}
    for kind, sides in measure(name, int(presses)).items():
        ours, theirs = map(statistics.median, sides)
        ratios[kind] = theirs / ours
        cells = [f"{statistics.median(ms):.0f} ({min(ms):.0f} to {max(ms):.0f})" for ms in sides]
        print(f"{kind:20}{cells[0]:>22}{cells[1]:>22}{ratios[kind]:7.1f}")
    if ratios["Arrow keys"] < LEAST_RATIO:
        sys.exit(f"Under {LEAST_RATIO} times.")


if __name__ == "__main__":
    main(*sys.argv[1:])
