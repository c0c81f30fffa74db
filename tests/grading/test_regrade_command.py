"""`pipelab regrade` gives what `grade` would, and runs only the notebooks that need it."""

import shutil
from dataclasses import replace

import pytest
from support.course import Course
from support.grading import RADIUS, SHEET, Graded, grade, invoke, read_csv, setup, work
from support.lms import write_folder

import pipelab
from pipelab.grading.ledger import freshness, marked_work
from pipelab.grading.ledger.hand_marks import HandMark
from pipelab.grading.ledger.record import read_record, write_record
from pipelab.grading.markbook import MarkBook

ROUGH = 'sheet.check("tank.pressure", 10 * given.h.m_as("m"))'  # 2% out
HELPED = 'from tools import G\nsheet.check("tank.pressure", G * given.h.m_as("m"))'
OTHER_PROBES = ("@tank.formula()", '@tank.formula(ranges={"p": (5, 9)})')


@pytest.fixture
def ran(warm, monkeypatch):
    """The students whose notebooks have been run since the list was last cleared."""
    keys, run = [], warm.run

    def counting(jobs, probes):
        for each in run(jobs, probes):
            keys.append(each.key.student.submission.key)
            yield each

    monkeypatch.setattr(warm, "run", counting)
    return keys


@pytest.fixture
def course(tmp_path, ran):
    folder = tmp_path / "course"
    folder.mkdir()
    notebooks = {"ann": work("ann", speed=RADIUS), "bo": work("bo", pressure=ROUGH, force=None)}
    course = Course(folder, notebooks)
    files = {"cy/hw.ipynb": work("cy", pressure=HELPED), "cy/tools.py": b"G = 9.81"}
    write_folder(course.download, files)
    (folder / "list.csv").write_text("Username,HW\nann,\nbo,\ncy,\ndi,\n")
    course.options = ("--gradebook", folder / "list.csv", "--column", "HW", "--show-answers")
    course.first = course.grade(*course.options)
    ran.clear()
    return course


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def uploaded(out):
    return [row["HW"] for row in read_csv(out / "upload/list.csv")]


def test_an_unchanged_class_is_neither_run_nor_marked_again(course, ran, monkeypatch):
    before = contents(course.out)
    monkeypatch.setattr(marked_work, "mark_problem", lambda *_: pytest.exit("Marked again."))
    assert "No notebook needs to be run again" in course.regrade().printed
    assert ran == []
    assert contents(course.out) == before


def test_other_code_under_the_same_version_runs_everyone_again(course, ran, tmp_path, monkeypatch):
    copy = shutil.copytree(pipelab.__path__[0], tmp_path / "pipelab")
    monkeypatch.setattr(pipelab, "__file__", str(copy / "__init__.py"))
    monkeypatch.setattr(freshness, "code_digest", freshness.code_digest.__wrapped__)
    file = copy / "marking/numbers.py"
    file.write_bytes(file.read_text("utf-8").replace("\n", "\r\n").encode())  # as on Windows
    course.regrade()
    assert ran == []
    file.write_bytes(file.read_bytes() + b"MENDED = True\n")
    assert course.regrade().rows == course.first.rows
    assert sorted(ran) == ["ann", "bo", "cy"]


def test_hand_marks_and_a_mended_sheet_count_with_the_last_options(course, ran):
    course.enter("ann,tank.why,2")
    course.edit_sheet('@tank.number("kPa")', '@tank.number("kPa", tolerance=0.03)')
    graded = course.regrade()
    assert ran == []
    assert "bo: 3 -> 4 (tank.pressure 0 -> 1)" in graded.printed
    assert uploaded(course.out) == ["6", "4", "5", ""]
    assert "Answer:" in graded.feedback("bo")
    again = course.grade(*course.options)
    assert (again.rows, again.pages) == (graded.rows, graded.pages)


def test_only_new_and_changed_work_is_run(course, ran):
    write_folder(course.download, {"cy/tools.py": b"G = 10", "di.ipynb": work("di")})
    (course.download / "ann.ipynb").unlink()
    graded = course.regrade()
    assert sorted(ran) == ["cy", "di"]
    assert uploaded(course.out) == ["4", "3", "4", "5"]
    assert "Kept from an earlier run" in graded.report


