from math import pi

import numpy as np
import pytest
from scipy.optimize import brentq, fsolve
from support.networks import WATER
from support.sheets import accepts, accepts_four_figures, names_slips, not_right, numbers

from pipelab import flow

g = 9.81


def link(ends, k=None, *, f=None, L=None, D=0.2, **pump):
    """A pipe whose loss is kQ², or whose friction factor is constant, written as one fitting."""
    K = f * L / D if k is None else k * 2 * g * (pi * D**2 / 4) ** 2
    return dict(start=ends[0], end=ends[1], length=0, diameter=D, loss_coefficient=K, **pump)


def solve(links, heads, demands=None):
    pipes = dict(enumerate(links))
    return flow.solve_network(pipes=pipes, heads=heads, demands=demands, **WATER)


def hardy_cross(k_AB, k_BC, k_CA, q_B, q_C):
    loop = [link("AB", k_AB), link("BC", k_BC), link("CA", k_CA)]
    return solve(loop, {"A": 0}, {"B": q_B, "C": q_C}).flow_rates[0]


def mains(student):
    n = numbers("14", "second_main", student)
    sizes = [("AJ", n.L_1, n.D_1), ("JB", n.L_2, n.D_2), ("JB", n.L_2, n.D_3)]
    links = [link(ends, f=n.f, L=L, D=D) for ends, L, D in sizes]
    before, after = (solve(links[:count], {"A": n.dz, "B": 0}) for count in (2, 3))
    return {
        "second_main.flow_before": 1e3 * before.flow_rates[0],
        "second_main.k_pair": after.heads["J"] / after.flow_rates[0] ** 2,
        "second_main.flow_after": 1e3 * after.flow_rates[0],
        "second_main.flow_3": 1e3 * after.flow_rates[2],
    }


def loop(student):
    n = numbers("14", "one_loop", student)

    def imbalance(Q_AB):
        Q = Q_AB - np.array([0, n.q_B, n.q_B + n.q_C])
        return np.dot([n.k_AB, n.k_BC, n.k_CA], np.sign(Q) * Q**2)

    slope = (imbalance(n.guess + 1e-7) - imbalance(n.guess)) / 1e-7
    return {
        "one_loop.guess_BC": 1e3 * (n.guess - n.q_B),
        "one_loop.guess_CA": -1e3 * (n.q_B + n.q_C - n.guess),
        "one_loop.imbalance": imbalance(n.guess),
        "one_loop.correction": -1e3 * imbalance(n.guess) / slope,
        "one_loop.flow_AB": 1e3 * hardy_cross(n.k_AB, n.k_BC, n.k_CA, n.q_B, n.q_C),
    }


def pumps(student):
    n = numbers("14", "two_pumps", student)

    def delivered(*places):
        station = [link(ends, 0, shutoff_head=n.H_0, max_flow_rate=n.Q_max) for ends in places]
        return 1e3 * solve([link("JB", n.k), *station], {"A": 0, "B": n.lift}).flow_rates[0]

    return {
        "two_pumps.alone": delivered("AJ"),
        "two_pumps.parallel": delivered("AJ", "AJ"),
        "two_pumps.series": delivered("AM", "MJ"),
    }


def siphon(student):
    n = numbers("14", "siphon", student)
    V = brentq(lambda V: (1.8 + n.f * n.L / n.D) * V**2 / (2 * g) - n.fall, 0, 20)
    # The reference starts from the pond. This works back from the outlet.
    grade_line = -n.fall + n.f * (n.L - n.L_S) / n.D * V**2 / (2 * g)
    return {
        "siphon.speed": V,
        "siphon.top_pressure": 101 + n.rho * g * (grade_line - n.rise) / 1000,
        "siphon.highest": grade_line + 71e3 / (n.rho * g),
    }


def village(student):
    """By the two loop equations, with no network solver."""
    n = numbers("14", "village", student)
    pipes = {
        "length": [600, 400, 500, 300, 500, 400],
        "diameter": [0.25, 0.2, 0.2, 0.15, 0.15, 0.15],
    }
    supply = n.q_B + n.q_C + n.q_D

    def losses(AB, BD):
        flows = [supply, AB, supply - AB, AB - BD - n.q_B, BD, n.q_D - BD]
        return flow.head_loss(flow_rate=flows, roughness=1e-4, **pipes, **WATER)

    def pressure(h):
        return g * (n.z_R - h[0] - h[2] - h[5] - n.z_D)

    loops = np.array([[0, 1, -1, 1, 0, 0], [0, 0, 0, -1, 1, -1]])
    AB, BD = fsolve(lambda flows: loops @ losses(*flows), [supply / 2, n.q_D / 2])
    (repair_BD,) = fsolve(lambda BD: loops[1] @ losses(0, BD[0]), [-0.005])
    return {
        "village.cross_flow": 1e3 * (AB - BD - n.q_B),
        "village.pressure": pressure(losses(AB, BD)),
        "village.repair_pressure": pressure(losses(0, repair_BD)),
    }


pytestmark = pytest.mark.filterwarnings("ignore::pipelab.flow.RangeWarning")

test_series_and_parallel = accepts_four_figures("14", mains)
test_one_loop = accepts_four_figures("14", loop)
test_two_pumps = accepts_four_figures("14", pumps)
test_the_siphon = accepts_four_figures("14", siphon)
test_the_village = accepts_four_figures("14", village)


def test_the_hose_of_the_siphon_can_reach_the_highest_point_allowed():
    for student in (f"s{number}" for number in range(20)):
        n, highest = numbers("14", "siphon", student), siphon(student)["siphon.highest"]
        assert n.rise < highest < min(n.L_S, n.L - n.L_S - n.fall)


def test_three_reservoirs_with_the_head_rounded_as_the_question_allows():
    directions = set()
    for student in ["", *(f"s{number}" for number in range(20))]:
        n = numbers("14", "three_reservoirs", student)
        links = [link("AJ", n.k_A), link("BJ", n.k_B), link("CJ", n.k_C)]
        levels = {"A": n.z_A, "B": n.z_B, "C": n.z_C}
        found = solve(links, levels)
        head = round(found.heads["J"], 1)
        trial, rounded = (solve(links, levels | {"J": at}).flow_rates for at in (n.z_B, head))
        typed = {
            "surplus": 1e3 * sum(trial.values()),
            "direction": "a" if found.flow_rates[1] < 0 else "b",
            "head": head,
            "flows": [1e3 * Q for Q in rounded.values()],
        }
        assert not not_right("14", {f"three_reservoirs.{k}": v for k, v in typed.items()}, student)
        directions.add(typed["direction"])
    assert directions == {"a", "b"}


test_formulas_and_choices = accepts(
    "14",
    {
        "second_main.resistance": "f*L/D/(2*9.81*(pi*D^2/4)^2)",
        "one_loop.hardy_cross": hardy_cross,
        "two_pumps.parallel_head": "H_0 - H_0*Q^2/(4*Q_max^2)",
        "two_pumps.high_lift": "a",
        "village.weak_point": "a",
    },
)

test_slips = names_slips(
    "14",
    [
        ("second_main.k_pair", "3339", "electrical_rule"),
        ("one_loop.imbalance", "23.25 m", "sign_lost_in_the_square"),
        ("one_loop.correction", "-43.33 L/s", "factor_of_two_left_out"),
        ("two_pumps.parallel", "82.8 L/s", "flow_doubled"),
        ("siphon.top_pressure", "-42.36 kPa", "gauge_for_absolute"),
        ("village.pressure", "723.9 kPa", "height_left_out"),
    ],
)
