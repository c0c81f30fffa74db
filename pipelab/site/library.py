"""The files of pipelab that a reader's browser needs.

They are found by following imports, and never by listing a folder. So the grader stays behind,
and so does a private sheet that somebody saved inside the package.
"""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pipelab.site.contents import Contents

_ENTRANCES = "import pipelab, pipelab.flow, pipelab.explore"


def library_files(package: Path, contents: Contents) -> dict[str, bytes]:
    """The modules that the notebooks can reach, and the course files that they open by number."""
    cells = [code for notebook in contents.notebooks for code in notebook.sources("code")]
    waiting = [name for code in (_ENTRANCES, *cells) for name in _imported(code)]
    files: dict[str, bytes] = {}
    while waiting:
        name = waiting.pop().replace(".", "/")
        for path in (f"{name}.py", f"{name}/__init__.py"):
            module = package.parent / path
            if path not in files and module.is_file():
                files[path] = source = module.read_bytes()
                waiting += _imported(source.decode())
                for asset in re.findall(r'"(\w+\.(?:js|css))"', source.decode()):
                    if (beside := module.with_name(asset)).is_file():
                        files[beside.relative_to(package.parent).as_posix()] = beside.read_bytes()
    return files | {f"pipelab/_course/{path}": file for path, file in _course_files(contents)}


def _imported(code: str) -> Iterator[str]:
    """The dotted names in pipelab that the code imports, with the packages above them."""
    with suppress(SyntaxError):  # a cell may hold one of IPython's own commands
        for node in ast.walk(ast.parse(code)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for parts in (f"{prefix}{alias.name}".split(".") for alias in node.names):
                    if parts[0] == "pipelab":
                        yield from (".".join(parts[: end + 1]) for end in range(len(parts)))


def _course_files(contents: Contents) -> Iterator[tuple[str, bytes]]:
    for topic in contents.topics:
        if topic.questions:
            yield f"notebooks/questions/{topic.questions.name}", topic.questions.read_bytes()
        if topic.sheet:  # the source that the practice sheet publishes in any case
            yield f"solutions/{topic.sheet.name}.py", topic.sheet.packed[0]["source"].encode()
