"""Check a solution's physics as far as a program can: its dimension, and that it returns SI.

A formula with the right dimension holds in any consistent units. So the solution is run again with
the kilogram, metre or second changed in size, and its result must change as the asked unit does.
A constant such as 9.81 holds in SI alone, so only changes that would leave it as it is are tried.
"""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from typing import Any, NamedTuple

from pipelab import units
from pipelab.marking.tolerance import is_within
from pipelab.problems.dimensions import formula_units, is_fixed
from pipelab.problems.given import dimension_of, show_si
from pipelab.problems.graph import Graph, SheetError, Solution
from pipelab.problems.part import Part
from pipelab.problems.results import Entries
from pipelab.publishing.constants import Constants

# The power of `_STRETCH` by which the values of each base dimension are multiplied.
Rescaling = Mapping[str, float]

_STRETCH = 1.25
_BASES = ("mass", "length", "time", "temperature", "currency")
_RESCALINGS: list[Rescaling] = [
    *({base: 1} for base in _BASES),
    {"length": 2, "time": 1},  # keeps g
    {"mass": 3, "length": 1},  # keeps a density
    {"mass": 6, "length": 2, "time": 1},  # keeps both
]
# Constants with a unit that authors write inline, as (lowest, highest, unit).
_PHYSICAL = [
    (9.78, 9.83, "m/s^2"),
    (19.56, 19.66, "m/s^2"),
    (997, 1000, "kg/m^3"),
    (13500, 13600, "kg/m^3"),
    (9780, 9810, "N/m^3"),
    (101000, 101325, "Pa"),
    (273, 273.15, "K"),
    *((seconds, seconds, "s") for seconds in (60, 3600, 86400)),
]
# The pure numbers of the subject's formulas.
_PURE = {*range(9), 12, 16, 24, 32, 48, 64, 96, 128, 0.25, 0.5, 0.75, 1.5, math.pi, math.e}
_PURE |= {0.06, 0.316, 0.3164, 1.8, 2.51, 3.7, 4.4, 6.9, 2300, 4000}
# A value that the wording states, such as "a 2 m length", goes into the solution without its unit.
_STATED = re.compile(r"(?<![\w.^/])(\d+\.?\d*) ?(m|metre|s|second|kg|N|Pa|W|K)s?\b")


class _Trial(NamedTuple):
    """A part, the unit that it should have, and a way to work it out in rescaled units."""

    part: Part
    unit: str
    solve: Callable[[Rescaling], float]
    inputs: dict[str, str]  # the unit of each
    constants: Constants


def unexpected(graph: Graph, part: Part) -> str:
    """A sentence if the solution's answer for the default numbers is not the author's own."""
    if part.expected is None:
        return ""
    value = Solution(graph, graph.givens(""))[part.name]
    values = value if isinstance(value, Entries) else [value]
    pairs = zip(values, part.expected, strict=False)
    if len(values) == len(part.expected) and all(is_within(part, b, a) for a, b in pairs):
        return ""
    got, wanted = (
        ", ".join(show_si(x, part.question.unit) for x in each) for each in (values, part.expected)
    )
    return f"the solution gives {got} for the default numbers, but expect= says {wanted}."


def physics_doubts(graph: Graph) -> Iterator[tuple[str, str]]:
    """The name of each part whose solution seems wrong, and why."""
    doubted: set[str] = set()
    for name, part in graph.parts.items():
        # One fault would otherwise be reported again in every part that uses its result.
        if part.expected is not None or doubted.intersection(graph.ancestors(name)):
            continue
        with suppress(SheetError, ArithmeticError):  # a solution may refuse the rescaled values
            trial = _sampled_trial(graph, part) if part.is_sampled else _numeric_trial(graph, part)
            if trial and not trial.constants.is_opaque and (doubt := _doubt(graph, trial)):
                doubted.add(name)
                yield name, doubt


def _has_stated_unit(part: Part) -> bool:
    is_stated = part.kind == "intermediate" and bool(part.question.unit)
    return is_stated or (part.kind in ("number", "numbers") and not part.question.is_consistency)


def _numeric_trial(graph: Graph, part: Part) -> _Trial | None:
    if not _has_stated_unit(part):
        return None
    truth, constants = Solution(graph, graph.givens("")), Constants()
    inputs: dict[str, str] = {}
    unscaled: list[str] = []
    waiting = [part]
    while waiting:
        rule = waiting.pop().rule
        constants.read(rule.function)
        for need in rule.needs:
            earlier = graph.parts.get(need)
            if need in graph.outline.givens or (earlier and _has_stated_unit(earlier)):
                inputs[need] = graph.unit_of(need)
            elif earlier and earlier.kind == "intermediate":
                waiting.append(earlier)  # with no unit of its own, it is a step of this solution
            elif need in graph.outline.rows or (earlier and earlier.kind == "choice"):
                unscaled.append(need)
            else:
                return None  # a data file or a consistency, whose units are not known

    def solve(rescaling: Rescaling) -> float:
        known = {name: _rescaled(truth[name], unit, rescaling) for name, unit in inputs.items()}
        value = Solution(graph, known | {name: truth[name] for name in unscaled})[part.name]
        return sum(map(abs, value)) if isinstance(value, Entries) else value

    is_known = inputs and all(map(is_fixed, inputs.values()))
    return _Trial(part, part.question.unit, solve, inputs, constants) if is_known else None


