"""Lays out a chart from the top down: title, legend, rows of panels, footnote."""

import math
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

from ..document import Chart, DotPanel, Panel, Series
from . import lettering
from .canvas import Box, Canvas
from .lettering import LEADING
from .looks import PAPER, SLIDES, SOFT_INK, Style, look_of
from .panels import SMALL, draw_dots, draw_lines, label_room, plot_heights

_TITLE = 1.4  # relative to the style's font size
_MOST_PROCESSES = 8


@dataclass
class _Slot:
    panel: Panel
    left: float
    width: float
    labels: float
    title: list[str]
    axis_title: list[str]


def _same_labels(panels: Sequence[Panel]) -> bool:
    return len({tuple((row.label, len(row.dots)) for row in panel.rows)
                if isinstance(panel, DotPanel) else id(panel) for panel in panels}) == 1


def _slots(panels: Sequence[Panel], columns: int, chart: Chart, style: Style) -> list[_Slot]:
    """Divides the width of the figure among one row of panels."""
    font, gap = style.font, 2 * style.font
    room = style.width - 2 * style.margin - gap * (columns - 1)
    shared = _same_labels(panels)
    widest = max((label_room(panel, font, room / (min(columns, 1.5) if shared else columns))
                  for panel in chart.panels if isinstance(panel, DotPanel)), default=0)
    slots, left = [], style.margin
    for index, panel in enumerate(panels):
        labels = widest if index == 0 or not shared else 0
        width = (room - widest) / columns + labels if shared else room / columns
        slots.append(_Slot(panel, left, width, labels,
                           lettering.wrapped(panel.title, font, width, bold=True),
                           lettering.wrapped(panel.x.label, font, width)))
        left += width + gap
    return slots


def _grid(chart: Chart, style: Style) -> list[list[_Slot]]:
    panels = chart.panels
    if not panels:
        return []
    crowded = isinstance(panels[0], DotPanel) and not _same_labels(panels)
    most = min(style.side_by_side, 2) if crowded else style.side_by_side
    columns = math.ceil(len(panels) / math.ceil(len(panels) / most))
    return [_slots(panels[start:start + columns], columns, chart, style)
            for start in range(0, len(panels), columns)]


def _legend(chart: Chart, style: Style) -> list[list[tuple[float, Series, str]]]:
    """Lines of entries, each with its left edge."""
    lines: list[list[tuple[float, Series, str]]] = []
    left = style.width
    for series in chart.legend:
        label = lettering.shortened(series.label, style.font, 0.85 * style.width)
        width = lettering.width(label, style.font) + 2.6 * style.font
        if left + width > style.width - style.margin:
            lines.append([])
            left = style.margin
        lines[-1].append((left, series, label))
        left += width + style.font
    return lines


def _above(slots: Sequence[_Slot], font: float) -> float:
    return (max(len(slot.title) for slot in slots) * LEADING + 0.9) * font


def _below(slots: Sequence[_Slot], font: float) -> float:
    return (max(len(slot.axis_title) for slot in slots) * LEADING + 2.4) * font


def _heights(grid: Sequence[Sequence[_Slot]], style: Style, room: float | None) -> list[float]:
    """The height of each row of panels, stretched so that the total approaches `room`."""
    ranges = [max(plot_heights(slot.panel, style.font, slot.width) for slot in slots)
              for slots in grid]
    stretch = max(1, room / sum(least for least, _ in ranges)) if room and ranges else 1
    return [min(least * stretch, greatest) for least, greatest in ranges]


def _draw_panels(canvas: Canvas, slots: Sequence[_Slot], top: float, height: float,
                 chart: Chart) -> None:
    font = canvas.style.font
    for slot in slots:
        box = Box(slot.left, top + _above(slots, font), slot.width, height)
        if isinstance(slot.panel, DotPanel):
            plot = draw_dots(canvas, box, slot.panel, chart.panels, slot.labels)
        else:
            plot = draw_lines(canvas, box, slot.panel, chart.panels)
        for lines, y, bold in ((slot.title, top + 0.6 * font, True),
                               (slot.axis_title, box.bottom + 1.7 * font, False)):
            half = max((lettering.width(line, font, bold) for line in lines), default=0) / 2
            centre = min(max(plot.left + plot.width / 2, box.left + half), box.right - half)
            canvas.paragraph((centre, y), lines, font, "center", bold=bold)


def draw(chart: Chart, style: Style) -> Canvas:
    font, room = style.font, style.width - 2 * style.margin
    titled = style.titled or not chart.panels
    title = lettering.wrapped(chart.title, _TITLE * font, room, bold=True) if titled else []
    footnote = lettering.wrapped(chart.footnote, SMALL * font, room)
    legend, grid = _legend(chart, style), _grid(chart, style)

    top = style.margin + (len(title) * _TITLE * LEADING + (0.3 if title else 0)) * font
    fixed = (top + (len(legend) * 1.4 + len(footnote) * SMALL * LEADING) * font + style.margin
             + sum(_above(slots, font) + _below(slots, font) for slots in grid))
    heights = _heights(grid, style, style.height and style.height - fixed)
    canvas = Canvas(style, fixed + sum(heights))

    canvas.paragraph((style.margin, style.margin), title, _TITLE * font, bold=True)
    for line in legend:
        y = top + 0.7 * font
        for left, series, label in line:
            look = look_of(series)
            if not isinstance(chart.panels[0], DotPanel):
                canvas.stroke([(left, y), (left + 2.2 * font, y)], look.colour, font / 8,
                              look.dashes)
            canvas.markers([(left + 1.1 * font, y)], look, font)
            canvas.text((left + 2.6 * font, y), label, font)
        top += 1.4 * font
    for slots, height in zip(grid, heights):
        _draw_panels(canvas, slots, top, height, chart)
        top += _above(slots, font) + height + _below(slots, font)
    canvas.paragraph((style.margin, top), footnote, SMALL * font, colour=SOFT_INK)
    return canvas


def _files(job: tuple[Chart, Style]) -> dict[str, bytes]:
    return draw(*job).files()


def draw_all(charts: Sequence[Chart]) -> Iterator[tuple[Chart, str, dict[str, bytes]]]:
    """Yields each chart in each style: the chart, the style's name, and the files by extension."""
    jobs = [(chart, style) for chart in charts for style in (PAPER, SLIDES)]
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, _MOST_PROCESSES))
    try:
        for (chart, style), files in zip(jobs, pool.map(_files, jobs)):
            yield chart, style.name, files
    finally:
        pool.shutdown(cancel_futures=True)
