from math import log, log10, pi, sqrt

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq
from support.sheets import (
    FRICTION_EQUATIONS,
    FRICTION_METHODS,
    STUDENTS,
    four_figures,
    names_slips,
    not_right,
    numbers,
    truth,
    verdict,
)

from pipelab import flow

SYLLABUS = {
    "smooth_laws.blasius": 0.004442,
    "smooth_laws.lees": 0.004503,
    "smooth_laws.hermann": 0.004481,
    "smooth_laws.nikuradse": 0.004392,
    "smooth_laws.prandtl": 0.004500,
    "culvert.fanning": 0.009463,
    "moody_code.colebrook": 0.018513866077,
}


@pytest.mark.parametrize(("key", "value"), SYLLABUS.items())
def test_the_defaults_give_the_syllabus_numbers(key, value):
    assert truth("11", key) == pytest.approx(value, abs=5e-7)
    assert verdict("11", key, value).status == "right"


def test_the_mixed_von_karman_law_is_out_by_the_syllabus_factor():
    assert verdict("11", "culvert.first_error", "2").status == "right"
    assert verdict("11", "culvert.overestimate", 2.7).status == "right"


def test_the_librarys_factor_passes_as_the_students_function():
    def darcy_factor(Re, relative_roughness):
        return flow.darcy_factor(Re, relative_roughness)

    assert verdict("11", "moody_code.darcy_factor", darcy_factor).status == "right"


@pytest.mark.filterwarnings("ignore:nikuradse")  # the sheet asks for it below its range
@pytest.mark.parametrize("student", STUDENTS)
def test_the_named_laws_agree_with_the_library(student):
    Re, pipe = numbers("11", "smooth_laws", student).Re, numbers("11", "moody_code", student)
    answers = {
        f"smooth_laws.{law}": getattr(flow, f"{law}_fanning")(Re)
        for law in ("blasius", "lees", "hermann", "nikuradse", "prandtl")
    }
    for name, law in FRICTION_EQUATIONS.items():
        answers[f"moody_code.{name.lower()}"] = law(pipe.Re, pipe.relative_roughness)
    assert not not_right("11", four_figures(answers), student)


@pytest.mark.parametrize("student", STUDENTS)
@pytest.mark.parametrize("method", FRICTION_METHODS)
def test_haaland_and_the_chart_pass_wherever_they_are_allowed(method, student):
    main, fuel = numbers("11", "water_main", student), numbers("11", "fuel_line", student)
    V = flow.mean_velocity(flow_rate=main.Q, diameter=main.D)
    f = FRICTION_METHODS[method](V * main.D / main.nu, main.eps / main.D)
    loss = f * main.L / main.D * V**2 / (2 * 9.8)
    answers = {
        "water_main.f": f,
        "water_main.loss": loss,
        "water_main.power": main.rho * 9.8 * main.Q * loss / 1000,
    }
    V = flow.mean_velocity(flow_rate=fuel.Q, diameter=fuel.D)
    f = FRICTION_METHODS[method](fuel.rho * V * fuel.D / fuel.mu_hot, fuel.eps / fuel.D)
    answers["fuel_line.hot_drop"] = f * fuel.L / fuel.D * fuel.rho * V**2 / 2 / 6895
    answers["fuel_line.cold_drop"] = 32 * fuel.mu_cold * fuel.L * V / fuel.D**2 / 6895
    assert not not_right("11", four_figures(answers), student)


@pytest.mark.parametrize("student", STUDENTS)
@pytest.mark.parametrize("method", FRICTION_METHODS)
def test_any_method_exposes_the_consultant(method, student):
    pipe = numbers("11", "culvert", student)
    f = FRICTION_METHODS[method](pipe.V * pipe.D / pipe.nu, pipe.eps / pipe.D)
    answers = {
        "culvert.fanning": f / 4,
        "culvert.drop": f * pipe.L / pipe.D * pipe.rho * pipe.V**2 / 2 / 1000,
        "culvert.overestimate": 4 / f / (2 * log10(pipe.D / pipe.eps) + 2.28) ** 2,
        "culvert.eps_plus": pipe.eps * pipe.V * sqrt(f / 8) / pipe.nu,
    }
    assert not not_right("11", four_figures(answers), student)


@pytest.mark.parametrize("student", STUDENTS)
@pytest.mark.parametrize("law", FRICTION_EQUATIONS.values())
def test_either_equation_passes_for_the_old_main(law, student):
    main = numbers("11", "old_main", student)

    def loss(D, eps):
        V = main.Q / (pi * D**2 / 4)
        return law(V * D / main.nu, eps / D) * main.L / D * V**2 / (2 * 9.8)

    answers = {
        "old_main.roughness": 1e3 * brentq(lambda eps: loss(main.D, eps) - main.h_L, 0, 0.008),
        "old_main.lined_loss": loss(main.D - 2 * main.t, 0),
    }
    assert not not_right("11", four_figures(answers), student)


SLIPS = [
    ("culvert.fanning", 1 / 6.28**2, "mixed_constants"),
    ("culvert.fanning", 1 / 5.14**2, "darcy_for_fanning"),
    ("culvert.fanning", 1 / (4 * log(100) + 2.28) ** 2, "ln_for_log10"),
    ("culvert.drop", 0.009463 * 200 / 0.3 * 9 / 2, "fanning_for_darcy"),
    ("smooth_laws.blasius", 0.316 / 1e5**0.25, "darcy_for_fanning"),
    ("moody_code.haaland", (1.8 * log(7.75e-5)) ** -2, "ln_for_log10"),
    ("moody_code.colebrook", 0.01827, "haaland_for_colebrook"),
    ("water_main.f", 64 / 279200, "laminar_law"),
    ("water_main.f", flow.colebrook(279200), "roughness_ignored"),
    ("fuel_line.hot_drop", 64.1 / 20, "laminar_law"),
]

test_slips_are_named = names_slips("11", SLIPS)


def chart_mark(student, turbulent_law):
    roughness = numbers("11", "moody_code", student).relative_roughness
    axes = Figure().subplots()
    slow, fast = np.array([500, 2000]), np.geomspace(4e3, 1e8, 25)
    axes.loglog(slow, 64 / slow)
    axes.loglog(fast, turbulent_law(fast, roughness))
    axes.set(xlabel="Re", ylabel="f")
    return verdict("11", "moody_code.chart", axes, student)


@pytest.mark.parametrize("student", STUDENTS[:3])
def test_a_chart_drawn_from_the_library_is_right(student):
    assert chart_mark(student, flow.colebrook).status == "right"


@pytest.mark.parametrize(
    "law",
    [lambda Re, rough: flow.colebrook(Re), lambda Re, rough: flow.colebrook(Re, rough) / 4],
    ids=["smooth", "Fanning"],
)
def test_a_chart_of_the_wrong_law_is_not_right(law):
    assert chart_mark("", law).status != "right"
