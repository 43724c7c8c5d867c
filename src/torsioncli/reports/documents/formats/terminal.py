"""A worked solution in the terminal."""

import re
from collections.abc import Iterator

from rich.cells import cell_len

from torsioncli.formulas.expression import PrintedNumber
from torsioncli.formulas.notation import TEXT
from torsioncli.reports.documents.document import Equation, Worked
from torsioncli.terminal.console import STRONG, Terminal, wrapped
from torsioncli.terminal.grid import Column, Grid, print_grid
from torsioncli.working.items import Cell, Heading, Paragraph, Table, cell_text

_MARGIN = "    "
_LONGEST_HANG = 16
_OPERATOR = re.compile(r"(?<=[)|])[·*/]| [+−-] ")
# Signs that only a worked solution has, for a console that cannot show them.
_SPELLED = {
    "∫": "int",
    "δ": "delta",
    "ε": "eps",
    "κ": "kappa",
    "′": "'",
    "ȳ": "ybar",
    "″": "''",
    "α": "alpha",
    "ν": "nu",
    "η": "eta",
    "ψ": "psi",
    "ρ": "rho",
}


def _clean(terminal: Terminal, text: str) -> str:
    if terminal.clean("∫δ′") != "∫δ′":
        text = "".join(_SPELLED.get(character, character) for character in text)
    return terminal.clean(text)


def print_worked(terminal: Terminal, worked: Worked) -> None:
    after_table = False
    for index, block in enumerate(worked.blocks):
        if index and (isinstance(block, Heading) or (after_table and not isinstance(block, Table))):
            terminal.line()
        after_table = isinstance(block, Table)
        match block:
            case Heading(text, level):
                terminal.paragraph(_clean(terminal, text), STRONG)
                if level <= 2:
                    terminal.line(("=" if level == 1 else "─") * min(len(text), terminal.width))
            case Paragraph(text, is_strong):
                terminal.paragraph(_clean(terminal, text), STRONG if is_strong else "")
            case Equation():
                terminal.lines([[(line, "")] for line in _equation(terminal, block)])
            case Table():
                print_grid(terminal, _grid(terminal, block))


def _equation(terminal: Terminal, equation: Equation) -> Iterator[str]:
    """Write an equation on one line, or else a side a line, with long sums broken at terms."""
    first = _MARGIN + _clean(terminal, TEXT.write(equation.first))
    sides = [
        [_clean(terminal, text) for text in (relation, *TEXT.terms(side))]
        for relation, side in equation.sides
    ]
    hang = " " * (cell_len(first) if cell_len(first) <= _LONGEST_HANG else len(_MARGIN) + 1)
    deeper = hang + "  "
    *done, line = _break_line(first, deeper, terminal.width)
    yield from done
    was_long = False
    for index, (relation, head, *terms) in enumerate(sides):
        whole = " ".join((relation, head, *terms))
        fits = cell_len(f"{line} {whole}") <= terminal.width
        is_result = index == len(sides) - 1 or relation != "="
        if (not fits and (index or line != first or len(hang) < cell_len(first))) or (
            was_long and not is_result
        ):
            yield line
            line, was_long = hang, True
        for count, piece in enumerate((f"{relation} {head}", *terms)):
            if count and cell_len(f"{line} {piece}") > terminal.width:
                yield line
                line, was_long = deeper, True
            *done, line = _break_line(f"{line} {piece}", deeper, terminal.width)
            yield from done
    if remark := _clean(terminal, equation.remark).strip():
        if cell_len(f"{line}   {remark}") > terminal.width:
            yield line
            line = hang
        *done, line = _break_line(f"{line}   {remark}", deeper, terminal.width)
        yield from done
    yield line


def _break_line(line: str, hang: str, width: int) -> list[str]:
    """Break at the operator that is in the fewest brackets, so that a number keeps its unit."""
    lines: list[str] = []
    while cell_len(line) > width:
        start = len(line) - len(line.lstrip()) + 12
        cuts = [found.start() for found in _OPERATOR.finditer(line, start) if found.start() < width]
        if not cuts:
            head, *rest = wrapped(line, width - len(hang) - 1)
            return [*lines, head, *(f"{hang} {text}" for text in rest)]
        cut = min(cuts, key=lambda at: (line.count("(", 0, at) - line.count(")", 0, at), -at))
        lines.append(line[:cut])
        line = f"{hang} {line[cut:].lstrip()}"
    return [*lines, line]


def _grid(terminal: Terminal, table: Table) -> Grid:
    def text(cell: Cell) -> str:
        return _clean(terminal, cell_text(cell))

    columns = []
    for index, heading in enumerate(table.headings):
        cells = [row[index] for row in table.rows]
        is_number = all(isinstance(cell, PrintedNumber) or cell == "" for cell in cells)
        is_key = index == 0 and len(table.headings) > 1
        columns.append(Column(text(heading), list(map(text, cells)), "", is_number, (), is_key))
    return Grid("", columns)
