import shutil

import pytest
from support.desk import graded_class

from pipelab.grading.desk.publisher import Publisher


@pytest.fixture(scope="session")
def graded_once(tmp_path_factory):
    return graded_class(tmp_path_factory.mktemp("class")).out.parent


@pytest.fixture
def marks(graded_once, tmp_path, monkeypatch):
    """A fresh grading folder. A desk in this process writes only its journal, as if killed."""
    monkeypatch.setattr(Publisher, "start", lambda self: None)
    return shutil.copytree(graded_once, tmp_path / "class") / "marks"
