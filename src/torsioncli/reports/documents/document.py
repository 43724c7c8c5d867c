"""A worked solution with its numbers rounded, ready to be printed in any form."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from torsioncli.formulas.expression import Expr
from torsioncli.working.items import Heading, Paragraph, Table


class Equation(NamedTuple):
    """An equation: `first`, and then each further side with the sign before it."""

    first: Expr
    sides: Sequence[tuple[str, Expr]]
    remark: str = ""
    is_unproved: bool = False  # its formula did not give the solver's value, and was left out


class Drawing(NamedTuple):
    svg: bytes
    text: str  # what it shows, for a reader who cannot see it


Block: TypeAlias = Heading | Paragraph | Equation | Table | Drawing


class Worked(NamedTuple):
    """The solution of one problem."""

    blocks: list[Block]
    language: str
