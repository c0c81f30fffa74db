"""An explorer: controls, a picture that follows them, a read-out and a warning."""

import inspect
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

from IPython.display import display
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from pipelab.errors import InputError
from pipelab.explore.controls import Choice, Slider
from pipelab.explore.frames import Frames, leaves_axes
from pipelab.explore.panel import Frame, Panel
from pipelab.explore.picture import require_alt, show_caption
from pipelab.explore.readout import reading
from pipelab.explore.still import show_still
from pipelab.flow import RangeWarning

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Explorer:
    """A figure that follows its controls. Make it the last line of a cell to show it.

    `update` takes one argument for each of the `controls`, in SI. It changes the `moving`
    artists (and nothing else in the figure) and returns the read-out as `{label: text}`.
    A `RangeWarning` or an `InputError` inside it is shown as a warning under the picture, and
    so is a moving artist that leaves its axes.
    """

    def __init__(
        self,
        figure: Figure,
        update: Callable[..., Mapping[str, str] | None],
        *,
        controls: Mapping[str, Slider | Choice],
        moving: Sequence[Artist],
        alt: str,
    ) -> None:
        require_alt(alt)
        _check_arguments(figure, update, controls, moving)
        self.controls = dict(controls)
        self.alt = alt
        self._figure = figure
        self._update = update
        self._moving = list(moving)

    @property
    def settings(self) -> dict[str, Any]:
        """Where each control stands, in the unit on its label."""
        return self._panel.settings

    @property
    def readout(self) -> Mapping[str, str]:
        """The readings on show."""
        return self._panel.frame.readout

    @property
    def warnings(self) -> Sequence[str]:
        """The warnings on show."""
        return self._panel.frame.warnings

    @property
    def png(self) -> bytes:
        """The picture on show."""
        return self._panel.frame.png

    def set(self, **settings: Any) -> None:
        """Move controls, to values in the units on their labels, and draw one frame."""
        for name, setting in settings.items():
            if name not in self.controls:
                raise InputError(f"There is no control {name!r}: try {', '.join(self.controls)}.")
            self.controls[name].check(setting)
        self._panel.set(settings)

    def reset(self) -> None:
        """Put every control back to its starting value."""
        self._panel.reset()

    @cached_property
    def _panel(self) -> Panel:
        return Panel(self.controls, self._draw, self.alt)

    @cached_property
    def _frames(self) -> Frames:
        return Frames(self._figure, self._moving)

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
            return Frame(self._frames.png(empty=True), {}, [str(error)])
        png = self._frames.png()
        if labels := [
            str(artist.get_label() or "") for artist in self._moving if leaves_axes(artist)
        ]:
            named = dict.fromkeys(label for label in labels if label and label[0] != "_")
            messages.append(f"Off the plot: {', '.join(named) or 'part of the picture'}.")
        return Frame(png, readout, list(dict.fromkeys(messages)))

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
        show_still(self._figure, self.alt, summary, self._panel.key)
        # Written out, since ipywidgets 7 and 8 have no method in common that gives it.
        view = {"model_id": self._panel.widget.model_id, "version_major": 2, "version_minor": 0}
        display({WIDGET_VIEW: view, "text/plain": ""}, raw=True)
        show_caption(self.alt)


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
