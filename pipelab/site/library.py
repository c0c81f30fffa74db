"""The files of pipelab that a reader's browser needs.

They are found by following imports, and never by listing a folder. So the grader stays behind,
and so does a private sheet that somebody saved inside the package.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from pipelab.publishing.imports import modules_reached
from pipelab.site.contents import Contents

_ENTRANCES = "import pipelab, pipelab.flow, pipelab.explore"


def library_files(package: Path, contents: Contents) -> dict[str, bytes]:
    """The modules that the notebooks can reach, and the course files that they open by number."""
    cells = [code for notebook in contents.notebooks for code in notebook.sources("code")]
    files: dict[str, bytes] = {}
    for path, source in modules_reached(package, [_ENTRANCES, *cells]).items():
        files[path] = source.encode()
        for asset in re.findall(r'"(\w+\.(?:js|css))"', source):
            if (beside := (package.parent / path).with_name(asset)).is_file():
                files[beside.relative_to(package.parent).as_posix()] = beside.read_bytes()
    return files | {f"pipelab/_course/{path}": file for path, file in _course_files(contents)}


def _course_files(contents: Contents) -> Iterator[tuple[str, bytes]]:
    for topic in contents.topics:
        if topic.questions:
            yield f"notebooks/questions/{topic.questions.name}", topic.questions.read_bytes()
        if topic.sheet:  # the source that the practice sheet publishes in any case
            yield f"solutions/{topic.sheet.name}.py", topic.sheet.packed[0]["source"].encode()
