"""Draw every slide of a lecture, a dozen to a picture, and list those that do not fit.

python tools/contact_sheets.py 06 --out /tmp/slides

It needs Chromium and the test extra.
"""

import io
import sys
import tempfile
from base64 import b64decode
from pathlib import Path

import click
from PIL import Image, ImageOps
from playwright.sync_api import CDPSession

from pipelab.course import find_lecture
from pipelab.errors import InputError

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import browser, slides

COLUMNS, ROWS, WIDTH = 3, 4, 640


def contact_sheet(pictures: list[Image.Image]) -> Image.Image:
    """Lay pictures of one size out in rows."""
    width, height = pictures[0].size
    sheet = Image.new("RGB", (COLUMNS * width, -(-len(pictures) // COLUMNS) * height), "grey")
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index % COLUMNS * width, index // COLUMNS * height))
    return sheet


def thumbnail(devtools: CDPSession, screen: tuple[int, int], *, faulty: bool) -> Image.Image:
    """A small picture of the screen, in a frame that is red if the slide has a fault."""
    # Playwright's own screenshot takes several times as long.
    shot = devtools.send("Page.captureScreenshot", {"format": "jpeg", "optimizeForSpeed": True})
    picture = Image.open(io.BytesIO(b64decode(shot["data"])))
    picture = picture.resize((WIDTH, WIDTH * screen[1] // screen[0]), Image.LANCZOS)
    return ImageOps.expand(picture, 4, "red" if faulty else "grey")


@click.command(help=__doc__)
@click.argument("lecture")
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), required=True)
def main(lecture: str, out: Path) -> None:
    try:
        path = find_lecture(lecture).resolve()
    except InputError as error:
        raise click.ClickException(str(error)) from None
    out.mkdir(parents=True, exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as scratch,
        browser.chromium() as chromium,
        browser.projector_page(chromium) as page,
        slides.presenting(page, path, Path(scratch)),
    ):
        devtools = page.context.new_cdp_session(page)
        for screen in slides.SCREENS:
            pictures = []
            for number, title in slides.walk(page, screen):
                if faults := slides.faults(page):
                    click.echo(f"{screen[0]} px, slide {number} ({title}): {'; '.join(faults)}")
                pictures.append(thumbnail(devtools, screen, faulty=bool(faults)))
            for sheet, first in enumerate(range(0, len(pictures), COLUMNS * ROWS), 1):
                file = out / f"{path.stem}-{screen[0]}-{sheet}.png"
                contact_sheet(pictures[first : first + COLUMNS * ROWS]).save(file)
                click.echo(f"Wrote {file}")


if __name__ == "__main__":
    main()
