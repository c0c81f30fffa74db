"""`pipelab mark` itself, on this computer's loopback address."""

import shutil
import socket
import zipfile
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from support import browser as tools
from support import grading
from support.desk import KEYS, published, running_desk, uploaded

pytestmark = pytest.mark.xdist_group("desk")


@pytest.fixture(scope="module")
def browser():
    with tools.chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def address(graded_once, tmp_path_factory):
    folder = shutil.copytree(graded_once, tmp_path_factory.mktemp("desk") / "class")
    with running_desk(folder / "marks") as (_, address):
        yield address


@pytest.fixture
def page(browser):
    with tools.projector_page(browser) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        assert errors == []


def visit(page, address):
    page.goto(address)
    page.wait_for_selector("#onward")


def keys(page, text):
    """Type without waiting for the page. A tab is Tab, a new line is Enter and ↓ is that key."""
    for letter in text:
        page.keyboard.press({"\t": "Tab", "\n": "Enter", "↓": "ArrowDown"}.get(letter, letter))
    page.wait_for_selector("body:not([aria-busy])")


def test_a_class_is_marked_by_keyboard_from_zip_to_upload(marks, page):
    with running_desk(marks) as (_, address):
        visit(page, address)
        expect(page.locator("#panel")).to_contain_text("3 students: Radius for diameter")
        keys(page, "a0.5\tUse the diameter.\njm0.25\nn")
        keys(page, "r2\tNames the depth\nr-1\tNo units\nn")  # s001
        keys(page, "1n1cWell put.\nnfn")  # s002, s003 and s004
        keys(page, "m9\n")
        expect(page.locator("#error")).to_have_text("The mark must be from 0 to 3, not 9.")
        page.keyboard.press("Escape")
        keys(page, "fz0n")  # s005
        keys(page, "1cput↓\nn2e\t\t-0.5\n")  # s006 and s007
        assert page.inner_text("#score") == "2.5"
        keys(page, "nt2\nn1nun")  # the PDF, the classmate's id and the saved answer
        assert "Every answer has a mark" in page.inner_text("#work")
        expect(page.locator("#status")).to_contain_text("The grades are up to date")

        # The automatic parts are worth 5, and the first three students lost 1 of those.
        scores = [float(cell) if cell else None for cell in uploaded(marks).values()]
        assert scores == [4.5 + 1.5, 4.25 + 2, 4.5 + 2, 5 + 3, 5 + 0, 5 + 2, 5 + 2.5, 2, None]
        with zipfile.ZipFile(marks / "upload" / "feedback.zip") as archive:
            pages = [archive.read(name) for name in sorted(archive.namelist())]
        assert [n for n, page in enumerate(pages, 1) if b"Well put." in page] == [3, 6]
        assert [n for n, page in enumerate(pages, 1) if b"Use the diameter." in page] == [1, 3]


def test_neither_an_edit_to_the_file_nor_a_kill_loses_anything(marks, page):
    opened = (marks / "manual.csv").read_bytes()
    with running_desk(marks) as (process, address):
        visit(page, address)
        keys(page, "a0.5\nnm1.5\n")
        expect(page.locator("#status")).to_contain_text("The grades are up to date")
        (marks / "manual.csv").write_bytes(opened + b"s002,tank.why,3\r\n")
        expect(page.locator("header")).to_contain_text("2 of 7 marked by hand")
        keys(page, "c")
        page.keyboard.type("Typed, and left by a click.")
        page.click("#next")
        expect(page.locator(".who")).to_contain_text("002, Student")
        process.kill()
        keys(page, "f")
        expect(page.locator("#error")).to_contain_text("this was not saved")
    graded = published(marks)
    assert graded.parts(KEYS["s001"]) == ["0.5", "2", "1", "1", "1.5"]
    assert graded.parts(KEYS["s002"])[-1] == "3"
    assert "Typed, and left by a click." in graded.feedback(KEYS["s001"])


def test_a_students_html_and_svg_stay_inert(address, page):
    asked, complaints = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    visit(page, address)
    keys(page, "n/s005\nw")
    work = page.locator("#work")
    work.get_by_role("cell", name="kept").click()
    pictures = work.locator(".cell img")
    assert pictures.count() == 3  # the photo, the SVG and the plot
    pictures.evaluate_all("all => Promise.all(all.map(picture => picture.decode()))")
    active = "script, iframe, style, a, svg, [onclick], .cell button, .cell [id], .cell p[style]"
    assert work.locator(active).count() == 0
    assert page.evaluate("window.ran") is None
    assert [url for url in asked if "fetched" in url] == complaints == []

    # Should anything get past the sanitiser, the policy stops it.
    with page.expect_console_message(lambda message: "Content Security Policy" in message.text):
        work.evaluate("work => { work.innerHTML = '<img src=data:, onerror=\"window.ran = 1\">' }")
    assert page.evaluate("window.ran") is None


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(address, page, scheme):
    page.emulate_media(color_scheme=scheme)
    visit(page, address)
    for steps in ("r0.5\tMethod\nj", "e", "n/s005\nw", "qjj", "s", "?"):
        keys(page, steps)
        found = Axe().run(page).response["violations"]
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"][:200]) for each in serious] == [], steps
        page.keyboard.press("Escape")


def answer(address, method, path, **headers):
    with closing(HTTPConnection(urlsplit(address).netloc)) as connection:
        connection.request(method, path, "{}" if method == "POST" else None, headers)
        response = connection.getresponse()
        return response.status, response.read()


@pytest.mark.parametrize("request_", ["GET /", "GET /desk.js", "GET /status", "POST /desk"])
def test_only_the_desks_own_page_is_answered(address, request_):
    method, path = request_.split()
    url = urlsplit(address)
    own = f"{path}?{url.query}"
    assert url.hostname == "127.0.0.1"
    assert answer(address, method, own, Origin=f"http://{url.netloc}")[0] == 200
    for target, headers in [
        (path, {}),
        (f"{path}?token=%C3%A9", {}),
        (own[:-1], {}),
        (own, {"Host": f"example.invalid:{url.port}"}),
        (own, {"Origin": "http://example.invalid"}),
        (own, {"Origin": "null"}),
        (own, {"Sec-Fetch-Site": "cross-site"}),
        (own, {"Sec-Fetch-Site": "same-site"}),
    ]:
        status, body = answer(address, method, target, **headers)
        assert (status, url.query[6:].encode() in body) == (403, False), (target, headers)


def test_no_file_of_the_folder_is_served(address):
    query = urlsplit(address).query
    for path in ("/manual.csv", "/../record.json", "/desk.js/../../desk.py"):
        assert answer(address, "GET", f"{path}?{query}")[0] == 404


def test_a_port_that_is_taken_is_refused(marks):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = grading.invoke("mark", marks, "--port", taken.getsockname()[1], "--no-launch")
    assert result.exit_code == 1
    assert "Choose another, or leave out --port" in result.output
