"""What one student's notebook answered, and the automatic marks for it."""

import base64
import json
import zlib
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import isclose
from typing import NamedTuple

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.default_numbers import marks_on_defaults
from pipelab.marking import Answer, Mark, Status, mark_problem
from pipelab.marking.marker import Keys
from pipelab.marking.readings import with_readings
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.problems.graph import Graph, SheetError


class Outcome(StrEnum):
    GRADED = "graded"
    UNREADABLE = "unreadable"
    WRONG_SHEET = "wrong sheet"
    ABSENT = "absent"
    EXCUSED = "excused"


class Remark(NamedTuple):
    """What happened to a code cell. `cell` counts from 1, and 0 is the whole notebook."""

    cell: int
    first_line: str
    sentence: str


@dataclass(frozen=True)
class Uncounted:
    """An answer that a person can see in the notebook, and that the run did not give.

    If it could be read, `answer` holds it, with the id and givens that went with it. `earns` is
    what it would score, where that is more than the part has. The instructor may then accept it.
    """

    where: str
    text: str
    answer: Answer | None = None
    student: str = ""
    givens: dict[str, float] = field(default_factory=dict)
    earns: float = 0


@dataclass(frozen=True)
class Work:
    """`problem` says why the outcome is not GRADED. A part that cannot be marked has no mark."""

    outcome: Outcome
    problem: str = ""
    file: str = ""
    digest: str = ""  # of the notebook's code
    ids: dict[str, str] = field(default_factory=dict)  # the id that each problem was opened with
    givens: dict[str, dict[str, float]] = field(default_factory=dict)  # as the notebook had them
    answers: dict[str, Answer] = field(default_factory=dict)
    probes: dict[str, str] = field(default_factory=dict)  # a digest of where each was sampled
    remarks: list[Remark] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    marks: dict[str, Mark] = field(default_factory=dict)
    handed_out: tuple[str, ...] = ()  # the parts in this student's hand-out, if that is known
    uncounted: dict[str, Uncounted] = field(default_factory=dict)
    has_only_working: bool = False  # there is code of the student's own, and no answer
    on_defaults: tuple[str, ...] = ()  # the problems that were worked with the default numbers
    workings: str = ""  # the answers' working, while it is `folded`

    def folded(self) -> "Work":
        """The work with its answers' working compressed, which is needed only to mark them again.

        Unfolded, a large class's working would take most of the grader's memory and its record.
        """
        workings = {part: each.working for part, each in self.answers.items() if each.working}
        if not workings:
            return self
        answers = {part: replace(each, working=[]) for part, each in self.answers.items()}
        packed = base64.b64encode(zlib.compress(json.dumps(workings).encode(), 1)).decode()
        return replace(self, answers=answers, workings=packed)

    def unfolded(self) -> "Work":
        if not self.workings:
            return self
        answers = self.answers
        with suppress(ValueError, zlib.error):  # damaged working costs only the diagnosis
            lines = json.loads(zlib.decompress(base64.b64decode(self.workings)))
            answers = {p: replace(each, working=lines.get(p, [])) for p, each in answers.items()}
        return replace(self, answers=answers, workings="")

    def never_had(self, part: str) -> bool:
        return bool(self.handed_out) and part not in self.handed_out and part not in self.answers

    @property
    def ids_used(self) -> list[str]:
        return list(dict.fromkeys(self.ids.values()))

    @property
    def has_guessed_id(self) -> bool:
        return any(flag.kind is Kind.RECOVERED_ID for flag in self.flags)

    def as_set(self, graph: Graph) -> Graph:
        """A problem with the numbers that this notebook gave the student, and their readings."""
        graph = with_readings(graph, self.ids.get(graph.name, ""), self.answers)
        with suppress(SheetError):  # marking will meet the fault again, and report it
            held = self.givens.get(graph.name, {})
            if graph.name in self.on_defaults:
                held = graph.givens("")
            return graph.holding(self.ids.get(graph.name, ""), held)
        return graph

    @property
    def score(self) -> float:
        return sum(mark.score for mark in self.marks.values())


def is_same_sheet(sheet: Sheet, name: str, parts: Collection[str]) -> bool:
    """Told by the names of the parts, so that a sheet may be mended or its file renamed."""
    shared = len(sheet.outline.questions.keys() & parts)
    return 2 * shared > len(parts) or (shared > 0 and name == sheet.name)


def probe_digests(sheet: Sheet) -> dict[str, str]:
    return {part: f"{stable_hash(probes):016x}" for part, probes in sheet.probes.items()}


