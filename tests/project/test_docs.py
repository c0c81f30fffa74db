"""The examples in the docs run, and their links lead somewhere."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import pipelab
from pipelab.cli import main
from pipelab.grading.flags import Kind
from pipelab.grading.ledger.marked_work import Outcome
from pipelab.grading.ledger.scores import BY_HAND, TO_MARK

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_run(page, tmp_path):
    (tmp_path / "example.py").write_text("\n".join(blocks(page, "python")), "utf-8")
    run = subprocess.run([sys.executable, "example.py"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()


def test_the_authoring_guides_sheet_verifies_and_releases(tmp_path, monkeypatch):
    guide = ROOT / "docs/authoring.md"
    monkeypatch.chdir(tmp_path)
    Path("hw3.py").write_text(blocks(guide, "python")[0], "utf-8")
    for command in blocks(guide, "sh")[0].splitlines():
        result = CliRunner().invoke(main, command.split()[1:])
        assert result.exit_code == 0, result.output
    assert Path("handout/hw3.ipynb").exists()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", main.commands)
def test_every_command_has_an_example_and_documented_options(name):
    assert f"pipelab {name} " in CliRunner().invoke(main, [name, "--help"]).output
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    flags = [
        flag for option in main.commands[name].params for flag in option.opts if flag[0] == "-"
    ]
    assert [flag for flag in flags if flag not in manual] == []


def test_the_instructors_trial_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for command in blocks(ROOT / "docs/instructor.md", "sh")[0].splitlines():
        result = CliRunner().invoke(main, command.split()[1:])
        assert result.exit_code == 0, result.output
    assert Path("trial/report.html").exists()


def test_the_instructors_guide_explains_every_status_and_flag():
    guide = (ROOT / "docs/instructor.md").read_text("utf-8")
    names = {*Outcome, *Kind, TO_MARK, BY_HAND} - {Kind.NOTE}
    assert [name for name in names if f"`{name}`" not in guide] == []


@pytest.mark.parametrize("module", [pipelab, pipelab.flow, pipelab.explore, pipelab.slips])
def test_every_public_name_is_documented(module):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in module.__all__ if not re.search(rf"[`.]{name}\b", manual)] == []
