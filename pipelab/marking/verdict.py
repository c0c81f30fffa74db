"""Put a mark into words and HTML, the same in a notebook and on a feedback page."""

import re
from html import escape

from pipelab.marking.mark import Mark, Status
from pipelab.marking.plot import plot_html
from pipelab.marking.typeset import formula_latex
from pipelab.problems.prose import to_html

# A sign and a word each, so that no verdict rests on colour.
HEADINGS = {
    Status.RIGHT: "✓ Correct",
    Status.CARRIED: "✓ Error carried forward",
    Status.RECORDED: "✓ Recorded",
    Status.PARTLY: "◐ Partly right",
    Status.WRONG: "✗ Not right",
    Status.UNREADABLE: "? Could not be read",
    Status.BLANK: "○ Not answered yet",
    Status.BY_HAND: "✎ Recorded for marking by hand",
}
# These classes stop Jupyter from typesetting dollar signs that a student typed.
_NOT_MATHS = "tex2jax_ignore mathjax_ignore"
LOOK_AT = "Look at this line:"
# A slip that fits is not yet proved, unless mending the student's own line shows it.
_LEADS = ("You would get this if you made this slip:", "This other slip gives the same answer:")
_CERTAIN = re.compile(
    "chose_|option_missing|line:|wrong_sign|answer_in_si|significant_|wrong_scale|missing_label"
    "|error_bars"
)


def formula_html(echo: str) -> str:
    """A formula's echo as typeset maths, or nothing if it cannot be typeset."""
    latex = formula_latex(echo)
    if not latex:
        return ""
    maths = to_html(rf"$\displaystyle {latex}$")
    return f'<div style="font-size:1.35em">{maths}</div>'


def explanation_text(mark: Mark) -> list[str]:
    symptoms, causes = _messages(mark)
    line = [LOOK_AT, *(f"    {text}" for text in mark.line.splitlines())] if mark.line else []
    return [text for text in (mark.note, *symptoms, *line, *causes) if text]


def explanation_html(mark: Mark) -> str:
    symptoms, causes = _messages(mark)
    note = re.sub("`([^`]+)`", r"<code>\1</code>", escape(mark.note))
    html = f'<p class="{_NOT_MATHS}">{note}</p>' if note else ""
    html += "".join(map(to_html, symptoms))
    if mark.line:
        line = f'<pre class="{_NOT_MATHS}" style="white-space:pre-wrap">{escape(mark.line)}</pre>'
        html += f"<p><strong>{LOOK_AT}</strong></p>{line}"
    return html + "".join(map(to_html, causes)) + (plot_html(mark.profile) if mark.profile else "")


def _messages(mark: Mark) -> tuple[list[str], list[str]]:
    """The Markdown for the symptoms, and for the causes."""
    leads = iter(_LEADS)
    causes = [
        text if _CERTAIN.match(code) else f"{next(leads, _LEADS[-1])} {text}"
        for code, text in mark.slips.items()
        if code in mark.causes
    ]
    return [text for code, text in mark.slips.items() if code not in mark.causes], causes
