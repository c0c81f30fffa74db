"""What every course explorer must do. Select one by name: pytest tests/explore -k pipe_flow"""

import io
import itertools
import re

import nbformat
import pytest
from PIL import Image
from support.explorers import course_explorers

from pipelab import explore
from pipelab.course import course_root

EXPLORERS = course_explorers()


@pytest.fixture(params=EXPLORERS)
def make(request):
    return EXPLORERS[request.param]


def other_settings(control):
    return [setting for setting in control.extremes if setting != control.value]


def test_is_exported(make):
    assert make.__name__ in explore.__all__
    assert getattr(explore, make.__name__) is make


def test_starts_in_range_and_described_and_fits_a_projector(make):
    explorer = make()
    assert 2 <= len(explorer.controls) <= 4
    assert len(explorer.alt.split()) >= 10
    assert explorer.readout
    assert not re.search(r"\bbores?\b", f"{explorer.alt} {explorer._summary()}", re.IGNORECASE)
    assert not explorer.warnings
    width, height = Image.open(io.BytesIO(explorer.png)).size
    assert height / width <= 0.55


def test_no_corner_raises_or_shows_nonsense(make):
    explorer = make()
    ranges = [control.extremes for control in explorer.controls.values()]
    for corner in itertools.product(*ranges):
        explorer.set(**dict(zip(explorer.controls, corner, strict=True)))
        assert explorer.readout or explorer.warnings, corner
        for text in explorer.readout.values():
            assert not re.search(r"\b(nan|inf)\b", text), corner
        for message in explorer.warnings:
            assert "encountered in" not in message, f"NumPy complained at {corner}"


def test_every_control_changes_something_and_reset_undoes_it(make):
    explorer = make()
    start = (explorer.png, explorer.readout, explorer.warnings, explorer.settings)
    for name, control in explorer.controls.items():
        seen = []
        for setting in other_settings(control):
            explorer.set(**{name: setting})
            seen.append((explorer.png, explorer.readout))
        assert any(shown != start[:2] for shown in seen), f"{name} does nothing"
        explorer.reset()
        assert (explorer.png, explorer.readout, explorer.warnings, explorer.settings) == start


def test_two_copies_share_nothing(make):
    first, second = make(), make()
    start = (second.png, second.readout, second.settings)
    first.set(**{name: other_settings(control)[-1] for name, control in first.controls.items()})
    second.set()
    assert first.png != second.png
    assert (second.png, second.readout, second.settings) == start


def test_every_cell_that_says_to_run_it_runs_alone():
    cells = [
        cell
        for lecture in (course_root() / "notebooks").glob("*.ipynb")
        for cell in nbformat.read(lecture, as_version=4).cells
        for output in cell.get("outputs", [])
        if "run this cell" in output.get("data", {}).get("text/plain", "")
    ]
    assert cells
    for cell in cells:
        exec(cell.source, {})
