"""Run a few cells through the runner, and read off what happened."""

import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

from pipelab.grading.running import Job
from pipelab.problems import load_sheet
from pipelab.problems.handout import pack_graded
from pipelab.publishing.cells import setup_source

SHEET = '''"""A tank"""
from pipelab import Given, Problem

tank = Problem("A tank is {h} deep.", h=Given("2 m"))
''' + "".join(f'@tank.number("m")\ndef {n}(h):\n    "How deep?"\n    return h\n' for n in "abc")


def _setup():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tank.py")
        path.write_text(SHEET, encoding="utf-8")
        return setup_source(pack_graded(load_sheet(path)))


SETUP = _setup()


def check(part, value):
    return f"sheet.check('tank.{part}', {value})"


def attached(files):
    """A job's `files`, from the text of each path."""
    return lambda: [
        (path, SimpleNamespace(size=len(text.encode()), read=text.encode))
        for path, text in files.items()
    ]


def run_cells(runner, *cells, setup=SETUP, fallback=None, files=None):
    """Unless `setup` is None it is cell 1, and `cells` are numbered from 2."""
    job = Job("key", [setup, *cells] if setup else cells, fallback, attached(files or {}))
    (run,) = runner.run([job])
    return run


def answers(run):
    """The last value given for each part."""
    given = [event for event in run.events if event["event"] == "answer"]
    return {event["part"].removeprefix("tank."): event["answer"]["value"] for event in given}


def kinds(run):
    return [(trouble.cell, trouble.kind) for trouble in run.troubles]


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return result


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2][:1] not in b"ZX"
    except OSError:
        return False
