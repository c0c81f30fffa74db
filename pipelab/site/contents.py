"""Decide what a site publishes, and refuse whatever could give away a private sheet's answers.

Nothing is read from `solutions/`, which is where a private sheet is most likely to be left.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipelab.errors import InputError
from pipelab.problems.handout import PACKED, decode
from pipelab.publishing.cells import is_untouched

_LECTURE_NAME = re.compile(r"\d\d_[a-z0-9_]+")
_RELEASE = "Give the notebook that `pipelab release SHEET --out DIR` writes, without --practice."


@dataclass(frozen=True)
class Notebook:
    path: str  # among the reader's files, such as exercises/06_pipe_flow.ipynb
    content: dict[str, Any]

    @property
    def name(self) -> str:
        return Path(self.path).stem

    @property
    def title(self) -> str:
        heading = re.search(r"(?m)^# +(.+)", "\n".join(self.sources("markdown")))
        return heading[1].strip() if heading else self.name

    @property
    def packed(self) -> list[dict[str, Any]]:
        """Each sheet that is packed anywhere in the notebook."""
        found = {match[0] for match in PACKED.finditer(json.dumps(self.content)) if match[2]}
        return [decode(text) for text in found]

    def sources(self, kind: str) -> Iterator[str]:
        cells = self.content["cells"]
        return ("".join(cell["source"]) for cell in cells if cell["cell_type"] == kind)


@dataclass(frozen=True)
class Topic:
    """A lecture, with the practice sheet and the file of questions that have its name."""

    lecture: Notebook
    sheet: Notebook | None
    questions: Path | None

    @property
    def number(self) -> str:
        return self.lecture.name[:2]

    @property
    def title(self) -> str:
        return re.sub(r"^\d+\W+", "", self.lecture.title)


@dataclass(frozen=True)
class Contents:
    topics: list[Topic]
    handouts: list[Notebook]
    left_out: list[Path]  # notebooks in the course's folders that are no part of the course

    @property
    def notebooks(self) -> list[Notebook]:
        course = [each for topic in self.topics for each in (topic.lecture, topic.sheet) if each]
        return course + self.handouts


def choose_contents(course: Path, handouts: Sequence[Path]) -> Contents:
    lectures = sorted(course.glob("notebooks/*.ipynb"))
    topics = [_topic(course, path) for path in lectures if _LECTURE_NAME.fullmatch(path.stem)]
    numbers: dict[str, Topic] = {}
    for topic in topics:
        if (first := numbers.setdefault(topic.number, topic)) is not topic:
            raise InputError(
                f"{first.lecture.path} and {topic.lecture.path} have the same number. Move the "
                f"one that is not a lecture out of {course / 'notebooks'}."
            )
    chosen: dict[str, Notebook] = {}
    for path in handouts:
        handout = _handout(path)
        if chosen.setdefault(handout.path.casefold(), handout) != handout:
            raise InputError(f"Two different hand-outs are called {path.name}. Rename one.")
    names = {topic.lecture.name for topic in topics}
    present = [*lectures, *sorted(course.glob("exercises/*.ipynb"))]
    return Contents(topics, [*chosen.values()], [p for p in present if p.stem not in names])


def _topic(course: Path, path: Path) -> Topic:
    lecture = _read(path, "notebooks")
    if "pipelab" in lecture.content["metadata"] or PACKED.search(json.dumps(lecture.content)):
        raise InputError(
            f"{path} holds a problem sheet, so it is not a lecture and may hold answers. "
            "Move it out of that folder."
        )
    sheet_path = course / "exercises" / path.name
    questions = path.parent / "questions" / f"{path.stem}.toml"
    sheet = _course_sheet(sheet_path) if sheet_path.exists() else None
    return Topic(lecture, sheet, questions if questions.exists() else None)


def _course_sheet(path: Path) -> Notebook:
    sheet = _read(path, "exercises")
    names = [packed.get("name") for packed in sheet.packed]
    if names != [path.stem] or not is_untouched(path.read_bytes()):
        raise InputError(
            f"{path} is not the course's blank practice sheet, so it may hold answers. "
            "Move it away, and put the course's own copy back."
        )
    return _blank(sheet)


def _handout(path: Path) -> Notebook:
    if path.is_dir():
        kind = "a grading folder, with marks and solutions"
        kind = kind if (path / "record.json").exists() else "a folder"
        raise InputError(f"{path} is {kind}, and a site takes only hand-outs. {_RELEASE}")
    if path.suffix == ".py":
        raise InputError(f"{path} is a sheet's source, which holds its solutions. {_RELEASE}")
    handout = _read(path, "assignments")
    if any("source" in packed for packed in handout.packed):
        raise InputError(
            f"{path} holds its sheet's solutions, as every practice hand-out and worked solution "
            f"does, and anyone could read them from the site. {_RELEASE}"
        )
    if not handout.packed:
        raise InputError(f"{path} is not a hand-out, because it holds no sheet. {_RELEASE}")
    if not is_untouched(path.read_bytes()):
        raise InputError(
            f"{path} has been typed in since it was released, so it may hold answers. "
            "Release the sheet again, and give that notebook."
        )
    return _blank(handout)


def _read(path: Path, folder: str) -> Notebook:
    try:
        content = json.loads(path.read_bytes())
        notebook = Notebook(f"{folder}/{path.stem}.ipynb", content)
        if notebook.title and isinstance(content["metadata"], dict):
            return notebook
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError(f"{path} is not a Jupyter notebook, or is damaged.")


def _blank(notebook: Notebook) -> Notebook:
    """The notebook without what an answer leaves behind when its text is taken out again."""
    cells = []
    for saved in notebook.content["cells"]:
        cell, source = dict(saved), "".join(saved["source"])
        if cell["cell_type"] == "code":
            cell |= {"outputs": [], "execution_count": None}
        held = cell.pop("attachments", {})
        if shown := {name: file for name, file in held.items() if f"attachment:{name}" in source}:
            cell["attachments"] = shown
        cells.append(cell)
    kept = ("kernelspec", "language_info", "pipelab")
    metadata = {key: value for key, value in notebook.content["metadata"].items() if key in kept}
    return Notebook(notebook.path, notebook.content | {"cells": cells, "metadata": metadata})
