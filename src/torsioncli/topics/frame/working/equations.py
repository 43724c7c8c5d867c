"""Equations of equilibrium, and the order in which they are solved by hand."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from torsioncli.formulas.expression import ZERO, Expr, Named, added, in_floats, value_of
from torsioncli.mechanics.frame.elimination import Elimination
from torsioncli.messages import tr
from torsioncli.topics.frame.working.directions import is_zero
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.working.page import MOST_WORKED, is_short

_SINGULAR = 1e-9


class Equation(NamedTuple):
    """Σ force·factor = 0 on one free body. The factors are cosines and lever arms."""

    label: Expr  # such as ΣF_x
    terms: Sequence[tuple[Named, Expr]]
    body: str = ""  # the sentence that says which free body it is of

    def factor(self, unknown: Expr) -> Expr:
        return added(factor for force, factor in self.terms if force.symbol == unknown)

    def without(self, *unknowns: Expr) -> Expr:
        return added(force * factor for force, factor in self.terms if force.symbol not in unknowns)


def _quotient(above: Expr, below: Expr) -> Expr:
    return above / below if value_of(below) > 0 else -above / -below


class Unknowns:
    """The forces that statics has yet to give, by their symbols."""

    def __init__(self, page: FramePage, forces: Iterable[Named]) -> None:
        self.page, self.left = page, {force.symbol: force for force in forces}
        self._body = ""

    def of(self, *equations: Equation) -> list[Expr]:
        symbols = (force.symbol for equation in equations for force, _ in equation.terms)
        return [symbol for symbol in dict.fromkeys(symbols) if symbol in self.left]

    def solve(self, equations: Sequence[Equation]) -> None:
        """Solve each equation that has one unknown, and each pair that has two, while any does."""
        while self._solve_one(equations) or self._solve_two(equations):
            pass

    def _state(self, equation: Equation) -> None:
        if equation.body != self._body and equation.body:
            self.page.say(equation.body)
        self._body = equation.body
        if is_short(terms := equation.without()):
            self.page.state(equation.label, terms, ZERO)

    def _isolate(self, equation: Equation, unknown: Expr) -> None:
        formula = _quotient(-equation.without(unknown), equation.factor(unknown))
        self.page.derive(self.left.pop(unknown), formula)

    def _solve_one(self, equations: Sequence[Equation]) -> bool:
        for equation in equations:
            if len(unknowns := self.of(equation)) == 1:
                self._state(equation)
                self._isolate(equation, unknowns[0])
                return True
        return False

    def _solve_two(self, equations: Sequence[Equation]) -> bool:
        """Find one unknown of a pair by Cramer's rule, and then the other."""
        for first, second in combinations([e for e in equations if len(self.of(e)) == 2], 2):
            if len(unknowns := self.of(first, second)) > 2:
                continue
            (a, b), (c, d) = (map(equation.factor, unknowns) for equation in (first, second))
            if is_zero(determinant := a * d - c * b):
                continue
            self._state(first)
            self._state(second)
            above = second.without(*unknowns) * b - first.without(*unknowns) * d
            self.page.derive(self.left.pop(unknowns[0]), _quotient(above, determinant))
            self._isolate(first, unknowns[1])
            return True
        return False

    def independent(self, equations: Sequence[Equation]) -> list[Equation]:
        """Choose as many of the equations as say something new of their unknowns."""
        columns = [
            {
                row: value_of(in_floats(factor))
                for row, equation in enumerate(equations)
                if (factor := equation.factor(unknown)) != ZERO
            }
            for unknown in self.of(*equations)
        ]
        rows = Elimination(
            columns, range(len(equations)), lambda _, __, a: (0, a) if a > _SINGULAR else None
        )
        return [equations[row] for row in sorted(step.row for step in rows.steps)]

    def solve_together(self, equations: Sequence[Equation]) -> None:
        """State equations that must be solved at once, and then what they give."""
        unknowns = self.of(*equations)
        if not unknowns:
            return
        if len(unknowns) <= MOST_WORKED:
            for equation in self.independent(equations):
                self._state(equation)
        self.page.say(tr("Solved together, the equations of equilibrium give:"))
        for unknown in unknowns:
            self.page.derive(self.left.pop(unknown), None)
