"""The forked runner must record just what a real kernel records."""

import json

import nbformat
import pytest
from nbclient import NotebookClient

from pipelab.course import course_root
from pipelab.grading.running import Job, Limits, Runner, read_notebook

WORKED = sorted((course_root() / "solutions").glob("*.ipynb"))


@pytest.fixture(scope="module")
def runner():
    with Runner(limits=Limits(cell_seconds=120)) as runner:
        yield runner


def shared(event):
    """Only the grader is sent the working, and only a card has the tutor's findings."""
    answer = {key: value for key, value in event.get("answer", {}).items() if key != "working"}
    # A plot's points must agree. Its picture is drawn for the grader alone.
    answer.pop("pictures", None)
    return {key: event[key] for key in event.keys() - {"causes", "line"}} | {"answer": answer}


@pytest.mark.parametrize("path", WORKED, ids=lambda path: path.stem)
def test_the_runner_and_a_kernel_give_the_same_events(runner, path, tmp_path):
    document = nbformat.read(path, as_version=4)
    NotebookClient(document, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    notebook = read_notebook(json.dumps(document).encode())
    (run,) = runner.run([Job(path, notebook.cells)])
    assert run.troubles == []
    assert any(event["event"] == "answer" for event in run.events)
    assert list(map(shared, run.events)) == list(map(shared, notebook.saved_events))
