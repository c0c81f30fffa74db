"""An explorer: controls, a picture that follows them, a read-out and a warning."""

import inspect
import traceback
import uuid
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from IPython.display import display
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from pipelab.errors import InputError
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.frames import Frame, Frames, leaves_axes
from pipelab.explore.picture import require_alt, show_caption
from pipelab.explore.readout import reading
from pipelab.explore.still import show_still
from pipelab.flow import RangeWarning

if TYPE_CHECKING:
    from pipelab.explore.panel import Panel

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Explorer:
    """A figure that follows its controls. Make it the last line of a cell to show it.

    `update` takes one argument for each of the `controls`, in SI. It changes the `moving`
    artists (and nothing else in the figure) and returns the read-out as `{label: text}`.
    A `RangeWarning` or an `InputError` inside it is shown as a warning under the picture, and
    so is a moving artist that leaves its axes.

    With `draw_ahead`, `update` is also called one step to each side of the slider in use, so that
    an arrow key shows its picture at once. It suits an `update` that is quick and keeps no history.
    """

    def __init__(
        self,
        figure: Figure,
        update: Callable[..., Mapping[str, str] | None],
        *,
        controls: Mapping[str, Slider | Choice],
        moving: Sequence[Artist],
        alt: str,
        draw_ahead: bool = False,
    ) -> None:
        require_alt(alt)
        _check_arguments(figure, update, controls, moving)
        self.controls = dict(controls)
        self.alt = alt
        self._figure = figure
        self._update = update
        self._draw_ahead = draw_ahead
        self._moving = list(moving)
        self._start = {name: control.value for name, control in controls.items()}
        self._latest: Frame | None = None
        self._panel: Panel | None = None
        self._key = uuid.uuid4().hex

    @property
    def settings(self) -> dict[str, Any]:
        """Where each control stands, in the unit on its label."""
        return dict(self._latest.settings if self._latest else self._start)

    @property
    def readout(self) -> Mapping[str, str]:
        """The readings on show."""
        return self._frame.readout

    @property
    def warnings(self) -> Sequence[str]:
        """The warnings on show."""
        return self._frame.warnings

    @property
    def png(self) -> bytes:
        """The picture on show."""
        empty = not self._frame.svg
        return self._frames.png(empty=empty)

    def set(self, **settings: Any) -> None:
        """Move controls, to values in the units on their labels, and draw one frame."""
        for name, setting in settings.items():
            if name not in self.controls:
                raise InputError(f"There is no control {name!r}: try {', '.join(self.controls)}.")
            self.controls[name].check(setting)
        self._latest = self._draw(self.settings | settings)
        if self._panel:
            self._panel.show(self._latest)

    def reset(self) -> None:
        """Put every control back to its starting value."""
        self.set(**self._start)

    @property
    def _frame(self) -> Frame:
        self._latest = self._latest or self._draw(self._start)
        return self._latest

    @cached_property
    def _frames(self) -> Frames:
        return Frames(self._figure, self._moving)

    def _draw_for_page(self, changes: Mapping[str, Any], keep: bool) -> Frame:
        settings = self.settings | dict(changes)
        try:
            frame = self._draw(settings)
        except Exception as error:
            # Jupyter hides a callback's traceback in its log, and the picture would just freeze.
            traceback.print_exc()
            frame = Frame(settings, "", {}, [f"update failed with {type(error).__name__}: {error}"])
        if keep:
            self._latest = frame
        return frame

    def _move(self, settings: Mapping[str, Any]) -> tuple[Mapping[str, str], list[str]]:
        """Run `update`, and return its read-out and what it said about the model's range."""
        arguments = {name: self.controls[name].argument(at) for name, at in settings.items()}
        for artist in self._standing():
            artist.stale = False  # Matplotlib sets this again on any change
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            readout = self._update(**arguments) or {}
        if not isinstance(readout, Mapping):
            raise InputError('update must return a dict, such as {"Speed": reading(V, "m/s")}.')
        messages = [str(warning.message) for warning in caught]
        if any(artist.stale for artist in self._standing()):
            messages.append(
                "update drew or changed something that is not in moving, so the picture will not "
                "follow. Plot each curve once, list it in moving, and call its set_data in update."
            )
        texts = {
            label: reading(text) if isinstance(text, float) else text
            for label, text in readout.items()
        }
        return texts, messages

    def _standing(self) -> list[Artist]:
        """The curves and shapes that are drawn only once."""
        return [
            artist
            for axes in self._figure.axes
            for artist in (*axes.lines, *axes.collections, *axes.patches)
            if artist not in self._moving
        ]

    def _draw(self, settings: Mapping[str, Any]) -> Frame:
        try:
            readout, messages = self._move(settings)
        except InputError as error:
            # The last good curves would be a lie about these settings.
            return Frame(settings, "", {}, [str(error)])
        svg = self._frames.foreground()
        if labels := [
            str(artist.get_label() or "") for artist in self._moving if leaves_axes(artist)
        ]:
            named = dict.fromkeys(label for label in labels if label and label[0] != "_")
            messages.append(f"Off the plot: {', '.join(named) or 'part of the picture'}.")
        return Frame(settings, svg, readout, list(dict.fromkeys(messages)))

    def _summary(self) -> list[str]:
        settings = {
            self.controls[name].label: self.controls[name].describe(at)
            for name, at in self.settings.items()
        }
        lines = [
            ";  ".join(f"{label}: {text}" for label, text in row.items())
            for row in (settings, self.readout)
        ]
        return [line for line in (*lines, *self.warnings) if line]

    def _ipython_display_(self) -> None:
        try:
            summary = self._summary()
        except Exception as error:
            # Start the traceback at `update`, or screens of our own frames bury the author's line.
            step = error.__traceback__
            while step and step.tb_frame.f_code is not self._move.__code__:
                step = step.tb_next
            raise error.with_traceback(step.tb_next if step else error.__traceback__) from None
        with self._frames.emptied(not self._frame.svg):
            show_still(self._figure, self.alt, summary, self._key)
        # Written out, since ipywidgets 7 and 8 have no method in common that gives it.
        view = {"model_id": self._widget().model_id, "version_major": 2, "version_minor": 0}
        display({WIDGET_VIEW: view}, raw=True)
        show_caption(self.alt)

    def _widget(self) -> Any:
        try:
            from pipelab.explore.panel import Panel
        except ModuleNotFoundError:
            # A hosted notebook may have been given pipelab without its dependencies.
            from ipywidgets import HTML

            advice = "The controls need anywidget. Run %pip install anywidget, and reload the page."
            return HTML(f'<p class="pipelab-explorer">{advice}</p>')
        self._panel = self._panel or Panel(
            self.controls,
            self._draw_for_page,
            frames=self._frames,
            first=self._frame,
            alt=self.alt,
            key=self._key,
            draw_ahead=self._draw_ahead,
        )
        return self._panel


def _check_arguments(figure: Any, update: Any, controls: Any, moving: Any) -> None:
    if not isinstance(figure, Figure):
        raise InputError("An Explorer takes the figure first: figure, axes = panels().")
    if not callable(update):
        raise InputError("Pass the function update itself, with no brackets after it.")
    if not isinstance(controls, Mapping) or not all(
        isinstance(control, Slider | Choice) for control in controls.values()
    ):
        raise InputError(
            'controls is a dict with a Slider or a Choice for each argument: {"gap": Slider(...)}.'
        )
    if isinstance(moving, Artist):
        raise InputError("moving is a list, even of one curve: moving=[curve].")
    try:
        inspect.signature(update).bind(**controls)
    except TypeError as error:
        raise InputError(
            f"update must take one argument for each control ({', '.join(controls)}): {error}."
        ) from None
    for artist in moving:
        if not isinstance(artist, Artist):
            raise InputError(
                f"moving holds a {type(artist).__name__}, not something drawn. "
                "plot returns a list, so write: (curve,) = axes.plot([], [])."
            )
