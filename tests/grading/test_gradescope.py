"""The autograder zip, run on a local copy of Gradescope's layout."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest
from support.grading import RADIUS, invoke, text_answer, typed_numbers, work, write_sheet
from support.lms import write_folder

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Gradescope's scripts need bash.")


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    result = invoke("release", write_sheet(folder), "--out", folder, "--gradescope")
    assert result.exit_code == 0, result.output
    assert (folder / "hw3.ipynb").exists()
    with zipfile.ZipFile(folder / "hw3-gradescope.zip") as opened:
        yield opened


def autograde(archive, root, files, changes=()):
    """The score, the tests by name, and what staff see. `changes` alter the zip's own pipelab."""
    archive.extractall(root / "source")
    for name, old, new in changes:
        path = root / "source/pipelab/grading" / name
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    # Proof that the zip's own pipelab is the one that runs.
    with (root / "source/pipelab/grading/__init__.py").open("a") as package:
        package.write("print('carried')\n")
    shutil.copy(root / "source/run_autograder", root)
    metadata = {"users": [{"email": "s001@example.edu", "name": "Student 001"}]}
    write_folder(root, {"submission_metadata.json": json.dumps(metadata).encode()})
    write_folder(root / "submission", files)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    run = subprocess.run(
        ["bash", root / "run_autograder"], env=os.environ | {"PATH": path}, capture_output=True
    )
    assert (run.returncode, run.stdout[:8]) == (0, b"carried\n"), run.stderr.decode()
    assert (root / "source/sheet/hw3.py").exists()
    results = json.loads((root / "results/results.json").read_bytes())
    # While any test is hidden, Gradescope shows no total.
    assert {test["visibility"] for test in results["tests"]} <= {"visible", "after_published"}
    assert results["stdout_visibility"] == "hidden"
    return results["score"], {test["name"]: test for test in results["tests"]}, run.stdout.decode()


def test_the_zip_has_its_scripts_and_never_installs_pipelab_by_name(archive):
    for script in ("setup.sh", "run_autograder"):
        assert archive.getinfo(script).external_attr >> 16 & 0o111 == 0o111
        assert subprocess.run(["bash", "-n"], input=archive.read(script)).returncode == 0
    assert f"--python 3.{sys.version_info.minor} " in archive.read("setup.sh").decode()
    requirements = archive.read("requirements.txt").decode()
    assert "pint" in requirements
    assert not any(name in requirements for name in ("pipelab", "jupyterlab", "pytest"))


def test_marks_and_diagnosis_wait_until_they_are_published(archive, tmp_path):
    notebook = work("s001", speed=RADIUS, why=text_answer("<i>Depth</i>"), bad="1 / 0")
    score, tests, _ = autograde(archive, tmp_path, {"any name.ipynb": notebook, "notes.txt": b"x"})
    assert score == 4
    scored = [(test["score"], test["max_score"]) for test in tests.values() if "score" in test]
    assert scored == [(0, 1), (2, 2), (1, 1), (1, 1)]
    assert "A radius was used" in tests["line.speed"]["output"]
    assert "&lt;i&gt;Depth" in tests["tank.why"]["output"]
    (visible,) = (test for test in tests.values() if test["visibility"] == "visible")
    assert "answers 5 of 5 parts" in visible["output"]
    assert "ZeroDivisionError" in visible["output"]


def test_a_lost_id_is_taken_from_the_email(archive, tmp_path):
    notebook = work("", setup=None, **typed_numbers("s001"))
    score, _, for_staff = autograde(archive, tmp_path, {"hw3.ipynb": notebook})
    assert score == 5
    assert "s001" in for_staff


def test_a_student_who_hands_in_no_notebook_is_told_at_once(archive, tmp_path):
    score, tests, _ = autograde(archive, tmp_path, {"hw3.ipynb": b"%PDF-1.7"})
    assert (score, tests["Your notebook"]["status"]) == (0, "failed")
    assert "is a PDF" in tests["Your notebook"]["output"]


def test_files_handed_in_with_the_notebook_lie_beside_it(archive, tmp_path):
    notebook = work("s001", own="from tools import n\nopen('data/r.csv')")
    files = {"hw3.ipynb": notebook, "tools.py": b"n = 1", "data/r.csv": b""}
    score, tests, _ = autograde(archive, tmp_path, files)
    assert (score, tests["Your notebook"]["status"]) == (5, "passed")


@pytest.mark.skipif(sys.platform != "linux" or os.geteuid() != 0, reason="Gradescope uses root.")
def test_without_landlock_a_notebook_runs_as_a_user_who_can_reach_nothing_private(
    archive, monkeypatch
):
    monkeypatch.delenv("PIPELAB_RUNNER", raising=False)  # Gradescope is Linux, so it forks
    changes = [
        ("running/landlock.py", 'call("syscall", _CREATE_RULESET, None, 0, 1)', "0"),
        ("gradescope.py", "if is_open and ", "if "),  # the tests' Python may lie in root's home
    ]
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        root.chmod(0o755)
        tries = [
            ("source/run_autograder", "r"),
            ("source/run_autograder", "a"),
            ("source/sheet/hw3.py", "r"),
            ("submission_metadata.json", "r"),
        ]
        cell = f"""
import os
opened = []
for name, mode in {tries}:
    try:
        opened += [open({folder!r} + '/' + name, mode).mode]
    except OSError:
        pass
raise Exception(os.getuid(), os.getgroups(), opened)
"""
        score, tests, _ = autograde(archive, root, {"hw3.ipynb": work("s001", nosy=cell)}, changes)
    assert score == 5
    assert "(65534, [], ['r'])" in tests["Your notebook"]["output"]
