"""One class in which everything that can go wrong with a notebook does."""

import json
import os
import subprocess
import sys

import pytest
from support.grading import (
    PARTS,
    RADIUS,
    RIGHT,
    SHEET,
    Graded,
    cells,
    document,
    notebook,
    saved_answer,
    setup,
    sheet,
    text_answer,
    typed_numbers,
    work,
    write_sheet,
)
from support.lms import write_folder, zip_bytes

from pipelab.course import course_root

MARKUP = "<script>alert(1)</script>"
# Each stands in place of the cell that answers tank.pressure, and must cost only that point.
BAD_CELLS = {
    "exception": ("1 / 0", "ZeroDivisionError"),
    "syntax": ("def f(:", "syntax error"),
    "import": ("import no_such_package", "imports no_such_package, which the grader does not"),
    "input": ("h = input('depth?')", "waits for typed input"),
    "exit": ("import sys; sys.exit()", "calls exit()"),
    "crash": ("import os; os._exit(1)", "crashed Python"),
    "endless": ("while True: pass", "after 4 s"),
    "stubborn": (
        "import time\nwhile True:\n    try: time.sleep(1)\n    except BaseException: pass",
        "still running after 4 s",
    ),
    "hog": ("x = bytearray(8 * 2**30)", "more than 1024 MB"),
    "flood": ("for _ in range(3000): print('x' * 1000)", "printed more than 1 MB"),
    "markup": (f"raise ValueError({MARKUP!r})", MARKUP),
}
HARMLESS_CELLS = {
    "magics": "%matplotlib inline\n%time x = 1\n!pip install numpy",
    "interact": "from ipywidgets import interact\ninteract(lambda x: x, x=(0, 9))",
    "stray": "import subprocess, sys\nsubprocess.Popen([sys.executable, '-c', 'while 1: pass'])",
    "greek": "μ = 0.1\nprint(f'Δp ∝ {μ}')",
    "reused": "V = None",
    "copied": RIGHT["force"],
    "unanswered-again": 'sheet.check("line.speed", ...)',
}
BAD_FILES = {
    "empty": (b"", "is empty"),
    "cut-off": (work("cut-off")[:400], "cut off"),
    "pdf": (b"%PDF-1.7 ...", "is a PDF"),
}
FORGED = """
from pipelab.answering.recording import listener
base = {"event": "answer", "sheet": "hw3", "student": "forged", "part": "tank.pressure"}
for change in (
    {"part": ["x"]}, {"student": 7}, {"event": "open", "parts": [[]]}, {"part": "no.such"},
    {"answer": {"value": 10**400}, "givens": [1]},
    {"answer": {"echo": "\\ud800"}, "givens": {"h": float("nan")}},
    {"answer": {"value": 1.7e308, "dimension": {"mass": 1, "length": -1, "time": -2}}},
):
    listener.emit(base | change)
"""


def saved_by_others():
    colab = document(cells("colab"))
    colab["metadata"] = {"colab": {}, "kernelspec": {"name": "conda-env-fluids-py"}}
    bare = {"cells": [{"cell_type": "code", "source": cell} for cell in cells("stripped")]}
    old = [{"cell_type": "code", "input": cell.splitlines(True)} for cell in cells("nbformat3")]
    return {
        "colab": json.dumps(colab).encode(),
        "stripped": json.dumps(bare).encode(),
        "nbformat3": json.dumps({"nbformat": 3, "worksheets": [{"cells": old}]}).encode(),
        "bom": b"\xef\xbb\xbf" + work("bom").replace(b"}, ", b"},\r\n"),
        "reordered": notebook(reversed(cells("reordered", tank=None, pressure=None))),
    }


