"""In the child: put off all of Matplotlib's work that only a picture needs.

Laying out and drawing a figure costs several times as much as the rest of a notebook. The figure
of a plot part is still drawn in full, when it is passed to `check`.
"""

import functools
from collections.abc import Callable
from typing import Any

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.axis import Axis, Tick, XAxis, YAxis
from matplotlib.figure import Figure


def leave_undrawn() -> None:
    Figure.tight_layout = matplotlib.use = plt.pause = ignore  # type: ignore
    plt.show = close_all
    plt.switch_backend("agg")
    for name in ("set_tick_params", "set_clip_path"):
        setattr(Axis, name, _making_no_ticks(getattr(Axis, name)))
    Tick.__init__ = _clipped(Tick.__init__)  # type: ignore[method-assign]


def close_all(*_: Any, **__: Any) -> None:
    """Jupyter closes the figures once it has shown them, so the next plot starts a new one."""
    plt.close("all")


def ignore(*_: Any, **__: Any) -> None:
    """Stand in for a function that grading is better without."""


def _making_no_ticks(method: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a method that styles an axis's ticks, so that it passes over those not yet made.

    An axis makes its ticks when they are first looked at, in the style that it has noted. New axes
    would look at once, which takes a third of their time.
    """

    @functools.wraps(method)
    def style(axis: Axis, *arguments: Any, **options: Any) -> Any:
        held, is_plain = vars(axis), type(axis) in (XAxis, YAxis)
        unmade = [name for name in ("majorTicks", "minorTicks") if is_plain and name not in held]
        if unmade:
            _place_frame(axis)
        held.update({name: [] for name in unmade})
        try:
            return method(axis, *arguments, **options)
        finally:
            for name in unmade:
                held.pop(name, None)

    return style


def _place_frame(axis: Axis) -> None:
    """A new tick asks where its two sides of the frame are, and only that puts them in place."""
    axes = axis.axes
    transform_of = axes.get_xaxis_transform if type(axis) is XAxis else axes.get_yaxis_transform
    transform_of("tick1")
    transform_of("tick2")


def _clipped(make: Callable[..., None]) -> Callable[..., None]:
    """An axis takes no note of its clipping, so a tick that is made later must find it."""

    @functools.wraps(make)
    def make_tick(tick: Tick, axes: Any, *arguments: Any, **options: Any) -> None:
        make(tick, axes, *arguments, **options)
        if hasattr(axes, "patch"):
            tick.set_clip_path(axes.patch)

    return make_tick
