"""An answer in Markdown is found whatever the student did to its cell, and can do no harm."""

import base64
import io
import json
import random
import re
from functools import cache
from html.parser import HTMLParser
from pathlib import Path

import pytest
from PIL import Image
from support.homework import picture
from support.sheets import sheet_from

from pipelab.grading.collecting.written_answers import with_quoted, written_answers
from pipelab.grading.lms.archives import File
from pipelab.grading.running import read_notebook
from pipelab.marking import Answer
from pipelab.marking.shown import answer_html, untrusted_html
from pipelab.problems import load_sheet
from pipelab.publishing.cells import code, markdown
from pipelab.publishing.exercise import exercise_notebook

SOURCE = '''
    a = Problem("First.", title="One")

    @a.text()
    def why():
        """Why does the oil warm up?

        Think of the work done."""

    @a.text()
    def how():
        "How would you cool it?"

    @a.number()
    def count():
        "How many?"
        return 2

    @a.text()
    def last():
        "What else matters?"

    b = Problem("Second.", title="Two")

    @b.text()
    def why():
        "Why does the oil warm up?"
'''
SHEET = sheet_from(SOURCE)
KEYS = ["a.why", "a.how", "a.last", "b.why"]


@cache
def handout():
    return exercise_notebook(SHEET, practice=False)


def fresh():
    return json.loads(handout())["cells"]


def place_of(cells, key):
    return next(n for n, cell in enumerate(cells) if f"(`{key}`)" in "".join(cell["source"]))


def found(cells, sheet=SHEET, beside=tuple):
    notebook = read_notebook(json.dumps({"cells": cells}).encode())
    return written_answers(sheet.outline, notebook, beside)


def echoes(cells, sheet=SHEET):
    return {key: " ".join(answer.echo.split()) for key, answer in found(cells, sheet).items()}


def typed_in(cells, at, text):
    cells[at]["source"] = [*cells[at]["source"][:2], text]


def added_below_the_invitation(cells, at, text):
    cells[at]["source"] += ["\n\n", text]


def overwritten(cells, at, text):
    cells[at]["source"] = text


def retyped(cells, at, text):
    cells[at] = markdown(text)


def split_round_code(cells, at, text):
    first, _, rest = text.partition(" ")
    cells[at : at + 1] = [markdown(first), code("x = 1"), markdown(rest)]


def merged_with_the_question(cells, at, text):
    typed_in(cells, at, text)
    cells[at - 1 : at + 1] = [markdown(*("".join(c["source"]) for c in cells[at - 1 : at + 1]))]


def typed_in_the_question(cells, at, text):
    cells[at - 1]["source"] += [" ", text]


def made_code(cells, at, text):
    typed_in(cells, at, text)
    cells[at]["cell_type"] = "code"


def made_raw(cells, at, text):
    cells[at] = markdown(text) | {"cell_type": "raw"}


def moved_to_the_end(cells, at, text):
    typed_in(cells, at, text)
    cells.append(cells.pop(at) | {"metadata": {}})


HABITS = [
    *(typed_in, added_below_the_invitation, overwritten, retyped, split_round_code),
    *(merged_with_the_question, typed_in_the_question, made_code, made_raw, moved_to_the_end),
]


def test_an_untouched_handout_has_no_answers():
    assert found(fresh()) == {}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("key", KEYS)
def test_an_answer_is_found(habit, key):
    cells = fresh()
    habit(cells, place_of(cells, key), r"Friction does work, $\tau u$.")
    assert echoes(cells) == {key: r"Friction does work, $\tau u$."}


def test_every_mix_of_habits_keeps_each_answer_with_its_question():
    chance = random.Random(12)
    for _ in range(60):
        cells, texts = fresh(), {key: f"My answer, number {n}." for n, key in enumerate(KEYS)}
        for key in chance.sample(KEYS, len(KEYS)):
            chance.choice(HABITS)(cells, place_of(cells, key), texts[key])
        if chance.random() < 0.5:
            cells = [cell | {"metadata": {}} for cell in cells]
        assert echoes(cells) == texts


def test_metadata_or_a_retyped_name_finds_a_cell_far_from_its_question():
    cells = fresh()
    cells.append(cells.pop(place_of(cells, "a.how")) | {"source": "With a fan."})
    cells.insert(0, markdown("### Answer to b.why:\nIt is sheared."))
    cells.insert(1, cells.pop(2))
    del cells[2]
    assert echoes(cells) == {"a.how": "With a fan.", "b.why": "It is sheared."}


def test_notes_elsewhere_are_not_answers_and_a_students_headings_are():
    cells = fresh()
    retyped(cells, place_of(cells, "a.how"), "## 1. Cooling\n\n**(i)** A fan.")
    cells.insert(place_of(cells, "a.last") - 1, markdown("A note on counting."))
    cells.append(markdown("Thank you."))
    assert echoes(cells) == {"a.how": "## 1. Cooling **(i)** A fan."}


def test_wording_may_be_mended_after_the_release():
    cells = fresh()
    for key in KEYS:
        retyped(cells, place_of(cells, key), key.upper().replace(".", " "))
    mended = SOURCE.replace("would you cool it", "could you cool the oil").replace('"Two"', '"2"')
    assert echoes(cells, sheet_from(mended)) == {k: k.upper().replace(".", " ") for k in KEYS}


