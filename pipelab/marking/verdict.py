"""Put a mark into words and HTML, the same in a notebook and on a feedback page."""

from html import escape

from pipelab.marking.mark import Mark, Status
from pipelab.marking.plot import plot_html
from pipelab.marking.typeset import formula_latex
from pipelab.problems.prose import to_html, without_pictures

# A sign and a word each, so that no verdict rests on colour.
HEADINGS = {
    Status.RIGHT: "✓ Correct",
    Status.CARRIED: "✓ Error carried forward",
    Status.PARTLY: "◐ Partly right",
    Status.WRONG: "✗ Not right",
    Status.UNREADABLE: "? Could not be read",
    Status.BLANK: "○ Not answered yet",
    Status.BY_HAND: "✎ Recorded for marking by hand",
}
_SEVERAL_FIT = "Each of these fits your answer:"


def formula_html(echo: str) -> str:
    """A formula's echo as typeset maths, or nothing if it cannot be typeset."""
    latex = formula_latex(echo)
    if not latex:
        return ""
    maths = to_html(rf"$\displaystyle {latex}$")
    return f'<div style="font-size:1.35em">{maths}</div>'


def explanation_text(mark: Mark) -> list[str]:
    lead = [_SEVERAL_FIT] if _has_rivals(mark) else []
    return [without_pictures(line) for line in (mark.note, *lead, *mark.slips.values()) if line]


def explanation_html(mark: Mark) -> str:
    # The class stops Jupyter from typesetting dollar signs that a student typed.
    html = f'<p class="tex2jax_ignore mathjax_ignore">{escape(mark.note)}</p>' if mark.note else ""
    messages = [to_html(message) for message in mark.slips.values()]
    if _has_rivals(mark):
        items = "".join(f"<li>{message}</li>" for message in messages)
        html += f"<p>{_SEVERAL_FIT}</p><ul>{items}</ul>"
    else:
        html += "".join(messages)
    return html + (plot_html(mark.profile) if mark.profile else "")


def _has_rivals(mark: Mark) -> bool:
    """Whether the slips are rival explanations, and not separate faults."""
    separate = ("chose_", "wrong_scale", "missing_label")
    return len(mark.slips) > 1 and not any(code.startswith(separate) for code in mark.slips)
