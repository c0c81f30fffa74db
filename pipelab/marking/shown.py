"""Show what a student handed in, as HTML that can do nothing: no script, link or request."""

import re
from collections.abc import Mapping
from functools import cache
from html import escape
from typing import Any
from urllib.parse import unquote

from pipelab.marking.answer import Answer
from pipelab.problems.outline import Question
from pipelab.problems.prose import mathml

_PICTURE_STYLE = "display:block;max-width:100%;max-height:40em;margin:.5em 0;background:#fff"
_TAGS = """
    p br hr em strong del code pre blockquote ul ol li table thead tbody tr th td img
    math mrow mi mn mo ms mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover
    mtable mtr mtd mstyle mpadded mphantom menclose
"""
_ATTRIBUTES = """
    display displaystyle mathvariant stretchy fence form accent linethickness columnalign notation
"""


def answer_html(question: Question, answer: Answer) -> str:
    """A written answer with its maths and photos, a plot's picture, or else what was read."""
    if question.kind == "text" and not answer.fault:
        return untrusted_html(answer.echo, answer.pictures)
    if answer.pictures:
        return "".join(_picture(link, answer.echo) for link in answer.pictures.values())
    return f"<p><code>{escape(answer.echo)}</code></p>" if answer.echo else ""


def untrusted_html(markdown: str, pictures: Mapping[str, str] | None = None) -> str:
    """Markdown with maths, from anyone. `pictures` are the only ones that it can show."""
    import nh3

    links = list((pictures or {}).values())
    places = {name: place for place, name in enumerate(pictures or {})}

    def place_of(tag: str, attribute: str, value: str) -> str | None:
        return str(places.get(unquote(value), "")) if attribute == "src" else value

    # latex2mathml passes the contents of \text through as they are, so the result is cleaned.
    html = nh3.clean(
        _renderer()(_with_dollars(markdown)),
        tags=set(_TAGS.split()),
        attributes={"*": set(_ATTRIBUTES.split()), "img": {"src"}, "ol": {"start"}},
        attribute_filter=place_of,
        url_schemes={"attachment"},
    )
    unshown = dict(enumerate(links))

    def picture(found: re.Match[str]) -> str:
        link = unshown.pop(int(found[1]), "") if found[1] else ""
        return _picture(link, "A picture in the answer") if link else "[a picture that is not here]"

    return re.sub(r'<img(?: src="(\d*)")?[^>]*>', picture, html).strip()


def _with_dollars(markdown: str) -> str:
    """Jupyter also typesets an environment with no dollars round it, and $$ inside a paragraph."""
    maths = r"```.*?```|`[^`]*`|\$\$(.+?)\$\$|\$[^$]+\$|(\\begin\{(\w+\*?)\}.*?\\end\{\3\})"

    def on_one_line(found: re.Match[str]) -> str:
        latex = found[1] or found[2]
        return f"\n\n$${' '.join(latex.split())}$$\n\n" if latex else found[0]

    return re.sub(maths, on_one_line, markdown, flags=re.DOTALL)


def _picture(link: str, description: str) -> str:
    return f'<img style="{_PICTURE_STYLE}" alt="{escape(description)}" src="{escape(link)}">'


@cache
def _renderer() -> Any:
    import mistune

    class Renderer(mistune.HTMLRenderer):
        def heading(self, text: str, level: int, **_: Any) -> str:
            return f"<p><strong>{text}</strong></p>"

        def link(self, text: str, url: str, title: str | None = None) -> str:
            return text if text == escape(url) else f"{text} ({escape(url)})"

        def image(self, text: str, url: str, title: str | None = None) -> str:
            return f'<img src="{escape(url)}">'

    markdown: Any = mistune.create_markdown(
        renderer=Renderer(escape=True), hard_wrap=True, plugins=["math", "table", "strikethrough"]
    )
    markdown.renderer.register("inline_math", lambda _, latex: mathml(latex, "inline"))
    markdown.renderer.register("block_math", lambda _, latex: mathml(latex, "block"))
    return markdown
