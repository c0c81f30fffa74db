"""Sheet 15, against `fluids`, `uncertainties`, IAPWS water and the library's friction laws."""

from math import pi

import numpy as np
import pytest
from fluids.flow_meter import flow_meter_discharge
from matplotlib.figure import Figure
from scipy.integrate import quad
from scipy.optimize import brentq
from support.sheets import (
    STUDENTS,
    accepts,
    accepts_four_figures,
    course_sheet,
    marks,
    names_slips,
    numbers,
)
from uncertainties import ufloat, unumpy

from pipelab import flow
from pipelab.problems.draw import variant_of

G = 9.81


def discharge(D, d, dp, rho, C_d):
    return flow_meter_discharge(D, d, 1e6 + dp, 1e6, rho, C_d) / rho


def answers_for(student):
    p, t, v, o, b = (
        numbers("15", name, student)
        for name in ("pitot", "traverse", "venturi", "orifice", "budget")
    )
    # Down one leg of each U-tube and up the other.
    pitot, venturi = (x.rho_m * G * x.h - x.rho * G * x.h for x in (p, v))
    speeds = flow.pitot_velocity(pressure_drop=[t.dp_1, t.dp_2, t.dp_3, t.dp_4], density=t.rho)
    area = pi * t.D**2 / 4
    radii = [
        brentq(lambda r, n=n: quad(lambda x: 2 * pi * x, 0, r)[0] - area * n / 8, 0, t.D)
        for n in (1, 3, 5, 7)
    ]
    drop = brentq(lambda dp: discharge(o.D, o.d, dp, o.rho, o.C_d) - o.Q, 1, 1e6)
    loss = drop - drop * (o.d / o.D) ** 1.9
    D, Q, h = ufloat(b.D, b.s_D), ufloat(b.Q, b.s_Q), ufloat(b.h_L, b.s_h)
    f = h / (b.L / D) / ((Q / (pi * D**2 / 4)) ** 2 / (2 * G))
    shares = f.error_components()
    return {
        "pitot.dp": (pitot, "Pa"),
        "pitot.speed": brentq(lambda u: p.rho * u**2 / 2 - pitot, 0, 100),
        "traverse.radii": ", ".join(f"{r:.4g} m" for r in radii),
        "traverse.speeds": ", ".join(f"{u:.4g}" for u in speeds),
        "traverse.Q": sum(speeds * area / 4),
        "venturi.dp": (venturi, "Pa"),
        "venturi.Q": (discharge(v.D, v.d, venturi, v.rho, v.C_d), "m^3/s"),
        "orifice.dp": (drop, "Pa"),
        "orifice.loss": (loss, "Pa"),
        "orifice.power": (flow.pumping_power(flow_rate=o.Q, head=loss / G, density=1) / o.eta, "W"),
        "budget.f": f.n,
        "budget.s_f": f.s,
        "budget.best_buy": "abc"[int(np.argmax([shares[D], shares[Q], shares[h]]))],
    }


def throat(Q, dp, D, rho, C_d):
    return brentq(lambda d: discharge(D, d, dp, rho, C_d) - Q, 1e-3, D * (1 - 1e-12))


test_numbers = accepts_four_figures("15", answers_for)
test_other_kinds = accepts(
    "15",
    {
        "pitot.local_speed": "(dp/(rho/2))^0.5",
        "pitot.half_speed": "b",
        "venturi.throat": throat,
        "orifice.savings": "a, b",
        "budget.relative": "sqrt(25 e_D^2 + 4 e_Q^2 + e_h^2)",
    },
)
test_slips = names_slips(
    "15",
    [
        ("pitot.speed", 0.840, "density_of_the_oil"),
        ("traverse.radii", [25, 75, 125, 175], "rings_of_equal_width"),
        ("venturi.dp", 23.93, "water_column_left_out"),
        ("budget.relative", "e_h + 5 e_D + 2 e_Q", "errors_added"),
    ],
)

# Invented readings of a wider tube, with one point in the transition range.
OWN = {
    "D (mm)": 6.02,
    "L (m)": 1.0,
    "T (°C)": 12,
    "volume (mL)": [300, 500, 1000, 1000, 2000],
    "time (s)": [41.3, 27.5, 33.9, 22.0, 30.4],
    "h1 (cm)": [12.9, 23.1, 45.2, 80.5, 147.0],
    "h2 (cm)": [10.0, 10.1, 10.3, 10.6, 11.0],
}


