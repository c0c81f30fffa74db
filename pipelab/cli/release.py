"""`pipelab release`."""

from pathlib import Path

import click

from pipelab.cli.verify import print_findings
from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.problems.sheet import read_sheet
from pipelab.publishing.exercise import write_exercise
from pipelab.publishing.verify import Level, verify


@click.command()
@click.argument("sheet")
@click.option(
    "--out", required=True, metavar="DIR", type=click.Path(path_type=Path), help="Where to write."
)
@click.option("--practice", is_flag=True, help="Include the solutions, for instant feedback.")
@click.option(
    "--standalone", is_flag=True, help="Make it run where pipelab is not installed, as on Colab."
)
@click.option("--gradescope", is_flag=True, help="Also write an autograder zip for Gradescope.")
def release(sheet: str, out: Path, practice: bool, standalone: bool, gradescope: bool) -> None:
    """Write the hand-out notebook for a sheet.

    SHEET is a .py file, or a course sheet's number. The one file DIR/<sheet>.ipynb serves the
    whole class, and holds no answers unless you pass --practice.

    \b
    Examples:
      pipelab release hw3.py --out handout
      pipelab release 06 --out handout --practice
      pipelab release hw3.py --out handout --standalone
      pipelab release hw3.py --out handout --gradescope
    """
    loaded = read_sheet(sheet)
    findings = [finding for finding in verify(loaded) if finding.level is not Level.NOTE]
    print_findings(findings)
    if any(finding.level is Level.BROKEN for finding in findings):
        raise InputError("Nothing was written. Mend what is broken, then release again.")
    path = write_exercise(loaded, out, practice=practice, standalone=standalone)
    holds = "the solutions: use it for practice only" if practice else "no answers"
    click.echo(f"Wrote {path}. It holds {holds}.")
    if standalone:
        size = path.stat().st_size / 1000
        click.echo(f"It runs without pipelab, on Python 3.11 or later, and takes {size:.0f} KB.")
    if gradescope:
        from pipelab.grading.gradescope import autograder_zip

        path = out / f"{loaded.name}-gradescope.zip"
        write_atomically(path, autograder_zip(loaded))
        click.echo(f"Wrote {path}. It holds the solutions: give it to Gradescope, not to students.")
