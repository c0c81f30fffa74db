"""Saving a mark and showing the next student, in a class of 3,000 against a class of 300.

python benchmarks/desk.py [SMALL LARGE]

Twelve notebooks are graded, and their records are copied to make each class. The time runs in
Chromium, from a digit key and N to the frame that shows the next student. The marker pauses now
and then, so the desk is also writing the whole class's grades and feedback, as it would be in use.
"""

import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from pipelab.grading.ledger.record import read_record, write_record
from pipelab.grading.markbook import MarkBook
from pipelab.problems import load_sheet
from pipelab.problems.handout import pack_graded
from pipelab.publishing.cells import code, markdown, notebook_text, setup_source

MOST_GROWTH = 2
UNNOTICED = 100  # milliseconds, which 19 steps in 20 must beat
ORIGINALS, STEPS = 12, 100

SHEET = '''"""An oil line"""
from math import pi
from pipelab import Given, Problem

line = Problem(
    "Oil of viscosity {mu} flows at {Q} through {L} of pipe with a diameter of {D}.",
    mu=Given("0.1 Pa*s", low=0.08, high=0.2, step=0.001),
    Q=Given("3.5 L/s", low=2, high=4, step=0.01),
    L=Given("300 m", low=100, high=400, step=1),
    D=Given("50 mm", low=40, high=65, step=1),
)

@line.text(points=3)
def winter():
    """Why does the line need more pressure in winter?"""
    return "Cold oil is more viscous."

@line.number("m/s")
def speed(Q, D):
    """What is the mean velocity?"""
    return Q / (pi * D**2 / 4)

@line.number("kPa", points=2)
def drop(mu, L, D, speed):
    """How far does the pressure fall?"""
    return 32 * mu * L * speed / D**2
'''
STEP = """async () => {
  const start = performance.now();
  for (const key of "1n") {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  }
  await new Promise((done) => new MutationObserver((_, watcher) => {
    if (!document.body.hasAttribute("aria-busy")) done(watcher.disconnect());
  }).observe(document.body, { attributes: true }));
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - start;
}"""


def pipelab(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "pipelab", *map(str, arguments)]


def graded_originals(root: Path) -> Path:
    (sheet := root / "hw.py").write_text(SHEET, "utf-8")
    (download := root / "download").mkdir()
    packed = pack_graded(load_sheet(sheet))
    for number in range(ORIGINALS):
        area = "3.14159 * given.D**2" + " / 4" * bool(number % 3)
        cells = [
            code(setup_source(packed, f"s{number:04}")),
            code('given = sheet.given("line")'),
            markdown("**Your answer** (`line.winter`)", r"As $\Delta p \propto \mu$, it rises."),
            code(f"V = given.Q / ({area})", 'sheet.check("line.speed", V)'),
            code('sheet.check("line.drop", 32 * given.mu * given.L * V / given.D**2)'),
        ]
        (download / f"s{number:04}.ipynb").write_text(notebook_text(cells), "utf-8")
    out = root / "originals"
    subprocess.run(pipelab("grade", sheet, download, "--out", out), check=True, capture_output=True)
    return out


def copied_class(originals: Path, size: int) -> Path:
    folder = Path(shutil.copytree(originals, originals.with_name(f"class{size}")))
    record, entries = read_record(folder / "record.json"), []
    for number in range(size):
        entry, key = record.entries[number % ORIGINALS], f"s{number:04}"
        submission = replace(entry.submission, key=key, name=key, identifiers=(key,))
        work = replace(entry.work, ids={"line": key})
        entries.append(replace(entry, submission=submission, work=work, page=""))
    write_record(folder / "record.json", replace(record, entries=entries))
    (folder / "rubric.csv").write_text("part,item,cause,points,comment\nline.winter,1,,3,Right\n")
    MarkBook.open(folder).publish()
    return folder


def step_times(browser: Browser, folder: Path, steps: int) -> list[float]:
    command, started = pipelab("mark", folder, "--no-launch"), time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as desk:
        try:
            page, times = browser.new_page(), []
            page.goto(re.findall(r"http://\S+", desk.stdout.readline())[0])
            page.wait_for_selector("#item1")
            print(f"The desk opened {folder.name} in {time.perf_counter() - started:.1f} s.")
            for step in range(steps):
                times.append(page.evaluate(STEP))
                time.sleep(1.3 if step % 20 == 0 else 0.1)
            page.close()
        finally:
            desk.terminate()
            desk.communicate()
    scores = json.loads((folder / "record.json").read_bytes())["scores"].values()
    assert sum(each["line.winter"] == 3 for each in scores) == steps, "A mark was not saved."
    return times


def main(root: Path, sizes: list[int]) -> bool:
    originals, medians, slow = graded_originals(root), [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-gpu"]
        )
        for size in sizes:
            times = step_times(browser, copied_class(originals, size), min(STEPS, sizes[0] - 1))
            medians.append(statistics.median(times))
            slow.append(statistics.quantiles(times, n=20, method="inclusive")[-1])
            print(
                f"A class of {size:,}: median {medians[-1]:.0f} ms, 19 in 20 within "
                f"{slow[-1]:.0f} ms (target {UNNOTICED}), slowest {max(times):.0f} ms."
            )
    growth = medians[1] / medians[0]
    print(f"The large class takes {growth:.2f} times as long (target {MOST_GROWTH}).")
    return growth <= MOST_GROWTH and max(slow) <= UNNOTICED


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(Path(scratch), [int(size) for size in sys.argv[1:3]] or [300, 3000]))
