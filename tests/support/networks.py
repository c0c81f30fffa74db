"""Seeded random water networks, and the same networks solved by EPANET."""

from contextlib import contextmanager
from math import isqrt

import numpy as np

WATER = {"density": 1000, "viscosity": 1e-3}


def random_network(seed, size, pumps=1):
    """About `size` pipes: a grid of streets, fed by two reservoirs and by pumps from a river."""
    random = np.random.default_rng(seed)
    side = isqrt(size // 2) + 2
    count = size - 2 - pumps
    streets = [
        (f"J{node}", f"J{node - back}")
        for node in range(1, side * side)
        for back in (1, side)
        if node >= back and (back == side or node % side)
    ][:count]
    junctions = sorted({node for street in streets for node in street})

    def pipe(start, end, diameters):
        return {
            "start": start,
            "end": end,
            "length": random.uniform(50, 600),
            "diameter": float(random.choice(diameters)),
            "roughness": 10 ** random.uniform(-5, -3),
            "loss_coefficient": float(random.choice([0, 0, 2, 10])),
        }

    pipes = {
        f"P{number}": pipe(*(street if random.random() < 0.5 else street[::-1]), [0.1, 0.15, 0.25])
        for number, street in enumerate(streets)
    }
    pipes["FromA"] = pipe("A", junctions[0], [0.4])
    pipes["FromB"] = pipe("B", junctions[-1], [0.4])
    heads = {"A": random.uniform(80, 100), "B": random.uniform(50, 80)}
    for number in range(pumps):
        heads["River"] = 10.0
        curve = {"shutoff_head": random.uniform(40, 130), "max_flow_rate": 0.15}
        pipes[f"Pump{number}"] = pipe("River", str(random.choice(junctions)), [0.25]) | curve
    demands = {node: random.uniform(0, 0.4 / len(junctions)) for node in junctions}
    return {"pipes": pipes, "heads": heads, "demands": demands, **WATER}


def epanet_input(network):
    """The text of an EPANET file, in L/s, m and mm. A pump there is a link of its own."""
    pipes, heads = network["pipes"], network["heads"]
    junctions = [f"{node} 0 {1000 * demand}" for node, demand in network["demands"].items()]
    lines, pumps, curves = [], [], []
    for name, pipe in pipes.items():
        start = pipe["start"]
        if "shutoff_head" in pipe:
            junctions.append(f"{name}Out 0 0")
            pumps.append(f"{name}Itself {start} {name}Out HEAD {name}")
            start = f"{name}Out"
            for share in (0, 0.5, 0.9):  # EPANET fits H = A − BQⁿ through three points.
                head = pipe["shutoff_head"] * (1 - share**2)
                curves.append(f"{name} {1000 * share * pipe['max_flow_rate']} {head}")
        lines.append(
            f"{name} {start} {pipe['end']} {pipe['length']} {1000 * pipe['diameter']} "
            f"{1000 * pipe['roughness']} {pipe['loss_coefficient']} "
            + ("Closed" if pipe.get("closed") else "Open")
        )
    # EPANET's viscosity is relative to 1.1e-5 ft²/s.
    viscosity = network["viscosity"] / network["density"] / (1.1e-5 * 0.3048**2)
    sections = {
        "JUNCTIONS": junctions,
        "RESERVOIRS": [f"{node} {head}" for node, head in heads.items()],
        "PIPES": lines,
        "PUMPS": pumps,
        "CURVES": curves,
        "OPTIONS": ["UNITS LPS", "HEADLOSS D-W", f"VISCOSITY {viscosity}", "ACCURACY 1e-5"],
        "END": [],
    }
    return "".join(f"[{name}]\n" + "\n".join(rows) + "\n" for name, rows in sections.items())


@contextmanager
def _epanet(folder):
    from wntr.epanet.toolkit import ENepanet

    program = ENepanet()
    program.ENopen(str(folder / "network.inp"), str(folder / "network.rpt"), "")
    try:
        yield program
    finally:
        program.ENclose()


def solve_in_epanet(network, folder):
    """EPANET's flow rates and heads, in SI, straight from its C library."""
    (folder / "network.inp").write_text(epanet_input(network), "ascii")
    flow_code, head_code = 8, 10
    with _epanet(folder) as program:
        program.ENopenH()
        program.ENinitH(0)
        program.ENrunH()
        flows = {
            name: program.ENgetlinkvalue(program.ENgetlinkindex(name), flow_code) / 1000
            for name in network["pipes"]
        }
        heads = {
            node: program.ENgetnodevalue(program.ENgetnodeindex(node), head_code)
            for node in [*network["heads"], *network["demands"]]
        }
        program.ENcloseH()
    return flows, heads


def differences(ours, flows, heads):
    """The largest gaps: in flow over the largest flow, and in head over the range of heads."""
    flow_gap = max(abs(ours.flow_rates[name] - flow) for name, flow in flows.items())
    head_gap = max(abs(ours.heads[node] - head) for node, head in heads.items())
    town = [head for node, head in heads.items() if node != "River"]
    return flow_gap / max(map(abs, flows.values())), head_gap / (max(town) - min(town))
