"""One way of making a slip, and the answer that it is tried on."""

from collections.abc import Callable, Container, Iterable
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeAlias

from torsioncli.grading.marking import Mark
from torsioncli.grading.slips.reanalysis import Effect, Reanalysis
from torsioncli.numerics.absent import known
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.syntax import Call, Name, walk
from torsioncli.results.model import ModelT
from torsioncli.results.question import split_arguments

USUAL, LESS_USUAL, RARE = range(3)
MOST_PARTS = 8  # segments, supports or gears that are tried one by one

Fix: TypeAlias = Callable[[Display], str]


class Variant(NamedTuple):
    effect: Effect
    mistake: str  # with no numbers, for --hint
    fix: Fix
    rarity: int = USUAL
    may_give_zero: bool = False  # most zeros only mean that the slip does not apply


class Asked(Generic[ModelT]):
    """A wrong answer, with what its expression is about."""

    def __init__(self, reanalysis: Reanalysis[ModelT], mark: Mark) -> None:
        self.reanalysis, self.mark = reanalysis, mark
        self.solved = reanalysis.solved
        self.node = self.solved.values.parse(mark.expression)
        self.queries = [part for part in walk(self.node) if isinstance(part, Call)]
        self.names = {self.solved.query_name(query) for query in self.queries}

    def times(self, factor: float) -> Effect:
        """Return the effect of scaling this answer alone."""
        return lambda node: [self.mark.truth.value * factor] if node is self.node else []

    def is_about(self, names: Container[str]) -> bool:
        return any(name in names for name in self.names)

    @property
    def is_design_variable(self) -> bool:
        design = self.solved.design
        if design is None:
            return False
        is_bound = isinstance(self.node, Call) and self.names == {"bound"}
        return is_bound or self.node == Name(design.variable)

    def words(self, query: Call) -> list[str]:
        return split_arguments(query.arguments, self.solved.model.names)

    @cached_property
    def named(self) -> list[str]:
        return [word for query in self.queries for word in self.words(query)]


Slip: TypeAlias = Callable[[Any], Iterable[Variant]]  # it is handed the topic's Asked


def shown(display: Display, value: float, kind: Kind) -> str:
    """Format a value. Raises Missing if the data does not give it."""
    return display.show(known(value), kind)
