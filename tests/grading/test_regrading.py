"""Running the command again never loses a mark."""

import itertools
import os
import shutil
import subprocess
import sys

import pytest
from support.course import Course
from support.grading import (
    SHEET,
    cells,
    grade,
    invoke,
    notebook,
    read_csv,
    saved_answer,
    setup,
    sheet,
    text_answer,
    typed_numbers,
    work,
    write_csv,
    write_sheet,
)
from support.lms import Attempt, download_files, gradebook_bytes, synthetic_class, write_folder

pytestmark = pytest.mark.usefixtures("warm")

ROUGH = 'sheet.check("tank.pressure", 10 * given.h.m_as("m"))'  # 2% out
KEYS = ["0070001", "202612345678", "202612345679", "Δήμος", "Σοφός"]


@pytest.fixture
def course(tmp_path):
    notebooks = {
        "ann": work("ann", why=text_answer("Only depth.")),
        "bo": work("bo", pressure=ROUGH),
        "cy": b"%PDF",
    }
    course = Course(tmp_path, notebooks)
    course.first = course.grade()
    return course


def test_manual_csv_asks_for_what_only_a_person_can_mark(course):
    rows = [list(row.values())[:6] for row in read_csv(course.manual)]
    assert rows[0] == ["ann", "tank.why", "", "3", "", "Only depth."]
    assert rows[1] == ["bo", "tank.why", "", "3", "", "(none recorded: see bo.ipynb)"]
    assert rows[2][:4] == ["cy", "total", "", "8"]
    assert len(rows) == 3
    assert (course.first.score("ann"), course.first.status("ann")) == ("5", "to mark")
    assert "5 / 8 so far" in course.first.feedback("ann")


def test_answers_that_only_a_person_can_read_are_offered_for_marking(tmp_path):
    why, unquoted = text_answer("Depth."), 'sheet.check("tank.why", only the depth counts)'
    notebooks = {
        "comma": work("comma", why=why, drop='sheet.check("line.drop", "684,500 Pa")'),
        "unquoted": work("unquoted", why=unquoted),
        "untouched": notebook([setup("untouched")]),
    }
    course = Course(tmp_path, notebooks)
    graded = course.grade()
    assert [(row["student"], row["part"], row["answer"]) for row in read_csv(course.manual)] == [
        ("comma", "line.drop", "684,500 Pa"),
        ("comma", "tank.why", "Depth."),
        ("unquoted", "tank.why", f"{unquoted} (in a cell that failed or gave no value)"),
    ]
    assert "score 0 for 2 students (comma, unquoted)" in graded.printed
    assert (graded.score("unquoted"), graded.status("unquoted")) == (
        "5",
        "graded; answer not counted",
    )
    course.enter("comma,line.drop,2", "unquoted,tank.why,3")
    graded = course.grade()
    assert (graded.score("comma"), graded.score("unquoted")) == ("5", "8")
    assert "score 0" not in graded.printed


@pytest.mark.parametrize("earlier", ["", "an"])
def test_an_id_typed_after_the_work_costs_nothing(tmp_path, earlier):
    saved = [saved_answer(earlier, part, fault="?") for part in ("line.speed", "tank.pressure")]
    on_paper = typed_numbers(earlier)
    del on_paper["pressure"]  # which is computed, and so follows the new id
    notebooks = {
        "ann": notebook(cells("ann", **on_paper), saved),
        "bo": notebook(cells("bo"), saved),
    }
    graded = Course(tmp_path, notebooks).grade()
    assert graded.score("ann") == graded.score("bo") == "5"
    assert "The earlier numbers fit better, and were used, in line." in graded.feedback("ann")
    assert "marked with the id that it now holds" in graded.feedback("bo")


def test_a_classmates_notebook_with_the_id_changed_is_flagged(tmp_path):
    saved = [saved_answer("bo", "line.speed", fault="?")]
    notebooks = {"ann": notebook(cells("ann", **typed_numbers("bo")), saved), "bo": work("bo")}
    assert "classmate's id" in Course(tmp_path, notebooks).grade().status("ann")


def test_a_solution_that_nobody_matches_is_doubted_before_the_class_is(tmp_path):
    course = Course(tmp_path, {f"s{number}": work(f"s{number}") for number in range(5)})
    course.edit_sheet("pi * D**2 / 4)", "pi * D**2)")
    graded = course.grade()
    assert "CHECK YOUR SOLUTION to line.speed" in graded.printed
    assert "it accepts none of the 5 answers" in graded.report
    assert "Radius for diameter check your solution" in graded.report
    assert "re-teach" not in graded.report
    course.sheet.write_text(SHEET, "utf-8")
    assert "CHECK YOUR SOLUTION" not in course.grade().printed


