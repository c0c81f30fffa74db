"""Real notebooks: one bad cell costs only the parts that depend on it."""

import os
import sys

import pytest
from support.running import SETUP, answers, check, kinds, run_cells

from pipelab.grading.running import Limits, Runner

limits_memory = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits memory.")
A, B = check("a", 1), check("b", 2)
SWALLOWS_INTERRUPTS = """
import time
while True:
    try:
        time.sleep(100)
    except BaseException:
        pass
"""


@pytest.fixture(scope="module")
def runner():
    with Runner(limits=Limits(cell_seconds=60, memory_mb=400, events=50, restarts=2)) as runner:
        yield runner


@pytest.fixture(scope="module")
def hasty():
    with Runner(limits=Limits(cell_seconds=1.5, notebook_seconds=7)) as runner:
        yield runner


@pytest.mark.parametrize(
    ("cell", "kind", "words"),
    [
        ("y = 0\nz = 1 / y", "error", "at `z = 1 / y` with ZeroDivisionError"),
        ("never_defined", "error", "never_defined"),
        ("raise KeyboardInterrupt", "error", "KeyboardInterrupt"),
        ("def f(): f()\nf()", "error", "RecursionError"),
        ("raise ValueError('\\ud800\\n\\x1b' * 9999)", "error", "ValueError"),
        ("y = (1 +* 2)", "syntax", "y = (1 +* 2)"),
        ("if x:\nprint(x)", "syntax", "indented"),
        ("input('id? ')", "input", "typed input"),
        ("exit()", "exit", "exit()"),
        ("quit", "exit", "exit()"),
        ("pip install fluids", "skipped", "installs"),
        ("%%bash\npip install fluids", "skipped", "installs"),
        ("import sys; sys.exit(3)", "exit", "exit()"),
        ("import os; os._exit(0)", "crash", "crashed"),
        ("import faulthandler; faulthandler._sigsegv()", "crash", "crashed"),
        ("import os; os.closerange(3, 256)", "crash", "crashed"),
        pytest.param("big = bytearray(2**30)", "memory", "400 MB", marks=limits_memory),
        pytest.param(
            "import numpy\nhog = [1]\nfor _ in range(99): hog += [numpy.empty(2**20)]",
            "memory",
            "400",
            marks=limits_memory,
        ),
        ("for n in range(500): print(str(n).ljust(2**20))", "output", "printed"),
        ("for _ in range(60): " + check("c", 3), "output", "too many answers"),
    ],
)
def test_the_cells_round_a_bad_one_still_earn_their_marks(runner, cell, kind, words):
    run = run_cells(runner, "x = 2\n" + A, cell, check("b", "x"))
    assert answers(run) == {"a": 1, "b": 2}
    assert [event["event"] for event in run.events] == ["open", "answer", "answer"]
    assert kinds(run) == [(3, kind)]
    sentence = run.troubles[0].sentence
    assert words in sentence
    assert sentence.isprintable()
    assert len(sentence) <= 400


@pytest.mark.parametrize(
    "loop",
    ["while True: pass", "while True: print('spam')", SWALLOWS_INTERRUPTS, "sum(range(10**12))"],
    ids=["plain", "printing", "swallowing", "inside C"],
)
def test_an_endless_cell_costs_only_itself(hasty, loop):
    run = run_cells(hasty, "x = 2", f"{A}\n{loop}", check("b", "x"))
    assert answers(run) == {"a": 1, "b": 2}
    assert set(kinds(run)) - {(3, "output")} == {(3, "timeout")}


def test_an_endless_cell_is_interrupted_and_what_it_defined_is_kept(hasty, monkeypatch):
    # A stalled machine must not be able to turn the interrupt into a kill.
    monkeypatch.setattr("pipelab.grading.running.runner._GRACE_SECONDS", 60)
    run = run_cells(hasty, "x = 2\nwhile True: pass", check("b", "x"))
    assert answers(run) == {"b": 2}
    assert [trouble.sentence for trouble in run.troubles] == ["The cell was stopped after 1.5 s."]


