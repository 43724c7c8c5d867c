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
from torsioncli.quantities.units import Unit

_SAME_VALUE = 1e-9


@dataclass(frozen=True, eq=False)
class Step:
    """One step of the working. `value` is the solver's, in SI, and a formula must give it."""

    symbol: Expr
    query: str  # such as "torque(AB)"; empty if none gives just this value
    formula: Expr | None
    kind: Kind
    value: float
    unit: Unit | None = None  # to show it in, where that is not the usual one of its kind

    def has_value(self, value: float) -> bool:
        return math.isclose(self.value, value, rel_tol=_SAME_VALUE)


@dataclass
class Graph:
    """The steps of a working, with the inputs of each.

    A `Named` in a formula is the earlier step with its symbol and value, or else a datum. One that
    names a law, such as M(x), stands for the law's formula. Ask for `inputs` or `order` only once
    every step is in.
    """

    steps: list[Step] = field(default_factory=list)
    laws: dict[Expr, Expr] = field(default_factory=dict)
    data: set[Step] = field(default_factory=set)  # steps that only restate what the problem gives
    other_ways: dict[Step, Expr] = field(default_factory=dict)  # as right, and of the same inputs
    _by_symbol: dict[Expr, list[Step]] = field(default_factory=dict)
    _by_query: dict[str, Step] = field(default_factory=dict)

    def add(self, step: Step) -> Step:
        """Add a step and return it, or return an earlier one with the same symbol and value."""
        alike = self._by_symbol.get(step.symbol, ())
        known = next((other for other in alike if other.has_value(step.value)), None)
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
        """Return the step with that query, or the one that answers an expression of the problem."""
        return self._by_query.get(_unspaced(query))

    def find(self, symbol: Expr, value: float) -> Step | None:
        """Return the step with that value that a symbol, or a query written out, stands for."""
        asked = self.answering(symbol.text) if isinstance(symbol, Words) else None
        steps = filter(None, (asked, *self._by_symbol.get(symbol, ())))
        return next((step for step in steps if step.has_value(value)), None)

    def inputs(self, step: Step) -> list[Step]:
        """Return the earlier steps that its formula uses directly."""
        return self._inputs[step]

    def recomputed(self, replaced: Mapping[Step, float]) -> dict[Step, float]:
        """Return the values given, and the new value of each step that follows from them.

        A step is NaN if its formula has no value for them.
        """
        values = dict(replaced)
        for step in self.steps:
            if step in values or not any(source in values for source in self.inputs(step)):
                continue
            try:
                values[step] = float(
                    value_of(self._formula_with(step, lambda s: values.get(s, s.value)))
                )
            except ArithmeticError:
                values[step] = math.nan
        return values

    @cached_property
    def order(self) -> dict[Step, int]:
        return {step: index for index, step in enumerate(self.steps)}

    @cached_property
    def _inputs(self) -> dict[Step, list[Step]]:
        def used_by(step: Step) -> list[Step]:
            used: dict[Step, float] = {}
            if step.formula is not None:
                self._formula_with(step, lambda source: used.setdefault(source, source.value))
            return sorted(used, key=self.order.__getitem__)

        return {step: used_by(step) for step in self.steps}

    def _formula_with(self, step: Step, value: Callable[[Step], float]) -> Expr:
        """Return a step's formula, with `value` put in for each earlier step."""

        def put(source: Step, _: Amount) -> Expr | None:
            is_earlier = self.order[source] < self.order[step]
            return Amount(value(source), source.kind) if is_earlier else None

        assert step.formula is not None
        return self.replace_steps(step.formula, put)

    def replace_steps(self, formula: Expr, put: Callable[[Step, Amount], Expr | None]) -> Expr:
        """Write out a formula's laws, and replace each step by what `put` gives, if anything."""
        if not isinstance(formula, Named):
            return map_children(formula, lambda child: self.replace_steps(child, put))
        if not isinstance(formula.body, Amount):
            return self.replace_steps(self.laws.get(formula.symbol, formula.body), put)
        symbol, size = formula.symbol, float(formula.body.value)
        source = self.find(symbol, size)
        if isinstance(symbol, Magnitude):
            source = source or self.find(symbol.body, size) or self.find(symbol.body, -size)
        if source is None or (new := put(source, formula.body)) is None:
            return formula
        return abs(new) if isinstance(symbol, Magnitude) else new


def _unspaced(query: str) -> str:
    return "".join(query.split())