def _sampled_trial(graph: Graph, part: Part) -> _Trial | None:
    symbols, result = formula_units(graph, part)
    if result is None or len(symbols) < len(part.question.symbols):
        return None
    constants, probe = Constants(), dict(zip(symbols, part.question.probes[0], strict=True))
    constants.read(part.rule.function)

    def solve(rescaling: Rescaling) -> float:
        values = [_rescaled(value, symbols[name], rescaling) for name, value in probe.items()]
        return Solution(graph, {}).sample(part, values)

    return _Trial(part, result, solve, symbols, constants)


def _power(unit: str, rescaling: Rescaling) -> float:
    return sum(power * rescaling.get(base, 0) for base, power in dimension_of(unit).items())


def _rescaled(value: Any, unit: str, rescaling: Rescaling) -> Any:
    factor = _STRETCH ** _power(unit, rescaling)
    return type(value)(x * factor for x in value) if isinstance(value, Entries) else value * factor


def _holds(trial: _Trial, constants: set[float], stated: Collection[str] = ()) -> bool:
    """Whether the result changes as its unit does, wherever these constants would not change."""
    fixed = [unit for low, high, unit in _PHYSICAL if any(low <= x <= high for x in constants)]
    plain = trial.solve({})
    return not plain or all(
        math.isclose(trial.solve(each), _rescaled(plain, trial.unit, each), rel_tol=1e-7)
        for each in _RESCALINGS
        if not any(_power(unit, each) for unit in (*fixed, *stated))
    )


def _doubt(graph: Graph, trial: _Trial) -> str:
    values = trial.constants.values
    for factors, message in _conversions(trial):
        if _holds(trial, {x for x in values if not any(_is_either(x, f) for f in factors)}):
            return message
    wording = f"{graph.outline.statement} {trial.part.question.prompt}"
    stated = [unit for number, unit in _STATED.findall(wording) if float(number) in {1, *values}]
    # A step may use a value that only another question states.
    others = " ".join(question.prompt for question in graph.outline.questions.values())
    stated += [unit for number, unit in _STATED.findall(others) if float(number) in values]
    if _holds(trial, values, stated):
        return ""
    # Where the author has written in a value with a unit that we do not know, nothing can be said.
    unknown = {x for x in values - _PURE if not any(a <= x <= b for a, b, _ in _PHYSICAL)}
    measured = _measured_dimension(trial)
    if unknown or (measured is None and trial.constants.added - {1}):
        return ""
    # A bare number may stand for a quantity, such as a price or a coefficient "in SI units".
    has_bare_given = any(not unit for key, unit in trial.inputs.items() if key not in graph.parts)
    signs = [has_bare_given, not trial.unit, not any(trial.inputs.values()), "SI" in wording]
    return "" if sum(signs) > 1 else _mismatch(trial, measured)


def _conversions(trial: _Trial) -> Iterator[tuple[tuple[float, ...], str]]:
    """Constant factors that would take the result out of SI, or convert an argument again."""
    for numbers, names in trial.constants.products:
        for size in range(1, min(len(numbers), 3) + 1):
            for factors in combinations(numbers, size):
                product = math.prod(factors)
                if _PURE.issuperset(round(max(x, 1 / x), 9) for x in factors) or product == 1:
                    continue
                if math.isclose(product * units.scale(trial.unit)[0], 1, rel_tol=1e-3):
                    yield (
                        factors,
                        f"the solution seems to convert its result to {trial.unit}. Return SI: "
                        f"pipelab converts it to {trial.unit} for the student.",
                    )
                for name in sorted(names & trial.inputs.keys()):
                    if _is_either(product, units.scale(trial.inputs[name])[0]):
                        yield factors, f"the solution seems to convert {name}, which is SI already."


def _is_either(value: float, factor: float) -> bool:
    return any(math.isclose(value, each, rel_tol=1e-3) for each in (factor, 1 / factor))


def _measured_dimension(trial: _Trial) -> dict[str, float] | None:
    """The dimension of the result, or None if it has none because unlike terms are added."""
    plain, powers = trial.solve({}), {}
    for base in _BASES:
        once, twice = (trial.solve({base: times}) / plain for times in (1, 2))
        if once <= 0 or not math.isclose(once**2, twice, rel_tol=1e-9):
            return None
        powers[base] = round(math.log(once, _STRETCH), 3)
    return {base: power for base, power in powers.items() if power}


def _mismatch(trial: _Trial, measured: dict[str, float] | None) -> str:
    wanted = units.describe_dimension(dimension_of(trial.unit))
    has_g = any(9.78 <= value <= 9.83 for value in trial.constants.values)
    if measured is None or has_g:
        fault = f"the units in the solution do not work out to {wanted}."
    else:
        fault = f"the solution gives {units.describe_dimension(measured)}, not {wanted}."
    if not trial.part.is_sampled:
        return f"{fault} Check the formula and the unit. If both are right, give expect=."
    taken = ", ".join(f"{name} in {unit}" for name, unit in trial.inputs.items() if unit)
    return f'{fault} That takes {taken}. If a unit is wrong, state it, as in ("Pa", units={{...}}).'
