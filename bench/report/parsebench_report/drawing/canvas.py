"""A sheet to draw on, in points from its top left corner.

Figures are laid out from measured text and drawn straight on the sheet. That keeps every label
clear of the data and of the edges, and takes a fraction of the time of matplotlib's own layout.
"""

import io
from collections.abc import Sequence
from dataclasses import dataclass

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from . import lettering
from .looks import INK, Look, Style, marker_options

Point = tuple[float, float]

_SETTINGS = {
    "font.family": lettering.FONT,
    "text.hinting": "none",  # so that text has its measured width in PNG too
    "pdf.fonttype": 42,  # embedded TrueType; publishers refuse the default, Type 3
    "svg.hashsalt": "parsebench",
}
# Without dates, the same results give the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
_LARGEST_PNG_SIDE = 20000


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height


class Canvas:
    def __init__(self, style: Style, height: float) -> None:
        matplotlib.rcdefaults()  # a user's matplotlibrc must not change the figure
        matplotlib.rcParams.update(_SETTINGS)
        self.style = style
        self.height = height
        self.figure = Figure(figsize=(style.width / 72, height / 72))

    def _place(self, point: Point) -> Point:
        return point[0] / self.style.width, 1 - point[1] / self.height

    def _line(self, points: Sequence[Point], **options: object) -> None:
        if points:
            self.figure.add_artist(Line2D(*zip(*map(self._place, points)), **options))

    def text(self, point: Point, text: str, size: float, align: str = "left", colour: str = INK,
             bold: bool = False, upright: bool = False) -> None:
        """`point` is level with the middle of the letters."""
        drop = 0.35 * size
        anchor = (point[0] + drop, point[1]) if upright else (point[0], point[1] + drop)
        self.figure.text(*self._place(anchor), lettering.drawable(text), size=size, ha=align,
                         va="baseline", color=colour, weight="bold" if bold else "normal",
                         rotation=90 if upright else 0, rotation_mode="anchor",
                         parse_math=False)  # `$` in a name is a dollar sign

    def paragraph(self, point: Point, lines: Sequence[str], size: float, align: str = "left",
                  colour: str = INK, bold: bool = False) -> None:
        """`point` is on the top edge."""
        for index, line in enumerate(lines):
            middle = point[1] + (index + 0.5) * size * lettering.LEADING
            self.text((point[0], middle), line, size, align, colour, bold)

    def stroke(self, points: Sequence[Point], colour: str, weight: float, dashes: str = "-",
               alpha: float = 1) -> None:
        self._line(points, color=colour, linewidth=weight, linestyle=dashes, alpha=alpha,
                   solid_capstyle="butt")

    def segments(self, segments: Sequence[tuple[Point, Point]], colour: str, weight: float) -> None:
        gap = (float("nan"), float("nan"))
        self.stroke([point for ends in segments for point in (*ends, gap)], colour, weight)

    def markers(self, points: Sequence[Point], look: Look, font: float) -> None:
        self._line(points, linestyle="none", **marker_options(look, font))

    def shade(self, box: Box, colour: str) -> None:
        self.figure.add_artist(Rectangle(
            self._place((box.left, box.bottom)), box.width / self.style.width,
            box.height / self.height, facecolor=colour, linewidth=0))

    def files(self) -> dict[str, bytes]:
        """The picture in each format, by extension."""
        dpi = min(self.style.dpi, _LARGEST_PNG_SIDE * 72 / self.height)
        files = {}
        for extension, metadata in _METADATA.items():
            stream = io.BytesIO()
            self.figure.savefig(stream, format=extension, dpi=dpi, metadata=metadata)
            files[extension] = stream.getvalue()
        return files
