"""A still figure, shown with the words that describe it."""

import html
import io
from base64 import b64encode
from dataclasses import KW_ONLY, dataclass

from IPython.display import display
from matplotlib.figure import Figure
from PIL import Image

from pipelab.errors import InputError
from pipelab.explore.readout import as_html

SHARPNESS = 2  # stored pixels for each pixel on the page, for projectors and dense screens


@dataclass(frozen=True)
class Picture:
    """A figure and its alt text. Make it the last line of a cell to show it."""

    figure: Figure
    _: KW_ONLY
    alt: str

    def __post_init__(self) -> None:
        require_alt(self.alt)

    def _ipython_display_(self) -> None:
        show_figure(self.figure, self.alt, "<Picture>")
        show_caption(self.alt)


def require_alt(alt: str) -> None:
    """Refuse a figure that a reader who cannot see it would learn nothing from."""
    if not alt.strip():
        raise InputError("alt is empty. Say in a sentence or two what the figure shows.")


def show_figure(figure: Figure, alt: str, text: str, around: tuple[str, str] = ("", "")) -> None:
    """Display a figure as HTML, between the two pieces of markup in `around`.

    JupyterLab drops the alt text of a plain image, which is why this is HTML. The output also
    holds a small plain image and `text`, for PDF exports and for terminals.
    """
    buffer = io.BytesIO()
    # Without the nudge, Matplotlib 3.9 rounds 9.2 × 200 down to 1839 pixels.
    figure.savefig(buffer, format="png", dpi=figure.dpi * SHARPNESS + 1e-9)
    sharp = Image.open(buffer).convert("RGB")
    small = sharp.reduce(SHARPNESS)
    image = (
        f'<img class="pipelab-picture" alt="{html.escape(alt)}" width="{small.width}" '
        f'style="max-width: 100%; height: auto" src="data:image/png;base64,{_packed(sharp)}">'
    )
    display(
        {"text/html": image.join(around), "image/png": _packed(small), "text/plain": text},
        metadata={"image/png": {"alt": html.escape(alt), "width": small.width}},
        raw=True,
    )


def show_caption(alt: str) -> None:
    """Display the alt text under a figure, since it helps the readers who can see it too."""
    style = "max-width: 900px; margin: 0.2em 0.5em 0.5em; font-style: italic"
    caption = f'<p class="pipelab-caption" style="{style}">{as_html(alt)}</p>'
    display({"text/html": caption, "text/plain": alt}, raw=True)


def _packed(image: Image.Image) -> str:
    buffer = io.BytesIO()
    # A palette makes the stored file a third of the size.
    image.quantize(256, Image.Quantize.MAXCOVERAGE).save(buffer, "png")
    return b64encode(buffer.getvalue()).decode("ascii")
