import base64
import io

import pytest
from support.desk import picture

from pipelab.grading.desk.cell_html import cell_html
from pipelab.grading.desk.excerpt import excerpt
from pipelab.grading.lms.archives import File
from pipelab.grading.running.notebook import Cell


def code(source, *outputs):
    return Cell(True, source, list(outputs), {})


def prose(source, **attachments):
    return Cell(False, source, [], attachments)


NOTEBOOK = [
    code('sheet = pipelab.open_sheet("…")'),
    code("g = 9.81\nx = 1"),
    code("def area(D):\n    x = D / 2\n    return 3.14 * x**2"),
    prose("**(a)** How fast? *(in m/s; 1 point)*"),
    prose("Continuity."),
    code('V = 2 / area(0.1)\nsheet.check("line.speed", V)'),
    prose("That seems high."),
    prose("**(b)** How high? *(in m; 1 point)*\n\nI wrote in the question."),
    code("%matplotlib inline\nh = V**2 / (2 * g)"),
    code('sheet.check("line.speed_head", h)'),
    prose("Now for the next."),
    code('sheet.check("line.other", 1 +'),
]


@pytest.mark.parametrize(
    ("part", "own", "earlier"),
    [
        ("line.speed", [4, 5, 6], [2]),
        ("line.speed_head", [7, 8, 9], [1, 2, 5]),
        ("line.other", [10, 11], []),
        ("line.absent", [], []),
    ],
)
def test_the_cells_that_lead_to_an_answer(part, own, earlier):
    assert excerpt(NOTEBOOK, part)[:2] == (own, earlier)


def test_only_the_line_at_fault_is_picked_out():
    html = cell_html(code("a = 1\nb = a < 2\nc = 3"), {}, "b = a < 2")[0]
    assert ["<mark" in line for line in html.splitlines()] == [False, True, False]


@pytest.mark.parametrize(
    "source",
    [
        "![my photo](attachment:a)",
        '<img src="attachment:a" width=300>',
        pytest.param(f"![](data:image/png;base64,{picture()})", id="pasted"),
        "![](./my%20photo.PNG)",
    ],
)
def test_a_photo_is_shown_however_it_was_put_in(source):
    data = base64.b64decode(picture())
    beside = {"my photo.PNG": File(("my photo.PNG",), len(data), lambda: io.BytesIO(data))}
    html = cell_html(prose(source, a={"image/png": picture()}), beside)[0]
    assert f'src="data:image/png;base64,{picture()}"' in html


@pytest.mark.parametrize(
    "output",
    [
        {"data": {"image/png": '"><script>1</script>'}},
        {"data": {"text/html": ["<script>", 7, None], "text/plain": "\ud800<script>"}},
        {"data": [], "text": {"<script>": 1}, "metadata": 3},
        {"ename": "<script>", "evalue": None},
        {"data": {"text/markdown": ">" * 5000 + "<script>"}},
    ],
)
def test_a_damaged_output_is_shown_as_text_or_not_at_all(output):
    source, outputs = cell_html(code("x = 1", output), {})
    assert "x" in source
    assert b"<script" not in "".join(outputs).encode()
