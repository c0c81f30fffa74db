"""One student's work as the desk shows it: the question, the answer, the reference, the cells."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from pipelab.errors import InputError
from pipelab.grading.desk.cell_html import outputs_html, source_html
from pipelab.grading.desk.excerpt import excerpt
from pipelab.grading.ledger.marked_work import Work
from pipelab.grading.ledger.record import Entry
from pipelab.grading.markbook import MarkBook
from pipelab.grading.reports.rendering import markdown
from pipelab.grading.running.notebook import read_cells
from pipelab.marking import Mark
from pipelab.problems import Sheet
from pipelab.problems.graph import SheetError
from pipelab.problems.prose import with_givens
from pipelab.problems.worked import right_answer, worked_steps


class Asked(NamedTuple):
    """A part with one student's numbers in it. All are empty if the sheet is not at hand."""

    statement: Markup = Markup()
    prompt: Markup = Markup()
    reference: Markup = Markup()
    steps: Markup = Markup()


def asked(sheet: Sheet, work: Work, part: str) -> Asked:
    problem, _, name = part.partition(".")
    if problem not in sheet.problems:
        return Asked()
    graph, student = work.as_set(sheet.problems[problem]), work.ids.get(problem, "")
    outline, numbers = graph.outline, {}
    try:
        numbers = graph.numbers(student)
        reference, steps = right_answer(graph, name, student), worked_steps(graph, name, student)
    except SheetError as error:
        reference, steps = f"The sheet fails for these numbers: {error}", ""
    question = outline.questions[name]
    options = "".join(f"\n- **{key}**: {text}" for key, text in question.options.items())
    texts = (outline.statement, f"{question.prompt}\n{options}")
    filled = (with_givens(text, outline, numbers) for text in texts)
    return Asked(*map(markdown, (*filled, reference, steps)))


class ShownCell(NamedTuple):
    """`place` counts from 1. `skipped` is how many cells before it are left out."""

    place: int
    skipped: int
    is_answering: bool
    source: Markup
    outputs: list[Markup]


@dataclass(frozen=True)
class ShownCells:
    """`problem` says why there are no cells, or why there are more than were asked for."""

    cells: list[ShownCell] = field(default_factory=list)
    problem: str = ""
    is_whole: bool = False


def shown_cells(
    book: MarkBook, entry: Entry, part: str, mark: Mark | None, whole: bool
) -> ShownCells:
    """The cells that lead to a part's answer, or else the whole notebook."""
    notebook = book.notebook(entry)
    if notebook is None:
        return ShownCells(problem="The folder holds no copy of the notebook." * entry.handed_in)
    try:
        cells = read_cells(notebook.read())
    except InputError as error:
        return ShownCells(problem=str(error))
    beside = {}
    with suppress(InputError):
        beside = dict(notebook.beside())
    places, answering = excerpt(cells, part, mark.working if mark else ()) if part else ([], None)
    problem = (
        "No cell names this part, so this is the whole notebook." if part and not places else ""
    )
    if is_whole := whole or not places:
        places = list(range(len(cells)))
    shown = [
        ShownCell(
            place + 1,
            place - before - 1,
            place == answering,
            source_html(cells[place], beside, mark.line if mark else ""),
            outputs_html(cells[place]),
        )
        for before, place in zip([places[0] - 1, *places] if places else [], places, strict=False)
    ]
    return ShownCells(shown, problem, is_whole)
