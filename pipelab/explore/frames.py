"""Fast frames: draw what stands still once, and only what moves after that.

Both are drawn as SVG, which is sharp at any size and has no pixels to compress.
"""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.collections import Collection, LineCollection, PolyCollection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.quiver import Quiver
from numpy.typing import NDArray
from PIL import Image

_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_MOST_SHAPES = 1000  # a mesh or a scatter with more is far quicker to send as pixels


@dataclass(frozen=True)
class Frame:
    """Everything an explorer shows for one setting of its controls.

    `svg` holds only what moves. It is empty if the model gave no answer for these settings.
    """

    settings: Mapping[str, Any]
    svg: str
    readout: Mapping[str, str]
    warnings: Sequence[str]


class Frames:
    """Draws a figure in which only the `moving` artists change."""

    def __init__(self, figure: Figure, moving: Sequence[Artist]) -> None:
        self._figure = figure
        self._moving = sorted(moving, key=Artist.get_zorder)
        self.shape = figure.get_figwidth() / figure.get_figheight()
        self._canvas = FigureCanvasAgg(figure)
        for artist in moving:
            artist.set_in_layout(False)
        with self.emptied():
            self._canvas.draw()
        self._background_pixels = self._canvas.copy_from_bbox(figure.bbox)
        # Freeze the layout and the limits, so that every frame fits the one background.
        figure.set_layout_engine("none")
        for axes in figure.axes:
            axes.set_autoscale_on(False)

    def background(self) -> str:
        """The figure with nothing on it that moves."""
        with self.emptied():
            return self._svg([self._figure])

    def foreground(self) -> str:
        """What moves, as it is now, on a clear sheet of the figure's size."""
        return self._svg(self._moving)

    def png(self, *, empty: bool) -> bytes:
        """The whole figure in pixels, as it is now or with nothing on it that moves."""
        renderer, buffer = self._canvas.get_renderer(), io.BytesIO()
        self._canvas.restore_region(self._background_pixels)
        for artist in () if empty else self._moving:
            artist.draw(renderer)
        Image.fromarray(np.asarray(self._canvas.buffer_rgba())).save(
            buffer, "png", compress_level=1
        )
        return buffer.getvalue()

    @contextmanager
    def emptied(self, really: bool = True) -> Iterator[None]:
        """Hide what moves for a while."""
        # Hidden rather than "animated", which images ignore.
        hidden = [artist for artist in self._moving if really and artist.get_visible()]
        for artist in hidden:
            artist.set_visible(False)
        try:
            yield
        finally:
            for artist in hidden:
                artist.set_visible(True)

    def _svg(self, artists: Sequence[Artist]) -> str:
        text, dpi = io.StringIO(), self._figure.dpi
        for collection in (each for axes in self._figure.axes for each in axes.collections):
            if _count_shapes(collection) > _MOST_SHAPES:
                collection.set_rasterized(True)
        self._figure.dpi = 72  # Matplotlib measures an SVG in points
        try:
            width, height = self._figure.bbox.size
            vectors = RendererSVG(width, height, text, image_dpi=dpi, metadata=_NO_METADATA)
            renderer: Any = MixedModeRenderer(self._figure, width / 72, height / 72, dpi, vectors)
            # Matplotlib writes out pixels only when a vector follows them, hence the empty line.
            for artist in (*artists, Line2D([], [], visible=False)):
                artist.draw(renderer)
            renderer.finalize()
        finally:
            self._figure.dpi = dpi
        return "<svg" + text.getvalue().partition("<svg")[2]


def _count_shapes(collection: Collection) -> int:
    if isinstance(collection, QuadMesh):
        return np.size(collection.get_coordinates()) // 2
    return max(np.size(collection.get_offsets()) // 2, len(collection.get_paths()))


def leaves_axes(artist: Artist) -> bool:
    """Whether part of a curve, point, shape or arrow is cut off by the edge of its axes."""
    if artist.axes is None or not artist.get_visible() or not artist.get_clip_on():
        return False
    box = artist.axes.bbox.padded(1)  # a curve may run along the edge
    points = _pixel_positions(artist)
    points = points[~np.isnan(points).any(axis=1)]  # NaN is a deliberate gap
    return bool(((points < box.min) | (points > box.max)).any())


def _pixel_positions(artist: Any) -> NDArray[np.float64]:
    transform = artist.get_transform()
    if isinstance(artist, Line2D):
        points = artist.get_xydata()
    elif isinstance(artist, Patch):
        points = artist.get_path().vertices
    elif isinstance(artist, Quiver):
        tails = np.asarray(artist.get_offsets())
        transform, points = artist.get_offset_transform(), tails
        if artist.scale_units == "xy" and artist.scale:
            lengths = np.column_stack([artist.U, artist.V]) / artist.scale
            points = np.vstack([tails, tails + lengths])
    elif isinstance(artist, LineCollection | PolyCollection):
        points = np.vstack([np.empty((0, 2)), *(path.vertices for path in artist.get_paths())])
    elif isinstance(artist, Collection):
        transform, points = artist.get_offset_transform(), artist.get_offsets()
    else:
        return np.empty((0, 2))
    return transform.transform(np.ma.filled(points, np.nan))
