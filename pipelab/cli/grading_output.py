"""What `grade` and `regrade` print."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING

import click

from pipelab.cli.terminal import say
from pipelab.grading.flags import Kind, counted, some

if TYPE_CHECKING:
    from pipelab.grading.ledger.record import Entry
    from pipelab.grading.reports.run_summary import Summary

_MOST_STUDENTS = 5  # under each heading; the report has them all
_MOST_LINES = 30


def warn_of_gaps(gaps: list[str]) -> None:
    if gaps:
        say("This system cannot fully sandbox the notebooks. Ctrl-C stops now.", fg="yellow")
        for gap in gaps:
            say(f"  {gap}", fg="yellow")


def print_summary(summary: "Summary", out: Path) -> None:
    _print_attention(summary)
    _print_changes(summary)
    _print_ending(summary, out)


def with_progress(entries: Iterable["Entry"], count: int) -> Iterator["Entry"]:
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
    scores, students = summary.scores, counted(len(summary.people), "student")
    mean = f", mean {fmean(scores):.1f} of {summary.sheet.max_score:g}" if scores else ""
    click.echo()
    say(f"Scores for {len(scores)} of {students}{mean}.", bold=True)
    say(f"  Report:    {out / 'report.html'}")
    say(f"  Marks:     {out / 'grades.csv'}")
    say(f"  Feedback:  {out / 'feedback'}")
    if summary.upload:
        say(f"  Upload:    {summary.upload}")
    if summary.has_feedback_zip:
        say(f"  Hand back: {out / 'upload' / 'feedback.zip'}")
    if waiting := sum(len(result.unmarked) for result in summary.to_mark):
        say(
            f"Next: mark {counted(waiting, 'answer')} with `pipelab mark {out}`. Or fill in "
            f"{out / 'manual.csv'}, then run `pipelab regrade {out}`.",
            fg="yellow",
        )


def _list(lines: list[str], most: int) -> None:
    for line in lines[:most]:
        say(f"  {line}")
    if len(lines) > most:
        say(f"  and {len(lines) - most} more, in the report.")
