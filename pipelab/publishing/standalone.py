"""Pack the part of pipelab that one hand-out needs, so that it runs where nothing is installed."""

import ast
import base64
import re
import zlib
from importlib import metadata
from pathlib import Path

from pipelab.problems import Sheet
from pipelab.publishing import unpacking
from pipelab.publishing.imports import modules_reached

_PACKAGE = Path(__file__).resolve().parents[1]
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
    code = ["import pipelab", sheet.source if practice else ""]
    if any(map(_MENTIONS_FLOW.search, [sheet.source] if practice else texts)):
        code.append("import pipelab.flow")
    left_out = _NOT_FOR_STUDENTS + (() if practice else _NOT_FOR_GRADED)
    return {
        path: _without_imports(text, left_out) if path.endswith("__init__.py") else text
        for path, text in modules_reached(_PACKAGE, code, left_out).items()
    }


def _without_imports(source: str, left_out: tuple[str, ...]) -> str:
    """A package's `__init__` without the lines that pass on names from modules left out."""
    lines = source.split("\n")
    for node in reversed(ast.parse(source).body):
        if isinstance(node, ast.ImportFrom) and node.module in left_out:
            del lines[node.lineno - 1 : node.end_lineno]
    return "\n".join(lines)
