"""Turn a lecture, with its stored outputs, into HTML that needs no script and no network."""

import base64
import hashlib
import re
from collections.abc import Callable
from html import escape, unescape
from typing import Any

import mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from pipelab.problems.prose import mathml
from pipelab.site.contents import Notebook

_PICTURE = re.compile(r'src="data:image/(png|jpeg);base64,([^"]+)"')
_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_STILL_INVITATION = "run this cell to get the controls"


class LecturePage:
    """`html` is the text, `sections` its headings by id, and `pictures` its files by name.

    `relink` gives the address on the site for each link that the lecture holds.
    """

    def __init__(self, lecture: Notebook, relink: Callable[[str], str]) -> None:
        self.sections: dict[str, str] = {}
        self.pictures: dict[str, bytes] = {}
        markdown: Any = mistune.create_markdown(escape=False, plugins=["math", "table"])
        markdown.renderer.register("inline_math", lambda _, latex: _inline_maths(latex))
        markdown.renderer.register("block_math", lambda _, latex: _block_maths(latex))
        self._markdown = markdown
        html = "\n".join(map(self._cell, lecture.content["cells"]))
        html = re.sub(r"<h([23])>(.*?)</h\1>", self._heading, html)
        html = re.sub(r'(?<=<a href=")[^"]*', lambda link: relink(link[0]), html)
        html = html.replace("<table>", '<div class="wide" tabindex="0"><table>')
        html = html.replace("</table>", "</table></div>")
        self.html = _PICTURE.sub(self._as_file, html)

    def _cell(self, cell: dict[str, Any]) -> str:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            for name, forms in cell.get("attachments", {}).items():
                kind, content = next(iter(forms.items()))
                link = f"data:{kind};base64,{''.join(''.join(content).split())}"
                source = source.replace(f"attachment:{name}", link)
            return str(self._markdown(source))
        if cell["cell_type"] != "code" or not source.strip():
            return ""
        outputs = cell.get("outputs", [])
        shown = "".join(map(self._output, outputs))
        code = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True))
        code = f'<pre class="code" tabindex="0">{code}</pre>'
        if "pipelab-question" in shown:
            return shown
        # A figure or a worked step reads well alone. A printed result needs the code beside it.
        if not any("text" in output or len(output.get("data", "")) == 1 for output in outputs):
            code = f'<details class="source"><summary>Python</summary>{code}</details>'
        return f'<div class="cell">{code}{shown}</div>'

    def _output(self, output: dict[str, Any]) -> str:
        forms = {
            kind: "".join(content)
            for kind, content in output.get("data", {"text/plain": output.get("text", "")}).items()
            if not kind.endswith("json")
        }
        if html := forms.get("text/html"):
            if "pipelab-question" in html:  # it leaves its maths for the page to typeset
                return re.sub(r"\$([^$]+)\$", lambda m: _inline_maths(unescape(m[1])), html)
            return html.replace(_STILL_INVITATION, "run the lecture to get the controls")
        if prose := forms.get("text/markdown") or forms.get("text/latex"):
            return f'<div class="step">{self._markdown(prose)}</div>'
        text = escape(forms.get("text/plain", ""))
        if picture := forms.get("image/png"):
            return f'<img alt="{text}" src="data:image/png;base64,{picture}">'
        return f'<pre class="printed" tabindex="0">{text}</pre>' if text else ""

    def _heading(self, found: re.Match[str]) -> str:
        """Give a heading the id that Jupyter gives it, so that the lecture's links still work."""
        level, html = found.groups()
        name = re.sub(r"<[^>]*>", "", html).replace(" ", "-").replace('"', "")
        if level == "2":
            self.sections.setdefault(unescape(name), html)
        return f'<h{level} id="{name}">{html}</h{level}>'

    def _as_file(self, found: re.Match[str]) -> str:
        picture = base64.b64decode(found[2])
        name = f"figures/{hashlib.sha256(picture).hexdigest()[:16]}.{found[1]}"
        self.pictures[name] = picture
        return f'src="{name}"'


def _inline_maths(latex: str) -> str:
    return _for_any_browser(mathml(latex, "inline"))


def _block_maths(latex: str) -> str:
    tag = _TAG.search(latex)
    number = f"<span>({escape(tag[1])})</span>" if tag else ""
    maths = _for_any_browser(mathml(_TAG.sub("", latex), "block"))
    return f'<div class="equation"><div class="wide" tabindex="0">{maths}</div>{number}</div>\n'


def _for_any_browser(maths: str) -> str:
    """Chromium knows only MathML Core, which has no box, and which puts gaps around a slash."""
    maths = maths.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')
    if '<menclose notation="box">' in maths:
        maths = re.sub(r"<menclose[^>]*>", '<mrow class="boxed">', maths)
        maths = maths.replace("</menclose>", "</mrow>")
    return maths
