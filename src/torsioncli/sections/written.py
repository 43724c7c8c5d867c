"""The interface through which a shape writes its formulas into the worked solution."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr, Named


class Working(Protocol):
    """The page of a worked solution, which takes the lines that lead up to a formula."""

    def say(self, text: str) -> None: ...
    def state(self, *sides: "Expr") -> None: ...
    def work(
        self, symbol: "Expr", formula: "Expr | None", kind: Kind, value: float | None = None
    ) -> "Named": ...
    def shown(self, expr: "Expr") -> object: ...
    def some(self, items: Sequence[int]) -> Iterator[int]: ...
    def vanishes(self, value: float) -> bool: ...


class TorsionFormulas(NamedTuple):
    constant: "Expr | None"  # J
    modulus: "Expr | None" = None  # W, if `stress_formula` uses it
    general: "Expr | None" = None  # shown for J in place of a sum of like terms


def size(letters: str, value: float, index: str = "") -> "Named":
    from torsioncli.formulas.expression import Symbol, named  # a plain solve needs no formulas

    return named(Symbol(letters, index), value, kinds.SIZE)
