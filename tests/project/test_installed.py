"""Installed away from the checkout, from a wheel and from a git URL, the commands work."""

import csv
import os
import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHIPPED = ("pipelab", "notebooks", "exercises", "solutions", "examples")


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def as_wheel(source):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=source)
    return next(source.glob("dist/*.whl"))


def as_git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.edu"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


def environment_without_pipelab(folder):
    """It borrows this environment's other packages, so the test needs no network."""
    venv.create(folder, symlinks=os.name != "nt")
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    packages = run(python, "-c", "import site; print(site.getsitepackages()[-1])", cwd=folder)
    Path(packages.strip(), "borrowed.pth").write_text("\n".join(site.getsitepackages()), "utf-8")
    return python


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_start_and_grade_work_once_installed(package, tmp_path):
    source, home = tmp_path / "source", tmp_path / "home"
    for folder in SHIPPED:
        shutil.copytree(ROOT / folder, source / folder)
    for file in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / file, source)
    home.mkdir()
    python = environment_without_pipelab(tmp_path / "venv")
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run(python, "-m", "pip", "install", *offline, package(source), cwd=home)
    where = run(python, "-c", "import pipelab; print(pipelab.__file__)", cwd=home)
    assert where.startswith(str(tmp_path / "venv"))

    pipelab = python.with_name("pipelab")
    run(pipelab, "start", "--no-launch", cwd=home)
    assert len(list(home.glob("workbook/*/*.ipynb"))) == 3 * len(list(ROOT.glob("solutions/*.py")))
    assert "Wrote hw.py" in run(pipelab, "new", "hw.py", cwd=home)
    figures = [{p.name for p in f.glob("solutions/figures/*")} for f in (home / "workbook", ROOT)]
    assert figures[0] == figures[1]
    run(pipelab, "grade", "06", "workbook/solutions/06_pipe_flow.ipynb", "--out", "marks", cwd=home)
    with (home / "marks/grades.csv").open(encoding="utf-8-sig") as grades:
        (row,) = csv.DictReader(grades)
    assert float(row["score"]) == float(row["max_score"]) - 1  # one point is marked by hand