def test_a_notebook_out_of_time_keeps_what_it_had_answered(hasty):
    run = run_cells(hasty, A, *["import time; time.sleep(1)"] * 20, B)
    assert answers(run) == {"a": 1}
    assert "used up its 7 s" in run.troubles[-1].sentence


@limits_memory
def test_a_hog_is_blamed_even_if_a_later_cell_hits_the_limit(runner):
    hog, modest = "hog = numpy.empty(350 * 2**20, 'b')", "x = numpy.empty(100 * 2**20, 'b')"
    run = run_cells(runner, "import numpy", hog, f"{modest}\n{A}")
    assert (answers(run), kinds(run)) == ({"a": 1}, [(3, "memory")])


def test_restarts_are_bounded(runner):
    run = run_cells(runner, A, *["import os; os._exit(1)"] * 5, B)
    assert answers(run) == {"a": 1}
    assert kinds(run) == [(3, "crash"), (4, "crash"), (5, "crash")]
    assert "no later cell" in run.troubles[-1].sentence


@pytest.mark.parametrize(
    "cells",
    [
        ["x = 2"],
        ["1 + 1", "x = _"],
        ["1 + 1", "x = Out[max(Out)]"],
        ["%time x = 2"],
        ["%%time\nx = 2"],
        ["%%capture\nprint(1)\nx = 2"],
        ["def f(y):\n    %timeit y + 1\n    return y\nx = f(2)"],
        ["%load_ext not_installed\n%autoreload 2\n%no_such_magic\nx = 2"],
        ["%matplotlib inline\n%config InlineBackend.figure_format = 'svg'\nx = 2"],
        ["%matplotlib widget\nimport matplotlib\nmatplotlib.use('TkAgg')\nx = 2"],
        ["import asyncio\nx = await asyncio.sleep(0, 2)"],
        ["import asyncio\nasync with asyncio.Lock():\n    x = 2"],
        ["from IPython.display import *\ndisplay(Math('x'))\nclear_output()\nx = 2"],
        ["len?", "breakpoint()\nx = 2"],
        ["from ipywidgets import interact\n@interact(n=(1, 3))\ndef f(n):\n    global x; x = n"],
        ["import sympy\nx = int(sympy.integrate(sympy.Symbol('r'), ('r', 0, 2)))"],
        ["from scipy.optimize import brentq\nx = round(brentq(lambda v: v * v - 4, 0, 9))"],
        ["import fluids\nx = fluids.Reynolds(V=1, D=2, nu=1)"],
        ["import chemicals\nx = round(chemicals.MW('hydrogen'))"],
        ["import numpy as np\nx = np.linalg.solve(np.eye(200), np.full(200, 2.0))[0]"],
        ["μ = 'Δρ'\nopen('ε.txt', 'w').write(μ)\nprint(μ)\nx = len(open('ε.txt').read())"],
        ["import subprocess, sys", "x = subprocess.call([sys.executable, '-c', 'exit(2)'])"],
        ["from concurrent.futures import *\nx = ThreadPoolExecutor().submit(abs, -2).result()"],
        pytest.param(
            ["import os\nos.fork()\nx = 2"],
            marks=pytest.mark.skipif(os.name == "nt", reason="no fork"),
        ),
        ["import sys\nsys.stdout.close()", "print(1)\nx = 2"],
    ],
    ids=lambda cells: cells[0][:30],
)
def test_what_works_in_jupyter_works_here(runner, cells):
    run = run_cells(runner, *cells, check("b", "x"))
    assert (answers(run), run.troubles) == ({"b": 2}, [])


def test_pandas_can_be_used(runner):
    pytest.importorskip("pandas")
    run = run_cells(runner, "import pandas as pd\npd.Series([1, 3])", check("b", "_.mean()"))
    assert (answers(run), run.troubles) == ({"b": 2}, [])


