"""The letters of general formulas, kept apart from the names of givens."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from torsioncli.formulas.expression import Expr, Given, Integral, Summation, Symbol, map_children
from torsioncli.formulas.notation import TEXT, Written
from torsioncli.messages import listed, tr
from torsioncli.reports.documents.document import Block, Equation
from torsioncli.working.items import Cell, Paragraph, Table, cell_text

_ALREADY_PRIMED = ("v", "q", "t")  # v′ is the slope; q′ and t′ are the far end of a load


def separate_names(blocks: Sequence[Block], clashing: Collection[str]) -> list[Block]:
    """Give each letter in `clashing` a prime, or the index i in a sum. Givens stay as they are."""
    primed: dict[str, None] = {}

    def apart(expr: Expr, in_sum: bool = False) -> Expr:
        if isinstance(expr, Given):
            return expr
        if isinstance(expr, Integral) and "x" in clashing:
            expr = replace(expr, variable="x′")
        if not isinstance(expr, Symbol):
            return map_children(
                expr, lambda part: apart(part, in_sum or isinstance(expr, Summation))
            )
        if expr.argument == "x" and "x" in clashing and not isinstance(expr.argument, Written):
            return replace(expr, argument="x′")
        if TEXT.write(expr) not in clashing:
            return expr
        if in_sum and not expr.index and expr.letters != "x":
            return replace(expr, index="i")
        primes = "′′" if expr.letters in _ALREADY_PRIMED else "′"
        expr = replace(expr, letters=expr.letters + primes)
        primed[TEXT.write(expr)] = None
        return expr

    def cells(row: Sequence[Cell]) -> list[Cell]:
        return [cell if isinstance(cell, str) else apart(cell) for cell in row]

    def heading(cell: Cell, column: Sequence[Cell]) -> Cell:
        """Rename a heading, unless its column holds nothing but the given of that name."""
        if isinstance(cell, str) or all(cell_text(entry) == cell_text(cell) for entry in column):
            return cell
        return apart(cell)

    written: list[Block] = []
    for block in blocks:
        before, new = len(primed), block
        if isinstance(block, Equation):
            sides = [(sign, apart(side)) for sign, side in block.sides]
            new = block._replace(first=apart(block.first), sides=sides)
        elif isinstance(block, Table):
            headings = map(heading, block.headings, zip(*block.rows, strict=True))
            new = Table(list(headings), [cells(row) for row in block.rows])
        if letters := list(primed)[before:]:
            note = tr("A prime tells {letters} from a given of that name.", letters=listed(letters))
            written.append(Paragraph(note))
        written.append(new)
    return written
