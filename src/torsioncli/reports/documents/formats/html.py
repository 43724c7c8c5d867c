"""Worked solutions as one web page, which needs no other file, no script and no network."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from itertools import groupby

from torsioncli.reports.documents.document import Block, Drawing, Equation, Worked
from torsioncli.reports.documents.formats.layout import with_indices
from torsioncli.reports.documents.formats.mathml import MATHML
from torsioncli.terminal.console import one_line
from torsioncli.working.items import Cell, Heading, Paragraph, Table

_HEAD = """<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; color: #111; background: #fff;
  font: 1rem/1.45 Cambria, Georgia, serif; overflow-wrap: break-word }
math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", math }
h1 { font-size: 1.5rem } h2 { font-size: 1.3rem } h3 { font-size: 1.1rem; margin-bottom: .4rem }
h1, h2, h3, h4, h5, h6 { break-after: avoid }
.case { border-bottom: 1px solid } .part { font: italic 1rem Cambria, Georgia, serif }
p, .part { margin: .6rem 0 }
.equation { padding: .2rem 0 .2rem 3rem; text-indent: -2rem; overflow-x: auto }
.equation math { margin: .2rem 0; text-indent: 0 }
.remark { margin-left: 1.5rem }
.tables { display: flex; flex-wrap: wrap; align-items: start; gap: .8rem 2rem; margin: .8rem 1rem;
  overflow-x: auto }
table { border-collapse: collapse; border-block: 1px solid }
th { font-weight: normal; border-bottom: 1px solid #999 }
th, td { padding: .15rem .6rem; text-align: left }
img { display: block; width: 44rem; max-width: 100%; margin: 1rem auto }
@media print { article + article { break-before: page } }
</style>"""


def as_html(solutions: Sequence[Worked]) -> str:
    title = next(block.text for block in solutions[0].blocks if isinstance(block, Heading))
    parts = [
        f'<!DOCTYPE html>\n<html lang="{solutions[0].language}">\n<head>\n{_HEAD}',
        f"<title>{_text(title)}</title>\n</head>\n<body>",
    ]
    for worked in solutions:
        levels = sorted({block.level for block in worked.blocks if isinstance(block, Heading)})
        parts.append(f'<article lang="{worked.language}">')
        for are_tables, run in groupby(worked.blocks, lambda block: isinstance(block, Table)):
            text = "\n".join(_block(block, levels) for block in run)
            parts.append(f'<div class="tables">{text}</div>' if are_tables else text)
        parts.append("</article>")
    return "\n".join([*parts, "</body>\n</html>\n"])


def _text(text: str) -> str:
    return escape(one_line(text))


def _prose(text: str) -> str:
    pieces = with_indices(one_line(text))
    return "".join(f"<sub>{escape(piece)}</sub>" if low else escape(piece) for piece, low in pieces)


def _block(block: Block, levels: list[int]) -> str:
    match block:
        case Heading(text, level):
            tag, role = f"h{levels.index(level) + 1}", {2: "case", 4: "part"}.get(level)
            opening = f'{tag} class="{role}"' if role else tag
            return f"<{opening}>{_prose(text)}</{tag}>"
        case Paragraph(text, is_strong):
            body = f"<strong>{_prose(text)}</strong>" if is_strong else _prose(text)
            return f"<p>{body}</p>"
        case Equation():
            return _equation(block)
        case Table(headings, rows):
            body = "".join(_row(row, "td") for row in rows)
            return f"<table><thead>{_row(headings, 'th')}</thead><tbody>{body}</tbody></table>"
        case Drawing(svg, text):
            source = "data:image/svg+xml;base64," + b64encode(svg).decode()
            return f'<img alt="{_text(text)}" src="{source}">'


def _row(cells: Sequence[Cell], tag: str) -> str:
    texts = (
        _text(cell) if isinstance(cell, str) else f"<math>{MATHML.flat.write(cell)}</math>"
        for cell in cells
    )
    return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"


def _equation(equation: Equation) -> str:
    """Write a formula for each term, since a browser breaks a line only between formulas."""
    pieces = [MATHML.write(equation.first)]
    for relation, side in equation.sides:
        head, *terms = MATHML.terms(side)
        pieces += [f'<mo form="infix">{escape(relation)}</mo><mrow>{head}</mrow>', *terms]
    text = "<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces)
    if equation.remark:
        text += f' <span class="remark">{_prose(equation.remark)}</span>'
    return f'<div class="equation">{text}</div>'
