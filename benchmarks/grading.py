"""`pipelab grade` against `nbgrader autograde`, on a synthetic class: ten parts and a plot each.

python benchmarks/grading.py            300 notebooks, against nbgrader on a sample of them
python benchmarks/grading.py --large    and 3,000, for the growth of time and memory
python benchmarks/grading.py --portable and 30 in the way that Windows and macOS run them

pipelab is timed as a whole command, from the zip to the feedback pages, on every core. nbgrader
runs the same working with an assert for each check, one notebook at a time as it does, and its
start-up is left out. A machine's speed drifts, so the two take turns, and the middle ratio counts.
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from statistics import median_low

import nbformat
import psutil
from nbformat.v4 import new_code_cell, new_notebook

from pipelab.problems import load_sheet
from pipelab.problems.handout import pack_graded
from pipelab.publishing.cells import setup_source

TARGET, MOST_MB, MOST_GROWTH = 60, 500, 1.25
CLASS, LARGE_CLASS, PORTABLE_CLASS, SAMPLE, ROUNDS = 300, 3000, 30, 12, 5

GIVENS = {"mu": 0.1, "rho": 900.0, "Q": 0.0035, "L": 300.0, "D": 0.05}
# Each part's unit, the names that it needs, and its formula.
PARTS = {
    "area": ("m^2", "D", "pi * D**2 / 4"),
    "speed": ("m/s", "Q, area", "Q / area"),
    "peak": ("m/s", "speed", "2 * speed"),
    "Re": ("", "rho, speed, D, mu", "rho * speed * D / mu"),
    "f": ("", "Re", "64 / Re"),
    "drop": ("Pa", "mu, L, speed, D", "32 * mu * L * speed / D**2"),
    "stress": ("Pa", "drop, D, L", "drop * D / (4 * L)"),
    "head": ("m", "drop, rho", "drop / (rho * 9.81)"),
    "power": ("W", "Q, drop", "Q * drop"),
    "entrance": ("m", "Re, D", "0.06 * Re * D"),
}
SHEET = '''"""An oil line"""
from math import pi
from pipelab import Given, Problem

line = Problem(
    "Oil of viscosity {mu} and density {rho} flows at {Q} through {L} of pipe of diameter {D}.",
    mu=Given("0.1 Pa*s", low=0.08, high=0.2, step=0.01),
    rho=Given("900 kg/m^3"),
    Q=Given("3.5 L/s", low=2, high=4, step=0.1),
    L=Given("300 m", low=100, high=400, step=10),
    D=Given("50 mm", low=40, high=65, step=5),
)
''' + "".join(
    f'@line.number("{unit}")\ndef {name}({needs}):\n    "Find {name}."\n    return {formula}\n'
    for name, (unit, needs, formula) in PARTS.items()
)
IMPORTS = "import matplotlib.pyplot as plt\nimport numpy as np\nfrom math import pi"
PLOT = """r = np.linspace(-D / 2, D / 2, 101)
figure, axes = plt.subplots()
axes.plot(peak * (1 - (2 * r / D) ** 2), r)
axes.set(xlabel="u (m/s)", ylabel="r (m)")
plt.show()"""


def working(number: int) -> tuple[dict[str, str], int]:
    """A student's line for each part, and how many of the lines hold a slip."""
    chance = random.Random(number)
    slips = {name: chance.choice([" * 4", " / 3"]) for name in chance.sample([*PARTS], number % 4)}
    return {name: f"{name} = {PARTS[name][2]}{slips.get(name, '')}" for name in PARTS}, len(slips)


def write_class(folder: Path, size: int) -> None:
    folder.mkdir()
    (folder / "hw.py").write_text(SHEET, "utf-8")
    packed = pack_graded(load_sheet(folder / "hw.py"))
    givens = "\n".join(f"{name} = given.{name}.to_base_units().magnitude" for name in GIVENS)
    with zipfile.ZipFile(folder / "download.zip", "w", zipfile.ZIP_DEFLATED) as download:
        for number in range(size):
            lines, _ = working(number)
            sources = [
                setup_source(packed, f"s{number}"),
                f'{IMPORTS}\ngiven = sheet.given("line")\n{givens}',
                *(f'{line}\nsheet.check("line.{name}", {name})' for name, line in lines.items()),
                PLOT,
            ]
            notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
            download.writestr(f"s{number}.ipynb", nbformat.writes(notebook))


