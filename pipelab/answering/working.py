"""Follow an answer back through the cells that the student has run."""

import ast
import builtins
import linecache
import math
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from types import FrameType, FunctionType
from typing import Any

from pipelab import units
from pipelab.arithmetic import sending
from pipelab.arithmetic import traced as numbers
from pipelab.arithmetic.follow import Defined, Follower, Scope
from pipelab.arithmetic.traced import Lost, Step, Traced, held_in, is_numeric, si_value
from pipelab.marking import Answer
from pipelab.problems.outline import Question

# The cell's place in the order of running, and the statement's place in the cell.
Place = tuple[int, int]

# A solver's loop may stop a little sooner when it is followed than when it ran.
SAME = 1e-5


@dataclass(frozen=True)
class Cell:
    source: list[str]
    statements: list[ast.stmt]
    binds: list[set[str]]


@lru_cache(maxsize=512)
def _parsed(source: str) -> Cell:
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError):
        statements = []  # nor did it run
    return Cell(source.split("\n"), statements, [set(_bound_by(node)) for node in statements])


def _bound_by(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            yield name
        case ast.Name(id=name, ctx=ast.Store()):
            yield name
        case ast.stmt() | ast.Tuple() | ast.List() | ast.Starred() | ast.withitem():
            for child in ast.iter_child_nodes(node):
                yield from _bound_by(child)


class WorkingReader:
    """Reads the working of each answer in one notebook, following each statement only once."""

    def __init__(self) -> None:
        self._followed: dict[tuple[Place, str], dict[str, Any]] = {}

    def read(self, frame: FrameType, question: Question, passed: Any, read: Answer) -> list[Any]:
        """The lines that lead to what `frame` is passing to `check`, or none if they are lost."""
        if question.kind != "number" or frame.f_locals is not frame.f_globals:
            return []
        self._namespace, self._cells = frame.f_globals, _cells_run(frame)
        self._follower = Follower()
        try:
            with warnings.catch_warnings(action="ignore"):
                lines, _ = numbers.finished([self._answer(frame.f_lineno, passed)])
        except Exception:  # A student's code may hold anything, and `check` never raises.
            return []
        is_typed = len(lines) == 1 and type(lines[0].term) is float
        return [] if is_typed or len(lines) > sending.MOST_LINES else sending.to_json(lines)

    def _answer(self, line_number: int, answer: Any) -> Step:
        cell = _parsed(self._cells[-1])
        (index, call), *_ = [
            (index, node.value)
            for index, node in enumerate(cell.statements)
            if node.lineno <= line_number <= (node.end_lineno or 0)
            if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        ]
        self._now = (len(self._cells) - 1, index)
        scope = self._follower.top = self._scope(self._now)
        match [*call.args, *(word.value for word in call.keywords)][-1]:
            case ast.JoinedStr(values=[ast.FormattedValue(value=number), *unit]):
                value = self._follower.evaluate(number, scope)
                if text := "".join(ast.literal_eval(piece) for piece in unit).strip():
                    maker = units.registry().Quantity
                    value = numbers.pure_call(maker, [value, units.quantity(f"1 {text}").units])
            case passed:
                value = self._follower.evaluate(passed, scope)
                if not _is_same(value, answer):
                    raise Lost
        return numbers.step("", scope.text_of(call), value).term

    def _scope(self, place: Place) -> Scope:
        return Scope(_parsed(self._cells[place[0]]).source, lambda name: self._value(name, place))

    def _binding(self, name: str, before: Place) -> Place | None:
        """The last statement before a place that gave this name a value."""
        for number in range(before[0], -1, -1):
            if name in self._cells[number]:
                binds = _parsed(self._cells[number]).binds
                end = before[1] if number == before[0] else len(binds)
                for index in range(end - 1, -1, -1):
                    if name in binds[index]:
                        return number, index
        return None

    def _value(self, name: str, before: Place) -> Any:
        place = self._binding(name, before)
        is_current = place == self._binding(name, self._now)
        live = self._namespace.get(name, getattr(builtins, name, None))
        if place is None:
            if not is_current and is_numeric(live):
                raise Lost
            return live
        bound = self._bound_at(place)
        if name in bound and not (is_current and is_numeric(live)):
            return bound[name]
        if not is_current:
            raise Lost
        if name not in bound:
            if not is_numeric(live):
                return live
            bound[name] = self._unexplained(name, place, live)
        elif not _is_same(bound[name], live):
            # The statement never ran, since its cell failed earlier, or the value was changed.
            return Traced(live, Step(name, "", live))
        return bound[name]

    def _bound_at(self, place: Place) -> dict[str, Any]:
        key = (place, self._cells[place[0]])
        if key not in self._followed:
            scope, outer = self._scope(place), self._follower.top
            self._follower.top = scope
            try:
                self._follower.run([_parsed(key[1]).statements[place[1]]], scope)
            except Exception:
                scope.bound.clear()
            self._follower.top = outer
            self._followed[key] = scope.bound
        return self._followed[key]

    def _unexplained(self, name: str, place: Place, live: Any) -> Traced:
        """A value from a statement that cannot be followed, such as a call to a solver."""
        scope = self._scope(place)
        statement = _parsed(self._cells[place[0]]).statements[place[1]]
        uses: dict[Step, None] = {}
        nodes: list[ast.AST] = [statement]
        is_whole = isinstance(statement, ast.Assign)
        for node in nodes:
            for word in (word.id for word in ast.walk(node) if isinstance(word, ast.Name)):
                try:
                    value = scope[word]
                except Lost:
                    value, is_whole = None, False
                if isinstance(value, Traced) and type(value.term) is Step:
                    uses[value.term] = None
                elif isinstance(value, Defined) and value.node not in nodes:
                    nodes.append(value.node)
                elif type(value) in (list, tuple, dict) or hasattr(type(value), "__array__"):
                    is_whole = False
                is_own = isinstance(value, FunctionType) and value.__globals__ is self._namespace
                is_whole &= not is_own
        # The mistake could be in a function or an array of theirs, so the line cannot be blamed.
        text = scope.text_of(statement) if is_whole and len(nodes) == 1 else ""
        return Traced(live, Step(name, text, live, uses=tuple(uses)))


def _cells_run(frame: FrameType) -> list[str]:
    """The source of each cell run so far, or of the script, as Python."""
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    current = "".join(linecache.getlines(frame.f_code.co_filename))
    if not (shell and shell.user_ns is frame.f_globals):
        return [current]
    history = shell.history_manager
    cells = list(history.input_hist_parsed)
    # Some tools, such as nbval, run a cell without adding it to the history.
    is_listed = current.strip() in (cells[-1].strip(), history.input_hist_raw[-1].strip(), "")
    return cells if is_listed else [*cells, current]


def _is_same(followed: Any, live: Any) -> bool:
    return is_numeric(followed) and math.isclose(
        si_value(held_in(followed)), si_value(live), rel_tol=SAME
    )