def test_a_handout_of_format_1_may_be_answered_in_markdown():
    release = Path(__file__).parents[1] / "fixtures/release-1.0"
    sheet = load_sheet(release / "hw3.py")
    cells = json.loads((release / "graded/hw3.ipynb").read_bytes())["cells"]
    assert echoes(cells, sheet) == {}
    at = next(n for n, cell in enumerate(cells) if ".winter" in "".join(cell["source"]))
    cells[at] = markdown("".join(cells[at]["source"]).replace("...", "It is cold."))
    cells.insert(at + 1, markdown("So it is thick."))
    assert echoes(cells, sheet) == {"oil_line.winter": "It is cold. So it is thick."}


def test_an_answer_in_quotes_is_kept_beside_one_in_markdown():
    written, quoted = ({"a.why": Answer(echo=text)} for text in ("Markdown.", "Quotes."))
    assert with_quoted(SHEET.outline, written, quoted)["a.why"].echo == "Quotes.\n\nMarkdown."


def pasted(text, content):
    attachments = {"image.png": {"image/png": base64.b64encode(content).decode()}}
    return markdown(text) | {"attachments": attachments}


def shown(*written, beside=tuple):
    cells = fresh()
    at = place_of(cells, "a.why")
    cells[at : at + 1] = written
    html = answer_html(SHEET.outline.questions["a.why"], found(cells, beside=beside)["a.why"])
    links = re.findall(r'src="data:image/jpeg;base64,([^"]*)"', html)
    return html, [Image.open(io.BytesIO(base64.b64decode(link))) for link in links]


def test_photos_are_shown_however_they_were_put_in():
    inline = base64.b64encode(picture(colour="white")).decode()
    on_disk = File(("my photo.jpg",), 9999, lambda: io.BytesIO(picture("jpeg", "black")))
    _, photos = shown(
        pasted("![image.png](attachment:image.png)", picture(colour="red")),
        pasted('<img src="attachment:image.png" width="300">', picture(colour="blue")),
        {"cell_type": "markdown", "source": f"![](data:image/png;base64,{inline})"},
        markdown("![](my%20photo.jpg)"),
        beside=lambda: [("work/my photo.jpg", on_disk)],
    )
    colours = [tuple(round(part / 255) for part in photo.getpixel((5, 5))) for photo in photos]
    assert colours == [(1, 0, 0), (0, 0, 1), (1, 1, 1), (0, 0, 0)]


def test_a_phones_photo_is_made_small_and_upright():
    file, turned = io.BytesIO(), Image.Exif()
    turned[0x0112] = 6
    Image.effect_noise((3000, 2000), 60).save(file, "jpeg", exif=turned)
    html, (photo,) = shown(pasted("![](attachment:image.png)", file.getvalue()))
    assert photo.height > photo.width and len(html) < 310_000


@pytest.mark.parametrize("content", [b"<svg onload='alert(1)'/>", picture()[:50], b""])
def test_the_marker_is_told_of_a_picture_that_cannot_be_shown(content):
    html, photos = shown(pasted("See ![](attachment:image.png)", content))
    assert not photos and "could not be shown" in html and "svg" not in html


@pytest.mark.parametrize(
    "latex",
    [
        r"so $\tau_w = \frac{a}{b}$.",
        "so\n$$\n\\tau_w = \\frac{a}{b}\n$$\nand",
        "\\begin{align}\na &= b \\\\\n\\tau_w &= \\frac{a}{b}\n\\end{align}",
        r"$$\begin{aligned} a &= b \\ c &= \frac{a}{b} \end{aligned}$$",
        r"so \(\frac{a}{b}\) and \[\frac{a}{b}\]",
    ],
)
def test_maths_is_typeset(latex):
    html = untrusted_html(latex)
    assert "<mfrac>" in html and not {"$", "\\", "&"} & set(html)


def test_a_product_keeps_its_stars():
    assert untrusted_html("*So* p = rho*g*h**2") == "<p><em>So</em> p = rho*g*h**2</p>"


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <svg onload=alert(1)> <style>*{display:none}</style>",
        "[here](javascript:alert(1)) <https://example.org> ![x](https://example.org/x.png)",
        r"$\text{<script>alert(1)</script><img src=x onerror=alert(1)>}$",
        r"$\href{javascript:alert(1)}{x} \style{position:fixed}{y} \hspace{9999em}$",
        r'$\text{</math></blockquote><a href="x">a</a><img src="0">}$',
        "![x](data:image/svg+xml;base64,PHN2Zy8+)",
        "$" + "{" * 3000 + "$ " + ">" * 3000,
        r"$\newcommand{\a}{\a\a}\a \def\b{\b\b}\b$",
    ],
    ids=range(8),
)
def test_what_a_student_writes_is_inert(text):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(untrusted_html(text))
    assert tags
    for tag, attributes in tags:
        assert tag not in ("script", "style", "svg", "a", "img")
        assert not any(name.startswith(("on", "href", "src", "style")) for name in attributes)
