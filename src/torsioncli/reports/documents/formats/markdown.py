"""Worked solutions as Markdown, with LaTeX between dollars."""

import os
import re
from collections.abc import Sequence
from hashlib import sha256
from urllib.parse import quote

from torsioncli.reports.documents.document import Block, Drawing, Equation, Worked
from torsioncli.reports.documents.formats.layout import rows_of
from torsioncli.reports.documents.formats.typeset import LATEX
from torsioncli.terminal.console import one_line
from torsioncli.working.items import Cell, Heading, Paragraph, Table

_ROW = 84
_SIGNS = {"≤": r"\le", "≥": r"\ge", ">": r"\gt", "<": r"\lt", "indent": r"\qquad {}"}
_MARKUP = re.compile(r"[\\`*_{}\[\]<>#$|~&@^]|^[-+=:]|(?<=^\d)[.)]|(?<=^\d\d)[.)]")


def figure_files(solutions: Sequence[Worked]) -> dict[str, bytes]:
    """Map each figure's file name to its SVG. The content decides the name, so it is unique."""
    blocks = (block for worked in solutions for block in worked.blocks)
    return {_file_name(block.svg): block.svg for block in blocks if isinstance(block, Drawing)}


def _file_name(svg: bytes) -> str:
    return sha256(svg).hexdigest()[:12] + ".svg"


def as_markdown(solutions: Sequence[Worked], folder: str = ".") -> str:
    """Write the solutions, with links to `figure_files` in that folder beside them."""
    parts = []
    for worked in solutions:
        headings = (block for block in worked.blocks if isinstance(block, Heading))
        levels = sorted({heading.level for heading in headings})
        parts += [_block(block, levels, folder) for block in worked.blocks]
    return "\n\n".join(filter(None, parts)) + "\n"


def _text(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", one_line(text).strip())


def _block(block: Block, levels: list[int], folder: str) -> str:
    match block:
        case Heading(text, level):
            number, dot, rest = text.partition(". ")
            title = number + dot + _text(rest) if number.isdigit() else _text(text)
            return "#" * (levels.index(level) + 1) + " " + title
        case Paragraph(text, is_strong):
            return f"**{_text(text)}**" if is_strong else _text(text)
        case Equation():
            return _equation(block)
        case Table(headings, rows):
            lines = [_row(headings), "|" + " --- |" * len(headings), *map(_row, rows)]
            return "\n".join(lines)
        case Drawing(svg, text):
            return f"![{_text(text)}]({quote(os.fsencode(folder))}/{_file_name(svg)})"


def _row(cells: Sequence[Cell]) -> str:
    texts = (_text(c) if isinstance(c, str) else f"${LATEX.flat.write(c).strip()}$" for c in cells)
    return "| " + " | ".join(texts) + " |"


def _equation(equation: Equation) -> str:
    first, rows = LATEX.write(equation.first), rows_of(equation, LATEX, _SIGNS, _ROW)
    if equation.remark:
        rows[-1] += r" \qquad " + LATEX.upright(equation.remark)
    if len(rows) == 1:
        return f"$$\n{first} {rows[0]}\n$$"
    body = " \\\\\n&".join(rows)
    return f"$$\n\\begin{{aligned}}\n{first} &{body}\n\\end{{aligned}}\n$$"
