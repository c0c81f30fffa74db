"""Try a sheet on a synthetic class, and report what its author should mend."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

from pipelab import units
from pipelab.errors import InputError
from pipelab.marking.carry import Working
from pipelab.marking.named_slips import slips_reaching
from pipelab.marking.numbers import COLDEST
from pipelab.marking.readings import remarks
from pipelab.marking.sampled import reference_samples
from pipelab.marking.tolerance import first_miss, is_within
from pipelab.problems import Sheet
from pipelab.problems.draw import variant_of
from pipelab.problems.given import dimension_of, in_si, show
from pipelab.problems.graph import Graph, SheetError, naming_faults
from pipelab.problems.part import Part, Slip
from pipelab.problems.prose import placeholders
from pipelab.problems.results import Entries
from pipelab.problems.sheet import run_source
from pipelab.publishing.file_checks import (
    file_faults,
    undeclared_files,
    unshown_pictures,
    watching_files,
)
from pipelab.publishing.physics import physics_doubts, unexpected
from pipelab.publishing.source_checks import source_faults

STUDENTS = ["", *(f"student{number:03}" for number in range(1, 201))]
FEWEST_VARIANTS = 20
# An automatic slip that moves an answer less than this is too slight to build a problem around.
SLIGHT = 0.05


class Level(StrEnum):
    BROKEN = "broken"  # the sheet cannot be marked, so it is not released
    UNFAIR = "unfair"  # it can be marked, but `verify` fails
    SUSPECT = "suspect"  # its physics seems to be wrong, so `verify` fails
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    level: Level
    where: str
    message: str


def verify(sheet: Sheet) -> list[Finding]:
    findings = [
        Finding(Level.BROKEN, f"{sheet.name}.py, line {line}", fault)
        for line, fault in source_faults(sheet.source)
    ]
    findings += map(_broken, file_faults(sheet))
    findings += [Finding(Level.UNFAIR, x.where, x.fault) for x in unshown_pictures(sheet)]
    with watching_files() as opened:
        # It is loaded again to see what it opens as it loads.
        again = run_source(
            sheet.name, sheet.source, lambda path: sheet.outline.attached.get(path, b"")
        )
        findings += [finding for graph in again.problems.values() for finding in _problem(graph)]
    findings += map(_broken, undeclared_files(sheet, opened))
    return list(dict.fromkeys(findings))


def _problem(graph: Graph) -> Iterator[Finding]:
    yield from _wording(graph)
    yield from _stray_defaults(graph)
    if faults := naming_faults(graph):
        yield from map(_broken, faults)
        return
    try:
        workings = [
            Working(graph.simulating(variant_of(graph.name, student)), graph.givens(student))
            for student in STUDENTS
        ]
        if unmet := graph.unmet_condition(workings[0].givens):
            yield Finding(Level.UNFAIR, graph.name, f"the default numbers break {unmet}.")
    except SheetError as fault:
        yield _broken(fault)
        return
    if remark := next((r for each in workings for r in remarks(each.graph, each.truth)), ""):
        yield Finding(Level.UNFAIR, graph.name, f"simulated readings get the remark: {remark}")
    variants = len({tuple(working.givens.values()) for working in workings[1:]})
    kinds = {part.kind for part in graph.parts.values()}
    is_measured = graph.outline.lab and not graph.outline.lab.allow_simulated
    if variants < FEWEST_VARIANTS and not is_measured and kinds & {"number", "numbers"}:
        yield Finding(
            # Readings from a real rig may leave little to vary.
            Level.NOTE if graph.outline.data_files else Level.UNFAIR,
            graph.name,
            f"too few distinct variants: {variants} among {len(STUDENTS) - 1} students. "
            f"Widen the ranges of the givens until there are {FEWEST_VARIANTS}.",
        )
    for part in graph.parts.values():
        try:
            for level, message in _part(graph, part, workings):
                yield Finding(level, f"{graph.name}.{part.name}", message)
        except SheetError as fault:
            yield _broken(fault)
    for name, message in physics_doubts(graph):
        yield Finding(Level.SUSPECT, f"{graph.name}.{name}", message)
    if cautions := [caution for working in workings for caution in working.truth.cautions]:
        yield Finding(Level.NOTE, graph.name, f"the solution warns: {cautions[0]}")


def _broken(fault: SheetError) -> Finding:
    return Finding(Level.BROKEN, fault.where, fault.fault)


def _stray_defaults(graph: Graph) -> Iterator[Finding]:
    """A default far from its own range, as when the range of a length in mm is typed in metres."""
    for name, given in graph.outline.givens.items():
        sizes, default = [abs(value) for value in given.values], abs(given.default)
        if default and not min(sizes) / 10 <= default <= max(sizes) * 10:
            low, high = (show(end(given.values), given.unit) for end in (min, max))
            yield Finding(
                Level.UNFAIR,
                graph.name,
                f"{name} is {show(given.default, given.unit)} by default, but {low} to {high} for "
                "students. Bare numbers in a Given are in the unit of its default.",
            )


def _wording(graph: Graph) -> Iterator[Finding]:
    outline = graph.outline
    kinds = ("number", "numbers", "intermediate")
    numeric = [key for key, part in graph.parts.items() if part.kind in kinds]
    asked = [outline.statement, *(part.prompt for part in outline.questions.values())]
    shown = {name for text in asked for name, _ in placeholders(text)}
    for name in outline.given_names:
        # A student who is told the fluid may be meant to look its properties up.
        row_of = outline.givens[name].row_of if name in outline.givens else ""
        if not shown & {name, row_of, *outline.columns(name)}:
            message = f"the statement leaves out the given {name}. Write {{{name}}} outside $…$."
            yield Finding(Level.UNFAIR, graph.name, message)
    messages = [slip.message for slip in graph.slips]
    yield from _placeholders(graph, graph.name, [outline.statement, *outline.hints, *messages], [])
    for name, part in graph.parts.items():
        where, question = f"{graph.name}.{name}", part.question
        texts = [question.prompt, *question.hints, *question.options.values(), *part.why.values()]
        yield from _placeholders(graph, where, texts, [])
        yield from _placeholders(graph, where, [part.steps], numeric)


def _placeholders(
    graph: Graph, where: str, texts: list[str], results: list[str]
) -> Iterator[Finding]:
    for name, unit in (found for text in texts for found in placeholders(text)):
        if name not in graph.outline.given_names and name not in results:
            only = " Only worked steps may show a result." if name in graph.parts else ""
            yield Finding(Level.BROKEN, where, f"{{{name}}} is not a given.{only}")
        elif unit is not None and not _is_unit_for(unit, graph, name):
            yield Finding(Level.BROKEN, where, f"{name} cannot be shown in {unit!r}.")


def _is_unit_for(unit: str, graph: Graph, name: str) -> bool:
    try:
        return dimension_of(unit) == dimension_of(graph.unit_of(name))
    except (InputError, KeyError):  # a label or a file has no unit
        return False


def _part(graph: Graph, part: Part, workings: list[Working]) -> Iterator[tuple[Level, str]]:
    if part.is_sampled:
        expected = reference_samples(graph, part)
        for slip in slips_reaching(graph, part.name):
            with suppress(*([] if slip in graph.slips else [SheetError])):
                if first_miss(part, reference_samples(graph, part, slip), expected) is None:
                    level = Level.UNFAIR if slip in graph.slips else Level.NOTE
                    yield level, f"the slip {slip.code} falls inside the tolerance."
        return
    values = [working.truth[part.name] for working in workings]
    if surprise := unexpected(graph, part):
        yield Level.BROKEN, surprise
    if part.kind == "choice":
        right = [value if part.question.several else {value} for value in values]
        for key in part.question.options:
            if key not in part.why and not all(key in keys for keys in right):
                yield Level.UNFAIR, f"the wrong option {key!r} has no explanation in why=."
    elif part.question.axes:
        for index, axis in enumerate(part.question.axes, 1):
            lowest = min(min(curve[index]) for curves in values for curve in curves)
            if axis.scale == "log" and units.from_si(lowest, axis.unit) <= 0:
                yield Level.UNFAIR, f"{axis.label} is not always positive, as a log scale needs."
    elif part.kind in ("number", "numbers"):
        values = [x for value in values for x in (value if isinstance(value, Entries) else [value])]
        if not part.absolute and any(units.from_si(x, part.question.unit) == 0 for x in values):
            yield Level.UNFAIR, "the answer can be zero, so state absolute= as its tolerance."
        if in_si(0.0, part.question.unit) and min(values) < COLDEST:
            yield (
                Level.BROKEN,
                f"it returns {min(values):.4g}, which is read as kelvin. Return a temperature "
                "in kelvin, or ask for a difference in K.",
            )
        if part.kind == "number":
            yield from _hidden_slips(graph, part, workings)


def _hidden_slips(graph: Graph, part: Part, workings: list[Working]) -> Iterator[tuple[Level, str]]:
    for slip in slips_reaching(graph, part.name):
        is_named = slip in graph.slips
        # An author's slip must show where it is made; further on it may rightly fade.
        if is_named and not _is_made_in(graph, part, slip):
            continue
        hidden: Counter[Level] = Counter()
        results = [working.rework(part.name, {}, slip) for working in workings]
        for working, slipped in zip(workings, results, strict=True):
            true = working.truth[part.name]
            if slipped is None or not is_within(part, slipped, true):
                continue
            shift = abs(slipped - true) / (abs(true) or 1)
            if shift > SLIGHT or (is_named and (shift > 1e-9 or part.name in slip.changes)):
                hidden[Level.UNFAIR] += 1
            elif shift > 1e-9:
                hidden[Level.NOTE] += 1
        if is_named and all(result is None for result in results):
            yield Level.UNFAIR, f"the slip {slip.code} never gives a number."
        if hidden:
            yield (
                Level.UNFAIR if hidden[Level.UNFAIR] else Level.NOTE,
                f"the slip {slip.code} (in {', '.join(slip.changes)}) falls inside the tolerance "
                f"for {hidden.total()} of {len(workings)} sets of numbers.",
            )


def _is_made_in(graph: Graph, part: Part, slip: Slip) -> bool:
    """Whether the slip replaces this part, or a given or intermediate that it uses directly."""
    direct = {part.name, *(need for need in part.rule.needs if need not in graph.outline.questions)}
    return bool(direct & slip.changes.keys())
