"""Cut a problem out of a sheet's source, with the imports, constants and helpers that it needs."""

import ast
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass(frozen=True)
class Statement:
    """A top-level statement and the comment above it. `problem` is empty for a helper."""

    text: str
    problem: str = ""

    @property
    def node(self) -> ast.stmt:
        return ast.parse(self.text).body[0]

    @property
    def reads(self) -> set[str]:
        return {name.id for name in _global_names(self.node) if isinstance(name.ctx, ast.Load)}

    @property
    def binds(self) -> set[str]:
        match node := self.node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                return {name}
            case ast.Import(names=[alias]) | ast.ImportFrom(names=[alias]):
                return {(alias.asname or alias.name).partition(".")[0]}
        return {name.id for name in _global_names(node) if isinstance(name.ctx, ast.Store)}

    def renamed(self, names: Mapping[str, str]) -> "Statement":
        """With these global names changed. A part keeps its name, which students see."""
        node = self.node
        text = replaced(self.text, {n: names[n.id] for n in _global_names(node) if n.id in names})
        for name in () if self.problem else self.binds & names.keys():
            if isinstance(node, ast.Import | ast.ImportFrom):
                node.names[0].asname = names[name]
                text = ast.unparse(node)
            for word in ("def", "class"):
                text = text.replace(f"{word} {name}(", f"{word} {names[name]}(", 1)
        return Statement(text, self.problem)


def statements(source: str, problems: Collection[str]) -> Iterator[Statement]:
    """A sheet's statements, with an import of several names split into one for each."""
    lines = source.splitlines()
    for node in ast.parse(source).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in list(node.names):
                node.names = [alias]
                yield Statement(ast.unparse(node))
            continue
        start = min(each.lineno for each in (node, *getattr(node, "decorator_list", ()))) - 1
        while start and lines[start - 1].startswith("#"):
            start -= 1
        owners = (name.id for name in _global_names(node) if name.id in problems)
        yield Statement("\n".join(lines[start : node.end_lineno]), next(owners, ""))


def excerpt(whole: list[Statement], problems: Collection[str]) -> list[Statement]:
    """The statements of these problems and all that they need, in the sheet's order."""
    chosen = {place: each for place, each in enumerate(whole) if each.problem in problems}
    binders = [(place, each.binds) for place, each in enumerate(whole)]
    wanted = [name for each in chosen.values() for name in each.reads]
    for name in wanted:
        # A function finds the last thing that was given a name.
        place = max((place for place, names in binders if name in names), default=None)
        if place is not None and place not in chosen:
            chosen[place] = _as_helper(whole[place])
            wanted += chosen[place].reads
    return [chosen[place] for place in sorted(chosen)]


def _as_helper(statement: Statement) -> Statement:
    """Another problem's part is needed as a plain function, without its decorator."""
    if statement.problem and isinstance(node := statement.node, ast.FunctionDef):
        return Statement("\n".join(statement.text.splitlines()[node.lineno - 1 :]))
    return statement


def replaced(text: str, changes: Mapping[ast.expr, str] | Mapping[ast.Name, str]) -> str:
    """Source with other text in place of some of its nodes."""
    data = text.encode()  # a node's columns count bytes
    starts = [0]
    for line in data.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    edits = [
        (
            starts[n.lineno - 1] + n.col_offset,
            starts[(n.end_lineno or 1) - 1],
            n.end_col_offset,
            new,
        )
        for n, new in changes.items()
    ]
    for start, last_line, column, new in sorted(edits, reverse=True):
        data = data[:start] + new.encode() + data[last_line + (column or 0) :]
    return data.decode()


def _global_names(node: ast.AST, hidden: frozenset[str] = frozenset()) -> Iterator[ast.Name]:
    if isinstance(node, ast.Name) and node.id not in hidden:
        yield node
    outside = []
    local = hidden
    if isinstance(node, _SCOPES):
        outside = [*getattr(node, "decorator_list", ()), getattr(node, "args", None)]
        local |= {
            inner.arg if isinstance(inner, ast.arg) else inner.id
            for inner in ast.walk(node)
            if isinstance(inner, ast.arg)
            or (isinstance(inner, ast.Name) and isinstance(inner.ctx, ast.Store))
        }
    for child in ast.iter_child_nodes(node):
        yield from _global_names(child, hidden if child in outside else local)
