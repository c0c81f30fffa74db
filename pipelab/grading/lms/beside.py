"""Work out where the other files of a submission lay, as seen from the student's notebook."""

import posixpath
import re
from collections.abc import Iterator, Sequence

from pipelab.grading.lms.archives import File, files_in, is_litter
from pipelab.grading.lms.layouts import Lms, own_name

# Canvas adds -1, -2 or a UUID to the name of a file that the student has uploaded before.
_REPEAT = re.compile(r"-(\d+|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})(?=\.[^.]+$)")


def files_beside(notebook: str, files: Sequence[File], lms: Lms) -> Iterator[tuple[str, File]]:
    """Yield each other file of an attempt, with its path from the folder of the named notebook.

    A zip counts as unpacked where it lies. A path may come twice, and the first is the better.
    """
    members = [member for file in files for member in files_in(file)]
    own = next((member for member in members if member.name == notebook), None)
    if own is None:
        return
    zips = [place for place, part in enumerate(own.parts, 1) if part.lower().endswith(".zip")]
    own_zip = own.parts[: max(zips, default=0)]
    home = posixpath.dirname(_path(own, lms))
    # A notebook may open a zip of data itself, so such a zip is there whole as well.
    whole = [file for file in files if file.is_zip and file.parts != own.parts[: len(file.parts)]]
    inside, outside = [], []
    for file in dict.fromkeys([*members, *whole]):
        if file is own or is_litter(*file.parts):
            continue
        if file.parts[: len(own_zip)] == own_zip:
            inside.append((posixpath.relpath(f"/{_path(file, lms)}", f"/{home}"), file))
        else:  # it was uploaded beside the zip that holds the notebook
            outside.append((_path(file, lms), file))
    yield from inside + outside
    if lms == "Canvas":
        for path, file in inside + outside:
            if len(file.parts) == 1 and _REPEAT.search(path):
                yield _REPEAT.sub("", path), file


def _path(file: File, lms: Lms) -> str:
    """Where the student kept a file: without the zips round it, or what the LMS has added."""
    top, *rest = file.parts
    if not rest:
        return own_name(top, lms)
    return "/".join([*(part for part in rest[:-1] if not part.lower().endswith(".zip")), rest[-1]])
