from math import pi

import pytest
from scipy.optimize import brentq, minimize_scalar
from support.sheets import (
    STUDENTS,
    accepts,
    accepts_four_figures,
    course_sheet,
    names_slips,
    numbers,
    verdict,
)

from pipelab import flow

CORE = {"valve.leak": "57.6 mm³/s", "press.drop": "147 MPa", "press.mass": "1.17e5 kg"}

SLIPS = [
    ("slot.peak", "0.8 m/s", "pipe_ratio"),
    ("slot.gradient", "240 kPa/m", "wrong_sign"),
    ("slot.wall_stress", "480 Pa", "one_wall"),
    ("valve.leak", "60.6 mm³/s", "inlet_pressure_for_drop"),
    ("valve.leak", "18.3 mm³/s", "diameter_for_circumference"),
    ("valve.leak", "7.2 mm³/s", "half_gap_for_gap"),
    ("press.mass", "1.152e6 kg", "weight_for_mass"),
    ("press.light_pressure", "187.4 kPa", "gauge_for_absolute"),
    ("press.light_leak", "11.81 mm³/s", "absolute_for_gauge"),
    ("die.delivery", "18.4 in³/s", "gap_for_half_gap"),
    ("joint.widest_gap", "0.0346 mm", "speed_held_fixed"),
    ("plunger.best_gap", "22.8 µm", "losses_made_equal"),
    ("plunger.least_waste", "18.4 W", "shear_alone"),
    ("plunger.least_waste", "6.12 W", "leak_alone"),
]


def film(given, gap, drop, speed=0):
    return flow.Plates(
        gap=gap, viscosity=given.mu, pressure_gradient=-drop / given.L, upper_speed=speed
    )


def other_methods(student):
    slot, valve, press, die, joint, plunger = (
        numbers("04", name, student) for name in course_sheet("04").problems
    )
    per_gradient = flow.Plates(gap=slot.a, viscosity=slot.mu, pressure_gradient=1).flow_rate
    oil = flow.Plates(
        gap=slot.a, viscosity=slot.mu, pressure_gradient=slot.Q / slot.b / per_gradient
    )
    # The exact ring, where the sheet unrolls it.
    ring = flow.Annulus(
        inner_diameter=valve.D,
        outer_diameter=valve.D + 2 * valve.a,
        viscosity=valve.mu,
        pressure_gradient=(valve.p_out - valve.p_in) / valve.L,
    )
    trapped = press.Q / (pi * press.D * film(press, press.a, 1).flow_rate)
    # The gauge pressure is proportional to the mass that it holds up.
    light = press.m_light / (trapped * pi * press.D**2 / 4 / flow.GRAVITY)
    widest = brentq(lambda gap: film(joint, gap, joint.dp).reynolds(joint.rho) - 2300, 1e-5, 1e-2)

    def waste(micrometres):
        # The work done on the combined flow, which does not assume that the two losses add.
        gap = film(plunger, 1e-6 * micrometres, plunger.dp, plunger.U)
        by_wall = gap.shear_stress(gap.gap) * plunger.L * plunger.U
        return pi * plunger.D * (gap.flow_rate * plunger.dp + by_wall)

    best = minimize_scalar(waste, bounds=(1, 100))
    return {
        "slot.peak": (oil.max_velocity, "m/s"),
        "slot.gradient": (oil.pressure_gradient, "Pa/m"),
        "slot.wall_stress": (oil.lower_wall_shear_stress, "Pa"),
        "valve.leak": (ring.flow_rate, "m³/s"),
        "valve.Re": (ring.reynolds(valve.rho), ""),
        "press.drop": (trapped, "Pa"),
        "press.mass": (trapped * pi * press.D**2 / 4 / 9.8, "kg"),
        "press.light_pressure": (light * trapped + 101_300, "Pa"),
        "press.light_leak": (light * press.Q, "m³/s"),
        "die.delivery": (die.b * film(die, die.a, die.dp).flow_rate, "m³/s"),
        "joint.predicted": (film(joint, joint.a, joint.dp).mean_velocity, "m/s"),
        "joint.widest_gap": (widest, "m"),
        "plunger.best_gap": (best.x, "µm"),
        "plunger.least_waste": (best.fun, "W"),
    }


test_core_answers = accepts("04", CORE)
test_other_methods_to_four_figures_are_right = accepts_four_figures("04", other_methods)
test_slips_are_named = names_slips("04", SLIPS)


@pytest.mark.parametrize("student", STUDENTS)
def test_the_open_joint_really_is_turbulent_and_much_slower(student):
    joint = numbers("04", "joint", student)
    pipe = {"diameter": 2 * joint.a, "length": joint.L, "roughness": 0}
    Q = flow.solve_flow_rate(
        head_loss=joint.dp / (joint.rho * flow.GRAVITY),
        density=joint.rho,
        viscosity=joint.mu,
        **pipe,
    )
    speed = flow.mean_velocity(flow_rate=Q, diameter=2 * joint.a)
    assert joint.rho * speed * 2 * joint.a / joint.mu > 10_000
    assert speed < film(joint, joint.a, joint.dp).mean_velocity / 3
    assert verdict("04", "joint.report", "c", student).status == "right"
