"""Figures and data travel in the hand-out, and what cannot travel stops the release."""

import base64
import random
import zipfile
from pathlib import Path

import nbformat
import pytest
from support.homework import command, packed_in, picture

import pipelab
from pipelab.problems import load_sheet
from pipelab.problems.attached import figure_paths
from pipelab.problems.handout import unpack
from pipelab.problems.prose import to_html, with_givens
from pipelab.problems.worked import worked_steps
from pipelab.publishing.worked import worked_notebook

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
SOURCE = '''"""Title

![Crest](../crest.jpg)
"""
from pipelab import DataFile, Given, Problem

p = Problem("{x} {data} ![The rig](rig.svg)", x=Given(2), data=DataFile("data/runs.csv"))

@p.number(steps="![The answer](secret.png)")
def y(x, data):
    """What is it? ![A part](<my part.png>)"""
    return x * float(data.read_text())
'''


@pytest.fixture
def folder(tmp_path, monkeypatch):
    folder = tmp_path / "author"
    (folder / "data").mkdir(parents=True)
    files = {
        "hw.py": SOURCE.encode(),
        "../crest.jpg": picture("jpeg"),
        "rig.svg": SVG,
        "my part.png": picture(),
        "secret.png": picture(colour="blue"),
        "data/runs.csv": b"21\r\n",
    }
    for name, content in files.items():
        (folder / name).write_bytes(content)
    (tmp_path / "student").mkdir()
    monkeypatch.chdir(tmp_path / "student")
    return folder


def release(folder, *flags):
    return command("release", folder / "hw.py", "--out", folder / "out", *flags)


def encoded(path):
    return base64.b64encode(path.read_bytes()).decode()


def test_a_practice_handout_works_in_an_empty_folder(folder, capsys):
    assert release(folder, "--practice").exit_code == 0
    packed = packed_in(folder / "out/hw.ipynb")
    folder.rename(folder.with_name("gone"))
    sheet = pipelab.open_sheet(packed)
    assert sheet.given("p").data == Path.cwd() / "runs.csv"
    assert Path("runs.csv").read_bytes() == b"21\r\n"
    sheet.check("p.y", 42)
    shown = capsys.readouterr().out
    assert "Correct" in shown and "[Figure: The rig]" in shown and "base64" not in shown


def test_a_students_own_file_of_that_name_is_kept_and_not_used(folder):
    release(folder)
    Path("runs.csv").write_text("mine")
    given = pipelab.open_sheet(packed_in(folder / "out/hw.ipynb")).given("p")
    assert (Path("runs.csv").read_text(), given.data.read_bytes()) == ("mine", b"21\r\n")


def test_a_graded_handout_holds_every_figure_but_those_of_the_solution(folder):
    release(folder)
    outline = unpack(packed_in(folder / "out/hw.ipynb")).outline
    assert set(outline.attached) == {"../crest.jpg", "rig.svg", "my part.png", "data/runs.csv"}
    problem = outline.problems["p"]
    html = to_html(with_givens(problem.statement, problem, {}))
    assert f'src="data:image/svg+xml;base64,{encoded(folder / "rig.svg")}" alt="The rig"' in html
    notebook = nbformat.read(folder / "out/hw.ipynb", 4)
    nbformat.validate(notebook)
    held = [kinds for cell in notebook.cells for kinds in cell.get("attachments", {}).values()]
    assert held == [
        {"image/jpeg": encoded(folder / "../crest.jpg")},
        {"image/png": encoded(folder / "my part.png")},
    ]


def test_the_worked_solution_and_gradescope_get_the_files(folder):
    sheet, secret = load_sheet(folder / "hw.py"), encoded(folder / "secret.png")
    assert secret in worked_steps(sheet.problems["p"], "y", "")
    assert secret in worked_notebook(sheet)
    release(folder, "--gradescope")
    with zipfile.ZipFile(folder / "out/hw-gradescope.zip") as archive:
        held = {archive.read(name) for name in archive.namelist() if name.startswith("sheet/")}
    assert held >= set(sheet.outline.attached.values())


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("rig.svg", None, "there is no file rig.svg"),
        ("secret.png", None, "there is no file secret.png"),
        ("data/runs.csv", None, "p.data: there is no file data/runs.csv"),
        ("rig.svg", b"<svg/>", "xmlns"),
        ("rig.svg", SVG[:-2], "rig.svg is damaged"),
        ("my part.png", picture()[:60], "my part.png is damaged"),
        ("my part.png", b"%PDF-1.7", "not a PNG, JPEG or SVG"),
        ("my part.png", picture() + bytes(1_500_000), "1.5 MB in all"),
        ("my part.png", picture() + random.Random(1).randbytes(1_499_800), "1.5 MB in all"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_travel_stops_the_release(folder, name, content, message):
    (folder / name).write_bytes(content) if content else (folder / name).unlink()
    result = release(folder)
    assert result.exit_code == 1 and message in result.output
    assert not (folder / "out").exists()


@pytest.mark.parametrize("is_beside", [True, False])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("data.read_text()", "open('data/runs.csv').read()"),
        ("data.read_text()", "__import__('numpy').loadtxt(r'{folder}/data/runs.csv')"),
        ("p = Problem", "TABLE = open('data/runs.csv').read()\np = Problem"),
    ],
)
@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_an_undeclared_file_stops_the_release(folder, monkeypatch, old, new, is_beside):
    (folder / "hw.py").write_text(SOURCE.replace(old, new.format(folder=folder)))
    if is_beside:
        monkeypatch.chdir(folder)
    result = release(folder)
    assert result.exit_code == 1 and "DataFile" in result.output and "runs.csv" in result.output


def test_a_sheet_that_has_lost_a_figure_can_still_be_marked(folder):
    (folder / "rig.svg").unlink()
    assert load_sheet(folder / "hw.py").max_score == 1


def test_the_ways_to_write_a_figure():
    text = """![a](a.png "Title") ![b [1]](b%20c.png) ![](d (2).png) ![e](figures\\e.svg)
    ![remote](https://example.org/x.png) `![code](y.png)` [link](z.png)"""
    assert figure_paths(text) == ["a.png", "b c.png", "d (2).png", "figures/e.svg"]
