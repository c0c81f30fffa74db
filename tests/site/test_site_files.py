"""The pages and wheels of a site, which can be made without JupyterLite."""

import posixpath
import re
import subprocess
import sys
import zipfile
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from support.site import hosted, offline_page

from pipelab.course import course_root
from pipelab.files import write_atomically
from pipelab.site.contents import Notebook, choose_contents
from pipelab.site.lectures import LecturePage
from pipelab.site.library import library_files
from pipelab.site.pages import page_files
from pipelab.site.wheels import write_wheels


@pytest.fixture(scope="module")
def contents():
    return choose_contents(course_root(), [])


@pytest.fixture(scope="module")
def files(contents):
    return page_files(contents)


@pytest.fixture(scope="module")
def pages(files):
    return {path: file.decode() for path, file in files.items() if path.endswith(".html")}


def test_the_front_page_leads_to_every_lecture_and_sheet(pages):
    wanted = [f"lectures/{path.stem}.html" for path in course_root().glob("notebooks/*.ipynb")]
    wanted += [f"path=exercises/{path.name}" for path in course_root().glob("exercises/*.ipynb")]
    assert len(wanted) >= 30
    assert [link for link in wanted if link not in pages["index.html"]] == []


def test_every_link_is_relative_and_leads_somewhere(contents, files, pages):
    notebooks = {f"path={notebook.path}" for notebook in contents.notebooks}
    for path, html in pages.items():
        for link in re.findall(r'(?:href|src)="(?!data:)([^"]*)"', html):
            parts = urlsplit(unescape(link))
            if parts.scheme:
                assert f'<a href="{link}"' in html, f"{path} fetches {link}"
                continue
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), parts.path))
            target = target if parts.path else path
            if target == "lite/notebooks/index.html":
                assert parts.query in notebooks
            elif target != "lite/tree/index.html":
                assert target in files, (path, link)
                assert not parts.fragment or f'id="{unquote(parts.fragment)}"' in pages[target]


def test_all_maths_is_typeset(pages):
    for path, html in pages.items():
        prose = re.sub(r"(?s)<pre.*?</pre>|<[^>]*>", "", html)
        assert re.findall(r".{0,20}(?:\$.{1,60}\$|\\[a-zA-Z]+).{0,20}", prose) == [], path


def test_an_equation_keeps_its_number_and_its_box():
    cell = {"cell_type": "markdown", "source": r"$$\boxed{a < b} \tag{4}$$"}
    html = LecturePage(Notebook("01_x.ipynb", {"cells": [cell]}), str).html
    assert '<mrow class="boxed">' in html and "<span>(4)</span>" in html


def test_a_phone_can_read_a_lecture_and_answer_its_questions(files, tmp_path):
    for path, file in files.items():
        write_atomically(tmp_path / "any/base" / path, file)
    with (
        hosted(tmp_path) as host,
        offline_page(host, viewport={"width": 360, "height": 740}) as page,
    ):
        page.goto(f"{host.address}/any/base/")
        assert Axe().run(page).response["violations"] == []
        page.get_by_role("link", name="Laminar pipe flow").click()
        question = page.locator(".pipelab-question", has_text="shear stress largest")
        expect(question.get_by_text("Correct.")).to_be_hidden()
        question.locator("summary", has_text="At the wall").click()
        expect(question.get_by_text("Correct.")).to_be_visible()
        page.wait_for_load_state()
        assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [
            True
        ] * files["lectures/06_pipe_flow.html"].count(b"<img")
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_wheels_alone_can_mark_an_answer(contents, tmp_path):
    library = library_files(course_root() / "pipelab", contents)
    entries = write_wheels(tmp_path / "wheels", library, [])
    waiting = ["pipelab-workbook"]
    while waiting:
        entry = entries[waiting.pop()]
        waiting += entry["depends"]
        with zipfile.ZipFile(tmp_path / "wheels" / entry["file_name"]) as wheel:
            assert [name for name in wheel.namelist() if name.endswith((".so", ".pyd"))] == []
            wheel.extractall(tmp_path)
    script = """import pipelab
pipelab.ask("06", "doubled_diameter")
pipelab.open_sheet("06").check("oil_line.speed", "1.783 m/s")"""
    # With -S there is no site-packages, and so no numpy.
    printed = subprocess.check_output([sys.executable, "-S", "-Xutf8", "-c", script], cwd=tmp_path)
    assert b"You double" in printed and b"Correct" in printed


def test_a_unit_of_one_letter_is_upright():
    cell = {"cell_type": "markdown", "source": r"$12\ \mathrm{m}$"}
    assert "<mtext>m</mtext>" in LecturePage(Notebook("01_x.ipynb", {"cells": [cell]}), str).html
