from math import log, log10, pi

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from support.sheets import (
    STUDENTS,
    course_sheet,
    givens,
    names_slips,
    not_right,
    truths,
)

import pipelab
from pipelab import flow


def carrying(Q, D, K, n):
    return flow.PowerLawPipe.from_flow_rate(diameter=D, consistency=K, index=n, flow_rate=Q)


def readings(student):
    given = givens("09", "rheometer", student)
    return ([given[f"{name}_{row}"] for row in range(1, 5)] for name in ("rate", "tau"))


@pytest.mark.parametrize("student", STUDENTS)
def test_fits_agree_with_the_library(student):
    rates, stresses = readings(student)
    dressing = flow.fit_power_law(shear_rate=rates, shear_stress=stresses)
    tube = givens("09", "tube", student)
    gel = flow.fit_power_law_to_pipe(
        flow_rate=[tube["Q_1"], tube["Q_2"]],
        pressure_drop=[tube["dp_1"], tube["dp_2"]],
        diameter=tube["D"],
        length=tube["L"],
    )
    plant = carrying(tube["Q"], tube["D_plant"], gel.consistency, gel.index)
    expected = {
        "rheometer.n": dressing.index,
        "rheometer.K": dressing.consistency,
        "tube.n": gel.index,
        "tube.K": gel.consistency,
        "tube.K_prime": flow.pipe_consistency(consistency=gel.consistency, index=gel.index),
        "tube.plant_gradient": -plant.pressure_gradient,
    }
    assert truths("09", expected, student) == pytest.approx(expected)
    assert plant.reynolds(1000) < 1000


@pytest.mark.parametrize("student", STUDENTS)
def test_pipes_agree_with_the_library(student):
    puree, mud = givens("09", "puree", student), givens("09", "mud", student)
    pipe = flow.PowerLawPipe(
        diameter=puree["D"],
        consistency=puree["K"],
        index=puree["n"],
        pressure_gradient=-puree["dp"] / puree["L"],
    )
    slow, fast = (carrying(mud[Q], mud["D"], mud["K"], mud["n"]) for Q in ("Q", "Q_high"))
    expected = {
        "puree.speed": pipe.mean_velocity,
        "puree.Re": pipe.reynolds(puree["rho"]),
        "mud.Re": slow.reynolds(mud["rho"]),
        "mud.drop": slow.pressure_drop(mud["L"]),
    }
    assert truths("09", expected, student) == pytest.approx(expected)
    doubled = carrying(pipe.flow_rate * 2**2.5, puree["D"], puree["K"], puree["n"])
    assert doubled.reynolds(puree["rho"]) < 2000
    assert slow.reynolds(mud["rho"]) < 2000
    assert fast.reynolds(mud["rho"]) > 5000


@pytest.mark.parametrize("student", STUDENTS)
def test_the_needle_is_the_finest_that_meets_both_limits(student):
    given = givens("09", "needle", student)

    def load(bore):
        pipe = carrying(given["Q"], bore, given["K"], given["n"])
        pressure = pipe.pressure_drop(given["L"])
        return pipe.wall_shear_stress / given["tau_max"], pressure / given["dp_max"]

    expected = {
        "needle.safe_bore": brentq(lambda bore: load(bore)[0] - 1, 1e-5, 1e-2),
        "needle.bore": brentq(lambda bore: max(load(bore)) - 1, 1e-5, 1e-2),
    }
    assert truths("09", expected, student) == pytest.approx(expected)


@pytest.mark.parametrize("student", STUDENTS)
def test_common_logarithms_a_three_figure_index_and_the_second_run(student):
    x, y = ([log10(value) for value in values] for values in readings(student))
    slope, intercept = np.polyfit(x, y, 1)
    tube = givens("09", "tube", student)
    n = round(log(tube["dp_2"] / tube["dp_1"]) / log(tube["Q_2"] / tube["Q_1"]), 3)
    stress, rate = (
        tube["dp_2"] * tube["D"] / (4 * tube["L"]),
        32 * tube["Q_2"] / pi / tube["D"] ** 3,
    )
    typed = {
        "rheometer.n": round(slope, 3),
        "rheometer.K": round(10**intercept, 2),
        "tube.n": n,
        "tube.K_prime": stress / rate**n,
        "tube.K": stress / (rate * (3 * n + 1) / (4 * n)) ** n,
    }
    assert not not_right("09", typed, student)