def test_hand_marks_are_queried_until_checked_when_the_points_change(course):
    def save(**first_row):
        first, *rest = read_csv(course.manual)
        write_csv(course.manual, [first | first_row, *rest])

    save(mark="3")
    course.grade()
    course.edit_sheet("text(points=3)", "text(points=6)")
    first, second = course.grade(), course.grade()
    assert "was out of 8 and is now out of 11" in first.printed
    assert "was out of 8" not in second.printed
    for graded in (first, second):
        assert "1 mark given out of other points (tank.why is now out of 6)" in graded.printed
        assert graded.score("ann") == "8"
    save(mark="6", out_of="")
    assert "other points" not in course.grade().printed
    assert read_csv(course.manual)[0]["out_of"] == "6"


def test_marks_comments_and_overrides_count_and_the_changes_are_listed(course):
    course.enter("ann,tank.why,2.5,,Say <why>.", "BO,Tank.Pressure,0.5", "cy,total,6,,From paper.")
    graded = course.grade()
    assert [graded.score(key) for key in ("ann", "bo", "cy")] == ["7.5", "4.5", "6"]
    assert [graded.status(key) for key in ("ann", "cy")] == ["graded", "marked by hand"]
    assert "Comment: Say <why>." in graded.feedback("ann")
    assert "Comment: From paper." in graded.feedback("cy")
    assert "ann: 5 -> 7.5 (tank.why no mark -> 2.5)" in graded.printed
    assert "cy: no mark -> 6" in graded.printed
    written = course.manual.stat().st_mtime_ns
    again = course.grade()
    assert again.rows == graded.rows
    assert "changed" not in again.printed
    assert course.manual.stat().st_mtime_ns == written  # it may be open in a spreadsheet


def test_mending_a_tolerance_lists_the_marks_that_changed(course):
    course.edit_sheet('@tank.number("kPa")', '@tank.number("kPa", tolerance=0.03)')
    graded = course.grade()
    assert "Marks that changed (1)\n  bo: 4 -> 5 (tank.pressure 0 -> 1)" in graded.printed
    assert "tank.pressure: 0 → 1" in graded.report


@pytest.mark.parametrize(
    ("encoding", "delimiter", "point"),
    [("utf-8-sig", ",", "."), ("cp1252", ";", ","), ("utf-16", "\t", ",")],
)
def test_manual_csv_survives_a_spreadsheet(tmp_path, encoding, delimiter, point):
    course = Course(tmp_path, {key: work(key, why=text_answer("Δp;\n-1")) for key in KEYS})
    course.grade()
    as_excel = {"0070001": "70001"} | dict.fromkeys(KEYS[1:3], f"2{point}02612E+11")
    rows = [
        {"marker": f"TA {n}"}
        | row
        | {"student": as_excel.get(row["student"], row["student"])}
        | {"mark": f"{n / 2}".replace(".", point), "comment": f"Très bien, {n}"}
        for n, row in enumerate(read_csv(course.manual))
    ]
    write_csv(course.manual, rows[::-1], encoding=encoding, delimiter=delimiter)
    for _ in range(2):
        graded = course.grade()
        assert [graded.score(key) for key in KEYS] == ["5", "5.5", "6", "6.5", "7"]
        assert "Très bien, 3" in graded.feedback(KEYS[3])
    kept = read_csv(course.manual, delimiter=delimiter)[::-1]
    assert [(row["marker"], row["student"], row["answer"]) for row in kept] == [
        (f"TA {n}", key, "Δp;\n-1") for n, key in enumerate(KEYS)
    ]


def test_rows_that_fit_nothing_are_kept_and_reported(course):
    course.manual.write_bytes(b"Marked on Monday\r\n" + course.manual.read_bytes()[3:])
    course.enter("ann,tank.why,3", "gone,tank.why,1", "bo,tank.old,1")
    course.edit_sheet("def why", "def reason")
    assert "3 rows for no known student or part" in course.grade().printed
    course.sheet.write_text(SHEET, "utf-8")
    assert course.grade().score("ann") == "8"
    for line in ("Marked on Monday", "gone,tank.why,1", "bo,tank.old,1"):
        assert line in course.manual.read_text("utf-8")


