"""No mistake of the instructor's may put a private sheet's answers on the site."""

import json
import shutil

import pytest
from support.homework import command

from pipelab.course import course_root
from pipelab.errors import InputError
from pipelab.problems import load_sheet
from pipelab.problems.handout import pack_practice
from pipelab.publishing.exercise import exercise_notebook
from pipelab.publishing.worked import worked_notebook
from pipelab.site.build import report
from pipelab.site.contents import choose_contents
from pipelab.site.library import library_files


def with_metadata(text, **added):
    notebook = json.loads(text)
    notebook["metadata"] |= added
    return json.dumps(notebook)


MISTAKES = {
    "hw.py": (lambda sheet, _: sheet.source, "source, which holds its solutions"),
    "renamed.ipynb": (lambda sheet, _: sheet.source, "not a Jupyter notebook"),
    "practice.ipynb": (lambda sheet, _: exercise_notebook(sheet, practice=True), "'s solutions"),
    "standalone.ipynb": (
        lambda sheet, _: exercise_notebook(sheet, practice=True, standalone=True),
        "'s solutions",
    ),
    "worked.ipynb": (lambda sheet, _: worked_notebook(sheet), "'s solutions"),
    "both.ipynb": (lambda sheet, text: with_metadata(text, a=pack_practice(sheet)), "'s solutions"),
    "answered.ipynb": (lambda _, text: text.replace(", ...)", ", 1.59)", 1), "been typed in"),
    "other.ipynb": (lambda *_: '{"cells": [], "metadata": {}}', "holds no sheet"),
    "record.json": (lambda *_: '{"format": 2}', "not a Jupyter notebook"),
    "list.ipynb": (lambda *_: "[]", "not a Jupyter notebook"),
}


@pytest.mark.parametrize("name", MISTAKES)
def test_a_file_that_may_hold_answers_is_refused(name, tmp_path, private_sheet, graded_text):
    make, reason = MISTAKES[name]
    (tmp_path / name).write_text(make(private_sheet, graded_text), "utf-8")
    result = command("site", "--out", tmp_path / "site", tmp_path / name)
    assert result.exit_code == 1 and name in result.output and reason in result.output
    assert not (tmp_path / "site").exists()


def test_a_grading_folder_is_refused(tmp_path):
    (tmp_path / "record.json").write_text("{}", "utf-8")
    assert "is a grading folder" in command("site", "--out", tmp_path / "site", tmp_path).output


def test_what_an_erased_answer_leaves_behind_is_not_published(course, handout):
    notebook = json.loads(with_metadata(handout.read_text("utf-8"), widgets="SECRET"))
    notebook["cells"][0]["attachments"] = {"working.png": {"image/png": "SECRET"}}
    notebook["cells"][1]["outputs"] = [{"output_type": "stream", "text": "SECRET"}]
    handout.write_text(json.dumps(notebook), "utf-8")
    [published] = choose_contents(course, [handout]).handouts
    assert "SECRET" not in json.dumps(published.content)


def test_stray_files_in_the_course_stay_behind(course, private_sheet):
    clean = choose_contents(course, [])
    strays = ["exercises/hw3.ipynb", "exercises/16_exam.ipynb", "notebooks/Untitled.ipynb"]
    for name in [*strays, "exercises/pipelab-progress.jsonl", "notebooks/questions/exam.toml"]:
        (course / name).write_text(exercise_notebook(private_sheet, practice=True), "utf-8")
    littered = choose_contents(course, [])
    assert littered.topics == clean.topics
    assert set(littered.left_out) == {course / name for name in strays}


@pytest.mark.parametrize("place", ["notebooks/16_exam.ipynb", "exercises/06_pipe_flow.ipynb"])
def test_a_private_sheet_under_a_course_name_is_refused(place, course, private_sheet):
    (course / place).write_text(exercise_notebook(private_sheet, practice=True), "utf-8")
    with pytest.raises(InputError, match="may hold answers"):
        choose_contents(course, [])


def test_a_second_notebook_with_a_lectures_number_is_refused(course):
    shutil.copy(course / "notebooks/06_pipe_flow.ipynb", course / "notebooks/06_answers.ipynb")
    with pytest.raises(InputError, match="the same number"):
        choose_contents(course, [])


def test_stray_files_in_the_package_stay_behind(tmp_path, course):
    package = shutil.copytree(course_root() / "pipelab", tmp_path / "pipelab")
    (package / "_course/solutions").mkdir(parents=True)
    strays = ["hw3.py", "problems/hw3.py", "explore/marks.js", "_course/solutions/06_pipe_flow.py"]
    for name in strays:
        (package / name).write_text("SECRET = 1", "utf-8")
    files = library_files(package, choose_contents(course, []))
    assert "pipelab/explore/panel.js" in files
    assert [name for name, file in files.items() if b"SECRET" in file or "grading" in name] == []


def test_a_handout_whose_solutions_are_on_the_site_gets_a_note(course, handout):
    handout.write_text(exercise_notebook(load_sheet("06"), practice=False), "utf-8")
    lines = report(choose_contents(course, [handout]), set(), [])
    assert "Note: assignment is also a practice sheet here, so its solutions are public." in lines


def test_two_handouts_cannot_share_a_name(course, handout):
    other = course / handout.name
    other.write_text(exercise_notebook(load_sheet("00"), practice=False), "utf-8")
    assert len(choose_contents(course, [handout, handout]).handouts) == 1
    with pytest.raises(InputError, match="Rename one"):
        choose_contents(course, [handout, other])
