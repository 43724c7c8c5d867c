"""A stressed element and Mohr's circle, as books draw them.

τ is drawn upward on the +x face and downward in the circle, so that both turn the same way.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, LabelPosition, Point, Scale, Style, around
from torsioncli.figures.palette import BODY, CENTRE_LINE, GREY, INK, LOAD, Pen
from torsioncli.sections.outline import oval, rectangle

_ARROW = 17.0
_CLEAR_OF_SHEAR = 7.0  # between a face and its normal arrow


class Square(NamedTuple):
    """An element, turned counter-clockwise by `angle`. `half` is half of its side."""

    canvas: Canvas
    centre: Point
    angle: float = 0.0
    half: float = 16.0

    def at(self, point: Point, turn: float = 0.0) -> Point:
        """Return where a point in the element's own axes is drawn, after a further turn."""
        (x, y), cos, sin = point, math.cos(self.angle + turn), math.sin(self.angle + turn)
        return self.centre[0] + x * cos - y * sin, self.centre[1] + x * sin + y * cos

    def draw(self) -> None:
        """Draw its outline, over the x axis."""
        (x, y), half = self.centre, self.half
        corners = [self.at(corner) for corner in rectangle(-half, -half, half, half)]
        self.canvas.add(corners, Style(3, Pen(INK, 0.8), BODY))
        axis = [(x - half - 10, y), (x + half + 10, y)]
        self.canvas.add(axis, Style(4, Pen(GREY, 0.4, CENTRE_LINE)))

    def normal_arrows(self, quarter: int, stress: float, *, is_sheared: bool) -> Point:
        """Draw σ on the x faces (0) or the y faces (1). Return the outer end of the first."""
        start, turn = self.half + (_CLEAR_OF_SHEAR if is_sheared else 1), quarter * math.pi / 2
        for way in (turn, turn + math.pi):
            ends = [self.at((reach, 0), way) for reach in (start, start + _ARROW)]
            tail, tip = ends if stress > 0 else ends[::-1]
            symbols.arrow(self.canvas, tail, tip, LOAD, 1.1)
        return self.at((start + _ARROW, 0), turn)

    def shear_arrows(self, stress: float) -> None:
        off, reach = self.half + 3.5, math.copysign(self.half - 5, stress)
        for turn in (0, math.pi):
            for tail, tip in (((off, -reach), (off, reach)), ((-reach, off), (reach, off))):
                symbols.arrow(self.canvas, self.at(tail, turn), self.at(tip, turn), LOAD, 0.8)

    def beside(self, point: Point) -> list[LabelPosition]:
        """List the spots for a label at the end of an arrow."""
        return around(*point, lean=1 if point[0] >= self.centre[0] else -1)


class MohrPlane:
    """The plane of σ and τ, in which `least` to `greatest` spans twice `reach` about `middle`."""

    def __init__(
        self,
        canvas: Canvas,
        least: float,
        greatest: float,
        middle: Point,
        reach: float,
        colour: str,
    ) -> None:
        self.canvas, self.middle, self.reach, self.colour = canvas, middle, reach, colour
        self.across = Scale(least, greatest, middle[0] - reach, middle[0] + reach)

    def at(self, sigma: float, tau: float = 0.0) -> Point:
        return self.across(sigma), self.middle[1] - (self.across(tau) - self.across(0))

    def outline(self, first: float, second: float) -> list[Point]:
        """Return the circle through two principal values."""
        left, right = sorted((self.across(first), self.across(second)))
        radius = (right - left) / 2
        return oval(left + radius, self.middle[1], radius, radius)

    def circle(self, first: float, second: float) -> None:
        circle = self.outline(first, second)
        self.canvas.add(circle, Style(1, None, self.colour, 0.1))
        self.canvas.line([*circle, circle[0]], Pen(self.colour, 1.4), name="mohr")

    def axes(self, letters: Sequence[str] = "στ", height: float | None = None) -> None:
        """Draw both axes. That of τ is left out if the origin is off the figure."""
        canvas, (x, y), origin = self.canvas, self.middle, self.across(0)
        height = self.reach if height is None else height
        right, low = x + self.reach + 14, y - height - 8
        has_origin = abs(origin - x) <= self.reach + 1
        symbols.arrow(canvas, (x - self.reach - 8, y), (right, y), INK, 0.6)
        if has_origin:
            symbols.arrow(canvas, (origin, y + height), (origin, low), INK, 0.6)
        canvas.label(letters[0], [(right + 2, y, 1, 0)])
        if has_origin:
            canvas.label(letters[1], [(origin - 4, low + 2, -1, 0)], over_lines=True)

    def diameter(self, ends: Sequence[Point], colour: str | None = None) -> None:
        self.canvas.line(ends, Pen(colour or self.colour, 0.7))

    def mark(self, point: Point, text: str, up: int, lean: int, colour: str | None = None) -> None:
        """Draw a dot with its label, which is bold on the axis of σ."""
        colour = colour or self.colour
        symbols.dot(self.canvas, *point, colour)
        spots = around(*point, up, lean, gap=3)
        self.canvas.force_label(text, spots, colour, bold=point[1] == self.middle[1])
