"""What the rest of the program knows about a query."""

from collections.abc import Callable, Collection
from enum import Flag, auto
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.extremes import Field
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.results.question import Answer, Question

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr, Symbol

Finder: TypeAlias = Callable[[Question], Answer]
# It is handed a function that gives another query, by name, at the same place.
Formula: TypeAlias = Callable[[Callable[[str], "Expr"]], "Expr"]


class Listed(Flag):
    """The outputs that give a query unasked, where its action is present.

    A query with no action of its own is given where torsion acts with another.
    """

    NOWHERE = 0
    RESULTS = auto()  # the end of the working, and the cases side by side
    KEY = auto()  # the answer key of a class
    CLOSED_FORMS = auto()
    EXTREMES = auto()  # the table of that name
    SUMMARY = auto()  # the row of a problem among several
    MAIN = RESULTS | KEY | CLOSED_FORMS


class Query(NamedTuple):
    name: str
    spanish: str
    kind: Kind
    symbol: str  # what follows an underscore is its index
    caption: str  # marked for translation, as are `label` and `diagram`
    meaning: str  # in the docs
    how: Field | Finder  # a field is read over the place that the arguments name
    action: Action | None = None  # without which it is always zero
    arguments: tuple[str, ...] = ("W",)  # each form, as the docs write it
    example: str = "AB"
    formula: Formula | None = None  # for its line in the working
    listed: Listed = Listed.NOWHERE
    label: str = ""  # in a table, if not the caption
    diagram: str = ""  # the title, if it is drawn along x
    field: Field | None = None  # what is drawn and tabulated, if `how` is not a field
    place: Literal["segment", "point", "support"] = "segment"  # where it is usually asked
    depth: Literal["radius", "height"] | None = None  # its last argument; a wall is a radius
    takes_larger: bool = False  # at a jump, rather than asking for a side
    is_movement: bool = False  # it needs a rigidity, and is zero at a support
    sign_matters: bool = False  # the sign tells tension from compression, in any convention
    siblings: tuple[str, ...] = ()  # what a student may have worked out in its place
    namesakes: tuple[str, ...] = ()  # called by the same word, and told apart by dimension
    if_uniform: str = ""  # what it is with no height, where nothing bends
    also_from: tuple[Action, ...] = ()  # other actions that give it a value
    in_rods: bool = False  # a rod may stand for W, and counts in the whole structure
    limit_is_least: bool = False  # a plain limit on it is a least value, as on a factor of safety
    at_every_point: str = ""  # its extreme over the section, which is what a limit on it bounds

    def arises_from(self, actions: Collection[Action]) -> bool:
        """Whether any of these actions can make it other than zero."""
        return self.action is None or any(own in actions for own in (self.action, *self.also_from))

    @property
    def along_x(self) -> Field | None:
        return self.how if isinstance(self.how, Field) else self.field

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

    def read(self, question: Question) -> Answer:
        if isinstance(self.how, Field):
            return question.over(self.how, takes_larger=self.takes_larger)
        return self.how(question)
