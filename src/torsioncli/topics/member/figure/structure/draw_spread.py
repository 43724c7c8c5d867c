"""A distributed load: its intensity over its span, filled with arrows."""

from itertools import pairwise

import numpy as np

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point, Style
from torsioncli.figures.palette import LOAD, Pen
from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, Freedom

_LEAST_ARROW = 5.0


def draw_block(canvas: Canvas, base: float, heights: list[Point], freedom: Freedom) -> None:
    """Draw a distributed load on `base`, whatever the signs of its `heights` at each x."""
    (left, first), (right, _) = heights[0], heights[-1]
    top = [(left, base + abs(first))]
    for (x0, h0), (x1, h1) in pairwise(heights):
        if h0 * h1 < 0:
            top.append((x0 + (x1 - x0) * h0 / (h0 - h1), base))
        top.append((x1, base + abs(h1)))
    closed = [(left, base), *top, (right, base)]
    canvas.add(closed, Style(1, None, LOAD, 0.1))
    canvas.line(closed, Pen(LOAD, 0.7))
    is_upright = freedom not in (ABOUT_X, ALONG_X)
    count = round((right - left) / (15 if is_upright else 26))
    xs, signed = zip(*heights, strict=True)
    for i in range(count + is_upright) if count else ():
        x = left + (right - left) * ((i if is_upright else i + 0.5) / count)
        height = float(np.interp(x, xs, signed))
        if abs(height) < _LEAST_ARROW:
            continue
        ends = [(x, base), (x, base + abs(height))]
        if not is_upright:
            ends = [(x + dx, base + abs(height) / 2) for dx in (-8, 8)]
        tail, tip = ends if height > 0 else ends[::-1]
        symbols.arrow(canvas, tail, tip, LOAD, 0.6, heads=2 if freedom is ABOUT_X else 1)
