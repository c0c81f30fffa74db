"""Where a student plainly answered and gets nothing, the instructor is told and can act."""

import json

import pytest
from support.course import Course
from support.grading import (
    RIGHT,
    SHEET,
    cells,
    document,
    invoke,
    notebook,
    read_csv,
    saved_answer,
    setup,
    sheet,
    typed_numbers,
    work,
)
from support.lms import write_folder

from pipelab.publishing.exercise import exercise_notebook

pytestmark = pytest.mark.usefixtures("warm")

PRESSURE = RIGHT["pressure"]
PASCAL = {"mass": 1, "length": -1, "time": -2}
NEW_PART = '''
@tank.number("m", points=2)
def half(h):
    """How deep is the middle?"""
    return h / 2
'''


def with_cell_as(kind, student, **changes):
    """`work`, with the changed cells of another type than code."""
    content = document(cells(student, **changes))
    for cell in content["cells"]:
        if cell["source"] in changes.values():
            cell["cell_type"] = kind
    return json.dumps(content).encode()


def depth(student):
    return sheet().problems["tank"].givens(student)["h"]


def rows(course, part):
    return {row["student"]: row["answer"] for row in read_csv(course.manual) if row["part"] == part}


def test_a_check_that_never_ran_is_offered_with_what_it_would_earn(tmp_path):
    notebooks = {
        "markdown": with_cell_as("markdown", "markdown", pressure=PRESSURE),
        "raw": with_cell_as("raw", "raw", pressure=PRESSURE),
        "fenced": with_cell_as(
            "markdown",
            "fenced",
            pressure='So:\n```python\np = 9.81 * given.h.m\nsheet.check("tank.pressure", p)\n```',
        ),
        "inline": with_cell_as(
            "markdown", "inline", pressure=f"My answer is `{PRESSURE}`, I hope."
        ),
        "comment": work("comment", pressure=f"# {PRESSURE}"),
        "misspelt": work("misspelt", pressure=PRESSURE.replace("pressure", "presure")),
        "short": work("short", pressure=PRESSURE.replace("tank.pressure", "pressure")),
    }
    course = Course(tmp_path, notebooks)
    graded = course.grade()
    offers = rows(course, "tank.pressure")
    assert offers.keys() == notebooks.keys()
    assert "in a Raw cell" in offers["raw"]
    for key in notebooks:
        assert (graded.score(key), graded.status(key)) == ("4", "graded; answer not counted")
        assert 'Type "accept" as the mark, and it earns 1' in offers[key]
    assert "This answer was not counted, as it is in a Markdown cell" in graded.feedback("markdown")
    course.enter(*(f"{key},tank.pressure,Accept" for key in notebooks))
    graded = course.regrade()
    assert {(graded.score(key), graded.status(key)) for key in notebooks} == {("5", "graded")}
    assert "not counted" not in graded.feedback("markdown")


def test_an_answer_that_cannot_be_accepted_still_gets_a_row(tmp_path):
    failing = 'sheet.check("tank.pressure", 9.81 * hh)'
    notebooks = {
        "failed": work("failed", pressure=failing),
        "wrong": with_cell_as("markdown", "wrong", pressure='sheet.check("tank.pressure", 1)'),
        "printed": work("printed", pressure='print(9.81 * 2)\nsheet.check("tank.pressure", ...)'),
        "unchecked": notebook([setup("unchecked"), "V = 1.78\nprint(V)"]),
        "blank": work("blank", pressure='sheet.check("tank.pressure", ...)'),
    }
    course = Course(tmp_path, notebooks)
    graded = course.grade()
    assert rows(course, "tank.pressure") == {
        "failed": f"{failing} (in a cell that failed or gave no value)",
        "printed": "print(9.81 * 2) (worked on, but not put into its check)",
        "wrong": "1 kPa (in a Markdown cell)",
    }
    assert list(rows(course, "total")) == ["unchecked"]
    assert [key for key in notebooks if graded.status(key) == "graded"] == ["blank"]
    course.enter(
        "failed,tank.pressure,accept",
        "printed,tank.pressure,0.5",
        "wrong,tank.pressure,ok",
        "unchecked,total,2",
    )
    graded = course.regrade()
    assert [graded.score(key) for key in notebooks] == ["4", "4", "4.5", "2", "4"]
    assert [key for key in notebooks if "not counted" in graded.status(key)] == ["failed"]
    assert "failed has no answer to tank.pressure to accept" in graded.printed


