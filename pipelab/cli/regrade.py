"""`pipelab regrade`."""

from pathlib import Path

import click

from pipelab.cli.grading_output import print_summary, warn_of_gaps, with_progress
from pipelab.cli.terminal import say
from pipelab.grading.flags import counted


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def regrade(folder: Path) -> None:
    """Grade again with the options last used.

    DIR is a folder that `pipelab grade` wrote. Your changes to the sheet, manual.csv, the
    gradebook and the download all count. Only the notebooks that need it are run again.

    \b
    Example:
      pipelab regrade marks
    """
    from pipelab.grading.regrading import Regrading
    from pipelab.grading.running import Limits, Runner, sandbox_gaps

    regrading, entries = Regrading(folder), []
    if regrading.waiting:
        limits = Limits(cell_seconds=regrading.options.cell_timeout)
        with Runner(limits=limits, hidden=regrading.private) as runner:
            warn_of_gaps(sandbox_gaps())
            say(f"Running {counted(regrading.waiting, 'submission')}.")
            entries = list(with_progress(regrading.run(runner), regrading.waiting))
    else:
        say("No notebook needs to be run again.")
    print_summary(regrading.finish(entries), folder)
