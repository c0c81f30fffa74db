"""Pack a sheet into the one line of text that a hand-out carries, and unpack it again.

Format 2 is `pipelab2:` and then base64 of zlib of JSON. A practice hand-out holds the sheet's name
and source. A graded one holds only its outline and, for each problem with conditions, the attempt
number of every variant (see `draw`). Either holds its figures and data under `attached`, each as
base64 by its path. Format 1 has no `attached`, and its outline lacks the fields that have defaults.

A graded lab that allows them also holds `simulated`: for each variant, and for "" (no id), the
readings in their stated units, with spaces between values and a semicolon between columns. The
function that made them stays behind, since it holds the rig's physics.
"""

import base64
import json
import re
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.attached import figure_paths
from pipelab.problems.draw import VARIANTS, draw, variant_of
from pipelab.problems.given import Given, as_quantity
from pipelab.problems.graph import Graph
from pipelab.problems.outline import Axis, Outline, ProblemOutline, Question
from pipelab.problems.readings import Measured, Readings, as_readings, from_stated
from pipelab.problems.sheet import Sheet, run_source

FORMAT = 2
PACKED = re.compile(r"pipelab(\d+):([A-Za-z0-9+/=]*)")


@dataclass(frozen=True)
class Handout:
    """A sheet as a student holds it. `solutions` is None if it is graded."""

    outline: Outline
    solutions: Sheet | None = None
    attempts: dict[str, list[int]] = field(default_factory=dict)
    has_text_cells: bool = False  # for written answers, which a running notebook cannot read
    simulations: dict[str, dict[str, str]] = field(default_factory=dict)

    def numbers(self, problem: str, student: str) -> dict[str, float]:
        if self.solutions:
            return self.solutions.problems[problem].numbers(student)
        variant, attempts = variant_of(problem, student), self.attempts.get(problem)
        attempt = attempts[variant] if attempts and variant is not None else 0
        return draw(problem, self.outline.problems[problem].givens, variant, attempt)

    def simulated(self, problem: str, student: str) -> Readings:
        variant, lab = variant_of(problem, student), self.outline.problems[problem].lab
        assert lab
        if self.solutions:
            return self.solutions.problems[problem].simulated(variant)
        columns = self.simulations[problem][_key(variant)].split(";")
        stated = dict(zip(lab.measured, ([*map(float, c.split())] for c in columns), strict=True))
        lists = from_stated(lab.measured, stated)
        return Readings(as_readings(lab.measured, lists, lab.fewest_rows), is_simulated=True)


def pack_practice(sheet: Sheet) -> str:
    return _encode({"name": sheet.name, "source": sheet.source}, sheet.outline.attached)


def pack_graded(sheet: Sheet, *, only_for: str | None = None) -> str:
    """Pack without answers. With `only_for` it is quick, but serves that one id alone."""
    attempts, simulated = {}, {}
    for name, graph in sheet.problems.items():
        wanted = [None, *range(VARIANTS)] if only_for is None else [variant_of(name, only_for)]
        if graph.conditions:
            attempts[name] = _attempt_table(graph, wanted)
        if (lab := graph.outline.lab) and lab.allow_simulated:
            simulated[name] = {_key(each): _as_text(lab, graph.simulated(each)) for each in wanted}
    content = {"outline": sheet.outline, "attempts": attempts}
    content |= {"simulated": simulated} if simulated else {}
    return _encode(content, _open_files(sheet.outline))


def _key(variant: int | None) -> str:
    return "" if variant is None else str(variant)


def _as_text(lab: Question, readings: Readings) -> str:
    return ";".join(
        " ".join(f"{units.from_si(value, lab.measured[name].unit):.6g}" for value in values)
        for name, values in readings.as_lists().items()
    )


def _open_files(outline: Outline) -> dict[str, bytes]:
    """The files that a student may see. A figure of the worked steps could show the answer."""
    paths = figure_paths(outline.introduction)
    for problem in outline.problems.values():
        paths += problem.data_files.values()
        paths += [path for text in problem.texts for path in figure_paths(text)]
    return {path: outline.attached[path] for path in paths if path in outline.attached}


def _attempt_table(graph: Graph, variants: Iterable[int | None]) -> list[int]:
    table = [0] * VARIANTS
    for variant in variants:
        if variant is not None:
            table[variant] = graph.attempt(variant)
    return table


def unpack(packed: str) -> Handout:
    content, has_text_cells = decode(packed), not packed.startswith("pipelab1:")
    attached = {path: base64.b64decode(text) for path, text in content.get("attached", {}).items()}

    def read(path: str) -> bytes:
        if path not in attached:
            raise InputError(f"the hand-out does not hold {path}.")
        return attached[path]

    if "source" in content:
        sheet = run_source(content["name"], content["source"], read)
        return Handout(sheet.outline, sheet, has_text_cells=has_text_cells)
    outline = content["outline"]
    problems = {name: _problem(stored, attached) for name, stored in outline["problems"].items()}
    whole = replace(Outline(**outline), problems=problems, attached=attached)
    return Handout(whole, None, content["attempts"], has_text_cells, content.get("simulated", {}))


def _problem(stored: dict[str, Any], attached: Mapping[str, bytes]) -> ProblemOutline:
    givens = {name: _given(**given) for name, given in stored["givens"].items()}
    questions = {name: _question(asked) for name, asked in stored["questions"].items()}
    return replace(ProblemOutline(**stored), givens=givens, questions=questions, attached=attached)


def _question(stored: dict[str, Any]) -> Question:
    axes = [Axis(*axis) for axis in stored.get("axes", ())]
    measured = {name: Measured(**each) for name, each in stored.get("measured", {}).items()}
    return replace(Question(**stored), axes=axes, measured=measured)


def _given(default: float, unit: str, values: list[float], row_of: str = "") -> Given:
    return Given(as_quantity(default, unit), choices=values).drawn_with(row_of)


def _encode(content: dict[str, Any], attached: Mapping[str, bytes]) -> str:
    def fields(held: object) -> dict[str, Any]:
        return {name: value for name, value in vars(held).items() if name != "attached"}

    files = {path: base64.b64encode(file).decode() for path, file in attached.items()}
    text = json.dumps(content | {"attached": files}, default=fields, separators=(",", ":"))
    return f"pipelab{FORMAT}:{base64.b64encode(zlib.compress(text.encode(), 9)).decode()}"


def decode(packed: str) -> dict[str, Any]:
    match = PACKED.fullmatch(packed)
    if match and int(match[1]) > FORMAT:
        raise InputError("This sheet was made by a newer pipelab. Update pipelab to open it.")
    try:
        return dict(json.loads(zlib.decompress(base64.b64decode(match[2] if match else ""))))
    except (ValueError, zlib.error):
        raise InputError(
            "The long line in the set-up cell has been changed. Undo that, or copy the cell "
            "from a fresh hand-out; your answers in the other cells are safe."
        ) from None
