"""The standard for a lecture that has slides. Select one by number: pytest tests/lectures -k 06"""

import re

import nbformat
import pytest
from support.slides import has_slides, slide_type

from pipelab.course import course_root, find_questions
from pipelab.teaching.questions import read_questions

NOTEBOOKS = [path for path in sorted(course_root().glob("notebooks/*.ipynb")) if has_slides(path)]
LECTURES = [path for path in NOTEBOOKS if not path.name.startswith("00")]
MATHS = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.DOTALL)
MOST_WORDS = 65  # the aim is 60
GREEK = r"\\(?:alpha|beta|gamma|delta|(?:var)?epsilon|eta|theta|kappa|lambda|mu|nu|rho|sigma|tau)\b"

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
every_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)


def cells(path):
    return nbformat.read(path, as_version=4).cells


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


def slides(path):
    """The cells that each slide shows."""
    found = []
    for cell in cells(path):
        if slide_type(cell) in ("slide", "subslide") or not found:
            found.append([])
        if slide_type(cell) not in ("notes", "skip"):
            found[-1].append(cell)
    return found


def outputs(cell, role):
    stored = cell.get("outputs", [])
    return [each for each in stored if each.get("metadata", {}).get("pipelab_slide") == role]


def words(cell):
    """The words that a cell puts on a slide. Headings and formulas are not counted."""
    text = " ".join(output.data["text/plain"] for output in outputs(cell, "question"))
    if cell.cell_type == "markdown":
        text = cell.source
    text = re.sub(r"(?m)^#.*|<.*?>|\]\(.*?\)|\b[A-Z]\. ", " ", MATHS.sub(" ", text))
    return re.findall(r"[^\W\d_][\w'’-]*", text)


@every_notebook
def test_a_slide_has_about_sixty_words_at_most(path):
    counts = {
        f"{number}: {slide[0].source[:40]}": sum(len(words(cell)) for cell in slide)
        for number, slide in enumerate(slides(path), 1)
    }
    assert {slide: count for slide, count in counts.items() if count > MOST_WORDS} == {}


@every_notebook
def test_a_section_starts_a_slide_or_is_left_out(path):
    sections = [cell for cell in cells(path) if re.match(r"##? ", cell.source)]
    for cell in sections:
        if cell.cell_type == "markdown":
            assert slide_type(cell) in ("slide", "skip", "notes"), cell.source[:40]


@every_lecture
def test_asks_at_least_three_questions_and_all_that_are_in_its_file(path):
    code = "\n".join(cell.source for cell in cells(path) if cell.cell_type == "code")
    asked = re.findall(rf'\bask\("{path.name[:2]}", "(\w+)"\)', code)
    questions = read_questions(find_questions(path.name[:2]))
    assert sorted(asked) == sorted(questions)
    assert sum(len(outputs(cell, "question")) for slide in slides(path) for cell in slide) >= 3
    places = {[option.right for option in each.options].index(True) for each in questions.values()}
    assert len(places) > 1, "The right option is always in the same place."


@every_lecture
def test_a_prediction_shares_a_slide_with_an_explorer(path):
    assert any(
        any(outputs(cell, "question") for cell in slide)
        and any("run this cell" in str(cell.get("outputs")).lower() for cell in slide)
        for slide in slides(path)
    )


@every_lecture
def test_a_slide_shows_the_working_of_an_example(path):
    assert any(outputs(cell, "step") for slide in slides(path) for cell in slide)


@every_notebook
def test_says_diameter_and_not_bore(path):
    questions = "".join(
        file.read_text("utf-8") for file in path.parent.glob(f"questions/{path.stem}.toml")
    )
    text = re.sub(r"`.*?`", "", prose(path)) + questions
    assert re.findall(r"(?i).{0,30}\bbores?\b", text) == []


@every_lecture
def test_has_a_table_of_symbols_with_every_greek_letter(path):
    text, heading, table = prose(path).partition("\n## Symbols\n")
    assert heading
    assert "| Symbol | Meaning | SI unit |" in table
    assert set(re.findall(GREEK, text)) - set(re.findall(GREEK, table)) == set()
