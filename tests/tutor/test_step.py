"""`sheet.step`, with the syllabus's oil line: D 50 mm, 3.5 L/s, V = 1.783 m/s, Re = 802."""

import pytest
from support.sheets import course_sheet

import pipelab
from pipelab.problems.handout import pack_graded


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("1.78 m/s", "is the answer to `oil_line.speed`"),
        ("V = 5.85 ft/s", "is the answer to `oil_line.speed`"),
        (802, "is the answer to `oil_line.Re`"),
        ("1963 mm^2", "an area"),
        ("25 mm", "the radius"),
        (0.0798, "the laminar friction factor"),
        ("900 kg/m^3", "a density"),
        ("0.05 m", "the given `D`"),
        ("1.78 kg", "is not a value"),
        ("0.4456 m/s", "is not a value"),
        ("17.8 m/s", "check its power of ten"),
        ("-1.78 m/s", "the other sign"),
        ("1.78 blorps", "blorps"),
    ],
)
def test_a_step_is_named(value, said, capsys):
    pipelab.open_sheet("06").step("oil_line", value)
    assert said in capsys.readouterr().out


def test_a_step_is_not_an_answer(capsys):
    sheet = pipelab.open_sheet("06")
    sheet.step("oil_line.speed", "1.78 m/s")
    sheet.progress()
    assert "0 right, 0 wrong" in capsys.readouterr().out


def test_a_graded_sheet_says_the_same_of_every_value(capsys):
    sheet = pipelab.open_sheet(pack_graded(course_sheet("06"), only_for=""))
    said = []
    for value in ("1.78 m/s", "99 m/s"):
        capsys.readouterr()
        sheet.step("oil_line", value)
        said.append(capsys.readouterr().out)
    assert said[0] == said[1]
    assert "cannot check a step" in said[0]
