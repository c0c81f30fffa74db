"""A hand-out that brings pipelab with it."""

import base64
import json
import os
import re
import subprocess
import sys
import zlib
from importlib import metadata

import pytest
from support.grading import RIGHT, SHEET, grade, notebook, sheet, write_sheet
from support.homework import command

from pipelab.publishing import unpacking
from pipelab.publishing.exercise import exercise_notebook
from pipelab.publishing.standalone import files_for

NEEDED = [
    *("pint", "flexcache", "flexparser", "platformdirs", "typing_extensions"),
    *("mistune", "latex2mathml"),
]
LIBRARY = re.compile(r'(?<=b64decode\(")[^"]+')


def setup_cell(notebook_text):
    return "".join(json.loads(notebook_text)["cells"][1]["source"])


def run_without_pipelab(code, tmp_path):
    """Run code in a Python that has the standard library and `NEEDED` alone, and so has no pip."""
    host = tmp_path / "host"
    host.mkdir()
    for name in NEEDED:
        installed = metadata.distribution(name)
        for top in {file.parts[0] for file in installed.files} - {"..", "__pycache__"}:
            (host / top).symlink_to(installed.locate_file(top))
    (tmp_path / "cells.py").write_text(code, "utf-8")
    environment = os.environ | {"PYTHONPATH": str(host), "HOME": str(tmp_path), "PYTHONUTF8": "1"}
    return subprocess.run(
        [sys.executable, "-S", "cells.py"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )


needs_links = pytest.mark.skipif(os.name == "nt", reason="Windows restricts symbolic links.")


@needs_links
@pytest.mark.parametrize(
    ("practice", "expected"),
    [(False, "4 recorded"), (True, "3 right, 1 wrong")],
    ids=["graded", "practice"],
)
def test_it_runs_where_pipelab_is_not_installed(practice, expected, tmp_path):
    setup = setup_cell(exercise_notebook(sheet(), practice=practice, standalone=True))
    modules = [
        name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        for name in files_for(sheet(), practice=practice)
    ]
    cells = [
        *(setup, setup, *RIGHT.values(), 'sheet.check("line.drop", "1 kPa")'),
        'sheet.hint("line"); sheet.step("line", 1); sheet.solution("line")',
        f"sheet.progress(); sheet.course(); import {', '.join(modules)}",
        "pipelab.explore",
    ]
    run = run_without_pipelab("\n".join(cells), tmp_path)
    assert expected in run.stdout, run.stderr
    assert "pipelab.explore is not in that part" in run.stderr


@needs_links
def test_a_library_that_cannot_be_fetched_gets_a_sentence(tmp_path, monkeypatch):
    def no_network(command, **options):
        raise subprocess.CalledProcessError(1, command, stderr="No matching distribution\n")

    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(subprocess, "run", no_network)
    with pytest.raises(ImportError, match=r"needs absent_library, .* No matching distribution"):
        unpacking._fetched("absent_library", "1")
    assert unpacking._fetched("mistune", "99") is None  # the host's older copy will do
    assert list((tmp_path / ".cache/pipelab").iterdir()) == []


def test_each_handout_carries_only_what_it_needs():
    graded, practice = (files_for(sheet(), practice=flag) for flag in (False, True))
    assert set(graded) < set(practice)
    assert not [name for name in graded if re.search("tutor|marker|progress|working", name)]
    assert not [name for name in practice if re.search("grading|publishing|flow|explore", name)]
    solved_with_flow = sheet(SHEET.replace("import Given", "import flow, Given"))
    assert "pipelab/flow/pipe.py" in files_for(solved_with_flow, practice=True)
    assert files_for(solved_with_flow, practice=False) == graded
    asks_for_flow = sheet(SHEET.replace("mean velocity?", "mean velocity? Use `pipelab.flow`."))
    assert "pipelab/flow/pipe.py" in files_for(asks_for_flow, practice=False)


def test_it_grades_like_any_other_and_the_grader_never_runs_the_packed_copy(tmp_path):
    path = write_sheet(tmp_path)
    assert "without pipelab" in command("release", path, "--out", tmp_path, "--standalone").output
    setup = setup_cell((tmp_path / "hw3.ipynb").read_text("utf-8"))
    failing = base64.b64encode(zlib.compress(b"1 / 0")).decode()
    (tmp_path / "in").mkdir()
    for student, cell in {"ann": setup, "bo": LIBRARY.sub(failing, setup)}.items():
        typed = cell.replace('student=""', f'student="{student}"')
        (tmp_path / f"in/{student}.ipynb").write_bytes(notebook([typed, *RIGHT.values()]))
    graded = grade(path, tmp_path / "in", tmp_path / "marks")
    for student in ("ann", "bo"):
        assert graded.score(student) == "5"
        assert "When your notebook was run" not in graded.feedback(student)
