"""Arrows and supports, as books draw them."""

import math

from torsioncli.figures.canvas import Canvas, Point, Style
from torsioncli.figures.palette import GREY, INK, WHITE, Pen
from torsioncli.sections.outline import oval, rectangle

SUPPORT_DEPTH = 15.0

_THIN = Pen(INK, 0.5)


def _head(canvas: Canvas, tail: Point, tip: Point, colour: str, size: float) -> Point:
    """Draw an arrowhead, and return the middle of its base."""
    length = math.dist(tail, tip)
    dx, dy = ((b - a) / length * size for a, b in zip(tail, tip, strict=True))
    x, y = tip[0] - dx, tip[1] - dy
    corners = [tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)]
    canvas.solid(corners, colour, None, level=8)
    return x, y


def arrow(
    canvas: Canvas, tail: Point, tip: Point, colour: str, weight: float = 1.3, heads: int = 1
) -> None:
    size = min(2.5 + 2.5 * weight, math.dist(tail, tip) / (heads + 0.1))
    for _ in range(heads if size > 0.5 else 0):
        tip = _head(canvas, tail, tip, colour, size)
    canvas.line([tail, tip], Pen(colour, weight), level=8)


def couple(canvas: Canvas, x: float, y: float, radius: float, sense: float, colour: str) -> None:
    """Draw a couple, counter-clockwise if `sense` is positive."""
    turns = [math.radians(90 + math.copysign(1, sense) * angle) for angle in range(-125, 126, 10)]
    points = [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
    canvas.line(points[:-1], Pen(colour, 1.3), level=8)
    _head(canvas, points[-3], points[-1], colour, 6)


def ground(canvas: Canvas, x: float, y: float, half: float = 9.0, side: int = -1) -> None:
    canvas.line([(x - half, y), (x + half, y)], Pen(INK, 0.9))
    for i in range(int(2 * half / 3) + 1):
        start = x - half + 3 * i
        canvas.line([(start, y), (start - 3, y + 3 * side)], _THIN)


def wall(canvas: Canvas, x: float, y: float, half: float, side: int) -> None:
    """Draw a fixed end, hatched on `side`."""
    canvas.line([(x, y - half), (x, y + half)], Pen(INK, 1.3))
    for i in range(int(2 * half / 4) + 1):
        start = y + half - 4 * i
        canvas.line([(x, start), (x + 5 * side, start - 4)], _THIN)


def clamp(canvas: Canvas, x: float, y: float, half: float) -> None:
    """Draw a fixed support that the shaft goes through."""
    for side in (1, -1):
        canvas.solid(rectangle(x - 2, y + side * half, x + 2, y + side * (half + 6)), INK, None)
        ground(canvas, x, y + side * (half + 6), 6, side)


def pin(canvas: Canvas, x: float, y: float, *, rolls: bool) -> None:
    base = y - (8 if rolls else 11.5)
    canvas.solid([(x, y), (x - 6, base), (x + 6, base)], WHITE, Pen(INK, 0.8))
    for dx in (-3.5, 3.5) if rolls else ():
        canvas.solid(oval(x + dx, base - 1.75, 1.75, 1.75, 12), WHITE, _THIN)
    ground(canvas, x, y - 11.5)


def bearing(canvas: Canvas, x: float, y: float, half: float, *, holds_twist: bool) -> None:
    """Draw a bearing's two pads. A fork's are dark, and joined by a prong."""
    for side in (1, -1):
        pad = rectangle(x - 5, y + side * (half + 1), x + 5, y + side * (half + 5))
        canvas.solid(pad, INK if holds_twist else WHITE, Pen(INK, 0.8))
    if holds_twist:
        canvas.line([(x, y - half), (x, y + half)], Pen(INK, 2.0))
    ground(canvas, x, y - half - 5)


def spring(canvas: Canvas, x: float, y: float) -> None:
    """Draw a spring against twist, as a spiral."""
    turns = [i * math.pi / 10 for i in range(51)]
    points = [(x + 0.5 * t * math.sin(t), y + 0.5 * t * math.cos(t)) for t in turns]
    canvas.line(points, Pen(INK, 0.8), level=7)


def coil(canvas: Canvas, start: Point, end: Point) -> None:
    """Draw a spring between two points, as a zigzag."""
    (x, y), length = start, math.dist(start, end)
    dx, dy = end[0] - x, end[1] - y
    steps = [(0.0, 0), (0.14, 0), *((0.2 + 0.12 * i, 4 * (-1) ** i) for i in range(6)), (0.86, 0)]
    points = [(x + t * dx - w * dy / length, y + t * dy + w * dx / length) for t, w in steps]
    canvas.line([*points, end], Pen(INK, 0.8), level=7)


def helix(canvas: Canvas, start: Point, end: Point, radius: float, colour: str = INK) -> None:
    """Draw a helical spring between two points, with about as many turns as look like one."""
    (x, y), length = start, math.dist(start, end) or 1.0
    dx, dy = end[0] - x, end[1] - y
    bends = 2 * max(4, round(length / (radius + 8)))
    steps = [(0.06 + 0.88 * (i + 0.5) / bends, radius * (-1) ** i) for i in range(bends)]
    steps = [(0.0, 0.0), (0.06, 0.0), *steps, (0.94, 0.0), (1.0, 0.0)]
    points = [(x + t * dx - w * dy / length, y + t * dy + w * dx / length) for t, w in steps]
    canvas.line(points, Pen(colour, 1.1 if colour == INK else 2.0), level=4)


def hinge(canvas: Canvas, x: float, y: float, radius: float = 3.5) -> None:
    canvas.add(oval(x, y, radius, radius, 24), Style(9, Pen(INK, 1.0), WHITE))


def dot(canvas: Canvas, x: float, y: float, colour: str) -> None:
    canvas.add(oval(x, y, 1.8, 1.8, 12), Style(9, None, colour))


def axes(canvas: Canvas, x: float, y: float, upward: str, across: str = "x") -> None:
    """Draw the two axes of a view."""
    for name, (dx, dy) in ((across, (13, 0)), (upward, (0, 13))):
        arrow(canvas, (x, y), (x + dx, y + dy), GREY, 0.5)
        canvas.label(name, [(x + dx + 3, y + dy, 1, 0)], GREY, over_lines=True)
