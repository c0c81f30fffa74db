"""Put a hand-out's data files where a student looks for them: beside the notebook."""

from contextlib import suppress
from pathlib import Path

from pipelab.problems.attached import file_name
from pipelab.problems.outline import ProblemOutline


def unpack_data_files(problem: ProblemOutline) -> None:
    """Write each file that is missing. One that is there already is never overwritten."""
    for path in problem.data_files.values():
        with suppress(OSError), open(file_name(path), "xb") as file:
            file.write(problem.attached[path])


def find_data_file(problem: ProblemOutline, name: str) -> Path:
    """The file beside the notebook if it is as it was set, and otherwise a copy elsewhere."""
    path = problem.data_files[name]
    with suppress(OSError):
        beside, content = Path.cwd() / file_name(path), problem.attached[path]
        if beside.stat().st_size == len(content) and beside.read_bytes() == content:
            return beside
    return problem.data_file(name)