def marked(sheet: Sheet, work: Work, probes: Mapping[str, str]) -> Work:
    """The work marked against the sheet as it now is. `probes` are its `probe_digests`."""
    if work.outcome is not Outcome.GRADED:
        return work
    work = replace(work.unfolded(), on_defaults=())
    marks: dict[str, Mark] = {}
    flags = []
    for name, graph in sheet.problems.items():
        student, as_set = work.ids.get(name, ""), work.as_set(graph)
        problem_marks, fault = _mark_around_faults(as_set, student, work.answers)
        marks |= problem_marks
        if fault:
            flags.append(Flag(Kind.SHEET_ERROR, f"The sheet fails for this student: {fault}"))
        elif name in work.givens:
            flags += _other_givens(graph, as_set, student, work.givens[name])

    if on_defaults := marks_on_defaults(sheet, work.answers, marks):
        marks |= {part: mark for each in on_defaults.values() for part, mark in each.items()}
        sentence = (
            f"The answers to {some(list(on_defaults))} fit the default numbers, and were marked "
            "with them. The id may have been typed after the work."
        )
        flags.append(Flag(Kind.DEFAULT_NUMBERS, sentence))

    # Only the notebook can try a formula at new inputs, and it may no longer be at hand.
    stale = [p for p in work.marks if p in marks and work.probes.get(p) != probes.get(p)]
    if stale := [part for part in stale if part in work.answers]:
        for part in stale:
            marks[part] = Mark(work.marks[part].status, marks[part].points, marks[part].echo)
        sentence = f"The sheet has changed, but {some(stale)} could not be tried again."
        flags.append(Flag(Kind.EARLIER_WORK, f"{sentence} Grade this notebook again."))
    lasting = [flag for flag in work.flags if flag.kind not in _FROM_MARKING]
    work = replace(work, marks=marks, flags=lasting + flags, on_defaults=tuple(on_defaults))
    return offered(sheet, work, work.uncounted)


_FROM_MARKING = (Kind.SHEET_ERROR, Kind.OTHER_GIVENS, Kind.EARLIER_WORK, Kind.DEFAULT_NUMBERS)


def offered(sheet: Sheet, work: Work, found: Mapping[str, Uncounted]) -> Work:
    """The work with more answers that do not count, each with what it would earn."""
    if not found:
        return work
    work = replace(work, uncounted={**work.uncounted, **found})
    trial, uncounted = accepting(sheet, work, work.uncounted, explain=()), {}
    for part, each in work.uncounted.items():
        now, then = (w.marks[part].score if part in w.marks else 0 for w in (work, trial))
        uncounted[part] = replace(each, earns=then if each.answer and then > now else 0)
    return replace(work, uncounted=uncounted)


def accepting(sheet: Sheet, work: Work, parts: Collection[str], *, explain: Keys = None) -> Work:
    """The work with these parts' uncounted answers counted, and their errors carried forward."""
    work = work.unfolded()
    for problem, graph in sheet.problems.items():
        chosen = {
            part: each
            for part, each in work.uncounted.items()
            if part in parts and part.partition(".")[0] == problem
        }
        if answers := {part: each.answer for part, each in chosen.items() if each.answer}:
            work = replace(work, answers=work.answers | answers)
            last = chosen[list(answers)[-1]]
            ids, givens = work.ids | {problem: last.student}, work.givens | {problem: last.givens}
            trials = [work, replace(work, ids=ids, givens=givens)][: 1 + (ids != work.ids)]
            again = (_with_problem_marked(graph, trial, explain) for trial in trials)
            work = max(again, key=lambda trial: trial.score)
    return work


def _with_problem_marked(graph: Graph, work: Work, explain: Keys) -> Work:
    student = work.ids.get(graph.name, "")
    marks, _ = _mark_around_faults(work.as_set(graph), student, work.answers, explain)
    return replace(work, marks=work.marks | marks)


def _mark_around_faults(
    graph: Graph, student: str, answers: Mapping[str, Answer], explain: Keys = None
) -> tuple[dict[str, Mark], str]:
    """The marks that the reference solution can give, and its error if it raises one."""
    try:
        return mark_problem(graph, student, answers, explain=explain), ""
    except Exception as error:  # the instructor's code, so it may be anything
        fault = str(error) or type(error).__name__
    marks: dict[str, Mark] = {}
    sound: dict[str, Answer] = {}
    for name, question in graph.outline.questions.items():
        part = f"{graph.name}.{name}"
        if part not in answers:
            marks[part] = Mark(Status.BLANK, question.points)
            continue
        with suppress(Exception):
            marks[part] = mark_problem(graph, student, {**sound, part: answers[part]})[part]
            sound[part] = answers[part]
    return marks, fault


def _other_givens(
    graph: Graph, as_set: Graph, student: str, held: Mapping[str, float]
) -> Iterable[Flag]:
    def unlike(givens: Mapping[str, float]) -> list[str]:
        return [name for name, value in givens.items() if not isclose(held.get(name, value), value)]

    if names := unlike(graph.givens(student)):
        refused = unlike(as_set.givens(student))
        used = f"the sheet's {some(refused)}, as its own is out of range" if refused else "its own"
        yield Flag(
            Kind.OTHER_GIVENS,
            f"In {graph.name}, the notebook had other values of {some(names)} than the sheet now "
            f"draws. It was marked with {used}. Did the sheet change after the release?",
        )
