"""Where a typeset equation breaks into rows, and what in a sentence goes below the line."""

import re
import unicodedata
from collections.abc import Iterator

from torsioncli.formulas.expression import (
    Expr,
    Integral,
    Power,
    Product,
    Ratio,
    Root,
    Sum,
    Symbol,
    signed_terms,
)
from torsioncli.formulas.notation import TEXT, Notation
from torsioncli.reports.documents.document import Equation

_INDEXED = re.compile(
    r"(?<=[τσ])(?:adm|max|máx|Y\b)|[₀-₉ᵢ]"
    r"|(?:(?<=\b[A-Za-zα-ω])|(?<=\bMt))_[^\W_]+(?:,\w+)*(?!\w*\.[a-z])"  # not of a file's name
)


def with_indices(text: str) -> Iterator[tuple[str, bool]]:
    """Split a text into pieces, each with whether it is an index, as in τadm, T₀ or v_max."""
    done = 0
    for found in _INDEXED.finditer(text):
        yield text[done : found.start()], False
        yield unicodedata.normalize("NFKC", found[0].removeprefix("_")), True
        done = found.end()
    yield text[done:], False


def _width(expr: Expr) -> float:
    match expr:
        case Ratio(above, below):
            return max(_width(above), _width(below)) + 1
        case Sum(terms):
            return sum(_width(term) + 3 for _, term in terms)
        case Product(factors):
            return sum(_width(factor) + 1.5 for factor in factors)
        case Integral(body):
            return _width(body) + 9
        case Root(body) | Power(body):
            return _width(body) + 2
        case Symbol(letters, index, argument):
            return 1.4 * len(letters) + 0.8 * len(index) + len(argument)
    return len(TEXT.write(expr))


def _pieces(side: Expr, notation: Notation, width: int) -> list[tuple[Expr, str]]:
    """Split a side where a row may break. Two long sums would not fit above and below a line."""
    match signed_terms(side):
        case ((sign, Ratio(above, Sum() as below)),) if (
            max(len(TEXT.write(part)) for part in (above, below)) > width
        ):
            first, second = (notation.bracket(notation.write(part)) for part in (above, below))
            first = first if sign > 0 else notation.signed(sign, first, is_first=True)
            return [(above, first), (below, f"{notation.slash} {second}")]
    parts = [term for _, term in side.terms] if isinstance(side, Sum) else [side]
    return list(zip(parts, notation.terms(side), strict=True))


def rows_of(equation: Equation, notation: Notation, signs: dict[str, str], width: int) -> list[str]:
    """Break what follows the first side into rows. One that continues a sum has no relation.

    `width` is in characters of average width.
    """
    room = width - min(_width(equation.first), 30)
    rows, used, was_broken = [""], 0.0, False
    for index, (relation, side) in enumerate(equation.sides):
        is_last = index == len(equation.sides) - 1
        extra = 3 + (len(equation.remark) if is_last else 0)
        if rows[-1] and (used + _width(side) + extra > room or (was_broken and not is_last)):
            rows.append("")
            used = 0.0
        rows[-1] += f" {signs.get(relation, relation)}"
        was_broken = False
        for count, (part, text) in enumerate(_pieces(side, notation, width)):
            if count and used + _width(part) + 3 > room:
                rows.append(signs["indent"])
                used, was_broken = 3.0, True
            rows[-1] += " " + text
            used += _width(part) + 3
    return [row.strip() for row in rows]
