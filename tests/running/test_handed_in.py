"""Files that come with a notebook, and imports that do not."""

import pytest
from support.running import answers, attached, check, kinds, run_cells

from pipelab.grading.running import Limits, Runner, scratch

READINGS = {"Readings.csv": "2", "run1/data.csv": "3", "run2/data.csv": "4"}


@pytest.fixture(scope="module")
def runner():
    with Runner(limits=Limits(cell_seconds=60, file_mb=1, folder_mb=4)) as runner:
        yield runner


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("readings.CSV", 2),
        (r"C:\Users\José\hw 3\Readings.csv", 2),
        ("/content/drive/MyDrive/Readings.csv", 2),
        ("data/Readings.csv", 2),  # most LMSs take files without their folders
        (r"run2\data.csv", 4),
        ("/Users/ann/hw/run1/data.csv", 3),
    ],
)
def test_a_path_from_the_students_own_machine_finds_the_file(runner, path, value):
    cells = [
        "import numpy, pathlib",
        check("a", f"int(open({path!r}).read())"),
        check("b", f"float(numpy.loadtxt({path!r}))"),
        check("c", f"int(pathlib.Path({path!r}).read_text())"),
    ]
    run = run_cells(runner, *cells, files=READINGS)
    assert (answers(run), run.troubles) == (dict.fromkeys("abc", value), [])


@pytest.mark.parametrize("path", ["data.csv", "run3/data.csv", "other.csv"])
def test_a_file_is_never_guessed(runner, path):
    run = run_cells(runner, check("a", f"int(open({path!r}).read())"), files=READINGS)
    assert answers(run) == {}
    assert "FileNotFoundError" in run.troubles[0].sentence


def test_a_folder_on_the_students_own_machine_is_taken_to_be_this_one(runner):
    cell = """
import os, matplotlib.pyplot as plt
os.chdir('/Users/ann/hw')
plt.savefig('/Users/ann/figures/plot.png')
x = len(os.listdir())
"""
    run = run_cells(runner, cell, check("a", "x"), files={"a.txt": ""})
    assert (answers(run), run.troubles) == ({"a": 2}, [])


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
def test_a_text_file_from_windows_reads_as_it_did_there(runner, encoding):
    write = f"import numpy\nopen('t.csv', 'wb').write('T (°C)\\n25'.encode('{encoding}'))"
    same = check("a", "int(open('t.csv').readline() == 'T (°C)\\n')")
    run = run_cells(runner, write, same, check("b", "float(numpy.loadtxt('t.csv', skiprows=1))"))
    assert (answers(run), run.troubles) == ({"a": 1, "b": 25}, [])


def test_a_restart_gets_the_files_as_they_were_handed_in(runner):
    spoil = "import os; os.remove('n.txt'); os._exit(1)"
    run = run_cells(runner, spoil, check("a", "int(open('n.txt').read())"), files={"n.txt": "5"})
    assert (answers(run), kinds(run)) == ({"a": 5}, [(2, "crash")])


def test_a_handed_in_pipelab_does_not_replace_the_graders(runner):
    files = dict.fromkeys(["pipelab.py", "pipelab/__init__.py", "json.py"], "raise SystemExit")
    assert answers(run_cells(runner, "import json", check("a", 1), files=files)) == {"a": 1}


def test_what_does_not_fit_is_named_only_if_something_went_wrong(runner):
    files = {"film.mp4": "x" * 2**21, "tools.py": "x = 2"}
    run = run_cells(runner, "from tools import x", check("a", "x"), files=files)
    assert (answers(run), run.troubles) == ({"a": 2}, [])
    run = run_cells(runner, "open('film.mp4')", files=files)
    assert kinds(run) == [(0, "files"), (2, "error")]
    assert "film.mp4" in run.troubles[0].sentence


def test_a_whole_environment_crowds_out_neither_a_helper_nor_the_notebooks_own_files(tmp_path):
    files = {f"venv/lib/{n}/a.py": "x" * 5000 for n in range(3000)} | {"tools.py": "x" * 9000}
    start, left_out = scratch.fill(tmp_path, attached(files)(), Limits(folder_mb=4))
    assert (start / "tools.py").exists()
    assert len(left_out) + len(list(tmp_path.rglob("*.py"))) == len(files)
    assert len(list(tmp_path.rglob("*"))) <= scratch.MAX_FILES / 2
    assert not scratch.overflows(tmp_path, 2.1 * 2**20)


@pytest.mark.parametrize("path", ["{outside}", "../" * 30 + "x", "a\0b", "n" * 300, "ok.py/x", "."])
def test_a_path_that_cannot_be_used_is_left_out_and_nothing_is_written_outside(tmp_path, path):
    path, folder = path.format(outside=tmp_path / "x"), tmp_path / "scratch"
    start, left_out = scratch.fill(folder, attached({"ok.py": "", path: "x"})(), Limits())
    assert left_out == [path]
    assert [each for each in tmp_path.rglob("*") if each.is_file()] == [start / "ok.py"]


def test_a_missing_import_costs_just_the_answers_that_need_it(runner):
    cell = f"import nowhere\ny = nowhere.f()\nz = y + 1\n{check('a', 'z')}\n{check('b', 2)}"
    run = run_cells(runner, cell, "from math import gone, pi", check("c", "int(pi)"))
    assert answers(run) == {"b": 2, "c": 3}
    assert kinds(run) == [(2, "import"), (2, "left out"), (3, "import")]
    named = ["`nowhere`", "`y = nowhere.f()`", "`math.gone`"]
    assert all(name in each.sentence for name, each in zip(named, run.troubles, strict=True))


def test_an_old_value_is_not_taken_for_the_answer_that_a_missing_import_cost(runner):
    cell = f"import nowhere\nx, y = nowhere.f()\nz += y\n{check('a', 'x')}\n{check('b', 'z')}"
    assert answers(run_cells(runner, "x = y = z = 1", cell)) == {}


def test_a_function_that_needs_a_missing_import_gives_no_answer_at_all(runner):
    cell = "import nowhere\ndef f():\n    x = 1\n    x = nowhere.f()\n    return x"
    assert answers(run_cells(runner, cell, check("a", "f()"))) == {}


def test_a_cell_out_of_order_is_still_run_again_after_a_missing_import(runner):
    cells = ["import nowhere", f"nowhere.style()\ny = 2 * x\n{check('a', 'y')}", "x = 2"]
    assert answers(run_cells(runner, *cells)) == {"a": 4}
