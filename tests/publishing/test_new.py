from pathlib import Path

import pytest
from support.homework import HOMEWORK, command
from support.sheets import SHEET_NUMBERS, course_sheet

from pipelab.problems import load_sheet
from pipelab.problems.graph import Solution
from pipelab.publishing.starting import new_sheet

NUMBERS = SHEET_NUMBERS[1:]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def answers(graph, original):
    """Every value, for the numbers and the probes of the original."""
    known = original.givens("")
    if lab := original.outline.lab:  # A copy simulates other readings, as it draws other numbers.
        known |= {lab.name: Solution(original, known)[lab.name]}
    solution = Solution(graph, known)
    return {
        name: [solution.sample(part, probe) for probe in original.parts[name].question.probes]
        or solution[name]
        for name, part in graph.parts.items()
    }


def assert_is_a_copy(copy, original):
    assert answers(copy, original) == answers(original, original), copy.name
    assert answers(copy, copy)
    assert [slip.code for slip in copy.slips] == [slip.code for slip in original.slips]
    assert len(copy.conditions) == len(original.conditions)
    for name, given in original.outline.givens.items():
        assert vars(copy.outline.givens[name]) | {"default": given.default} == vars(given)
    assert not copy.unmet_condition(copy.givens(""))


def test_the_whole_course_can_share_one_file():
    """The sheets use the same names for different helpers, parts and problems."""
    originals = [graph for number in NUMBERS for graph in course_sheet(number).problems.values()]
    sheet = new_sheet("hw", NUMBERS)
    assert not sheet.lost
    for copy, original in zip(sheet.problems.values(), originals, strict=True):
        assert_is_a_copy(copy, original)


@pytest.mark.parametrize("number", NUMBERS)
def test_a_problem_stands_alone(number):
    *_, original = course_sheet(number).problems.values()
    (copy,) = new_sheet("hw", [f"{number}.{original.name}"]).problems.values()
    assert_is_a_copy(copy, original)


def test_no_id_gets_the_numbers_of_the_practice_sheet():
    (copy,) = new_sheet("hw3", ["06.oil_line"]).problems.values()
    original = course_sheet("06").problems["oil_line"]
    for student in ["", *(f"s{number}" for number in range(30))]:
        assert copy.numbers(student) != original.numbers(student)


@pytest.mark.parametrize(
    "sources", [[], ["--from", "06.oil_line", "--from", "6.profile"], ["--from", HOMEWORK]]
)
def test_a_new_sheet_is_ready_to_release(sources):
    assert command("new", "week 3/3rd homework", *sources).exit_code == 0
    result = command("verify", "week 3/3rd homework.py")
    assert result.exit_code == 0, result.output
    assert load_sheet("week 3/3rd homework.py").outline.title == "3rd homework"


def test_the_list_names_what_from_takes():
    assert "06.oil_line" in command("new", "--list").output


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["mine.py"], "is there already"),
        (["hw.py", "--from", "06.oil"], "It has: profile, oil_line"),
        (["hw.py", "--from", "oil_line"], "pipelab new --list"),
        (["hw.ipynb"], "is a .py file"),
        ([], "Name the sheet"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(words, message):
    Path("mine.py").write_text("mine")
    result = command("new", *words)
    assert result.exit_code == 1 and message in result.output
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("mine.py", "mine")]
