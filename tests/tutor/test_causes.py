"""Causes from the number alone. Each wrong answer is worked here by hand from its mistake."""

import random
from math import cos, log, pi, radians, sin, sqrt

import pytest
from support.sheets import course_sheet, marks, sheet_from, truth, verdict

from pipelab.marking import Status
from pipelab.marking.verdict import explanation_text

TANK = sheet_from("""
    from pipelab import flow
    g = 9.81
    p = Problem("{h} {z} {L} {Q} {nu} {T} {slope} {eps}", h=Given("3.7 m"), z=Given("1.3 m"),
                L=Given("47 m"), Q=Given("83 L/min"), nu=Given("1.69e-5 m^2/s"),
                T=Given("41 degC"), slope=Given("17 deg"), eps=Given("0.26 mm"))
    def head(h, z):
        return h + z
    @p.number("m/s")
    def jet(h, z):
        "?"
        return sqrt(2 * g * head(h, z))
    @p.number()
    def group(Q, nu, L):
        "?"
        return Q / (pi * nu * L)
    @p.number("kg/m^3")
    def air(T):
        "?"
        return 101325 / (287 * T)
    @p.number("m")
    def climb(L, slope, z):
        "?"
        return z + L * sin(slope)
    @p.number("Pa")
    def drop(Q, L):
        "?"
        return flow.Pipe.from_flow_rate(diameter=0.03, viscosity=0.37, flow_rate=Q).pressure_drop(L)
    @p.number()
    def spread(h, z):
        "?"
        return (h**2 - z**2) / log(h / z) / 1.7
""")
Q, NU = 83e-3 / 60, 1.69e-5


@pytest.mark.parametrize(
    ("part", "value", "code"),
    [
        ("jet", 2 * 9.81 * 5, "root_lost:jet"),
        ("jet", sqrt(2 * 9.81 * 3.7), "term_lost:z"),
        ("jet", sqrt(2 * 9.81 * 2.4), "sign_flipped:z"),
        ("jet", sqrt(2 * 5), "factor_lost:g"),
        ("jet", sqrt(2 * 9.81 * (47 + 1.3)), "wrong_value:h:L"),
        ("group", Q / pi * NU * 47, "brackets:Q:nu:L"),
        ("group", pi * NU * 47 / Q, "ratio_inverted:Q:nu:L"),
        ("group", Q / (pi * 1.96e-5 * 47), "digits_swapped:nu"),
        ("group", 83e-3 / (pi * NU * 47), "conversion_missed:Q"),
        ("air", 101325 / (287 * 41), "unconverted_unit"),
        ("climb", 1.3 + 47 * cos(radians(17)), "wrong_function:sin"),
        ("climb", 47 * sin(radians(17)), "term_lost:z"),
        ("drop", 128 * 0.37 * Q * 47 / (pi * 0.03**3), "wrong_power:diameter"),
        ("spread", 2.4**2 / log(3.7 / 1.3) / 1.7, "power_of_a_sum:h:z"),
        ("spread", (3.7**2 - 1.3**2) / log(3.7 / 1.3, 10) / 1.7, "log10_for_ln"),
    ],
)
def test_a_slip_is_derived_from_any_sheets_solution(part, value, code):
    mark = marks(TANK, {f"p.{part}": float(f"{value:.4g}")})[f"p.{part}"]
    assert code in mark.causes
    assert len(mark.causes) <= 2
    assert any(line.startswith("You would get this if") for line in explanation_text(mark))


def test_stopping_at_a_value_that_the_solution_never_names():
    # The speed at Re 2300 in the 10 mm section, written down as the flow rate.
    mark = verdict("02", "sections.narrow_flow", f"{2300 * NU / 0.01:.4g} m^3/s")
    assert "velocity" in mark.slips[mark.causes[0]]


def test_a_match_must_be_as_close_as_the_students_own_figures():
    exact = sqrt(2 * 9.81 * 3.7)
    assert marks(TANK, {"p.jet": f"{exact:.3g}"})["p.jet"].causes
    assert not marks(TANK, {"p.jet": f"{exact * 1.008:.5g}"})["p.jet"].causes


def test_a_factor_of_g_is_no_power_of_ten():
    mark = verdict("07", "gauges.head_A", f"{250e3 / 900:.4g} m")
    assert "power_of_ten" not in mark.slips
    assert "g" in mark.causes[0].split(":")


def test_a_bare_power_of_ten_and_a_near_miss_are_not_causes():
    for typed, symptom in (("178.3 m/s", "power_of_ten"), ("1.75 m/s", "rounded_early")):
        mark = verdict("06", "oil_line.speed", typed)
        assert (list(mark.slips), mark.causes) == ([symptom], [])


def test_rounding_is_not_blamed_where_there_is_nothing_to_round():
    mark = verdict("06", "profile.speed", "7.7 m/s")  # half of 15 m/s
    assert (mark.slips, mark.note) == ({}, "This is too high.")


def test_a_code_is_the_same_for_students_with_different_numbers():
    def code(student):
        right = truth("04", "press.drop", student)
        gap = course_sheet("04").problems["press"].givens(student)["a"]
        return verdict("04", "press.drop", f"{right * gap:.5g} Pa", student).causes[0]

    assert {code(student) for student in ("", "s1", "s2", "s3")} == {"wrong_power:a"}


def test_random_numbers_are_seldom_given_a_cause():
    chance, offered = random.Random(4), []
    for key in ("oil_line.drop", "oil_line.Re", "viscometer.mu", "profile.near_wall"):
        unit = course_sheet("06").outline.questions[key].unit
        right = truth("06", key)
        for _ in range(30):
            si = right * 10 ** chance.uniform(-1, 1)
            shown = {"kPa": si / 1e3, "mPa·s": si * 1e3}.get(unit, si)
            offered.append(bool(verdict("06", key, f"{shown:.4g}").causes))
    assert sum(offered) <= 0.08 * len(offered)


@pytest.mark.parametrize("typed", [0, 1e-300, 1e300, -1e300, "5 kg", "1e-320 m/s"])
def test_any_number_at_all_gets_its_mark(typed):
    assert verdict("06", "oil_line.speed", typed).status is Status.WRONG
