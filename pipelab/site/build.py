"""The steps of `pipelab site`."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from pipelab.course import course_root
from pipelab.files import write_atomically
from pipelab.site.contents import Contents, choose_contents
from pipelab.site.folder import earlier_files, publish
from pipelab.site.lite import check_ready, write_lite
from pipelab.site.pages import LITE, page_files


def build_site(out: Path, handouts: Sequence[Path], pyodide: Path | None) -> list[str]:
    """Write the site, and return sentences for its maker. `out` changes only in the last step."""
    contents = choose_contents(course_root(), handouts)
    earlier = earlier_files(out)
    check_ready(pyodide)
    with TemporaryDirectory() as scratch:
        draft = Path(scratch)
        for path, file in page_files(contents).items():
            write_atomically(draft / path, file)
        write_lite(draft / LITE, contents, pyodide)
        others = publish(draft, out)
    return report(contents, earlier, others)


def report(contents: Contents, earlier: set[str], others: list[str]) -> list[str]:
    sheets = {topic.sheet.name for topic in contents.topics if topic.sheet}
    lines = [
        f"Lectures: {len(contents.topics)}. Practice sheets, with their solutions: {len(sheets)}.",
        f"Hand-outs, with no answers: {', '.join(h.name for h in contents.handouts) or 'none'}.",
    ]
    lines += [
        f"Note: {handout.name} is also a practice sheet here, so its solutions are public."
        for handout in contents.handouts
        if handout.packed[0]["outline"]["name"] in sheets
    ]
    files = f"{LITE}/files/"
    before = {path.removeprefix(files) for path in earlier if path.startswith(files)}
    gone = before - {notebook.path for notebook in contents.notebooks}
    lines += [f"Note: {path} was on the site before, and is not now." for path in sorted(gone)]
    lines += [f"Note: {path} was left out: it is not the course's." for path in contents.left_out]
    if others:
        some = ", ".join(others[:5]) + f" and {len(others) - 5} more" * (len(others) > 5)
        lines.append(f"Warning: anyone could read your own files in that folder too: {some}.")
    return lines
