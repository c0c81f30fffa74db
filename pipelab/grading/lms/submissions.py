"""From a download to one `Submission` for each student, losing nobody."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.lms.archives import File, NotebookFile, is_litter, list_files, notebooks_in
from pipelab.grading.lms.beside import files_beside
from pipelab.grading.lms.layouts import Entries, Label, Lms, may_be_work, plain_label, recognise


@dataclass(frozen=True)
class Submission:
    """One student's work. `problem` says why there are no `notebooks`, and is otherwise empty."""

    key: str  # unique in the download, ignoring case; students' text, so not safe as a file name
    name: str
    lms: Lms  # "plain" also for a file that does not fit its download's pattern
    identifiers: tuple[str, ...]  # the LMS's number or username, or the file's or folder's name
    time: datetime | None
    late: bool  # the LMS's own mark, which only Canvas gives
    notebooks: tuple[NotebookFile, ...]
    problem: str
    notes: tuple[str, ...]  # for the instructor
    origins: tuple[str, ...] = ()  # the attempt's names at the top of the download
    is_anonymous: bool = False


@dataclass(frozen=True)
class Download:
    lms: Lms
    submissions: tuple[Submission, ...]


def find_submissions(path: str | Path, *, exclude: Iterable[str | Path] = ()) -> Download:
    """List the submissions in a notebook, folder or zip, leaving out the paths in `exclude`."""
    files = list_files(Path(path), {Path(excluded).resolve() for excluded in exclude})
    entries = _unwrap(_entries(files))
    if not entries:
        raise InputError(f"{path} holds no submissions. Give a notebook, a folder or a zip.")
    lms, labels = recognise(entries)
    stray = "" if lms == "plain" else f"The name does not fit the rest of this {lms} download."
    students = defaultdict(list)
    for entry, inside in entries.items():
        label = labels.get(entry) or plain_label(entry, is_folder=_is_folder(inside), note=stray)
        students[label.lms, label.key].append((label, inside))

    # A zip with one notebook may be a student's own, and then its other files belong with that.
    could_be_work = [file for file in files if file.has_notebook_name or file.is_zip]
    is_single = sum(not is_litter(*file.parts) for file in could_be_work) == 1
    is_own_zip = lms == "plain" and is_single and Path(path).suffix.lower() == ".zip"
    own_zip = one_submission(Path(path)) if is_own_zip else None

    submissions: dict[str, Submission] = {}
    # A stray file must not take a key from the student whose it is.
    for owner in sorted(students, key=lambda owner: (owner[0] == "plain", owner[1])):
        submission = _submission(students[owner])
        if own_zip and len(submission.notebooks) == len(own_zip.notebooks) == 1:
            notebook = replace(submission.notebooks[0], beside=own_zip.notebooks[0].beside)
            submission = replace(submission, notebooks=(notebook,))
        key, copies = submission.key, 1
        while key.casefold() in submissions:
            copies += 1
            key = f"{submission.key} ({copies})"
        submissions[key.casefold()] = replace(submission, key=key)
    return Download(lms, tuple(submissions[key] for key in sorted(submissions)))


def one_submission(path: Path) -> Submission:
    """All that a folder or zip holds, as one student's work, whatever the names in it suggest."""
    files = [replace(file, parts=(path.stem, *file.parts)) for file in list_files(path, ())]
    return _submission([(plain_label(path.stem, is_folder=True), files)])


def _entries(files: Iterable[File]) -> dict[str, list[File]]:
    entries = defaultdict(list)
    for file in files:
        if not is_litter(file.parts[0]):
            entries[file.parts[0]].append(file)
    return dict(entries)


def _is_folder(files: list[File]) -> bool:
    return any(len(file.parts) > 1 for file in files)


def _one_level_down(files: Iterable[File]) -> dict[str, list[File]]:
    return _entries(replace(file, parts=file.parts[1:]) for file in files if len(file.parts) > 1)


