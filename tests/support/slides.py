"""Present a lecture in Chromium with no internet, and walk through its slides."""

import re
from contextlib import contextmanager

import nbformat
from support import browser as tools

SCREENS = [(1920, 1080), (1024, 768)]
# A run that was started in the background would pass on its deafness to Ctrl-C.
_HEAR_CTRL_C = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"

_LOADED = """() => document.querySelector(".reveal.ready")?.offsetHeight
    && !document.querySelector(".reveal script")
    && [...document.querySelectorAll(".pipelab-still")].every((still) => !still.offsetHeight)
    && [...document.querySelectorAll(".reveal img")].every((image) => image.complete)
    && ![...document.querySelectorAll(".pipelab-cell :is(p, li, td, summary)")]
        .some((words) => /\\$.+\\$/s.test(words.textContent))
    && document.fonts.status === "loaded"
"""
_PAINTED = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"

# Sizes are shares of the screen's height. At 1080 lines, the least type is 24 px, and a figure's
# labels are about 16 px.
_FAULTS = """() => {
    const [LEAST_TYPE, LEAST_FIGURE] = [0.022, 0.85];
    const slide = document.querySelector("section.present");
    const body = slide.querySelector(".pipelab-body");
    const edges = body.getBoundingClientRect();
    const faults = new Set();
    if (slide.dataset.layout === "paged") faults.add("it is too full for one screen");
    if (!body.innerText.trim() && !body.querySelector("img")) faults.add("it is empty");
    if (body.querySelector(".pipelab-failure")) faults.add("a cell failed");
    if (body.querySelector("mjx-merror")) faults.add("a formula has an error");
    const unseen = "mjx-container *, svg *, details:not([open]) > div, details:not([open]) > div *";
    for (const part of body.querySelectorAll(`:not(${unseen}), mjx-math`)) {
        const box = part.getBoundingClientRect();
        if (part.matches("img") && box.width && !box.height) faults.add("a picture has no height");
        if (box.width < 2 || box.height < 2) continue;
        const name = part.textContent.trim().slice(0, 30) || part.localName;
        const beyond = [edges.left - box.left, box.right - edges.right, box.bottom - edges.bottom];
        if (Math.max(...beyond) > 2) faults.add(`"${name}" overflows`);
        const hasWords = [...part.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
        const size = parseFloat(getComputedStyle(part).fontSize);
        const inPlot = part.closest("sub, sup, .pipelab-plot");
        if ((hasWords || part.matches("mjx-math")) && !inPlot && size < LEAST_TYPE * innerHeight)
            faults.add(`"${name}" is only ${size.toFixed(0)} px`);
        if (part.matches(".pipelab-figure") && box.width < LEAST_FIGURE * innerHeight)
            faults.add(`the words leave the figure only ${box.width.toFixed(0)} px`);
    }
    return [...faults].slice(0, 3);
}"""


def slide_type(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type", "")


def has_slides(path):
    return any(slide_type(cell) == "slide" for cell in nbformat.read(path, as_version=4).cells)


@contextmanager
def presenting(page, lecture, scratch):
    """Open `pipelab present LECTURE` in `page` and yield its process. No request may leave it."""
    port = tools.free_port()
    command = ["-c", f"{_HEAR_CTRL_C}; from pipelab.cli import main; main()", "present"]
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    page.context.route(re.compile(rf"^(?!(blob:)?http://127\.0\.0\.1:{port}/)"), refuse)
    arguments = [*command, str(lecture), "--no-launch", f"--port={port}"]
    with tools.server(arguments, port, scratch) as process:
        page.goto(f"http://127.0.0.1:{port}/")
        wait_for_slides(page)
        yield process
    assert outside == []


def wait_for_slides(page):
    """Wait until every output is drawn, every explorer is live and all the maths is typeset."""
    page.wait_for_function(_LOADED, polling=250)
    page.evaluate(_PAINTED)


def walk(page, screen):
    """Yield each slide's number and title, once the clicker has shown all of that slide."""
    page.set_viewport_size({"width": screen[0], "height": screen[1]})
    page.evaluate(_PAINTED)
    for index in range(page.locator(".slides > section").count()):
        title = page.evaluate(
            """(index) => {
                reveal("slide", index, 0, 999);
                return document.querySelector("section.present > header").innerText.trim();
            }""",
            index,
        )
        yield index + 1, title


def faults(page):
    """What would stop a room from reading the slide on show."""
    return page.evaluate(_FAULTS)
