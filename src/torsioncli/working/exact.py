"""Closed forms for `--symbolic`, as trees that print like any other formula."""

import math
from contextlib import suppress
from functools import partial

from torsioncli.formulas.expression import (
    Amount,
    Expr,
    Named,
    NoValue,
    PrintedNumber,
    Symbol,
    Words,
    evaluates_to,
    in_floats,
    in_symbols,
    leaves,
    map_children,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.numerics.absent import MissingDatum, StandIn, maybe, stand_in
from torsioncli.symbolic import ClosedForm, ClosedForms
from torsioncli.symbolic.numbers import ABSENT, GIVEN, ROOT, SAME, Recorded
from torsioncli.symbolic.probes import Probe, Working
from torsioncli.symbolic.tidy import operations_in
from torsioncli.working.symbols import given_symbol
from torsioncli.working.trees import Trees

_LONGEST = 60  # operations in a form that is still worth reading


class Exact:
    """The closed forms of the numbers of `forms.recorded`, which remember how they were made.

    `working` writes the same solution for other values of the givens, to check forms against.
    """

    def __init__(self, forms: ClosedForms, decimal_comma: bool, working: Working) -> None:
        self.forms, self._working = forms, working
        self._givens = {TEXT.write(given_symbol(name)): name for name in forms.solved.givens}
        self._is_given: dict[str, bool] = {}  # whether a letter has always stood for its given
        self.symbols: dict[int, Expr] = {}  # what the working calls each J and I, by its id
        self._converter = Trees(list(forms.solved.statement.keys.given), decimal_comma, self._named)
        self.has_gaps = False  # whether some result had no closed form
        self._traced: dict[int, tuple[float, bool]] = {}
        self._trees: dict[tuple[int, bool], Expr | None] = {}

    def is_known(self, value: float) -> bool:
        return maybe(self._trace(value)[0]) is not None

    def form(self, value: float, *, named: bool = True) -> Expr | None:
        """Return a value's closed form, or None where the number is all that there is to say."""
        if not self._trace(value)[1]:
            return None
        key = (id(value), named)
        if key not in self._trees:
            self._trees[key] = self.tree(self.forms.of(value, self._working, named=named))
        return self._trees[key]

    def asked(self, expression: str) -> Expr | None:
        return self.tree(self.forms.ask(expression, named=True))

    def holds_elsewhere(self, formula: Expr, value: float) -> bool:
        """Tell whether a formula holds at other values, or omits a term that is zero only here."""
        for probe in self.forms.probes:
            there, target = (
                in_floats(formula, partial(self._moved, probe)),
                self._moved(probe, value),
            )
            numbers = [leaf.value for leaf in leaves(there) if isinstance(leaf, PrintedNumber)]
            with suppress(NoValue):
                if not any(map(math.isnan, (target, *numbers))) and not evaluates_to(there, target):
                    return False
        return True

    def _moved(self, probe: Probe, value: float) -> float:
        if not self._trace(value)[1]:
            return float(value)
        expression = self.forms.draft(value, named=True, tidy=False).expression
        return math.nan if expression is None else self.forms.value_at(expression, probe)

    def note_letters(self, expr: Expr) -> Expr:
        """Note what each letter stands for that is also the name of a given."""
        if not isinstance(expr, Named):
            return map_children(expr, self.note_letters)
        symbol = in_symbols(expr.symbol)  # a whole expression, where one was asked for
        letter = TEXT.write(symbol) if isinstance(symbol, Symbol | Words) else ""
        if letter in self._givens and self.forms.recorded:
            given = self.forms.recorded.givens[self._givens[letter]].value
            is_same = isinstance(expr.body, Amount) and (
                self.forms.draft(expr.body.value - given).expression == 0
            )
            self._is_given[letter] = is_same and self._is_given.get(letter, True)
        return expr

    @property
    def clashing(self) -> set[str]:
        """Return the names of givens that a formula may not use as letters of its own."""
        # x is the coordinate in every law, whatever else it stands for.
        return {name for name in self._givens if name == "x" or not self._is_given.get(name)}

    def tree(self, form: ClosedForm) -> Expr | None:
        expression = form.expression
        if expression is None or operations_in(expression) > _LONGEST:
            self.has_gaps = True
            return None
        return self._converter.of(expression) if expression.free_symbols else None

    def _named(self, name: str) -> Expr:
        return self.symbols.get(id(self.forms.named_values.get(name))) or given_symbol(name)

    def _trace(self, value: float) -> tuple[float, bool]:
        """Remake a number with stand-ins for absent data, and tell whether a given is in it."""
        if not isinstance(value, Recorded):
            return value, False
        pending = [value]
        while pending:
            top = pending[-1]
            parts = [part for part in top.operands if isinstance(part, Recorded)]
            waiting = [part for part in parts if id(part) not in self._traced]
            if id(top) in self._traced:
                pending.pop()
            elif waiting:
                pending += waiting
            else:
                has_given = top.step == GIVEN or any(self._traced[id(p)][1] for p in parts)
                self._traced[id(top)] = self._remade(top), has_given
        return self._traced[id(value)]

    def _remade(self, number: Recorded) -> float:
        operands = [
            self._traced[id(p)][0] if isinstance(p, Recorded) else p for p in number.operands
        ]
        if number.step == ABSENT:
            blank = stand_in(MissingDatum(str(operands[0]), "", ""), 1.0, number.operands[0])
            return blank / float(blank) * float(number)
        if number.step == SAME or not float(number):
            return 0.0
        if number.step == ROOT:
            lead = next(c for c in operands[:-1] if c)
            loose = [c / lead for c in operands[:-1] if maybe(c / lead) is None]
            return loose[0] / float(loose[0]) * float(number) if loose else float(number)
        if isinstance(number.step, str) or not any(isinstance(p, StandIn) for p in operands):
            return float(number)
        return number.step(*operands)


class DryRun(Exact):
    """An `Exact` that writes no form, for taking the same steps on other values."""

    def form(self, value: float, *, named: bool = True) -> Expr | None:
        return None

    def asked(self, expression: str) -> Expr | None:
        return None

    def note_letters(self, expr: Expr) -> Expr:
        return expr
