"""The whole course at a glance: what is done, which slips recur, and what to try next."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from pipelab.answering import cards
from pipelab.answering.progress import Checked, Line, Started
from pipelab.answering.sitting import MOST_FRESH
from pipelab.marking import Status
from pipelab.marking.codes import cause_kind, cause_name
from pipelab.problems.handout import PACKED, decode

MOST_SLIPS = 3
_BAR = 10  # squares
_EARNED = (Status.RIGHT, Status.CARRIED, Status.RECORDED)


@dataclass
class _Standing:
    """How far a student has got with one sheet."""

    title: str
    file: str = ""
    labels: dict[str, str] = field(default_factory=dict)
    checks: list[Checked] = field(default_factory=list)

    @property
    def link(self) -> str:
        title = re.sub(r"[\[\]|]", r"\\\g<0>", self.title)
        return f"[{title}]({quote(self.file)})" if self.file else title

    def place(self, part: str) -> str:
        return f"{self.title.partition(':')[0]}, {self.labels[part]}"

    def sorted_parts(self) -> tuple[list[str], list[str], list[str]]:
        """The parts that are right with any set of numbers, those to mend, and those not tried."""
        last = {(part, c.fresh): status for c in self.checks for part, status in c.marks.items()}
        tried = {part for part, _ in last}
        right = {part for (part, _), status in last.items() if status in _EARNED}
        return (
            [part for part in self.labels if part in right],
            [part for part in self.labels if part in tried - right],
            [part for part in self.labels if part not in tried],
        )


def course_card(lines: Sequence[Line], current: Started, folder: Path | None) -> cards.Card:
    sheets = _standings(lines, current, folder)
    slips = _recurring(lines, sheets)
    blocks = [
        "\n".join(["| Sheet | Right | To mend |", "|:--|:--|:--|", *map(_row, sheets.values())])
    ]
    if slips:
        listed = (_slip_text(kind, seen, sheets) for kind, seen in slips.items())
        blocks += ["**Slips that you have made more than once**", "\n".join(listed)]
    steps = [*_next_parts(sheets, current.sheet), *_redo(slips, sheets)]
    steps = steps or ["Every part is right. To revise, redo a problem with fresh numbers."]
    blocks += ["**What to try next**", "\n".join(f"- {step}" for step in steps)]
    counts = [(len(s.sorted_parts()[0]), len(s.labels)) for s in sheets.values()]
    finished = sum(0 < right == total for right, total in counts)
    right = sum(right for right, _ in counts)
    summary = (
        f"{finished} of {len(sheets)} sheets finished · {right} part{'s' * (right != 1)} right"
    )
    return cards.prose_card("Your course", summary, "\n\n".join(blocks))


def _standings(
    lines: Sequence[Line], current: Started, folder: Path | None
) -> dict[str, _Standing]:
    sheets = dict(_sheets_in(folder)) if folder else {}
    begun = [line for line in lines if isinstance(line, Started)]
    # A sheet may have been worked under several ids. This student's is taken, or else the last.
    begun.sort(key=lambda line: line.student == current.student)
    for name, start in {line.sheet: line for line in (*begun, current)}.items():
        checks = [
            line
            for line in lines
            if isinstance(line, Checked) and (line.sheet, line.student) == (name, start.student)
            if line.part in start.parts
        ]
        file = sheets[name].file if name in sheets else ""
        sheets[name] = _Standing(start.title, file, start.parts, checks)
    return dict(sorted(sheets.items()))


def _sheets_in(folder: Path) -> Iterator[tuple[str, _Standing]]:
    """The practice hand-outs in a folder, none of which is run. An original follows its copies."""
    with suppress(OSError):
        for path in sorted(folder.glob("*.ipynb"), key=lambda path: -len(path.name)):
            with suppress(OSError, ValueError, KeyError, TypeError, SyntaxError):
                if packed := PACKED.search(path.read_text("utf-8", "replace")):
                    held = decode(packed[0])
                    about = ast.get_docstring(ast.parse(held["source"])) or held["name"]
                    yield held["name"], _Standing(about.partition("\n")[0], path.name)


def _row(sheet: _Standing) -> str:
    if not sheet.checks:
        return f"| {sheet.link} | not started | |"
    right, wrong, _ = sheet.sorted_parts()
    filled = max(_BAR * len(right) // len(sheet.labels), bool(right))
    bar = "■" * filled + "□" * (_BAR - filled)
    to_mend = ", ".join(sheet.labels[part] for part in wrong[:4]) + ", …" * (len(wrong) > 4)
    return f"| {sheet.link} | {bar} {len(right)} of {len(sheet.labels)} | {to_mend} |"


def _recurring(lines: Sequence[Line], sheets: dict[str, _Standing]) -> dict[str, list[Checked]]:
    """The commonest kinds of cause, each with one check for every part that showed it."""
    counted = {id(check) for sheet in sheets.values() for check in sheet.checks}
    seen: dict[str, dict[tuple[str, str, int], Checked]] = defaultdict(dict)
    for line in lines:
        if isinstance(line, Checked) and id(line) in counted:
            for code in line.causes:
                seen[cause_kind(code)][line.sheet, line.part, line.fresh] = line
    commonest = sorted(seen, key=lambda kind: -len(seen[kind]))[:MOST_SLIPS]
    return {kind: [*seen[kind].values()] for kind in commonest if len(seen[kind]) > 1}


def _slip_text(kind: str, seen: list[Checked], sheets: dict[str, _Standing]) -> str:
    name = cause_name(kind)
    places = "; ".join(dict.fromkeys(sheets[c.sheet].place(c.part) for c in seen[-4:]))
    message = " ".join(" ".join(seen[-1].causes.values()).split())
    return f"- *{name[:1].upper()}{name[1:]}*, {len(seen)} times ({places}). Last time: {message}"


def _next_parts(sheets: dict[str, _Standing], current: str) -> Iterator[str]:
    """The first part to mend and the first new one, looking from the current sheet onwards."""
    ordered = [sheets[name] for name in sorted(sheets, key=lambda name: name < current)]
    for sheet in ordered:
        if wrong := sheet.sorted_parts()[1]:
            hint = f'`sheet.hint("{wrong[0]}")`'
            yield f"Mend {sheet.labels[wrong[0]]} of {sheet.link}. For help, try {hint} there."
            break
    for sheet in ordered:
        if not sheet.checks:
            yield f"Start {sheet.link}."
            break
        if left := sheet.sorted_parts()[2]:
            yield f"Go on with {sheet.labels[left[0]]} of {sheet.link}."
            break


def _redo(slips: dict[str, list[Checked]], sheets: dict[str, _Standing]) -> Iterator[str]:
    """The problem in which a recurring slip was last made, unless it has been redone since."""
    for kind, (*_, last) in slips.items():
        sheet = sheets[last.sheet]
        later = (check for check in sheet.checks if check.fresh > last.fresh)
        if last.fresh < MOST_FRESH and not any(c.marks.get(last.part) in _EARNED for c in later):
            number = sheet.labels[last.part].partition("(")[0]
            yield (
                f"To work on *{cause_name(kind)}*, redo problem {number} of {sheet.link} with "
                f"fresh numbers. Put `fresh={last.fresh + 1}` in its `sheet.given(...)`."
            )
            return
