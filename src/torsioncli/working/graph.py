"""The steps of a solution, and which follows from which."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from torsioncli.formulas.expression import (
    Amount,
    Expr,
    Magnitude,
    Named,
    Words,
    map_children,
    value_of,
)
from torsioncli.quantities.kinds import Kind

_SAME_VALUE = 1e-9


@dataclass(frozen=True, eq=False)
class Step:
    """`value` is the solver's, in SI. With no formula, it is taken from the solver as it stands."""

    symbol: Expr
    query: str  # such as "torque(AB)"; empty if none gives just this value
    formula: Expr | None
    kind: Kind
    value: float

    def has_value(self, value: float) -> bool:
        return math.isclose(self.value, value, rel_tol=_SAME_VALUE)


@dataclass
class Graph:
    """A `Named` in a formula is the earlier step with its symbol and value, or else a datum.

    One that names a law, such as M(x), stands for the law's formula. Ask for inputs only once
    every step is in.
    """

    steps: list[Step] = field(default_factory=list)
    laws: dict[Expr, Expr] = field(default_factory=dict)
    data: set[Step] = field(default_factory=set)  # steps that only restate what the problem gives
    other_ways: dict[Step, Expr] = field(default_factory=dict)  # as right, and of the same inputs
    _by_symbol: dict[Expr, list[Step]] = field(default_factory=dict)
    _by_query: dict[str, Step] = field(default_factory=dict)

    def add(self, step: Step) -> Step:
        """Returns the earlier step instead, if one has the same symbol and value."""
        alike = self._by_symbol.get(step.symbol, ())
        known = next((each for each in alike if each.has_value(step.value)), None)
        if known is None:
            self.steps.append(step)
            self._by_symbol.setdefault(step.symbol, []).append(step)
        if step.query:
            self.answers(step.query, known or step)
        return known or step

    def answers(self, query: str, step: Step) -> None:
        """Note a query that a step answers: also tau_max(), say, if it is the largest."""
        self._by_query.setdefault(_unspaced(query), step)

    def answering(self, query: str) -> Step | None:
        """The step with that query, or the one that answers an expression of the problem."""
        return self._by_query.get(_unspaced(query))

    def find(self, symbol: Expr, value: float) -> Step | None:
        """The step with that value that a symbol, or a query written out, stands for."""
        asked = self.answering(symbol.text) if isinstance(symbol, Words) else None
        steps = filter(None, (asked, *self._by_symbol.get(symbol, ())))
        return next((step for step in steps if step.has_value(value)), None)

    def inputs(self, step: Step) -> list[Step]:
        """The earlier steps that its formula uses directly."""
        return self._inputs[step]

    def recomputed(self, replaced: Mapping[Step, float]) -> dict[Step, float]:
        """The values given, and the new value of each step that follows from them.

        A step is NaN if its formula has no value for them.
        """
        values = dict(replaced)
        for step in self.steps:
            if step in values or not any(source in values for source in self.inputs(step)):
                continue
            try:
                values[step] = float(value_of(self._with(step, lambda s: values.get(s, s.value))))
            except ArithmeticError:
                values[step] = math.nan
        return values

    @cached_property
    def _order(self) -> dict[Step, int]:
        return {step: index for index, step in enumerate(self.steps)}

    @cached_property
    def _inputs(self) -> dict[Step, list[Step]]:
        def used_by(step: Step) -> list[Step]:
            used: dict[Step, float] = {}
            if step.formula is not None:
                self._with(step, lambda source: used.setdefault(source, source.value))
            return sorted(used, key=self._order.__getitem__)

        return {step: used_by(step) for step in self.steps}

    def _with(self, step: Step, value: Callable[[Step], float]) -> Expr:
        """Its formula, with `value` for each earlier step."""

        def put(expr: Expr) -> Expr:
            if not isinstance(expr, Named):
                return map_children(expr, put)
            if not isinstance(expr.body, Amount):
                return put(self.laws.get(expr.symbol, expr.body))
            symbol, size = expr.symbol, float(expr.body.value)
            source = self.find(symbol, size)
            if isinstance(symbol, Magnitude):
                source = source or self.find(symbol.body, size) or self.find(symbol.body, -size)
            if source is None or self._order[source] >= self._order[step]:
                return expr
            amount = Amount(value(source), source.kind)
            return abs(amount) if isinstance(symbol, Magnitude) else amount

        assert step.formula is not None
        return put(step.formula)


def _unspaced(query: str) -> str:
    return "".join(query.split())
