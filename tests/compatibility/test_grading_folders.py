"""A grading folder of each format opens whole. Never regenerate tests/fixtures."""

import shutil
from pathlib import Path

import pytest
from support.desk import Tab, published
from support.grading import Graded, grade, invoke, read_csv

from pipelab.grading.desk.publisher import Publisher
from pipelab.grading.markbook import MarkBook

FIXTURES = Path(__file__).parents[1] / "fixtures"


def regrade(folder):
    result = invoke("regrade", folder)
    assert result.exit_code == 0, result.output
    return Graded(folder, result.output)


@pytest.fixture
def first(tmp_path):
    return shutil.copytree(FIXTURES / "release-1.0", tmp_path / "first")


@pytest.fixture
def second(tmp_path):
    return shutil.copytree(FIXTURES / "format-2/grading-folder", tmp_path / "second")


def test_format_1_can_be_regraded_once_it_has_been_graded_again(first):
    before = read_csv(first / "marks/grades.csv")
    assert "Run your `pipelab grade` command" in invoke("regrade", first / "marks").output
    grade(first / "hw3.py", first / "submissions/s001.ipynb", first / "marks")
    assert list(regrade(first / "marks").rows.values()) == before


@pytest.mark.parametrize("later_version", [False, True])
def test_format_2_gives_its_marks_from_the_folder_alone(second, monkeypatch, later_version):
    if not later_version:  # which would run and mark every notebook again
        monkeypatch.setattr("pipelab.grading.ledger.freshness.code_digest", lambda: "1.0.0")
    before = read_csv(second / "grades.csv")
    (second / "upload/list.csv").unlink()
    graded = regrade(second)
    assert list(graded.rows.values()) == before
    # s002 has half a point for its cause. s003 has five of the six points that were not left out.
    assert [row["HW 3 (24 pts)"] for row in read_csv(second / "upload/list.csv")] == [
        "24",
        "15",
        "20",
        "0",
    ]
    assert "Names the viscosity." in graded.feedback("s003")


def test_format_2_keeps_the_notebooks_and_the_causes(second):
    book = MarkBook.open(second)
    assert book.entries[1].work.marks["oil_line.speed"].causes
    notebook = book.notebook(book.entries[2])
    assert b"from tools import PI" in notebook.read()
    assert [(path, file.read()) for path, file in notebook.beside()] == [
        ("tools.py", b"PI = 3.1416\n")
    ]


def test_a_term_joins_both_formats_and_changes_neither(first, second, tmp_path):
    record = (first / "marks/record.json").read_bytes()
    assert invoke("term", first / "marks", second, "--out", tmp_path).exit_code == 0
    totals = {row["student"]: row["total"] for row in read_csv(tmp_path / "term.csv")}
    assert totals == {"s001": "16", "s002": "9.5", "s003": "6.6667", "s004": "0"}
    assert (first / "marks/record.json").read_bytes() == record


def test_format_1_loses_nothing_to_any_command(first, tmp_path, monkeypatch):
    monkeypatch.setattr(Publisher, "start", lambda self: None)
    marks, before = first / "marks", read_csv(first / "marks/manual.csv")
    term = ("term", marks, "--out", tmp_path / "term")
    files = {path: path.read_bytes() for path in marks.rglob("*.*")}
    invoke("regrade", marks)
    assert "its scores lack" not in invoke(*term).output
    assert files == {path: path.read_bytes() for path in marks.rglob("*.*")}

    Tab(marks).visit("s002", "oil_line.speed").do("mark", value="0.5")
    published(marks)
    assert "its scores lack" in " ".join(invoke(*term).output.split())

    # s002's notebook is not graded again, so all that is known of it comes from the old record.
    grade(first / "hw3.py", first / "submissions/s001.ipynb", marks)
    graded = regrade(marks)
    assert [(graded.score(s), graded.status(s)) for s in graded.rows] == [
        ("8", "graded"),
        ("5", "graded"),
    ]
    for text in ("Say what that does to the drop.", "Cold oil is more viscous.", "diameter"):
        assert text in graded.feedback("s002")
    now = read_csv(marks / "manual.csv")
    assert all(old.items() <= new.items() for old, new in zip(before, now, strict=False))
    assert Tab(marks).visit("s002").score == "5"
