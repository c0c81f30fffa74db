"""Find the numbers that follow from an earlier formula, so that a wrong formula can be carried.

An author declares nothing. A number follows from a formula if, for two different sets of givens,
it is the formula's value at values of the problem, or the place of its least or greatest value.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any

from pipelab.arithmetic.terms import FAILURES
from pipelab.marking.meanings import shapes_in, units_in
from pipelab.problems.graph import Graph, SheetError, Solution

Formula = Callable[[Mapping[str, float]], float]

# How many of a formula's symbols may lack a given or a part of the same name.
MOST_UNMATCHED = 2


@dataclass(frozen=True)
class Link:
    """Each symbol in `values` is a given or part times a factor. `free` is the one solved for."""

    formula: str
    values: dict[str, tuple[str, float]]
    constants: dict[str, float]
    free: str | None = None

    def arguments(self, solution: Any) -> dict[str, float]:
        linked = {symbol: solution[name] * factor for symbol, (name, factor) in self.values.items()}
        return self.constants | linked

    def leads_to(self, formula: Formula, solution: Any, answer: float, margin: float) -> bool:
        """Whether the answer is, within a relative margin, what this formula leads to."""
        try:
            arguments = self.arguments(solution)
            if self.free is None:
                return math.isclose(formula(arguments), answer, rel_tol=margin) and answer != 0
            # The slope changes sign between the two ends of the margin.
            ends = [answer * (1 + side * margin) for side in (-1, 1)]
            slopes = [
                formula(arguments | {self.free: x * (1 + margin / 10)})
                - formula(arguments | {self.free: x * (1 - margin / 10)})
                for x in ends
            ]
            noise = 1e-13 * abs(formula(arguments | {self.free: answer}))
            return slopes[0] * slopes[1] < 0 and min(map(abs, slopes)) > noise
        except (*FAILURES, SheetError):
            return False


@lru_cache(maxsize=1024)
def links_to(graph: Graph, name: str) -> list[Link]:
    """The ways in which a number part follows from the formula parts before it."""
    solutions = [Solution(graph, graph.givens(student)) for student in ("", "any student")]
    found = []
    for earlier, part in graph.parts.items():
        if earlier == name:
            break
        if part.kind != "formula":
            continue

        def formula(values: Mapping[str, float], part: Any = part) -> float:
            return Solution(graph, {}).sample(part, [values[s] for s in part.question.symbols])

        for link in _candidates(graph, earlier, name):
            margin = 1e-9 if link.free is None else 1e-4
            if all(link.leads_to(formula, each, each[name], margin) for each in solutions):
                found.append(link)
                break
    return found


def _candidates(graph: Graph, formula: str, name: str) -> Iterator[Link]:
    question = graph.parts[formula].question
    known = list(units_in(graph))
    known = known[: known.index(name)]
    pinned = zip(question.symbols, map(set, zip(*question.probes, strict=True)), strict=True)
    constants = {symbol: min(values) for symbol, values in pinned if len(values) == 1}
    matched = {symbol: (symbol, 1.0) for symbol in question.symbols if symbol in known}
    unmatched = [symbol for symbol in question.symbols if symbol not in matched | constants]
    choices = [(key, 1.0) for key in known]
    choices += [(key, 0.5) for key in known if shapes_in(graph).get(key) == "diameter"]
    for free in (None, *unmatched):
        others = [symbol for symbol in unmatched if symbol != free]
        if len(others) <= MOST_UNMATCHED:
            for chosen in product(choices, repeat=len(others)):
                values = matched | dict(zip(others, chosen, strict=True))
                yield Link(formula, values, constants, free)
