"""`verify` finds a solution of the wrong dimension or unit, and lets a right one pass."""

import pytest
from support.homework import command
from support.sheets import IMPORTS, SHEET_NUMBERS, course_sheet, sheet_from

from pipelab.problems.dimensions import formula_units
from pipelab.publishing.physics import physics_doubts
from pipelab.publishing.verify import verify

PROBLEM = """
import numpy as np
from pipelab import flow
G, KILO = 9.81, 1e3

def head_of(p, rho):
    return p / (rho * G)

p = Problem(
    "{mu} {rho} {L} {V} {D} {N} {s}. A branch is 6 m long.",
    mu=Given("0.1 Pa*s"), rho=Given("900 kg/m^3"), L=Given("300 m", low=100, high=400, step=5),
    V=Given("1.783 m/s"), D=Given("50 mm"), N=Given("1450 rpm"), s=Given(0.9),
)

@p.intermediate()
def area(D):
    return pi * D**2 / 4
"""
DROP = "32*mu*L*V/D**2"


def source(decorator, body, name="x", arguments="mu, rho, L, V, D, area"):
    return f'{PROBLEM}\n@p.{decorator}\ndef {name}({arguments}):\n    "?"\n    return {body}\n'


def doubts(*part, **named):
    (graph,) = sheet_from(source(*part, **named)).problems.values()
    return " ".join(message for _, message in physics_doubts(graph))


PLANTED = [
    (source('number("kPa")', f"{DROP}/1000"), "convert its result to kPa"),
    (source('number("kPa")', "32*mu*L*V/D"), "a force per unit length, not a pressure"),
    (source('number("kW")', DROP), "a pressure, not a power"),
    (source("formula()", "dp*D**2/(4*L)", "wall_stress", "dp, D, L"), "not a pressure"),
]


@pytest.mark.parametrize(("text", "message"), PLANTED, ids=range(4))
def test_a_planted_error_fails_verify(tmp_path, text, message):
    (tmp_path / "hw.py").write_text(IMPORTS + text)
    result = command("verify", tmp_path / "hw.py")
    assert result.exit_code == 1
    assert message in result.output and "1 to mend" in result.output


def test_a_doubt_does_not_stop_a_sheet_that_released_before(tmp_path):
    (tmp_path / "hw.py").write_text(IMPORTS + PLANTED[0][0])
    result = command("release", tmp_path / "hw.py", "--out", tmp_path)
    assert result.exit_code == 0 and "suspect" in result.output


@pytest.mark.parametrize(
    ("unit", "body", "message"),
    [
        ("kPa", f"1e-3*{DROP}", "convert its result"),
        ("kPa", f"{DROP}/KILO", "convert its result"),
        ("bar", f"{DROP}/10**5", "convert its result"),
        ("kPa", "rho*9.81*L/1000", "convert its result"),
        ("L/min", "V*area*60*1000", "convert its result"),
        ("%", "100*D/L", "convert its result"),
        ("m^2", "pi*(D/1000)**2/4", "convert D"),
        ("kPa", "rho*L", "not a pressure"),
        ("m", f"{DROP}/9.81", "do not work out to a length"),
        ("m", "head_of(32*mu*L*V/D, rho)", "do not work out to a length"),
        ("kPa", f"{DROP} + V**2/2", "do not work out to a pressure"),
        ("kPa", "0.316/(rho*V*D/mu)**0.25*L*rho*V**2/2", "not a pressure"),
        ("", "V*D/mu", "not a pure number"),
        ("m/s", "V*area", "a volume flow rate, not a velocity"),
    ],
)
def test_a_wrong_solution_is_doubted(unit, body, message):
    assert message in doubts(f"number({unit!r})", body)


