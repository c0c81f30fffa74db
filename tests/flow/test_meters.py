"""Flow meters, against the printed equations of ISO 5167 and against conservation laws."""

from math import pi, sqrt

import numpy as np
import pytest

from pipelab import flow, quantity
from pipelab.errors import InputError

WATER = {"density": 1000, "viscosity": 1e-3}
KINDS = ["venturi", "nozzle", "orifice"]


def meter(kind, ratio=0.5):
    return flow.FlowMeter(kind=kind, diameter=0.1, throat_diameter=0.1 * ratio)


def test_a_pitot_tube_reads_the_speed_of_a_free_fall_through_its_head():
    speed = flow.pitot_velocity(pressure_drop=quantity("9.81 kPa"), density=1000)
    assert speed == pytest.approx(sqrt(2 * 9.81 * 1))


@pytest.mark.parametrize(("beta", "Re"), [(0.3, 2e4), (0.5, 1e5), (0.7, 3e6)])
def test_coefficients_follow_the_standard(beta, Re):
    corner_taps = (
        0.5961
        + 0.0261 * beta**2
        - 0.216 * beta**8
        + 0.000521 * (1e6 * beta / Re) ** 0.7
        + (0.0188 + 0.0063 * (19000 * beta / Re) ** 0.8) * beta**3.5 * (1e6 / Re) ** 0.3
    )
    assert meter("orifice", beta).discharge_coefficient(Re) == pytest.approx(corner_taps)
    nozzle = 0.9965 - 0.00653 * sqrt(1e6 * beta / Re)
    assert meter("nozzle", beta).discharge_coefficient(Re) == pytest.approx(nozzle)


def test_a_venturi_reads_bernoullis_drop_and_one_per_cent_more():
    pipe, throat = (0.02 / (pi * size**2 / 4) for size in (0.1, 0.05))
    drop = meter("venturi").pressure_drop(flow_rate=0.02, **WATER)
    assert drop == pytest.approx(500 * (throat**2 - pipe**2) / 0.995**2)


@pytest.mark.parametrize("kind", KINDS)
def test_the_reading_gives_back_the_flow_rate(kind):
    chance = np.random.default_rng(15)
    fitted, rates = meter(kind, chance.uniform(0.4, 0.75, 20)), chance.uniform(0.02, 0.07, 20)
    drops = fitted.pressure_drop(flow_rate=rates, **WATER)
    assert fitted.flow_rate(pressure_drop=drops, **WATER) == pytest.approx(rates, rel=1e-10)


def test_a_nozzle_loses_what_its_jet_loses_in_a_sudden_expansion_and_a_venturi_far_less():
    pipe, throat = (0.02 / (pi * size**2 / 4) for size in (0.1, 0.05))
    venturi, nozzle, orifice = (meter(k).lasting_loss(flow_rate=0.02, **WATER) for k in KINDS)
    assert nozzle == pytest.approx(500 * (throat - pipe) ** 2, rel=0.04)
    assert 0.05 < venturi / (500 * (throat**2 - pipe**2)) < 0.2
    reading = meter("orifice").pressure_drop(flow_rate=0.02, **WATER)
    assert orifice / reading == pytest.approx(1 - 0.5**1.9, rel=0.01)


def test_a_coefficient_warns_outside_its_range():
    with pytest.warns(flow.RangeWarning, match="Re from 200 000 to 1 000 000, not 50 000"):
        meter("venturi").discharge_coefficient(5e4)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: meter("weir"), "kind must be one of"),
        (lambda: meter("nozzle", 1.2), "less than diameter"),
        (lambda: meter("nozzle").flow_rate(pressure_drop=-1, **WATER), "greater than zero"),
        (lambda: meter("nozzle").flow_rate(pressure_drop=1e-9, **WATER), "not known at Re"),
        (lambda: flow.pitot_velocity(pressure_drop=-1, density=1.2), "not negative"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(InputError, match=words):
        make()
