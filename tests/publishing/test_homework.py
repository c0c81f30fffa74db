"""The example homework is released, answered in an empty folder by a real kernel, and graded."""

import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from support.grading import grade, words
from support.homework import HOMEWORK, answered, command, homework, packed_in

from pipelab.publishing.worked import worked_notebook


def run(notebook, folder):
    folder.mkdir()
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}}).execute()
    cards = (out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", ()))
    return "\n".join(card.get("text/plain", "") for card in cards)


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handout")
    result = command("release", HOMEWORK, "--out", folder)
    assert result.output.startswith("Wrote"), result.output
    return folder / "homework.ipynb"


def test_from_release_to_feedback(handout, tmp_path):
    careful = answered(handout, "s01")
    shown = run(careful, tmp_path / "empty")
    assert "6 recorded, 0 left, 1 to write in words" in shown

    download = tmp_path / "download"
    download.mkdir()
    nbformat.write(careful, download / "s01.ipynb")
    nbformat.write(answered(handout, "s02", is_hasty=True), download / "s02.ipynb")
    (download / "s03.ipynb").write_bytes(handout.read_bytes())
    graded = grade(HOMEWORK, download, tmp_path / "marks")

    automatic = [key for key, part in homework().outline.questions.items() if not part.by_hand]
    scores = {name: [float(row[key]) for key in automatic] for name, row in graded.rows.items()}
    # The hasty student's last flow is wrong and is carried on, and the plot lacks a label.
    assert scores == {"s01": [2.5, 1, 2, 2, 1], "s02": [2, 1, 2, 1.5, 1], "s03": [0] * 5}
    assert "saved answer" not in graded.feedback("s01")
    page = graded.pages["s02"]
    assert "Entry 5 is too high" in words(page) and "The forces on the plug balance" in words(page)
    counts = [page.count(f'src="data:image/{form};') for form in ("svg+xml", "png", "jpeg")]
    assert counts == [1, 2, 1]  # the rig, two plots and the photo
    assert "<mfrac>" in page.partition("plug balance")[2].partition("</blockquote>")[0]
    assert graded.feedback("s03").count("Not answered") == 7


def test_the_worked_solution_earns_every_automatic_mark(tmp_path):
    notebook = nbformat.reads(worked_notebook(homework()), 4)
    assert "8.5 of 8.5 points" in run(notebook, tmp_path / "empty")


def test_a_student_needs_no_compiled_package_for_figures_rows_files_and_lists(tmp_path):
    command("release", HOMEWORK, "--out", tmp_path, "--practice")
    (tmp_path / "script.py").write_text(
        "import sys\n"
        "sys.modules.update(dict.fromkeys(['numpy', 'matplotlib', 'nh3', 'PIL']))\n"
        "import pipelab\n"
        f"sheet = pipelab.open_sheet({packed_in(tmp_path / 'homework.ipynb')!r})\n"
        "sheet.given('rig')\n"
        "sheet.check('rig.mass_flow', [3.888, 7.615, 11.81, 16.32, 99])\n"
        "sheet.check('rig.derivation', 'Forces balance.')\n"
        "sheet.progress()\n"
    )
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, text=True)
    assert "2 of 2.5 points" in printed
