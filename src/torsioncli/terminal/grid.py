"""A table that fits the terminal: words wrap and columns move down, but no number is cut."""

from collections.abc import Sequence
from functools import singledispatch
from typing import NamedTuple

from rich.cells import cell_len

from torsioncli.terminal.console import FAINT, STRONG, Terminal, wrapped

_GAP = "  "
_NARROWEST_TEXT = 14


class Column(NamedTuple):
    heading: str
    cells: Sequence[str]
    unit: str = ""
    is_number: bool = False
    styles: Sequence[str] = ()
    is_key: bool = False  # it names the row, and is repeated if the table is split


class Grid(NamedTuple):
    title: str
    columns: Sequence[Column]

    @property
    def filled(self) -> list[Column]:
        """The columns with something in them; none if only the keys have."""
        columns = [column for column in self.columns if any(column.cells)]
        return columns if any(not column.is_key for column in columns) else []


@singledispatch
def print_grid(terminal: Terminal, grid: Grid) -> None:
    """Print a table. A kind of terminal with tables of its own registers how it prints them."""
    clean = terminal.clean
    columns = [
        c._replace(
            heading=clean(c.heading), unit=clean(c.unit), cells=[clean(x).strip() for x in c.cells]
        )
        for c in grid.filled
    ]
    if not columns:
        return
    terminal.line()
    if grid.title:
        terminal.paragraph(grid.title, STRONG)
    for index, part in enumerate(_split(columns, terminal.width)):
        if index:
            terminal.line()
        terminal.lines(_lines(part, _widths(part, terminal.width), clean("─")))


def _natural_width(column: Column) -> int:
    return max(map(cell_len, (column.heading, column.unit, *column.cells)))


def _least_width(column: Column) -> int:
    """Return the least width that breaks no number, and no word of usual length."""
    words = max(
        (cell_len(word) for text in (column.heading, *column.cells) for word in text.split()),
        default=0,
    )
    if column.is_number:
        return max(min(words, _NARROWEST_TEXT), *map(cell_len, (column.unit, *column.cells)))
    return min(_natural_width(column), max(_NARROWEST_TEXT, min(words, 2 * _NARROWEST_TEXT)))


def _split(columns: list[Column], width: int) -> list[list[Column]]:
    keys = [column for column in columns if column.is_key]
    room = width + len(_GAP) - sum(_least_width(key) + len(_GAP) for key in keys)
    parts: list[list[Column]] = []
    left = 0
    for column in columns:
        if not column.is_key:
            needed = _least_width(column) + len(_GAP)
            if needed > left:
                parts.append(list(keys))
                left = room
            parts[-1].append(column)
            left -= needed
    return parts


def _widths(columns: list[Column], width: int) -> list[int]:
    widths = [_natural_width(column) for column in columns]
    floors = [_least_width(column) for column in columns]
    excess = sum(widths) + len(_GAP) * (len(columns) - 1) - width
    for last_resort in (False, True):
        if last_resort:
            floors = [
                floor if c.is_number else min(floor, 6)
                for c, floor in zip(columns, floors, strict=True)
            ]
        while excess > 0:
            slack, widest = max(
                (w - floor, i) for i, (w, floor) in enumerate(zip(widths, floors, strict=True))
            )
            if slack <= 0:
                break
            cut = min(excess, max(slack // 8, 1))
            widths[widest], excess = widths[widest] - cut, excess - cut
    return widths


def _lines(columns: list[Column], widths: list[int], rule: str) -> list[list[tuple[str, str]]]:
    def row(cells: list[tuple[str, str]], *, at_foot: bool = False) -> list[list[tuple[str, str]]]:
        stacks = [wrapped(text, width) for (text, _), width in zip(cells, widths, strict=True)]
        height = max(map(len, stacks))
        stacks = [
            [""] * (height - len(s)) + s if at_foot else s + [""] * (height - len(s))
            for s in stacks
        ]
        lines = []
        for level in range(height):
            line, owed = [], ""
            for column, width, stack, (_, style) in zip(
                columns, widths, stacks, cells, strict=True
            ):
                padding = " " * (width - cell_len(stack[level]))
                if not stack[level]:
                    owed += padding + _GAP
                    continue
                line += [(owed + padding * column.is_number, ""), (stack[level], style)]
                owed = padding * (not column.is_number) + _GAP
            lines.append(line)
        return [line for line in lines if line]

    lines = row([(column.heading, STRONG) for column in columns], at_foot=True)
    lines += row([(column.unit, FAINT) for column in columns])
    full_width = sum(widths) + len(_GAP) * (len(widths) - 1)
    if lines:
        lines.append([(rule * full_width, FAINT)])
    for index in range(len(columns[0].cells)):
        cells = [(c.cells[index], c.styles[index] if c.styles else "") for c in columns]
        name, style = cells[0]
        if cell_len(name) > widths[0] and max(map(cell_len, name.split())) > widths[0]:
            # A long file name stays whole, on a line of its own.
            lines += [[(line, style)] for line in wrapped(name, full_width)]
            cells[0] = ("", "")
        lines += row(cells)
    return lines
