"""Show the rounds of an iteration in a worked solution, straight from the code that runs."""

import math

from pipelab import units
from pipelab.arithmetic.lines import Line, as_written, leading_to
from pipelab.problems.given import show_si
from pipelab.problems.graph import Graph
from pipelab.problems.tracing import trace_problem

MOST_ROUNDS = 8


def rounds_text(graph: Graph, name: str, student: str) -> str:
    """A Markdown table of the loop that a number part's own work ends with, if it has one."""
    if graph.parts[name].kind != "number":
        return ""
    lines, places = trace_problem(graph, graph.givens(student))
    if name not in places:
        return ""
    earlier = [places[key] for key in graph.outline.questions if key in places and key != name]
    own = leading_to(lines, [places[name]]) - leading_to(
        lines, [i for i in earlier if i < places[name]]
    )
    loops = [_rounds(lines, [i for i in written if i in own]) for written in as_written(lines)]
    # The loop that ends last is the outer one.
    rounds = max((loop for loop in loops if len(loop) > 2), key=max, default=[])
    if not rounds:
        return ""
    last = lines[rounds[-1]]
    parts = [key for key, place in places.items() if lines[place].value == last.value]
    unit = graph.unit_of(parts[0]) if parts else None
    shown = [
        units.format_number(lines[i].value, 4) if unit is None else show_si(lines[i].value, unit)
        for i in rounds
    ]
    settled = next((n for n in range(1, len(shown)) if shown[n] == shown[n - 1]), len(shown))
    shown = shown[: min(settled, MOST_ROUNDS) + 1]
    heading = " | ".join(["Round", "first guess", *map(str, range(1, len(shown)))])
    label = f"`{last.name}`" + " (SI)" * (unit is None)
    return f"| {heading} |\n|{'---|' * (len(shown) + 1)}\n| {label} | {' | '.join(shown)} |"


def _rounds(lines: list[Line], written: list[int]) -> list[int]:
    """A first guess and the lines that refine it, if they settle on a value."""
    if len(written) < 2 or not math.isclose(*(lines[i].value for i in written[-2:]), rel_tol=1e-2):
        return []
    rounds = [written[-1]]
    name = lines[written[-1]].name
    while rounds[0] in written:
        before = leading_to(lines, [rounds[0]]) - {rounds[0]}
        if not (guesses := [index for index in before if lines[index].name == name]):
            return []
        rounds.insert(0, max(guesses))
    return rounds
