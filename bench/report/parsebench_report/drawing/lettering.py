"""Measures, shortens and wraps text, so that a layout can give every label the room it needs."""

import functools
from typing import Any

from matplotlib import font_manager, ft2font

FONT = "DejaVu Sans"  # it comes with matplotlib
LEADING = 1.25


@functools.cache
def _font(bold: bool) -> Any:
    properties = font_manager.FontProperties(family=FONT, weight="bold" if bold else "normal")
    return ft2font.FT2Font(font_manager.findfont(properties), hinting_factor=1)


@functools.cache
def _advance(character: str, bold: bool) -> float:
    """As a fraction of the font's size."""
    font = _font(bold)
    font.set_size(100, 72)
    return float(font.load_char(ord(character)).linearHoriAdvance) / 65536 / 100


def drawable(text: str) -> str:
    """On one line, with the code point of any character that the font lacks."""
    return "".join(
        character if all(_font(bold).get_char_index(ord(character)) for bold in (False, True))
        else f"[U+{ord(character):04X}]" for character in " ".join(text.split()))


def width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(character, bold) for character in drawable(text))


def shortened(text: str, size: float, room: float, bold: bool = False) -> str:
    """Drops the middle, since the names of files often differ only at their ends."""
    short = text = drawable(text)
    kept = min(len(text) // 2, int(room / size * 2))
    while width(short, size, bold) > room + 1e-6 and kept > 0:
        short = f"{text[:kept]}…{text[-kept:]}"
        kept -= 1
    return short


def wrapped(text: str, size: float, room: float, bold: bool = False) -> list[str]:
    lines: list[str] = []
    for word in drawable(text).split():
        if lines and width(f"{lines[-1]} {word}", size, bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, size, room, bold))
    return lines
