"""The parts that every explorer is built from."""

import base64
import io
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from PIL import Image

from pipelab import flow
from pipelab.errors import InputError
from pipelab.explore import Choice, Explorer, Picture, Slider, draw, panels, pipe_flow, warn
from pipelab.explore.frames import encode_png, leaves_axes

HEIGHT = Slider("Height", 500, low=-500, high=2000, unit="mm")


def level(also=lambda height: None, **options):
    """An explorer of one level line on axes that run from 0 to 1."""
    figure, axes = panels()
    axes.set(xlim=(0, 1), ylim=(0, 1))
    (line,) = axes.plot([], [], label="level")

    def update(height):
        also(height)
        line.set_data([0, 1], [height, height])
        return {"h": f"{height:.2f} m"}

    defaults = {"controls": {"height": HEIGHT}, "moving": [line], "alt": "A level line."}
    return Explorer(figure, update, **defaults | options)


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)))


def slider_of(explorer):
    return explorer._panel._inputs["height"]


@pytest.fixture
def displayed(monkeypatch):
    calls = []
    for module in ("picture", "explorer"):
        monkeypatch.setattr(
            f"pipelab.explore.{module}.display",
            lambda data, **options: calls.append((data, options)),
        )
    return calls


@settings(derandomize=True, deadline=None, max_examples=30)
@given(arrays(np.uint8, st.tuples(st.integers(1, 20), st.integers(1, 20), st.just(4))))
def test_pillow_reads_back_what_the_fast_encoder_wrote(image):
    assert np.array_equal(pixels(encode_png(image)), image)


def test_a_frame_is_what_a_full_redraw_would_give():
    explorer = level()
    explorer.set(height=900)
    explorer.set(height=300)
    redrawn = io.BytesIO()
    explorer._figure.savefig(redrawn, format="png")
    different = (pixels(explorer.png) != pixels(redrawn.getvalue())).any(axis=2)
    assert different.sum() < 30  # where the line's end crosses the frame, the order differs


def test_moving_the_widget_updates_the_page_in_si():
    explorer = level()
    before = explorer.png
    slider_of(explorer).value = 250
    assert explorer.readout == {"h": "0.25 m"}
    assert bytes(explorer._panel._image.value) == explorer.png != before


def test_reset_draws_one_frame_for_all_controls(monkeypatch):
    explorer = pipe_flow()
    explorer.set(diameter=30, gradient=1, viscosity=100)
    frames = []
    explorer._panel._image.observe(frames.append, "value")
    explorer.reset()
    assert len(frames) == 1


@pytest.mark.parametrize(
    ("unit", "setting", "si"),
    [("°C", 20, 293.15), ("°", 90, np.pi / 2), ("L/min", 60, 1e-3), ("%", 5, 0.05), ("", 7, 7)],
)
def test_sliders_convert_to_si(unit, setting, si):
    assert Slider("x", 1, low=0, high=100, unit=unit).argument(setting) == pytest.approx(si)


def test_log_slider_and_choice():
    log = Slider("Re", 2000, low=100, high=1e6, log=True).widget()
    assert (log.min, log.max, log.value) == (2, 6, 2000)
    explorer = level(controls={"height": Choice("Height", {"Low": 0.1, "High": 0.9})})
    assert explorer.readout == {"h": "0.10 m"}
    explorer.set(height="High")
    assert explorer.readout == {"h": "0.90 m"}


def test_a_curve_that_leaves_the_axes_is_announced_until_it_returns():
    explorer = level()
    for height, expected in [(1100, 1), (1000, 0), (-100, 1), (0, 0)]:
        explorer.set(height=height)
        assert explorer.warnings == ["Off the plot: level."] * expected


@pytest.mark.parametrize(
    "plot",
    [
        lambda axes, x: axes.plot([0.2, np.nan, x], [0.5] * 3)[0],
        lambda axes, x: axes.scatter([x], [0.5]),
        lambda axes, x: axes.fill([0, x, 0], [0, 0.5, 1])[0],
        lambda axes, x: axes.fill_between([0, x], 0.2, 0.4),
        lambda axes, x: axes.barh([0.5], [x], 0.1)[0],
        lambda axes, x: axes.axvline(x),
        lambda axes, x: draw.profile_arrows(axes, 0, [0.5], [x]),
    ],
)
def test_every_kind_of_mark_is_watched(plot):
    _, axes = panels()
    axes.set(xlim=(0, 1), ylim=(0, 1))
    assert not leaves_axes(plot(axes, 0.9))
    assert leaves_axes(plot(axes, 1.1))


def test_range_warnings_are_shown_every_time_and_never_printed():
    explorer = level(lambda height: warn("Too high.") if height > 0.8 else None)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for height in (900, 950):
            explorer.set(height=height)
            assert explorer.warnings == ["Too high."]
    assert "Too high." in explorer._panel._words.value
    explorer.reset()
    assert "Too high." not in explorer._panel._words.value