def test_a_handout_is_flagged_only_where_the_student_wrote(tmp_path):
    source = SHEET.replace("An oil line", 'An oil line\n\nAs in `sheet.check("line.speed", 2)`.')
    source += '@tank.function("m")\ndef rise(t):\n    """Give the rise."""\n    return 2 * t\n'
    handout = json.loads(exercise_notebook(sheet(source), practice=False))
    notebooks = {"untouched": json.dumps(handout).encode()}
    stub = next(n for n, cell in enumerate(handout["cells"]) if "line.drop" in str(cell["source"]))
    handout["cells"].insert(stub, document(["drop = 684500\ndrop"])["cells"][0])
    course = Course(tmp_path, notebooks | {"beside": json.dumps(handout).encode()})
    course.sheet.write_text(source, "utf-8")
    graded = course.grade()
    assert [(row["student"], row["part"]) for row in read_csv(course.manual)] == [
        ("beside", "line.drop")
    ]
    assert "no answers and no working for 1 student (untouched)" in graded.printed


def test_an_answer_in_a_second_notebook_is_offered(tmp_path):
    course = Course(tmp_path, {"bo": work("bo")})
    first = work("ann", pressure=None)
    second = notebook([setup("ann"), RIGHT["tank"], PRESSURE])
    write_folder(course.download, {"ann/1.ipynb": first, "ann/2.ipynb": second})
    assert course.grade().score("ann") == "4"
    assert "2.ipynb" in rows(course, "tank.pressure")["ann"]
    course.enter("ann,tank.pressure,accept")
    assert course.regrade().score("ann") == "5"


def test_a_saved_answer_is_accepted_without_working_it_out(tmp_path):
    def saved(student, value):
        answer = {"echo": f"{value:g} Pa", "value": value, "dimension": PASCAL}
        return [saved_answer(student, "tank.pressure", **answer)]

    lost = 'sheet.check("tank.pressure", p_from_a_deleted_cell)'
    other = 'sheet.check("tank.pressure", 1)'
    notebooks = {
        "lost": notebook(cells("lost", pressure=lost), saved("lost", 9810 * depth("lost"))),
        "other": notebook(cells("other", pressure=other), saved("other", 9810 * depth("other"))),
        "early": notebook(cells("early", pressure=lost), saved("", 9810 * 2.0)),
        "mended": notebook(cells("mended"), saved("mended", 5.0)),
    }
    course = Course(tmp_path, notebooks)
    graded = course.grade()
    assert [graded.score(key) for key in notebooks] == ["4", "4", "4", "5"]
    offers = rows(course, "tank.pressure")
    assert sorted(offers) == ["early", "lost", "other"]
    assert all("it earns 1" in offer for offer in offers.values())
    course.enter(*(f"{key},tank.pressure,accept" for key in offers))
    graded = course.regrade()
    assert [graded.score(key) for key in notebooks] == ["5"] * 4
    assert graded.status("lost") == graded.status("other") == "graded"


def test_a_part_added_after_release_can_be_left_out_for_those_who_never_had_it(tmp_path):
    half = 'sheet.check("tank.half", given.h / 2)'
    notebooks = {
        "old": work("old", pressure=None),
        "apart": work("apart"),
        "new": work("", setup=setup("new", SHEET + NEW_PART), half=half),
        "skipped": work("", setup=setup("skipped", SHEET + NEW_PART)),
    }
    course = Course(tmp_path, notebooks)
    course.sheet.write_text(SHEET + NEW_PART, "utf-8")
    graded = course.grade()
    assert "tank.half is not in the hand-out of 2 students" in graded.printed
    assert [key for key in notebooks if "part not set" in graded.status(key)] == ["old", "apart"]
    assert list(rows(course, "tank.half")) == ["(old hand-out)"]
    course.enter("(old hand-out),tank.half,leave out", "apart,tank.half,1")
    graded = course.regrade()
    # Four of the eight points that were set is five of ten.
    assert [graded.score(key) for key in notebooks] == ["5", "6", "7", "5"]
    assert (graded.rows["old"]["tank.half"], graded.status("old")) == ("", "graded")
    assert "Left out" in graded.feedback("old")
    assert "hand-out" not in graded.printed


