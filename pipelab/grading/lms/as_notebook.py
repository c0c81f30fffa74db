"""Turn a feedback page into a notebook that shows the same thing in Jupyter.

Jupyter strips style sheets, MathML and inline SVG from a notebook that it did not run. So the
page's simple styles move into its elements, its maths becomes TeX, and each SVG becomes an image.
"""

import html
import json
import re
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from html.parser import HTMLParser

_VOID = ("br", "hr", "img", "input", "col", "meta", "link", "wbr")
_TEX = {
    "mfrac": r"\frac{%s}{%s}",
    "msup": "{%s}^{%s}",
    "msub": "{%s}_{%s}",
    "msubsup": "{%s}_{%s}^{%s}",
    "munder": r"\mathop{%s}\limits_{%s}",
    "munderover": r"\mathop{%s}\limits_{%s}^{%s}",
}
_ACCENTS = {
    "˙": "dot",
    "¨": "ddot",
    "¯": "bar",
    "―": "overline",
    "^": "hat",
    "~": "tilde",
    "→": "vec",
}
_TEX_SIGNS = {sign: f"\\{sign}" for sign in "{}%#&_$"} | {
    "\\": r"\backslash ",
    "<": r"\lt ",
    ">": r"\gt ",
    "^": r"\hat{}",
    "\xa0": "~",
    "\u2061": r"\,",  # the invisible signs for applying a function, and for multiplying
    "\u2062": "",
}


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: "list[_Element | str]" = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)


class _Parser(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.open = [_Element("div")]
        self.feed(source)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = _Element(tag, {name: value or "" for name, value in attrs})
        self.open[-1].children.append(element)
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        places = [i for i, element in enumerate(self.open) if i and element.tag == tag]
        del self.open[max(places, default=len(self.open)) :]

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)


def as_notebook(page: str) -> bytes:
    """A notebook of Markdown cells, one for the top of the page and one for each section."""
    head, _, body = page.partition("<body>")
    styles = _styles("".join(re.findall(r"(?s)<style>(.*?)</style>", head)))
    cells, is_after_section = [""], False
    for child in _Parser(re.sub(r"(?s)<svg\b.*?</svg>", _svg_image, body)).open[0].children:
        if isinstance(child, _Element):
            if child.tag == "section" or is_after_section:
                cells.append("")
            is_after_section = child.tag == "section"
        cells[-1] += "".join(_html(child, styles))
    # The page's colours are made for white paper, whatever theme Jupyter has.
    paper = '<div style="color:#1c2733;background-color:white;padding:8px;max-width:54em">'
    notebook = {
        "cells": [
            {
                "cell_type": "markdown",
                "metadata": {"editable": False},
                "source": f"{paper}{c}</div>",
            }
            for c in cells
        ],
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "nbformat": 4,
        "nbformat_minor": 4,
    }
    return json.dumps(notebook, indent=1).encode()


def _svg_image(svg: re.Match[str]) -> str:
    namespace = "" if "xmlns=" in svg[0] else ' xmlns="http://www.w3.org/2000/svg"'
    data = b64encode(f"<svg{namespace}{svg[0][4:]}".encode()).decode()
    return f'<img alt="A plot" src="data:image/svg+xml;base64,{data}">'


@lru_cache(1)
def _styles(css: str) -> dict[str, str]:
    """The declarations for each selector that is no more than one tag or one class."""
    css = re.sub(r"(?s)/\*.*?\*/|@[^{]*\{([^{}]|\{[^{}]*\})*\}", "", css)
    styles: dict[str, str] = {}
    for selectors, declarations in re.findall(r"([^{}]+)\{([^{}]*)\}", css):
        for selector in map(str.strip, selectors.split(",")):
            styles[selector] = f"{styles.get(selector, '')}{' '.join(declarations.split())};"
    return styles


def _style(element: _Element, styles: dict[str, str]) -> str:
    classes = (f".{name}" for name in element.attributes.get("class", "").split())
    style = "".join(styles.get(selector, "") for selector in (element.tag, *classes))
    style += element.attributes.get("style", "")
    variables = dict(re.findall(r"--([\w-]+): ?([^;]+)", styles.get(":root", "") + style))
    for _ in range(2):  # one variable may name another
        style = re.sub(r"var\(--([\w-]+)\)", lambda v: variables.get(v[1], "inherit"), style)
    # Jupyter allows no flexible layout, and does not know these units.
    style = re.sub(r"--[^;]*;|display: ?flex;", "", style).replace("rem", "em")
    return re.sub(r"(?<![\d\w])\.(?=\d)", "0.", style)


def _html(node: _Element | str, styles: dict[str, str]) -> Iterator[str]:
    """The node on one line, in which nothing that a student typed is Markdown or TeX."""
    if isinstance(node, str):
        text = re.sub(r"[$\\]", lambda sign: f"<span>&#{ord(sign[0])};</span>", html.escape(node))
        yield re.sub(r"[\n\r`@]", lambda sign: f"&#{ord(sign[0])};", text)
    elif node.tag == "math":
        fence = "$$" if node.attributes.get("display") == "block" else "$"
        yield f"<span>{fence}{' '.join(_tex(node).split()) or '{}'}{fence}</span>"
    elif node.tag not in ("style", "script"):
        tag = "div" if node.tag in ("header", "section") else node.tag
        attributes = node.attributes | {"style": _style(node, styles), "class": ""}
        pairs = (f' {name}="{html.escape(value)}"' for name, value in attributes.items() if value)
        yield re.sub(r"[\n\r`$]", lambda sign: f"&#{ord(sign[0])};", f"<{tag}{''.join(pairs)}>")
        for child in node.children:
            yield from _html(child, styles)
        yield "" if tag in _VOID else f"</{tag}>"


def _tex(node: _Element) -> str:
    children = [child for child in node.children if isinstance(child, _Element)]
    parts = tuple(map(_tex, children))
    match node.tag:
        case "mi" | "mn" | "mo" | "mtext" if not children:
            text = "".join(_TEX_SIGNS.get(sign, sign) for sign in node.text)
            is_upright = node.tag == "mtext" or node.attributes.get("mathvariant") == "normal"
            is_word = len(node.text) > 1 and node.text.isalpha()
            return rf"\mathrm{{{text.replace(' ', '~')}}}" if is_upright or is_word else text
        case "mspace":
            return r"\,"
        case "annotation":
            return ""
        case "msqrt":
            return rf"\sqrt{{{' '.join(parts)}}}"
        case "mroot" if len(parts) == 2:
            return rf"\sqrt[{parts[1]}]{{{parts[0]}}}"
        case "mover" if len(parts) == 2:
            accent = _ACCENTS.get(children[1].text, f"overset{{{parts[1]}}}")
            return rf"\{accent}{{{parts[0]}}}"
        case "mtable":
            return r"\begin{matrix}" + r" \\ ".join(parts) + r"\end{matrix}"
        case "mtr":
            return " & ".join(parts)
        case tag if _TEX.get(tag, "").count("%s") == len(parts) > 0:
            return _TEX[tag] % parts
    if len(parts) > 2 and parts[0] + parts[-1] in ("()", "[]"):
        return rf"\left{' '.join(parts[:-1])}\right{parts[-1]}"
    return " ".join(parts)