def analysis(readings):
    """A student's work on SI readings, by way of the mean velocity."""
    D, (L,), (T,) = ufloat(*readings["D"], 3e-5), readings["L"], readings["T"]
    Q = unumpy.uarray(readings["volume"], 2e-6) / unumpy.uarray(readings["time"], 0.2)
    V = Q / (pi * D**2 / 4)
    f = (unumpy.uarray(readings["h1"], 1e-3) - unumpy.uarray(readings["h2"], 1e-3)) * D / L
    f = f * 2 * G / V**2
    Re = unumpy.nominal_values(V * D) / flow.water(T).kinematic_viscosity
    f, s_f = unumpy.nominal_values(f), unumpy.std_devs(f)
    axes = Figure().subplots()
    laminar, turbulent = np.array([600, 2300]), np.geomspace(4000, 1e5)
    axes.loglog(laminar, 64 / laminar, turbulent, flow.colebrook(turbulent, 0))
    axes.errorbar(Re, f, s_f, fmt="o")
    axes.set(xlabel="Re", ylabel="f")
    found = {"Q": Q[0].n * 1e6, "Re": Re[0], "f": f[0], "s_f": s_f[0], "moody": axes}
    return {f"lab.{k}": v for k, v in (found | {"all_Re": Re, "all_f": f, "all_s_f": s_f}).items()}


def simulated(student):
    return course_sheet("15").problems["lab"].simulated(variant_of("lab", student)).as_lists()


def in_si(table):
    scales = {"mm": 1e-3, "cm": 1e-2, "mL": 1e-6}
    return {
        key.split()[0]: np.atleast_1d(value) * scales.get(key.split()[1][1:-1], 1)
        + 273.15 * ("°" in key)
        for key, value in table.items()
    }


def typed(readings):
    units = {"T": "K", "volume": "m^3", "time": "s"}
    return {f"{name} ({units.get(name, 'm')})": values for name, values in readings.items()}


@pytest.mark.parametrize("student", [*STUDENTS[:6], "own rig"])
def test_the_lab_accepts_an_independent_analysis(student):
    readings = in_si(OWN) if student == "own rig" else simulated(student)
    work = analysis(readings)
    found = marks(course_sheet("15"), {"lab.runs": typed(readings)} | work, student)
    assert {key: found[key] for key in work if found[key].status != "right"} == {}
    assert "Check" not in found["lab.runs"].note


@pytest.mark.parametrize("kelvin", [273.15, 353.15, 373.15])
def test_the_lab_accepts_the_true_viscosity_of_very_cold_or_hot_water(kelvin):
    readings = in_si(OWN) | {"T": np.array([kelvin])}
    work = {"lab.runs": typed(readings), "lab.Re": analysis(readings)["lab.Re"]}
    assert marks(course_sheet("15"), work, "own rig")["lab.Re"].status == "right"


def test_simulated_readings_scatter_about_the_moody_chart_as_their_bars_say():
    gaps = []
    for student in range(60):
        work = analysis(simulated(str(student)))
        expected = flow.darcy_factor(work["lab.all_Re"], 0)
        gaps += list((work["lab.all_f"] - expected) / work["lab.all_s_f"])
    assert abs(np.mean(gaps)) < 0.35 and 0.75 < np.std(gaps) < 1.25


@pytest.mark.parametrize(
    ("part", "factor", "cause"),
    [
        ("f", 1 / 4, "fanning_for_darcy"),
        ("f", 1 / 32, "radius_for_diameter"),
        ("f", 12.9 / 2.9, "one_height_for_the_loss"),
        ("all_f", 1 / 4, "fanning_for_darcy"),
    ],
)
def test_the_lab_names_slips(part, factor, cause):
    wrong = analysis(in_si(OWN))[f"lab.{part}"] * factor
    found = marks(course_sheet("15"), {"lab.runs": OWN, f"lab.{part}": wrong})
    assert cause in found[f"lab.{part}"].causes


@pytest.mark.parametrize(
    ("change", "remark"),
    [
        ({"h2 (cm)": [10, 30, 10, 10, 11]}, "Check row 2. Friction makes the head fall"),
        ({"D (mm)": 3.01}, "no flow has less friction than laminar flow"),
        ({"T (°C)": 285}, "cannot be more than 100 °C"),
    ],
)
def test_the_lab_remarks_on_what_cannot_be_physical(change, remark):
    assert remark in marks(course_sheet("15"), {"lab.runs": OWN | change})["lab.runs"].note
