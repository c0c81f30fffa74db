"""One student's work as the desk shows it: the question, the answer, the reference, the cells."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from pipelab.errors import InputError
from pipelab.grading.desk.cell_html import cell_html, has_picture
from pipelab.grading.desk.excerpt import excerpt
from pipelab.grading.ledger.marked_work import Work
from pipelab.grading.ledger.record import Entry
from pipelab.grading.markbook import MarkBook
from pipelab.grading.reports.rendering import markdown
from pipelab.grading.running.notebook import read_cells
from pipelab.marking import Answer
from pipelab.problems import Sheet
from pipelab.problems.graph import SheetError
from pipelab.problems.prose import with_givens
from pipelab.problems.readings import readings_markdown
from pipelab.problems.worked import right_answer, worked_steps
from pipelab.publishing.written import TypedCell, find_written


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
    statement = outline.statement
    if outline.lab and graph.readings and graph.uses_readings(name):
        statement += f"\n\n{readings_markdown(outline.lab.measured, graph.readings)}"
    texts = (statement, f"{question.prompt}\n{options}")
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
    """The cells under each heading. `problem` says why there are none, or more than were wanted."""

    sections: dict[str, list[ShownCell]] = field(default_factory=dict)
    problem: str = ""


def shown_cells(book: MarkBook, entry: Entry, part: str = "", *, whole: bool = True) -> ShownCells:
    """A part's own cells first, as they matter most, and then those that they depend on."""
    notebook = book.notebook(entry)
    if notebook is None:
        return ShownCells(problem="The folder holds no copy of the notebook." * entry.is_graded)
    try:
        cells = read_cells(notebook.read())
    except InputError as error:
        return ShownCells(problem=str(error) * entry.is_graded)
    beside = {}
    with suppress(InputError):
        beside = dict(notebook.beside())
    mark, answer = entry.work.marks.get(part), entry.work.answers.get(part, Answer())
    typed = [TypedCell("code" if cell.is_code else "markdown", cell.source) for cell in cells]
    written = dict(find_written(book.sheet.outline, typed).get(part, ()))
    found = excerpt(cells, part, written, mark.working if mark else ()) if part else None

    def is_in_answer(place: int) -> bool:
        """Whether the desk shows all of this cell already, as the answer."""
        text = written.get(place)
        return text is not None and bool(
            answer.pictures if has_picture(text) else text in answer.echo
        )

    def shown(places: list[int]) -> list[ShownCell]:
        return [
            ShownCell(
                place + 1,
                place - places[at - 1] - 1 if at else 0,
                found is not None and place == found.answering,
                *cell_html(cells[place], beside, mark.line if mark else ""),
            )
            for at, place in enumerate(places)
        ]

    if whole or found is None or found.answering is None:
        problem = "" if whole else "No cell names this part, so this is the whole notebook."
        return ShownCells({"The whole notebook": shown(list(range(len(cells))))}, problem)
    own = shown([place for place in found.own if not is_in_answer(place)])
    sections = {"The cells for this part": own, "Earlier cells that they use": shown(found.earlier)}
    return ShownCells({title: each for title, each in sections.items() if each})
