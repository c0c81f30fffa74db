"""Rework a problem from the student's own earlier answers."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import combinations
from typing import Any

from pipelab.marking.formula_links import Formula, links_to
from pipelab.marking.mark import Mark, Status
from pipelab.problems.graph import Graph, SheetError, Solution
from pipelab.problems.part import Part, Slip

# Every mix of own and true values is tried for up to this many wrong answers (2⁶ reworkings).
MOST_MIXED = 6


class Working:
    """One student's way through one problem so far."""

    def __init__(self, graph: Graph, givens: Mapping[str, float]) -> None:
        self.graph = graph
        self.truth = Solution(graph, givens)
        # A lab's readings are its givens too.
        self.givens = {**givens, **self.truth.measured()} if graph.readings else givens
        self._right: dict[str, Any] = {}
        self._astray: dict[str, Any] = {}
        self.wrong_formulas: dict[str, Formula] = {}

    def remember(self, name: str, value: Any, *, is_right: bool) -> None:
        (self._right if is_right else self._astray)[name] = value

    def own_answers(self, name: str) -> dict[str, Any]:
        """The student's usable answers to the parts on which `name` depends."""
        own = self._right | self._astray
        return {key: own[key] for key in self.graph.ancestors(name) if key in own}

    def wrong_answers(self, name: str) -> dict[str, Any]:
        """Those of the student's own answers that are not the true ones."""
        return {key: value for key, value in self.own_answers(name).items() if key in self._astray}

    @property
    def right_parts(self) -> set[str]:
        return set(self._right)

    def has_used_rightly(self, names: Collection[str]) -> bool:
        """Whether one of the student's right answers so far depends on any of these."""
        return any(key in names for right in self._right for key in self.graph.ancestors(right))

    def rework(self, name: str, earlier: Mapping[str, Any], slip: Slip | None = None) -> Any:
        """A part's value from these earlier answers, or None if they break the solution."""
        try:
            return Solution(self.graph, {**self.givens, **earlier}, slip)[name]
        except SheetError:
            return None

    def carried(self, part: Part, answer: Any, fits: Callable[[Any], bool]) -> Mark | None:
        """Full marks, if the answer follows from the student's own earlier ones."""
        for earlier in self._mixes(part.name):
            value = self.rework(part.name, earlier)
            # Zero is left out, since it can be arranged and then guessed.
            if value and fits(value) and not self._ignores(earlier, part, answer, value):
                wrong = [name for name in earlier if name in self._astray]
                names = ", ".join(wrong or earlier)
                note = f"This follows from your own {names}, so it earns its marks."
                note += (
                    " Mend the earlier slip and this value will change."
                    if wrong
                    else " Keep more figures along the way to come closer."
                )
                return Mark(Status.CARRIED, part.question.points, note=note)
        return None

    def carried_from_formula(self, part: Part, answer: float) -> Mark | None:
        """Full marks, if a number follows from the student's own wrong formula."""
        for link in links_to(self.graph, part.name) if self.wrong_formulas else ():
            formula = self.wrong_formulas.get(link.formula)
            for earlier in ({}, self._right | self._astray) if formula else ():
                solution = Solution(self.graph, {**self.givens, **earlier})
                if formula and link.leads_to(formula, solution, answer, part.tolerance or 1e-9):
                    note = (
                        f"This follows from your own formula for {link.formula}, so it earns its "
                        "marks. Mend the formula and this value will change."
                    )
                    return Mark(Status.CARRIED, part.question.points, note=note)
        return None

    def _ignores(self, earlier: Mapping[str, Any], part: Part, answer: Any, value: Any) -> bool:
        """Whether the answer leaves out a wrong earlier one that is too small to matter.

        A loss of 1 mm would otherwise make "pump head = lift" right with no work done.
        """
        zeros = {key: 0.0 for key in earlier if isinstance(self._astray.get(key), float)}
        if part.kind != "number" or not zeros:
            return False
        without = self.rework(part.name, {**earlier, **zeros})
        return without is not None and abs(answer - without) < abs(answer - value)

    def _mixes(self, name: str) -> Iterator[dict[str, Any]]:
        # A student may use their wrong speed in one place and work it out afresh in another.
        own = self.own_answers(name)
        astray = [key for key in own if key in self._astray]
        rounded = {key: own[key] for key in own if key in self._right}
        sizes = range(len(astray) + 1) if len(astray) <= MOST_MIXED else (0, 1, len(astray))
        for size in sizes:
            for chosen in combinations(astray, size):
                mix = {key: own[key] for key in chosen}
                if mix:
                    yield mix
                if rounded:
                    yield rounded | mix
