"""What a card keeps in its metadata, in a real kernel and in a notebook saved with format 2."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook
from support.sheets import course_sheet

from pipelab.grading.collecting.hearing import hear
from pipelab.marking import mark_sheet

STORED = Path(__file__).parents[1] / "fixtures/format-2/cards/answered.ipynb"
CELLS = [
    'import pipelab\nsheet = pipelab.open_sheet("06", remember=False)',
    'from math import pi\n\ngiven = sheet.given("oil_line")\nA = pi * given.D**2',
    'V = given.Q / A\nsheet.check("oil_line.speed", V)',
    # The student mends the area, and runs its cell and the next again.
    "A = pi * given.D**2 / 4",
    'V = given.Q / A\nsheet.check("oil_line.speed", V)',
    'sheet.check("profile.speed", "750 m/s")',
]


def run(folder):
    notebook = new_notebook(cells=[new_code_cell(source) for source in CELLS])
    options = {"record_timing": False, "resources": {"metadata": {"path": folder}}}
    return NotebookClient(notebook, kernel_name="python3", **options).execute()


def events_in(notebook):
    about = (output.get("metadata", {}) for cell in notebook.cells for output in cell.outputs)
    return [each["pipelab"] for each in about if "pipelab" in each]


@pytest.mark.parametrize("is_stored", [False, True], ids=["live", "stored"])
def test_a_card_lists_its_causes_and_the_line_from_an_earlier_cell(is_stored, tmp_path):
    notebook = nbformat.read(STORED, as_version=4) if is_stored else run(tmp_path)
    events = events_in(notebook)
    _, wrong, mended, power_of_ten = events
    assert (wrong["line"], wrong["causes"][0]) == ("A = pi * given.D**2", "diameter_for_radius")
    for event in (mended, power_of_ten):
        assert event["causes"] == [] and "line" not in event
    assert "working" not in wrong["answer"]
    marks = mark_sheet(course_sheet("06"), "", hear(course_sheet("06"), events).answers)
    assert [marks[f"{name}.speed"].status for name in ("oil_line", "profile")] == ["right", "wrong"]
