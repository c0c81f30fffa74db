import platform
import warnings
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from support.networks import WATER, differences, random_network, solve_in_epanet

from pipelab import flow, quantity
from pipelab.errors import InputError

MAIN = {"length": 500, "diameter": 0.2, "roughness": 1e-4}
PUMP = {"shutoff_head": 40, "max_flow_rate": 0.1}

pytestmark = pytest.mark.filterwarnings("error::pipelab.flow.RangeWarning", "error::RuntimeWarning")


def pipe(name, **changes):
    return {"start": name[0], "end": name[1], **MAIN, **changes}


def solve_a_town(network):
    """A town always has a few pipes in the transition band, so that warning is expected."""
    with warnings.catch_warnings(action="ignore", category=flow.RangeWarning):
        return flow.solve_network(**network)


def solve(names, heads, demands=None, fluid=WATER, **changes):
    pipes = {name: pipe(name, **changes.get(name, {})) for name in names.split()}
    return flow.solve_network(pipes=pipes, heads=heads, demands=demands, **fluid)


@pytest.mark.parametrize("head", [20, -20, 0, 1e-5])
@pytest.mark.parametrize("viscosity", [1e-3, 1])
def test_one_pipe_is_the_problem_of_finding_the_flow(head, viscosity):
    fluid = {"density": 900, "viscosity": viscosity}
    found = solve("AB", {"A": head, "B": 0}, fluid=fluid, AB={"loss_coefficient": 7})
    expected = flow.solve_flow_rate(head_loss=head, loss_coefficient=7, **MAIN, **fluid)
    assert found.flow_rates["AB"] == approx(expected, rel=1e-9, abs=1e-15)


def test_three_reservoirs_agree_with_a_search_on_the_junctions_head():
    levels = {"A": 100, "B": 80, "C": 30}

    def inflows(head):
        return flow.solve_flow_rate(head_loss=[z - head for z in levels.values()], **MAIN, **WATER)

    head = brentq(lambda head: sum(inflows(head)) - 0.02, 31, 79)
    found = solve("AJ BJ CJ", levels, {"J": 0.02})
    assert found.heads == approx(levels | {"J": head})
    assert list(found.flow_rates.values()) == approx(inflows(head))


def test_laminar_pipes_in_parallel_share_the_flow_as_the_fourth_power_of_diameter():
    oil = {"density": 900, "viscosity": 0.5}
    found = solve("AB BA", {"A": 0}, {"B": 0.017}, oil, BA={"diameter": 0.1})
    assert found.flow_rates == approx({"AB": 0.016, "BA": -0.001})
    assert found.heads["B"] == approx(-128 * 0.5 * 500 * 0.001 / (pi * 900 * 9.81 * 0.1**4))


@pytest.mark.parametrize("still", [{}, {"length": 0, "loss_coefficient": 2}])
def test_a_balanced_bridge_and_a_dead_end_carry_nothing(still):
    found = solve("AB AC BC BD CD DE", {"A": 50}, {"D": 0.1}, BC=still, DE=still)
    expected = dict.fromkeys(["AB", "AC", "BD", "CD"], 0.05) | {"BC": 0, "DE": 0}
    assert found.flow_rates == approx(expected, abs=1e-6)
    assert found.heads["E"] == approx(found.heads["D"])


def test_a_valve_alone_loses_its_velocity_heads():
    found = solve("AB", {"A": 3, "B": 0}, AB={"length": 0, "loss_coefficient": 5})
    assert found.flow_rates["AB"] == approx(pi * 0.01 * sqrt(2 * 9.81 * 3 / 5))


def test_a_closed_pipe_is_as_good_as_none():
    closed = solve("AB BC AC", {"A": 50}, {"C": 0.05}, AC={"closed": True})
    assert closed.flow_rates == approx({"AB": 0.05, "BC": 0.05, "AC": 0})
    assert closed.heads["C"] == approx(50 - 2 * flow.head_loss(flow_rate=0.05, **MAIN, **WATER))


