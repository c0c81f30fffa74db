import shutil

import pytest

from pipelab.course import course_root
from pipelab.problems import load_sheet
from pipelab.publishing.exercise import exercise_notebook


@pytest.fixture(scope="session")
def private_sheet():
    return load_sheet(course_root() / "examples/assignment.py")


@pytest.fixture(scope="session")
def graded_text(private_sheet):
    return exercise_notebook(private_sheet, practice=False)


@pytest.fixture
def handout(tmp_path, graded_text):
    path = tmp_path / "assignment.ipynb"
    path.write_text(graded_text, "utf-8")
    return path


@pytest.fixture
def course(tmp_path):
    """A copy of the course with one topic, which a test may litter."""
    for file in ("notebooks/06_*.ipynb", "notebooks/questions/06_*.toml", "exercises/06_*.ipynb"):
        [source] = course_root().glob(file)
        copy = tmp_path / "course" / source.relative_to(course_root())
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, copy)
    return tmp_path / "course"