@pytest.mark.parametrize(
    ("unit", "body"),
    [
        ("kPa", DROP),
        ("m", f"{DROP}/(rho*9.81)"),
        ("m", f"head_of({DROP}, rho) + L + V**2/19.62"),
        ("mm", f"{DROP}/(1000*9.81)"),
        ("kPa", "1000*9.81*L"),
        ("kPa", f"101325 + {DROP}"),
        ("kPa", "998.2*V**2/2"),
        ("", "V*D/1.004e-6"),
        ("m^3", "V*area*3600"),
        ("kPa", "32*mu*6*V/D**2"),
        ("m", "L + 2"),
        ("m", "max(D, 0.06)"),
        ("mm", "ceil(D/0.005)*0.005"),
        ("m", "np.sqrt(area)"),
        ("kPa", "flow.colebrook(1e5, 1e-4)*L/D*rho*V**2/2"),
    ],
)
def test_a_right_solution_raises_no_alarm(unit, body):
    assert doubts(f"number({unit!r})", body) == ""


def test_a_value_that_a_later_question_states_raises_no_alarm():
    step = source('intermediate("Pa")', f"{DROP} - rho*9.81*5")
    later = '@p.number("Pa")\ndef left(x):\n    "The outlet is {} higher."\n    return x'
    assert verify(sheet_from(step, later.format("5 m"))) == []
    assert [f.where for f in verify(sheet_from(step, later.format("7 m")))] == ["p.x"]


@pytest.mark.parametrize("decorator", ["formula()", 'number("m/s")'])
def test_a_consistency_raises_no_alarm_whatever_the_index(decorator):
    text = source(decorator, "n/(n+1)*D*(mu*V/D/K)**(1/n)", "top_speed", "n, D, mu, V, K")
    text = text.replace("s=Given(0.9)", 's=Given(0.9), K=Given("2 Pa*s^0.5"), n=Given(0.6)')
    (graph,) = sheet_from(text).problems.values()
    assert list(physics_doubts(graph)) == []


def test_a_list_and_a_function_are_checked_too():
    assert "not a velocity" in doubts('numbers("m/s")', "[V*D, 2*V*D]")
    assert "not a velocity" in doubts('function("m/s")', "V*(R**2 - r**2)", arguments="r, R, V")


def test_a_fault_is_reported_only_where_it_is_made():
    later = '@p.number("Pa")\ndef stress(x, D, L):\n    "?"\n    return x*D/(4*L)'
    assert [f.where for f in verify(sheet_from(PLANTED[2][0], later))] == ["p.x"]


def test_stated_units_overrule_the_usual_meaning_of_a_symbol():
    heat = {"body": "Q/(pi*D*L)", "arguments": "Q, D, L"}
    assert doubts('formula("W/m^2")', **heat)
    assert not doubts('formula("W/m^2", units={"Q": "W"})', **heat)
    (graph,) = sheet_from(source("formula()", "k*D*N", arguments="k, D, N")).problems.values()
    assert formula_units(graph, graph.parts["x"]) == ({"D": "mm", "N": "rpm"}, None)


@pytest.mark.parametrize(
    ("decorator", "body", "levels"),
    [
        ('number("kPa", expect="684.5 kPa")', DROP, []),
        ('number("kPa", expect=684.5)', DROP, []),
        ('number("kPa", expect="684.5 kPa")', f"{DROP}/2", ["broken"]),
        ('number("N", expect="53.49 N")', "mu*L*V", []),
        ('numbers("m", expect=["50 mm", 300])', "[D, L]", []),
        ('numbers("m", expect=["50 mm"])', "[D, L]", ["broken"]),
    ],
)
def test_a_solution_is_compared_with_what_its_author_expects(decorator, body, levels):
    assert [finding.level for finding in verify(sheet_from(source(decorator, body)))] == levels


@pytest.mark.parametrize("number", SHEET_NUMBERS)
def test_the_course_raises_no_alarm(number):
    graphs = course_sheet(number).problems.values()
    assert [doubt for graph in graphs for doubt in physics_doubts(graph)] == []
