"""`pipelab present` in Chromium, with no internet. With CI=true it walks every lecture."""

import signal
import tempfile

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect
from support import browser as tools
from support import slides

from pipelab.course import course_root

pytestmark = pytest.mark.xdist_group("browser")

LECTURES = tools.lectures_to_open(sorted(course_root().glob("notebooks/*.ipynb")))


@pytest.fixture(scope="module")
def browser():
    with tools.chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with tools.projector_page(browser) as page:
        yield page


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_every_slide_can_be_read_in_a_room(page, lecture, tmp_path):
    faults = {}
    with slides.presenting(page, lecture, tmp_path):
        for screen in slides.SCREENS:
            for number, title in slides.walk(page, screen):
                if found := slides.faults(page):
                    faults[f"{screen[0]} px, slide {number} ({title})"] = found
        assert number >= 8
    assert faults == {}


def cell(kind, source, new=new_markdown_cell):
    return new(source, metadata={"slideshow": {"slide_type": kind}} if kind else {})


def write(folder, cells):
    nbformat.write(new_notebook(cells=cells), folder / "talk.ipynb")
    return folder / "talk.ipynb"


TALK = [
    cell("slide", "# A talk\nFirst line."),
    cell("skip", "from pipelab import ask, explore, working", new_code_cell),
    cell("skip", "For the reader alone."),
    cell("notes", "For the speaker: $x^2$."),
    cell("fragment", "Second line."),
    cell("", "With the second line."),
    cell("", "with working():\n    a = 3\n    b = 2 * a  # Doubled", new_code_cell),
    cell("slide", "## Broken"),
    cell("", "1 / 0", new_code_cell),
    cell("slide", "## Predict"),
    cell("", 'ask("06", "doubled_diameter")', new_code_cell),
    cell("", "explore.pipe_flow()", new_code_cell),
    cell("subslide", "Now the viscosity."),
    cell("slide", "## Too wide\n$$" + "x + " * 90 + "x$$"),
    cell("slide", '## Too small\n<span style="font-size: 10px">Small print</span>'),
]


@pytest.fixture(scope="module")
def talk(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("talk")
    with (
        tools.projector_page(browser) as page,
        slides.presenting(page, write(folder, TALK), folder),
    ):
        yield page


def go(page, number):
    page.evaluate("(n) => { document.activeElement.blur(); reveal('slide', n - 1, 0, -1) }", number)
    return page.locator("section.present")


def test_lines_appear_in_turn_and_the_rest_is_kept_off_the_screen(talk):
    slide = go(talk, 1)
    for text in ("Second line.", "Doubled"):
        expect(slide.get_by_text(text).first).to_be_hidden()
        talk.keyboard.press("PageDown")
        expect(slide.get_by_text(text).first).to_be_visible()
        expect(slide.get_by_text("With the second")).to_be_visible()
    expect(talk.get_by_text("For the speaker")).to_be_hidden()
    assert "For the reader" not in talk.content()
    assert "import ask" not in talk.content()


def test_a_failing_cell_costs_only_its_slide(talk):
    expect(go(talk, 2)).to_contain_text("ZeroDivisionError: division by zero")
    talk.keyboard.press("ArrowDown")
    expect(talk.locator(".pipelab-explorer")).to_be_visible()


def test_the_clicker_works_while_a_slider_has_the_focus(talk):
    slide = go(talk, 3)
    slider, answer = slide.get_by_role("slider").first, slide.get_by_text("Correct.")
    slider.press("End")  # 40 mm, where Q = πGR⁴/8μ = 2.51 L/s
    expect(slide.locator(".pipelab-readout")).to_contain_text("2.51 L/s")
    expect(slide.locator(".pipelab-plot img")).to_be_visible()
    expect(answer).to_be_hidden()
    slider.press("PageDown")
    expect(answer).to_be_visible()
    slider.press("PageUp")
    expect(answer).to_be_hidden()
    slider.press("PageDown")
    slider.press("PageDown")
    expect(slide).to_contain_text("Now the viscosity.")
    expect(slide.locator("header")).to_contain_text("Predict")
    expect(slide.locator(".pipelab-readout")).to_contain_text("2.51 L/s")
    slide.get_by_role("slider").last.press("Home")
    expect(slide.locator(".pipelab-warning")).to_be_in_viewport(ratio=0.99)
    slide.get_by_role("button", name="Reset").click()


def test_a_keyboard_chooses_an_option_and_is_told_why(talk):
    slide = go(talk, 3)
    slide.locator("summary").nth(1).press(" ")
    expect(slide.get_by_text("the fluid also moves faster")).to_be_visible()
    slide.locator("summary").nth(3).press("Enter")
    expect(slide.get_by_text("Correct.")).to_be_visible()
    expect(slide.get_by_text("the fluid also moves faster")).to_be_hidden()


@pytest.mark.parametrize("number", [1, 2, 3])
def test_axe_finds_nothing_serious(talk, number):
    go(talk, number)
    talk.keyboard.press("PageDown" if number != 2 else "Shift")
    found = Axe().run(talk, context=".reveal").response["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"][:200]) for each in serious] == []


