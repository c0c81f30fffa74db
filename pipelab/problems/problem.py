"""`Problem`: a statement with givens, to which an author attaches parts by decorators."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import Any, TypeVar

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.attached import DataFile
from pipelab.problems.difference import difference_in
from pipelab.problems.given import Given, in_si, magnitude_in
from pipelab.problems.graph import Graph
from pipelab.problems.one_of import OneOf
from pipelab.problems.outline import SECONDS_TO_THE_N, Axis, ProblemOutline, Question
from pipelab.problems.part import Part, Rule, Slip
from pipelab.problems.probes import Range, choose_probes
from pipelab.problems.readings import MOST_MEASURED, Measured
from pipelab.problems.results import MOST_ENTRIES

Function = TypeVar("Function", bound=Callable[..., Any])
Decorator = Callable[[Function], Function]
Hints = Sequence[str] | str


class Problem:
    """A statement in Markdown, in which `{name}` shows the given of that name.

    Each decorator adds a part. The function's name names it, its docstring is the question, its
    arguments name givens or earlier parts (as SI floats) and it returns the answer in SI.
    """

    def __init__(
        self,
        statement: str,
        /,
        *,
        title: str = "",
        hints: Hints = (),
        **givens: Given | OneOf | DataFile,
    ) -> None:
        self._statement = inspect.cleandoc(statement)
        self._title = title
        self._hints = _listed(hints)
        self._givens = _numeric_givens(givens)
        self._rows = {name: x.labels for name, x in givens.items() if isinstance(x, OneOf)}
        self._data_files = {name: x.path for name, x in givens.items() if isinstance(x, DataFile)}
        self._parts: dict[str, Part] = {}
        self._conditions: list[Rule] = []
        self._slips: list[Slip] = []

    def number(
        self,
        unit: str = "",
        *,
        points: float = 1,
        tolerance: float = 0.01,
        absolute: float | str = 0,
        figures: int | None = None,
        expect: float | str | None = None,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for a number in `unit`, right within `tolerance` (relative) or `absolute`.

        `expect` is the author's own answer for the default numbers, which `verify` compares.
        """
        is_consistency = isinstance(unit, str) and bool(SECONDS_TO_THE_N.search(unit))
        if is_consistency and _unit_text(SECONDS_TO_THE_N.sub("s", unit)) != "Pa·s":
            raise InputError(f"Ask for a consistency in Pa*s^n, not {unit}.")
        unit = "" if is_consistency else _unit_text(unit)
        if figures is not None and figures not in range(1, 13):
            raise InputError(f"figures={figures!r} should be a whole number from 1 to 12.")
        asked = {"unit": unit, "figures": figures, "is_consistency": is_consistency}
        margin = abs(difference_in(unit, absolute))
        if is_consistency and isinstance(expect, str):
            expect = expect.partition("Pa")[0]
        expected = None if expect is None else _expected(unit, [expect])
        marking = {"tolerance": tolerance, "absolute": margin, "expected": expected}
        return self._add("number", points, hints, asked, steps=steps, **marking)

    def numbers(
        self,
        unit: str = "",
        *,
        points: float = 1,
        tolerance: float = 0.01,
        absolute: float | str = 0,
        expect: Sequence[float | str] | None = None,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for a list of numbers in `unit`. Each entry earns its share of the points."""
        unit = _unit_text(unit)
        if isinstance(expect, str | int | float):
            raise InputError(f'expect={expect!r} should be a list, as in ["1.2 kg/s", "3.4 kg/s"].')
        margin = abs(difference_in(unit, absolute))
        expected = None if expect is None else _expected(unit, expect)
        marking = {"tolerance": tolerance, "absolute": margin, "expected": expected}
        return self._add("numbers", points, hints, {"unit": unit}, steps=steps, **marking)

    def plot(
        self,
        x_unit: str = "",
        y_unit: str = "",
        *,
        xlabel: str = "x",
        ylabel: str = "y",
        xscale: str | None = "linear",
        yscale: str | None = "linear",
        points: float = 1,
        tolerance: float = 0.02,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for a Matplotlib plot.

        If the function returns `x, y` or `{"label": (x, y)}`, the plot is checked against those
        curves, and `x, y, bars` asks for error bars too. If it returns nothing, or a description
        in quotes, a person marks the plot.
        """
        axes = [Axis(xlabel, _unit_text(x_unit), xscale), Axis(ylabel, _unit_text(y_unit), yscale)]
        for axis in axes:
            if axis.scale not in ("linear", "log", None):
                raise InputError(f'A scale is "linear", "log" or None, not {axis.scale!r}.')

        def register(solve: Function) -> Function:
            asked = {"axes": axes if _returns_data(solve) else []}
            return self._add("plot", points, hints, asked, steps=steps, tolerance=tolerance)(solve)

        return register

    def formula(
        self,
        unit: str | None = None,
        *,
        units: Mapping[str, str] | None = None,
        ranges: Mapping[str, Range] | None = None,
        points: float = 1,
        tolerance: float = 0.001,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for an expression in the function's arguments, compared at points in `ranges`.

        The `unit` of the result and the `units` of the symbols serve only to check dimensions.
        """
        marking = {"steps": steps, "tolerance": tolerance, **_stated_units(unit, units)}
        return self._add_sampled("formula", "", ranges, None, points, hints, marking)

    def function(
        self,
        unit: str = "",
        *,
        units: Mapping[str, str] | None = None,
        ranges: Mapping[str, Range] | None = None,
        profile: str | None = None,
        points: float = 1,
        tolerance: float = 0.001,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for a Python function. A wrong one is plotted along the argument `profile`."""
        unit = _unit_text(unit)
        if abs(in_si(1.0, unit) - 1) > 1e-12:
            raise InputError(f"A function returns SI, so its unit cannot be {unit}.")
        marking = {"steps": steps, "tolerance": tolerance, **_stated_units(unit or None, units)}
        return self._add_sampled("function", unit, ranges, profile, points, hints, marking)

    def choice(
        self,
        options: Mapping[str, str],
        *,
        why: Mapping[str, str] | None = None,
        several: bool = False,
        points: float = 1,
        hints: Hints = (),
        steps: str = "",
    ) -> Decorator:
        """Ask for the key (or keys) of `options`. `why` explains each option that can be wrong."""
        if not isinstance(options, Mapping) or len(options) < 2:
            raise InputError('A choice needs two or more options, as {"a": "text", "b": "text"}.')
        if not all(isinstance(key, str) for key in options):
            raise InputError(f'The keys of a choice are text, such as "a": not {list(options)}.')
        if len({key.casefold() for key in options}) < len(options):
            raise InputError(f"The keys of a choice must differ in more than case: {list(options)}")
        if strays := set(why or {}) - set(options):
            raise InputError(f"why= explains {sorted(strays)}, which are not among the options.")
        asked = {"options": dict(options), "several": several}
        return self._add("choice", points, hints, asked, steps=steps, why=dict(why or {}))

    def text(self, *, points: float = 1, hints: Hints = ()) -> Decorator:
        """Ask for prose, marked by hand. The function may return a model answer."""
        return self._add("text", points, hints, {})

    def readings(
        self,
        measured: Mapping[str, Measured],
        *,
        fewest_rows: int = 3,
        allow_simulated: bool = True,
        points: float = 1,
        hints: Hints = (),
    ) -> Decorator:
        """Ask for the student's own readings. Later parts take each by its name in `measured`.

        The function simulates the rig, and returns a dict of SI values. It may take `random`, a
        `random.Random` that is seeded for the student.
        """
        is_sound = isinstance(measured, Mapping) and all(
            isinstance(name, str) and name.isidentifier() and isinstance(each, Measured)
            for name, each in measured.items()
        )
        if not (is_sound and 0 < len(measured) <= MOST_MEASURED):
            raise InputError(
                f'Name 1 to {MOST_MEASURED} readings, as in dict(volume=Measured("mL"), ...).'
            )
        if fewest_rows not in range(1, MOST_ENTRIES + 1):
            raise InputError(f"fewest_rows={fewest_rows!r} should be from 1 to {MOST_ENTRIES}.")
        if any(part.kind == "readings" for part in self._parts.values()):
            raise InputError("A problem takes one table of readings. Start another problem.")
        asked = {"fewest_rows": fewest_rows, "allow_simulated": allow_simulated}

        def register(simulate: Function) -> Function:
            self._add("readings", points, hints, asked | {"measured": dict(measured)})(simulate)
            for name, each in measured.items():
                self._check_is_new(name)
                column = Question(name, "intermediate", "", 0, unit=each.unit)
                self._parts[name] = Part(column, Rule(itemgetter(name), (simulate.__name__,)))
            return simulate

        return register

    def intermediate(self, unit: str = "") -> Decorator:
        """Name a value that is not asked for, so that parts, conditions and steps can use it."""
        return self._add("intermediate", 0, (), {"unit": _unit_text(unit)})

    def require(self, condition: Function) -> Function:
        """Draw a student's numbers again until `condition` is true of them.

        A condition on readings makes a remark instead, in the words of its docstring.
        """
        self._conditions.append(Rule.of(condition))
        return condition

    def slip(self, target: str) -> Decorator:
        """Name a wrong way to get `target`. The function's name is the code, its docstring the
        message."""
        if not isinstance(target, str):
            raise InputError('Say what the slip replaces, in quotes: @problem.slip("speed").')

        def register(wrong: Function) -> Function:
            self._slips.append(Slip(wrong.__name__, _docstring(wrong), {target: Rule.of(wrong)}))
            return wrong

        return register

    def watch_for(self, *slips: Slip) -> None:
        """Look out for slips from `pipelab.slips`."""
        for slip in slips:
            if not isinstance(slip, Slip):
                raise InputError('watch_for takes slips such as slips.peak_for_mean("speed").')
        self._slips.extend(slips)

    def _add(
        self, kind: str, points: float, hints: Hints, asked: dict[str, Any], **marking: Any
    ) -> Decorator:
        if not (isinstance(points, int | float) and 0 <= points < float("inf")):
            raise InputError(f"points={points!r} should be a number, zero or more.")
        tolerance = marking.get("tolerance", 0)
        if not (isinstance(tolerance, int | float) and 0 <= tolerance < 1):
            raise InputError(f"tolerance={tolerance!r} should be a fraction: 0.02 means 2%.")
        marking["steps"] = inspect.cleandoc(marking.get("steps", ""))

        def register(solve: Function) -> Function:
            name = solve.__name__
            if not name.isidentifier():
                raise InputError("A part is a function written with def, which gives it a name.")
            self._check_is_new(name)
            prompt = "" if kind == "intermediate" else _docstring(solve)
            question = Question(name, kind, prompt, points, _listed(hints), **asked)
            self._parts[name] = Part(question, Rule.of(solve), **marking)
            return solve

        return register

    def _check_is_new(self, name: str) -> None:
        if name in (*self._parts, *self._givens, *self._rows, *self._data_files):
            raise InputError(f"This problem already has a given or a part named {name!r}.")

    def _add_sampled(
        self,
        kind: str,
        unit: str,
        ranges: Mapping[str, Range] | None,
        profile: str | None,
        points: float,
        hints: Hints,
        marking: dict[str, Any],
    ) -> Decorator:
        def register(solve: Function) -> Function:
            symbols = list(Rule.of(solve).needs)
            spans = {name: self._usual_range(name) for name in symbols} | dict(ranges or {})
            probes = choose_probes(symbols, spans, profile)
            asked = {"unit": unit, "symbols": symbols, "probes": probes}
            if strays := sorted(marking["symbol_units"].keys() - symbols):
                raise InputError(f"units= names {strays}, which are not among the arguments.")
            return self._add(kind, points, hints, asked, profile=profile, **marking)(solve)

        return register

    def _usual_range(self, symbol: str) -> Range:
        given = self._givens.get(symbol)
        centre = (in_si(given.default, given.unit) if given else 1) or 1
        return (0.5 * centre, 2 * centre)

    def _finish(self, name: str, attached: Mapping[str, bytes]) -> Graph:
        """Freeze the problem under the name of the variable that holds it."""
        asked = {
            key: part.question for key, part in self._parts.items() if part.kind != "intermediate"
        }
        title = self._title or name.replace("_", " ").capitalize()
        outline = ProblemOutline(
            *(name, title, self._statement, self._hints, self._givens, asked),
            rows=self._rows,
            data_files=self._data_files,
            attached=attached,
        )
        graph = Graph(outline, self._parts, [], self._slips)
        for condition in self._conditions:
            if any(map(graph.uses_readings, condition.needs)):
                _docstring(condition.function)
                graph.reading_conditions.append(condition)
            else:
                graph.conditions.append(condition)
        return graph


def _numeric_givens(givens: Mapping[str, object]) -> dict[str, Given]:
    """The givens that are single numbers, among them those that the rows of a OneOf bring."""
    numeric: dict[str, Given] = {}
    for name, given in givens.items():
        if isinstance(given, Given):
            numeric[name] = given
        elif isinstance(given, OneOf):
            columns = given.columns(name)
            if twice := sorted(columns.keys() & {*givens, *numeric}):
                raise InputError(f"The rows of {name} hold {twice[0]}, which is a given already.")
            numeric |= columns
        elif not isinstance(given, DataFile):
            raise InputError(f"{name}={given!r} should be written {name}=Given({given!r}).")
    return numeric


def _expected(unit: str, values: Sequence[float | str]) -> tuple[float, ...]:
    try:
        return tuple(in_si(magnitude_in(unit, value), unit) for value in values)
    except InputError as error:
        raise InputError(f"expect=: {error}") from None


def _stated_units(result: str | None, symbols: Mapping[str, str] | None) -> dict[str, Any]:
    return {
        "result_unit": None if result is None else _unit_text(result),
        "symbol_units": {name: _unit_text(unit) for name, unit in (symbols or {}).items()},
    }


def _returns_data(function: Callable[..., Any]) -> bool:
    """Whether a function returns anything but None or text. It cannot be run yet, so it is read."""
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, SyntaxError):
        return True
    returned = (node.value for node in ast.walk(tree) if isinstance(node, ast.Return))
    return any(not isinstance(value, ast.Constant | ast.JoinedStr | None) for value in returned)


def _listed(hints: Hints) -> list[str]:
    return [inspect.cleandoc(hint) for hint in ([hints] if isinstance(hints, str) else hints)]


def _unit_text(unit: object) -> str:
    if not isinstance(unit, str):
        raise InputError('Call the decorator with a unit in quotes, as in @problem.number("m/s").')
    return units.format_unit(units.unit(unit))


def _docstring(function: Callable[..., Any]) -> str:
    text = inspect.getdoc(function)
    if not text:
        raise InputError(f"{function.__name__} needs a docstring: it is what the student reads.")
    return text
