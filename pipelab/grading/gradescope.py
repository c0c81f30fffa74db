"""Build a Gradescope autograder, and be that autograder: `python -m` this with its root folder."""

import io
import json
import os
import re
import stat
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib.metadata import requires
from pathlib import Path
from typing import Any

from pipelab.grading.collecting.collector import Collector
from pipelab.grading.flags import counted
from pipelab.grading.ledger.record import Entry
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import one_submission
from pipelab.grading.reports.feedback import FeedbackPages
from pipelab.grading.reports.rendering import render
from pipelab.grading.review.identity import doubtful_ids
from pipelab.grading.running import Limits, Runner, sandbox_gaps
from pipelab.grading.running.readable import PACKAGE, library_folders
from pipelab.problems import Sheet, load_sheet

# Gradescope's smallest machine has 768 MB, and gives zero to a run of over ten minutes.
_LIMITS = Limits(cell_seconds=40, notebook_seconds=240, memory_mb=384)
_NOBODY = 65534  # the user and group that own nothing
_ONLY_FOR_READING = ("jupyterlab", "voila")
# Marks stay hidden until they are published, or resubmitting would be a way to find the answers.
_LATER = "after_published"


def autograder_zip(sheet: Sheet) -> bytes:
    files: dict[str, str | bytes] = {
        "setup.sh": render("setup.sh", python="{}.{}".format(*sys.version_info)),
        "run_autograder": render("run_autograder"),
        "requirements.txt": "".join(f"{line}\n" for line in _requirements()),
        **{f"sheet/{path}": content for path, content in sheet.files.items()},
        **dict(_package_files()),
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # Unix, or the permissions below would be ignored
            is_script = name in ("setup.sh", "run_autograder")
            member.external_attr = (0o100755 if is_script else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _requirements() -> Iterator[str]:
    for line in requires("pipelab-workbook") or ():
        if "extra ==" not in line and re.split(r"[^\w-]", line)[0] not in _ONLY_FOR_READING:
            yield line


def _package_files() -> Iterator[tuple[str, bytes]]:
    for path in sorted(PACKAGE.rglob("*")):
        inside = path.relative_to(PACKAGE.parent)
        if path.is_file() and not {"_course", "__pycache__"}.intersection(inside.parts):
            yield inside.as_posix(), path.read_bytes()


def main(root: Path) -> None:
    (path,) = (root / "source/sheet").glob("*.py")
    metadata, user = root / "submission_metadata.json", _other_user()
    with Runner(limits=replace(_LIMITS, user=user), hidden=[path.parent], workers=1) as runner:
        sheet, gaps, ids = load_sheet(path), sandbox_gaps(user), _ids(metadata)
        (root / "submission").mkdir(exist_ok=True)
        submission = one_submission(root / "submission")
        with _out_of_reach(path, metadata):
            ((_, work),) = Collector(sheet, runner).collect([submission], {submission.key: ids})
    entry = Entry(submission, work)
    flags = [found[1] for found in doubtful_ids([entry]) if isinstance(found, tuple)]
    result = Result(entry, {}, list(sheet.outline.questions), flags)
    # Only staff see what is printed. A hidden test would hide the total from students for ever.
    for line in (
        f"Ids in the notebook: {work.ids_used}",
        *(f.sentence for f in result.flags),
        *gaps,
    ):
        print(line)
    (root / "results").mkdir(exist_ok=True)
    (root / "results/results.json").write_text(
        json.dumps(_results(sheet, result), indent=1), "ascii"
    )


def _other_user() -> int | None:
    """Whom to run the notebook as, since Gradescope runs this as root and may lack Landlock.

    There is nobody to choose if this is not root, or if only root can reach the libraries.
    """
    needed = [PACKAGE, Path(os.__file__).parent, *library_folders()]
    folders = {folder for path in map(Path.resolve, needed) for folder in (path, *path.parents)}
    is_open = all(folder.stat().st_mode & stat.S_IXOTH for folder in folders)
    return _NOBODY if is_open and os.geteuid() == 0 else None


@contextmanager
def _out_of_reach(*paths: Path) -> Iterator[None]:
    """Take files off the disk while the notebook runs, which hides them from any user.

    The sheet holds the solutions, and the metadata holds the marks of earlier attempts.
    """
    contents = {path: path.read_bytes() for path in paths if path.exists()}
    for path in contents:
        path.unlink()
    try:
        yield
    finally:
        for path, content in contents.items():
            path.write_bytes(content)


def _ids(metadata: Path) -> list[str]:
    """What the student may have typed, should the set-up cell be lost."""
    users = json.loads(metadata.read_bytes()).get("users", []) if metadata.exists() else []
    emails = [user.get("email") or "" for user in users]
    numbers = [str(user.get("sid") or "") for user in users]
    return list(filter(None, [*(email.partition("@")[0] for email in emails), *numbers, *emails]))


def _results(sheet: Sheet, result: Result) -> dict[str, Any]:
    work = result.entry.work
    parts = counted(len(sheet.outline.questions), "part")
    receipt = work.problem or f"Your notebook was run, and answers {len(work.answers)} of {parts}."
    remarks = [f"Code cell {r.cell}: {r.sentence}" if r.cell else r.sentence for r in work.remarks]
    tests = [
        _test("Your notebook", "\n".join([receipt, *remarks]), "visible")
        | {"status": "passed" if result.entry.is_graded and not remarks else "failed"},
    ]
    for problem in FeedbackPages(sheet, show_answers=False).problems(result):
        for part in problem.parts:
            test = _test(part.key, render("gradescope.html", part=part), _LATER, "html")
            if not part.is_text:  # Gradescope's own rubric gives those points
                test |= {"score": part.score or 0, "max_score": part.points}
            tests.append(test)
    return {"score": work.score, "stdout_visibility": "hidden", "tests": tests}


def _test(name: str, output: str, visibility: str, form: str = "text") -> dict[str, Any]:
    return {"name": name, "output": output, "output_format": form, "visibility": visibility}


if __name__ == "__main__":
    main(Path(sys.argv[1]))
