from math import pi

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq, minimize_scalar
from support.sheets import (
    accepts,
    accepts_four_figures,
    course_sheet,
    marks,
    names_slips,
    numbers,
    verdict,
)

from pipelab import flow

SYLLABUS = {
    "coater.turning_point": "a/2 - mu*U/(a*dpdx)",
    "pocket.backflow_gradient": "2 mu U/a^2",
}

SLIPS = [
    ("belt.total", "5.6e-4 m²/s", "wrong_sign"),
    ("belt.belt_stress", "195 Pa", "stress_on_the_bed"),
    ("belt.belt_stress", "75 Pa", "couette_stress_only"),
    ("coater.high_peak", "2.044 m/s", "peaks_added"),
    ("coater.low_peak", "1.5125 m/s", "turning_point_outside_gap"),
    ("pocket.backflow_gradient", "6*mu*U/a**2", "no_net_flow_for_backflow"),
    ("pocket.rise", "33.3 kPa", "backflow_for_no_net_flow"),
    ("rod.net_flow", "0.1354 in³/s", "gradient_reversed"),
    ("rod.sealing_speed", "0.18 in/s", "square_feet_with_inches"),
    ("step.pressure", "11.86 MPa", "gradients_of_one_sign"),
    ("step.load", "325 kN/m", "peak_pressure_everywhere"),
    ("pump.power", "13.3 W", "useful_power_only"),
    ("pump.power", "20 W", "couette_stress_only"),
]


def film(a, mu, U, dpdx):
    return flow.Plates(gap=a, viscosity=mu, upper_speed=U, pressure_gradient=dpdx)


def pump_design(pump):
    """The film of the slowest pump, found by search."""

    def delivering(millimetres):
        def at(speed):
            return film(1e-3 * millimetres, pump.mu, speed, pump.p / pump.L)

        return at(brentq(lambda speed: at(speed).flow_rate - pump.Q / pump.b, 0, 100))

    return delivering(minimize_scalar(lambda gap: delivering(gap).upper_speed, bounds=(0.5, 8)).x)


def other_methods(student):
    belt, coater, pocket, rod, step, pump = (
        numbers("05", name, student) for name in course_sheet("05").problems
    )
    oil = film(belt.a, belt.mu, belt.U, belt.dpdx)
    high, low = (film(coater.a, coater.mu, coater.U, dpdx) for dpdx in (coater.high, coater.low))
    sealed = film(pocket.a, pocket.mu, pocket.U, 0).zero_flow_gradient
    returning = film(pocket.a, pocket.mu, pocket.U, sealed)

    def past_rod(speed):
        return pi * rod.D * film(rod.a, rod.mu, speed, rod.p / rod.L).flow_rate

    def piling_up(p):
        arriving = film(step.a1, step.mu, step.U, p / step.L1)
        return arriving.flow_rate - film(step.a2, step.mu, step.U, -p / step.L2).flow_rate

    glue = pump_design(pump)
    return {
        "belt.total": (oil.flow_rate, "m²/s"),
        "belt.belt_stress": (oil.shear_stress(belt.a), "Pa"),
        "coater.height": (high.turning_point, "m"),
        "coater.high_peak": (high.max_velocity, "m/s"),
        "coater.low_peak": (low.max_velocity, "m/s"),
        "pocket.rise": (sealed * pocket.L, "Pa"),
        "pocket.still_height": (brentq(returning.velocity, pocket.a / 10, pocket.a), "m"),
        "rod.net_flow": (past_rod(rod.U), "m³/s"),
        "rod.sealing_speed": (brentq(past_rod, 0, 10), "m/s"),
        "step.pressure": (brentq(piling_up, 0, 1e9), "Pa"),
        "pump.best_gap": (glue.gap, "m"),
        "pump.speed": (glue.upper_speed, "m/s"),
        "pump.power": (glue.shear_stress(glue.gap) * pump.b * pump.L * glue.upper_speed, "W"),
    }


test_the_syllabus_formulas = accepts("05", SYLLABUS)
test_other_methods_to_four_figures_are_right = accepts_four_figures("05", other_methods)
test_slips_are_named = names_slips("05", SLIPS)


def test_the_functions_agree_with_the_library():
    def velocity(y, a, U, mu, dpdx):
        return film(a, mu, U, dpdx).velocity(y)

    def fastest(a, U, mu, dpdx):
        return max(film(a, mu, U, dpdx).velocity(a * n / 100) for n in range(101))

    assert verdict("05", "belt.velocity", velocity).status == "right"
    assert verdict("05", "coater.fastest", fastest).status == "right"


def test_a_minimum_in_the_gap_does_not_pass_for_the_maximum():
    def fastest(a, U, mu, dpdx):
        oil = film(a, mu, U, dpdx)
        return oil.velocity(oil.turning_point) if 0 < oil.turning_point < a else U

    assert "minimum_for_maximum" in verdict("05", "coater.fastest", fastest).slips


def test_the_pull_on_the_belt_follows_the_students_own_stress():
    result = marks(course_sheet("05"), {"belt.belt_stress": "75 Pa", "belt.on_belt": "b"})
    assert result["belt.on_belt"].status == "carried"
    assert verdict("05", "belt.on_belt", "b").status == "wrong"


@pytest.mark.parametrize("student", ["", "ab1234"])
@pytest.mark.parametrize(("shares", "right"), [((1, 1 / 2), True), ((1, 1 / 3), False)])
def test_the_plot_needs_both_profiles_in_the_pocket(shares, right, student):
    pocket = numbers("05", "pocket", student)
    sealed = film(pocket.a, pocket.mu, pocket.U, 0).zero_flow_gradient
    y, axes = np.linspace(0, pocket.a, 30), Figure().subplots()
    for share in shares:
        axes.plot(film(pocket.a, pocket.mu, pocket.U, share * sealed).velocity(y), 1000 * y)
    axes.set(xlabel="u (m/s)", ylabel="y (mm)")
    assert (verdict("05", "pocket.profiles", axes, student).status == "right") == right
