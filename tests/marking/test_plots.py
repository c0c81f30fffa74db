import base64
import io
import json
import random

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image
from support.homework import homework
from support.sheets import marks, sheet_from

from pipelab.answering import recording
from pipelab.answering.reading import read_answer
from pipelab.marking import Answer

KEY = "rig.profile"
CHART = sheet_from("""
    p = Problem("A friction chart.")

    @p.plot(xscale="log", yscale="log", points=4)
    def chart():
        "?"
        slow, fast = ([low * 1.2**n for n in range(18)] for low in (100, 4000))
        return {
            "laminar": (slow, [64 / Re for Re in slow]),
            "Blasius": (fast, [0.316 / Re**0.25 for Re in fast]),
        }
""")


def parabola(count=50, start=0, end=6, peak=0.4):
    """The default numbers: a tube of radius 6 mm, with a mean velocity of 0.2 m/s."""
    r = np.linspace(start, end, count)
    return r, peak * (1 - r**2 / 36)


def axes_with(*lines, how="plot", **settings):
    axes = Figure().subplots()
    for x, y in lines:
        getattr(axes, how)(x, y)
    axes.set(**{"xlabel": "r (mm)", "ylabel": "u (m/s)"} | settings)
    return axes


def mark(value, **earlier):
    return marks(homework(), {KEY: value, **earlier})[KEY]


R, U = parabola()
RIGHT = {
    "coarse": lambda: axes_with(parabola(5)),
    "fine": lambda: axes_with(parabola(20_000)).figure,
    "dots": lambda: axes_with(parabola(12), how="scatter"),
    "wall to wall": lambda: axes_with(parabola(start=-6)),
    "backwards": lambda: axes_with((R[::-1], U[::-1])),
    "in pieces": lambda: axes_with(parabola(end=3), parabola(start=3)),
    "with a guide": lambda: axes_with(([0, 6], [0.2, 0.2]), (R, U)),
    "other units": lambda: axes_with((R / 1000, U * 100), xlabel="$r$ [m]", ylabel="u / cm/s"),
    "what plot returns": lambda: list(axes_with((R, U)).lines),
}
WRONG = {
    "5% high": lambda: axes_with(parabola(peak=0.42)),
    "half the range": lambda: axes_with(parabola(end=3)),
    "a chord": lambda: axes_with(parabola(2)),
    "another power": lambda: axes_with((R, 0.4 * (1 - (R / 6) ** 2.5))),
    "a scribble": lambda: axes_with((np.linspace(0, 6, 190), np.arange(190) % 2 * 0.4)),
    "a cloud": lambda: axes_with(np.random.default_rng(1).random((2, 9999)) * [[6], [0.4]]),
    "no numbers": lambda: axes_with((R, U * np.nan)),
    "huge": lambda: axes_with((R, U * 1e300)),
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_plot_earns_its_marks(name):
    assert mark(RIGHT[name]()).status == "right"


@pytest.mark.parametrize("name", WRONG)
def test_wrong_data_earn_nothing(name):
    result = mark(WRONG[name]())
    assert (result.status, result.score) == ("wrong", 0)


def test_the_verdict_does_not_depend_on_where_a_curve_is_sampled():
    chance = random.Random(3)
    for _ in range(15):
        count, start = chance.randint(12, 400), chance.uniform(-6, 0)
        assert mark(axes_with(parabola(count, start, peak=0.402))).is_earned
        assert not mark(axes_with(parabola(count, start, peak=0.44))).score


def test_scales_and_labels_each_cost_a_quarter():
    assert mark(axes_with((R, U), ylabel="")).score == 1.5
    result = mark(axes_with((R, U), xlabel="", yscale="log"))
    assert result.score == 1
    assert list(result.slips.values()) == [
        "The y axis should be linear.",
        "Label the x axis with its quantity and unit.",
    ]


@pytest.mark.parametrize(
    ("line", "slip"), [((U, R), "axes_swapped"), ((R / 1000, U), "answer_in_si")]
)
def test_a_slip_is_named(line, slip):
    assert slip in mark(axes_with(line)).slips


def test_a_plot_may_follow_from_an_earlier_error():
    assert mark(axes_with(parabola(peak=0.6)), **{"rig.speed": 0.3}).status == "carried"


def test_each_curve_of_a_log_plot_earns_its_share():
    Re = np.linspace(100, 1e5, 5000)
    laminar, blasius = (Re, 64 / Re), (Re, 0.316 / Re**0.25)
    for lines, score in [([laminar, blasius], 4), ([laminar], 2), ([(Re, 16 / Re)], 0)]:
        plot = axes_with(*lines, how="loglog")
        assert marks(CHART, {"p.chart": plot})["p.chart"].score == score


@pytest.mark.parametrize("value", [Figure(), "my plot", (R, U), [], U])
def test_what_is_not_a_plot_is_refused_with_advice(value):
    assert "plt.subplots()" in mark(value).note


def test_a_plot_with_no_reference_is_marked_by_hand():
    assert marks(homework(), {"rig.grade_line": axes_with((R, U))})["rig.grade_line"].status == (
        "by hand"
    )


def test_the_grader_gets_one_small_picture_of_any_figure(monkeypatch):
    monkeypatch.setattr(recording, "listener", recording.Listener(print, {}))
    axes = axes_with((R, U))
    axes.imshow(np.random.default_rng(1).random((400, 400, 3)), aspect="auto")
    axes.text(1e5, 1e5, "far away")
    axes.figure.set_size_inches(300, 200)
    sent = json.dumps(read_answer(homework().outline.questions[KEY], axes).to_json())
    (link,) = Answer.from_json(json.loads(sent)).pictures.values()
    assert len(sent) < 320_000
    assert 300 < max(Image.open(io.BytesIO(base64.b64decode(link.partition(",")[2]))).size) <= 720


@pytest.mark.parametrize(
    "forged",
    [
        {"pictures": {"plot": "data:image/svg+xml;base64,AAAA"}},
        {"pictures": {"plot": 'data:image/png;base64,AA" onerror="x'}},
        {"panels": [{"labels": ["x"], "scales": ["log", "log"], "lines": []}]},
        {"panels": [{"labels": ["", ""], "scales": ["", ""], "lines": [[[0, 0]] * 999]}]},
    ],
)
def test_a_damaged_record_is_refused(forged):
    assert Answer.from_json(forged).fault
