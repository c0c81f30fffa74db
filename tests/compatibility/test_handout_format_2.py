"""Hand-outs of format 2 keep opening and grading. Never regenerate their fixtures."""

import json
from pathlib import Path

import pytest
from support.grading import grade
from support.homework import MASS_FLOWS, packed_in

import pipelab

STORED = Path(__file__).parents[1] / "fixtures/format-2/handout"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "source", ["graded/homework.ipynb", "practice/homework.ipynb", "homework.py"]
)
def test_an_id_draws_the_same_row_numbers_and_files(source, capsys):
    opened = STORED / source if source.endswith(".py") else packed_in(STORED / source)
    for student, stored in json.loads((STORED / "numbers.json").read_bytes()).items():
        given = pipelab.open_sheet(opened, student=student).given("rig")
        assert given.oil == stored.pop("oil")
        assert {name: getattr(given, name).magnitude for name in stored} == stored
        assert given.readings.read_text().splitlines()[1] == "250,61.8"
    assert "[Figure: A pressurised tank" in capsys.readouterr().out


def test_a_practice_handout_still_marks(capsys):
    sheet = pipelab.open_sheet(packed_in(STORED / "practice/homework.ipynb"))
    sheet.check("rig.mass_flow", MASS_FLOWS)
    assert "Correct" in capsys.readouterr().out


def test_an_answered_notebook_earns_the_same_marks(tmp_path):
    graded = grade(STORED / "homework.py", STORED / "submissions", tmp_path / "marks")
    assert graded.score("s02") == "7.5"
    assert "The forces on the plug balance" in graded.feedback("s02")
