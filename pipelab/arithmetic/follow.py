"""Step through Python source, keeping track of how each number is worked out.

Nothing goes to `exec`. Only assignments, branches, loops and the calls in `traced.pure_call` are
carried out, so following code again repeats none of its side effects. All else raises `Lost`.
"""

import ast
import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any

from pipelab.arithmetic import traced as numbers
from pipelab.arithmetic.traced import Lost, Step, Traced, held_in, is_numeric, si_value

MOST_STATEMENTS = 3000
# A loop is left once a round changes nothing by more than this fraction.
SETTLED = 1e-7

SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_COMPARISONS = {ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge", ast.Eq: "eq"}
_COMPARISONS[ast.NotEq] = "ne"


@dataclass
class Scope:
    """The names that some source has bound so far. `outer` finds all the others."""

    source: Sequence[str]
    outer: Callable[[str], Any]
    function: str = ""
    bound: dict[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        return self.bound[name] if name in self.bound else self.outer(name)

    def text_of(self, node: ast.stmt | ast.expr) -> str:
        return "\n".join(self.source[node.lineno - 1 : node.end_lineno]).strip()


@dataclass(frozen=True)
class Defined:
    """A function whose source can be followed."""

    node: ast.FunctionDef | ast.Lambda
    scope: Scope


class _Leave(Exception):
    """Carries a `return` or a `break` outwards."""

    def __init__(self, statement: ast.stmt, value: Any = None) -> None:
        self.statement, self.value = statement, value


class Follower:
    def __init__(self) -> None:
        self.statements_left = MOST_STATEMENTS
        self._returned: Any = None  # the step of the last function to return, until it is named
        self.top: Scope | None = None  # where a function looks up its global names

    def run(self, statements: Sequence[ast.stmt], scope: Scope) -> None:
        for statement in statements:
            self.statements_left -= 1
            if self.statements_left < 0:
                raise Lost
            self._run(statement, scope)

    def _run(self, node: ast.stmt, scope: Scope) -> None:
        match node:
            case ast.Assign(targets=targets, value=value):
                result = self.evaluate(value, scope)
                for target in targets:
                    self._bind(target, result, scope, scope.text_of(node))
            case ast.AnnAssign(target=target, value=ast.expr() as value):
                self._bind(target, self.evaluate(value, scope), scope, scope.text_of(node))
            case ast.AugAssign(target=ast.Name(id=name) as target, op=sign, value=value):
                result = numbers.combined(
                    SIGNS[type(sign)], scope[name], self.evaluate(value, scope)
                )
                self._bind(target, result, scope, scope.text_of(node))
            case ast.If(test=test, body=body, orelse=otherwise):
                self.run(body if self._holds(test, scope) else otherwise, scope)
            case ast.For() | ast.While():
                self._loop(node, scope)
            case ast.FunctionDef(name=name, decorator_list=[]):
                scope.bound[name] = Defined(node, scope)
            case ast.Return(value=ast.expr() as value):
                raise _Leave(node, self.evaluate(value, scope))
            case ast.Break():
                raise _Leave(node)
            case ast.Expr() | ast.Pass() | ast.Assert() | ast.Import() | ast.ImportFrom():
                pass
            case _:
                raise Lost

    def _bind(self, target: ast.expr, value: Any, scope: Scope, text: str) -> None:
        match target:
            case ast.Name(id=name):
                scope.bound[name] = self._named(name, text, value) if text else value
            case ast.Tuple(elts=targets) if type(value) in (list, tuple):
                for each, item in zip(targets, value, strict=True):
                    self._bind(each, item, scope, text)
            case _:
                raise Lost

    def _named(self, name: str, text: str, value: Any) -> Any:
        if type(value) is list:
            return [self._named(name, text, item) for item in value]
        if isinstance(value, Traced) and value.term is self._returned:
            self._returned = None
            value.term.name = name  # `Q = flow(D)` adds nothing to the line that returned it.
            return value
        return numbers.step(name, text, value) if is_numeric(value) else value

    def _loop(self, node: ast.For | ast.While, scope: Scope) -> None:
        try:
            if isinstance(node, ast.While):
                while self._holds(node.test, scope):
                    self.run(node.body, scope)
                return
            for item in self._items(node.iter, scope):
                self._bind(node.target, item, scope, "")
                before = dict(scope.bound)
                self.run(node.body, scope)
                if type(item) is int and _has_settled(before, scope.bound):
                    return
        except _Leave as leave:
            if not isinstance(leave.statement, ast.Break):
                raise

    def _items(self, node: ast.expr, scope: Scope) -> Sequence[Any]:
        items = self.evaluate(node, scope)
        if type(items) not in (list, tuple, range):
            raise Lost  # an iterator would be used up
        return items

    def _holds(self, node: ast.expr, scope: Scope) -> bool:
        return bool(_plain(self.evaluate(node, scope)))

    def evaluate(self, node: ast.expr, scope: Scope) -> Any:
        match node:
            case ast.Name(id=name):
                return scope[name]
            case ast.Constant(value=constant):
                return constant
            case ast.BinOp(left=left, op=sign, right=right):
                operands = self.evaluate(left, scope), self.evaluate(right, scope)
                return numbers.combined(SIGNS[type(sign)], *operands)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return numbers.negated(self.evaluate(operand, scope))
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self.evaluate(operand, scope)
            case ast.Attribute(value=owner, attr=name):
                return self.attribute(self.evaluate(owner, scope), name, node)
            case ast.Call():
                return self._call(node, scope)
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return [self.evaluate(item, scope) for item in items]
            case ast.Subscript(value=owner, slice=key):
                return _plain(self.evaluate(owner, scope))[_plain(self.evaluate(key, scope))]
            case ast.Slice(lower=lower, upper=upper, step=None):
                return slice(*(end and _plain(self.evaluate(end, scope)) for end in (lower, upper)))
            case ast.IfExp(test=test, body=body, orelse=otherwise):
                return self.evaluate(body if self._holds(test, scope) else otherwise, scope)
            case ast.Compare(left=left, ops=signs, comparators=others):
                sides = [_plain(self.evaluate(side, scope)) for side in (left, *others)]
                tests = (getattr(operator, _COMPARISONS[type(sign)]) for sign in signs)
                return all(test(x, y) for test, x, y in zip(tests, sides, sides[1:], strict=False))
            case ast.BoolOp(op=sign, values=tests):
                combine = all if isinstance(sign, ast.And) else any
                return combine(self._holds(test, scope) for test in tests)
            case ast.Lambda():
                return Defined(node, scope)
            case (
                ast.ListComp(elt=each, generators=[loop])
                | ast.GeneratorExp(elt=each, generators=[loop])
            ) if not loop.ifs:
                inner, results = Scope(scope.source, scope.__getitem__), []
                for item in self._items(loop.iter, scope)[:MOST_STATEMENTS]:
                    self._bind(loop.target, item, inner, "")
                    results.append(self.evaluate(each, inner))
                return results
        raise Lost

    def attribute(self, owner: Any, name: str, node: ast.Attribute) -> Any:
        if name in ("magnitude", "m") and is_numeric(owner):
            return numbers.magnitude(numbers.traced(owner))
        if type(owner).__module__.startswith("pint") and not is_numeric(owner):
            return getattr(owner, name)  # a registry's units
        value = vars(owner)[name]  # not getattr, which could run a property
        if is_numeric(value) and not isinstance(owner, ModuleType):
            return Traced(value, Step(ast.unparse(node), "", value))
        return value

    def _call(self, node: ast.Call, scope: Scope) -> Any:
        arguments = [self.evaluate(argument, scope) for argument in node.args]
        named = {str(word.arg): self.evaluate(word.value, scope) for word in node.keywords}
        if isinstance(node.func, ast.Attribute):
            owner = self.evaluate(node.func.value, scope)
            if is_numeric(owner):
                return numbers.converted(numbers.traced(owner), node.func.attr, arguments)
            function = self.attribute(owner, node.func.attr, node.func)
        else:
            function = self.evaluate(node.func, scope)
        return self.call(function, arguments, named, scope.text_of(node))

    def call(self, function: Any, arguments: list[Any], named: dict[str, Any], text: str) -> Any:
        """The result of a call, which is made on the line that reads `text`."""
        if not isinstance(function, Defined):
            if named:
                raise Lost
            return numbers.pure_call(function, arguments)
        node, home = function.node, function.scope
        outer = home if home.function or self.top is None else self.top
        name = getattr(node, "name", "result")
        scope = Scope(home.source, outer.__getitem__, name)
        for key, value in self._parameters(node.args, arguments, named, outer).items():
            scope.bound[key] = self.argument(key, text, value)
        last: ast.stmt | ast.expr = node
        if isinstance(node, ast.Lambda):
            result = self.evaluate(node.body, scope)
        else:
            try:
                self.run(node.body, scope)
                raise Lost
            except _Leave as leave:
                result, last = leave.value, leave.statement
        if is_numeric(result):
            result = self.argument(name, scope.text_of(last), result)
            self._returned = result.term if result.term.text == scope.text_of(last) else None
        return result

    def argument(self, name: str, text: str, value: Any) -> Any:
        """A value on its way into a function or out of one, which may be the wrong one."""
        return numbers.step(name, text, value) if is_numeric(value) else value

    def _parameters(
        self, takes: ast.arguments, arguments: list[Any], named: dict[str, Any], scope: Scope
    ) -> dict[str, Any]:
        names = [argument.arg for argument in (*takes.posonlyargs, *takes.args)]
        if takes.vararg or takes.kwarg or len(arguments) > len(names):
            raise Lost
        values = dict(zip(names, arguments, strict=False)) | named
        defaults = [
            *zip(names[::-1], takes.defaults[::-1], strict=False),
            *zip((argument.arg for argument in takes.kwonlyargs), takes.kw_defaults, strict=True),
        ]
        for name, default in defaults:
            if default and name not in values:
                values[name] = self.evaluate(default, scope)
        return values


def _plain(value: Any) -> Any:
    """What Python would hold, if it is of a kind whose operators cannot run anyone's code."""
    if is_numeric(value) or type(value).__name__ in ("bool", "bool_", "NoneType", "str"):
        return value.held if isinstance(value, Traced) else value
    if type(value) in (list, tuple, dict, slice):
        return value
    raise Lost


def _has_settled(before: dict[str, Any], after: dict[str, Any]) -> bool:
    changed = [name for name, value in after.items() if value is not before.get(name)]
    return bool(changed) and all(
        is_numeric(before.get(name))
        and is_numeric(after[name])
        and math.isclose(
            si_value(held_in(before[name])), si_value(held_in(after[name])), rel_tol=SETTLED
        )
        for name in changed
    )