@pytest.mark.parametrize(("number", "fault"), [(5, "too full"), (6, "only 10 px")])
def test_the_walk_notices_a_bad_slide(talk, number, fault):
    go(talk, number)
    assert fault in " ".join(slides.faults(talk))


def test_the_speaker_sees_the_notes(talk):
    go(talk, 1)
    with talk.expect_popup() as opened:
        talk.keyboard.press("s")
    notes = opened.value.locator(".speaker-controls-notes")
    expect(notes).to_contain_text("For the speaker")
    expect(notes.locator("math")).to_be_visible()
    opened.value.close()


ON_SHOW = """() => {
    const edges = document.querySelector(".present .pipelab-body").getBoundingClientRect();
    return [...document.querySelectorAll(".present li")].filter((item) => {
        const box = item.getBoundingClientRect();
        return box.left >= edges.left && box.right <= edges.right + 1 && box.bottom <= edges.bottom;
    }).map((item) => item.textContent);
}"""


def test_a_notebook_with_no_slide_types_is_shown_whole(page, tmp_path):
    items = [f"item {number}" for number in range(1, 41)]
    long = "\n".join(["# Long", *(f"- {item}" for item in items)])
    last = "## Last\n<details><summary>Why?</summary>Because.</details>"
    lecture = write(tmp_path, [cell("", long), cell("", last)])
    with slides.presenting(page, lecture, tmp_path) as process:
        pages = []
        while (shown := page.evaluate(ON_SHOW)) and len(pages) < 9:
            pages.append(shown)
            page.keyboard.press("PageDown")
        assert len(pages) > 1
        assert [item for shown in pages for item in shown] == items

        page.reload()
        expect(page.get_by_role("heading", name="Last")).to_be_visible()
        page.keyboard.press("PageDown")
        expect(page.locator("details")).to_have_attribute("open", "")

        process.send_signal(signal.SIGINT)
        assert process.wait(tools.PATIENCE) == 0
    log = (tmp_path / "server.log").read_text(encoding="utf-8")
    assert page.url.partition("#")[0] in log
    assert "Traceback" not in log
    if tempfile.gettempdir() == "/tmp":  # short enough for the kernel's socket files
        assert "without encryption" not in log


def test_an_explorer_starts_on_a_computer_that_pauses(page, tmp_path):
    # The widget manager looks for a model every 100 ms, and gives up after two seconds. This
    # makes one such wait last longer than that, as typesetting does on a busy computer.
    page.add_init_script(
        "{ const after = setTimeout;"
        " window.setTimeout = (act, ms, ...rest) => after(act, ms === 100 ? 8000 : ms, ...rest) }"
    )
    source = "from pipelab import explore\nexplore.pipe_flow()"
    lecture = write(tmp_path, [cell("slide", source, new_code_cell)])
    with slides.presenting(page, lecture, tmp_path):
        readout = page.locator(".pipelab-readout")
        before = readout.inner_text()
        page.get_by_role("slider").first.press("ArrowUp")
        expect(readout).not_to_have_text(before, use_inner_text=True)
