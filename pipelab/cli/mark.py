"""`pipelab mark`."""

from pathlib import Path

import click

from pipelab.cli.terminal import say


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--port", type=click.IntRange(1, 65535), help="Listen on this port, not on any free one."
)
@click.option("--no-launch", is_flag=True, help="Print the address without opening a browser.")
def mark(folder: Path, port: int | None, no_launch: bool) -> None:
    """Mark by hand, in the browser.

    DIR is a folder that `pipelab grade` wrote. Give credit to all who made the same mistake, mark
    written answers with a rubric, and clear the flags. Each action is saved at once, and the
    grades, feedback and upload follow. Only this computer can connect.

    \b
    Example:
      pipelab mark marks
    """
    from pipelab.grading.desk.desk import Desk
    from pipelab.grading.desk.old_folder import LACKS
    from pipelab.grading.desk.server import listen, serve

    def announce(address: str) -> None:
        if desk.is_old:
            say(LACKS, fg="yellow")
        say(f"The marking desk is at {address}")
        say("Press Ctrl+C here when you have finished.")

    desk = Desk(folder)
    listener = listen(port)
    try:
        serve(desk, listener, launch=not no_launch, announce=announce)
    finally:
        published = desk.close()
    if published.fault:
        raise click.ClickException(
            f"Your marks are saved, but the grades are behind. {published.fault} "
            f"Then run `pipelab regrade {folder}`."
        )
    for note in published.notes:
        say(note, fg="yellow")
    say(f"Your marks are saved in {desk.folder.manual}.")
    for file in published.files:
        say(f"For the LMS: {file}")
