"""Finding the line at fault in a student's working."""

import copy
import random

import pytest
from support.sheets import course_sheet
from support.tutor import worked

from pipelab.answering import recording
from pipelab.arithmetic import sending
from pipelab.marking import Answer, Status, mark_sheet
from pipelab.marking.verdict import explanation_html

MAIN = """
    V = Q / (pi * D**2 / 4)
    Re = V * D / nu
    f = 64 / Re
    h = f * L / D * V**2 / (2 * g)
    sheet.check("water_main.loss", h)
"""
STARTS = {
    "quantities": """
    Q, D, L, nu = given.Q, given.D, given.L, given.nu
    g = pipelab.quantity("9.81 m/s^2")""",
    "floats": """
    Q, D, L = given.Q.m_as("m^3/s"), given.D.to("m").magnitude, given.L.to_base_units().m
    nu, g = given.nu.magnitude, 9.81""",
    "copied": """
    Q = 0.05
    D, L, nu, g = 0.2, 1500, 1.14e-6, 9.81""",
}
OIL = """
    D = 0.05
    mu, L, Q = 0.1, 300, 3.5e-3
    A = pi * D**2 / 4
    V = Q / A
    Re = 900 * V * D / mu
    f = 64 / Re
    dp = f * L / D * 900 * V**2 / 2
    sheet.check("oil_line.drop", dp / 1000)
"""


def oil(code, **names):
    return worked(course_sheet("06"), "oil_line", code, **names)


@pytest.mark.parametrize("start", STARTS.values(), ids=STARTS)
def test_the_laminar_law_in_a_turbulent_flow(start):
    mark = worked(course_sheet("11"), "water_main", start + MAIN)["loss"]
    assert (mark.line, mark.causes[0]) == ("f = 64 / Re", "laminar_law")
    assert "`V` and `Re` are right." in mark.note
    assert "0.0218" not in explanation_html(mark)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("D = 0.05", "D = 0.5"),
        ("A = pi * D**2 / 4", "A = pi * D**2"),
        ("V = Q / A", "V = Q * A"),
        ("Re = 900 * V * D / mu", "Re = V * D / mu"),
        ("f = 64 / Re", "f = 16 / Re"),
        ("dp = f * L / D * 900 * V**2 / 2", "dp = f * L / D * 900 * V / 2"),
    ],
)
def test_each_line_of_a_route_that_the_solution_does_not_take(right, wrong):
    assert oil(OIL.replace(right, wrong))["drop"].line == wrong


def test_another_valid_route_is_left_alone():
    mark = oil(OIL)["drop"]
    assert (mark.status, mark.line, mark.causes) == (Status.RIGHT, "", [])
    assert "f = 64 / Re" in mark.working


def test_with_two_mistakes_a_faulty_line_is_found():
    code = OIL.replace("f = 64 / Re", "f = 0.316 / Re**0.25").replace("3.5e-3", "5.3e-3")
    assert oil(code)["drop"].line in ("mu, L, Q = 0.1, 300, 5.3e-3", "f = 0.316 / Re**0.25")


def test_a_name_that_is_used_twice_means_its_value_at_the_time():
    code = """
        D = 50
        D = D / 1000
        x = pi * D**2
        V = 3.5e-3 / x
        x = 7
        sheet.check("oil_line.speed", f"{V:.3f} m/s")
    """
    assert oil(code)["speed"].line == "x = pi * D**2"


def test_a_line_inside_a_function_and_a_loop():
    code = """
        def colebrook(Re, rough):
            f = 0.02
            for _ in range(500):
                f = (-2 * np.log(rough / 3.7 + 2.51 / (Re * np.sqrt(f)))) ** -2
            return f
        Re = 4 * 0.05 / (pi * 0.2 * 1.14e-6)
        sheet.check("water_main.f", colebrook(Re, 0.26 / 200))
    """
    mark = worked(course_sheet("11"), "water_main", code)["f"]
    assert mark.line.startswith("f = (-2 * np.log(")
    assert mark.causes[0] == "ln_for_log10"


