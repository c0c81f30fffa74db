import fluids
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from pipelab import flow

pytestmark = pytest.mark.filterwarnings("error")

REYNOLDS = np.geomspace(4e3, 1e8, 400)[:, None]
ROUGHNESS = np.array([0, *np.geomspace(1e-7, 0.05, 24)])


def test_colebrook_agrees_with_fluids():
    expected = np.vectorize(fluids.Clamond)(REYNOLDS, ROUGHNESS)
    np.testing.assert_allclose(flow.colebrook(REYNOLDS, ROUGHNESS), expected, rtol=1e-12)
    one_by_one = np.vectorize(flow.colebrook)(REYNOLDS[::20], ROUGHNESS)
    np.testing.assert_allclose(one_by_one, expected[::20], rtol=1e-12)


def test_colebrook_solves_its_equation_even_far_out_of_range():
    reynolds, roughness = np.meshgrid(np.geomspace(0.1, 1e14, 300), [0, 1e-5, 0.01, 0.5])
    with pytest.warns(flow.RangeWarning):
        root = flow.colebrook(reynolds.T, roughness.T).T ** -0.5
    residual = root + 2 * np.log10(roughness / 3.7 + 2.51 * root / reynolds)
    assert abs(residual / root).max() < 1e-12


def test_prandtl_solves_its_equation():
    reynolds = np.geomspace(5e3, 3.4e6, 20)
    root = np.sqrt(flow.prandtl_fanning(reynolds))
    assert 1 / root == approx(4 * np.log10(reynolds * root) - 0.4, rel=1e-12)


def test_haaland_is_near_colebrook():
    haaland = flow.haaland_darcy(REYNOLDS, ROUGHNESS)
    np.testing.assert_allclose(haaland, np.vectorize(fluids.Haaland)(REYNOLDS, ROUGHNESS))
    np.testing.assert_allclose(haaland, flow.colebrook(REYNOLDS, ROUGHNESS), rtol=0.015)


def test_von_karman_is_the_rough_limit_of_colebrook():
    rough = flow.von_karman_fanning(0.01, reynolds=1e8)
    assert rough == approx(flow.fanning_factor(1e8, 0.01), rel=0.002)
    with pytest.warns(flow.RangeWarning, match="fully rough"):
        flow.von_karman_fanning(0.01, reynolds=5e4)


@pytest.mark.parametrize(
    ("law", "low", "high"),
    [
        (flow.blasius_fanning, 4e3, 1e5),
        (flow.lees_fanning, 4e3, 4e5),
        (flow.hermann_fanning, 4e3, 2e6),
        (flow.nikuradse_fanning, 1e5, 3.2e6),
        (flow.prandtl_fanning, 5e3, 3.4e6),
        (flow.haaland_darcy, 4e3, 1e8),
    ],
)
def test_a_law_warns_only_outside_its_range(law, low, high):
    law(np.logspace(np.log10(low), np.log10(high)))
    for outside in (0.99 * low, [low, 1.01 * high]):
        with pytest.warns(flow.RangeWarning, match=law.__name__) as caught:
            law(outside)
        assert [warning.filename for warning in caught] == [__file__]


def test_the_transition_band_warns_and_its_start_is_an_argument():
    assert flow.darcy_factor([2200, 4000], 1e-3) == approx([64 / 2200, fluids.Clamond(4000, 1e-3)])
    with pytest.warns(flow.RangeWarning, match="Re = 2200 is in the transition band"):
        assert flow.darcy_factor(2200, laminar_below=2000) == approx(fluids.Clamond(2200, 0))


def test_roughness_off_the_chart_matters_only_when_turbulent():
    assert flow.darcy_factor(100, 0.1) == 0.64
    with pytest.warns(flow.RangeWarning, match="relative_roughness = 0.1"):
        flow.darcy_factor(1e5, 0.1)


def test_the_law_of_the_wall_carries_the_flow_that_colebrook_predicts():
    stress = flow.colebrook(1e6) / 8 * 1000  # water at 1 m/s in a bore of 1 m
    u_star = flow.friction_velocity(wall_shear_stress=stress, density=1000)
    scales = {"friction_velocity": u_star, "kinematic_viscosity": 1e-6}

    def velocity(y):
        return u_star * flow.law_of_the_wall(flow.wall_units(y, **scales))

    assert quad(lambda y: 8 * (0.5 - y) * velocity(y), 0, 0.5, epsrel=1e-4)[0] == approx(1, 0.04)
    edge = flow.sublayer_thickness(**scales)
    assert velocity(edge) == approx(stress * edge / 1e-3) == approx(5 * u_star)


def test_the_law_of_the_wall_joins_its_two_parts():
    assert flow.law_of_the_wall([0.01, 0.5, 10.7]) == approx([0.01, 0.5, 10.7])
    assert flow.law_of_the_wall([10.9, np.e**4.1]) == approx([flow.log_law(10.9), 15])
