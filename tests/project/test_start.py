import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from pipelab import workbook
from pipelab.cli import main
from pipelab.course import PROGRESS_FILE

FIXTURES = Path(__file__).parents[1] / "fixtures"


def start(folder):
    return CliRunner().invoke(main, ["start", str(folder), "--no-launch"])


def test_starting_again_adds_what_is_missing_and_overwrites_nothing(tmp_path):
    assert start(tmp_path).exit_code == 0
    answered = tmp_path / "exercises/06_pipe_flow.ipynb"
    lecture = tmp_path / "notebooks/06_pipe_flow.ipynb"
    answered.write_bytes(b"my work")
    lecture.unlink()
    assert "Files added: 1." in start(tmp_path).output
    assert answered.read_bytes() == b"my work"
    assert lecture.exists()


def test_a_file_in_the_way_gets_a_sentence(tmp_path):
    (tmp_path / "notes").write_bytes(b"mine")
    for folder in (tmp_path / "notes", tmp_path / "notes/workbook"):
        result = start(folder)
        assert result.exit_code == 1
        assert result.output.startswith(f"Error: {tmp_path / 'notes'}")


def test_starting_from_inside_the_workbook_carries_on_with_it(tmp_path, monkeypatch):
    for folder in (tmp_path, tmp_path / "workbook", tmp_path / "workbook/exercises"):
        monkeypatch.chdir(folder)
        assert CliRunner().invoke(main, ["start", "--no-launch"]).exit_code == 0
    assert list(tmp_path.rglob("workbook")) == [tmp_path / "workbook"]


def notebook(*sources, **extra):
    return json.dumps({"cells": [{"cell_type": "code", "source": s, **extra} for s in sources]})


@pytest.fixture
def course(tmp_path, monkeypatch):
    """The exercises of a small course that can change."""
    folder = tmp_path / "course/exercises"
    folder.mkdir(parents=True)
    monkeypatch.setattr(workbook, "course_root", lambda: folder.parent)
    for name in ("untouched", "run", "edited", "unchanged"):
        (folder / f"{name}.ipynb").write_text(notebook("old"))
    return folder


def test_a_changed_file_is_updated_if_untouched_and_named_if_edited(course, tmp_path):
    (course / PROGRESS_FILE).write_text("the author's own")
    start(tmp_path / "mine")
    mine = tmp_path / "mine/exercises"
    assert not (mine / PROGRESS_FILE).exists()
    (mine / "run.ipynb").write_text(notebook(["ol", "d"], "", outputs=["3"]))
    for name in ("edited", "unchanged"):
        (mine / f"{name}.ipynb").write_text(notebook("old", "my work"))
    for name in ("untouched", "run", "edited"):
        (course / f"{name}.ipynb").write_text(notebook("new"))
    updated, _, outdated = start(mine.parent).output.partition("your copies were kept")
    assert "exercises/untouched.ipynb" in updated and "exercises/run.ipynb" in updated
    assert "exercises/edited.ipynb" in outdated and "unchanged" not in updated + outdated
    assert (mine / "run.ipynb").read_text() == notebook("new")
    assert (mine / "edited.ipynb").read_text() == notebook("old", "my work")
    again = start(mine.parent).output
    assert "were updated" not in again and "edited.ipynb" in again
    (mine / "edited.ipynb").rename(mine / "first try.ipynb")
    assert "has changed" not in start(mine.parent).output


@pytest.mark.parametrize("record", [b"", b"[]", b'{"format": 1, "files": 3}', b'{"format": 9}'])
def test_with_no_readable_record_nothing_is_overwritten(course, tmp_path, record):
    start(tmp_path / "mine")
    (tmp_path / "mine" / workbook.RECORD).write_bytes(record)
    (course / "untouched.ipynb").write_text(notebook("new"))
    assert "untouched.ipynb" in start(tmp_path / "mine").output
    assert (tmp_path / "mine/exercises/untouched.ipynb").read_text() == notebook("old")


def test_the_stored_record_opens(course, tmp_path):
    shutil.copytree(course.parent, tmp_path / "mine")
    shutil.copy(FIXTURES / "format-2/workbook" / workbook.RECORD, tmp_path / "mine")
    (course / "run.ipynb").write_text(notebook("new"))
    assert workbook.copy_workbook(tmp_path / "mine").updated == ["exercises/run.ipynb"]


def test_a_workbook_of_the_first_release_is_updated(tmp_path):
    name = "solutions/00_start_here.py"
    (tmp_path / "solutions").mkdir()
    shutil.copy(FIXTURES / "format-2/workbook/00_start_here.py.txt", tmp_path / name)
    assert workbook.copy_workbook(tmp_path).updated == [name]
