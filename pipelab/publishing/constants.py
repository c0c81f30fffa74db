"""The numbers that are written into a solution, found by reading its source."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from types import FunctionType, ModuleType
from typing import Any

# These compute the same in any consistent units. A table of properties or of pipe sizes does not.
_UNIT_FREE = ("builtins", "math", "numpy", "scipy.optimize", "scipy.integrate", "pipelab.flow")
_TABLES = ("pipelab.flow.properties", "pipelab.flow.schedules")
_ROUNDING = (round, int, math.floor, math.ceil)


@dataclass
class Constants:
    """What a function and its helpers hold. If it is opaque, there may be more out of sight."""

    values: set[float] = field(default_factory=set)
    added: set[float] = field(default_factory=set)  # those that are terms of a sum, or limits
    # For each product, its constant factors (a divisor as its reciprocal) and its other names.
    products: list[tuple[list[float], set[str]]] = field(default_factory=list)
    is_opaque: bool = False
    _seen: set[Callable[..., Any]] = field(default_factory=set)

    def read(self, function: Any) -> None:
        if function in self._seen:
            return
        self._seen.add(function)
        try:
            definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
            outer = inspect.getclosurevars(function).nonlocals
        except (OSError, TypeError, SyntaxError, ValueError):
            self.is_opaque = True
            return
        local = {*function.__code__.co_varnames, *function.__code__.co_cellvars}
        names = {"round": round, "int": int} | function.__globals__ | dict(outer)
        visible = {name: value for name, value in names.items() if name not in local}
        if not isinstance(definition, ast.FunctionDef):
            self.is_opaque = True
            return
        for node in (*definition.args.defaults, *definition.body):
            self._visit(node, visible, function.__module__)

    def _visit(self, node: ast.AST, names: dict[str, Any], sheet: str) -> None:
        children = list(ast.iter_child_nodes(node))
        match node:
            case ast.BinOp(op=ast.Pow(), left=base):
                children = [base]  # a power is a pure number
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                factors = list(_factors(node, 1))
                children = [factor for factor, _ in factors]
                numbers = [x**power for f, power in factors if (x := _number(f, names))]
                self.products.append((numbers, {f.id for f in children if type(f) is ast.Name}))
            case ast.BinOp() | ast.Compare() | ast.AugAssign() | ast.Call():
                self.added |= {x for child in children if (x := _number(child, names))}
            case ast.Import() | ast.ImportFrom():
                self.is_opaque = True
            case ast.Constant() | ast.Name() | ast.Attribute():
                if (value := _value(node, names)) is not None:
                    self._meet(value, sheet)
                    return
        for child in children:
            self._visit(child, names, sheet)

    def _meet(self, value: Any, sheet: str) -> None:
        home = getattr(value, "__module__", None) or type(value).__module__
        if isinstance(value, int | float):
            self.values.add(abs(value))
        elif isinstance(value, FunctionType) and home == sheet:
            self.read(value)
        elif callable(value):
            is_known = home.startswith(_UNIT_FREE) and home not in _TABLES
            self.is_opaque |= not is_known or value in _ROUNDING
            if home.startswith("pipelab.flow") and "g" in inspect.signature(value).parameters:
                self.values.add(9.81)
        elif not isinstance(value, str):
            self.is_opaque = True  # a table, whose numbers may have any units


def _factors(node: ast.AST, power: int) -> Iterator[tuple[ast.AST, int]]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        yield from _factors(node.left, power)
        yield from _factors(node.right, -power if isinstance(node.op, ast.Div) else power)
    else:
        yield node, power


def _value(node: ast.AST, names: dict[str, Any]) -> Any:
    """What a literal, a global name or a module's attribute stands for."""
    match node:
        case ast.Constant(value=value):
            return value
        case ast.Name(id=name):
            return names.get(name)
        case ast.Attribute(value=owner, attr=attribute):
            module = _value(owner, names)
            return getattr(module, attribute, None) if isinstance(module, ModuleType) else None
        case ast.BinOp(left=ast.Constant(value=10), op=ast.Pow(), right=power):
            text = ast.unparse(power)
            return float(f"1e{text}") if text.lstrip("-").isdigit() else None
    return None


def _number(node: ast.AST, names: dict[str, Any]) -> float | None:
    value = _value(node, names)
    return abs(value) if isinstance(value, int | float) else None
