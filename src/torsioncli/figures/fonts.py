"""The one typeface, DejaVu Sans: its outlines, and how much room a text takes in it.

tests/make_glyphs.py writes glyphs.json, and glyphs.LICENSE is the font's notice.
"""

import json
import re
from functools import cache
from pathlib import Path
from unicodedata import combining, east_asian_width

from torsioncli.terminal.console import one_line

FAMILY = "DejaVu Sans"
ASCENT, DESCENT = 0.93, 0.25  # of the size
UNITS_PER_EM = 2048

_NOT_XML = re.compile("[\ufffe\uffff\u2028\u2029]")


@cache
def glyphs(bold: bool) -> dict[str, tuple[int, str]]:
    """Return each character's advance and its outline as SVG path data, in font units."""
    table = json.loads(Path(__file__).with_name("glyphs.json").read_bytes())
    return {key: tuple(glyph) for key, glyph in table["bold" if bold else "plain"].items()}


def printable(text: str) -> str:
    return _NOT_XML.sub("?", one_line(text))


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(character, bold) for character in text)


@cache
def _advance(character: str, bold: bool) -> float:
    """Return a character's width over its size; an ample guess if the table lacks it."""
    if glyph := glyphs(bold).get(character):
        return glyph[0] / UNITS_PER_EM
    return 0.0 if combining(character) else 1.0 if east_asian_width(character) in "WF" else 0.8


def shortened(text: str, room: float, size: float, bold: bool = False) -> str:
    used = text_width("…", size, bold)
    if len(text) < 400 and text_width(text, size, bold) <= room:
        return text
    for index, character in enumerate(text):
        used += text_width(character, size, bold)
        if used > room:
            return text[:index] + "…"
    return text


def wrap_text(text: str, room: float, size: float, bold: bool = False, most: int = 4) -> list[str]:
    """Break a text into lines that fit."""
    lines: list[str] = []
    for word in printable(text[:2000]).split():
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", size, bold) <= room):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [shortened(line, room, size, bold) for line in lines]
