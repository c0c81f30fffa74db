"""Release a lab, answer it in several ways, and grade it."""

import json

import pytest
from support.grading import Graded, grade, invoke, notebook
from support.lab import GERMAN_EXCEL, IN_SI, PATH, TYPED

from pipelab.problems.handout import PACKED, decode

ANALYSIS = [
    'given, data = sheet.given("tube"), sheet.readings("tube")',
    'Q = data.volume / data.time\nsheet.check("tube.Q", Q[0])\nsheet.check("tube.flows", Q)',
    'g = pipelab.quantity("9.81 m/s^2")\n'
    "mu = 3.1416 * given.rho * g * data.head * data.D**4 / (128 * Q * given.L)\n"
    'sheet.check("tube.mu", mu[0])\nsheet.check("tube.viscosities", mu)',
]


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handout")
    assert invoke("release", PATH, "--out", folder).exit_code == 0
    cells = json.loads((folder / "lab.ipynb").read_text("utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


@pytest.fixture(scope="module")
def graded(handout, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")

    def hand_in(student, readings, analysis=ANALYSIS, saved=()):
        setup = handout[0].replace('student=""', f'student="{student}"')
        cells = [setup, f'sheet.check("tube.runs", {readings!r})', *analysis]
        (folder / "in" / student).mkdir(parents=True)
        cells = cells if readings else [setup, *handout[1:]]
        (folder / "in" / student / "lab.ipynb").write_bytes(notebook(cells, saved))

    hand_in("typed", TYPED | {"D (mm)": 4.1})
    hand_in("filed", "rig.csv")
    (folder / "in" / "filed" / "rig.csv").write_bytes(GERMAN_EXCEL.encode())
    event = {"event": "answer", "sheet": "lab", "student": "nofile", "part": "tube.runs"}
    hand_in("nofile", "rig.csv", saved=[event | {"answer": {"readings": IN_SI}}])
    hand_in("norig", "simulated")
    hand_in("typo", TYPED | {"D (mm)": 40})
    with_radius = [cell.replace("data.D**4", "(data.D / 2) ** 4") for cell in ANALYSIS]
    hand_in("radius", TYPED | {"D (mm)": 3.9}, with_radius)
    hand_in("blank", None)
    return grade(PATH, folder / "in", folder / "out", "--show-answers")


def test_the_hand_out_holds_no_solution(handout):
    content = decode(PACKED.search(handout[0])[0])
    assert content.keys() == {"outline", "attempts", "simulated", "attached"}
    assert "128 *" not in json.dumps(content) and "2300" not in json.dumps(content["outline"])
    assert len(set(content["simulated"]["tube"].values())) == 4097


def test_each_student_is_marked_on_their_own_readings(graded):
    scores = {student: graded.score(student) for student in graded.rows}
    assert scores == dict.fromkeys(scores, "7") | {"radius": "3", "blank": "0"}
    assert len(scores) == 7


def test_feedback_shows_the_readings_and_the_slip(graded):
    assert "D = 3.9 mm" in graded.feedback("radius") and "62.5" in graded.feedback("radius")
    assert "A radius was used" in graded.feedback("radius")
    assert "44.69 mPa·s" in graded.feedback("nofile")


def test_simulated_readings_are_labelled(graded):
    assert "These readings are simulated" in graded.feedback("norig")
    assert "(from simulated readings)" in graded.feedback("norig")
    assert "simulated" not in graded.feedback("typed")


def test_the_instructor_is_told_what_deserves_a_look(graded):
    rows = {student: " ".join(row.values()) for student, row in graded.rows.items()}
    assert "check readings" in rows["typo"] and "cannot be more than 10 mm" in graded.report
    assert "tube.runs are simulated" in graded.report
    assert "also those of nofile" in graded.report
    assert "not counted" not in rows["blank"] and "readings" not in rows["typed"]


def test_the_readings_are_kept_for_a_regrade(graded):
    result = invoke("regrade", graded.out)
    again = Graded(graded.out, result.output)
    assert result.exit_code == 0 and again.rows == graded.rows
    assert "D = 3.9 mm" in again.feedback("radius")
