"""A worked solution in the symbols of another course."""

import re
from collections.abc import Collection, Container, Mapping, Sequence

from torsioncli.formulas.expression import Expr, Given, Symbol, map_children
from torsioncli.formulas.symbols import Renamed
from torsioncli.reports.documents.document import Block, Equation
from torsioncli.working.items import Cell, Heading, Paragraph, Table

# A symbol in a sentence, alone or in one of the products that the working names.
_IN_PROSE = re.compile(r"(?<![\w′])(?:Σ?GJ|Σ?TL|VQ|Σ[TV]|Δφ|[TJφVθQ])(?![^\W_])")


def rename_symbols(
    blocks: Sequence[Block],
    symbols: Mapping[str, str],
    names: Collection[str],
    general: Container[str],
) -> list[Block]:
    """Rename the symbols, but not the file's `names`. No `general` sentence holds such a name."""
    letters = str.maketrans(dict(symbols))

    def formula(expr: Expr) -> Expr:
        if not isinstance(expr, Symbol):
            return map_children(expr, formula)
        if isinstance(expr, Given) or expr.letters == "ΔT":  # a temperature
            return expr
        index = expr.index.replace("M+T", "M+T".translate(letters))
        new = expr.letters.translate(letters)
        if new != expr.letters and new in symbols.values() and expr.letters not in symbols:
            new += "′"  # φ′ of unloading would be θ′, the twist rate
        return (Symbol if new == expr.letters else Renamed)(new, index, expr.argument)

    def prose(text: str) -> str:
        def word(found: re.Match[str]) -> str:
            whole = re.split(r"\W", text[found.start() :])[0]
            is_name = whole in names and text not in general
            is_joule = found[0] == "J" and re.search(r"(?:[0-9] | \()$", text[: found.start()])
            return found[0] if is_name or is_joule else found[0].translate(letters)

        return _IN_PROSE.sub(word, text)

    def cell(cell: Cell) -> Cell:
        return prose(cell) if isinstance(cell, str) else formula(cell)

    def block(block: Block) -> Block:
        match block:
            case Equation(first, sides):
                return block._replace(
                    first=formula(first), sides=[(sign, formula(side)) for sign, side in sides]
                )
            case Table(headings, rows):
                # The words in a row are names, such as T for a shape.
                rows = [[c if isinstance(c, str) else formula(c) for c in row] for row in rows]
                return Table(list(map(cell, headings)), rows)
            case Heading() | Paragraph():
                return block._replace(text=prose(block.text))
        return block

    return list(map(block, blocks))
