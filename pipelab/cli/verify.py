"""`pipelab verify`."""

from collections.abc import Iterable

import click

from pipelab.cli.terminal import say
from pipelab.problems import Sheet
from pipelab.problems.sheet import read_sheet
from pipelab.problems.worked import right_answer
from pipelab.publishing.verify import STUDENTS, Finding, Level
from pipelab.publishing.verify import verify as find_faults

_COLOURS = {Level.BROKEN: "red", Level.UNFAIR: "yellow", Level.SUSPECT: "yellow"}


@click.command()
@click.argument("sheet")
def verify(sheet: str) -> None:
    """Check a sheet that you wrote.

    Solves SHEET (a .py file, or a course sheet's number) for 200 students, and reports what is
    broken or unfair, by problem and part. It checks each solution's dimension, and compares it
    with expect= if you give that. A wrong factor can pass, so it prints the default answers for
    you to check. Exits with 1 if there is anything to mend.

    \b
    Example:
      pipelab verify hw3.py
    """
    loaded = read_sheet(sheet)
    findings = find_faults(loaded)
    if all(finding.level is not Level.BROKEN for finding in findings):
        _print_answers(loaded)
    print_findings(findings)
    faults = sum(finding.level is not Level.NOTE for finding in findings)
    click.echo(
        f"{loaded.name}: problems {len(loaded.problems)}, parts {len(loaded.outline.questions)}, "
        f"points {loaded.max_score:g}. Tried for {len(STUDENTS) - 1} students: "
        + (f"{faults} to mend." if faults else "nothing to mend.")
    )
    if faults:
        raise SystemExit(1)


def _print_answers(sheet: Sheet) -> None:
    """Without expect=, a solution that drops a factor passes every other check."""
    answers = {
        f"{graph.name}.{name}": right_answer(graph, name, "")
        for graph in sheet.problems.values()
        for name, question in graph.outline.questions.items()
        if question.kind in ("number", "numbers")
    }
    if answers:
        click.echo("Check these answers, for the default numbers, against your own working:")
    for part, answer in answers.items():
        say(f"  {part:{max(map(len, answers))}}  {answer}")


def print_findings(findings: Iterable[Finding]) -> None:
    for finding in findings:
        level = click.style(f"{finding.level:7}", fg=_COLOURS.get(finding.level))
        click.echo(f"{level}  {finding.where}: {finding.message}")
