"""Read the dictionaries that describe a pipe network, and name the pipe or node that is wrong."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from pipelab.errors import InputError
from pipelab.flow._inputs import Values, read


class Link(NamedTuple):
    """The keys of one pipe's dictionary, with their defaults. `as_arrays` holds many pipes."""

    start: Any
    end: Any
    length: Values
    diameter: Values
    roughness: Values = 0.0
    loss_coefficient: Values = 0.0
    shutoff_head: Values = 0.0
    max_flow_rate: Values = np.inf
    closed: Values = False


_KEYS = frozenset(Link._fields)
_NEEDED = _KEYS - set(Link._field_defaults)
_NUMBERS = _KEYS - {"start", "end", "closed"}


def listed(names: Iterable[Hashable]) -> str:
    """The first few names, for a message."""
    shown = [repr(name) for name in names]
    return ", ".join(shown[:6]) + (f" and {len(shown) - 6} more" if len(shown) > 6 else "")


def one_value(name: str, value: Values) -> float:
    number = read(name, value)
    if not isinstance(number, float):
        raise InputError(f"{name} must be one value, not a list or an array.")
    return number


def _items(argument: str, given: Any) -> Iterable[tuple[Hashable, Any]]:
    if not isinstance(given, Mapping):
        raise InputError(f"{argument} must be a dictionary, but got a {type(given).__name__}.")
    return given.items()


def _read_link(given: Any) -> Link:
    values = {
        str(key): one_value(str(key), value) if key in _NUMBERS else value
        for key, value in _items("It", given)
    }
    if unknown := values.keys() - _KEYS:
        raise InputError(f"{listed(unknown)} is not one of the keys: {', '.join(Link._fields)}.")
    if missing := _NEEDED - values.keys():
        raise InputError(f"It needs a value for {listed(sorted(missing))}.")
    if ("shutoff_head" in values) != ("max_flow_rate" in values):
        raise InputError("A pump needs both shutoff_head and max_flow_rate.")
    link = Link(**values)
    if not (isinstance(link.start, Hashable) and isinstance(link.end, Hashable)):
        raise InputError("start and end must each be the name of one node.")
    if link.start == link.end:
        raise InputError(f"It starts and ends at the same node, {link.start!r}.")
    if not isinstance(link.closed, bool | np.bool_):
        raise InputError(f"closed must be True or False, but got {link.closed!r}.")
    if link.roughness > link.diameter / 2:
        raise InputError(f"roughness ({link.roughness} m) is more than the radius. Is it in m?")
    if not (link.length or link.loss_coefficient or link.shutoff_head):
        raise InputError("It has no length, fittings or pump, so nothing sets its flow.")
    return link


def read_pipes(pipes: Any) -> dict[Hashable, Link]:
    links = {}
    for name, given in _items("pipes", pipes):
        try:
            links[name] = _read_link(given)
        except InputError as error:
            raise InputError(f"Pipe {name!r}: {error}") from None
    if not links:
        raise InputError("pipes is empty, but a network needs at least one pipe.")
    return links


def read_nodes(argument: str, given: Any, kind: str, nodes: Mapping) -> dict[Hashable, float]:
    """Read the heads or the demands, whose values are each a `kind` of argument."""
    values = {}
    for node, value in _items(argument, given):
        if node not in nodes:
            raise InputError(
                f"{argument} names the node {node!r}, but no pipe starts or ends there. "
                f"The nodes are {listed(nodes)}."
            )
        try:
            values[node] = one_value(kind, value)
        except InputError as error:
            raise InputError(f"{argument}[{node!r}]: {error}") from None
    return values


def as_arrays(links: Iterable[Link], nodes: Mapping[Hashable, int]) -> Link:
    """One Link whose fields are arrays over the pipes, with each node replaced by its number."""
    rows = [(nodes[link.start], nodes[link.end], *link[2:]) for link in links]
    return Link(*map(np.array, zip(*rows, strict=True)))