def test_plots_can_be_made_shown_and_saved(runner):
    plot = """
import os, matplotlib.pyplot as plt
plt.style.use('ggplot')
figure, axes = plt.subplots(layout='constrained')
axes.loglog([1, 2], [3, 4], label=r'$\\tau_w$')
axes.legend(); plt.tight_layout(); plt.show()
figure.savefig('plot.png')
assert open('plot.png', 'rb').read(4) == b'\\x89PNG'
plt.plot([1, 2])
"""
    run = run_cells(runner, plot, "assert not plt.get_fignums()", "plt.plot([1, 2], [1])")
    assert kinds(run) == [(4, "error")]


@pytest.mark.parametrize(
    "line", ["!pip install x", "%pip install x", "%conda install x", "y = !ls"]
)
def test_an_install_is_skipped_and_the_rest_of_its_cell_runs(runner, line):
    run = run_cells(runner, f"{line}\n{A}")
    assert (answers(run), kinds(run)) == ({"a": 1}, [(2, "skipped")])


def test_random_numbers_are_the_same_on_a_regrade(runner):
    cells = [
        "import random, numpy",
        check("a", "random.random()"),
        check("b", "numpy.random.rand()"),
    ]
    first, second = (answers(run_cells(runner, *cells)) for _ in range(2))
    assert first == second
    assert len(first) == 2


def test_a_variable_reused_after_its_check_does_not_change_the_answer(runner):
    run = run_cells(runner, "x = 1", check("a", "x"), "x = 2", check("b", "x"), "x = 3")
    assert answers(run) == {"a": 1, "b": 2}


def test_copied_cells_do_no_harm_and_a_deleted_one_costs_only_its_dependants(runner):
    run = run_cells(runner, A, SETUP, A, check("c", "deleted"), B)
    assert (answers(run), kinds(run)) == ({"a": 1, "b": 2}, [(5, "error")])


def test_a_notebook_upside_down_still_earns_its_marks(runner):
    run = run_cells(runner, check("b", "y"), "y = 2 * x", "x = 1", SETUP, setup=None)
    assert (answers(run), kinds(run)) == ({"b": 2}, [(1, "order"), (2, "order")])
    assert run.events[0]["event"] == "open"


def test_a_retried_cell_sees_its_own_problems_variables_not_the_last_problems(runner):
    first = ["given = 1", "drop = given * speed", check("a", "drop"), "speed = 3"]
    second = ["given = 10", "speed = 30", "drop = given * speed", check("b", "drop")]
    assert answers(run_cells(runner, *first, *second)) == {"a": 3, "b": 300}


def test_a_retried_cell_does_not_override_a_later_answer(runner):
    run = run_cells(runner, check("a", "x") + "\n" + check("b", "x"), "x = 2", A)
    assert answers(run) == {"a": 1, "b": 2}


def test_cells_above_the_set_up_cell_run_before_it(runner):
    setup = SETUP.replace('student=""', "student=me")
    run = run_cells(runner, "%reset -f", "import pipelab.flow\nme = 's001'", setup, A, setup=None)
    assert (run.events[0]["student"], answers(run), run.troubles) == ("s001", {"a": 1}, [])


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("# sheet = pipelab.open_sheet()", []),
        (SETUP[:-1], [(1, "syntax")]),
        (f"import os; os._exit(1)\n{SETUP}", [(1, "crash")]),
    ],
    ids=["gone", "broken", "crashing"],
)
def test_the_fallback_stands_in_for_the_set_up_cell(runner, cell, expected):
    run = run_cells(runner, A, setup=cell, fallback=SETUP)
    assert (answers(run), kinds(run)) == ({"a": 1}, [(0, "setup"), *expected])


def test_the_fallback_is_not_used_once_the_students_own_sheet_is_open(runner):
    own = SETUP.replace('student=""', "student='s001'")
    run = run_cells(runner, A, setup=f"{own}\n1 / 0", fallback=SETUP)
    assert {event["student"] for event in run.events} == {"s001"}
    assert kinds(run) == [(1, "error")]


def test_a_notebook_with_no_cells_is_not_an_error(runner):
    run = run_cells(runner, setup=None)
    assert (run.events, kinds(run)) == ([], [(0, "setup")])
