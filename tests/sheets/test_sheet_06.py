import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq
from support.sheets import accepts, numbers, verdict

from pipelab import flow

CORE = {
    "profile.speed": "7.5 m/s",
    "profile.mean_radius": "R/√2",
    "profile.radius": "70.7 mm",
    "profile.near_wall": "9.6 m/s",
    "oil_line.speed": "1.783 m/s",
    "oil_line.Re": "802",
    "oil_line.drop": "684.5 kPa",
    "oil_line.wall_stress": "28.5 Pa",
    "viscometer.mu": "1.92e-3 Pa·s",
    "viscometer.Re": "1062",
    "capillary.mu": "1.74e-3 Pa·s",
    "laminar_limit.water_flow": "7.13e-6 m³/s",
    "laminar_limit.water_gradient": "−146 Pa/m",
    "laminar_limit.oil_flow": "4.12e-4 m³/s",
    "laminar_limit.oil_gradient": "−4.27e5 Pa/m",
}


test_core_answers = accepts("06", CORE)


def test_errors_that_circulate_are_named():
    assert "power_of_ten" in verdict("06", "profile.radius", "7.07 mm").slips
    assert "diameter_cubed" in verdict("06", "capillary.mu", 1.743e-3 * 0.5e-3).slips


def test_a_linearised_tolerance_is_not_taken_for_early_rounding():
    assert list(verdict("06", "drip_line.oversize", "3.093 µm", "zq4821").slips) == ["linearised"]


@pytest.mark.parametrize("student", ["", "ab1234"])
def test_the_dose_curve_follows_the_library_and_not_the_area(student):
    line = numbers("06", "drip_line", student)

    def dose(D):
        gradient = -line.dp / line.L
        return flow.Pipe(diameter=D, viscosity=line.mu, pressure_gradient=gradient).flow_rate

    def status(D, Q):
        axes = Figure().subplots()
        axes.loglog(1e6 * D, 3.6e9 * Q)
        axes.set(xlabel="D (µm)", ylabel="Q (mL/h)")
        return verdict("06", "drip_line.dose_curve", axes, student).status

    design = brentq(lambda D: dose(D) / line.Q - 1, 1e-5, 1e-3)
    D = np.linspace(design / 2, 2 * design, 20)
    assert status(D, dose(D)) == "right"
    assert status(D, line.Q * (D / design) ** 2) == "wrong"