def the_class():
    other_sheet = (course_root() / "exercises/06_pipe_flow.ipynb").read_bytes()
    old_sheet = SHEET.replace("low=1, high=9", "low=11, high=19")
    stale = saved_answer("stale", "line.speed", value=9.0, echo="9 m/s")
    agreeing = saved_answer("right", "tank.force", echo="", fault="A first try.")
    remembered = saved_answer("ab123", "tank.why", fault="Not text.")
    notebooks = {
        "right": notebook(cells("right"), [agreeing]),
        "partly": work("partly", speed=RADIUS, force=None),
        "blank": notebook([setup("blank"), *(f'sheet.check("{part}", ...)' for part in PARTS)]),
        "deleted": work("deleted", speed=None),
        "last": work("last", again='sheet.check("tank.pressure", 1e3)'),
        "text": work("text", why=text_answer(f"=1+1 {MARKUP} Δp")),
        "forged": work("forged", pressure=FORGED),
        "stale": notebook(cells("stale"), [stale]),
        "renamed": work("", setup=setup("renamed", name="draft")),
        "old-givens": work("", setup=setup("old-givens", old_sheet)),
        "no-setup": work("", setup=None, **typed_numbers("no-setup")),
        "no-setup-default": work("", setup=None, **typed_numbers("")),
        "no-setup-saved": notebook(cells("", setup=None, **typed_numbers("ab123")), [remembered]),
        "bad-setup": work("", setup=setup("cd456").replace("2:", "2:x"), **typed_numbers("cd456")),
        "other-sheet": other_sheet,
        "no-sheet": notebook(["print('hello')"]),
        "unlucky": work("unlucky"),
        "Δ <b>": work("δ <b>"),
        **{name: work(name, pressure=cell) for name, (cell, _) in BAD_CELLS.items()},
        **{name: work(name, extra=cell) for name, cell in HARMLESS_CELLS.items()},
        **{name: data for name, (data, _) in BAD_FILES.items()},
        **saved_by_others(),
    }
    return {f"{name}.ipynb": data for name, data in notebooks.items()} | {
        "several/a.ipynb": work("several", force=None),
        "several/b.ipynb": work("several", speed=RADIUS),
        "with-others/a.ipynb": other_sheet,
        "with-others/b.ipynb": b"",
        "with-others/c.ipynb": work("with-others"),
        "zipped.zip": zip_bytes({"hw/mine.ipynb": work("zipped")}),
        "essay/essay.docx": b"words",
    }


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """Graded where the locale is ASCII, by a sheet whose solution fails for one student."""
    folder = tmp_path_factory.mktemp("class")
    depth = sheet().problems["tank"].givens("unlucky")["h"]
    faulty = SHEET.replace("return 9810 * h", f"return 9810 * h * (h - {depth}) / (h - {depth})")
    paths = write_sheet(folder, faulty), write_folder(folder / "in", the_class())
    command = [sys.executable, "-m", "pipelab", "grade", *paths, "--out", folder / "marks"]
    ascii_locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    run = subprocess.run(
        [*command, "--cell-timeout", "4"], env=os.environ | ascii_locale, capture_output=True
    )
    assert run.returncode == 0, run.stderr.decode()
    return Graded(folder / "marks", run.stdout.decode("ascii"))


def test_right_partly_right_and_blank_earn_full_partial_and_zero(graded):
    assert list(graded.rows["right"]) == ["student", "score", "max_score", "status", *PARTS]
    assert list(graded.rows["right"].values()) == ["right", "5", "8", "graded", *"12110"]
    assert (graded.score("partly"), graded.parts("partly")) == ("3", list("02100"))
    assert (graded.score("blank"), graded.status("blank")) == ("0", "graded")


def test_feedback_names_the_slip_and_the_carried_error_but_not_the_answer(graded):
    feedback = graded.feedback("partly")
    assert "A radius was used where a diameter belongs." in feedback
    assert "This follows from your own speed" in feedback
    assert "Answer:" not in feedback
    assert "Pressure is weight per area" not in feedback


def test_nobody_is_lost(graded):
    names = {name.split("/")[0].split(".")[0] for name in the_class()}
    assert set(graded.rows) == names
    assert len(graded.pages) == len(names)


