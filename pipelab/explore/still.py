"""The still picture that stands in for an explorer wherever its widget is not alive.

A notebook that is saved and opened again names a widget that died with its kernel, and JupyterLab
shows "model not found" in its place. So an explorer is two outputs, the still and then the widget,
and each hides the other with a style rule. The still hides the widget's output while no explorer
is in it, and a live explorer hides its still. A key that is new for each run ties the two together.
"""

import re
from collections.abc import Sequence

from matplotlib.figure import Figure

from pipelab.explore.picture import show_figure
from pipelab.explore.readout import as_html

INVITATION = "A still picture: run this cell to get the controls."


def show_still(figure: Figure, alt: str, lines: Sequence[str], key: str) -> None:
    """Display the figure with `lines` of settings and readings. The widget must come next."""
    lines = [*lines, INVITATION]
    words = "<br>".join(map(as_html, lines))
    hide_dead_widget = (
        f"<style>.jp-OutputArea-child:has([data-still='{key}']) "
        "+ .jp-OutputArea-child:not(:has(.pipelab-explorer)) { display: none }</style>"
    )
    around = (
        f'<div class="pipelab-still" data-still="{key}">{hide_dead_widget}',
        f'<p style="margin: 0.2em 0.5em; text-align: left">{words}</p></div>',
    )
    show_figure(figure, alt, "\n".join(lines), around)


def hiding_rule(key: str) -> str:
    """The CSS with which a live explorer hides its still."""
    still = f"[data-still='{key}']"
    return f"{still}, .jp-OutputArea-child:has({still}) {{ display: none !important }}"


def without_widget(markup: str) -> str:
    """A still's HTML for storing with no widget after it. It is the same on every run."""
    return re.sub(r' data-still="\w+"><style>.*?</style>', ">", markup)
