"""In the child: make an import that the grader lacks cost only the lines that use it.

A student's machine may have packages that the grader's does not. Statements are put in a `try`
which lets a failed import pass, and after one has failed, a missing name too. No line moves.
"""

import ast
import builtins
import sys
from collections.abc import Iterator
from typing import Any

_HOOK = "__pipelab_forgives__"
_IMPORTS = (ast.Import, ast.ImportFrom)


class Forgiver:
    """Rewrites the syntax tree of a cell or module. `forgiven` lists the errors let pass."""

    def __init__(self) -> None:
        self.forgiven: list[ImportError | NameError] = []
        self.lacks_import = False
        setattr(builtins, _HOOK, self._forgives)

    def visit(self, module: ast.Module) -> ast.Module:
        # IPython gives the value of a closing expression to `_`, so that must stay as it is.
        closing = module.body[-1:] if module.body and isinstance(module.body[-1], ast.Expr) else []
        rest = module.body[: len(module.body) - len(closing)]
        module.body = [*_guarded(rest, is_top=True), *closing]
        return module

    def _forgives(self, *targets: str) -> type[Exception] | tuple[()]:
        """What the `except` clause should catch: the error in hand, or nothing.

        The names that the statement was to set are forgotten, or an old value could be handed in.
        """
        error = sys.exception()
        self.lacks_import |= isinstance(error, ImportError)
        if not (self.lacks_import and isinstance(error, ImportError | NameError)):
            return ()
        if len(self.forgiven) < 100:  # it may be in a long loop
            self.forgiven.append(error)
        for name in targets:
            sys._getframe(1).f_globals.pop(name, None)
        return Exception


def _guarded(statements: list[ast.stmt], *, is_top: bool) -> Iterator[ast.stmt]:
    """Inside a block, only imports and bare calls are guarded.

    To skip an assignment or a `return` there could make a loop endless, or a result quietly wrong.
    """
    for statement in statements:
        if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
            yield statement
        elif isinstance(statement, _IMPORTS):
            for name in statement.names:  # one by one, so that a missing one spares the others
                fields: dict[str, Any] = vars(statement) | {"names": [name]}
                yield _in_try(type(statement)(**fields))
        elif isinstance(statement, ast.Expr) and not isinstance(statement.value, ast.Call):
            yield statement  # it may be a docstring
        else:
            if not isinstance(statement, ast.Try | ast.TryStar):  # the student's own comes first
                for block in ("body", "orelse"):
                    if inner := getattr(statement, block, None):
                        setattr(statement, block, list(_guarded(inner, is_top=False)))
            yield _in_try(statement) if is_top or isinstance(statement, ast.Expr) else statement


def _in_try(statement: ast.stmt) -> ast.Try:
    place: dict[str, Any] = {name: getattr(statement, name) for name in statement._attributes}
    targets: list[ast.expr] = [ast.Constant(name, **place) for name in _assigned(statement)]
    hook = ast.Call(ast.Name(_HOOK, ast.Load(), **place), targets, [], **place)
    handler = ast.ExceptHandler(hook, None, [ast.Pass(**place)], **place)
    return ast.Try([statement], [handler], [], [], **place)


def _assigned(node: ast.AST) -> list[str]:
    match node:
        case ast.Name(id=name):
            return [name]
        case ast.AugAssign(target=target) | ast.AnnAssign(target=target):
            return _assigned(target)
        case ast.Assign(targets=several) | ast.Tuple(elts=several):
            return [name for each in several for name in _assigned(each)]
    return []
