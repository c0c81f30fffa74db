from math import log, pi

import numpy as np
import pytest
from scipy.optimize import brentq
from support.sheets import (
    STUDENTS,
    accepts_four_figures,
    course_sheet,
    givens,
    names_slips,
    not_right,
    numbers,
    truth,
    truths,
    verdict,
)

from pipelab import flow


def annulus(inner, outer, mu, G):
    return flow.Annulus(
        inner_diameter=inner, outer_diameter=outer, viscosity=mu, pressure_gradient=-G
    )


def printed_bracket(kappa):
    return 1 - kappa**4 - (1 - kappa**2) ** 2 / log(1 / kappa)


@pytest.mark.parametrize("student", STUDENTS)
def test_the_gradients_found_drive_the_stated_flows(student):
    cooler, well = givens("08", "cooler", student), givens("08", "well", student)
    ring = annulus(cooler["D_i"], cooler["D_o"], cooler["mu"], truth("08", "cooler.G", student))
    assert ring.flow_rate == pytest.approx(cooler["Q"])
    assert truth("08", "cooler.Re", student) == pytest.approx(ring.reynolds(cooler["rho"]))
    assert ring.reynolds(cooler["rho"]) < 1500

    G = truth("08", "well.drop", student) / well["L"]
    ring = annulus(well["D_i"], well["D_o"], well["mu"], G)
    assert ring.flow_rate == pytest.approx(well["Q"])
    assert truth("08", "well.Re", student) == pytest.approx(ring.reynolds(well["rho"]))
    assert ring.reynolds(well["rho"]) < 1500


@pytest.mark.parametrize("student", STUDENTS)
def test_tie_rod_and_wire_agree_with_the_library(student):
    rod, wire = givens("08", "tie_rod", student), givens("08", "wire", student)
    ring = annulus(rod["D_i"], rod["D_o"], rod["mu"], rod["G"])
    empty = flow.Pipe.from_flow_rate(diameter=wire["D"], viscosity=1, flow_rate=wire["Q_0"])
    wired = annulus(wire["d"], wire["D"], 1, -empty.pressure_gradient)
    expected = {
        "tie_rod.peak_radius": ring.peak_radius,
        "tie_rod.rod_stress": ring.inner_wall_shear_stress,
        "tie_rod.pipe_stress": ring.outer_wall_shear_stress,
        "tie_rod.peak_speed": ring.max_velocity,
        "wire.new_flow": wired.flow_rate,
    }
    assert truths("08", expected, student) == pytest.approx(expected)

    thinner = annulus(wire["d"] / 10, wire["D"], 1, -empty.pressure_gradient)
    assert wire["Q_0"] - thinner.flow_rate > (wire["Q_0"] - wired.flow_rate) / 2


@pytest.mark.parametrize("student", STUDENTS)
def test_the_jacket_carries_its_flow_and_the_exact_peak_speed_is_accepted(student):
    given, gap = givens("08", "jacket", student), truth("08", "jacket.gap", student)
    ring = annulus(given["D_i"], given["D_i"] + 2 * gap, given["mu"], given["dp"] / given["L"])
    assert ring.flow_rate == pytest.approx(given["Q"])
    assert truth("08", "jacket.Re", student) == pytest.approx(ring.reynolds(given["rho"]))
    exact = given["L"] / ring.max_velocity
    assert verdict("08", "jacket.shortest_time", exact, student).status == "right"


@pytest.mark.parametrize("student", STUDENTS)
def test_four_figure_working_survives_the_subtraction(student):
    def bracket(given):
        kappa = round(given["D_i"] / given["D_o"], 4)
        return round(1 - kappa**4, 4) - round((1 - kappa**2) ** 2, 4) / round(log(1 / kappa), 3)

    cooler, well = givens("08", "cooler", student), givens("08", "well", student)
    G = 128 * cooler["mu"] * cooler["Q"] / (pi * cooler["D_o"] ** 4 * bracket(cooler))
    drop = 128 * well["mu"] * well["L"] * well["Q"] / (pi * well["D_o"] ** 4 * bracket(well))
    typed = {"cooler.G": f"{G:.4g} Pa/m", "well.drop": f"{drop / 6895:.4g} psi"}
    assert not not_right("08", typed, student)


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("tie_rod.constant", "G(βR)²/2"),
        ("tie_rod.peak_position", "sqrt((κ^2 - 1)/(2*ln(κ)))"),
        (
            "tie_rod.velocity",
            lambda r, R, kappa, G, mu: annulus(2 * kappa * R, 2 * R, mu, G).velocity(r),
        ),
        ("coating.velocity", "U*(1 - ln(r/(kappa*R))/ln(1/kappa))"),
        ("thin_gap.unrolled", "pi*(R + kappa*R) * G*(R - kappa*R)^3/(12*mu)"),
    ],
)
def test_other_forms_are_right(key, answer):
    assert verdict("08", key, answer).status == "right"


