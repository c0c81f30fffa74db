"""`pipelab new`."""

from pathlib import Path

import click

from pipelab.cli.terminal import say
from pipelab.errors import InputError
from pipelab.publishing.starting import course_sheets, write_new_sheet


@click.command()
@click.argument("sheet", required=False, type=click.Path(path_type=Path))
@click.option(
    "--from",
    "wanted",
    multiple=True,
    metavar="PROBLEM",
    help="A course problem to copy, such as 06.oil_line, or 06 for the whole sheet. Repeat it.",
)
@click.option("--list", "is_listing", is_flag=True, help="List the course's problems, and stop.")
def new(sheet: Path | None, wanted: tuple[str, ...], is_listing: bool) -> None:
    """Start a sheet of your own.

    Writes SHEET, a .py file that is ready to release. It holds the course problems that you
    choose, or else those of a template. Students get other numbers than on the practice sheets.

    \b
    Examples:
      pipelab new --list
      pipelab new hw3.py --from 06.oil_line --from 06.profile
      pipelab new hw3.py
    """
    if is_listing:
        _list_problems()
        return
    if sheet is None:
        raise InputError("Name the sheet to write, as in `pipelab new hw3.py`, or pass --list.")
    if sheet.suffix not in ("", ".py") or not sheet.stem.strip("."):
        raise InputError(f"A sheet is a .py file, so it cannot be called {sheet}.")
    path = sheet.with_suffix(".py")
    written = write_new_sheet(path, wanted)
    quoted = f'"{path}"' if " " in str(path) else path
    click.echo(
        f"Wrote {path}: problems {len(written.problems)}, parts {len(written.outline.questions)}, "
        f"points {written.max_score:g}. It holds the solutions, so keep it private.\n"
        f"Its first line is the title. To make the hand-out, run:\n"
        f"  pipelab release {quoted} --out handout"
    )


def _list_problems() -> None:
    for sheet in course_sheets():
        say(sheet.outline.title, bold=True)
        for problem in sheet.outline.problems.values():
            key, asked = (
                f"{sheet.name.partition('_')[0]}.{problem.name}",
                problem.questions.values(),
            )
            by_hand = sum(question.by_hand for question in asked)
            say(
                f"  {key:24} {problem.title:44} parts {len(asked)}, "
                f"points {sum(question.points for question in asked):g}"
                + f", marked by hand {by_hand}"
                * bool(by_hand)
            )