def test_reading_the_working_repeats_no_side_effect():
    class Meter:
        @property
        def reading(self):
            calls.append("property")
            return 3.5e-3

    calls = []
    code = """
        def area(D):
            calls.append("function")
            return pi * D**2
        Q = meter.reading
        D = next(diameters)
        A = area(D)
        sheet.check("oil_line.speed", Q / A)
    """
    diameters = iter([0.05, 1.0])
    mark = oil(code, calls=calls, meter=Meter(), diameters=diameters)["speed"]
    assert (calls, list(diameters)) == (["property", "function"], [1.0])
    assert mark.line == "return pi * D**2"


def test_working_that_cannot_be_followed_falls_back_on_the_number():
    mark = oil('sheet.check("oil_line.speed", eval("3.5e-3 / (pi * 0.05**2)"))')["speed"]
    assert (mark.line, mark.working, mark.causes[0]) == ("", [], "diameter_for_radius")


def test_a_solver_is_not_blamed_for_a_mistake_in_the_function_that_it_solves():
    code = """
        from scipy.optimize import brentq
        def miss(V):
            return V * pi * 0.05**3 - 3.5e-3
        V = brentq(miss, 0, 100)
        sheet.check("oil_line.speed", V)
    """
    assert oil(code)["speed"].line == ""


def test_a_line_that_never_ran_is_not_blamed():
    code = """
        A = pi * 0.05**2
        globals()["A"] = 0.77
        V = 3.5e-3 / A
        sheet.check("oil_line.speed", V)
    """
    assert "A = pi * 0.05**2" not in oil(code)["speed"].working


def test_a_given_that_is_never_used_is_named():
    code = 'x = given.mu * given.Q / given.D**3 * 57.3\nsheet.check("oil_line.drop", x)'
    assert "depends on `L`" in oil(code)["drop"].note


def test_a_students_line_is_inert_on_the_page():
    wrong = "A = pi * D**2  # <img src=x onerror=alert(1)> `<b>` $x$"
    html = explanation_html(oil(OIL.replace("A = pi * D**2 / 4", wrong))["drop"])
    assert "&lt;img" in html
    assert "<img" not in html and "<b>" not in html


@pytest.fixture
def sent(monkeypatch):
    """The answer that the grader hears for a wrong working."""
    events = []
    monkeypatch.setattr(recording, "listener", recording.Listener(events.append, {}))
    oil(OIL.replace("f = 64 / Re", "f = 16 / Re"))
    return events[-1]["answer"]


def marked(sent):
    answers = {"oil_line.drop": Answer.from_json(sent)}
    return mark_sheet(course_sheet("06"), "", answers)["oil_line.drop"]


def test_the_grader_finds_the_same_line_from_plain_data(sent):
    assert marked(sent).line == "f = 16 / Re"


def test_no_working_can_change_a_mark(sent):
    chance = random.Random(11)
    junk = [None, "x", "$nobody", "__import__", -1, 10**400, 1e308, 0.0, float("nan"), [], {}, "^"]
    for _ in range(150):
        forged = copy.deepcopy(sent)
        line = chance.choice(forged["working"])
        if chance.random() < 0.5:
            line["term"][chance.randrange(len(line["term"]))] = chance.choice(junk)
        else:
            line[chance.choice(list(line))] = chance.choice(junk)
        for value, status in ((sent["value"], Status.WRONG), (684.5e3, Status.RIGHT)):
            assert marked(forged | {"value": value}).status is status


@pytest.mark.parametrize("text", [None, 7, ["a"], {}, "\ud800", "x" * 301])
def test_a_forged_line_is_never_quoted(sent, text):
    sent["working"][-1]["text"] = text
    for value in (sent["value"], 684.5e3):
        assert marked(sent | {"value": value}).working == []


def test_working_is_bounded(sent):
    line = sent["working"][0]
    assert sending.from_json([line] * sending.MOST_LINES)
    assert not sending.from_json([line] * (sending.MOST_LINES + 1))
    assert not sending.from_json([line | {"term": ["neg"] * 5000 + [1.0]}])
    assert not sending.from_json([line | {"inputs": {"itself": 0}}])
