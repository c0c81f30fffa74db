"""Marking an analysis against the student's own readings."""

import pytest
from matplotlib.figure import Figure
from support.lab import ANSWERS, IN_SI, PATH, TYPED, lab
from support.sheets import marks, sheet_from

from pipelab.errors import InputError
from pipelab.marking import Answer, mark_sheet
from pipelab.problems.draw import variant_of
from pipelab.problems.graph import SheetError
from pipelab.publishing.verify import verify

SOURCE = PATH.read_text("utf-8")


def marked(readings=TYPED, sheet=None, **changes):
    typed = ANSWERS | {f"tube.{name}": value for name, value in changes.items()}
    found = marks(sheet or lab(), {"tube.runs": readings} | typed, "ab1")
    return {key.removeprefix("tube."): mark for key, mark in found.items()}


def test_the_example_is_sound():
    assert [finding for finding in verify(lab()) if finding.level != "note"] == []


def test_an_analysis_is_right_for_its_own_readings_only():
    assert [mark.status for mark in marked().values()] == ["recorded", *["right"] * 4]
    assert sum(mark.score for mark in marked().values()) == 7
    assert marked(TYPED | {"time (s)": [100, 62.5, 80]})["Q"].status == "wrong"


def test_an_error_is_carried_forward():
    found = marked(Q=0.8, mu=22.34, flows=[0.4, 0.4, 1.25], viscosities=[44.69, 89.38, 42.9])
    statuses = [mark.status for mark in found.values()]
    assert statuses[1:] == ["wrong", "carried", "partly right", "carried"]


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("mu", 44.69 / 16, "radius_for_diameter"),
        ("viscosities", [44690, 44690, 42900], "unconverted_unit"),
    ],
)
def test_slips_with_readings_are_named(name, typed, cause):
    assert cause in marked(**{name: typed})[name].causes


def test_without_readings_nothing_is_marked_against_the_example():
    assert {mark.status for mark in marked(...).values()} == {"blank", "unreadable"}


def test_an_impossible_reading_gets_a_remark_and_is_not_the_sheets_fault():
    found = marked(TYPED | {"time (s)": [125, 0, 80]})
    assert "time in row 2 (0 s)" in found["runs"].note and found["runs"].score == 1
    assert found["mu"].status == "right"
    assert "from your readings" in found["flows"].note


def test_a_fault_of_the_sheet_is_still_raised():
    with pytest.raises(SheetError, match="IndexError"):
        marked(sheet=sheet_from(SOURCE.replace("volume[0]", "volume[9]")))


def test_a_condition_on_readings_remarks_on_its_rows():
    fast = {"D (mm)": 2, "volume (mL)": [50, 500, 100], "time (s)": [125, 5, 80]}
    assert marked(TYPED | fast)["runs"].note.startswith("Check row 2. The Reynolds number")
    assert marked()["runs"].note == ""


def test_simulated_readings_are_known_when_they_are_typed_in():
    lists = lab().problems["tube"].simulated(variant_of("tube", "ab1")).as_lists()
    mark = mark_sheet(lab(), "ab1", {"tube.runs": Answer(readings=lists)})["tube.runs"]
    assert "simulated" in mark.note


@pytest.mark.parametrize(
    "sent",
    [
        {"readings": IN_SI | {"time": [1.0] * 101}},
        {"readings": IN_SI | {"time": [1, 2, "3"]}},
        {"readings": IN_SI | {"time": [1, 2, 1e300]}},
        {"readings": IN_SI | {"time": []}},
        {"readings": {f"x{n}": [1] for n in range(17)}},
        {"readings": [1, 2]},
        {"value": 3.0},
    ],
)
def test_damaged_readings_earn_nothing(sent):
    answers = {"tube.runs": Answer.from_json(sent), "tube.Q": Answer(value=4e-7)}
    assert not any(mark.score for mark in mark_sheet(lab(), "", answers).values())


def test_a_lab_may_refuse_simulated_readings():
    strict = sheet_from(SOURCE.replace("\n)\ndef runs", ", allow_simulated=False)\ndef runs"))
    answers = {"tube.runs": Answer(readings=IN_SI, is_simulated=True)}
    assert "not accepted" in mark_sheet(strict, "", answers)["tube.runs"].note


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"D": D, ', "", "as a dict of D, head, volume, time"),
        ("[50e-6] * 4", "[50e-6] * 3", "volume has 3"),
        ("[50e-6] * 4", "[50] * 4", "simulated readings get the remark: Check volume"),
    ],
)
def test_verify_finds_a_faulty_simulation(old, new, words):
    assert any(words in each.message for each in verify(sheet_from(SOURCE.replace(old, new))))


def test_a_reading_cannot_share_a_name():
    with pytest.raises(InputError, match="already has a given or a part named 'L'"):
        sheet_from(SOURCE.replace('"D": Measured', '"L": Measured'))


BARS = '''
@tube.plot("mm", "mL/s")
def graph(head, flows):
    """Plot the flow rates, with bars of 10%."""
    return head, flows, [0.1 * flow for flow in flows]
'''


@pytest.mark.parametrize(("share", "score"), [(0.1, 1), (0.2, 0.75), (None, 0.75)])
def test_error_bars_are_checked(share, score):
    axes, flows = Figure().subplots(), ANSWERS["tube.flows"]
    for level in range(20):  # a chart behind the points
        axes.plot([0, 1, 2], [level] * 3)
    axes.errorbar(TYPED["head (mm)"], flows, [(share or 0) * x for x in flows], fmt="o")
    axes.set(xlabel="head", ylabel="Q")
    mark = marked(sheet=sheet_from(SOURCE, BARS), graph=axes)["graph"]
    assert mark.score == score and ("error_bars" in mark.slips) == (score < 1)