def test_a_renamed_part_is_pointed_out(tmp_path):
    course = Course(tmp_path, {"ann": work("ann")})
    course.edit_sheet("def pressure", "def bottom")
    assert "Theirs asks tank.pressure: if you renamed that" in course.grade().printed


def test_work_on_the_default_numbers_is_marked_with_them_and_flagged(tmp_path):
    defaults = typed_numbers("")
    notebooks = {
        "all": work("all", **defaults),
        "one": work("one", pressure=defaults["pressure"]),
        "chance": work("chance", pressure='sheet.check("tank.pressure", 19.75)'),  # 0.7% off
    }
    assert all(abs(depth(key) - 2) > 0.1 for key in notebooks)
    graded = Course(tmp_path, notebooks).grade()
    assert [graded.score(key) for key in notebooks] == ["5", "5", "4"]
    assert graded.status("all") == graded.status("one") == "graded; default numbers"
    assert "water 2 m deep" in graded.feedback("one")
    assert "fit the default numbers" in graded.feedback("one")


def test_an_identity_is_confirmed_or_given(tmp_path):
    notebooks = {"ann": work("bo"), "bo": work("bo"), "mine": work("", pressure=None)}
    course = Course(tmp_path, notebooks)
    (tmp_path / "list.csv").write_text("Username,HW\nann,\nbo,\ncy,\n")
    graded = course.grade("--gradebook", tmp_path / "list.csv", "--column", "HW")
    assert list(rows(course, "identity")) == ["ann", "mine"]
    assert graded.status("cy") == "absent"
    course.enter("ann,identity,ok", "mine,identity,nobody")
    assert 'names "nobody", which fits nobody' in course.regrade().printed
    course.manual.write_text(course.manual.read_text("utf-8").replace(",nobody", ",cy"), "utf-8")
    graded = course.regrade()
    assert {key: graded.status(key) for key in graded.rows} == dict.fromkeys(notebooks, "graded")
    assert [row["HW"] for row in read_csv(course.out / "upload/list.csv")] == ["5", "5", "4"]


def test_any_flag_can_be_cleared_and_an_unknown_word_is_refused(tmp_path):
    course = Course(tmp_path, {"ann": work("")})
    assert course.grade().status("ann") == "graded; blank id"
    course.enter("ann,Blank ID,OK")
    assert course.regrade().status("ann") == "graded"
    before = course.manual.read_bytes()
    for line, message in (
        ("ann,line.speed,yes", 'A mark is a number, or "accept", "leave out" or "ok"'),
        ("ann,total,accept", "A mark is a number."),
        ("ann,late,2", 'can only be "ok"'),
    ):
        course.manual.write_bytes(before + line.encode())
        assert message in invoke("regrade", course.out).output


@pytest.mark.parametrize("names", [("hw3", "di"), ("di", "hw3 final")])
@pytest.mark.parametrize("has_gradebook", [False, True])
def test_a_late_notebook_graded_under_two_names_is_one_row(tmp_path, names, has_gradebook):
    course = Course(tmp_path, {"ann": work("ann"), "bo": work("bo")})
    (tmp_path / "list.csv").write_text("Username\nann\nbo\ndi\n")
    options = ("--gradebook", tmp_path / "list.csv") if has_gradebook else ()
    course.grade(*options)
    course.grade(*options, submissions=course.late(f"{names[0]}.ipynb", work("di")))
    course.enter(f"{names[0]},tank.why,3")
    graded = course.grade(*options, submissions=course.late(f"{names[1]}.ipynb", work("di")))
    assert list(graded.rows) == sorted(graded.pages) == ["ann", "bo", "di"]
    assert graded.score("di") == "8"
    assert "hold one student's work" in graded.printed


def test_a_late_copy_of_a_classmates_notebook_takes_nobodys_row(tmp_path):
    course = Course(tmp_path, {"ann": work("ann"), "bo": work("bo")})
    course.grade()
    graded = course.grade(submissions=course.late("cy.ipynb", work("ann")))
    assert list(graded.rows) == ["ann", "bo", "cy"]
    assert "classmate's id" in graded.status("cy")
