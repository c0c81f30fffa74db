"""The notebook that a student fills in."""

from collections.abc import Iterator
from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.problems import Sheet
from pipelab.problems.draw import VARIANTS
from pipelab.problems.graph import Solution
from pipelab.problems.handout import pack_graded, pack_practice
from pipelab.problems.outline import ProblemOutline, Question
from pipelab.problems.prose import fill, with_figures
from pipelab.publishing.cells import (
    Cell,
    code,
    is_untouched,
    letter,
    markdown,
    notebook_text,
    part_text,
    setup_source,
)
from pipelab.publishing.written import CLOSING, answer_cell

HOW_TO = """\
Type your id in the first cell and run it (Shift+Enter). In each problem, run the `given` cell to
read the statement, then replace each `...` by your answer. For a number, give a quantity worked
out from `given`, text such as `"1.5 m/s"`, or a bare number in the unit asked for. Formulas and
choices go between the quotes, and an answer in words goes in the text cell below its question.
`sheet.hint("problem.part")` gives one hint at a time."""
PRACTICE = '`sheet.solution("problem.part")` works a part through with your numbers.'
HAND_IN = """\
Before you hand in, choose **Kernel ▸ Restart Kernel and Run All Cells**, read the table below and
save. The notebook is run again from the top when it is marked, and the last answer to each part
counts."""


def write_exercise(sheet: Sheet, folder: Path, *, practice: bool) -> Path:
    """Write the hand-out. An earlier one is replaced only if nobody has typed in it."""
    path = folder / f"{sheet.name}.ipynb"
    if path.exists() and not is_untouched(path.read_bytes()):
        raise InputError(
            f"{path} is there already and has been edited. Move it, or choose another --out."
        )
    _solve_every_variant(sheet)
    write_atomically(path, exercise_notebook(sheet, practice=practice))
    return path


def _solve_every_variant(sheet: Sheet) -> None:
    """Raise now for numbers that `verify`'s sample missed, not when a student has drawn them."""
    for graph in sheet.problems.values():
        drawn = (graph.variant_numbers(variant) for variant in range(VARIANTS))
        for numbers in {tuple(numbers.values()): numbers for numbers in drawn}.values():
            solution = Solution(graph, graph.outline.in_si(numbers))
            for name, question in graph.outline.questions.items():
                if question.kind in ("number", "numbers", "choice"):
                    solution[name]


def exercise_notebook(sheet: Sheet, *, practice: bool) -> str:
    outline = sheet.outline
    how_to = f"{HOW_TO}\n{PRACTICE}" if practice else HOW_TO
    cells = [
        markdown(
            f"# {outline.title}", with_figures(outline.introduction, outline.attached), how_to
        ),
        code(setup_source(pack_practice(sheet) if practice else pack_graded(sheet))),
    ]
    for number, problem in enumerate(outline.problems.values(), 1):
        cells += _problem_cells(number, problem)
    cells += [markdown(f"## {CLOSING}", HAND_IN), code("sheet.progress()")]
    return notebook_text(cells)


def _problem_cells(number: int, problem: ProblemOutline) -> Iterator[Cell]:
    def by_name(name: str, unit: str | None) -> str | None:
        # The file is the same for the whole class, so its text cannot hold anyone's numbers.
        return f"`given.{name}`" if name in problem.given_names else None

    yield markdown(f"## {number}. {problem.title}")
    yield code(f'given = sheet.given("{problem.name}")')
    for index, question in enumerate(problem.questions.values()):
        text = fill(part_text(letter(index), question), by_name)
        yield markdown(with_figures(text, problem.attached))
        key = f"{problem.name}.{question.name}"
        yield answer_cell(key) if question.kind == "text" else code(_answer_stub(key, question))


def _answer_stub(key: str, question: Question) -> str:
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
