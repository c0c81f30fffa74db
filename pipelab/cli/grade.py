"""`pipelab grade`."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING

import click

from pipelab.cli.terminal import say
from pipelab.course import find_sheet
from pipelab.errors import InputError
from pipelab.grading.flags import Kind, counted, some
from pipelab.problems import load_sheet

if TYPE_CHECKING:
    from pipelab.grading.ledger.record import Entry
    from pipelab.grading.lms import LatePolicy
    from pipelab.grading.reports.run_summary import Summary

_PATH = click.Path(path_type=Path)
_MOST_STUDENTS = 5  # under each heading; the report has them all
_MOST_LINES = 30


@click.command()
@click.argument("sheet")
@click.argument("submissions", type=_PATH)
@click.option("--out", required=True, metavar="DIR", type=_PATH, help="The folder for the marks.")
@click.option("--gradebook", metavar="FILE", type=_PATH, help="The LMS's export, or a class list.")
@click.option("--column", metavar="NAME", help="The gradebook's column to fill.")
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
    due: str | None,
    late_penalty: str | None,
    extensions: Path | None,
    show_answers: bool,
    cell_timeout: float,
) -> None:
    """Mark a class's notebooks.

    SHEET is a .py file, or a course sheet's number. SUBMISSIONS is the LMS's zip, a folder or one
    notebook. DIR gets grades.csv, feedback/, report.html, manual.csv and, given a gradebook and
    column, upload/. Run the same command again after you edit manual.csv or mend the sheet.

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
    private = [path for path in (find_sheet(sheet), gradebook, extensions) if path]
    hidden = [*private, submissions, out]
    # The runner warms up on another core while the inputs are read and checked.
    with Runner(limits=Limits(cell_seconds=cell_timeout), hidden=hidden) as runner:
        from pipelab.grading.pipeline import Grading, Options

        options = Options(
            submissions=submissions,
            out=out,
            gradebook=gradebook,
            column=column,
            late_policy=_late_policy(due, late_penalty, extensions),
            show_answers=show_answers,
            private=private,
        )
        grading = Grading(load_sheet(sheet), options)
        if gaps := sandbox_gaps():
            say("This system cannot fully sandbox the notebooks. Ctrl-C stops now.", fg="yellow")
            for gap in gaps:
                say(f"  {gap}", fg="yellow")
        count, lms = len(grading.download.submissions), grading.download.lms
        say(f"Grading {counted(count, 'submission')}{'' if lms == 'plain' else f' from {lms}'}.")
        entries = list(_with_progress(grading.run(runner), count))
    summary = grading.finish(entries)
    _print_attention(summary)
    _print_changes(summary)
    _print_ending(summary, out)


def _late_policy(
    due: str | None, penalty: str | None, extensions: Path | None
) -> "LatePolicy | None":
    from pipelab.grading.lms import LatePolicy, parse_time, read_extensions
    from pipelab.grading.tables import parse_number

    if due is None:
        if penalty is not None or extensions:
            raise InputError("--late-penalty and --extensions need a due time: give --due too.")
        return None
    percent = parse_number((penalty or "").strip().removesuffix("%")) or 0
    if 0 < percent <= 1 and "%" not in (penalty or ""):
        raise InputError(
            f"--late-penalty {penalty} could mean {percent:g}% or {100 * percent:g}% a day. "
            "Write the one you mean, with its % sign."
        )
    return LatePolicy(
        due=parse_time(due),
        penalty_per_day=percent / 100,
        extensions=read_extensions(extensions) if extensions else {},
    )


def _with_progress(entries: Iterable["Entry"], count: int) -> Iterator["Entry"]:
    if not sys.stderr.isatty():
        yield from entries
        return
    from rich.console import Console
    from rich.progress import track

    yield from track(entries, "Running", count, console=Console(stderr=True), transient=True)


def _print_attention(summary: "Summary") -> None:
    for concern in summary.concerns:
        if concern.name == Kind.NOTE:
            continue
        heading = f"{concern.name.capitalize()} ({len(concern.students)})"
        click.echo()
        say(heading, fg="red" if concern.is_loud else "yellow", bold=True)
        sentences = {sentence for _, sentence in concern.students}
        if len(sentences) == 1:
            keys = some([result.entry.key for result, _ in concern.students], 2 * _MOST_STUDENTS)
            say(f"  {keys}: {sentences.pop()}".removesuffix(": "))
        else:
            lines = [f"{result.entry.key}: {sentence}" for result, sentence in concern.students]
            _list(lines, _MOST_STUDENTS)


def _print_changes(summary: "Summary") -> None:
    from pipelab.grading.ledger.scores import show_mark

    def move(was: float | None, now: float | None) -> str:
        return f"{show_mark(was)} -> {show_mark(now)}"

    lines = []
    for change in summary.changes:
        parts = [f"{part} {move(*marks)}" for part, marks in change.parts.items()]
        lines.append(f"{change.student}: {move(*change.score)} ({some(parts)})".removesuffix(" ()"))
    if lines:
        click.echo()
        say(f"Marks that changed ({len(lines)})", bold=True)
        _list(lines, _MOST_LINES)


def _print_ending(summary: "Summary", out: Path) -> None:
    if summary.notes:
        click.echo()
        say("Notes", bold=True)
        _list(summary.notes, _MOST_LINES)
    scores, students = summary.scores, counted(len(summary.results), "student")
    mean = f", mean {fmean(scores):.1f} of {summary.sheet.max_score:g}" if scores else ""
    click.echo()
    say(f"Scores for {len(scores)} of {students}{mean}.", bold=True)
    say(f"  Report:    {out / 'report.html'}")
    say(f"  Marks:     {out / 'grades.csv'}")
    say(f"  Feedback:  {out / 'feedback'}")
    if summary.upload:
        say(f"  Upload:    {summary.upload}")
    if waiting := sum(len(result.unmarked) for result in summary.to_mark):
        say(
            f"Next: mark {counted(waiting, 'answer')} in {out / 'manual.csv'}, "
            "then run this command again.",
            fg="yellow",
        )


def _list(lines: list[str], most: int) -> None:
    for line in lines[:most]:
        say(f"  {line}")
    if len(lines) > most:
        say(f"  and {len(lines) - most} more, in the report.")
