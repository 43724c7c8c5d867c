"""The steps that the queries' entries name. `step="sections.area"` is `area` of `sections.py`.

A step takes an `Asked`, and writes the lines that lead to its value.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module

from torsioncli.formulas.expression import Expr, Named, Symbol
from torsioncli.mechanics.actions import Action
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.outline import Axis
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import SIDES
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.terms import Spot


@dataclass(frozen=True)
class Asked:
    """One call of a query, with its answer and the statics that are on the page."""

    page: Page
    query: Query
    question: Question
    reading: Reading
    symbol: Symbol
    kind: Kind
    lengthwise: Mapping[Action, LengthwiseStatics]
    beams: Mapping[Action, Mapping[int, BeamStatics]]

    @property
    def value(self) -> float:
        return self.reading.value

    @property
    def spot(self) -> Spot:
        """The spot where the value was read, which a query on a field always has."""
        assert self.reading.spot is not None
        return Spot(*self.reading.spot[1:])

    @property
    def action(self) -> Action:
        assert self.query.action is not None
        return self.query.action

    @property
    def axis(self) -> Axis:
        """The axis across the member, in the plane of bending that is asked for."""
        return "z" if self.query.name.endswith("_xz") else "y"

    def numbers(self) -> list[float]:
        """Return what follows the place: a level, a point, or an angle and a point."""
        question = self.question
        words = [word for word in question.typed[1:] if word.lower() not in SIDES]
        words = [word for word in words if question.part not in (word, word.lower())]
        return [question.solved.values.quantity(word).value for word in words]

    def work(self, formula: Expr | None, symbol: Expr | None = None) -> Named:
        """Write the line that gives the answer, by default under the query's symbol."""
        return self.page.work(symbol or self.symbol, formula, self.kind, self.value)

    def state_value(self) -> None:
        """Write the value alone, where no formula gives it."""
        self.work(None)


def step_named(name: str) -> Callable[[Asked], object]:
    module, _, function = name.partition(".")
    step: Callable[[Asked], object] = getattr(import_module(f"{__name__}.{module}"), function)
    return step
