"""The parts that every explorer is built from."""

import base64
import io
import re
import sys
import warnings
from xml.etree import ElementTree

import anywidget
import ipywidgets
import numpy as np
import pytest
from PIL import Image

from pipelab import explore, flow
from pipelab.errors import InputError
from pipelab.explore import Choice, Explorer, Picture, Slider, draw, panels, pipe_flow, warn
from pipelab.explore.explorer import WIDGET_VIEW
from pipelab.explore.frames import leaves_axes
from pipelab.explore.readout import as_html
from pipelab.explore.still import without_widget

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


def request(explorer, ahead=(), **changes):
    """Send what the browser sends when a control moves, and return the frame that comes back."""
    widget = explorer._widget()
    widget._handle_custom_msg({"ticket": 0.5, "changes": changes, "ahead": ahead}, [])
    return widget.frame


def heights_drawn(frame):
    """The heights of the ends of `level`'s line, in points from the top of the picture."""
    paths = ElementTree.fromstring(frame["svg"]).findall(".//{*}path")
    return [float(y) for path in paths for y in re.findall(r"[ML] \S+ (\S+)", path.get("d"))]


@pytest.fixture
def displayed(monkeypatch):
    calls = []
    for module in ("picture", "explorer"):
        monkeypatch.setattr(
            f"pipelab.explore.{module}.display",
            lambda data, **options: calls.append((data, options)),
        )
    return calls


def test_a_frame_puts_the_line_where_a_full_redraw_does():
    explorer = level()
    request(explorer, height=900)
    frame = request(explorer, height=300)
    saved = io.BytesIO()
    explorer._figure.savefig(saved, format="png")
    redrawn = pixels(saved.getvalue())
    assert (pixels(explorer.png) != redrawn).any(axis=2).sum() < 30  # where the line meets the axis
    (rows,) = np.nonzero((redrawn[:, 460, :3] == (0, 0x72, 0xB2)).all(axis=1))
    assert heights_drawn(frame) == pytest.approx([0.72 * (rows.mean() + 0.5)] * 2, abs=1)
    assert "#0072b2" not in explorer._widget().fixed["background"]


def test_moving_a_control_on_the_page_answers_in_one_frame():
    explorer = level()
    frame = request(explorer, height=250)
    assert explorer.readout == {"h": "0.25 m"}
    assert (frame["ticket"], frame["settings"]) == (0.5, {"height": 250})
    assert "0.25 m" in frame["readout"]


def test_frames_drawn_ahead_leave_the_explorer_where_it_is():
    explorer, plain = level(draw_ahead=True), level()
    frame = request(explorer, height=250, ahead=[{"height": 225}, {"height": 1100}])
    lower, higher = frame["ahead"]
    assert heights_drawn(lower) == heights_drawn(request(plain, height=225))
    assert "Off the plot" in higher["warning"]
    plain.set(height=250)
    assert (explorer.settings, explorer.warnings, explorer.png) == ({"height": 250}, [], plain.png)


@pytest.mark.parametrize(
    "plot",
    [
        lambda axes, values: axes.pcolormesh(values),
        lambda axes, values: axes.imshow(values),
        lambda axes, values: axes.scatter(values, values.T),
    ],
)
def test_a_crowded_frame_is_sent_as_pixels(plot):
    figure, axes = panels()
    crowd = plot(axes, np.arange(2500).reshape(50, 50))
    explorer = Explorer(figure, lambda: {}, controls={}, moving=[crowd], alt="A field.")
    frame = explorer._widget().frame
    assert len(ElementTree.fromstring(frame["svg"]).findall(".//{*}image")) == 1
    assert len(frame["svg"]) < 100_000


def test_reset_draws_one_frame_for_all_controls():
    explorer = pipe_flow()
    explorer.set(diameter=30, gradient=1, viscosity=100)
    frames = []
    explorer._widget().observe(frames.append, "frame")
    explorer.reset()
    assert [frame.new["settings"] for frame in frames] == [
        {"diameter": 20, "gradient": 2, "viscosity": 50}
    ]


@pytest.mark.parametrize(
    ("unit", "setting", "si"),
    [("°C", 20, 293.15), ("°", 90, np.pi / 2), ("L/min", 60, 1e-3), ("%", 5, 0.05), ("", 7, 7)],
)
def test_sliders_convert_to_si(unit, setting, si):
    assert Slider("x", 1, low=0, high=100, unit=unit).argument(setting) == pytest.approx(si)


