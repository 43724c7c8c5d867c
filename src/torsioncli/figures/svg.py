"""Strips as one small SVG. It is written directly, with no matplotlib and no shared state."""

from collections.abc import Sequence
from html import escape
from itertools import groupby

from torsioncli.figures.canvas import WIDTH, Canvas, Label, Point, Style
from torsioncli.figures.fonts import FAMILY, UNITS_PER_EM, glyphs, text_width
from torsioncli.figures.pages import GAP, height
from torsioncli.formulas.notation import with_degrees

_ANCHORS = {1: "start", 0: "middle", -1: "end"}


def svg_of(strips: Sequence[Canvas], margin: float = 2.0, *, as_text: bool = False) -> bytes:
    """Return the SVG. Labels are outlines, which need no font, or text that can be searched."""
    width, tall = WIDTH + 2 * margin, height(strips) - GAP + 2 * margin
    outlines: dict[str, str] = {}
    marks, top = [], margin
    for strip in filter(lambda strip: strip.height, strips):
        marks.append(f'<g transform="matrix(1 0 0 -1 {margin} {top + strip.top:.2f})">')
        for style in sorted(strip.shapes, key=lambda style: style.level):
            marks += (_shape(points, style) for points in strip.shapes[style])
        marks += (_text(label) if as_text else _outlined(label, outlines) for label in strip.labels)
        marks.append("</g>")
        top += strip.height + GAP
    paths = "".join(f'<path id="{name}" d="{path}"/>' for name, path in outlines.items())
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' width="{width:.1f}pt" height="{tall:.1f}pt" viewBox="0 0 {width:.1f} {tall:.1f}"'
        f' stroke-linejoin="round"><defs>{paths}</defs>'
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(marks)}</svg>'
    ).encode()


def _shape(points: Sequence[Point], style: Style) -> str:
    paint = f'fill="{style.fill or "none"}"'
    if style.opacity < 1:
        paint += f' opacity="{style.opacity}"'
    if pen := style.pen:
        paint += f' stroke="{pen.colour}" stroke-width="{pen.width}"'
        if pen.dashes:
            paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
    corners = " ".join(f"{float(x):.2f},{float(y):.2f}" for x, y in points)
    return f'<{"polygon" if style.fill else "polyline"} points="{corners}" {paint}/>'


def _text(label: Label) -> str:
    # A viewer without the font falls back on one that is no wider.
    return (
        f'<text transform="matrix(1 0 0 -1 {label.x:.2f} {label.baseline:.2f})"'
        f' font-family="{FAMILY}, Arial, sans-serif" font-size="{label.size:g}"'
        f' font-weight="{"bold" if label.bold else "normal"}" fill="{label.colour}"'
        f' text-anchor="{_ANCHORS[label.side]}" xml:space="preserve">'
        f"{escape(label.text, quote=False)}</text>"
    )


def _outlined(label: Label, outlines: dict[str, str]) -> str:
    """Return a label drawn with the table's outlines, as far as the table has its characters."""
    text, table = with_degrees(label.text), glyphs(label.bold)
    x = label.x + text_width(text, label.size, label.bold) * (label.side - 1) / 2
    marks = []
    for is_in_table, characters in groupby(text, table.__contains__):
        run = label._replace(text="".join(characters), x=x, side=1)
        # The viewer finds a font for another script.
        marks.append(_references(run, outlines) if is_in_table else _text(run))
        x += text_width(run.text, run.size, run.bold)
    return "".join(marks)


def _references(label: Label, outlines: dict[str, str]) -> str:
    """Return references to the outlines of a label that starts at its x; add them to `outlines`."""
    uses, x = [], 0
    for character in label.text:
        advance, path = glyphs(label.bold)[character]
        if path:
            name = f"{'bold' if label.bold else 'plain'}{ord(character)}"
            outlines[name] = path
            uses.append(f'<use xlink:href="#{name}" x="{x}"/>')
        x += advance
    place = f"translate({label.x:.2f} {label.baseline:.2f}) scale({label.size / UNITS_PER_EM:.4g})"
    return f'<g fill="{label.colour}" transform="{place}">{"".join(uses)}</g>'
