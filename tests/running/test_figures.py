"""The grader puts off making a figure's ticks. What is drawn in the end must be the same."""

import subprocess
import sys

import pytest
from support.running import answers, check, run_cells

from pipelab.grading.running import Runner

FIGURES = {
    "plain": "figure, ax = plt.subplots(); ax.plot([1, 2], [3, 5])",
    "grid": "figure, ax = plt.subplots(); ax.loglog([1, 900], [3, 70]); ax.grid(which='both')",
    "styled": """
figure, ax = plt.subplots(); ax.plot([1, 2], [3, 5]); ax.minorticks_on()
ax.tick_params(which='both', direction='in', colors='red', labelrotation=45, top=True)
ax.grid(axis='y', linestyle=':')""",
    "styled after a look": """
figure, ax = plt.subplots(); ax.plot([1, 2], [3, 5])
ax.set_xticks([1, 2], ['in', 'out']); ax.tick_params(labelsize=20); ax.grid()""",
    "shared": """
figure, axes = plt.subplots(2, 2, sharex=True, sharey=True); axes[0, 0].twinx().plot([1, 2])""",
    "hidden axis": "figure, ax = plt.subplots(); ax.plot([1, 2]); ax.yaxis.set_visible(False)",
    "3D": "figure = plt.figure(); figure.add_subplot(projection='3d').plot([1, 2], [1, 3], [0, 1])",
    "moved frame": """
figure, ax = plt.subplots(); ax.plot([-1, 2], [-1, 2]); ax.spines['left'].set_position('zero')
ax.spines[['top', 'right']].set_visible(False); ax.grid()""",
    "second scale": """
figure, ax = plt.subplots(layout='constrained'); ax.bar(['a', 'b'], [1, 2])
ax.secondary_yaxis('right', functions=(lambda y: 2 * y, lambda y: y / 2))
ax.inset_axes([0.1, 0.6, 0.3, 0.3])""",
    "cleared": "figure, ax = plt.subplots(); ax.grid(); ax.clear(); ax.plot([1, 2])",
    "colour bar": "figure = plt.figure(); plt.imshow([[1, 2], [3, 4]]); plt.colorbar()",
    "polar": """
figure, ax = plt.subplots(subplot_kw={'polar': True}); ax.plot([0, 1], [1, 2])
ax.set_thetamax(90)""",
    "style": "plt.style.use('ggplot'); figure, ax = plt.subplots(); ax.plot([1, 2])",
}
IMPORTS = "import zlib, matplotlib.pyplot as plt\nplt.rcdefaults()\n"
PIXELS = "\nfigure.canvas.draw(); pixels = zlib.crc32(figure.canvas.buffer_rgba())\n"


@pytest.fixture(scope="module")
def runner():
    with Runner(workers=1) as started:
        yield started


@pytest.fixture(scope="module")
def in_plain_python():
    code = "".join(f"{IMPORTS}{figure}{PIXELS}print(pixels)\n" for figure in FIGURES.values())
    code = f"import matplotlib; matplotlib.use('agg')\n{code}"
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    return dict(zip(FIGURES, map(int, printed.split()), strict=True))


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_has_the_pixels_that_it_has_in_plain_python(runner, in_plain_python, name):
    run = run_cells(runner, IMPORTS + FIGURES[name] + PIXELS, check("b", "pixels"))
    assert (answers(run), run.troubles) == ({"b": in_plain_python[name]}, [])
