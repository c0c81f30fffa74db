"""`pipelab term`."""

from pathlib import Path

import click

from pipelab.cli.terminal import say
from pipelab.grading.flags import counted, some

_PATH = click.Path(path_type=Path)


@click.command()
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=_PATH)
@click.option("--out", required=True, metavar="OUT", type=_PATH, help="The folder to write in.")
def term(folders: tuple[Path, ...], out: Path) -> None:
    """Join several weeks' marks by student.

    Each DIR is a folder that `pipelab grade` wrote. Give them in the order in which they were set.
    OUT gets term.csv, with a row for each student, and term.html, which shows the totals, who is
    falling behind, and which mistakes keep coming back.

    \b
    Example:
      pipelab term marks1 marks2 marks3 --out term
    """
    from pipelab.grading.term.output import write_term
    from pipelab.grading.term.standing import term_of
    from pipelab.grading.term.weeks import read_weeks

    # A pattern such as marks/* also takes in the output of the last time.
    weeks = [f for f in folders if f.resolve() != out.resolve() or (f / "record.json").exists()]
    joined = term_of(read_weeks(weeks or folders))
    write_term(joined, out)
    for note in joined.notes:
        say(note, fg="yellow")
    students, sheets = counted(len(joined.students), "student"), counted(len(weeks), "sheet")
    say(f"Totals for {students} over {sheets}.", bold=True)
    if behind := [student.student for student in joined.behind]:
        say(f"  Falling behind ({len(behind)}): {some(behind, 8)}")
    if causes := [cause.name for cause in joined.causes]:
        say(f"  Causes that keep coming back: {some(causes, 3)}")
    say(f"  Report:  {out / 'term.html'}")
    say(f"  Totals:  {out / 'term.csv'}")