def test_two_marks_for_one_answer_are_refused(course):
    course.enter("ann,tank.why,3", "Ann,tank.why,2")
    result = invoke("grade", course.sheet, course.download, "--out", course.out)
    assert "lines 5 and 6 give ann different marks for tank.why" in result.output


def test_a_row_copied_for_another_student_goes_to_that_student(course):
    course.enter(f"bo,tank.why,1,3,,Only depth.,{read_csv(course.manual)[0]['ref']}")
    graded = course.grade()
    assert (graded.parts("ann")[-1], graded.parts("bo")[-1]) == ("", "1")


def test_hand_marks_are_queried_when_new_work_arrives(course):
    course.enter("ann,tank.why,1", "cy,total,0")
    write_folder(course.download, {"ann.ipynb": work("ann", why=text_answer("Better."))})
    write_folder(course.download, {"cy.ipynb": work("cy")})
    graded = course.grade()
    assert graded.status("ann") == graded.status("cy") == "graded; check hand mark"
    assert (graded.score("ann"), graded.score("cy")) == ("6", "0")


def test_one_late_notebook_joins_the_class_and_stays(course):
    late = course.late("cy.ipynb", work("cy", pressure=ROUGH))
    graded = course.grade(submissions=late)
    assert graded.rows == course.first.rows | {"cy": graded.rows["cy"]}
    assert graded.pages["bo"] == course.first.pages["bo"]
    assert graded.score("cy") == "4"

    course.edit_sheet('@tank.number("kPa")', '@tank.number("kPa", tolerance=0.03)')
    graded = course.grade()
    assert (graded.score("cy"), graded.status("cy")) == ("5", "graded; earlier work counts")


def test_a_resubmission_is_not_undone_by_a_regrade_of_the_old_download(course):
    assert course.grade(submissions=course.late("bo.ipynb", work("bo"))).score("bo") == "5"
    assert course.grade().score("bo") == "5"
    assert course.grade(submissions=course.download / "bo.ipynb").score("bo") == "4"


def test_late_notebooks_with_the_same_name_are_told_apart(course):
    for student in ("di", "ed", "ed"):
        graded = course.grade(submissions=course.late("hw3.ipynb", work(student)))
    assert list(graded.rows) == ["ann", "bo", "cy", "hw3", "hw3 (2)"]


def test_a_formula_that_cannot_be_tried_again_keeps_its_mark(course):
    course.edit_sheet("@tank.formula()", '@tank.formula(ranges={"p": (5, 9)})')
    for _ in range(2):
        graded = course.grade(submissions=course.download / "ann.ipynb")
        assert (graded.score("ann"), graded.status("ann")) == ("5", "to mark")
        assert (graded.score("bo"), graded.status("bo")) == ("4", "graded; earlier work counts")
    assert course.grade().status("bo") == "graded"


def test_a_renamed_file_is_the_same_student(course):
    course.enter("ann,tank.why,3")
    (course.download / "ann.ipynb").rename(course.download / "s001.ipynb")
    graded = course.grade()
    assert list(graded.rows) == sorted(graded.pages) == ["bo", "cy", "s001"]
    assert graded.score("s001") == "8"


def test_late_work_finds_its_student_through_the_gradebook(tmp_path):
    people = synthetic_class(3)
    attempts = [Attempt(p, {"a.ipynb": work(p.login, pressure=ROUGH)}) for p in people[:2]]
    course = Course(tmp_path, {})
    write_folder(course.download, download_files("Canvas", attempts))
    (tmp_path / "export.csv").write_bytes(gradebook_bytes("Canvas", people))
    options = ("--gradebook", tmp_path / "export.csv", "--column", "HW 3")
    course.grade()
    course.enter("001student_5001,tank.why,3")
    for name, student in (("s001.ipynb", "s001"), ("hw3.ipynb", "s003")):
        course.grade(*options, submissions=course.late(name, work(student)))
    graded = course.grade(*options)
    assert len(graded.rows) == 3
    expected = gradebook_bytes("Canvas", people, marks={"s001": 20, "s002": 10, "s003": 12.5})
    assert (course.out / "upload/export.csv").read_bytes() == expected
    assert "No upload was written" in course.grade().printed


