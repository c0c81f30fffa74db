"""The steady flows and heads in any network of pipes, fittings and pumps (lecture 14)."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np

from pipelab.errors import InputError
from pipelab.flow._inputs import Values, expect
from pipelab.flow._layout import Link, as_arrays, listed, one_value, read_nodes, read_pipes
from pipelab.flow._newton import Losses, balance
from pipelab.flow.regimes import LAMINAR_BELOW, TURBULENT_ABOVE


@dataclass(frozen=True, kw_only=True)
class Network:
    """Each pipe's flow rate (m³/s, positive from start to end) and each node's head (m)."""

    flow_rates: dict[Any, float]
    heads: dict[Any, float]


def solve_network(
    *,
    pipes: Mapping[Any, Mapping[str, Any]],
    heads: Mapping[Any, Values] | None = None,
    demands: Mapping[Any, Values] | None = None,
    density: Values,
    viscosity: Values,
) -> Network:
    """Find the flows at which every junction balances and every pipe loses the head across it.

    A pipe is a dictionary of `start`, `end`, `length` and `diameter`. It may add `roughness`,
    `loss_coefficient` (ΣK), `closed=True`, and a pump's `shutoff_head` and `max_flow_rate`. A
    pump pushes from start to end, and has a check valve. `heads` fixes the head of each
    reservoir. `demands` is the flow drawn off at each junction, and a negative one is a supply.

    >>> main = dict(length=1000, diameter=0.3, roughness=2.6e-4)
    >>> network = solve_network(
    ...     pipes={"AJ": dict(start="A", end="J", **main), "BJ": dict(start="B", end="J", **main)},
    ...     heads={"A": 100, "B": 90}, demands={"J": 0.01}, density=1000, viscosity=1e-3,
    ... )
    >>> [round(Q, 3) for Q in network.flow_rates.values()], round(network.heads["J"], 1)
    ([0.091, -0.081], 94.4)
    """
    links = read_pipes(pipes)
    ends = dict.fromkeys(node for link in links.values() for node in (link.start, link.end))
    nodes = {node: number for number, node in enumerate(ends)}
    heads = read_nodes("heads", {} if heads is None else heads, "head", nodes)
    demands = read_nodes("demands", {} if demands is None else demands, "flow_rate", nodes)
    if not heads:
        raise InputError(
            "The network has no fixed head, and flows set only the differences between heads. "
            "Give the head of at least one node, such as a reservoir, in heads."
        )
    if both := [node for node in heads if demands.get(node)]:
        raise InputError(
            f"Both a head and a demand are given at {listed(both)}. Give only one: "
            "a node of fixed head supplies or takes whatever flow the network needs."
        )
    kinematic_viscosity = one_value("viscosity", viscosity) / one_value("density", density)
    losses = Losses(as_arrays(links.values(), nodes), kinematic_viscosity)
    fixed_head = np.array([heads.get(node, np.nan) for node in nodes])
    demand = np.array([demands.get(node, 0.0) for node in nodes])

    flow, head = _with_check_valves(losses, fixed_head, demand, list(links), list(nodes))
    _warn_of_doubts(losses, flow, list(links))
    return Network(
        flow_rates=dict(zip(links, (flow + 0.0).tolist(), strict=True)),
        heads=dict(zip(nodes, head.tolist(), strict=True)),
    )


def _with_check_valves(
    losses: Losses, fixed_head: np.ndarray, demand: np.ndarray, names: list, nodes: list
) -> tuple[np.ndarray, np.ndarray]:
    """Solve, and then open or shut one pump's check valve at a time until all are right."""
    pipes = losses.pipes
    is_pump, is_shut = pipes.shutoff_head > 0, np.zeros(len(names), bool)
    for _ in range(10 * is_pump.sum() + 1):
        is_open = ~pipes.closed & ~is_shut
        if cut_off := list(compress(nodes, _is_cut_off(pipes, is_open, fixed_head))):
            pumps = listed(compress(names, is_shut))
            raise InputError(
                f"Part of the network is cut off: no open pipes join {listed(cut_off)} to a fixed "
                "head. "
                + (f"The pump in {pumps} would have to run backwards. " if pumps else "")
                + "Check the start and end of each pipe there, and which pipes are closed."
            )
        flow, head = balance(losses, is_open, fixed_head, demand)
        spare = is_pump * (head[pipes.start] + pipes.shutoff_head - head[pipes.end])
        rounding = 1e-11 * abs(head).max()
        if (is_shut * spare).max() > rounding:
            is_shut[(is_shut * spare).argmax()] = False
        elif (is_open * spare).min() < -rounding:
            is_shut[(is_open * spare).argmin()] = True
        else:
            return np.where(is_pump, np.maximum(flow, 0), flow), head
    raise InputError("The pumps' check valves keep opening and shutting, so no flow is steady.")


def _is_cut_off(pipes: Link, is_open: np.ndarray, fixed_head: np.ndarray) -> np.ndarray:
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import connected_components

    joined = (np.ones(is_open.sum()), (pipes.start[is_open], pipes.end[is_open]))
    _, part = connected_components(csr_matrix(joined, shape=2 * fixed_head.shape), directed=False)
    return ~np.isin(part, part[~np.isnan(fixed_head)])


def _warn_of_doubts(losses: Losses, flow: np.ndarray, names: list[Hashable]) -> None:
    pipes, reynolds = losses.pipes, losses.reynolds(flow)
    has_friction = (pipes.length > 0) & (reynolds >= LAMINAR_BELOW)

    def warn(where: np.ndarray, doubt: str) -> None:
        message = f"In {listed(compress(names, where))}, {doubt}."
        expect(not where.any(), message.replace("{", "{{").replace("}", "}}"))

    warn(
        has_friction & (reynolds < TURBULENT_ABOVE),
        "Re is in the transition band, where no friction law is reliable. The friction factor "
        "is taken between its laminar and turbulent values",
    )
    warn(has_friction & (pipes.roughness > 0.05 * pipes.diameter), "ε/D is beyond the Moody chart")
    warn(flow > pipes.max_flow_rate, "the flow is above max_flow_rate, so the pump takes head away")
