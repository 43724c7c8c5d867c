"""Curves on a grid of characters."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from torsioncli.figures.canvas import Point

Cell: TypeAlias = tuple[int, int]  # column, and row from the bottom
Run: TypeAlias = tuple[str, str]  # text and style

_ARMS = {(1, 0): 1, (-1, 0): 2, (0, 1): 4, (0, -1): 8}


class Glyphs(NamedTuple):
    joints: str  # by the sum of a cell's arms
    zero: str
    shade: str
    limit: str
    spine: str
    tick: str
    foot: str
    bar: str
    beam: str


UNICODE = Glyphs("────│└┘┴│┌┐┬│├┤┼", "·", "░", "╌", "│", "┤", "┬", "█", "═")
ASCII = Glyphs("----|+++|+++|+++", ".", ":", "=", "|", "+", "+", "#", "=")
UPSIDE_DOWN = str.maketrans("└┘┴┌┐┬", "┌┐┬└┘┴")


class Chart:
    def __init__(self, columns: int, rows: int, xs: Point, reach: Point, glyphs: Glyphs) -> None:
        self.columns, self.xs, self.reach, self.glyphs = columns, xs, reach, glyphs
        low, high = reach
        self.rows = rows if high > low else 1
        # Zero has a row of its own, and each sign that occurs has at least one more.
        self._zero = round(-low / (high - low) * (rows - 1)) if high > low else 0
        self._zero = min(max(self._zero, low < 0), self.rows - 1 - (high > 0))
        self._cells: dict[Cell, Run] = {
            (column, self._zero): (glyphs.zero, "dim") for column in range(columns)
        }

    def column(self, x: float) -> int:
        return round((x - self.xs[0]) / (self.xs[1] - self.xs[0]) * (self.columns - 1))

    def row(self, value: float) -> int:
        if value > 0:
            return self._zero + round(value / self.reach[1] * (self.rows - 1 - self._zero))
        return self._zero - round(value / self.reach[0] * self._zero) if value else self._zero

    def _path(self, points: Sequence[Point]) -> list[Cell]:
        """List cells that touch side to side, from the first point to the last."""
        path = [(self.column(points[0][0]), self.row(points[0][1]))]
        for (x0, y0), (x1, y1) in pairwise(points):
            first, last = self.column(x0), self.column(x1)
            for column in range(first, last + 1):
                if column > path[-1][0]:
                    path.append((column, path[-1][1]))
                share = (column - first) / (last - first) if last > first else 1.0
                row = self.row(y1 if share == 1 else y0 + (y1 - y0) * share)
                while path[-1][1] != row:
                    path.append((column, path[-1][1] + (1 if row > path[-1][1] else -1)))
        return path

    def shade(self, points: Sequence[Point], style: str) -> None:
        for column, row in self._path(points):
            for between in range(min(row, self._zero) + 1, max(row, self._zero)):
                self._cells[column, between] = self.glyphs.shade, f"dim {style}"

    def draw(self, points: Sequence[Point], style: str, marker: str | None = None) -> None:
        """Draw a line of box-drawing characters, or of one marker."""
        path = self._path(points)
        arms = dict.fromkeys(path, 0)
        for a, b in pairwise(path):
            arms[a] |= _ARMS[b[0] - a[0], b[1] - a[1]]
            arms[b] |= _ARMS[a[0] - b[0], a[1] - b[1]]
        for cell, cell_arms in arms.items():
            self._cells[cell] = marker or self.glyphs.joints[cell_arms], style

    def line(self, row: int) -> list[Run]:
        runs: list[Run] = []
        for column in range(self.columns):
            text, style = self._cells.get((column, row), (" ", ""))
            if runs and runs[-1][1] == style:
                text = runs.pop()[0] + text
            runs.append((text, style))
        return runs[:-1] if not runs[-1][0].strip() else runs
