"""Pack the part of pipelab that one hand-out needs, so that it runs where nothing is installed."""

import ast
import base64
import re
import zlib
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from pipelab.problems import Sheet
from pipelab.publishing import unpacking

_ROOT = Path(__file__).resolve().parents[2]
_NOT_FOR_STUDENTS = ("pipelab.teaching",)
# Whatever only these import is left out with them: the marker, the tutor and saved progress.
_NOT_FOR_GRADED = (
    "pipelab.answering.practice",
    "pipelab.answering.working",
    "pipelab.marking.marker",
)
_LIBRARIES = ("pint", "mistune", "latex2mathml")
_LIBRARIES_OF_FLOW = ("fluids", "chemicals")
_MENTIONS_FLOW = re.compile(r"pipelab\.flow|import flow|`flow\.\w")


def packed_library(sheet: Sheet, *, practice: bool) -> str:
    """Base64 of zlib of a program that makes `import pipelab` work."""
    files = files_for(sheet, practice=practice)
    libraries = _LIBRARIES + _LIBRARIES_OF_FLOW * ("pipelab/flow/__init__.py" in files)
    declared = " ".join(metadata.requires(unpacking.DISTRIBUTION) or [])
    bounds = dict(re.findall(r"(\S+)>=([\d.]+)", declared))
    oldest = {name: bounds[name] for name in libraries}
    program = f"{Path(unpacking.__file__).read_text('utf-8')}\nunpack({files!r}, {oldest!r})\n"
    return base64.b64encode(zlib.compress(program.encode(), 9)).decode()


def files_for(sheet: Sheet, *, practice: bool) -> dict[str, str]:
    """The text of each module that the student's path imports, by its path.

    Only what a student can read decides this, so a graded hand-out says nothing of its solutions.
    """
    problems = sheet.outline.problems.values()
    texts = [sheet.outline.introduction, *(text for problem in problems for text in problem.texts)]
    waiting = ["pipelab", *(_imported_by(sheet.source) if practice else ())]
    if any(map(_MENTIONS_FLOW.search, [sheet.source] if practice else texts)):
        waiting.append("pipelab.flow")
    left_out = _NOT_FOR_STUDENTS + (() if practice else _NOT_FOR_GRADED)
    files: dict[str, str] = {}
    while waiting:
        module = waiting.pop()
        stem = module.replace(".", "/")
        for name in (f"{stem}.py", f"{stem}/__init__.py"):
            if name not in files and module not in left_out and (_ROOT / name).is_file():
                files[name], imported = _module(name)
                if name.endswith("__init__.py"):
                    files[name] = _without_imports(files[name], left_out)
                waiting += [module.rpartition(".")[0] or module, *imported]
    return dict(sorted(files.items()))


@cache
def _module(name: str) -> tuple[str, list[str]]:
    text = (_ROOT / name).read_text("utf-8")
    return text, list(_imported_by(text))


def _imported_by(source: str) -> Iterator[str]:
    """Each name in pipelab that some code imports. Not all of them are modules."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            within = [node.module or ""] if isinstance(node, ast.ImportFrom) else []
            names = [*within, *(".".join([*within, alias.name]) for alias in node.names)]
            yield from (name for name in names if name.partition(".")[0] == "pipelab")


def _without_imports(source: str, left_out: tuple[str, ...]) -> str:
    """A package's `__init__` without the lines that pass on names from modules left out."""
    lines = source.split("\n")
    for node in reversed(ast.parse(source).body):
        if isinstance(node, ast.ImportFrom) and node.module in left_out:
            del lines[node.lineno - 1 : node.end_lineno]
    return "\n".join(lines)