def test_arithmetic_on_givens_with_fractional_powers_of_the_second():
    sheet = pipelab.open_sheet("09")
    paint, puree, mud, needle = map(sheet.given, ("paint", "puree", "mud", "needle"))
    puree_rate = (puree.dp * puree.D / (4 * puree.L) / puree.K) ** (1 / puree.n)
    V, n = mud.Q / (pi * mud.D**2 / 4), mud.n
    K_prime = mud.K * ((3 * n + 1) / (4 * n)) ** n
    needle_rate = (needle.tau_max / needle.K) ** (1 / needle.n)
    typed = {
        "paint.brush_stress": paint.K * (paint.U / paint.a) ** paint.n,
        "puree.wall_rate": puree_rate,
        "mud.Re": mud.rho * V ** (2 - n) * mud.D**n / (8 ** (n - 1) * K_prime),
        "needle.safe_bore": (56 * needle.Q / (pi * needle_rate)) ** (1 / 3),
    }
    assert not not_right("09", typed)


def test_other_forms_are_right():
    def velocity(r, R, G, K, n):
        pipe = flow.PowerLawPipe(diameter=2 * R, consistency=K, index=n, pressure_gradient=-G)
        return pipe.velocity(r)

    typed = {
        "puree.velocity": velocity,
        "puree.peak_over_mean": "(3 + 1/n)/(1 + 1/n)",
        "tube.true_rate": "2*(3 + 1/n)*V/D",
        "needle.exponent": "m = 1 + 3n",
    }
    assert not not_right("09", typed)


def reference(problem, part):
    return course_sheet("09").problems[problem].parts[part].rule.function


@pytest.mark.parametrize("n", [0.3, 1, 1.5])
def test_the_film_speed_is_the_integral_of_the_shear_rate(n):
    rho, a, K = 1300, 2e-3, 6
    speed, _ = quad(lambda y: (rho * 9.81 * (a - y) / K) ** (1 / n), 0, a)
    assert reference("paint", "running_film")(rho, 9.81, a, K, n) == pytest.approx(speed)


@pytest.mark.parametrize("n", [0.3, 1, 1.5])
def test_the_probe_reads_the_mean_velocity(n):
    pipe = carrying(1e-3, 0.05, 20, n)
    radius = 0.025 * reference("puree", "probe_radius")(n)
    assert pipe.velocity(radius) == pytest.approx(pipe.mean_velocity)


@pytest.mark.parametrize("student", STUDENTS)
def test_uphill_the_pressure_balances_friction_and_weight(student):
    given = givens("09", "puree", student)
    (speed,) = truths("09", ["puree.uphill_speed"], student).values()
    pipe = carrying(speed * pi * given["D"] ** 2 / 4, given["D"], given["K"], given["n"])
    weight = given["rho"] * 9.81 * given["rise"]
    assert pipe.pressure_drop(given["L"]) + weight == pytest.approx(given["dp"])


SLIPS = [
    ("paint.brush_stress", "30 kPa", "consistency_for_viscosity"),
    ("rheometer.n", "2.48", "axes_swapped"),
    ("rheometer.K", "1.892", "intercept_for_consistency"),
    ("rheometer.K", "0.8218", "common_intercept_for_consistency"),
    ("puree.peak_over_mean", "(2n + 1)/(n + 1)", "averaged_along_a_diameter"),
    ("puree.speed", "0.610 m/s", "newtonian_wall_rate"),
    ("puree.speed", "0.6975 m/s", "peak_for_mean"),
    ("paint.running_film", "a*(rho*g*a/K)^(1/n)", "uniform_stress"),
    ("puree.uphill_speed", "0.324 m/s", "newtonian_scaling"),
    ("puree.uphill_speed", "0.807 m/s", "downhill_for_uphill"),
    ("tube.K", "23.65", "pipe_coefficient_for_consistency"),
    ("tube.K", "27.0", "correction_upside_down"),
    ("tube.plant_gradient", "9.67 kPa/m", "consistency_for_pipe_coefficient"),
    ("mud.Re", "948.5", "consistency_for_pipe_coefficient"),
    ("mud.drop", "23.97 psi", "consistency_for_pipe_coefficient"),
    ("needle.bore", "366.5 µm", "fourth_power_law"),
    ("needle.bore", "500 µm", "stress_held_at_its_limit"),
]

test_slips_are_named = names_slips("09", SLIPS)