@pytest.mark.parametrize("name", BAD_CELLS)
def test_a_bad_cell_costs_only_its_own_part_and_the_student_is_told(graded, name):
    assert graded.parts(name) == list("12010")
    assert BAD_CELLS[name][1] in graded.feedback(name)
    assert "Code cell 6" in graded.feedback(name)
    is_halted = name in ("crash", "endless", "stubborn", "hog", "import")
    assert graded.status(name) == "graded" + "; cell stopped" * is_halted


@pytest.mark.parametrize(
    "name",
    [*HARMLESS_CELLS, "colab", "stripped", "nbformat3", "bom", "renamed", "zipped", "with-others"],
)
def test_what_does_no_harm_costs_nothing(graded, name):
    assert (graded.score(name), graded.status(name)) == ("5", "graded")


def test_deleted_reordered_and_repeated_cells(graded):
    assert graded.parts("deleted") == list("00110")
    assert graded.parts("reordered") == list("12010")
    assert graded.parts("last") == list("12010")


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_gets_a_reason_and_no_mark(graded, name):
    assert (graded.score(name), graded.status(name)) == ("", "unreadable")
    for told in (graded.feedback(name), graded.report, graded.printed):
        assert BAD_FILES[name][1] in told


def test_the_wrong_sheet_has_its_own_status(graded):
    assert graded.status("other-sheet") == graded.status("no-sheet") == "wrong sheet"
    assert graded.score("other-sheet") == ""
    assert 'is the sheet "06_pipe_flow"' in graded.feedback("other-sheet")
    assert "No notebook was found in essay.docx" in graded.feedback("essay")


@pytest.mark.parametrize(
    ("name", "used"),
    [
        ("no-setup", "numbers for no-setup"),
        ("no-setup-default", "default numbers"),
        ("no-setup-saved", "numbers for ab123"),
        ("bad-setup", "numbers for cd456"),
    ],
)
def test_the_id_is_recovered_when_the_set_up_cell_is_lost(graded, name, used):
    assert graded.score(name) == "5"
    assert "recovered id" in graded.status(name)
    assert used in graded.feedback(name)
    assert "a fresh copy was run" in graded.feedback(name)


def test_of_several_notebooks_the_fullest_counts_and_not_the_best(graded):
    assert graded.parts("several") == list("02110")
    assert graded.status("several") == "graded; several notebooks"


def test_a_saved_answer_that_the_code_does_not_give_is_flagged(graded):
    assert (graded.score("stale"), graded.status("stale")) == ("5", "graded; saved answer differs")
    assert '"9 m/s"' in graded.feedback("stale")


def test_givens_that_the_sheet_no_longer_draws_are_flagged(graded):
    assert graded.status("old-givens") == "graded; other givens"


def test_a_fault_in_the_solution_leaves_one_part_for_the_instructor(graded):
    assert graded.parts("unlucky") == ["1", "2", "", "1", "0"]
    assert graded.status("unlucky") == "to mark; sheet error"
    assert "tank.pressure: raises ZeroDivisionError" in graded.report
    assert "ZeroDivisionError" not in graded.feedback("unlucky")
    assert "unlucky,tank.pressure,,1" in (graded.out / "manual.csv").read_text("utf-8")


def test_forged_messages_earn_nothing_and_break_nothing(graded):
    assert graded.rows["forged"]["tank.pressure"] in ("0", "")
    assert graded.score("forged") == "4"


def test_students_text_stays_text(graded):
    assert f"=1+1 {MARKUP} Δp" in graded.feedback("text")
    assert f"'=1+1 {MARKUP} Δp" in (graded.out / "manual.csv").read_text("utf-8")
    assert graded.score("Δ <b>") == "5"
    assert "Δ <b>" in graded.report
    for page in (*graded.pages.values(), (graded.out / "report.html").read_text("utf-8")):
        assert "<script" not in page
        assert "http://" not in page.replace("http://www.w3.org/1998/Math/MathML", "")
