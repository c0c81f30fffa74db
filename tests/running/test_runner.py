"""The queue, what a child may send, and what is left behind."""

import itertools
import json
import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.running import SETUP, answers, check, eventually, is_alive, run_cells

from pipelab.errors import InputError
from pipelab.grading.running import Job, Limits, Runner
from pipelab.grading.running.transcript import Transcript


@pytest.fixture(scope="module")
def runner():
    with Runner(workers=2) as runner:
        yield runner


def test_each_job_gets_its_own_run_and_a_fresh_process(runner):
    spoil = "import math; assert math.pi > 3; math.pi = 0"
    runs = list(runner.run(Job(n, [SETUP, spoil, check("a", n)]) for n in range(12)))
    assert sorted((run.key, answers(run)["a"]) for run in runs) == [(n, n) for n in range(12)]
    assert not any(run.troubles for run in runs)


def test_jobs_are_taken_only_as_they_are_needed(runner):
    numbers = itertools.count()
    runs = runner.run(Job(n, [SETUP]) for n in numbers)
    assert len(list(itertools.islice(runs, 5))) == 5
    assert next(numbers) < 12


def test_a_slow_notebook_holds_up_no_other():
    jobs = [Job("slow", ["import time; time.sleep(19)"]), Job("quick", ["1"])]
    with Runner(workers=2) as runner:
        assert next(runner.run(jobs)).key == "quick"


@pytest.mark.parametrize("launcher", ["forking", "portable"])
def test_a_python_that_cannot_start_is_not_blamed_on_the_student(monkeypatch, tmp_path, launcher):
    monkeypatch.setenv("PIPELAB_RUNNER", launcher)
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    with Runner() as runner, pytest.raises(RuntimeError, match="could not be started"):
        run_cells(runner, "1")


@pytest.mark.skipif(sys.platform != "linux", reason="looks in /proc")
@pytest.mark.parametrize("ending", ["kill", "interrupt"])
@pytest.mark.parametrize("launcher", ["forking", "portable"])
def test_children_end_with_the_grader(tmp_path, launcher, ending):
    cell = """
import os, subprocess, time
stray = subprocess.Popen(['sleep', '200'])
open('new', 'w').write(f'{os.getpid()} {os.getppid()} {stray.pid}')
os.rename('new', 'pids')
time.sleep(200)
"""
    script = f"""
import signal
from pipelab.grading.running import Job, Limits, Runner
signal.signal(signal.SIGINT, signal.default_int_handler)
with Runner(limits=Limits(cell_seconds=200)) as runner:
    list(runner.run([Job(1, [{cell!r}])]))
"""
    environment = os.environ | {"TMPDIR": str(tmp_path), "PIPELAB_RUNNER": launcher}
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as grader:
        found = eventually(lambda: list(tmp_path.glob("*/*/pids")), seconds=120)
        pids = found[0].read_text(encoding="utf-8").split()
        assert all(map(is_alive, pids))
        grader.send_signal(2 if ending == "interrupt" else 9)
    assert eventually(lambda: not any(map(is_alive, pids)), seconds=20)
    if (launcher, ending) != ("portable", "kill"):
        assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), float("inf")])
def test_a_senseless_limit_is_refused(seconds):
    with pytest.raises(InputError, match="cell_seconds"):
        Limits(cell_seconds=seconds)


def test_the_notebooks_time_grows_with_the_cells():
    assert Limits(cell_seconds=600).total_seconds > 3 * 600


VALUES = st.recursive(
    st.sampled_from([None, True, -1, 1, 99, "error", "\ud800", {"a": 1}]),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=4,
)
MESSAGES = st.tuples(st.sampled_from(["event", "cell", "setup", "trouble", "other"]), VALUES)


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.lists(MESSAGES.map(lambda m: json.dumps(m).encode()) | st.binary(max_size=9)))
def test_whatever_a_child_sends_the_record_stays_well_formed(lines):
    transcript = Transcript(2, Limits(events=2))
    for line in [*lines, b"[" * 5000]:
        transcript.read(line + b"\n")
    assert len(transcript.events()) <= 2
    assert all(isinstance(event, dict) for event in transcript.events())
    assert all(t.cell in (0, 1, 2) and t.sentence.isprintable() for t in transcript.troubles())


def test_an_event_nested_deeply_enough_to_upset_the_marker_is_dropped():
    transcript = Transcript(2, Limits())
    transcript.read(b'["event", {"a": %s%s}]\n["event", {"a": [[]]}]\n' % (b"[" * 500, b"]" * 500))
    assert transcript.events() == [{"a": [[]]}]


@pytest.mark.parametrize(("depth", "count"), [(20, 1), (21, 0)])
def test_an_event_may_be_twenty_levels_deep(depth, count):
    lists = b"[1, " * (depth - 1) + b"2" + b"]" * (depth - 1)
    transcript = Transcript(2, Limits())
    transcript.read(b'["event", {"flat": 1, "a": %s}]\n' % lists)
    assert len(transcript.events()) == count


@pytest.mark.parametrize("data", [b"x" * 3 * 2**20, b"junk\n" * 9000], ids=["long", "many"])
def test_a_flood_on_the_channel_ends_the_run(data):
    assert Transcript(2, Limits()).read(data) == "flood"


def test_there_is_room_for_many_pictures_and_much_working():
    picture = {"png": "A" * 400_000}
    working = {"lines": [{"text": "speed = Q / area", "value": 1.5}] * 450}
    transcript = Transcript(2, Limits())
    for event in [picture] * 30 + [working] * 200:
        assert transcript.read(json.dumps(["event", event]).encode() + b"\n") is None
    assert len(transcript.events()) == 230


def test_many_small_values_count_as_the_memory_that_they_take():
    line = b'["event", {"a": [%s[]]}]\n' % (b"[]," * 100_000)
    transcript = Transcript(2, Limits(events_mb=2))
    assert transcript.read(line) == "flood"
