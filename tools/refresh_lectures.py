"""Run lectures again and store their outputs.

python tools/refresh_lectures.py          every lecture
python tools/refresh_lectures.py 06 07    these lectures (numbers or paths)
"""

from pathlib import Path

import click
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from pipelab.course import course_root, find_lecture
from pipelab.errors import InputError
from pipelab.explore.explorer import WIDGET_VIEW
from pipelab.explore.still import without_widget

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> None:
    """Run a notebook and store its outputs, with nothing that differs from run to run."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number:02}"
        if cell.cell_type == "code":
            # A widget dies with this kernel, so only its still picture is kept.
            cell.outputs = [out for out in cell.outputs if WIDGET_VIEW not in out.get("data", {})]
            for output in cell.outputs:
                if "text/html" in output.get("data", {}):
                    output.data["text/html"] = without_widget(output.data["text/html"])
    nbformat.write(notebook, path)


@click.command(help=__doc__.replace("\n\n", "\n\n\b\n"))
@click.argument("lectures", nargs=-1)
def main(lectures: tuple[str, ...]) -> None:
    try:
        paths = [find_lecture(name) for name in lectures]
    except InputError as error:
        raise click.ClickException(str(error)) from None
    for path in paths or sorted((course_root() / "notebooks").glob("*.ipynb")):
        try:
            refresh(path)
        except CellExecutionError as error:
            raise click.ClickException(f"{path.name} is unchanged.\n{error}") from None
        click.echo(f"Refreshed {path.name}")


if __name__ == "__main__":
    main()
