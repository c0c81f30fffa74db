"""Where the course's own lectures and sheets are, in a checkout or an installed wheel."""

from pathlib import Path

from pipelab.errors import InputError

FOLDERS = ("notebooks", "exercises", "solutions")
# A student's practice is kept in this file, beside their sheets. It is no part of the course.
PROGRESS_FILE = "pipelab-progress.jsonl"


def course_root() -> Path:
    """The folder that holds `FOLDERS`."""
    package = Path(__file__).resolve().parent
    return package / "_course" if (package / "_course").is_dir() else package.parent


def find_lecture(name: str | Path) -> Path:
    """The notebook at a path, or the course lecture with that number or name."""
    return _find(name, "notebooks", ".ipynb", "lecture")


def find_sheet(name: str | Path) -> Path:
    """The sheet at a path, or the course sheet with that number or name."""
    return _find(name, "solutions", ".py", "sheet")


def find_questions(name: str | Path) -> Path:
    """The file of questions at a path, or that of the course lecture with that number or name."""
    return _find(name, "notebooks/questions", ".toml", "file of questions")


def _find(name: str | Path, folder: str, suffix: str, noun: str) -> Path:
    if Path(name).is_file():
        if Path(name).suffix != suffix:
            raise InputError(f"{name} is not a {noun}: a {noun} is a {suffix} file.")
        return Path(name)
    files = sorted((course_root() / folder).glob(f"*{suffix}"))
    for file in files:
        if str(name).zfill(2) in (file.stem, file.stem.partition("_")[0]):
            return file
    raise InputError(
        f"There is no {noun} {str(name)!r}. Give the path of a {suffix} file, or one of the "
        f"course's: {', '.join(file.stem for file in files)}."
    )
