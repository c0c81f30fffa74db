"""Show a student's cells and their saved outputs, as HTML that can do nothing."""

import base64
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import PurePosixPath
from urllib.parse import unquote

import nh3
from markupsafe import Markup, escape
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from pipelab.errors import InputError
from pipelab.grading.lms.archives import MB, File
from pipelab.grading.running.notebook import Cell, text_of
from pipelab.marking.shown import untrusted_html
from pipelab.problems.handout import PACKED

_LONGEST_SOURCE, _LONGEST_OUTPUT, _LONGEST_HTML = 20_000, 4_000, 100_000  # characters
_MOST_OUTPUTS, _LARGEST_PHOTO = 30, 20 * MB
# In an <img>, a browser runs none of an SVG's scripts and fetches nothing for it.
_PICTURES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}
_TAGS = "p br b i em strong sub sup code pre ul ol li table thead tbody tr th td div span"
_IMAGE = re.compile(
    r"!\[[^\]\n]{0,200}\]\(<?([^)>\"\n]+?)>?(?: \"[^\"\n]*\")?\)"
    r"|<img\b[^<>]{0,300}?\bsrc=[\"']([^\"']+)[\"'][^<>]*>"
)


def cell_html(
    cell: Cell, beside: Mapping[str, File], at_fault: str = ""
) -> tuple[Markup, list[Markup]]:
    """The source and the outputs. The line `at_fault` is picked out.

    `beside` are the files that were handed in with the notebook.
    """
    try:
        outputs = list(islice(filter(None, _outputs(cell)), _MOST_OUTPUTS))
        return _source(cell, beside, at_fault), outputs
    except (RecursionError, ValueError):  # one strange cell must not hide the rest of the work
        return _plain(cell.source), []


def has_picture(markdown: str) -> bool:
    return bool(_IMAGE.search(markdown))


def _source(cell: Cell, beside: Mapping[str, File], at_fault: str) -> Markup:
    if not cell.is_code:
        return _markdown(cell, beside)
    source = _cut(PACKED.sub("(the sheet)", cell.source), _LONGEST_SOURCE).strip("\n")
    source = "\n".join(source.splitlines())
    blamed = {line.strip() for line in at_fault.splitlines()} - {""}
    coloured = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).split("\n")
    lines = (
        f'<mark class="fault">{html}</mark>' if text.strip() in blamed else html
        for text, html in zip(source.split("\n"), coloured, strict=False)
    )
    return Markup('<pre class="code">{}</pre>').format(Markup("\n".join(lines)))


def _markdown(cell: Cell, beside: Mapping[str, File]) -> Markup:
    pictures: dict[str, str] = {}

    def by_number(found: re.Match[str]) -> str:
        link = _picture_named(unquote(found[1] or found[2]).strip(), cell, beside)
        if not link:
            return f"(a picture that was not handed in, or cannot be shown: `{found[0][:80]}`)"
        name = f"picture-{len(pictures)}"
        pictures[name] = link
        return f"![]({name})"

    text = _cut(_IMAGE.sub(by_number, cell.source), _LONGEST_SOURCE)
    if "```" not in text:  # a long line was broken to fit an editor, and not on purpose
        text = re.sub(r"(?m)^([^\n|$]{80,})\n(?=[^\W\d]|`)", r"\1 ", text)
    return Markup(untrusted_html(text, pictures))


def _picture_named(name: str, cell: Cell, beside: Mapping[str, File]) -> str:
    if name.startswith("attachment:"):
        return _picture_in(cell.attachments.get(name.removeprefix("attachment:")))
    if pasted := re.fullmatch(r"data:([\w/+]+);base64,(.*)", name):  # as Colab pastes one
        return _link(pasted[1], pasted[2])
    path = PurePosixPath(name.replace("\\", "/"))
    file = beside.get(str(path)) or beside.get(path.name)
    with suppress(InputError):
        if file and file.size <= _LARGEST_PHOTO:
            kind = _PICTURES.get(path.suffix.lower(), "")
            return _link(kind, base64.b64encode(file.read()).decode())
    return ""


def _picture_in(bundle: object) -> str:
    for kind in _PICTURES.values():
        if isinstance(bundle, dict) and (content := text_of(bundle.get(kind))):
            if kind == "image/svg+xml" and "<" in content:
                content = base64.b64encode(content.encode(errors="replace")).decode()
            return _link(kind, content)
    return ""


def _link(kind: str, encoded: str) -> str:
    encoded = "".join(encoded.split())
    is_sound = kind in _PICTURES.values() and re.fullmatch(r"[A-Za-z0-9+/=]+", encoded)
    return f"data:{kind};base64,{encoded}" if is_sound else ""


def _outputs(cell: Cell) -> Iterator[Markup]:
    for output in cell.outputs:
        metadata, data = output.get("metadata"), output.get("data")
        html = text_of(data.get("text/html")) if isinstance(data, dict) else ""
        if "pipelab-card" in html or (isinstance(metadata, dict) and "pipelab" in metadata):
            continue  # the desk shows the marker's own verdict, not a card that could be forged
        if isinstance(data, dict):
            yield _rich_output(data)
        elif "ename" in output:
            yield _plain(f"{text_of(output['ename'])}: {text_of(output.get('evalue'))}", "error")
        else:
            yield _plain(text_of(output.get("text")))


def _rich_output(data: Mapping[str, object]) -> Markup:
    if link := _picture_in(data):
        return Markup('<img alt="A picture that this cell drew" src="{}">').format(link)
    if prose := text_of(data.get("text/markdown") or data.get("text/latex")):
        return Markup(untrusted_html(_cut(prose, _LONGEST_SOURCE)))
    html = nh3.clean(
        _cut(text_of(data.get("text/html")), _LONGEST_HTML),
        tags=set(_TAGS.split()),
        attributes={"*": set(), "td": {"colspan", "rowspan"}, "th": {"colspan", "rowspan"}},
    )
    if re.sub(r"<[^>]*>", "", html).strip():
        return Markup(html)
    return _plain(text_of(data.get("text/plain")))


def _plain(text: str, style: str = "") -> Markup:
    text = re.sub(r"\x1b\[[\d;]*m", "", _cut(text, _LONGEST_OUTPUT)).rstrip()
    return Markup(f'<pre class="{style}">{escape(text)}</pre>' if text else "")


def _cut(text: str, most: int) -> str:
    text = text.encode(errors="replace").decode()
    return text if len(text) <= most else f"{text[:most]}\n… {len(text) - most:,} more characters"
