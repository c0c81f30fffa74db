"""The `pipelab` command."""

from typing import Any

import click

from pipelab.cli.grade import grade
from pipelab.cli.mark import mark
from pipelab.cli.new import new
from pipelab.cli.present import present
from pipelab.cli.regrade import regrade
from pipelab.cli.release import release
from pipelab.cli.site import site
from pipelab.cli.start import start
from pipelab.cli.term import term
from pipelab.cli.terminal import accept_any_text
from pipelab.cli.verify import verify
from pipelab.errors import InputError


class _Commands(click.Group):
    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        accept_any_text()
        return super().parse_args(context, arguments)

    def invoke(self, context: click.Context) -> Any:
        """Turn what the user can mend into a sentence. Anything else is our bug, and shows."""
        try:
            return super().invoke(context)
        except InputError as error:
            raise click.ClickException(str(error)) from error
        except OSError as error:
            if error.filename is None:
                raise
            raise click.ClickException(f"{error.filename}: {error.strerror}.") from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pipelab-workbook")
def main() -> None:
    """A course workbook on viscous internal flow, with an autograder.

    \b
    Students:     pipelab start
    Lecturers:    pipelab present 06
    Instructors:  pipelab new hw3.py --from 06.oil_line
                  pipelab verify hw3.py
                  pipelab release hw3.py --out handout
                  pipelab grade hw3.py download.zip --out marks
                  pipelab mark marks
                  pipelab regrade marks
                  pipelab term marks1 marks2 --out term
                  pipelab site --out site handout/hw3.ipynb
    """


for command in (start, present, new, verify, release, grade, mark, regrade, term, site):
    main.add_command(command)