def test_the_thin_gap_ratio_needs_more_than_the_printed_formula():
    def plates(kappa):
        return pi * (1 + kappa) * (1 - kappa) ** 3 / 12

    def exact(kappa):
        return annulus(2 * kappa, 2, 1, 1).flow_rate / plates(kappa)

    def printed(kappa):
        return pi / 8 * printed_bracket(kappa) / plates(kappa)

    def switching(kappa):
        return printed(kappa) if kappa < 0.9 else 1

    def switching_too_late(kappa):
        return printed(kappa) if kappa < 0.999995 else 1

    statuses = [
        verdict("08", "thin_gap.exact_over_plates", answer).status
        for answer in (exact, switching, switching_too_late, printed, lambda kappa: 1)
    ]
    assert statuses == ["right", "right", "wrong", "wrong", "wrong"]


def test_the_bracket_quoted_for_a_thin_gap():
    # The syllabus has Q = 5.236e-19 for R = G = μ = 1, and the bracket is 8Q/π.
    assert f"{8 * 5.23598513789e-19 / pi:.1e}" == "1.3e-18"
    assert (
        "1.3 \\times 10^{-18}" in course_sheet("08").outline.questions["thin_gap.nonsense"].prompt
    )


def numerical_answers(student):
    wire, die = numbers("08", "wire", student), numbers("08", "coating", student)
    empty = flow.Pipe(diameter=wire.D, viscosity=1, pressure_gradient=-1).flow_rate
    thickest = brentq(lambda d: annulus(d, wire.D, 1, 1).flow_rate / empty - 0.8, 1e-7, 1e-3)

    # Thin Couette layers in series: each passes on the same force, and their slips add up to U.
    edges = np.linspace(die.D / 2, die.d / 2, 2001)
    r, dr = (edges[1:] + edges[:-1]) / 2, edges[0] - edges[1]
    slip_per_newton = dr / (die.mu * 2 * pi * r * die.L)
    pull = die.U / slip_per_newton.sum()
    u = pull * (slip_per_newton.cumsum() - slip_per_newton / 2)
    Q = (u * 2 * pi * r * dr).sum()
    return {
        "wire.thickest": (thickest, "m"),
        "coating.pull": (pull, "N"),
        "coating.varnish_flow": (Q, "m³/s"),
        "coating.thickness": (brentq(lambda t: pi * t * (die.d + t) * die.U / Q - 1, 0, 1), "m"),
    }


test_numerical_methods_are_right = accepts_four_figures("08", numerical_answers)

SLIPS = [
    ("cooler.speed", "2.445 m/s", "difference_squared"),
    ("cooler.D_h", "37.5 mm", "one_wall_wetted"),
    ("cooler.D_h", "12.5 mm", "gap_for_hydraulic_diameter"),
    ("cooler.G", "0.5007 kPa/m", "logarithm_term_left_out"),
    ("cooler.G", "2.503 kPa/m", "pipe_law_on_hydraulic_diameter"),
    ("tie_rod.peak_position", "(1 - kappa^2)/(2*ln(1/kappa))", "root_left_out"),
    ("tie_rod.peak_radius", "18 mm", "middle_of_the_gap"),
    ("tie_rod.peak_radius", "24.86 mm", "log10_for_ln"),
    ("tie_rod.pipe_stress", "120 Pa", "empty_pipe"),
    ("wire.new_flow", "299.7 mL/min", "blockage_only"),
    ("well.drop", "143 psi", "pipe_law_on_hydraulic_diameter"),
    ("jacket.gap", "5.68 mm", "estimate_not_refined"),
    ("jacket.shortest_time", "1.826 s", "mean_time"),
    ("wire.thickest", "2.683 mm", "area_for_flow"),
    ("coating.pull", "0.09425 N", "flat_plate_stress"),
    ("coating.varnish_flow", "1005 mm³/s", "half_the_wire_speed"),
    ("coating.thickness", "0.8 mm", "coat_fills_the_gap"),
]

test_slips_are_named = names_slips("08", SLIPS)
