"""Find the modules of pipelab that some code can reach, by following its imports."""

import ast
from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path


def modules_reached(
    package: Path, code: Iterable[str], left_out: Collection[str] = ()
) -> dict[str, str]:
    """The text of each module by its path. What only those `left_out` import is left out too."""
    waiting = [name for each in code for name in _imported_by(each)]
    files: dict[str, str] = {}
    while waiting:
        module = waiting.pop()
        stem = module.replace(".", "/")
        for path in (f"{stem}.py", f"{stem}/__init__.py"):
            if path not in files and module not in left_out and (package.parent / path).is_file():
                files[path] = (package.parent / path).read_text("utf-8")
                waiting += _imported_by(files[path])
    return dict(sorted(files.items()))


@lru_cache(maxsize=512)
def _imported_by(code: str) -> list[str]:
    """Each name in pipelab that the code imports, and the packages above. Not all are modules."""
    names: list[str] = []
    with suppress(SyntaxError):  # a cell may hold one of IPython's own commands
        for node in ast.walk(ast.parse(code)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for parts in (f"{prefix}{alias.name}".split(".") for alias in node.names):
                    if parts[0] == "pipelab":
                        names += (".".join(parts[: end + 1]) for end in range(len(parts)))
    return names
