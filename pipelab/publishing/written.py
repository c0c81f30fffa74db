"""The Markdown cell in which a student writes an answer, and how to find that answer again.

Students retype, split, merge and move cells, and editors drop metadata. So a written answer is all
the text that follows its question or its label, up to the next thing that the hand-out put there.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from pipelab.problems.outline import Outline
from pipelab.publishing.cells import Cell, markdown

CLOSING = "How far have you got?"
_INVITATION = (
    "*Double-click here and write in place of this line.*",
    "*Put maths between dollar signs. You can also paste a photo.*",
)
_QUESTION = re.compile(r"\*\*\(\w{1,3}\)\*\* ")
_HOW_TO_ANSWER = re.compile(r"\s\*\((?P<how>(?:(?! \*\().){0,300}); [\d.]+ points?\)\*")
_HEADING = re.compile(rf"^## (?:\d+\. (?P<title>.*)|{re.escape(CLOSING)})$", re.MULTILINE)
_CALL = re.compile(r"""\.(?:given|check)\(\s*["']([\w.]+)["']""")
# The answer cell of a hand-out of format 1, if a student turns it into Markdown.
_QUOTED = re.compile(r'\Asheet\.check\("[\w.]+", (?:r?"+)?(.*?)"*\)\Z', re.DOTALL)


class TypedCell(NamedTuple):
    """A cell as it was handed in. `answer_to` is the part that its metadata names, if any."""

    kind: str
    source: str
    answer_to: str = ""


def answer_cell(key: str) -> Cell:
    cell = markdown(f"**Your answer** (`{key}`)", " ".join(_INVITATION))
    return cell | {"metadata": {"pipelab": {"answer_to": key}}}


def find_written(outline: Outline, cells: Sequence[TypedCell]) -> dict[str, list[tuple[int, str]]]:
    """For each written part that has an answer, the place and the text of each cell of it."""
    reader = _Reader(outline)
    for place, cell in enumerate(cells if reader.keys else ()):
        if cell.kind == "code" and not reader.is_prose(cell):
            reader.pass_code(cell.source)
        else:
            following = cells[place + 1].source if place + 1 < len(cells) else ""
            reader.read(place, cell, following)
    return dict(reader.found)


class _Reader:
    """Goes down a notebook, knowing which problem it is in and which answer, if any."""

    def __init__(self, outline: Outline) -> None:
        self._outline, self._questions = outline, outline.questions
        self.keys = [key for key, asked in self._questions.items() if asked.kind == "text"]
        self.found: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self._problem = self._part = ""
        names = "|".join(map(re.escape, self.keys))
        # The label, or the part's name as a student would retype it at the start of a line.
        self._label = re.compile(
            rf"^[#*_ ]*(?:(?:(?:your|my) )?answer[*_ :]*(?:to |for )?)?[(`\"]*({names})(?!\w)"
            r"[`)\"*_:. ]*",
            re.IGNORECASE | re.MULTILINE,
        )

    def is_prose(self, cell: TypedCell) -> bool:
        """Whether a code cell is an answer cell whose type was changed."""
        if not (cell.answer_to in self.keys or self._label.match(cell.source)):
            return False
        try:
            ast.parse(cell.source[:20_000])
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return ".check(" not in cell.source
        return False

    def pass_code(self, source: str) -> None:
        """Code may stand between the cells of an answer, unless it belongs to something else."""
        for name in _CALL.findall(source):
            if name in self._questions or name in self._outline.problems:
                stays = name in self.keys or name == self._problem
                self._part = name if name in self.keys else self._part if stays else ""
                self._problem = name.partition(".")[0]

    def read(self, place: int, cell: TypedCell, following: str) -> None:
        text = cell.source.replace("\r\n", "\n").strip()
        if quoted := _QUOTED.match(text):
            self.pass_code(text)
            text = quoted[1]
        if _QUESTION.match(text) and (how := _HOW_TO_ANSWER.search(text)):
            is_written = how["how"].endswith("in your own words")
            self._part = self._asked_by(text[: how.start()]) if is_written else ""
            text = text[how.end() :]
        if not self._part and cell.answer_to in self.keys:
            self._part = cell.answer_to
        ending = next((h for h in _HEADING.finditer(text) if self._is_ours(h, following)), None)
        first, *labelled = self._label.split(text[: ending.start()] if ending else text)
        self._keep(place, first)
        for name, piece in zip(labelled[::2], labelled[1::2], strict=True):
            self._part = next(key for key in self.keys if key.casefold() == name.casefold())
            self._keep(place, piece)
        if ending:
            titled = (p.name for p in self._outline.problems.values() if p.title == ending["title"])
            self._problem, self._part = next(titled, ""), ""

    def _is_ours(self, heading: re.Match[str], following: str) -> bool:
        """Whether the hand-out wrote a heading. Its title may have been mended since."""
        titles = (None, *(problem.title for problem in self._outline.problems.values()))
        return heading["title"] in titles or (heading.start() == 0 and ".given(" in following)

    def _asked_by(self, prompt: str) -> str:
        """The written part whose question is most like this, since wording may be mended."""
        here = [key for key in self.keys if key.partition(".")[0] == self._problem]
        return max(
            here or self.keys, key=lambda key: _likeness(prompt, self._questions[key].prompt)
        )

    def _keep(self, place: int, text: str) -> None:
        for sentence in _INVITATION:
            text = text.replace(sentence, "")
        if self._part and re.search(r"\w", text):
            self.found[self._part].append((place, text.strip()))


def _likeness(*texts: str) -> float:
    first, second = (text[:2000].split() for text in texts)
    return SequenceMatcher(None, first, second).ratio()
