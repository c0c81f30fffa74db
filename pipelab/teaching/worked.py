"""Worked examples, written out from the code that has just run."""

import ast
import inspect
import linecache
from collections.abc import Iterator
from dataclasses import dataclass
from types import FrameType
from typing import Any

from pipelab.errors import InputError
from pipelab.teaching import latex
from pipelab.teaching.output import show


@dataclass(frozen=True)
class _Line:
    name: str
    formula: ast.expr
    label: str


class working:
    """Show each assignment in a `with` block as its formula, its numbers and its result.

    The numbers are put in with SI units. A result is shown in SI too, unless its line ends with
    `.to(unit)`. A comment at the end of a line becomes its label.
    """

    def __init__(self, *, figures: int = 4) -> None:
        self._figures = figures

    def __enter__(self) -> None:
        frame = inspect.stack(0)[1].frame
        self._lines = list(_lines_of_block(frame))
        self._before = {**frame.f_globals, **frame.f_locals}

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        known, self._before = self._before, {}
        if failure:
            return
        frame = inspect.stack(0)[1].frame
        after = {**frame.f_globals, **frame.f_locals}
        givens: list[tuple[str, str]] = []
        for line in self._lines:
            value = after[line.name]
            text = f"{line.name} = {latex.plain(self._result(line, value), self._figures)}"
            sides = self._sides(line, value, known)
            label = f"{line.label}: " if line.label else ""
            if latex.is_given(line.formula):
                givens.append((text, f"{label}${' = '.join(sides)}"))
            else:
                _show_givens(givens)
                # Each side is a formula of its own, so that a long line wraps at an equals sign.
                pieces = [" = ".join(sides[:2]), *(f"{{}} = {side}" for side in sides[2:])]
                maths = " ".join(rf"$\displaystyle {piece}$" for piece in pieces)
                show(text, {"text/markdown": label + maths}, "step")
            known[line.name] = value
        _show_givens(givens)

    def _result(self, line: _Line, value: Any) -> Any:
        chose_unit = latex.is_given(line.formula) or latex.is_conversion(line.formula)
        return value if chose_unit else latex.in_si(value)

    def _sides(self, line: _Line, value: Any, known: dict[str, Any]) -> list[str]:
        """What stands between the equals signs, with nothing said twice."""
        result = latex.number(self._result(line, value), self._figures)
        if latex.is_given(line.formula):
            sides = [result, latex.number(latex.in_si(value), self._figures)]
        else:
            formula = latex.Writer(known, self._figures)
            sides = [formula.symbols(line.formula), formula.numbers(line.formula), result]
        return list(dict.fromkeys([latex.symbol(line.name), *sides]))


def _show_givens(givens: list[tuple[str, str]]) -> None:
    """Show the givens that have gathered as one paragraph, and forget them."""
    if givens:
        texts, maths = zip(*givens, strict=True)
        # The comma goes inside each formula, where it cannot be wrapped on to the next line.
        show(", ".join(texts), {"text/markdown": ",$&emsp; ".join(maths) + "$"}, "givens")
        givens.clear()


def _lines_of_block(frame: FrameType) -> Iterator[_Line]:
    """The assignments in the `with` block that `frame` is entering."""
    source = linecache.getlines(frame.f_code.co_filename, frame.f_globals)
    blocks = [
        node
        for node in ast.walk(ast.parse("".join(source)))
        if isinstance(node, ast.With) and node.lineno <= frame.f_lineno <= node.body[0].lineno
    ]
    if not blocks:
        raise InputError("working() cannot read its code here. Use it in a notebook or a file.")
    names = set()
    for statement in blocks[-1].body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)]) if name not in names:
                names.add(name)
                last_line = source[(statement.end_lineno or 0) - 1].encode()
                comment = last_line[statement.end_col_offset :].decode().partition("#")[2]
                yield _Line(name, statement.value, comment.strip())
            case _:
                raise InputError(
                    f"working() cannot show line {statement.lineno}. Each line in the block must "
                    "be `name = formula`, and set a different name. Put loops and print outside it."
                )
