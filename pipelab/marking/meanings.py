"""What the givens and parts of a problem are, as far as their units and names tell."""

import re
from functools import lru_cache

from pipelab.arithmetic.dimensions import (
    GRAVITY,
    Dimension,
    Unlike,
    dimension_in,
    frozen,
    is_gravity,
)
from pipelab.arithmetic.lines import Line
from pipelab.problems.given import dimension_of
from pipelab.problems.graph import Graph

_ROUND_NAME = re.compile(r"[DdRr](_\w+|[io\d])?|[IO]D|\w*(diam|dia\b|bore|radius)\w*")
_RADIUS_NAME = re.compile(r"[Rr](_\w+|[io\d])?|\w*radius\w*")


@lru_cache(maxsize=256)
def dimension(unit: str) -> Dimension:
    return frozen(dimension_of(unit))


@lru_cache(maxsize=256)
def units_in(graph: Graph) -> dict[str, str]:
    """The unit of each numeric given and part."""
    parts = [name for name, part in graph.parts.items() if part.kind in ("number", "intermediate")]
    return {name: graph.unit_of(name) for name in (*graph.outline.givens, *parts)}


@lru_cache(maxsize=256)
def shapes_in(graph: Graph) -> dict[str, str]:
    """Which lengths are a "gap", a "radius" or a "diameter"."""
    shapes = {}
    for name, unit in units_in(graph).items():
        if dimension(unit) != dimension("m"):
            continue
        if _is_called(graph, name, "gap|clearance"):
            shapes[name] = "gap"
        elif _RADIUS_NAME.fullmatch(name) or _is_called(graph, name, "radius"):
            shapes[name] = "radius"
        elif _ROUND_NAME.fullmatch(name) or _is_called(graph, name, "diameter|bore"):
            shapes[name] = "diameter"
    return shapes


def _is_called(graph: Graph, name: str, word: str) -> bool:
    """Whether the name holds the word, or the statement says "bore of {x}" or "{x} bore"."""
    placeholder = re.escape(f"{{{name}}}")
    phrase = rf"({word})( of| is)? {placeholder}|{placeholder}( in)? ({word})"
    return bool(re.search(word, name) or re.search(phrase, graph.outline.statement))


def dimensions_of(lines: list[Line], stated: dict[int, Dimension]) -> list[Dimension]:
    """The dimension of every line, worked out from those that are stated."""
    found: list[Dimension] = []
    for index, line in enumerate(lines):
        if index in stated:
            found.append(stated[index])
        elif line.term is None:
            found.append(GRAVITY if is_gravity(line.value) else None)
        else:
            try:
                found.append(dimension_in(line.term, line.arguments(found)))
            except Unlike:
                found.append(None)
    return found