def test_input_that_the_physics_refuses_clears_the_curve_and_says_why():
    explorer = level(lambda height: flow.Pipe(diameter=height, viscosity=1, pressure_gradient=-1))
    start = explorer.png
    explorer.set(height=-100)
    assert "diameter" in explorer.warnings[0]
    assert not explorer.readout
    assert explorer.png != start


def test_a_bug_in_update_is_shown_rather_than_freezing_the_picture():
    explorer = level(lambda height: 1 / height)
    with pytest.raises(ZeroDivisionError):
        slider_of(explorer).value = 0
    assert "ZeroDivisionError" in explorer._panel._words.value


def test_a_still_comes_before_the_widget(displayed):
    level()._ipython_display_()
    (data, options), (widget, _), (caption, _) = displayed
    assert "application/vnd.jupyter.widget-view+json" in widget
    assert pixels(base64.b64decode(data["image/png"])).shape[1] > 900
    assert data["text/plain"].startswith("Height: 500 mm\nh: 0.50 m")
    assert options["metadata"]["image/png"]["alt"] == "A level line."
    assert "A level line." in caption["text/html"]


def test_a_caption_is_text_not_markup(displayed):
    Picture(panels()[0], alt="τ_w for Re <b 2300")._ipython_display_()
    assert "τ<sub>w</sub> for Re &lt;b 2300" in displayed[1][0]["text/html"]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Slider("D", 5, low=9, high=1), "must be below high"),
        (lambda: Slider("D", 50, low=1, high=9), "outside the slider's range"),
        (lambda: Slider("D", 5, low=0, high=9, log=True), "above zero"),
        (lambda: Slider("D", 5, low=0, high=9, step=0), "step"),
        (lambda: Slider("D", 5, low=0, high=9, unit="blorp"), "blorp"),
        (lambda: Choice("Fluid", ["Water", "Oil"]), "as a dict"),
        (lambda: level(alt=" "), "alt is empty"),
        (lambda: level(controls={"depth": HEIGHT}), "one argument for each control"),
        (lambda: level(moving=[[]]), "plot returns a list"),
        (lambda: level().set(depth=1), "no control 'depth'"),
        (lambda: level().set(height=9000), "outside the slider's range"),
    ],
)
def test_an_authors_mistake_gets_a_sentence(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()


def test_pipe_explorer_gives_the_answers_that_the_lecture_promises():
    # By hand: u_max = GR²/4μ = 2000 × 0.02² / 0.2, τ_w = GR/2, Re = 900 × 2 × 0.04 / 0.05.
    explorer = pipe_flow()
    explorer.set(diameter=40)
    expected = {"Q": "2.51 L/s", "V": "2 m/s", "u_max": "4 m/s", "τ_w": "20 Pa", "Re": "1440"}
    assert explorer.readout == expected
    assert not explorer.warnings
    explorer.set(diameter=20, viscosity=10)
    assert "Re = 4500 is above 2300" in explorer.warnings[0]
    explorer.set(diameter=25)  # the shading leaves too, but has no name to give
    assert explorer.warnings[1] == "Off the plot: speed."


@pytest.mark.parametrize(
    ("mistake", "advice"),
    [
        (lambda: level(controls=[HEIGHT]), "controls is a dict"),
        (lambda: level(controls={"height": (0, 1)}), "controls is a dict"),
        (lambda: level(moving=panels()[1].plot([], [])[0]), "moving is a list"),
        (lambda: Explorer(panels()[1], dict, controls={}, moving=[], alt="A."), "figure first"),
        (lambda: Explorer(panels()[0], {}, controls={}, moving=[], alt="A."), "no brackets"),
        (lambda: Slider("Bore", "2 mm", low="1 mm", high="4 mm"), "plain number"),
        (lambda: level().set(height="3 mm"), "plain number"),
    ],
)
def test_a_newcomers_mistake_gets_a_sentence(mistake, advice):
    with pytest.raises(InputError, match=advice):
        mistake()


def test_a_curve_that_would_not_follow_the_controls_is_reported():
    figure, axes = panels()
    controls = {"height": HEIGHT}

    def plot_again(height):
        axes.plot([0, 1], [height, height])

    plotted = Explorer(figure, plot_again, controls=controls, moving=[], alt="A line.")
    for explorer in (plotted, level(moving=[])):
        assert "not in moving" in explorer.warnings[0]


def test_a_read_out_rounds_floats_and_must_be_a_dict():
    def returning(readout):
        return Explorer(panels()[0], lambda: readout, controls={}, moving=[], alt="Axes.")

    assert returning({"x": 2 / 3}).readout == {"x": "0.667"}
    assert "must return a dict" in returning("x = 1").warnings[0]


def test_a_fault_in_update_is_traced_from_update():
    with pytest.raises(ZeroDivisionError) as caught:
        level(also=lambda height: 1 / 0)._ipython_display_()
    assert [entry.name for entry in caught.traceback][1:3] == ["_ipython_display_", "update"]
