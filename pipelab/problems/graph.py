"""A finished problem as a dependency graph, which can be solved as written or with a slip."""

import dis
import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any

from pipelab.errors import InputError
from pipelab.problems import results
from pipelab.problems.draw import draw, stable_hash, variant_of
from pipelab.problems.given import in_si
from pipelab.problems.outline import Probe, ProblemOutline
from pipelab.problems.part import Part, Rule, Slip
from pipelab.problems.readings import Readings, as_simulated

MOST_ATTEMPTS = 2000
DECLARE_IT = (
    'Declare a data file as a given, such as readings=DataFile("readings.csv"), and take '
    "readings as an argument of the part that reads it"
)


class SheetError(InputError):
    """A fault in the sheet itself, at `where` (a problem, or `problem.part`)."""

    def __init__(self, where: str, fault: str) -> None:
        super().__init__(f"{where}: {fault}")
        self.where, self.fault = where, fault


@dataclass(frozen=True, eq=False)
class Graph:
    outline: ProblemOutline
    parts: dict[str, Part]
    conditions: list[Rule]
    slips: list[Slip]
    reading_conditions: list[Rule] = field(default_factory=list)
    readings: Readings | None = None  # one student's; without them, the default simulation serves
    _attempts: dict[int, int] = field(default_factory=dict)
    _held: dict[str, float] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.outline.name

    def unit_of(self, name: str) -> str:
        givens = self.outline.givens
        return givens[name].unit if name in givens else self.parts[name].question.unit

    def ancestors(self, name: str) -> list[str]:
        """The numeric givens and parts on which a part depends at any depth, in order."""
        found = {name}
        for part in reversed(self.parts.values()):
            if part.name in found and not part.is_sampled:
                found.update(part.rule.needs)
        return [key for key in (*self.outline.givens, *self.parts) if key in found - {name}]

    def uses_readings(self, name: str) -> bool:
        lab = self.outline.lab
        return lab is not None and lab.name in self.ancestors(name)

    def simulated(self, variant: int | None) -> Readings:
        """The readings of a lab that a student with no rig gets."""
        lab = self.outline.lab
        assert lab
        known = {"random": Random(stable_hash("readings", self.name, variant))}
        solution = Solution(self, known | self.outline.in_si(self.variant_numbers(variant)))
        result = solution.apply(self.parts[lab.name].rule, lab.name)
        try:
            return Readings(as_simulated(lab.measured, result, lab.fewest_rows), is_simulated=True)
        except ValueError as error:
            raise SheetError(f"{self.name}.{lab.name}", f"{error}.") from None

    def simulating(self, variant: int | None) -> "Graph":
        """This problem with a variant's simulated readings, if it is a lab that has none yet."""
        is_wanting = self.outline.lab and not self.readings
        return replace(self, readings=self.simulated(variant)) if is_wanting else self

    def numbers(self, student: str) -> dict[str, float]:
        """The student's givens, in the units in which they are stated."""
        return self.variant_numbers(variant_of(self.name, student)) | self._held

    def holding(self, student: str, givens: Mapping[str, float]) -> "Graph":
        """This problem with the givens, in SI, that a student's hand-out drew.

        They differ from the sheet's when a mended solution changes which draws meet a condition.
        A notebook can claim anything, so only a value that the sheet allows is taken.
        """
        drawn = self.givens(student)
        held = {
            name: value
            for name, given in self.outline.givens.items()
            if name in givens and not math.isclose(givens[name], drawn[name])
            for value in (given.default, *given.values)
            if math.isclose(in_si(value, given.unit), givens[name])
        }
        for name in self.outline.rows:  # a row is taken whole or not at all
            columns, claimed = self.outline.columns(name), self.numbers(student) | held
            rows = zip(*(given.values for given in columns.values()), strict=True)
            if tuple(claimed[key] for key in columns) not in rows:
                held = {key: value for key, value in held.items() if key not in columns}
        return replace(self, _held=held) if held else self

    def variant_numbers(self, variant: int | None) -> dict[str, float]:
        attempt = 0 if variant is None else self.attempt(variant)
        return draw(self.name, self.outline.givens, variant, attempt)

    def givens(self, student: str) -> dict[str, float]:
        """The student's givens in SI."""
        return self.outline.in_si(self.numbers(student))

    def attempt(self, variant: int) -> int:
        """The first draw of a variant that meets every condition."""
        if variant not in self._attempts:
            for attempt in range(MOST_ATTEMPTS):
                numbers = draw(self.name, self.outline.givens, variant, attempt)
                if not (unmet := self.unmet_condition(self.outline.in_si(numbers))):
                    break
            else:
                raise SheetError(
                    self.name,
                    f"the condition {unmet} cannot be met: {MOST_ATTEMPTS} draws in a row failed. "
                    "See that it returns True for good numbers, or move the ranges of the givens.",
                )
            self._attempts[variant] = attempt
        return self._attempts[variant]

    def unmet_condition(self, givens: Mapping[str, float]) -> str | None:
        solution = Solution(self, givens)
        for condition in self.conditions:
            name = condition.function.__name__
            if not solution.apply(condition, name):
                return name
        return None


