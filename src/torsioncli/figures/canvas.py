"""A strip of the page, in points with y up, that keeps its labels clear of one another."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from torsioncli.figures.fonts import ASCENT, DESCENT, printable, shortened, text_width, wrap_text
from torsioncli.figures.palette import GREY, INK, Pen

Point: TypeAlias = tuple[float, float]
WIDTH = 470.0  # the text width of an A4 page
LEFT, RIGHT = 58.0, WIDTH - 34.0  # the ends of the x axis
SIZE = 8.0
INDEX = "\x1f"  # in a label, what follows it is set as an index
# An unseen mark after a value in letters, so that whoever builds the label adds no unit to it.
LETTER = "\x1e"

_MARGIN = 160  # room for labels above and below the strip's nominal height
_LONGEST_LABEL = 210.0
_INDEX_SIZE = 0.8
_HYPHEN = re.compile(r"(?:(?<![^ (])|(?<=[0-9]e))-(?=[0-9])")  # that stands for a minus sign

# (x, y, side, up): the label stands left of, across or right of the point for a side of -1, 0 or 1,
# and below, across or above it for the same values of up.
LabelPosition: TypeAlias = tuple[float, float, int, int]
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top


@dataclass(frozen=True)
class Scale:
    """The linear map of values from `low` to `high` onto the page from `start` to `end`."""

    low: float
    high: float
    start: float = LEFT
    end: float = RIGHT

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)


class Style(NamedTuple):
    """The look of a shape. Higher levels cover lower ones, and with no fill it is an open line."""

    level: int
    pen: Pen | None
    fill: str | None = None
    opacity: float = 1.0
    name: str | None = None  # never drawn; a test finds the shape by it


class Label(NamedTuple):
    """Text that ends at, is centred on or starts at `x`, for a `side` of -1, 0 or 1."""

    text: str
    x: float
    baseline: float
    side: int
    size: float
    colour: str
    bold: bool


class Canvas:
    """A strip of the page, as tall as its marks need, drawn from y = -`depth` to about 0.

    Two grids, of one cell to the point, record where there is text and where there are lines.
    """

    def __init__(self, depth: float = 0.0) -> None:
        self.shapes: dict[Style, list[Sequence[Point]]] = {}
        self.labels: list[Label] = []
        self.top, self.bottom = -math.inf, math.inf
        grid = (math.ceil(depth) + 2 * _MARGIN, int(WIDTH) + 1)
        self._text_cells, self._line_cells = np.zeros(grid, bool), np.zeros(grid, bool)

    @property
    def height(self) -> float:
        return max(self.top - self.bottom, 0.0)

    def add(self, points: Sequence[Point], style: Style) -> None:
        """Draw a shape that labels may cover."""
        self.shapes.setdefault(style, []).append(points)
        heights = [y for _, y in points]
        self.top, self.bottom = max(self.top, *heights), min(self.bottom, *heights)

    def line(
        self, points: Sequence[Point], pen: Pen, level: int = 5, name: str | None = None
    ) -> None:
        """Draw a line that labels keep off."""
        self.add(points, Style(level, pen, name=name))
        for (x0, y0), (x1, y1) in pairwise(points):
            # A slanting line is reserved as a staircase of small boxes.
            is_along_an_axis = x0 == x1 or y0 == y1
            steps = 1 if is_along_an_axis else math.ceil(min(abs(x1 - x0), abs(y1 - y0)) / 1.5)
            dx, dy = (x1 - x0) / steps, (y1 - y0) / steps
            for i in range(steps):
                x, y = x0 + i * dx, y0 + i * dy
                self.reserve((min(x, x + dx), min(y, y + dy), max(x, x + dx), max(y, y + dy)))

    def solid(self, corners: Sequence[Point], fill: str, pen: Pen | None, level: int = 3) -> None:
        """Draw a filled shape that labels keep off."""
        self.add(corners, Style(level, pen, fill))
        xs, ys = zip(*corners, strict=True)
        self.reserve((min(xs), min(ys), max(xs), max(ys)))

    def reserve(self, box: Box) -> None:
        """Keep labels out of a box."""
        self._line_cells[self._cells(box)] = True

    def label(
        self,
        text: str,
        spots: Iterable[LabelPosition],
        colour: str = INK,
        size: float = SIZE,
        *,
        bold: bool = False,
        over_lines: bool = False,
        room: float = _LONGEST_LABEL,
    ) -> LabelPosition | None:
        """Write at the first of `spots` that is free, and return it; or None, if none is.

        No label ever covers another. Text wider than `room` is shortened.
        """
        text, _, index = text.replace(LETTER, "").partition(INDEX)
        text = shortened(_HYPHEN.sub("−", printable(text)), room, size, bold)
        index, main_width = printable(index), text_width(text, size, bold)
        width = main_width + text_width(index, _INDEX_SIZE * size, bold)
        height = (ASCENT + DESCENT) * size
        for spot in spots:
            x, y, side, up = spot
            left, low = x + width * (side - 1) / 2, y + height * (up - 1) / 2
            # Only a centred label may slide back onto the page, and by half its width at most.
            shift = max(-left, 0.0) + min(WIDTH - left - width, 0.0)
            if abs(shift) > (0.01 if side else width / 2):
                continue
            box = (left + shift, low, left + shift + width, low + height)
            padded = self._cells((box[0] - 1, box[1] + 0.5, box[2] + 1, box[3] - 0.5))
            if not self._text_cells[padded].size or self._text_cells[padded].any():
                continue
            if not over_lines and self._line_cells[padded].any():
                continue
            self._text_cells[self._cells((box[0] - 1, box[1], box[2] + 1, box[3]))] = True
            self.top, self.bottom = max(self.top, box[3]), min(self.bottom, low)
            label = Label(text, x + shift, low + DESCENT * size, side, size, colour, bold)
            if index:
                label = label._replace(x=box[0], side=1)
                lowered = label.baseline - DESCENT * size / 1.5
                self.labels.append(
                    Label(index, box[0] + main_width, lowered, 1, _INDEX_SIZE * size, colour, bold)
                )
            self.labels.append(label)
            return spot
        return None

    def force_label(
        self, text: str, spots: Sequence[LabelPosition], colour: str = INK, *, bold: bool = False
    ) -> None:
        """Write a label that must appear. With no room nearby, it goes further off, on a leader."""
        if self.label(text, spots, colour, bold=bold):
            return
        x, y, _, up = spots[0]
        up = up or 1
        far = [
            (x + side * 6, y + sense * rise, side, sense)
            for rise in range(6, 66, 6)
            for sense in (up, -up)
            for side in (0, 1, -1)
        ]
        reachable = [
            spot
            for spot in far
            if not self._has_text(
                (min(x, spot[0]), min(y, spot[1]), max(x, spot[0]), max(y, spot[1]))
            )
        ]
        spot = self.label(text, reachable, colour, bold=bold)
        spot = spot or self.label(text, [*spots, *far], colour, bold=bold, over_lines=True)
        if spot and spot not in spots:
            self.add([(x, y - 2 * up), spot[:2]], Style(4, Pen(colour, 0.4)))

    def guide(self, x: float, low: float, high: float, pen: Pen) -> None:
        """Draw an upright line behind everything, broken where there is a label."""
        free = [not self._has_text((x, y, x, y + 1)) for y in range(int(low), int(high))]
        y = int(low)
        for is_free, cells in groupby(free):
            start, y = y, y + len(list(cells))
            if is_free and y - start > 2:
                self.add([(x, start), (x, y)], Style(0, pen))

    def _has_text(self, box: Box) -> bool:
        return bool(self._text_cells[self._cells(box)].any())

    def _cells(self, box: Box) -> tuple[slice, slice]:
        left, low, right, high = box
        rows = slice(max(int(_MARGIN - high), 0), max(int(_MARGIN - low) + 1, 0))
        return rows, slice(max(int(left), 0), max(int(right) + 1, 0))


def around(x: float, y: float, up: int = 1, lean: int = 0, gap: float = 2.5) -> list[LabelPosition]:
    """List the spots beside a point: first above it (below, if `up` is -1), and toward `lean`."""
    sides = (lean, 0, -lean) if lean else (0, 1, -1)
    spots = [
        (x + side * gap, y + sense * (gap + lift), side, sense)
        for sense in (up, -up)
        for lift in (0, 3)
        for side in sides
    ]
    return spots[:6] + [(x + side * 2 * gap, y, side, 0) for side in sides if side] + spots[6:]


def paragraph(
    text: str, size: float = SIZE - 0.5, colour: str = GREY, bold: bool = False
) -> Canvas:
    """Return a strip with the text, wrapped to the width of the page."""
    canvas = Canvas()
    for index, line in enumerate(wrap_text(_HYPHEN.sub("−", text), WIDTH, size, bold)):
        spot = (0.0, -index * (1.25 * size + 1), 1, -1)
        canvas.label(line, [spot], colour, size, bold=bold, room=WIDTH)
    return canvas


def legend(canvas: Canvas, entries: Sequence[tuple[str, Pen]], x: float, y: float) -> None:
    """Draw keys in rows, from (x, y) down. A row that is too full goes on at the left margin."""
    for text, pen in entries:
        text = shortened(printable(text), _LONGEST_LABEL, SIZE - 0.5)
        width = 20 + text_width(text, SIZE - 0.5)
        if x + width > WIDTH:
            x, y = LEFT, y - 11
        canvas.line([(x + pen.width / 2, y), (x + 16 - pen.width / 2, y)], pen)
        canvas.label(text, [(x + 20, y, 1, 0)], INK, SIZE - 0.5, over_lines=True)
        x += width + 10
