"""The workbook in real JupyterLab. Select a lecture with -k 06."""

import re
import shutil

import nbformat
import pytest
from playwright.sync_api import expect
from support import browser as tools

from pipelab.course import FOLDERS, course_root, find_lecture

# One worker takes them all, so that there is one Chromium and one JupyterLab.
pytestmark = pytest.mark.xdist_group("browser")

LECTURES = sorted(path.name for path in (course_root() / "notebooks").glob("*.ipynb"))


@pytest.fixture(scope="module")
def browser():
    with tools.chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with tools.projector_page(browser) as page:
        yield page


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    copy = tmp_path_factory.mktemp("workbook")
    for folder in FOLDERS:
        shutil.copytree(course_root() / folder, copy / folder)
    return copy


@pytest.fixture(scope="module")
def address(browser, workbook, tmp_path_factory):
    with tools.jupyterlab(workbook, tmp_path_factory.mktemp("jupyterlab")) as address:
        yield address


@pytest.fixture
def lab(page, address):
    """Opens a notebook of the workbook, and stops its kernel after the test."""
    yield lambda path: tools.open_notebook(page, address, path)
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


def stored_explorers(lecture):
    cells = nbformat.read(find_lecture(lecture[:2]), as_version=4).cells
    texts = [out.data["text/plain"] for c in cells for out in c.get("outputs", []) if "data" in out]
    return sum("run this cell to get the controls" in text for text in texts)


def picture(explorer):
    """The pixels that the browser has decoded."""
    return explorer.locator("img").evaluate(
        """image => {
            if (!image.complete || !image.naturalWidth) return null;
            const canvas = document.createElement("canvas");
            [canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
            canvas.getContext("2d").drawImage(image, 0, 0);
            return canvas.toDataURL();
        }"""
    )


def move_a_control(explorer):
    explorer.scroll_into_view_if_needed()
    expect(explorer.get_by_role("img")).to_have_accessible_name(re.compile(r"\w+ \w+"))
    tools.wait_until(lambda: picture(explorer), "the first picture")
    start = picture(explorer)
    sliders = explorer.get_by_role("slider")
    for slider in sliders.all():
        at_top = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemax")
        slider.press("Home" if at_top else "End")
    if not sliders.count():
        explorer.get_by_role("combobox").first.select_option(index=1)
    tools.wait_until(lambda: picture(explorer) not in (start, None), "the picture to change")


def drag_fast_and_land_on_the_last_value(page, explorer):
    """Shake lecture 06's bore slider and let go at 40 mm, where Q = πGR⁴/8μ = 2.51 L/s."""
    handle = explorer.get_by_role("slider").first
    handle.hover()
    track = explorer.locator(".noUi-base").first.bounding_box()
    left, right, y = track["x"] - 20, track["x"] + track["width"] + 20, track["y"]
    page.mouse.down()
    for x in (left, right) * 4:
        page.mouse.move(x, y, steps=15)
    page.mouse.up()
    expect(explorer.locator(".widget-readout").first).to_have_text("40")
    expect(explorer.locator(".pipelab-readout")).to_contain_text("Q: 2.51 L/s")


@pytest.mark.parametrize("lecture", LECTURES)
def test_a_lecture_reads_before_it_is_run_and_every_explorer_moves(page, lab, lecture):
    lab(f"notebooks/{lecture}")
    count = stored_explorers(lecture)
    assert count
    expect(page.locator(".jp-RenderedImage img").nth(count - 1)).to_be_attached()
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    tools.command(page, "notebook:run-all-cells")
    explorers = page.locator(".pipelab-explorer")
    expect(explorers).to_have_count(count)
    for explorer in explorers.all():
        move_a_control(explorer)
        assert explorer.bounding_box()["height"] < 590  # what JupyterLab leaves of 720
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)


def test_a_fast_drag_then_a_warning_then_reset(page, lab):
    lab("notebooks/06_pipe_flow.ipynb")
    tools.command(page, "notebook:run-all-cells")
    explorer = page.locator(".pipelab-explorer")
    drag_fast_and_land_on_the_last_value(page, explorer)
    explorer.get_by_role("slider").last.press("Home")
    expect(explorer.get_by_role("alert")).to_contain_text("may not be laminar")
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer.get_by_role("alert")).to_have_count(0)
    expect(explorer.locator(".widget-readout").first).to_have_text("20")


def test_answering_a_part_shows_the_verdict(page, lab):
    lab("exercises/06_pipe_flow.ipynb")
    blank = 'sheet.check("oil_line.speed", ...)'
    cell = page.locator(".jp-CodeCell", has_text='"oil_line.speed"').first
    editor = cell.locator(".cm-content")
    cell.scroll_into_view_if_needed()
    expect(editor).to_contain_text(blank)
    editor.click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(blank.replace("...", '"1.783 m/s"'))
    tools.command(page, "notebook:run-all-above")
    editor.press("Control+Enter")
    expect(cell.locator(".pipelab-card")).to_contain_text("Correct")
