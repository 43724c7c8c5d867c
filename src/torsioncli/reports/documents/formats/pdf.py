"""Worked solutions as a PDF, typeset by Typst with the fonts that it carries."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from itertools import groupby
from typing import IO

from torsioncli.reports.documents.document import Block, Drawing, Equation, Worked
from torsioncli.reports.documents.formats.compiling import write_pdf
from torsioncli.reports.documents.formats.layout import rows_of, with_indices
from torsioncli.reports.documents.formats.typeset import TYPST, typst_string
from torsioncli.working.items import Cell, Heading, Paragraph, Table, Typed, filled

_ROW = 118
_SIGNS = {"indent": 'wide ""'}
_MOST_ROWS_UNBROKEN = 30
_FEWEST_ROWS_HALVED = 6
_MOST_CAPTIONED = 16
_LABEL = re.compile(r"\S+: .+ < x < .+|.{,100}:")  # an equation may follow it in its line


def as_pdf(solutions: Iterable[Worked]) -> bytes:
    content = io.BytesIO()
    write_solutions(content, (("", solution_source(worked)) for worked in solutions))
    return content.getvalue()


def solution_source(worked: Worked) -> str:
    body = "\n".join(_stretches(worked.blocks))
    return f"{{\nset text(lang: {typst_string(worked.language)})\n{body}\n}}"


def write_solutions(file: IO[bytes], solutions: Iterable[tuple[str, str]]) -> None:
    """Write pairs of a heading, such as a student's name, and a `solution_source`, a page each."""

    def sections() -> Iterator[str]:
        for index, (heading, source) in enumerate(solutions):
            addressed = heading and f"#addressed({typst_string(heading)})"
            name = f"solution{index}"
            yield f"#let {name} = {source}\n\n#pagebreak(weak: true)\n\n{addressed}\n\n#{name}"

    preamble = files(__package__).joinpath("sheet.typ").read_text(encoding="utf-8")
    write_pdf(file, preamble, sections())


def _stretches(blocks: Sequence[Block]) -> Iterator[str]:
    """Yield each heading, and what lies before the next. A part's heading runs in with its text."""
    opens_case = False
    for are_headings, run in groupby(blocks, lambda b: isinstance(b, Heading) and b.level < 4):
        group = list(run)
        if are_headings:
            headings = [block for block in group if isinstance(block, Heading)]
            opens_case = headings[-1].level == 2
            yield from (f"heading(level: {h.level}, {_prose(h.text)})" for h in headings)
        elif opens_case and all(isinstance(block, Paragraph) for block in group):
            # A case's note goes to the page of its first step.
            yield f"block(sticky: true, flow({typst_array(list(map(_piece, group)))}))"
        else:
            yield from _with_figures(group)


def _with_figures(blocks: Sequence[Block]) -> Iterator[str]:
    """Lay out blocks so that the first figure may stand beside those before and after it."""
    start = next((i for i, block in enumerate(blocks) if isinstance(block, Drawing)), len(blocks))
    end = next(
        (i for i in range(start, len(blocks)) if not isinstance(blocks[i], Drawing)), len(blocks)
    )
    stop = next((i for i in range(end, len(blocks)) if isinstance(blocks[i], Drawing)), len(blocks))
    before, after = (
        typst_array(list(map(_piece, side))) for side in (blocks[:start], blocks[end:stop])
    )
    svgs = [typst_string(b.svg.decode()) for b in blocks[start:end] if isinstance(b, Drawing)]
    yield f"illustrated({before}, {typst_array(svgs)}, {after})" if svgs else f"flow({before})"
    if stop < len(blocks):
        yield from _with_figures(blocks[stop:])


def typst_array(items: Sequence[str]) -> str:
    return "(" + "".join(item + ", " for item in items) + ")"


def _piece(block: Block) -> str:
    """Write a block as its kind, as sheet.typ names it, and its content."""
    if isinstance(block, Heading):
        return f'("part", emph({_prose(block.text)}))'
    if isinstance(block, Paragraph):
        body = _prose(block.text)
        if block.is_strong:
            return f'("text", strong({body}))'
        return f'("{"label" if _LABEL.fullmatch(block.text) else "text"}", {body})'
    if isinstance(block, Equation):
        return _equation(block)
    assert isinstance(block, Table)
    headings, rows = block
    if len(rows) > _MOST_ROWS_UNBROKEN:
        return f'("long", {_listing(block)})'
    if len(rows) < _FEWEST_ROWS_HALVED:
        return f'("table", {_listing(block)})'
    columns = 2
    if len(rows) > _MOST_CAPTIONED and list(headings[1:2]) == [""]:
        # A long list of results goes by its symbols, which the steps above have explained.
        columns, headings = 3, [headings[0], *headings[2:]]
        rows = [[row[0], *row[2:]] for row in rows]
    size = math.ceil(len(rows) / columns)
    parts = (filled(headings, rows[start : start + size]) for start in range(0, len(rows), size))
    return f'("table", {_listing(block)}, {", ".join(map(_listing, parts))})'


def _prose(text: str) -> str:
    """Write a sentence as Typst content, with its indices lowered."""
    text = text.replace("·", "⋅")  # the text font's own dot is as wide as a word space
    pieces = (
        f"sub(typographic: false, {typst_string(piece)})" if is_index else typst_string(piece)
        for piece, is_index in with_indices(text)
    )
    return " + ".join(("[]", *pieces))


def _listing(table: Table) -> str:
    cells = "".join(_cell(cell) + ", " for row in table.rows for cell in row)
    head = "".join(_cell(cell) + ", " for cell in table.headings)
    return f"listing({len(table.headings)}, ({head}), {cells})"


def _cell(cell: Cell) -> str:
    if isinstance(cell, Typed):
        return f"raw({typst_string(cell)})"
    return _prose(cell) if isinstance(cell, str) else f"${TYPST.flat.write(cell)}$"


def _equation(equation: Equation) -> str:
    first, rows = TYPST.write(equation.first), rows_of(equation, TYPST, _SIGNS, _ROW)
    if equation.remark:
        rows[-1] += f" quad #remark({_prose(equation.remark)})"
    if len(rows) == 1:
        return f'("line", $display({first} {rows[0]})$)'
    return f'("rows", $ {first} &' + " \\ &".join(rows) + " $)"