def test_a_head_in_the_jump_gives_a_flow_in_the_transition_band_and_a_warning():
    tube = {"length": 20, "diameter": 0.025, "roughness": 0}
    oil = {"density": 1000, "viscosity": 0.01}
    at_2300 = 2300 * pi * 0.025 * 1e-5 / 4
    low, high = flow.head_loss(flow_rate=at_2300 * np.array([0.99999, 1.73914]), **tube, **oil)
    flows = []
    for head in (1.0001 * low, 1.3, 0.9999 * high):
        with pytest.warns(flow.RangeWarning, match="In 'AB', Re is in the transition band"):
            flows.append(solve("AB", {"A": head, "B": 0}, fluid=oil, AB=tube).flow_rates["AB"])
    assert flows == sorted(flows)
    assert flows[::2] == approx([at_2300, at_2300 * 4000 / 2300], rel=1e-3)


def test_one_pump_finds_its_operating_point():
    point = flow.operating_point(static_head=10, **PUMP, **MAIN, **WATER)
    assert solve("AB", {"A": 0, "B": 10}, AB=PUMP).flow_rates["AB"] == approx(point.flow_rate)


def test_pumps_add_heads_in_series_and_flows_in_parallel():
    bare = PUMP | {"length": 0}
    series = solve("AJ JB", {"A": 0, "B": 60}, AJ=bare, JB=bare)
    assert series.flow_rates["JB"] == approx(0.05) and series.heads["J"] == approx(30)
    both = {"one": pipe("AJ", **bare), "two": pipe("AJ", **bare)}
    parallel = flow.solve_network(pipes=both, heads={"A": 0}, demands={"J": 0.1}, **WATER)
    assert parallel.heads["J"] == approx(30)


def test_a_pump_that_is_too_weak_delivers_nothing():
    weak = solve("AJ CJ", {"A": 0, "C": 70}, {"J": 0.02}, AJ=PUMP)
    assert weak.flow_rates == {"AJ": 0, "CJ": approx(0.02)}
    in_series = solve("AJ JB", {"A": 0, "B": 90}, AJ=PUMP, JB=PUMP)
    assert in_series.flow_rates == approx({"AJ": 0, "JB": 0}, abs=1e-12)


def test_a_pump_against_a_dead_end_gives_its_shutoff_head():
    assert solve("AB", {"A": 5}, AB=PUMP).heads["B"] == approx(45)


@pytest.mark.parametrize(
    ("changes", "doubt"), [(PUMP, "above max_flow_rate"), ({"roughness": 0.02}, "Moody chart")]
)
def test_a_doubtful_pipe_is_named(changes, doubt):
    with pytest.warns(flow.RangeWarning, match=f"In 'AB', .*{doubt}"):
        solve("AB", {"A": 100, "B": 0}, AB=changes)


def test_quantities_are_converted_and_results_are_plain_floats():
    typed = {"length": quantity("0.5 km"), "diameter": quantity("200 mm")}
    oil = {"density": quantity("1 g/cm^3"), "viscosity": quantity("1 cP")}
    found = solve("AB", {"A": quantity("100 ft")}, {"B": quantity("30 L/s")}, oil, AB=typed)
    assert found.heads == approx(solve("AB", {"A": 30.48}, {"B": 0.03}).heads)
    assert {type(value) for value in [*found.heads.values(), *found.flow_rates.values()]} == {float}


