"""What a design asks for, and the problem solved at a trial value."""

import math
from typing import NamedTuple

from torsioncli.messages import Refusal
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.design_result import Aim, Design
from torsioncli.results.model import Alteration
from torsioncli.results.solved_case import SolvedCase


class DesignSpec(NamedTuple):
    """The goal and the variable of a design. Values are signed, in SI."""

    statement: Statement
    changes: Changes
    alter: Alteration | None
    goal: str
    variable: str
    start: Quantity
    step: float | None
    between: tuple[float, float] | None

    @property
    def aim(self) -> Aim:
        return Aim(self.goal, self.variable, self.start, self.step)

    @classmethod
    def repeating(
        cls, design: Design, statement: Statement, changes: Changes, alter: Alteration | None = None
    ) -> "DesignSpec":
        """Return the spec that seeks a finished design's variable again, in no fixed range."""
        aim = design.goal, design.variable, design.quantity, design.step
        return cls(statement, changes, alter, *aim, None)

    @property
    def sign(self) -> float:
        """Return the sign of the values searched: that of `between`, or else of the start."""
        low, high = self.between or (-1, 1)
        return 1.0 if low >= 0 else -1.0 if high <= 0 else math.copysign(1, self.start.value + 0.0)

    @property
    def magnitude(self) -> float:
        """Return the magnitude on which the search is centred."""
        return abs(self.start.value) or (self.start.unit.factor if self.start.unit else 1.0)

    def solve(self, value: float) -> SolvedCase:
        changes = {**self.changes, self.variable: self.start._replace(value=value)}
        return SolvedCase(self.statement, changes, self.alter)

    def show(self, value: float) -> str:
        display = Display(decimal_comma=self.statement.style.shows_comma)
        return display.show(value, self.start.kind, self.start.unit)

    def refusal(self, message: str) -> Refusal:
        return Refusal(message, ("design", self.goal), self.variable)
