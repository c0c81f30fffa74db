"""The whole site, with Python running in Chromium. docs/site.md says how to run this."""

import os
from math import pi
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.grading import grade
from support.homework import command
from support.site import answer, hosted, offline_page, run_cell, sign_in, wait_for_python

from pipelab.course import course_root
from pipelab.problems import load_sheet
from pipelab.problems.handout import pack_practice
from pipelab.publishing.cells import setup_source

PYODIDE = os.environ.get("PIPELAB_PYODIDE")
pytestmark = pytest.mark.skipif(not PYODIDE, reason="Set PIPELAB_PYODIDE: see docs/site.md.")
SHEET = course_root() / "examples/assignment.py"


@pytest.fixture(scope="module")
def host(tmp_path_factory, graded_text):
    folder = tmp_path_factory.mktemp("host")
    handout = folder / "week 3 é.ipynb"
    handout.write_text(graded_text, "utf-8")
    result = command("site", "--out", folder / "any/base", "--pyodide", Path(PYODIDE), handout)
    assert result.exit_code == 0, result.output
    with hosted(folder) as host:
        yield host


def test_a_student_practises_and_comes_back(host):
    with offline_page(host, viewport={"width": 390, "height": 800}) as page:
        host.asked.clear()
        page.goto(f"{host.address}/any/base/")
        page.get_by_label("Practise on sheet 06").click()
        wait_for_python(page)
        sign_in(page, "")
        assert "Correct" in answer(page, "oil_line.speed", '"1.783 m/s"')
        assert host.megabytes() < 15
        assert "Correct" in answer(page, "oil_line.Re", "802")
        assert "Not right" in answer(page, "oil_line.drop", '"171 kPa"')
        bar, jupyter = (page.locator(name).bounding_box() for name in ("#pipelab-bar", "#main"))
        assert jupyter["y"] == bar["height"]
        page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")  # autosave
        page.reload()
        wait_for_python(page)
        expect(page.locator(".jp-InputArea", has_text="171 kPa")).to_have_count(1)
        sign_in(page, "")
        assert "2 right, 1 wrong" in run_cell(page, "sheet.progress()")

        # Sheet 14 imports `flow` inside its packed line. Only the standard runtime has numpy,
        # but this one must be asked for it, and not before now.
        assert not any(path.name.startswith("numpy-") for path in host.asked)
        setup = setup_source(pack_practice(load_sheet("14")))
        run_cell(page, "sheet.progress()", lambda _: setup)
        assert any(path.name.startswith("numpy-") for path in host.asked)


def test_a_downloaded_handout_is_graded(host, tmp_path, private_sheet):
    given = private_sheet.problems["supply"].givens("ab123")
    speed = 4 * given["Q"] / (pi * given["D"] ** 2)
    with offline_page(host) as page:
        page.goto(f"{host.address}/any/base/")
        page.get_by_label("Open Sample assignment").click()
        wait_for_python(page)
        expect(page.locator("#pipelab-bar")).to_contain_text("only in this browser")
        assert "ab123" in sign_in(page, "ab123")
        run_cell(page, 'given("supply")')
        assert "Recorded" in answer(page, "supply.speed", f'"{speed:.4g} m/s"')
        answer(page, "supply.Re", "4 * given1.rho * given1.Q / (3.1416 * given1.D * given1.mu)")
        answer(page, "supply.drop", '"1 Pa"')
        answer(page, "cold_start.friction_power", '"128*mu*L*Q^2/(pi*D^4)"')
        with page.expect_download() as download:
            page.locator("#pipelab-bar").get_by_role("button", name="Download").click()
        assert download.value.suggested_filename == "week 3 é.ipynb"
        download.value.save_as(tmp_path / "in/ab123.ipynb")
    # The speed and Re earn 1 each, the wrong drop nothing, and the formula 2.
    assert float(grade(SHEET, tmp_path / "in", tmp_path / "marks").score("ab123")) == 4
