from math import pi, radians, sqrt

import numpy as np
import pytest
from fluids import fittings
from pytest import approx
from scipy.sparse import diags, kronsum
from scipy.sparse.linalg import spsolve

from pipelab import flow
from pipelab.errors import InputError

OIL = {"length": 3, "density": 900, "viscosity": 0.1}


@pytest.mark.parametrize("ratio", [0.05, 0.25, 0.9])
def test_a_sudden_expansion_loses_the_energy_that_momentum_does_not_recover(ratio):
    fast, slow = 3, 3 * ratio
    loss = (fast**2 - slow**2) / 2 - slow * (fast - slow)
    assert flow.expansion_loss_coefficient(ratio) == approx(loss / (fast**2 / 2))


@pytest.mark.parametrize("ratio", [0.05, 0.25, 0.9])
def test_a_sudden_contraction_is_cranes(ratio):
    expected = fittings.contraction_sharp(1, sqrt(ratio), method="Crane")
    assert flow.contraction_loss_coefficient(ratio) == approx(expected)


def test_the_limits_are_those_of_lecture_12():
    table = flow.LOSS_COEFFICIENTS
    assert flow.expansion_loss_coefficient(0) == table["exit"]
    assert flow.contraction_loss_coefficient(0) == table["sharp entrance"]
    assert flow.entrance_loss_coefficient(0.2) == table["rounded entrance"]


def test_a_diffuser_is_best_near_six_degrees_and_a_wide_one_is_no_better_than_a_step():
    angles = np.arange(1, 181)
    K = flow.diffuser_loss_coefficient(0.25, cone_angle=np.radians(angles))
    assert 5 <= angles[K.argmin()] <= 8
    assert K[-1] == approx(0.5625, rel=0.01) and K[59] > K[-1]


def test_a_thin_diffuser_loses_by_wall_friction_alone():
    edges = np.linspace(0.5, 1, 2001)
    D, step = (edges[1:] + edges[:-1]) / 2, np.diff(edges) / (2 * np.tan(radians(0.05)))
    friction = sum(0.03 * step / D * (0.5 / D) ** 4)
    found = flow.diffuser_loss_coefficient(0.25, cone_angle=radians(0.1), friction_factor=0.03)
    assert found == approx(friction, rel=1e-3)


def test_a_very_gentle_bend_is_nearly_a_straight_pipe():
    assert flow.bend_loss_coefficient(500) == approx(0.02 * 500 * pi / 2, rel=0.01)


@pytest.mark.parametrize("name", [n for n in flow.LOSS_COEFFICIENTS if "entrance" not in n])
def test_darbys_fittings_are_near_the_typical_values_and_lose_more_when_laminar(name):
    if name in ("exit", "half-open gate valve"):
        with pytest.raises(InputError, match=r"fitting must be one of .*open globe valve"):
            flow.fitting_loss_coefficient(name, diameter=0.05, reynolds=1e5)
        return
    laminar, turbulent = flow.fitting_loss_coefficient(name, diameter=0.05, reynolds=[50, 1e5])
    assert turbulent == approx(flow.LOSS_COEFFICIENTS[name], rel=0.3)
    assert laminar > 3 * turbulent


def test_a_fitting_loses_as_much_as_its_equivalent_length():
    line = {"flow_rate": 0.01, "diameter": 0.05, "density": 1000, "viscosity": 1e-3}
    f = flow.colebrook(4 * 0.01 / (pi * 0.05 * 1e-6))
    length = flow.equivalent_length(loss_coefficient=6, diameter=0.05, friction_factor=f)
    valve = flow.head_loss(length=0, loss_coefficient=6, **line)
    assert flow.head_loss(length=length, **line) == approx(valve)


def test_the_constants_are_those_of_the_syllabus():
    expected = {"circle": 64, "plates": 96, "square": 56.91, "equilateral triangle": 53.33}
    assert dict(flow.FRICTION_CONSTANTS) == approx(expected, abs=0.005)
    square = flow.rectangle_friction_constant(width=2, depth=2)
    assert square == approx(flow.FRICTION_CONSTANTS["square"], rel=1e-8)
    assert flow.rectangle_friction_constant(width=1e-9, depth=1) == approx(96)
    assert flow.annulus_friction_constant(inner_diameter=0.999999, outer_diameter=1) == approx(96)


@pytest.mark.parametrize("width", [0.3, 1, 2, 5])
def test_a_rectangle_agrees_with_finite_differences(width):
    cells = 80
    second = diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(cells - 1, cells - 1)) * cells**2
    u = spsolve(kronsum(second, second / width**2).tocsc(), -np.ones((cells - 1) ** 2))
    constant = 2 * (2 * width / (1 + width)) ** 2 / (u.sum() / cells**2)
    assert flow.rectangle_friction_constant(width=width, depth=1) == approx(constant, rel=2e-3)


def test_an_annulus_agrees_with_the_flow_rate_in_the_syllabus():
    V = 0.0494738166203293 / (0.75 * pi)
    assert flow.annulus_friction_constant(inner_diameter=1, outer_diameter=2) == approx(2 / V)


def test_a_triangle_loses_what_its_exact_solution_says():
    side, Q = 0.02, -1e-4
    found = flow.duct_head_loss(
        flow_rate=Q,
        area=sqrt(3) / 4 * side**2,
        wetted_perimeter=3 * side,
        friction_constant=flow.FRICTION_CONSTANTS["equilateral triangle"],
        **OIL,
    )
    assert 900 * 9.81 * found == approx(320 * 0.1 * 3 * Q / (sqrt(3) * side**4))


def test_a_turbulent_duct_is_a_round_pipe_at_the_same_speed():
    square = {"area": 0.04, "wetted_perimeter": 0.8, "friction_constant": 56.91}
    found = flow.duct_head_loss(flow_rate=[0, 0.4], roughness=1e-3, **square, **OIL)
    pipe = flow.head_loss(flow_rate=0.4 * pi / 4, diameter=0.2, roughness=1e-3, **OIL)
    assert found == approx([0, pipe])


def test_impossible_shapes_are_refused():
    with pytest.raises(InputError, match="smaller area over the larger"):
        flow.expansion_loss_coefficient(4)
    with pytest.raises(InputError, match="radians, not degrees"):
        flow.diffuser_loss_coefficient(0.5, cone_angle=7)
    with pytest.raises(InputError, match="at least half a diameter"):
        flow.bend_loss_coefficient(0.1)
