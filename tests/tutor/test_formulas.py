"""Wrong formulas: their causes, their dimensions, and the numbers that follow from them."""

import pytest
from support.sheets import course_sheet, marks, verdict

from pipelab.marking import Status
from pipelab.problems.worked import worked_steps

# The pump of sheet 05, in SI: the flow per width, and the viscosity, length and pressure rise.
q, mu, L, p = 2e-3 / 60 / 0.08, 5, 0.3, 400e3


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("2*q/a + a^2*p/(mu*L)", "factor_lost:6"),
        ("2*q/a + a^3*p/(6*mu*L)", "wrong_power:a"),
        ("2*q/a + a^2*p/6*mu*L", "brackets:a:p:mu"),
        ("2*q/a - a^2*p/(6*mu*L)", "pressure_helps"),
    ],
)
def test_a_formula_is_diagnosed_like_a_number(typed, code):
    assert code in verdict("05", "pump.needed_speed", typed).causes


def test_a_function_is_diagnosed_too():
    mark = verdict("06", "drip_line.velocity", lambda r, R, Q: 2 * Q / R**2 * (1 - r**2 / R**2))
    assert mark.causes[0] == "factor_lost:π"


def test_a_formulas_dimension_is_checked_where_its_symbols_have_units():
    assert "an area" in verdict("06", "profile.mean_radius", "R^2/2").slips["wrong_dimension"]
    assert "adds" in verdict("06", "profile.mean_radius", "R - R^2").slips["wrong_dimension"]
    assert "wrong_dimension" not in verdict("06", "profile.mean_radius", "R/3").slips


def test_a_wrong_formula_is_carried_into_its_minimum_and_then_its_value():
    # U = q/a + a²p/(6μL) is least where a³ = 3μLq/p.
    gap = (3 * mu * L * q / p) ** (1 / 3)
    typed = {"pump.best_gap": f"{gap} m", "pump.speed": q / gap + gap**2 * p / (6 * mu * L)}
    with_formula = marks(course_sheet("05"), typed | {"pump.needed_speed": "q/a + a^2*p/(6*mu*L)"})
    assert with_formula["pump.needed_speed"].status is Status.WRONG
    assert {with_formula[key].status for key in typed} == {Status.CARRIED}
    assert marks(course_sheet("05"), typed)["pump.best_gap"].status is Status.WRONG


@pytest.mark.parametrize(
    ("formula", "gap"),
    [("q/a + a^2*p/(6*mu*L)", "1.9 mm"), ("q*p*mu*L", "1.9 mm"), ("(a - 0.003)^2", "3 mm")],
)
def test_a_number_that_does_not_truly_follow_earns_nothing(formula, gap):
    typed = {"pump.needed_speed": formula, "pump.best_gap": gap}
    assert marks(course_sheet("05"), typed)["pump.best_gap"].status is Status.WRONG


def test_a_formula_in_the_radius_is_carried_where_the_diameter_is_given():
    typed = {"profile.mean_radius": "R/3", "profile.radius": "33.3 mm"}
    assert marks(course_sheet("06"), typed)["profile.radius"].status is Status.CARRIED


def test_a_worked_solution_shows_the_rounds_of_its_iteration():
    steps = worked_steps(course_sheet("11").problems["moody_code"], "colebrook", "")
    # From 0.02, Colebrook's right-hand side gives 0.01837. The syllabus's root is 0.018514.
    assert "| 0.02 | 0.01837 | 0.01853 | 0.01851 |" in steps
    assert "Round" not in worked_steps(course_sheet("11").problems["moody_code"], "haaland", "")