def _unwrap(entries: dict[str, list[File]]) -> dict[str, list[File]]:
    """Step into a folder that holds all the work, unless it is one student's."""
    work = [entry for entry, files in entries.items() if may_be_work(files)]
    if len(work) != 1 or not _is_folder(entries[work[0]]) or recognise(entries)[1]:
        return entries
    inside = _one_level_down(entries[work[0]])
    inner_work = [files for files in inside.values() if may_be_work(files)]
    if len(inner_work) < 2 and not any(map(_is_folder, inner_work)) and not recognise(inside)[1]:
        return entries
    for entry in entries.keys() - work:
        inside.setdefault(entry, []).extend(entries[entry])
    return _unwrap(inside)


def _submission(labelled: list[tuple[Label, list[File]]]) -> Submission:
    """The latest attempt that holds a notebook, or failing that the latest of all."""
    in_order = all(label.time for label, _ in labelled)
    attempts: dict[datetime | None, list[File]] = defaultdict(list)
    for label, files in labelled:
        attempts[label.time if in_order else None] += [] if label.is_receipt else files
    times = sorted(attempts, key=lambda time: time or datetime.min, reverse=True)
    notes = list(dict.fromkeys(label.note for label, _ in labelled if label.note))

    time = times[0]
    notebooks, problems = _search(attempts[time])
    for earlier in times[1:]:
        if not notebooks and (found := _search(attempts[earlier]))[0]:
            notes.append(
                f"The latest attempt ({time:%Y-%m-%d %H:%M}) has no notebook, so the one of "
                f"{earlier:%Y-%m-%d %H:%M} was taken. {' '.join(problems)}"
            )
            time, (notebooks, problems) = earlier, found
    if ignored := len(times) - times.index(time) - 1:
        notes.append(f"{ignored} earlier attempt{'s were' if ignored > 1 else ' was'} ignored.")

    label = labelled[0][0]
    if label.lms == "plain" and (lms := _download_within(notebooks)):
        notebooks, problems = [], [f"This is a whole {lms} download. Grade it by its own path."]
    return Submission(
        key=label.key,
        name=label.name,
        lms=label.lms,
        identifiers=label.identifiers,
        time=time,
        late=any(label.late for label, _ in labelled),
        notebooks=tuple(
            replace(each, beside=partial(files_beside, each.name, attempts[time], label.lms))
            for each in notebooks
        ),
        problem="" if notebooks else " ".join(problems),
        notes=(*notes, *problems) if notebooks else tuple(notes),
        origins=tuple(sorted({file.parts[0] for file in attempts[time]})),
        is_anonymous=label.is_anonymous,
    )


def _search(files: list[File]) -> tuple[list[NotebookFile], list[str]]:
    """An attempt's notebooks and what went wrong, which is never nothing if there are none."""
    files = sorted((file for file in files if not is_litter(*file.parts)), key=lambda f: f.name)
    found = [notebooks_in(file) for file in files]
    notebooks = [notebook for inside, _ in found for notebook in inside]
    problems = _first_few([problem for _, refused in found for problem in refused])
    if not notebooks and not problems:
        names = ", ".join(_first_few([file.parts[-1] for file in files]))
        problems = [f"No notebook was found in {names}." if files else "No file was handed in."]
    # A checkpoint that was handed in alone is all the work there is.
    saved = [n for n in notebooks if not n.name.lower().endswith("-checkpoint.ipynb")]
    return saved or notebooks, problems


def _first_few(items: list[str]) -> list[str]:
    return items if len(items) <= 5 else [*items[:4], f"({len(items) - 4} more)"]


def _download_within(notebooks: list[NotebookFile]) -> Lms | None:
    """The LMS, if what looked like one student's folder or zip holds a class."""
    entries: Entries = _entries(File(tuple(notebook.name.split("/"))) for notebook in notebooks)
    while entries := _one_level_down(file for files in entries.values() for file in files):
        lms, labels = recognise(entries)
        if len({label.key for label in labels.values()}) > 1:
            return lms
    return None
