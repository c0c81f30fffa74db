"""The launcher that Windows and macOS use. `PIPELAB_RUNNER=portable` runs every test on it."""

import os
import sys

import pytest
from support.running import answers, check, eventually, is_alive, kinds, run_cells

from pipelab.grading.running import Limits, Runner, sandbox_gaps

# psutil, which pint loads if dask is installed, knows that this is Linux, so it goes first.
NOT_ON_WINDOWS = (
    "import os, psutil, signal, socket; "
    "del os.fork, signal.setitimer, socket.send_fds, socket.AF_UNIX"
)


@pytest.fixture(scope="module", autouse=True)
def portable():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PIPELAB_RUNNER", "portable")
        yield


def test_a_notebook_with_files_a_crash_and_an_endless_cell_keeps_its_answers(monkeypatch):
    monkeypatch.setattr("pipelab.grading.running.runner._GRACE_SECONDS", 60)
    noise = "import os; os.write(1, b'[\"done\", null]\\n'); assert os.read(0, 1) == b''"
    cells = [
        f"{noise}\n{check('a', 1)}\nos._exit(1)",  # what is sent just before the end must arrive
        "from tools import x\nwhile True: pass",
        "import matplotlib.pyplot as plt; plt.plot([1, 2]); plt.show()",
        "#" * 200_000 + "\n" + check("b", "x"),  # more than a pipe holds
    ]
    with Runner(limits=Limits(cell_seconds=3), workers=1) as runner:
        run = run_cells(runner, *cells, files={"tools.py": "x = 2"})
    assert (answers(run), kinds(run)) == ({"a": 1, "b": 2}, [(2, "crash"), (3, "timeout")])


@pytest.mark.skipif(sys.platform != "linux", reason="imitates Windows with a shell script")
def test_python_may_be_a_launcher_for_the_real_one_as_in_a_windows_venv(monkeypatch, tmp_path):
    launcher = tmp_path / "python"
    launcher.write_text(
        f'#!/bin/sh\necho "A banner"\n"{sys.executable}" -s -P -c "{NOT_ON_WINDOWS}; $4"\nexit $?\n'
    )
    launcher.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(launcher))
    with Runner(workers=1) as runner:
        run = run_cells(runner, "import os", check("a", "os.getpid()"), check("b", "os.getppid()"))
    child, parent = map(int, answers(run).values())
    assert parent != os.getpid()
    assert eventually(lambda: not is_alive(child) and not is_alive(parent))


@pytest.mark.skipif(sys.platform != "linux", reason="looks in /proc")
def test_processes_are_started_ahead_of_need_and_none_is_left():
    with Runner(workers=2) as runner:
        waiting = [process._popen.pid for process in runner._launcher._waiting]
        assert [is_alive(pid) for pid in waiting] == [True, True]
        run = run_cells(runner, "import os", check("a", "os.getpid()"))
        assert answers(run) == {"a": waiting[0]}
        spare = [process._popen.pid for process in runner._launcher._waiting]
        assert len(spare) == 2
    assert not any(map(is_alive, waiting + spare))


def test_it_says_that_it_does_not_count_processes():
    assert any("any number of processes" in gap for gap in sandbox_gaps())