def time_pipelab(folder: Path, size: int, launcher: str = "") -> tuple[float, float]:
    """Seconds for the whole command, and the most MB that the grader's own process held."""
    write_class(folder, size)
    command = [sys.executable, "-m", "pipelab", "grade", "hw.py", "download.zip", "--out", "marks"]
    start, most = time.perf_counter(), 0
    environment = os.environ | {"PIPELAB_RUNNER": launcher}
    process = psutil.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            most = max(most, process.memory_info().rss)
        time.sleep(0.05)
    seconds = time.perf_counter() - start
    with (folder / "marks/grades.csv").open(encoding="utf-8-sig") as grades:
        scores = {row["student"]: float(row["score"]) for row in csv.DictReader(grades)}
    # Errors are carried forward, so a slip costs at most its own point, and the first always does.
    for number in range(size):
        slips = working(number)[1]
        assert min(slips, 1) <= len(PARTS) - scores[f"s{number}"] <= slips, number
    return seconds, most / 1e6


def nbgrader_notebook(lines: dict[str, str]) -> nbformat.NotebookNode:
    def cell(source: str, name: str, **role: object) -> nbformat.NotebookNode:
        plain = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
        return new_code_cell(source, metadata={"nbgrader": plain | role | {"grade_id": name}})

    truth = {"pi": 3.141592653589793, **GIVENS}
    cells = [new_code_cell("\n".join([IMPORTS, *(f"{k} = {v}" for k, v in GIVENS.items())]))]
    for name, line in lines.items():
        truth[name] = eval(PARTS[name][2], dict(truth))
        test = f"assert abs({name} / {truth[name]} - 1) < 0.01"
        cells += [cell(line, name, solution=True), cell(test, f"t_{name}", grade=True, points=1)]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return new_notebook(cells=[*cells, new_code_cell(PLOT)], metadata={"kernelspec": kernel})


def time_nbgrader(folder: Path) -> float:
    """Seconds for each notebook: the time for SAMPLE + 1 of them, less the time for one."""

    def write(path: str, number: int) -> None:
        (folder / path).mkdir(parents=True)
        nbformat.write(nbgrader_notebook(working(number)[0]), folder / path / "hw.ipynb")

    def nbgrader(*arguments: str) -> float:
        start = time.perf_counter()
        command = [sys.executable, "-m", "nbgrader", *arguments, "hw", "--force"]
        # nbgrader calls `alembic` by name, and this environment may not have been activated.
        path = {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}
        subprocess.run(command, cwd=folder, env=os.environ | path, check=True, capture_output=True)
        return time.perf_counter() - start

    write("source/hw", 0)
    nbgrader("generate_assignment")
    write("submitted/s0/hw", 0)
    nbgrader("autograde")  # to fill its caches
    one = nbgrader("autograde")
    for number in range(1, SAMPLE + 1):
        write(f"submitted/s{number}/hw", number)
    many = nbgrader("autograde")
    graded = [path.read_text("utf-8") for path in folder.glob("autograded/*/hw/hw.ipynb")]
    assert len(graded) == SAMPLE + 1
    assert all("image/png" in notebook for notebook in graded)
    return (many - one) / SAMPLE


def main(root: Path) -> bool:
    time_pipelab(root / "caches", 2)
    rounds = []
    for number in range(ROUNDS):
        seconds, megabytes = time_pipelab(root / f"class-{number}", CLASS)
        peer = time_nbgrader(root / f"nbgrader-{number}")
        rounds.append((peer / (seconds / CLASS), seconds, megabytes, peer))
    ratio, seconds, megabytes, peer = median_low(rounds)
    print("ratio in each round:", *(f"{each[0]:.0f}" for each in rounds))
    print(f"nbgrader: {peer:.2f} s a notebook, on one core")
    print(f"pipelab: {CLASS} in {seconds:.1f} s on {psutil.cpu_count()} cores, {megabytes:.0f} MB")
    print(f"ratio of notebooks per second: {ratio:.0f} (target {TARGET})", flush=True)
    if "--portable" in sys.argv:
        each = time_pipelab(root / "portable", PORTABLE_CLASS, "portable")[0] / PORTABLE_CLASS
        print(f"pipelab without forking: {each:.2f} s a notebook, in a class of {PORTABLE_CLASS}")
        print(f"ratio of notebooks per second: {peer / each:.1f}", flush=True)
    if "--large" not in sys.argv:
        return ratio >= TARGET
    longer, megabytes = time_pipelab(root / "large", LARGE_CLASS)
    growth = (longer / LARGE_CLASS) / (seconds / CLASS)
    print(f"pipelab: {LARGE_CLASS} in {longer:.1f} s, {megabytes:.0f} MB (limit {MOST_MB})")
    print(f"time for each notebook, over that in the class of {CLASS}: {growth:.2f}")
    return ratio >= TARGET and megabytes < MOST_MB and growth <= MOST_GROWTH


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(not main(Path(scratch)))
