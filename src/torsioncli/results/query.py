"""What the rest of the program knows about a query."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Flag, auto
from typing import TYPE_CHECKING, Any, TypeAlias

from torsioncli.quantities.kinds import Kind
from torsioncli.results.answer import Answer

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr, Symbol


# It is handed a function that gives another query, by name, at the same place.
Formula: TypeAlias = Callable[[Callable[[str], "Expr"]], "Expr"]


# The sign that each word gives a result.
VERTICAL = {"up": 1, "down": -1}
HORIZONTAL = {"right": 1, "left": -1}
TURNING = {"counterclockwise": 1, "clockwise": -1}
CURVING = {"sagging": 1, "hogging": -1}
TENSILE = {"tension": 1, "compression": -1}
STRETCHING = TENSILE | {"longer": 1, "shorter": -1}


class Listed(Flag):
    """The outputs that give a query unasked."""

    NOWHERE = 0
    RESULTS = auto()  # the end of the working, and the cases side by side
    KEY = auto()  # the answer key of a class
    CLOSED_FORMS = auto()
    EXTREMES = auto()  # the table of that name
    SUMMARY = auto()  # the row of a problem among several
    MAIN = RESULTS | KEY | CLOSED_FORMS


@dataclass(frozen=True, eq=False)
class Query:
    name: str
    spanish: str
    kind: Kind
    symbol: str  # what follows an underscore is its index
    caption: str  # marked for translation, as are `label` and `diagram`
    meaning: str  # in the docs
    how: Callable[[Any], Answer]  # it is handed the topic's Question
    _: KW_ONLY
    arguments: tuple[str, ...] = ("",)  # each form, as the docs write it
    example: str = ""
    formula: Formula | None = None  # for its line in the working
    listed: Listed = Listed.NOWHERE
    label: str = ""  # in a table, if not the caption
    diagram: str = ""  # the title, if it is drawn along x
    sign_matters: bool = False  # the sign tells tension from compression, in any convention
    directions: Mapping[str, int] | None = None  # the words that an answer may give its sign by
    limit_is_least: bool = False  # a plain limit on it is a least value, as on a factor of safety
    siblings: tuple[str, ...] = ()  # what a student may have worked out in its place
    namesakes: tuple[str, ...] = ()  # called by the same word, and told apart by dimension

    @property
    def direction_signs(self) -> Mapping[str, int]:
        """The sign of each word for its direction. A torque and a shear force have no words."""
        return self.directions or (TENSILE if self.sign_matters else {})

    @property
    def short_name(self) -> str:
        return self.label or self.caption

    @property
    def plain_symbol(self) -> str:
        return self.symbol.replace("_", "")

    def symbol_at(self, place: str) -> "Symbol":
        from torsioncli.formulas.expression import Symbol

        letters, _, index = self.symbol.partition("_")
        return Symbol(letters, index, place)

    def answer(self, question: Any) -> Answer:
        return self.how(question)
