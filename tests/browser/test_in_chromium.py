"""The workbook in real JupyterLab. Select a lecture with -k 06."""

import re
import shutil

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from support import browser as tools

from pipelab.course import FOLDERS, course_root, find_lecture

# One worker takes them all, so that there is one Chromium and one JupyterLab.
pytestmark = pytest.mark.xdist_group("browser")

LECTURES = [p.name for p in tools.lectures_to_open(sorted(course_root().glob("notebooks/*.ipynb")))]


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
    """The outlines of everything that moves."""
    return explorer.locator("path").evaluate_all("paths => paths.map(p => p.getAttribute('d'))")


def move_a_control(explorer):
    explorer.scroll_into_view_if_needed()
    expect(explorer.get_by_role("img")).to_have_accessible_name(re.compile(r"\w+ \w+"))
    start = picture(explorer)
    assert start
    sliders = explorer.get_by_role("slider")
    for slider in sliders.all():
        slider.press("Home" if slider.input_value() == slider.get_attribute("max") else "End")
    if not sliders.count():
        explorer.get_by_role("combobox").first.select_option(index=1)
    tools.wait_until(lambda: picture(explorer) != start, "the picture to change")


def assert_controls_are_whole_and_in_line(explorer):
    frame = explorer.bounding_box()
    parts = explorer.locator(".pipelab-control > *, button").all()
    for box in (part.bounding_box() for part in parts):
        assert frame["x"] <= box["x"] <= frame["x"] + frame["width"] - box["width"]
    tracks = [slider.bounding_box() for slider in explorer.get_by_role("slider").all()]
    assert all(track["width"] == pytest.approx(tracks[0]["width"], abs=1) for track in tracks)
    assert all(track["width"] > 120 for track in tracks)
    assert len({round(track["x"]) for track in tracks}) <= (2 if frame["width"] > 500 else 1)


@pytest.fixture
def run_cells(page, lab, workbook, request):
    """Runs a new notebook of the given cells, and returns its path in the workbook."""

    def run(*sources):
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        path = f"{request.node.name}.ipynb"
        nbformat.write(notebook, workbook / path)
        lab(path)
        tools.command(page, "notebook:run-all-cells")
        return path

    return run


@pytest.mark.parametrize("lecture", LECTURES)
def test_a_lecture_reads_before_it_is_run_and_every_explorer_moves(page, lab, lecture):
    lab(f"notebooks/{lecture}")
    count = stored_explorers(lecture)
    assert count
    expect(page.locator(".pipelab-still img").nth(count - 1)).to_be_attached()
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    tools.command(page, "notebook:run-all-cells")
    explorers = page.locator(".pipelab-explorer")
    expect(explorers).to_have_count(count)
    for explorer in explorers.all():
        move_a_control(explorer)
        assert_controls_are_whole_and_in_line(explorer)
        assert explorer.bounding_box()["height"] < 590  # what JupyterLab leaves of 720
    expect(page.locator(".pipelab-still:visible")).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)


PIPE_FLOW = "from pipelab import explore\nexplorer = explore.pipe_flow()\nexplorer"

# An explorer whose every frame waits for a file to exist, and which lists the frames that it drew.
GATED = """
import pathlib, time
from pipelab.explore import Explorer, Slider, panels
drawn = []
def update(x):
    drawn.append(round(x))
    while x and not pathlib.Path("gate").exists():
        time.sleep(0.02)
    return {"Drawn": str(drawn)}
controls = {"x": Slider("x", 0, low=0, high=100)}
Explorer(panels()[0], update, controls=controls, moving=[], alt="Empty axes.")
"""

# Holds the page's messages to the kernel, until `thaw()`.
FREEZE = """() => {
    const held = [], send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) { held.push([this, data]) };
    window.thaw = () => {
        WebSocket.prototype.send = send;
        for (const [socket, data] of held) socket.send(data);
    };
}"""