class Solution:
    """The values of a problem's parts, each worked out when first asked for.

    `known` holds the givens, and any earlier answers that should stand in for the true ones.
    A value is a float, `Entries` for a list, a tuple of `Curve` for a plot, or a choice's keys.
    The label of a OneOf and the path of a DataFile need not be in `known`.
    """

    def __init__(self, graph: Graph, known: Mapping[str, Any], slip: Slip | None = None) -> None:
        self.graph = graph
        self.cautions: list[str] = []
        self._known = dict(known)
        self._changes = slip.changes if slip else {}
        self._slipped: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._changes:
            return self._true(name)
        if name not in self._slipped:
            self._slipped[name] = self._checked(name, self.apply(self._changes[name], name))
        return self._slipped[name]

    def measured(self) -> dict[str, Any]:
        """The value of each of a lab's readings."""
        lab = self.graph.outline.lab
        return self[lab.name] if lab else {}

    def _true(self, name: str) -> Any:
        if name not in self._known:
            outline = self.graph.outline
            if name in outline.rows:
                self._known[name] = outline.label(name, self._known)
            elif name in outline.data_files:
                self._known[name] = outline.data_file(name)
            elif self.graph.parts[name].kind == "readings":
                self._known[name] = (self.graph.readings or self.graph.simulated(None)).values
            else:
                rule = self.graph.parts[name].rule
                self._known[name] = self._checked(name, self.apply(rule, name))
        return self._known[name]

    def _checked(self, name: str, value: Any) -> Any:
        part = self.graph.parts.get(name)
        if part is None or part.kind == "number":
            return self._finite(name, value)
        if part.kind == "choice":
            return self._keys(part, value)
        if part.question.by_hand:
            return value
        if part.kind == "intermediate" and results.is_list(value):
            return self._finite(name, value, results.as_entries)
        forms = {"numbers": results.as_asked_entries, "plot": results.as_curves}
        return self._finite(name, value, forms.get(part.kind, results.as_number))

    def apply(self, rule: Rule, name: str) -> Any:
        arguments = [self._true(need) if need == name else self[need] for need in rule.needs]
        plain = [x.as_returned() if isinstance(x, results.Entries) else x for x in arguments]
        return self._call(rule, plain, name)

    def sample(self, part: Part, probe: Probe) -> float:
        """The value of a formula or function part at one probe."""
        values = dict(zip(part.question.symbols, probe, strict=True))
        value = self._call(part.rule, probe, part.name)
        if wrong := self._changes.get(part.name):
            values[part.name] = value
            value = self._call(wrong, [values[need] for need in wrong.needs], part.name)
        return self._finite(part.name, value)

    def _call(self, rule: Rule, arguments: list[Any], name: str) -> Any:
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                value = rule.function(*arguments)
        except Exception as error:
            inputs = ", ".join(f"{k}={v!r:.80}" for k, v in zip(rule.needs, arguments, strict=True))
            fault = f"raises {type(error).__name__} ({error}) with {inputs or 'no arguments'}"
            raise self._fault(name, fault + self._advice(rule, error)) from error
        self.cautions += [str(warning.message) for warning in caught]
        return value

    def _advice(self, rule: Rule, error: Exception) -> str:
        """A part left out of the arguments is found as a function, and Python's words baffle."""
        if isinstance(error, FileNotFoundError):
            return f". {DECLARE_IT}"
        code = getattr(rule.function, "__code__", None)
        if not (code and isinstance(error, NameError | TypeError)):
            return ""
        if "for ^:" in str(error):
            return ". Write a power with **, not ^"
        used = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
        names = [key for key in (*self.graph.outline.given_names, *self.graph.parts) if key in used]
        return f". Add {', '.join(names)} to its arguments" if names else ""

    def _finite(self, name: str, value: Any, form: Callable[[Any], Any] = results.as_number) -> Any:
        try:
            return form(value)
        except ValueError as error:
            raise self._fault(name, str(error)) from None

    def _keys(self, part: Part, value: Any) -> str | frozenset[str]:
        keys = list(value) if isinstance(value, list | tuple | set | frozenset) else [value]
        options, several = part.question.options, part.question.several
        if not keys or any(key not in list(options) for key in keys):
            raise self._fault(part.name, f"returns {value!r}, not a key of {list(options)}")
        if len(keys) > 1 and not several:
            raise self._fault(part.name, f"returns {value!r}; more than one needs several=True")
        return frozenset(keys) if several else keys[0]

    def _fault(self, name: str, fault: str) -> SheetError:
        return SheetError(f"{self.graph.name}.{name}", f"{fault}.")


def naming_faults(graph: Graph) -> list[SheetError]:
    """Arguments that name nothing, found without running anything."""
    faults = []

    def check(owner: str, rule: Rule, usable: list[str]) -> None:
        for need in rule.needs:
            if need not in usable:
                fault = f"unknown argument {need!r}. It may use: {', '.join(usable) or 'nothing'}."
                faults.append(SheetError(f"{graph.name}.{owner}", fault))

    usable = graph.outline.given_names
    usable_by = {name: [*usable] for name in graph.outline.givens}
    for name, part in graph.parts.items():
        if part.is_sampled:
            usable_by[name] = [*part.question.symbols, name]
            continue
        check(name, part.rule, [*usable, "random"] if part.kind == "readings" else usable)
        if not (part.question.by_hand or part.kind in ("choice", "readings")):
            usable_by[name] = [*usable, name]
        if part.kind not in ("text", "plot"):
            usable.append(name)
    for condition in (*graph.conditions, *graph.reading_conditions):
        check(condition.function.__name__, condition, usable)
    for slip in graph.slips:
        for target, rule in slip.changes.items():
            if target in usable_by:
                check(slip.code, rule, usable_by[target])
            else:
                fault = f"replaces {target!r}, which is not one of: {', '.join(usable_by)}."
                faults.append(SheetError(f"{graph.name}.{slip.code}", fault))
    return faults
