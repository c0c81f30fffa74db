"""Find the cells of a notebook that lead to one answer."""

import ast
import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from pipelab.grading.running.notebook import Cell

# How the hand-out starts a part, a problem and its closing section.
_PROMPT = re.compile(r"\*\*\(\w+\)\*\* |## (\d+\. |How far have you got)")
_SETUP = re.compile(r"\bopen_sheet\(")


class Excerpt(NamedTuple):
    """Places in the notebook. `answering` is the cell that gives the answer, if there is one."""

    own: list[int]
    earlier: list[int]
    answering: int | None


def excerpt(
    cells: Sequence[Cell], part: str, written: Collection[int] = (), working: Collection[str] = ()
) -> Excerpt:
    """The student's cells around the answer, and the earlier code that those depend on.

    `written` are the places of a written answer, and `working` lines that lead to the answer.
    """
    named = re.compile(rf"(?<![\w.]){re.escape(part)}(?![\w.])")
    naming = [i for i, cell in enumerate(cells) if named.search(cell.source)]
    answers = sorted({*written, *(i for i in naming if _is_answer(cells[i]))}) or naming
    if not answers:
        return Excerpt([], [], None)
    # A student who tried again in a new cell has work around each try.
    own = {i for answer in answers for i in _around(cells, answer)}
    needed = {name for i in own for name in _names(cells[i])[1]}
    lines = {line.strip() for text in working for line in text.splitlines()} - {""}
    earlier = set()
    for i in reversed(range(answers[-1])):
        sets, reads = _names(cells[i])
        holds_working = lines.intersection(map(str.strip, cells[i].source.splitlines()))
        if (sets & needed or holds_working) and not _SETUP.search(cells[i].source):
            earlier.add(i)
            needed = (needed - sets) | reads

    def shown(places: set[int]) -> list[int]:
        return sorted(i for i in places if not _is_empty(cells[i]))

    return Excerpt(shown(own), shown(earlier - own), answers[-1])


def _around(cells: Sequence[Cell], answer: int) -> range:
    """From the prompt or the answer before, to the next prompt if no other answer comes first."""
    start, end = answer, answer + 1
    while start > 0 and not _is_boundary(cells[start - 1]):
        start -= 1
    while end < len(cells) and not _is_boundary(cells[end]):
        end += 1
    if start > 0 and _is_prompt(cells[start - 1]) and _was_written_in(cells[start - 1]):
        start -= 1
    return range(start, answer + 1 if end < len(cells) and not _is_prompt(cells[end]) else end)


def _is_answer(cell: Cell) -> bool:
    return ".check(" in cell.source if cell.is_code else cell.source.startswith("**Your answer**")


def _is_prompt(cell: Cell) -> bool:
    return not cell.is_code and bool(_PROMPT.match(cell.source))


def _was_written_in(prompt: Cell) -> bool:
    """A prompt ends with its points in brackets, or with a list of options."""
    last_line = prompt.source.rstrip().rpartition("\n")[2]
    is_statement = prompt.source.startswith("## ")
    return not (is_statement or re.search(r"points?\)\*$|^- `\"", last_line))


def _is_boundary(cell: Cell) -> bool:
    return _is_answer(cell) or _is_prompt(cell) or bool(_SETUP.search(cell.source))


def _is_empty(cell: Cell) -> bool:
    """The desk shows the problem and its numbers itself, so a bare `given` cell adds nothing."""
    return bool(re.fullmatch(r"\s*(\w+ = sheet\.given\(\S+\)\s*)?", cell.source))


def _names(cell: Cell) -> tuple[set[str], set[str]]:
    """The names that a cell sets, and those that it reads before it has set them."""
    sets: set[str] = set()
    reads: set[str] = set()
    try:
        statements = ast.parse(re.sub(r"(?m)^[%!].*", "", cell.source) if cell.is_code else "").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return set(re.findall(r"(?m)^(\w+) *=", cell.source)), set(re.findall(r"\w+", cell.source))
    for statement in statements:
        nodes = list(ast.walk(statement))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
        stored = {name.id for name in names if isinstance(name.ctx, ast.Store)}
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            own = stored | {node.arg for node in nodes if isinstance(node, ast.arg)}
            read, stored = read - own, {statement.name}
        elif isinstance(statement, ast.AugAssign):
            read |= stored
        reads |= read - sets
        sets |= stored
    return sets, reads
