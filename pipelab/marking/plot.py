"""Draw a student's function beside the reference, as a small SVG image.

It is drawn by hand because checking an answer must work where Matplotlib is not installed.
"""

import base64
import math
from collections.abc import Sequence
from html import escape

from pipelab import units
from pipelab.marking.mark import Profile

WIDTH, HEIGHT = 480, 290
LEFT, RIGHT, TOP, BOTTOM = 84, 456, 34, 240
REFERENCE = 'stroke="#0072B2" stroke-width="2.5" fill="none"'
YOURS = 'stroke="#D55E00" stroke-width="1.5" stroke-dasharray="5 3" fill="none"'
# Values too large for an axis are left out, as are those that failed.
LARGEST = 1e100


class _Axis:
    """Round tick values that cover some numbers, spread between two pixel positions."""

    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        low, high = min(values, default=0), max(values, default=0)
        if high - low <= max(1e-4 * abs(high), 1 / LARGEST):  # a level line
            margin = abs(high) / 10 if abs(high) > 1 / LARGEST else 1
            low, high = low - margin, high + margin
        decade = 10.0 ** math.floor(math.log10((high - low) / 5))
        step = next(n * decade for n in (1, 2, 5, 10, 20) if 5 * n * decade >= high - low)
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        self.ticks = [index * step for index in range(first, last + 1)]
        self._start, self._scale = start, (end - start) / (self.ticks[-1] - self.ticks[0])

    def pixel(self, value: float) -> float:
        return round(self._start + (value - self.ticks[0]) * self._scale, 1)


def plot_html(profile: Profile) -> str:
    """An `img` element, which unlike inline SVG survives in a notebook that is not trusted."""
    alt = escape(f"Your {profile.y_label} and the reference, plotted against {profile.x_label}")
    data = base64.b64encode(plot_svg(profile).encode()).decode()
    style = "max-width:100%;margin-top:.5em"
    return f'<img alt="{alt}" style="{style}" src="data:image/svg+xml;base64,{data}">'


def plot_svg(profile: Profile) -> str:
    yours, reference = (
        [y if y is not None and abs(y) < LARGEST else None for y in values]
        for values in (profile.yours, profile.reference)
    )
    across = _Axis(profile.x, LEFT, RIGHT)
    up = _Axis([y for y in (*yours, *reference) if y is not None], BOTTOM, TOP)

    def curve(values: Sequence[float | None], style: str) -> str:
        """The pen lifts at each missing value."""
        moves = (
            f"{'M' if before is None else 'L'}{across.pixel(x)} {up.pixel(y)}"
            for x, y, before in zip(profile.x, values, [None, *values], strict=False)
            if y is not None
        )
        return f'<path d="{"".join(moves)}" {style}/>'

    dots = (
        _dot(across.pixel(x), up.pixel(y))
        for x, y in zip(profile.x, yours, strict=True)
        if y is not None
    )
    shapes = [
        # An image cannot see the page's theme, so it brings its own ground.
        f'<rect width="{WIDTH}" height="{HEIGHT}" rx="4" fill="#fff"/>',
        *_grid(across, up),
        _text((LEFT + RIGHT) / 2, HEIGHT - 10, profile.x_label),
        f'<g transform="rotate(-90)">{_text(-(TOP + BOTTOM) / 2, 17, profile.y_label)}</g>',
        curve(reference, REFERENCE),
        curve(yours, YOURS),
        *dots,
        f'<path d="M170 16h30" {REFERENCE}/>{_text(206, 20, "reference", "start")}',
        f'<path d="M290 16h30" {YOURS}/>{_dot(305, 16)}{_text(326, 20, "yours", "start")}',
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">'
        f"{''.join(shapes)}</svg>"
    )


def _grid(across: _Axis, up: _Axis) -> list[str]:
    shapes = []
    for tick in across.ticks:
        x = across.pixel(tick)
        shapes.append(f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        shapes.append(_text(x, BOTTOM + 18, _label(tick)))
    for tick in up.ticks:
        y = up.pixel(tick)
        shapes.append(f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#ddd"/>')
        shapes.append(_text(LEFT - 7, y + 4, _label(tick), "end"))
    return [*shapes, f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" stroke="#222" fill="none"/>']


def _label(tick: float) -> str:
    return units.format_number(tick, 6).replace("-", "−")


def _dot(x: float, y: float) -> str:
    return f'<circle cx="{x}" cy="{y}" r="3" fill="#D55E00"/>'


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(words)}</text>'
