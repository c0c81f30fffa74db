"""Show what a student handed in, as HTML that can do nothing: no script, link or request."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from html import escape
from typing import Any

from pipelab.errors import InputError
from pipelab.marking.answer import Answer
from pipelab.marking.readings import readings_in
from pipelab.problems.outline import Question
from pipelab.problems.prose import mathml, to_html
from pipelab.problems.readings import readings_markdown

_PICTURE_STYLE = "display:block;max-width:100%;margin:.5em 0;background:#fff"
_NOT_SHOWN = "[A picture here could not be shown. It may be seen in the notebook itself.]"
_MATHS = re.compile(
    r"```.*?```|`[^`]*`|\\\$|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$]+)\$|\\\[(?P<square>.+?)\\\]"
    r"|\\\((?P<round>.+?)\\\)|(?P<bare>\\begin\{(?P<name>\w+\*?)\}.*?\\end\{(?P=name)\})"
    r"|(?<=[\w)])(?P<times>\*\*?)(?=[\w(])",
    re.DOTALL,
)
_TAGS = """
    p br hr em strong del code pre blockquote ul ol li table thead tbody tr th td img
    math mrow mi mn mo ms mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover
    mtable mtr mtd mstyle mpadded mphantom menclose
"""
_ATTRIBUTES = """
    display displaystyle mathvariant stretchy fence form accent linethickness columnalign notation
"""


def answer_html(question: Question, answer: Answer) -> str:
    """A written answer with its maths and photos, a picture, readings, or else what was read."""
    if question.kind == "text" and not answer.fault:
        return untrusted_html(answer.echo, answer.pictures)
    if question.measured:
        with suppress(InputError):
            return to_html(readings_markdown(question.measured, readings_in(question, answer)))
    if answer.pictures:
        return "".join(_picture(link, answer.echo, 22) for link in answer.pictures.values())
    return f"<p><code>{escape(answer.echo)}</code></p>" if answer.echo else ""


def untrusted_html(markdown: str, pictures: Mapping[str, str] | None = None) -> str:
    """Markdown with maths, from anyone. `pictures` are the only ones that it can show."""
    import nh3

    links = list((pictures or {}).values())
    places = {name: place for place, name in enumerate(pictures or {})}

    def place_of(tag: str, attribute: str, value: str) -> str | None:
        return str(places.get(value, "")) if attribute == "src" else value

    # latex2mathml passes the contents of \text through as they are, so the result is cleaned.
    html = nh3.clean(
        _renderer()(_with_dollars(markdown)),
        tags=set(_TAGS.split()),
        attributes={"*": set(_ATTRIBUTES.split()), "img": {"src"}, "ol": {"start"}},
        attribute_filter=place_of,
    )
    unshown = dict(enumerate(links))

    def picture(found: re.Match[str]) -> str:
        link = unshown.pop(int(found[1]), "") if found[1] else ""
        return _picture(link, "A photo in the answer", 50) if link else _NOT_SHOWN

    return re.sub(r'<img(?: src="(\d*)")?[^>]*>', picture, html).strip()


def _with_dollars(markdown: str) -> str:
    """Put maths in the two forms that the renderer knows, since people write it in several."""

    def rewrite(found: re.Match[str]) -> str:
        if found["times"]:  # rho*g*h is a product, though Markdown would make its g italic
            return found["times"].replace("*", r"\*")
        block = found["block"] or found["square"] or found["bare"]
        latex = " ".join((block or found["round"] or "").split())
        latex = re.sub(r"\\(begin|end)\{equation\*?\}", "", latex)
        return f"\n\n$${latex}$$\n\n" if block else f"${latex}$" if latex else found[0]

    return _MATHS.sub(rewrite, markdown)


def _picture(link: str, description: str, height: int) -> str:
    style = f"{_PICTURE_STYLE};max-height:{height}em"
    return f'<img style="{style}" alt="{escape(description)}" src="{escape(link)}">'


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