def test_another_sheet_is_refused_but_a_renamed_one_is_not(course):
    before = {path: path.read_bytes() for path in course.out.rglob("*.*")}
    twin = write_sheet(course.out.parent, SHEET.replace("An oil line", "Week 4"), "hw4")
    for other in ("06", twin):
        result = invoke("grade", other, course.download, "--out", course.out)
        assert "which is another sheet" in result.output
    assert {path: path.read_bytes() for path in course.out.rglob("*.*")} == before
    course.sheet = course.sheet.rename(course.sheet.with_name("final.py"))
    assert course.grade().rows == course.first.rows


def test_naming_the_wrong_sheet_first_does_not_spoil_the_folder(tmp_path):
    course = Course(tmp_path, {"ann": work("ann")})
    assert grade("06", course.download, course.out).status("ann") == "wrong sheet"
    assert course.grade().score("ann") == "5"


@pytest.mark.parametrize("out", [".", "marks", "results/hw3"])
def test_the_output_and_the_sheet_may_lie_among_the_submissions(tmp_path, out):
    write_folder(tmp_path, {"ann.ipynb": work("ann"), "bo.ipynb": work("bo")})
    for _ in range(2):
        assert list(grade(write_sheet(tmp_path), tmp_path, tmp_path / out).rows) == ["ann", "bo"]


def test_stopping_at_any_write_loses_nothing(course, monkeypatch):
    class Stopped(BaseException):
        pass

    course.enter("ann,tank.why,2,,Good.")
    late = course.late("di.ipynb", work("di", why=text_answer("Depth.")))
    start = shutil.copytree(course.out, course.out.with_name("start"))
    replace = os.replace
    for allowed in itertools.count():
        shutil.rmtree(course.out)
        shutil.copytree(start, course.out)
        writes = itertools.count()

        def replace_or_stop(*paths, writes=writes, allowed=allowed):
            if next(writes) == allowed:
                raise Stopped
            replace(*paths)

        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", replace_or_stop)
            try:
                course.grade(submissions=late)
                break
            except Stopped:
                pass
        assert len(read_csv(course.out / "grades.csv")) >= 3
        graded = course.grade(submissions=late)
        assert [row["score"] for row in graded.rows.values()] == ["7", "4", "", "5"]
        assert "ann: 5 -> 7" in graded.printed
        assert list(course.out.rglob(".*")) == []
    assert allowed >= 8


def test_killing_a_run_leaves_the_folder_as_it_was(course):
    course.enter("ann,tank.why,2")
    before = {path: path.read_bytes() for path in course.out.rglob("*.*")}
    write_folder(course.download, {"slow.ipynb": work("slow", wait="while True: pass")})
    command = [sys.executable, "-m", "pipelab", "grade", course.sheet, course.download]
    with subprocess.Popen([*command, "--out", course.out], stdout=subprocess.PIPE) as process:
        assert any(line.startswith(b"Grading 4") for line in process.stdout)
        process.kill()
    assert {path: path.read_bytes() for path in course.out.rglob("*.*")} == before


def test_mending_a_solution_that_a_condition_uses_moves_nobodys_numbers(tmp_path):
    mended = SHEET + "\n@tank.require\ndef is_shallow(pressure):\n    return pressure < 30e3\n"
    released = mended.replace("9810 * h", "981 * h")  # under which every depth passed
    names = [f"s{number}" for number in range(8)]
    course = Course(tmp_path, {name: work("", setup=setup(name, released)) for name in names})
    course.sheet.write_text(mended, "utf-8")
    graded = course.grade("--show-answers")
    depths = {name: sheet(released).problems["tank"].givens(name)["h"] for name in names}
    moved = [name for name in names if 9810 * depths[name] >= 30e3]
    assert moved
    assert [name for name in names if "other givens" in graded.status(name)] == moved
    for name in names:
        assert graded.score(name) == "5"
        assert f"water {depths[name]:g} m deep" in graded.feedback(name)
        assert f"Answer: {9.81 * depths[name]:.4g}" in graded.feedback(name)


def test_a_notebook_cannot_choose_numbers_that_the_sheet_does_not_allow(tmp_path):
    easy = SHEET.replace('"2 m", low=1, high=9, step=0.01', '"10 m"')
    graded = Course(tmp_path, {"ann": work("", setup=setup("ann", easy))}).grade()
    assert graded.rows["ann"]["tank.pressure"] == "0"
    assert "marked with the sheet's h, as its own is out of range" in graded.report
