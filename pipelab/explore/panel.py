"""The widgets of one explorer, and how they are laid out on the page."""

import re
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets
from traitlets import Unicode

from pipelab.explore.controls import Choice, Slider
from pipelab.explore.readout import as_html
from pipelab.explore.still import hiding_rule

# The warning sets both of its colours and everything else inherits the page's, so that all of
# it is legible in a light or a dark theme.
_READOUT = "display: flex; flex-wrap: wrap; gap: 0 1.6em; font-size: 1.15em; line-height: 1.7"
_WARNING = (
    "background: #FFF3D6; color: #222; border-left: 6px solid #D55E00; "
    "padding: 0.2em 0.6em; font-size: 1.1em; line-height: 1.4"
)


@dataclass(frozen=True)
class Frame:
    """Everything an explorer shows for one setting of its controls."""

    png: bytes
    readout: Mapping[str, str]
    warnings: Sequence[str]


class _DescribedImage(ipywidgets.Image):
    """An `Image` has no alt attribute, but a screen reader announces its tooltip instead."""

    # The browser's side of ipywidgets 8 crashes on a tooltip unless there is a description too.
    description = Unicode("").tag(sync=True)


class Panel:
    """Shows `draw(settings)` whenever a control moves.

    A drag builds no backlog: the browser sends a widget's next value only once the kernel has
    finished with the last, and skips the values in between.
    """

    def __init__(
        self,
        controls: Mapping[str, Slider | Choice],
        draw: Callable[[Mapping[str, Any]], Frame],
        alt: str,
    ) -> None:
        self.key = uuid.uuid4().hex
        self._draw = draw
        self._start = {name: control.value for name, control in controls.items()}
        self._inputs = {name: control.widget() for name, control in controls.items()}
        self._setting_several = False
        for column in (0, 1):
            _align_labels(list(self._inputs.values())[column::2])
        self._image = _DescribedImage(tooltip=alt, layout={"width": "100%", "margin": "0"})
        self._words = ipywidgets.HTML()
        reset = ipywidgets.Button(description="Reset", layout={"width": "6em", "flex": "none"})
        grid = ipywidgets.GridBox(
            list(self._inputs.values()),
            layout={"grid_template_columns": "repeat(auto-fit, minmax(25em, 1fr))", "flex": "1"},
        )
        # Controls go first, so that a warning that comes and goes never moves them mid-drag.
        self.widget = ipywidgets.VBox(
            [ipywidgets.HBox([grid, reset]), self._image, self._words],
            layout={"max_width": "var(--pipelab-explorer-width, 920px)"},
        )
        self.widget.add_class("pipelab-explorer")
        self._refresh()
        reset.on_click(lambda _: self.reset())
        for widget in self._inputs.values():
            widget.observe(self._moved, "value")

    @property
    def settings(self) -> dict[str, Any]:
        """Where each control stands."""
        return {name: widget.value for name, widget in self._inputs.items()}

    def set(self, settings: Mapping[str, Any]) -> None:
        """Move several controls, and draw once."""
        self._setting_several = True
        try:
            for name, setting in settings.items():
                self._inputs[name].value = setting
        finally:
            self._setting_several = False
        self._refresh()

    def reset(self) -> None:
        """Go back to the starting values."""
        self.set(self._start)

    def _moved(self, _change: Any) -> None:
        if self._setting_several:
            return
        try:
            self._refresh()
        except Exception as error:
            # Jupyter hides a callback's traceback in its log, and the picture would just freeze.
            self._words.value = _warning(f"update failed with {type(error).__name__}: {error}")
            raise

    def _refresh(self) -> None:
        self.frame = self._draw(self.settings)
        self._image.value = self.frame.png
        readings = "".join(
            f"<span>{as_html(label)}: <b>{as_html(str(text))}</b></span>"
            for label, text in self.frame.readout.items()
        )
        words = f'<div class="pipelab-readout" style="{_READOUT}">{readings}</div>'
        if self.frame.warnings:
            words += _warning(" ".join(self.frame.warnings))
        self._words.value = f"<style>{hiding_rule(self.key)}</style>{words}"


def _align_labels(widgets: Sequence[Any]) -> None:
    """Give a column's labels one width, just enough for the longest."""
    for widget in widgets:
        longest = max(len(re.sub("<.*?>", "", each.description)) for each in widgets)
        widget.style.description_width = f"{0.54 * longest + 1:.1f}em"


def _warning(message: str) -> str:
    return (
        f'<div class="pipelab-warning" role="alert" style="{_WARNING}">⚠ {as_html(message)}</div>'
    )
