"""What a sheet shows in the notebook. Every card has an HTML and a plain-text form."""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

from pipelab.answering.plain_maths import with_plain_signs
from pipelab.answering.recording import METADATA_KEY, Event
from pipelab.marking import Mark, Status
from pipelab.marking.verdict import HEADINGS, explanation_html, explanation_text, formula_html
from pipelab.problems.prose import to_html, without_pictures

RECORDED = "✎ Recorded"

# Only the edge and a faint tint are coloured. Text inherits, so it reads in a dark theme too.
NEUTRAL, GOOD, BAD, CAUTION = "#5B8DB8", "#009E73", "#D55E00", "#E69F00"
_COLOURS = {
    Status.RIGHT: GOOD,
    Status.CARRIED: GOOD,
    Status.RECORDED: NEUTRAL,
    Status.PARTLY: CAUTION,
    Status.WRONG: BAD,
    Status.UNREADABLE: CAUTION,
    Status.BLANK: "#888888",
    Status.BY_HAND: NEUTRAL,
}
_STYLE = (
    "<style>.pipelab-card p,.pipelab-card ul{margin:.35em 0 0!important}"
    ".pipelab-card li p{margin:0!important}"
    ".pipelab-card code{background:#8882!important;color:inherit!important}"
    ".pipelab-card pre{background:#8882!important;margin:.3em 0!important;padding:.4em!important}"
    ".pipelab-card pre code{background:none!important}"
    ".pipelab-card table{margin:.4em 0 0!important;font-size:inherit!important}"
    ".pipelab-card :is(td,th){text-align:left!important;padding:.15em .8em!important}</style>"
)


@dataclass(frozen=True)
class Card:
    heading: str
    subject: str
    html: str
    lines: Sequence[str]
    colour: str = NEUTRAL
    findings: Mapping[str, Any] = field(default_factory=dict)  # saved with the card's event

    def show(self, event: Event | None = None) -> None:
        heading = f"{self.heading} · {self.subject}" if self.subject else self.heading
        text = "\n".join([heading, *self.lines])
        ipython = sys.modules.get("IPython")
        if ipython is None or ipython.get_ipython() is None:
            encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
            print(text.encode(encoding, "replace").decode(encoding))
            return
        from IPython.display import display

        html = (
            f'{_STYLE}<div class="pipelab-card" role="status" style="border-left:5px solid '
            f"{self.colour};background:{self.colour}1F;padding:.5em .9em;border-radius:4px;"
            f'max-width:50em;line-height:1.45"><strong>{escape(self.heading)}</strong>'
            f'<span style="opacity:.8;margin-left:1em">{escape(self.subject)}</span>'
            f"{with_plain_signs(self.html)}</div>"
        )
        metadata = {METADATA_KEY: {**event, **self.findings}} if event else {}
        display({"text/html": html, "text/plain": text}, raw=True, metadata=metadata)


def prose_card(heading: str, subject: str, markdown: str, colour: str = NEUTRAL) -> Card:
    return Card(
        heading, subject, to_html(markdown), without_pictures(markdown).splitlines(), colour
    )


def with_figures_folded(card: Card) -> Card:
    """For a card that repeats what the notebook shows just above it."""
    folded = r"<details><summary>Show the figure again</summary>\g<0></details>"
    return replace(card, html=re.sub("<img [^>]*>", folded, card.html))


def mark_card(
    subject: str,
    mark: Mark,
    *,
    advice: str = "",
    heading: str = "",
    colour: str = "",
    kind: str = "",
) -> Card:
    html, lines = "", []
    if mark.echo:
        label = "You typed" if mark.status is Status.UNREADABLE else "Read as"
        html = f'<p>{label} <code style="white-space:pre-wrap">{escape(mark.echo)}</code></p>'
        lines = [f"{label} {mark.echo}"]
        if kind == "formula" and mark.status is not Status.UNREADABLE:
            html += formula_html(mark.echo)
    html += explanation_html(mark) + (to_html(advice) if advice else "")
    lines += [*explanation_text(mark), *advice.splitlines()]
    if not heading and mark.status not in (Status.BLANK, Status.BY_HAND):
        subject += f" · {round(mark.score, 2):g} of {points_text(mark.points)}"
    colour = colour or _COLOURS[mark.status]
    return Card(heading or HEADINGS[mark.status], subject, html, lines, colour)


def progress_card(summary: str, rows: Mapping[str, tuple[str, str]], note: str = "") -> Card:
    """`rows` holds each part's verdict and the answer that was read."""
    cells = [(key, verdict, _shortened(echo)) for key, (verdict, echo) in rows.items()]
    td = '<td style="text-align:left">'  # an untrusted notebook drops the style sheet
    body = "".join(
        f"<tr>{td}{escape(key)}</td>{td}{escape(verdict)}</td>"
        f"{td}{f'<code>{escape(echo)}</code>' if echo else ''}</td></tr>"
        for key, verdict, echo in cells
    )
    width = max(map(len, rows))
    lines = [f"{key:{width}}  {verdict}  {echo}".rstrip() for key, verdict, echo in cells]
    html = f"<table>{body}</table>{to_html(note)}"
    return Card("Progress", summary, html, [*lines, *note.splitlines()])


def points_text(points: float) -> str:
    return f"{points:g} point{'' if points == 1 else 's'}"


def _shortened(echo: str) -> str:
    line = " ".join(echo.split())
    return line if len(line) <= 40 else f"{line[:39]}…"
