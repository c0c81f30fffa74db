"""The kernel's side of an explorer's widget. `panel.js` is the browser's side.

Stock widgets cannot give a slider a name or a picture its alt text, so this is an anywidget.
"""

from collections.abc import Callable, Mapping
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from pipelab.explore.controls import Choice, Slider
from pipelab.explore.frames import Frame, Frames
from pipelab.explore.readout import as_html
from pipelab.explore.still import hiding_rule


class Panel(anywidget.AnyWidget):
    """Shows the controls, and answers each request from them with a frame.

    `draw(changes, keep)` gives the frame for some changes to the settings. `keep` is false for a
    frame that is only drawn ahead, in case the reader asks for it next.
    """

    _esm = (files(__package__) / "panel.js").read_text(encoding="utf-8")
    _css = (files(__package__) / "panel.css").read_text(encoding="utf-8")

    fixed = traitlets.Dict().tag(sync=True)
    # One message carries a whole frame, so that its picture and its numbers always agree.
    frame = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        controls: Mapping[str, Slider | Choice],
        draw: Callable[[Mapping[str, Any], bool], Frame],
        *,
        frames: Frames,
        first: Frame,
        alt: str,
        key: str,
        draw_ahead: bool,
    ) -> None:
        self._controls = controls
        self._draw = draw
        fixed = {
            "controls": [
                {"name": name, "label": as_html(control.label), **control.for_page()}
                for name, control in controls.items()
            ],
            "background": frames.background(),
            "shape": frames.shape,
            "alt": alt,
            "hide_still": hiding_rule(key),
            "draw_ahead": draw_ahead,
        }
        super().__init__(fixed=fixed, frame=self._for_page(first))
        self.on_msg(self._answer)

    def show(self, frame: Frame) -> None:
        """Send the page a frame that it did not ask for."""
        self.frame = self._for_page(frame)

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        changes = request["changes"]
        # These go first, so that the figure is left as the page shows it.
        ahead = [self._drawn(changes | step) | {"changes": step} for step in request["ahead"]]
        frame = self._drawn(changes, keep=True)
        self.frame = frame | {"ticket": request["ticket"], "ahead": ahead}

    def _drawn(self, changes: dict[str, Any], *, keep: bool = False) -> dict[str, Any]:
        settings = {name: self._controls[name].from_page(at) for name, at in changes.items()}
        return self._for_page(self._draw(settings, keep))

    def _for_page(self, frame: Frame) -> dict[str, Any]:
        return {
            "ticket": None,
            "ahead": [],
            "settings": {
                name: self._controls[name].position(at) for name, at in frame.settings.items()
            },
            "svg": frame.svg,
            "readout": "".join(
                f"<span>{as_html(label)}: <b>{as_html(str(text))}</b></span> "
                for label, text in frame.readout.items()
            ),
            "warning": as_html("⚠ " + " ".join(frame.warnings)) if frame.warnings else "",
        }