def test_keys_a_drag_a_warning_and_reset(page, run_cells):
    run_cells(PIPE_FLOW)
    explorer = page.locator(".pipelab-explorer")
    diameter, readout = (
        explorer.get_by_role("slider", name="Diameter D"),
        explorer.get_by_role("status"),
    )

    # With the kernel cut off, a frame that was drawn ahead still shows. Q = πGR⁴/8μ at 21 mm.
    first_clip = explorer.locator("clipPath").first
    before = first_clip.get_attribute("id")
    diameter.focus()
    expect(first_clip).not_to_have_id(before)  # the kernel has answered the focus
    page.evaluate(FREEZE)
    diameter.press("ArrowRight")
    expect(readout).to_contain_text("Q: 0.191 L/s")
    expect(diameter).to_have_attribute("aria-valuetext", "21 mm")
    expect(explorer.get_by_role("alert")).to_contain_text("waiting for Python")
    page.evaluate("thaw()")
    expect(explorer.get_by_role("alert")).to_have_count(0)

    diameter.hover()
    track = diameter.bounding_box()
    page.mouse.down()
    for x in (track["x"] - 20, track["x"] + track["width"] + 20) * 2:
        page.mouse.move(x, track["y"], steps=10)
    page.mouse.up()
    expect(readout).to_contain_text("Q: 2.51 L/s")  # at 40 mm
    assert diameter.bounding_box() == track

    explorer.get_by_role("slider").last.press("Home")
    expect(explorer.get_by_role("alert")).to_contain_text("may not be laminar")
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer.get_by_role("alert")).to_have_count(0)
    expect(diameter).to_have_attribute("aria-valuetext", "20 mm")


def test_a_fast_drag_queues_no_stale_frames(page, run_cells, workbook):
    run_cells(GATED)
    page.get_by_role("slider", name="x").evaluate(
        """input => { for (let x = 1; x <= 60; x++) {
            input.value = x;
            input.dispatchEvent(new Event("input"));
        } }"""
    )
    (workbook / "gate").touch()
    expect(page.locator(".pipelab-readout")).to_contain_text(re.compile(r"\[0, 1, 60(, 60)?\]"))


def test_an_explorer_suits_a_screen_reader_a_keyboard_and_a_phone(page, run_cells):
    run_cells(
        "from pipelab import explore\nexplorer = explore.moody_chart()\nexplorer",
        "from pipelab.explore.schematics import pipe\npipe.viscometer()",
        "explorer.set(law='Blasius', reynolds=2e6)",
    )
    explorer = page.locator(".pipelab-explorer")
    expect(explorer.get_by_role("alert")).to_contain_text("Blasius's law")
    expect(explorer.get_by_role("slider").first).to_have_attribute("aria-valuetext", "2×10⁶")
    assert explorer.locator(".pipelab-plot").bounding_box()["height"] >= 400
    found = Axe().run(page, context=".pipelab-explorer, .pipelab-picture, .pipelab-caption")
    assert found.response["passes"]
    assert [each["id"] for each in found.response["violations"]] == []

    explorer.get_by_role("slider").first.focus()
    for _ in range(3):
        page.keyboard.press("Tab")
        expect(explorer.locator(":focus")).to_have_css("outline-style", "solid")

    page.set_viewport_size({"width": 390, "height": 800})
    tools.command(page, "application:toggle-left-area")
    tools.wait_until(lambda: 200 < explorer.bounding_box()["width"] < 390, "the page to narrow")
    assert_controls_are_whole_and_in_line(explorer)


def test_a_notebook_that_was_run_and_saved_reopens_with_its_picture(page, lab, run_cells, workbook):
    path = run_cells(PIPE_FLOW)
    still, error = page.locator(".pipelab-still img"), page.get_by_text("model not found")
    expect(page.locator(".pipelab-explorer")).to_be_visible()
    expect(still).to_be_hidden()
    tools.command(page, "docmanager:save")
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")

    lab(path)
    expect(error).to_be_attached()
    expect(error).to_be_hidden()
    expect(still).to_be_visible()
    tools.command(page, "notebook:run-all-cells")
    expect(page.locator(".pipelab-explorer")).to_be_visible()
    expect(still).to_be_hidden()

    # On another computer the notebook is not trusted, and JupyterLab strips its style rules.
    copy = nbformat.read(workbook / path, as_version=4)
    copy.cells[0].source += "\n"
    nbformat.write(copy, workbook / "untrusted.ipynb")
    lab("untrusted.ipynb")
    expect(still).to_be_visible()
    expect(still).to_have_accessible_name(re.compile("Oil"))
    expect(error).to_have_count(0)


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
