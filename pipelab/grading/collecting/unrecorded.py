"""Find answers that a person would see in a notebook, although no `check` recorded them.

The call may be in a Markdown cell or a comment, name its part wrongly, or never be reached. Or the
working is there, and its result was not put into the call.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice

from pipelab.grading.flags import printable
from pipelab.grading.ledger.marked_work import Uncounted
from pipelab.grading.running import Notebook
from pipelab.problems import Sheet

_CALL = re.compile(
    r"""\b\w{1,40}\.check[ \t]*\(\s{0,80}(?:part[ \t]*=[ \t]*)?"""
    r"""["'“‘]?(?P<name>[\w. ]{1,200})["'”’]?(?:,\s{0,80}|(?=\)))(?P<rest>.{0,500})"""
)
_DOTS = re.compile(r"""r?["'\[]*\.\.\.["'\]]*\s*\)|\)""")  # or no answer at all
# The lines of a hand-out, and others that are no step towards an answer.
_NOT_WORKING = re.compile(
    r"#|%|!|import |from |def |return \.\.\."
    r"|(\w+ *= *)?\w+\.(given|readings|hint|progress|course|solution)\("
    r'|".*": \[?\.\.\.|\}\)'
)
_FENCED = re.compile(r"^[ \t]*```.*\n((?:.*\n)*?)[ \t]*```", re.MULTILINE)
_MOST_CALLS = 1000


@dataclass(frozen=True)
class _Call:
    """A call of `check`. `place` counts cells of every kind, from 0."""

    place: int
    part: str
    match: re.Match[str]

    @property
    def mended(self) -> str:
        """The call alone, with its part's right name."""
        start = self.match[0].partition(".")[0]
        return f'{start}.check("{self.part}", {self.match["rest"].partition("`")[0]}'

    @property
    def is_in_comment(self) -> bool:
        text, start = self.match.string, self.match.start()
        return text.rfind("#", 0, start) > text.rfind("\n", 0, start)


class Unrecorded:
    """`handed_out` names the parts of this student's hand-out, which the sheet may have lost."""

    def __init__(self, sheet: Sheet, notebook: Notebook, handed_out: Collection[str] = ()) -> None:
        self._sheet, self._cells = sheet, notebook.every_cell
        self._calls = list(self._find_calls(handed_out))

    @property
    def parts_named(self) -> set[str]:
        return {call.part for call in self._calls}

    @property
    def has_working(self) -> bool:
        return any(self._working(place) for place in range(len(self._cells)))

    def answers(self, answered: Collection[str]) -> dict[str, Uncounted]:
        """What there is to see for each part that has no answer."""
        found = {}
        waiting = [call for call in self._calls if call.part not in answered]
        for call in {call.part: call for call in waiting}.values():
            if not self._is_filled_in(call) and (lines := self._working_around(call)):
                where = "worked on, but not put into its check"
                found[call.part] = Uncounted(where, _short(" ; ".join(lines[-3:])))
        for call in filter(self._is_filled_in, waiting):
            found[call.part] = Uncounted(self._where(call), _short(call.match[0]))
        return found

    def mended_cells(self, answered: Collection[str]) -> list[str] | None:
        """The code as the student may have meant it, if that is not the code that was run."""
        to_mend = defaultdict(list)
        for call in self._calls:
            if call.part not in answered and self._is_filled_in(call) and self._is_mendable(call):
                to_mend[call.place].append(call.mended)
        if not to_mend:
            return None
        cells = []
        for place, (kind, source) in enumerate(self._cells):
            if kind == "code":
                cells += [source, *to_mend[place]]
            elif to_mend[place]:
                # Prose cannot run, so each call is also tried by itself.
                cells += [*to_mend[place], *(_FENCED.findall(source) or [source])]
        return cells

    def _find_calls(self, handed_out: Collection[str]) -> Iterator[_Call]:
        parts = list(self._sheet.outline.questions)
        matches = (
            (place, match)
            for place, (_, source) in enumerate(self._cells)
            if ".check" in source
            for match in _CALL.finditer(source)
        )
        for place, match in islice(matches, _MOST_CALLS):
            name = match["name"]
            if name not in parts and name not in handed_out:
                ends_so = [part for part in parts if part.endswith(f".{name}")]
                name = [*ends_so, *get_close_matches(name, parts, 1, 0.8), name][0]
            # The sheet's own text may show a call as an example.
            is_example = match[0].partition("`")[0] in self._sheet.source
            if name in parts and not (is_example and self._cells[place][0] != "code"):
                yield _Call(place, name, match)

    def _is_filled_in(self, call: _Call) -> bool:
        if self._sheet.outline.questions[call.part].kind == "function":
            return "return ..." not in self._cells[call.place][1]
        if call.match["rest"].strip() == "{":  # readings, on the lines that follow
            return bool(re.search(r'": \[?[^.\[]', self._cells[call.place][1]))
        return not _DOTS.match(call.match["rest"])

    def _is_mendable(self, call: _Call) -> bool:
        is_code = self._cells[call.place][0] == "code"
        return not is_code or call.is_in_comment or call.match["name"] != call.part

    def _where(self, call: _Call) -> str:
        kind = self._cells[call.place][0]
        if kind != "code":
            return f"in a {'Raw' if kind == 'raw' else 'Markdown'} cell"
        if call.is_in_comment:
            return "in a comment"
        if call.match["name"] != call.part:
            return "under a misspelt name"
        return "in a cell that failed or gave no value"

    def _working_around(self, call: _Call) -> list[str]:
        """The student's own lines between the texts above and below, if no other part is there."""
        first = last = call.place
        while first > 0 and self._cells[first - 1][0] == "code":
            first -= 1
        while last + 1 < len(self._cells) and self._cells[last + 1][0] == "code":
            last += 1
        others = {other.place for other in self._calls if other.part != call.part}
        for places in (range(first, last + 1), [call.place]):
            if others.isdisjoint(places):
                return [line for place in places for line in self._working(place)]
        return []

    def _working(self, place: int) -> list[str]:
        kind, source = self._cells[place]
        if kind != "code" or "open_sheet" in source:
            return []
        lines = filter(None, map(str.strip, source.splitlines()))
        return [line for line in lines if not _NOT_WORKING.match(line) and ".check" not in line]


def _short(text: str) -> str:
    return printable(text.partition("`")[0][:200]).strip()
