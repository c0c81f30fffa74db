"""The ways of Windows and macOS, imitated: consoles, Ctrl-C, locked files and .pth files."""

import errno
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from support.grading import invoke, work, write_sheet
from support.lms import write_folder

from pipelab.files import write_atomically
from pipelab.grading import running

ROOT = Path(__file__).parents[2]
# A program whose console is interrupted. It tidies up slowly, as JupyterLab does.
INTERRUPTED = """
import os, signal, time
signal.signal(signal.SIGINT, lambda *_: None)
os.killpg(0, signal.SIGINT)
time.sleep(1)
print("stopped in good order")
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="imitates Windows by POSIX means")


def python(*arguments, executable=sys.executable, folder=None, **variables):
    return subprocess.run(
        [executable, *arguments],
        env=os.environ | variables,
        cwd=folder,
        capture_output=True,
        encoding="latin-1",
        start_new_session=True,
    )


@pytest.fixture
def clone(tmp_path):
    """A stand-in clone in José's folder, as pip's editable install leaves it."""
    root = tmp_path / "José 流体"
    files = {"__init__.py": b"", "__main__.py": b"print('ran')", "flow.py": b""}
    write_folder(root / "pipelab", files)
    write_folder(root, {"pyproject.toml": b"same", ".venv/installed": b"same"})
    shutil.copy(ROOT / "run.py", root)
    venv.create(root / ".venv", symlinks=os.name == "posix")
    packages = next((root / ".venv").rglob("site-packages"))
    misread = str(root).encode().decode("latin-1")
    (packages / "_editable_impl_pipelab_workbook.pth").write_bytes(misread.encode())
    return root


def test_run_py_and_its_kernels_need_no_pth_file(clone, tmp_path):
    inside = next((clone / ".venv").glob("*/python.exe"), clone / ".venv/bin/python")
    find = ("-I", "-c", "import pipelab.flow; print(ascii(pipelab.flow.__file__))")
    assert "ModuleNotFoundError" in python(*find, executable=inside).stderr
    assert python(clone / "run.py", "start", folder=tmp_path).stdout == "ran\n"
    assert not list(clone.rglob("*.pth"))
    found = python(*find, executable=inside).stdout
    assert found.strip() == ascii(str(clone.resolve() / "pipelab" / "flow.py"))


@posix_only
def test_run_py_leaves_ctrl_c_to_the_command_on_windows(clone):
    (clone / "pipelab/__main__.py").write_text(INTERRUPTED)
    run = python("-c", "import run; run.IS_WINDOWS = True; run.main(['start'])", folder=clone)
    assert (run.returncode, run.stdout, run.stderr) == (0, "stopped in good order\n", "")


@posix_only
def test_start_leaves_ctrl_c_to_jupyterlab_on_windows(tmp_path):
    (tmp_path / "jupyterlab.py").write_text(INTERRUPTED)
    code = (
        "import sys, pipelab.cli; sys.modules['pipelab.cli.start']._CAN_BECOME = False;"
        "pipelab.cli.main(['start'])"
    )
    run = python("-c", code, folder=tmp_path)
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.endswith("stopped in good order\n")


@pytest.mark.parametrize("command", ["start {0} --no-launch", "release 06 --out {0}"])
def test_a_console_that_lacks_a_letter_shows_a_question_mark(tmp_path, command):
    arguments = command.format("é流体").split()
    run = python("-m", "pipelab", *arguments, folder=tmp_path, PYTHONIOENCODING="cp1252")
    assert (run.returncode, run.stderr) == (0, "")
    assert "é??" in run.stdout


def lock(monkeypatch, name, times=100):
    """Refuse to replace a file of this name, as Windows does while Excel has it open."""
    replace, refusals = os.replace, iter(range(times))

    def unless_locked(source, target):
        if Path(target).name == name and next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", unless_locked)
    monkeypatch.setattr("pipelab.files._PAUSES", (0, 0))


@pytest.mark.parametrize("name", ["grades.csv", "upload/class.csv", "feedback/s001.html"])
def test_a_locked_output_is_found_before_any_notebook_runs(tmp_path, monkeypatch, name):
    header = b"student,score,max_score,status\n"
    write_folder(tmp_path, {"in/s001.ipynb": work("s001"), f"out/{name}": header})
    lock(monkeypatch, Path(name).name)
    monkeypatch.setattr(running.Runner, "run", lambda *_: pytest.fail("A notebook was run."))
    result = invoke("grade", write_sheet(tmp_path), tmp_path / "in", "--out", tmp_path / "out")
    assert result.exit_code == 1
    assert f"{tmp_path / 'out' / name} cannot be written" in result.output
    assert "close it" in result.output


def test_a_brief_lock_is_waited_for_and_a_lasting_one_is_explained(tmp_path, monkeypatch):
    path = tmp_path / "grades.csv"
    lock(monkeypatch, path.name, times=2)
    write_atomically(path, "first")
    lock(monkeypatch, path.name)
    with pytest.raises(PermissionError, match="close it"):
        write_atomically(path, "second")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["first"]
