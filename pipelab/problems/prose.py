"""An author's Markdown: fill its `{name}` placeholders, and turn it into HTML."""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from html import escape
from typing import Any

from pipelab.problems.attached import data_link, file_name, relink_figures
from pipelab.problems.given import in_si, show, show_si
from pipelab.problems.outline import ProblemOutline

# Maths and code are matched first and left alone, so that \frac{Q}{A} is no placeholder.
_PIECE = re.compile(
    r"\\\$|\$\$.+?\$\$|\$[^$]+\$|`[^`]*`|\{(?P<name>[^\W\d]\w*)(?::(?P<unit>[^{}]*))?\}", re.DOTALL
)
# latex2mathml leaves out the thin space in "ln τ".
_BARE_FUNCTION = re.compile(
    r"\\(ln|log(_\{10\})?|sin|cos|tan)(?![a-z])(?=\s*(\\(?!left)\w|[^\W_]))"
)
# It also sets a lone letter in italics, so that \mathrm{m} would look like a mass.
_ONE_UPRIGHT_LETTER = re.compile(r"\\mathrm\{([A-Za-z])\}")
_HELD_PICTURE = re.compile(r"(?<=\]\()data:image/[\w+]+;base64,[A-Za-z0-9+/=]*(?=\))")
# A white ground keeps a black line drawing visible in a dark theme.
_FIGURE_STYLE = "display:block;max-width:min(100%,40em);margin:.6em 0;background:#fff"


def placeholders(text: str) -> list[tuple[str, str | None]]:
    """The name, and the unit if one is written, of each `{name}` or `{name:unit}`."""
    return [(match["name"], match["unit"]) for match in _PIECE.finditer(text) if match["name"]]


def fill(text: str, value_of: Callable[[str, str | None], str | None]) -> str:
    def replace(match: re.Match[str]) -> str:
        return (match["name"] and value_of(match["name"], match["unit"])) or match[0]

    return _PIECE.sub(replace, text)


def show_given(
    problem: ProblemOutline, numbers: Mapping[str, float], name: str, unit: str | None
) -> str | None:
    if name in problem.data_files:
        return f"`{file_name(problem.data_files[name])}`"
    if name in problem.rows and numbers:
        return problem.label(name, problem.in_si(numbers))
    if name not in numbers:
        return None
    stated = problem.givens[name].unit
    if unit is None:
        return show(numbers[name], stated)
    return show_si(in_si(numbers[name], stated), unit, 5)


def with_givens(text: str, problem: ProblemOutline, numbers: Mapping[str, float]) -> str:
    """The text as one student reads it, with their givens and the sheet's figures in it."""
    filled = fill(text, lambda name, unit: show_given(problem, numbers, name, unit))
    return with_figures(filled, problem.attached)


def with_figures(text: str, attached: Mapping[str, bytes]) -> str:
    return relink_figures(text, lambda path: data_link(attached[path]) if path in attached else "")


def without_pictures(markdown: str) -> str:
    """For plain text, where only the description of a figure can be shown."""
    return re.sub(r"!\[(.*?)\]\(\)", r"[Figure: \1]", _HELD_PICTURE.sub("", markdown))


def to_html(markdown: str) -> str:
    """HTML that needs no script or network: maths becomes MathML and raw HTML is escaped."""
    # Pictures go round the renderer, which would refuse SVG, and round its cache.
    places = {link: f"held-{n}" for n, link in enumerate(_HELD_PICTURE.findall(markdown))}
    html = _rendered(_HELD_PICTURE.sub(lambda link: places[link[0]], markdown))
    for link, place in places.items():
        html = html.replace(f'<img src="{place}"', f'<img style="{_FIGURE_STYLE}" src="{link}"')
    return html


@lru_cache(maxsize=1024)
def _rendered(markdown: str) -> str:
    return str(_renderer()(markdown)).strip()


@cache
def _renderer() -> Any:
    import mistune

    markdown: Any = mistune.create_markdown(escape=True, plugins=["math", "table"])
    markdown.renderer.register("inline_math", lambda _, latex: mathml(latex, "inline"))
    markdown.renderer.register("block_math", lambda _, latex: mathml(latex, "block"))
    return markdown


def mathml(latex: str, display: str) -> str:
    from latex2mathml.converter import convert

    latex = _ONE_UPRIGHT_LETTER.sub(r"\\text{\1}", latex)
    # Of the three, this is the only one whose & every version of latex2mathml lays out.
    latex = re.sub(r"\\(begin|end)\{align(ed)?\}", r"\\\1{align*}", latex)
    try:
        return str(convert(_BARE_FUNCTION.sub(r"\g<0>\\,", latex), display=display))
    except Exception:  # latex2mathml's errors share no base class
        return f"<code>{escape(latex)}</code>"
