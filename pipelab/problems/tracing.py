"""A problem's solution as lines of arithmetic, reaching into its helpers and `flow` calls."""

import ast
import builtins
import inspect
import linecache
import math
import warnings
from collections.abc import Callable, Mapping
from functools import lru_cache
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

from pipelab.arithmetic import traced as numbers
from pipelab.arithmetic.follow import MOST_STATEMENTS, Defined, Follower, Scope
from pipelab.arithmetic.lines import Line
from pipelab.arithmetic.traced import Lost, Step, Traced, held_in, is_number
from pipelab.problems.graph import Graph, SheetError, Solution
from pipelab.problems.outline import Probe
from pipelab.problems.part import Part
from pipelab.problems.results import Entries

# The parts of `flow` that check arguments or solve equations in ways that no student would.
_MACHINERY = ("._inputs", "._clamond")


class Reference(NamedTuple):
    """The lines of a whole problem, and the place among them of each numeric given and part."""

    lines: list[Line]
    places: dict[str, int]


def trace_problem(graph: Graph, known: Mapping[str, Any]) -> Reference:
    """`known` holds the givens, and any earlier answers that stand in for the true ones."""
    solution, follower = Solution(graph, known), _SheetFollower()
    values = {k: _given(k, value) if is_number(value) else value for k, value in known.items()}
    for name, part in graph.parts.items():
        if name not in values and part.kind in ("number", "intermediate"):
            try:
                arguments = [values[k] if k in values else solution[k] for k in part.rule.needs]
                if is_number(solution[name]):
                    values[name] = follower.part(part, _as_passed(arguments), solution[name])
            except SheetError:
                continue  # the student's own answers can break a later part
    return _finished(values)


def trace_sample(graph: Graph, part: Part, probe: Probe) -> Reference:
    """The lines of a formula or function part at one probe."""
    symbols = zip(part.question.symbols, probe, strict=True)
    values = {name: _given(name, value) for name, value in symbols}
    true = Solution(graph, {}).sample(part, probe)
    return _finished(values | {part.name: _SheetFollower().part(part, [*values.values()], true)})


def _finished(values: Mapping[str, Any]) -> Reference:
    steps = {name: value.term for name, value in values.items() if isinstance(value, Traced)}
    lines, places = numbers.finished(steps.values())
    return Reference(lines, {name: places[step] for name, step in steps.items()})


def _as_passed(arguments: list[Any]) -> list[Any]:
    return [each.as_returned() if isinstance(each, Entries) else each for each in arguments]


def _given(name: str, value: float) -> Traced:
    return Traced(value, Step(name, "", value))


class _SheetFollower(Follower):
    """A sheet is trusted, so what cannot be followed is simply called."""

    def __init__(self) -> None:
        super().__init__()
        self._constants: dict[tuple[str, float], Traced] = {}
        # What was passed to make an object, so that its attributes are known again by value.
        self._stored: dict[float, Traced] = {}

    def part(self, part: Part, arguments: list[Any], value: Any) -> Traced:
        self.statements_left = MOST_STATEMENTS
        with warnings.catch_warnings(action="ignore"):
            try:
                result = numbers.traced(self.call(part.rule.function, arguments, {}, part.name))
            except Exception:
                result = Traced(math.nan, None)
        if not (is_number(result.held) and math.isclose(result.held, value, rel_tol=1e-5)):
            result = Traced(value, _whole_call(part.rule.function, arguments, {}))
        step = result.term
        if type(step) is Step and step.name == part.name and step.text:
            return result
        return numbers.step(part.name, part.name, result)

    def call(self, function: Any, arguments: list[Any], named: dict[str, Any], text: str) -> Any:
        if isinstance(function, MethodType):
            return self.call(function.__func__, [function.__self__, *arguments], named, text)
        try:
            return super().call(self._source_of(function) or function, arguments, named, text)
        except Exception:
            passed = [*arguments, *named.values()]
            if isinstance(function, Defined) or any(map(_hides_a_number, passed)):
                raise
        result = function(*held_in(arguments), **{k: held_in(v) for k, v in named.items()})
        if is_number(result):
            return Traced(result, _whole_call(function, arguments, named))
        self._stored |= {value.held: value for value in passed if isinstance(value, Traced)}
        return result

    def argument(self, name: str, text: str, value: Any) -> Any:
        is_named = isinstance(value, Traced) and type(value.term) is Step
        return value if is_named else super().argument(name, text, value)

    def attribute(self, owner: Any, name: str, node: ast.Attribute) -> Any:
        found = getattr(type(owner), name, None)
        if isinstance(found, property):
            return self.call(found.fget, [owner], {}, name)
        value = getattr(held_in(owner), name)
        if isinstance(owner, ModuleType) or not is_number(value):
            return value
        return self._stored[value]

    def _source_of(self, function: Any) -> Defined | None:
        """A function of the sheet or of the course's physics, whose steps a student would take."""
        function = inspect.unwrap(function)
        if not isinstance(function, FunctionType) or function.__closure__:
            return None
        module = function.__module__ or ""
        is_physics = module.startswith("pipelab.flow.") and not module.endswith(_MACHINERY)
        if not (is_physics or module.startswith("pipelab_sheet_")):
            return None

        def look_up(name: str) -> Any:
            value: Any = function.__globals__.get(name, getattr(builtins, name, None))
            if not is_number(value) or value == math.pi:
                return value
            return self._constants.setdefault((name, value), _given(name, value))

        code = function.__code__
        node, source = _definition(code, code.co_filename)
        return Defined(node, Scope(source, look_up))


@lru_cache(maxsize=2048)
def _definition(code: CodeType, filename: str) -> tuple[ast.FunctionDef, list[str]]:
    source, definitions = _definitions(filename)
    if code.co_firstlineno not in definitions:
        raise Lost
    return definitions[code.co_firstlineno], source


@lru_cache(maxsize=64)
def _definitions(filename: str) -> tuple[list[str], dict[int, ast.FunctionDef]]:
    text = "".join(linecache.getlines(filename))
    found = {}
    for top in ast.parse(text).body:
        for node in top.body if isinstance(top, ast.ClassDef) else [top]:
            if isinstance(node, ast.FunctionDef):
                firsts: list[Any] = [node, *node.decorator_list]
                found[min(each.lineno for each in firsts)] = node
    return text.split("\n"), found


def _hides_a_number(value: Any) -> bool:
    if type(value) in (list, tuple):
        return any(isinstance(item, Traced) or _hides_a_number(item) for item in value)
    return isinstance(value, Defined)


def _whole_call(function: Callable[..., Any], arguments: list[Any], named: dict[str, Any]) -> Any:
    """The term for a call whose inside cannot be seen. Its numeric arguments can still vary."""
    passed: dict[Any, Any] = dict(enumerate(arguments)) | named
    varying = [key for key, value in passed.items() if isinstance(value, Traced)]

    def call(*values: float) -> float:
        now = passed | dict(zip(varying, values, strict=True))
        try:
            with warnings.catch_warnings(action="ignore"):
                return function(
                    *[now[i] for i in range(len(arguments))], **{k: now[k] for k in named}
                )
        except Exception:
            return math.nan

    return (call, *(passed[key].term for key in varying))
