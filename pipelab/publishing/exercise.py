"""The notebook that a student fills in."""

from collections.abc import Iterator
from pathlib import Path

from pipelab.answering.names import letter
from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.problems import Sheet
from pipelab.problems.draw import VARIANTS
from pipelab.problems.graph import Solution
from pipelab.problems.handout import pack_graded, pack_practice
from pipelab.problems.outline import ProblemOutline, Question
from pipelab.problems.prose import fill, show_given, with_figures
from pipelab.publishing.cells import (
    Cell,
    code,
    given_variable,
    is_untouched,
    markdown,
    notebook_text,
    part_text,
    setup_source,
    standalone_setup,
)
from pipelab.publishing.standalone import packed_library
from pipelab.publishing.written import CLOSING, answer_cell

HOW_TO = """\
**To start,** type your id in the first cell and run it (Shift+Enter). Everyone has their own
numbers, so a name in square brackets stands for one of yours. The cell under each statement fills
them in, and keeps them with their units: problem 1's are in `given1`, and problem 2's in `given2`.

**To answer,** replace each `...` and run the cell. For a number, give a quantity that you have
worked out, text such as `"1.5 m/s"`, or a bare number in the unit asked for. Formulas and choices
go between the quotes, and an answer in words goes in the text cell below its question."""
HINTS = '**For help,** `sheet.hint("problem.part")` gives one hint at a time.'
PRACTICE = """\
`sheet.step("problem", value)` checks a value on your way, and `sheet.solution("problem.part")`
works a part through with your numbers."""
NO_HAND_IN = """\
This sheet is for practice, and your answers are remembered beside it. The first table shows this
sheet, and the second the whole course. To redo a problem with fresh numbers, add `fresh=1` to its
first cell, as in `sheet.given("problem", fresh=1)`."""
HAND_IN = """\
Before you hand in, choose **Kernel ▸ Restart Kernel and Run All Cells**, read the table below and
save. The notebook is run again from the top when it is marked, and the last answer to each part
counts."""
ON_COLAB = """
On Colab, choose **Runtime ▸ Restart session and run all**, then **File ▸ Download ▸ Download
.ipynb**, and hand in that file."""


def write_exercise(sheet: Sheet, folder: Path, *, practice: bool, standalone: bool = False) -> Path:
    """Write the hand-out. An earlier one is replaced only if nobody has typed in it."""
    path = folder / f"{sheet.name}.ipynb"
    if path.exists() and not is_untouched(path.read_bytes()):
        raise InputError(
            f"{path} is there already and has been edited. Move it, or choose another --out."
        )
    _solve_every_variant(sheet)
    write_atomically(path, exercise_notebook(sheet, practice=practice, standalone=standalone))
    return path


def _solve_every_variant(sheet: Sheet) -> None:
    """Raise now for numbers that `verify`'s sample missed, not when a student has drawn them."""
    for graph in sheet.problems.values():
        if graph.outline.lab:  # Readings can be anything, so no list of them is complete.
            for variant in range(VARIANTS):
                graph.simulated(variant)
            continue
        drawn = (graph.variant_numbers(variant) for variant in range(VARIANTS))
        for numbers in {tuple(numbers.values()): numbers for numbers in drawn}.values():
            solution = Solution(graph, graph.outline.in_si(numbers))
            for name, question in graph.outline.questions.items():
                if question.kind in ("number", "numbers", "choice"):
                    solution[name]


def exercise_notebook(sheet: Sheet, *, practice: bool, standalone: bool = False) -> str:
    outline = sheet.outline
    introduction = with_figures(outline.introduction, outline.attached)
    helpers = f"{HINTS}\n{PRACTICE}" if practice else HINTS
    packed = pack_practice(sheet) if practice else pack_graded(sheet)
    setup = code(setup_source(packed))
    if standalone:
        setup = standalone_setup(packed, packed_library(sheet, practice=practice))
    cells = [markdown(f"# {outline.title}", introduction, HOW_TO, helpers), setup]
    for number, problem in enumerate(outline.problems.values(), 1):
        cells += _problem_cells(number, problem)
    closing = NO_HAND_IN if practice else HAND_IN + ON_COLAB * standalone
    cells += [markdown(f"## {CLOSING}", closing), code("sheet.progress()")]
    cells += [code("sheet.course()")] if practice else []
    return notebook_text(cells)


def _problem_cells(number: int, problem: ProblemOutline) -> Iterator[Cell]:
    yield markdown(f"## {number}. {problem.title}", _for_everyone(problem.statement, problem))
    yield code(f'{given_variable(number)} = sheet.given("{problem.name}")')
    for index, question in enumerate(problem.questions.values()):
        yield markdown(_for_everyone(part_text(letter(index), question), problem))
        key = f"{problem.name}.{question.name}"
        yield answer_cell(key) if question.kind == "text" else code(_answer_stub(key, question))


def _for_everyone(text: str, problem: ProblemOutline) -> str:
    """The text with a named blank for each given that differs between students."""
    fixed = {
        name: given.default
        for name, given in problem.givens.items()
        if set(given.values) == {given.default}
    }

    def blank(name: str, unit: str | None) -> str | None:
        if name in fixed or name in problem.data_files:
            return show_given(problem, fixed, name, unit)
        if name in problem.givens:
            return f"`[{name}]` {problem.givens[name].unit if unit is None else unit}".strip()
        return f"`[{name}]`" if name in problem.rows else None

    return with_figures(fill(text, blank), problem.attached)


def _readings_stub(key: str, question: Question) -> str:
    advice = (
        '# Type your readings, or put the name of a file, such as "readings.csv", in place of {…}.'
    )
    if question.allow_simulated:
        advice += '\n# If you have no rig, put "simulated" there.'
    entries = "".join(
        f'    "{each.heading(name)}": {"..." if each.once else "[...]"},\n'
        for name, each in question.measured.items()
    )
    problem = key.partition(".")[0]
    return f'{advice}\nsheet.check("{key}", {{\n{entries}}})\ndata = sheet.readings("{problem}")'


def _answer_stub(key: str, question: Question) -> str:
    if question.measured:
        return _readings_stub(key, question)
    if question.kind == "plot":
        advice = (
            "# Start with fig, ax = plt.subplots(), draw on ax, and put fig in place of the dots."
        )
        return f'{advice}\nsheet.check("{key}", ...)'
    if question.kind != "function":
        # A forgotten quote could be a syntax error and so no answer.
        blank = {"number": "...", "numbers": "[...]"}.get(question.kind, '"..."')
        return f'sheet.check("{key}", {blank})'
    return (
        f"def {question.name}({', '.join(question.symbols)}):\n    return ...\n\n\n"
        f'sheet.check("{key}", {question.name})'
    )
