"""`pipelab start`."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import click

from pipelab.workbook import FIRST_LECTURE, copy_workbook

_CAN_BECOME = os.name == "posix"  # on Windows, one program cannot take the place of another


@click.command()
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@click.option("--no-launch", is_flag=True, help="Copy the workbook without opening JupyterLab.")
def start(folder: Path | None, no_launch: bool) -> None:
    """Copy the workbook to DIR and open it in JupyterLab.

    DIR is ./workbook unless you name another. Run the same command to carry on later: it adds
    missing files, updates those that you have not edited, and never overwrites your work.

    \b
    Examples:
      pipelab start
      pipelab start ~/fluids --no-launch
    """
    folder = folder or _usual_folder()
    copied = copy_workbook(folder)
    click.echo(
        f"Your workbook is in {folder.resolve()}\n"
        f"Files added: {len(copied.added)}. Left as they were: {len(copied.kept)}."
    )
    _list(
        "The course has changed these files. You had not edited them, so they were updated:",
        copied.updated,
    )
    _list(
        "The course has changed these files, but your copies were kept. "
        "To get a new one, rename yours and start again:",
        copied.outdated,
    )
    if not no_launch:
        click.echo("Starting JupyterLab. Press Ctrl-C here, twice, to stop it.")
        _become_jupyterlab(folder)


def _list(heading: str, names: list[str]) -> None:
    if names:
        click.echo("\n  ".join([heading, *names]))


def _usual_folder() -> Path:
    """The workbook that we are inside, since a second one within it would hide the work done."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        is_clone = (folder / "run.py").exists()
        if folder.name == "workbook" and (folder / FIRST_LECTURE).exists() and not is_clone:
            return folder
    return Path("workbook")


def _become_jupyterlab(folder: Path) -> None:
    command = [
        *(sys.executable, "-m", "jupyterlab"),
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST_LECTURE}",
    ]
    if not _CAN_BECOME:
        signal.signal(signal.SIGINT, lambda *_: None)  # JupyterLab hears Ctrl-C too, and decides
        raise SystemExit(subprocess.call(command))
    if os.geteuid() == 0:
        command.append("--allow-root")
    sys.stdout.flush()
    os.execv(sys.executable, command)
