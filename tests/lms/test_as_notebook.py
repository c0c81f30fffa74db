import base64
import html
import re
from xml.etree import ElementTree

import nbformat
import pytest

from pipelab.grading.lms.as_notebook import as_notebook
from pipelab.problems.prose import to_html


def sources(body, css=""):
    data = as_notebook(f"<html><style>{css}</style><body>{body}</body></html>")
    document = nbformat.reads(data.decode(), as_version=4)
    nbformat.validate(document)
    assert {cell.cell_type for cell in document.cells} == {"markdown"}
    return [cell.source for cell in document.cells]


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        (r"\frac{4Q}{\pi D^2}", r"\frac{4Q}{π{D}^{2}}"),
        (r"\sqrt{f} < \sqrt[3]{x_1}", r"\sqrt{f}\lt\sqrt[3]{{x}_{1}}"),
        (r"\dot{m}", r"\dot{m}"),
        (r"\text{Re}\left(a\right)", r"\mathrm{Re}\left(a\right)"),
        (r"5\%", r"5\%"),
    ],
)
def test_mathml_becomes_tex(written, shown):
    (source,) = sources(to_html(f"${written}$"))
    assert re.search(r"\$(.*)\$", source)[1].replace(" ", "") == shown


def test_what_a_student_typed_is_neither_markdown_nor_maths():
    typed = "$5 or $6\n\n# `x` <script>\\(a\\)</script>"
    (source,) = sources(f"<pre>{html.escape(typed)}</pre>")
    assert not set(source) & set("$\n`\\")
    assert html.unescape(re.sub("<[^>]*>", "", source)) == typed


def test_pictures_and_colours_survive():
    png = "data:image/png;base64,AAAA"
    css = ":root { --red: #b00; } .none { --tone: var(--red); } .part { color: var(--tone); }"
    pictures = f'<img src="{png}"><svg viewBox="0 0 1 1"></svg>'
    body = f'<p class="part none">Top</p><section>{pictures}</section>'
    top, section = sources(body, css)
    assert re.search(r'<p style=" *color: #b00;', top)
    first, second = re.findall(r'src="(.*?)"', section)
    drawing = ElementTree.fromstring(base64.b64decode(second.partition(",")[2]))
    assert (first, drawing.tag) == (png, "{http://www.w3.org/2000/svg}svg")
    assert drawing.get("viewBox") == "0 0 1 1"
