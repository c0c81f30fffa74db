"""Students' ordinary habits must give the same answers in the grader as in a real kernel."""

import importlib.util
import json

import nbformat
import pytest
from nbclient import NotebookClient
from support.running import SETUP, attached, check

from pipelab.grading.running import Job, Limits, Runner, read_notebook

X = check("a", "x")
# What was handed in with the notebook, which lies in `work`.
FILES = {
    "mytools.py": "def area(d):\n    return d * d\n",
    "styled.py": "import only_at_home as home\nhome.style()\ndef area(d):\n    return d * d\n",
    "chemicals.py": "water = 998\n",
    "readings.csv": "Q,dp\n1,10\n3,30\n",
    "lib/__init__.py": "",
    "lib/pipes.py": "from . import fittings\nloss = fittings.K + 1\n",
    "lib/fittings.py": "K = 0.5\n",
    "scripts/constants.py": "g = 9.81\n",
    "earlier.ipynb": nbformat.writes(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("x = 7")])
    ),
    "../data/run 1/débit.txt": "4.5",
}
# Packages on the student's machine, which the grader does not have.
AT_HOME = {
    "only_at_home/__init__.py": "def style(*_): pass\nlook = 1\n",
    "only_at_home/colab.py": "files = drive = None\n",
    "home_magic.py": "def load_ipython_extension(shell):\n"
    "    shell.register_magic_function(lambda _, cell: shell.ex(cell), 'cell', 'pretty')\n",
}
PLT = "import matplotlib.pyplot as plt\n"
HABITS = {
    "own module": ["from mytools import area\nx = area(3)"],
    "own package": ["from lib.pipes import loss as x"],
    "own module named like a library": ["import chemicals\nx = chemicals.water"],
    "sys.path": ["import sys\nsys.path.append('scripts')\nfrom constants import g as x"],
    "%run": ["%run scripts/constants.py", "x = g"],
    "%run a notebook": ["%run earlier.ipynb"],
    "pandas": ["import pandas as pd\nx = pd.read_csv('readings.csv').dp.mean()"],
    "loadtxt": [
        "import numpy as np\nx = np.loadtxt('readings.csv', delimiter=',', skiprows=1)[1, 1]"
    ],
    "folder above": [
        "import pathlib\nx = float(pathlib.Path('../data/run 1/débit.txt').read_text())"
    ],
    "glob": ["import glob\nx = len(glob.glob('lib/*.py'))"],
    "%cd": ["%cd lib", "x = len(open('fittings.py').read())"],
    "copy": ["import shutil\nshutil.copy('readings.csv', 'b.csv')\nx = len(open('b.csv').read())"],
    "save and load": ["import numpy as np\nnp.save('v', [6])", "x = np.load('v.npy')[0]"],
    "%%writefile": ["import mytools", "%%writefile helper.py\nx = 4", "from helper import x"],
    "handcalcs": ["%load_ext handcalcs.render", "%%render\na = 2\nx = a**2 / 8"],
    "handcalcs by import": ["import handcalcs.render", "%%render 2\nx = 3 * 2"],
    "missing extension": ["%load_ext home_magic", "%%pretty\nx = 5"],
    "unused import": ["from only_at_home.colab import files\nfrom math import pi\nx = pi"],
    "one of several imports": ["import math, only_at_home, cmath\nx = math.e + cmath.pi"],
    "import *": ["from only_at_home import *\nstyle()\nx = 1", "y = look\nx += 1"],
    "used in a later cell": ["import only_at_home as h", "h.style()\ny = h.look\nz = y\nx = 3"],
    "used in a loop": [
        "import only_at_home as h\nx = 0\nfor n in range(4):\n  h.style()\n  x += n"
    ],
    "used in a function": [
        "def f():\n  import only_at_home as h\n  h.style()\n  return 8",
        "x = f()",
    ],
    "used in a timed cell": ["%%time\nimport only_at_home as h\nh.style()\nx = 3"],
    "used in own module": ["from styled import area\nx = area(5)"],
    "own fallback": ["try:\n  import nowhere\n  x = 1\nexcept ImportError:\n  x = 2"],
    "own test of a name": [
        "import only_at_home",
        "try:\n  print(q)\n  x = 1\nexcept NameError:\n  x = 2",
    ],
    "an error ends its cell": ["x = 1\nnever_defined\nx = 2"],
    "docstring": ["def f():\n  'Four'\nx = len(f.__doc__)"],
    "__future__": ["from __future__ import annotations\ndef f(a: Later): return 2\nx = f(1)"],
    "stdout": ["import sys, os\nos.isatty(sys.stdout.fileno())\nsys.stdout.flush()\nx = 1"],
    "kernel": ["kernel = get_ipython().kernel\nkernel.comm_manager\nx = 1"],
    "am I in Jupyter": ["x = 1 + (type(get_ipython()).__name__ == 'ZMQInteractiveShell')"],
    "__main__": ["if __name__ == '__main__':\n  x = 3"],
    "logging": ["import logging, warnings\nlogging.warning('a')\nwarnings.warn('b')\nx = 1"],
    "pickle": ["import pickle\nclass A: v = 2\nx = pickle.loads(pickle.dumps(A())).v"],
    "dataclass": ["import dataclasses\n@dataclasses.dataclass\nclass A:\n  v: int = 2\nx = A().v"],
    "settings": [
        "%precision 3\n%env UNITS=SI\n%xmode Plain\nimport os\nx = len(os.environ['UNITS'])"
    ],
    "looking round": ["y = 1", "%whos\n%pwd\n%ls\nx = 2"],
    "markup": ["%%html\n<b>a</b>", "%%latex\n$a$", "%%markdown\n# a", "x = 1"],
    "pasted prompts": [">>> x = 7 % 4"],
    "sympy printing": ["import sympy\nsympy.init_printing()\nsympy.S(1) / 4", "x = float(_)"],
    "output widget": ["import ipywidgets\nwith ipywidgets.Output():\n  x = 2"],
    "show starts a new figure": [
        PLT + "plt.plot([1])\nplt.show()\nplt.plot([2])\nx = len(plt.gca().lines)"
    ],
    "history": ["y = 1", "%time z = 2", "x = len(''.join(In[-3:]))"],
    "parsed history": ["y = 1 # a", "x = len(get_ipython().history_manager.input_hist_parsed[-2])"],
    "own source": [
        "import only_at_home, sys, linecache\nframe = sys._getframe()\n"
        "x = 1000 * frame.f_lineno + len(''.join(linecache.getlines(frame.f_code.co_filename)))"
    ],
    # Last, since it slows the kernel from then on.
    "autoreload": ["%load_ext autoreload\n%autoreload 2\nimport mytools\nx = mytools.area(2)"],
}
NEEDS = {"pandas": "pandas", "handcalcs": "handcalcs", "handcalcs by import": "handcalcs"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


@pytest.fixture(scope="module")
def in_kernel(tmp_path_factory):
    """The events of each habit. They share one kernel, in which `x` is forgotten between them."""
    root = tmp_path_factory.mktemp("student")
    write(root / "site", AT_HOME)
    write(root / "work", FILES)
    afresh = (
        f"import os, sys\nglobals().pop('x', 0)\nos.chdir({str(root / 'work')!r})\n"
        f"sys.path.append({str(root / 'site')!r})"
    )
    cells = {
        name: [nbformat.v4.new_code_cell(source) for source in (afresh, SETUP, *habit, X)]
        for name, habit in HABITS.items()
    }
    document = nbformat.v4.new_notebook()
    document.cells = [cell for each in cells.values() for cell in each]
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTEST_CURRENT_TEST")  # or ipykernel gives its stdout no descriptor
        NotebookClient(document, timeout=120, allow_errors=True).execute()
    return {
        name: read_notebook(json.dumps({"cells": each}).encode()).saved_events
        for name, each in cells.items()
    }


@pytest.fixture(scope="module")
def runner():
    with Runner(limits=Limits(cell_seconds=120)) as runner:
        yield runner


def values(events):
    return [event["answer"]["value"] for event in events if event["event"] == "answer"]


@pytest.mark.parametrize("name", HABITS)
def test_a_habit_gives_the_same_answer_in_the_grader(runner, in_kernel, name):
    if name in NEEDS and not importlib.util.find_spec(NEEDS[name]):
        pytest.skip(f"needs {NEEDS[name]}")
    (run,) = runner.run([Job(name, [SETUP, *HABITS[name], X], files=attached(FILES))])
    assert len(values(in_kernel[name])) == 1
    assert values(run.events) == values(in_kernel[name]), run.troubles
