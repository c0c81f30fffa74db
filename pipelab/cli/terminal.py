"""Print what any terminal can show, whatever its encoding and whoever wrote the text."""

import io
import sys

import click

from pipelab.grading.flags import printable


def accept_any_text() -> None:
    """From now on, print "?" for a character that the terminal's encoding lacks, and carry on."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # stderr already escapes such characters
        sys.stdout.reconfigure(errors="replace")


def say(line: str, *, fg: str | None = None, bold: bool | None = None) -> None:
    click.secho(printable(line), fg=fg, bold=bold)
