"""`pipelab site`."""

from pathlib import Path

import click


@click.command()
@click.argument("handouts", metavar="[HANDOUT]...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--out", required=True, metavar="DIR", type=click.Path(path_type=Path), help="Where to write."
)
@click.option(
    "--pyodide",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Serve this copy of Pyodide from the site, in place of the standard one on the internet.",
)
def site(handouts: tuple[Path, ...], out: Path, pyodide: Path | None) -> None:
    """Write the course as a web site, where students install nothing.

    It has the lectures as pages to read, and the sheets running in the browser. Each HANDOUT is
    a notebook from `pipelab release`. One that could hold answers is refused.

    \b
    Examples:
      pipelab site --out site
      pipelab site --out site handout/hw3.ipynb
    """
    from pipelab.site.build import build_site

    lines = build_site(out, handouts, pyodide)
    click.echo("\n".join([f"Wrote the site to {out}.", *lines]))
    click.echo(f'To try it, run: python3 -m http.server --bind 127.0.0.1 --directory "{out}"')