@pytest.mark.parametrize(
    ("names", "heads", "demands", "changes", "message"),
    [
        ("AB", {}, {"A": -1, "B": 1}, {}, "no fixed head"),
        ("AB", None, None, {}, "no fixed head"),
        ("AB CD", {"A": 1}, {}, {}, "cut off: no open pipes join 'C', 'D' to a fixed head"),
        ("AB BC", {"A": 1}, {}, {"closed": True}, "cut off: .* 'B', 'C'"),
        ("AB", {"A": 1}, {"B": -0.01}, PUMP, "pump in 'AB' would have to run backwards"),
        ("", {"A": 1}, {}, {}, "at least one pipe"),
        ("AA", {"A": 1}, {}, {}, "Pipe 'AA': .* same node"),
        ("AB", {"a": 1}, {}, {}, "heads names the node 'a'.* The nodes are 'A', 'B'"),
        ("AB", {"A": 1}, {"Z": 1}, {}, "demands names the node 'Z'"),
        ("AB", {"A": 1}, {"A": 1}, {}, "Both a head and a demand are given at 'A'"),
        ("AB", [1], {}, {}, "heads must be a dictionary"),
        ("AB", {"A": float("nan")}, {}, {}, r"heads\['A'\]: head must be a finite"),
        ("AB", {"A": quantity("2 bar")}, {}, {}, "convert to m"),
        ("AB", {"A": 1}, {}, {"diameter": -1}, "Pipe 'AB': diameter must be"),
        ("AB", {"A": 1}, {}, {"diameter": [1, 2]}, "must be one value"),
        ("AB", {"A": 1}, {}, {"lenght": 1}, "'lenght' is not one of the keys"),
        ("AB", {"A": 1}, {}, {"roughness": 0.26}, "more than the radius"),
        ("AB", {"A": 1}, {}, {"length": 0}, "nothing sets its flow"),
        ("AB", {"A": 1}, {}, {"shutoff_head": 9}, "needs both"),
        ("AB", {"A": 1}, {}, {"closed": "no"}, "True or False"),
        ("AB", {"A": 1}, {}, {"end": ["B"]}, "name of one node"),
    ],
)
def test_a_refusal_says_why(names, heads, demands, changes, message):
    with pytest.raises(InputError, match=message):
        solve(names, heads, demands, AB=changes)


def test_a_missing_key_is_named():
    with pytest.raises(InputError, match="Pipe 1: It needs a value for 'diameter', 'length'"):
        flow.solve_network(pipes={1: {"start": 0, "end": 1}}, heads={0: 1}, **WATER)


@pytest.mark.parametrize("seed", range(30))
def test_both_laws_hold_in_any_regime(seed):
    network = random_network(seed, 30, pumps=3) | {"viscosity": 10 ** (seed / 10 - 3)}
    found = solve_a_town(network)
    fluid = {name: network[name] for name in WATER}
    surplus = {node: -demand for node, demand in network["demands"].items()}
    for name, given in network["pipes"].items():
        Q, start, end = found.flow_rates[name], given["start"], given["end"]
        surplus[start], surplus[end] = surplus.get(start, 0) - Q, surplus.get(end, 0) + Q
        fall = found.heads[start] - found.heads[end]
        if "shutoff_head" in given:
            fall += flow.pump_head(Q, **{key: given[key] for key in PUMP})
            if Q <= 0:
                assert Q == 0 and fall <= 0
                continue
        with warnings.catch_warnings(record=True) as in_transition:
            warnings.simplefilter("always")
            line = {key: given[key] for key in [*MAIN, "loss_coefficient"]}
            loss = flow.head_loss(flow_rate=Q, **line, **fluid)
        assert 0.3 < fall / loss <= 1 if in_transition else fall == approx(loss, abs=1e-8)
    assert [surplus[node] for node in network["demands"]] == approx(
        [0] * len(network["demands"]), abs=1e-12
    )


@pytest.mark.skipif(platform.machine() == "aarch64", reason="wntr has no EPANET for Linux on ARM")
@pytest.mark.parametrize(
    ("seed", "size"), [*((seed, 15 + 5 * (seed - 100)) for seed in range(100, 120)), (120, 1000)]
)
def test_epanet_agrees(seed, size, tmp_path):
    # EPANET's Swamee–Jain factor is up to about 1% above Colebrook's in these pipes.
    network = random_network(seed, size, pumps=seed % 3)
    network["pipes"]["P2"]["closed"] = seed % 2 == 1
    gaps = differences(solve_a_town(network), *solve_in_epanet(network, tmp_path))
    assert gaps[0] < 0.006 and gaps[1] < 0.01