def test_a_late_notebook_does_not_hide_the_download(course, ran):
    course.grade(*course.options, submissions=course.late("di.ipynb", work("di")))
    write_folder(course.download, {"bo.ipynb": work("bo")})
    ran.clear()
    course.regrade()
    assert (ran, uploaded(course.out)) == (["bo"], ["4", "5", "5", "5"])


def test_a_formula_is_tried_again_from_the_kept_notebook_and_its_files(course, ran):
    shutil.rmtree(course.download)
    course.edit_sheet(*OTHER_PROBES)
    graded = course.regrade()
    assert sorted(ran) == ["ann", "cy"]
    assert graded.rows == course.first.rows


def test_the_folder_needs_nothing_outside_itself(course, tmp_path):
    course.enter("ann,tank.why,2")
    out = shutil.move(course.out, tmp_path / "archive")
    shutil.rmtree(course.out.parent)
    graded = Graded(out, invoke("regrade", out).output)
    assert "hw3.py is gone, so its copy was used" in graded.printed
    assert uploaded(out) == ["6", "3", "5", ""]


def test_a_course_that_is_moved_whole_still_finds_its_sheet(course, tmp_path):
    course.edit_sheet("points=2", "points=4")
    out = shutil.move(course.out.parent, tmp_path / "next year") / "marks"
    assert "is now out of 10" in invoke("regrade", out).output


def test_a_download_that_now_holds_another_sheet_is_left_out(course):
    other = SHEET.replace("line", "duct").replace("tank", "vat")
    shutil.rmtree(course.download)
    write_folder(course.download, {"ed.ipynb": work("", setup=setup("ed", other, "hw4"))})
    graded = course.regrade()
    assert "now holds no work for this sheet" in graded.printed
    assert graded.rows == course.first.rows


def test_a_query_about_a_hand_mark_lasts_until_it_is_cleared(course):
    course.enter("bo,tank.pressure,0.5")
    write_folder(course.download, {"bo.ipynb": work("bo")})
    for _ in range(2):
        assert course.regrade().status("bo") == "graded; check hand mark"
    course.enter("bo,check hand mark,ok")
    assert course.regrade().status("bo") == "graded"


def test_one_page_is_written_from_the_folder_alone(course):
    shutil.rmtree(course.download)
    course.sheet.unlink()
    book, before = MarkBook.open(course.out), contents(course.out)
    entry = next(entry for entry in book.entries if entry.key == "cy")
    notebook = book.notebook(entry)
    assert notebook.read() == work("cy", pressure=HELPED)
    assert [(path, file.read()) for path, file in notebook.beside()] == [("tools.py", b"G = 9.81")]
    result = book.result(entry, {"tank.why": HandMark(2, "Fair.")})
    book.publish_page(result)
    changed = [path for path, data in contents(course.out).items() if before[path] != data]
    assert (result.score, [path.name for path in changed]) == (7, ["cy.html"])


def test_an_open_folder_does_not_write_over_work_that_arrives_meanwhile(course):
    book = MarkBook.open(course.out)
    course.grade(*course.options, submissions=course.late("di.ipynb", work("di")))
    assert not book.is_current
    book.publish()
    assert course.regrade().score("di") == "5"


def test_a_record_reads_back_as_it_was_written(course, tmp_path):
    record = read_record(course.out / "record.json")
    assert "radius_for_diameter" in record.entries[0].work.marks["line.speed"].slips
    write_record(tmp_path / "copy.json", record)
    copy = read_record(tmp_path / "copy.json")
    assert [vars(entry) for entry in copy.entries] == [vars(entry) for entry in record.entries]
    assert replace(copy, entries=[]) == replace(record, entries=[])


def test_replaced_work_is_not_kept(course):
    write_folder(course.download, {"bo.ipynb": work("bo")})
    grade(course.sheet, course.download, course.out)
    kept = contents(course.out / "kept/work").values()
    assert len(kept) == 4
    assert work("bo") in kept


def test_what_is_not_a_grading_folder_is_refused(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        result = invoke("regrade", path)
        assert (result.exit_code, "is not a grading folder" in result.output) == (1, True)
    assert list(tmp_path.iterdir()) == []
