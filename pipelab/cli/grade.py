"""`pipelab grade`."""

import gc
from pathlib import Path

import click

from pipelab.cli.grading_output import print_summary, warn_of_gaps, with_progress
from pipelab.cli.terminal import say
from pipelab.course import find_sheet
from pipelab.errors import InputError
from pipelab.grading.flags import counted
from pipelab.grading.ledger.options import Options

_PATH = click.Path(path_type=Path)


@click.command()
@click.argument("sheet")
@click.argument("submissions", type=_PATH)
@click.option("--out", required=True, metavar="DIR", type=_PATH, help="The folder for the marks.")
@click.option("--gradebook", metavar="FILE", type=_PATH, help="The LMS's export, or a class list.")
@click.option("--column", metavar="NAME", help="The gradebook's column to fill.")
@click.option("--groups", metavar="FILE", type=_PATH, help="Who shares a notebook's mark.")
@click.option("--due", metavar="TIME", help='The due time, such as "2026-03-18 17:00".')
@click.option("--late-penalty", metavar="PERCENT", help="Lost for each started day, such as 10%.")
@click.option("--extensions", metavar="FILE", type=_PATH, help="A CSV file of student,due.")
@click.option("--show-answers", is_flag=True, help="Put the worked answers in the feedback.")
@click.option(
    "--cell-timeout",
    metavar="S",
    type=click.FloatRange(0, 86400, min_open=True),
    default=20,
    help="Seconds that one cell may run.",
    show_default=True,
)
def grade(
    sheet: str,
    submissions: Path,
    out: Path,
    gradebook: Path | None,
    column: str | None,
    groups: Path | None,
    due: str | None,
    late_penalty: str | None,
    extensions: Path | None,
    show_answers: bool,
    cell_timeout: float,
) -> None:
    """Mark a class's notebooks.

    SHEET is a .py file, or a course sheet's number. SUBMISSIONS is the LMS's zip, a folder or one
    notebook. DIR gets grades.csv, feedback/, report.html, manual.csv and, for the LMS, upload/.
    After you edit manual.csv or mend the sheet, run `pipelab regrade DIR`.

    \b
    Examples:
      pipelab grade hw3.py submissions --out marks
      pipelab grade hw3.py download.zip --out marks \\
          --gradebook export.csv --column "HW 3" \\
          --due "2026-03-18 17:00" --late-penalty 10%
    """
    from pipelab.grading.running import Limits, Runner, sandbox_gaps

    if column is not None and gradebook is None:
        raise InputError("--column names a column of the gradebook: give --gradebook too.")
    if groups is not None and gradebook is None:
        raise InputError(
            "--groups needs a class list: give --gradebook too. "
            "If the file of groups has a row for each student, it can be both."
        )
    options = Options(
        sheet=find_sheet(sheet),
        gradebook=gradebook,
        column=column,
        groups=groups,
        due=due,
        late_penalty=late_penalty,
        extensions=extensions,
        show_answers=show_answers,
        cell_timeout=cell_timeout,
    )
    gc.set_threshold(20_000)  # marking makes many short-lived objects, and hardly any cycles
    hidden = [*options.files.values(), submissions, out]
    # The runner warms up on another core while the inputs are read and checked.
    with Runner(limits=Limits(cell_seconds=cell_timeout), hidden=hidden) as runner:
        from pipelab.grading.pipeline import Grading

        grading = Grading(submissions, out, options)
        warn_of_gaps(sandbox_gaps())
        count, lms = len(grading.download.submissions), grading.download.lms
        say(f"Grading {counted(count, 'submission')}{'' if lms == 'plain' else f' from {lms}'}.")
        entries = list(with_progress(grading.run(runner), count))
    print_summary(grading.finish(entries), out)
