"""`pipelab present`."""

import click

from pipelab.course import find_lecture


@click.command()
@click.argument("lecture")
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    help="Serve on this port, not the first free one from 8866.",
)
@click.option("--no-launch", is_flag=True, help="Print the address without opening a browser.")
def present(lecture: str, port: int | None, no_launch: bool) -> None:
    """Show a lecture as slides on a projector.

    LECTURE is a course lecture's number or the path of a notebook. Code is hidden and explorers
    are live. Page Down and Page Up step through it, and S opens the speaker's notes. Only this
    computer can connect.

    \b
    Examples:
      pipelab present 06
      pipelab present my_lecture.ipynb --port 9000 --no-launch
    """
    path = find_lecture(lecture)
    from pipelab.present import serve  # Voilà is slow to import, and only this command needs it

    serve(path, port=port, launch=not no_launch)