def test_log_slider_and_choice():
    log = Slider("Re", 2000, low=100, high=1e6, log=True).for_page()
    assert (log["start"], log["step"]) == (2000, 0.04)
    explorer = level(controls={"height": Choice("Height", {"Low": 0.1, "High": 0.9})})
    assert explorer.readout == {"h": "0.10 m"}
    explorer.set(height="High")
    assert explorer.readout == {"h": "0.90 m"}
    request(explorer, height=0)
    assert explorer.settings == {"height": "Low"}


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
    assert "Too high." in explorer._widget().frame["warning"]
    explorer.reset()
    assert not explorer._widget().frame["warning"]


def test_input_that_the_physics_refuses_clears_the_curve_and_says_why():
    explorer = level(lambda height: flow.Pipe(diameter=height, viscosity=1, pressure_gradient=-1))
    start = explorer.png
    explorer.set(height=-100)
    assert "diameter" in explorer.warnings[0]
    assert not explorer.readout
    assert explorer.png != start


def test_a_bug_in_update_is_shown_rather_than_freezing_the_picture(capsys):
    explorer = level(lambda height: 1 / height)
    assert "ZeroDivisionError" in request(explorer, height=0)["warning"]
    assert "Traceback" in capsys.readouterr().err
    assert not request(explorer, height=100)["warning"]


def test_a_still_comes_before_the_widget(displayed):
    level()._ipython_display_()
    (data, options), (widget, _), (caption, _) = displayed
    assert WIDGET_VIEW in widget
    assert pixels(base64.b64decode(data["image/png"])).shape[1] > 900
    assert data["text/plain"].startswith("Height: 500 mm\nh: 0.50 m")
    assert options["metadata"]["image/png"]["alt"] == "A level line."
    assert "A level line." in caption["text/html"]


def test_a_stored_still_is_the_same_on_every_run(displayed):
    for _ in range(2):
        level()._ipython_display_()
    first, second = (data["text/html"] for data, _ in displayed[::3])
    assert first != second
    assert without_widget(first) == without_widget(second)


def test_showing_needs_no_method_that_ipywidgets_7_lacks(displayed, monkeypatch):
    # Colab has ipywidgets 7.7.
    for kind in (ipywidgets.Widget, anywidget.AnyWidget):
        monkeypatch.delattr(kind, "_repr_mimebundle_")
    explorer = level()
    explorer._ipython_display_()
    assert displayed[1][0][WIDGET_VIEW]["model_id"] == explorer._widget().model_id


def test_without_anywidget_the_still_is_shown_with_advice(displayed, monkeypatch):
    monkeypatch.setitem(sys.modules, "anywidget", None)
    monkeypatch.delitem(sys.modules, "pipelab.explore.panel", raising=False)
    explorer = level()
    explorer._ipython_display_()
    assert "image/png" in displayed[0][0]
    assert "%pip install anywidget" in explorer._widget().value


def test_a_picture_has_alt_text_and_two_pixels_for_each_on_the_page(displayed):
    Picture(panels()[0], alt='Empty "axes".')._ipython_display_()
    image = ElementTree.fromstring(displayed[0][0]["text/html"] + "</img>")
    assert image.get("alt") == 'Empty "axes".'
    stored = pixels(base64.b64decode(image.get("src").partition(",")[2]))
    assert stored.shape[1] == 2 * int(image.get("width")) == 1840


@pytest.mark.parametrize("name", ["blasius_fanning", "relative_roughness", "von_karman_fanning"])
def test_a_name_from_the_code_is_not_set_as_a_subscript(name):
    assert as_html(f"{name}: Q_pipe/tau_wall") == f"{name}: Q<sub>pipe</sub>/tau<sub>wall</sub>"


def test_the_moody_chart_names_a_law_in_words_when_it_warns():
    explorer = explore.moody_chart()
    explorer.set(law="Blasius", reynolds=1e6, roughness=1e-6)
    (message,) = explorer.warnings
    assert message.startswith("Blasius's law holds for Re from 4000 to 100")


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
        (lambda: Slider("Gap", "2 mm", low="1 mm", high="4 mm"), "plain number"),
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
