"""What must hold of every sheet that ships."""

from pathlib import Path

import pytest
from support.sheets import SHEET_NUMBERS, course_sheet, verdict

from pipelab.problems.handout import PACKED, decode
from pipelab.problems.prose import fill, to_html
from pipelab.problems.worked import worked_steps
from pipelab.publishing.exercise import exercise_notebook
from pipelab.publishing.verify import Level, verify
from pipelab.publishing.worked import worked_notebook

ROOT = Path(__file__).parents[2]
NUMBERS = SHEET_NUMBERS


def unpacked(notebook_text):
    # Builds of zlib compress differently, so compare what the packed line holds.
    return PACKED.sub(lambda packed: repr(decode(packed[0])), notebook_text)


@pytest.mark.parametrize("number", NUMBERS)
def test_generated_notebooks_are_fresh(number):
    sheet = course_sheet(number)
    generated = {
        "exercises": exercise_notebook(sheet, practice=True),
        "solutions": worked_notebook(sheet),
    }
    for folder, text in generated.items():
        stored = (ROOT / folder / f"{sheet.name}.ipynb").read_text("utf-8")
        is_fresh = unpacked(stored) == unpacked(text)
        assert is_fresh, f"{folder}/{sheet.name}.ipynb is stale: run tools/generate_sheets.py"


@pytest.mark.parametrize("name", [*NUMBERS, "examples/assignment.py"])
def test_verify_passes(name):
    findings = verify(course_sheet(name if name in NUMBERS else ROOT / name))
    assert [finding for finding in findings if finding.level is not Level.NOTE] == []


@pytest.mark.parametrize("number", NUMBERS[1:])
def test_a_sheet_has_every_kind_of_work_with_help(number):
    sheet = course_sheet(number)
    assert len(sheet.problems) >= 5
    kinds = {question.kind for question in sheet.outline.questions.values()}
    assert kinds >= {"number", "formula", "function", "choice"}
    for graph in sheet.problems.values():
        for name, question in graph.outline.questions.items():
            assert question.hints or graph.outline.hints, name
            assert question.kind in ("text", "readings") or "*Check:*" in graph.parts[name].steps, (
                name
            )


@pytest.mark.parametrize("number", NUMBERS)
def test_all_maths_renders(number):
    for graph in course_sheet(number).problems.values():
        texts = [graph.outline.statement, *graph.outline.hints]
        texts += [slip.message for slip in graph.slips]
        for name, question in graph.outline.questions.items():
            texts += [question.prompt, *question.hints, *question.options.values()]
            texts += [*graph.parts[name].why.values(), worked_steps(graph, name, "")]
        for text in texts:
            assert not {"$", "\\"} & set(to_html(text.replace(r"\$", ""))), text


@pytest.mark.parametrize("number", NUMBERS)
def test_no_question_quotes_a_given(number):
    # A notebook is the same for the whole class, so it could show only the given's name.
    for graph in course_sheet(number).problems.values():
        blanks = dict.fromkeys(graph.outline.givens, "?")
        for question in graph.outline.questions.values():
            for text in (question.prompt, *question.options.values()):
                assert fill(text, lambda name, unit, blanks=blanks: blanks.get(name)) == text


def test_the_course_has_a_terms_worth():
    sheets = [course_sheet(number) for number in NUMBERS[1:]]
    assert sum(len(sheet.problems) for sheet in sheets) >= 60
    assert sum(len(sheet.outline.questions) for sheet in sheets) >= 180


@pytest.mark.parametrize("g", ["g", "9.81", "9.8"])
def test_a_formula_may_hold_gravity_as_a_symbol_or_a_number(g):
    assert verdict("12", "gravity_main.Re_root_f", f"D/nu*sqrt(2*{g}*D*h/L)").is_earned
    assert verdict("11", "test_rig.head_loss", f"8*f*L*Q^2/(pi^2*{g}*D^5)").is_earned
