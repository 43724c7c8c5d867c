"""The steps of a working as functions of the design variable.

The same working at two other values of the variable shows which data depend on it.
"""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import zip_longest

from torsioncli.formulas.expression import (
    Amount,
    Datum,
    Expr,
    Magnitude,
    Named,
    NoValue,
    Power,
    PrintedNumber,
    Product,
    Ratio,
    Root,
    Sum,
    children,
    in_symbols,
    leaves,
    value_of,
)
from torsioncli.formulas.powers import Form, NotInPowers, Term, constant, term_of
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.working.graph import Graph, Step
from torsioncli.working.page import Page
from torsioncli.working.symbols import derived

_SAME = 1e-7  # a peak that is found numerically is no closer than this
_MOST_FACTORS = 6  # in a coefficient that is written in symbols
_MOST_IN_QUOTIENT = 16  # letters and numbers
_HIGHEST_POWER = 6


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME)


def _children(expr: Expr) -> list[Expr]:
    return [expr.body] if isinstance(expr, Named) else children(expr)


def _by_occurrence(graph: Graph) -> dict[tuple[Expr, int], Step]:
    turns: Counter[Expr] = Counter()
    steps = {}
    for step in graph.steps:
        turns[step.symbol] += 1
        steps[step.symbol, turns[step.symbol]] = step
    return steps


class InUnknown:
    """A page's steps in terms of the unknown, which has `values` there and on `others`.

    With no `unknown`, as where there are several, it tells only which steps vary.
    """

    def __init__(
        self,
        page: Page,
        others: Sequence[Page],
        unknown: Expr | None,
        kind: Kind,
        values: Sequence[float],
    ) -> None:
        self.page, self.unknown, self.kind, self.values = page, unknown, kind, values
        twins = [_by_occurrence(other.graph) for other in others]
        self._twins = {
            step: [steps[key] for steps in twins if key in steps]
            for key, step in _by_occurrence(page.graph).items()
        }
        self._order = {step: index for index, step in enumerate(page.graph.steps)}  # so far
        self._forms: dict[Step, Form | None] = {}

    def varies(self, step: Step) -> bool:
        twins = self._twins.get(step, ())
        return len(twins) < len(self.values) - 1 or not all(
            same(step.value, t.value) for t in twins
        )

    def uses_varying(self, expr: Expr, before: Step) -> bool:
        """Tell whether the numbers put in vary, even if they then cancel."""
        if source := self._source(expr, before):
            return self.varies(source)
        return any(self.uses_varying(child, before) for child in _children(expr))

    def _source(self, expr: Expr, before: Step | None) -> Step | None:
        if not (isinstance(expr, Named) and isinstance(expr.body, Amount)):
            return None
        step = self.page.graph.find(expr.symbol, float(expr.body.value))
        last = len(self._order) if before is None else self._order[before]
        return step if step in self._order and self._order[step] < last else None

    def collect_sources(self, expr: Expr, found: set[Step], before: Step | None = None) -> None:
        """Add to `found` every step that a formula rests on."""
        if step := self._source(expr, before):
            if step not in found:
                found.add(step)
                if step.formula is not None:
                    self.collect_sources(step.formula, found, step)
            return
        law = self.page.graph.laws.get(expr.symbol) if isinstance(expr, Named) else None
        for child in [law] if law else _children(expr):
            self.collect_sources(child, found, before)

    def of_step(self, step: Step) -> Form | None:
        if step not in self._forms:
            twins = self._twins[step]
            formulas = [twin.formula for twin in twins if twin.formula is not None]
            values = [step.value, *(twin.value for twin in twins)]
            form = step.formula and self._checked(step.formula, formulas, values, step)
            if form and form.below and self._is_long(form):
                form = None
            form = form or self.fitted(values, step.kind)
            self._forms[step] = form and self._shortened(form, step)
        return self._forms[step]

    def _is_long(self, form: Form) -> bool:
        parts = (*form.above.values(), *form.below.values())
        has_sum = any(isinstance(factor, Sum) for term in parts for factor, _ in term.factors)
        return has_sum or len(list(leaves(self.written(form)))) > _MOST_IN_QUOTIENT

    def of(self, expr: Expr, twins: Sequence[Expr]) -> Form | None:
        """Return the form of a formula, given its twin on each of the other pages."""
        return self._checked(expr, twins, [value_of(version) for version in (expr, *twins)], None)

    def _checked(
        self, expr: Expr, twins: Sequence[Expr], values: Sequence[float], step: Step | None
    ) -> Form | None:
        if self.unknown is None or not len(twins) + 1 == len(values) == len(self.values):
            return None
        with suppress(NotInPowers, NoValue, ArithmeticError):
            form = self._form(expr, twins, step)
            if self.page.can_show(form.written(self.unknown)) and self._fits(form, values):
                return form
        return None

    def _fits(self, form: Form, values: Sequence[float]) -> bool:
        slack = _SAME * max(abs(float(value)) for value in values)
        pairs = zip(self.values, values, strict=True)
        return all(abs(form.at(float(at)) - float(value)) <= slack for at, value in pairs)

    def _form(self, expr: Expr, twins: Sequence[Expr], step: Step | None) -> Form:
        if source := self._source(expr, step):
            form = self.of_step(source) if self.varies(source) else constant(expr)
        elif isinstance(expr, PrintedNumber):
            is_whole = expr.digits.isdigit() and expr.value
            form = Form({0: Term(Fraction(expr.digits))}, {}) if is_whole else constant(expr)
        elif isinstance(amount := expr.body if isinstance(expr, Named) else expr, Amount | Datum):
            values = [value_of(version) for version in (expr, *twins)]
            is_fixed = all(same(values[0], value) for value in values)
            form = constant(expr) if is_fixed else self.fitted(values, amount.kind)
        else:
            rows = [_children(version) for version in (expr, *twins)]
            if any(len(row) != len(rows[0]) for row in rows):
                raise NotInPowers
            parts = [self._form(child, rest, step) for child, *rest in zip(*rows, strict=True)]
            form = self._joined(expr, parts)
        if form is None:
            raise NotInPowers
        return form

    def _joined(self, expr: Expr, parts: list[Form]) -> Form:
        match expr:
            case Named():
                return parts[0]
            case Sum(signed):
                pairs = zip(signed, parts, strict=True)
                return reduce(Form.plus, (p if sign > 0 else p.negated() for (sign, _), p in pairs))
            case Product():
                return reduce(Form.times, parts)
            case Ratio():
                return parts[0].over(parts[1])
            case Power(exponent=PrintedNumber(digits)) if digits.isdigit():
                return reduce(Form.times, parts[:1] * int(digits))
            case Magnitude():
                return parts[0].magnitude(float(self.values[0]))
            case Root(degree=2):
                return parts[0].square_root()
        raise NotInPowers

    def _kind(self, kind: Kind, power: int) -> Kind | None:
        """Return the kind of a power's coefficient, or None if it has no unit that readers know."""
        unknown_kind = self.kind
        force, length, *others = (
            a - power * b
            for a, b in zip_longest(kind.dimension, unknown_kind.dimension, fillvalue=0)
        )
        angle = kind.angle - power * unknown_kind.angle
        if not power:
            return kind
        if any(others):
            return None
        return derived(force, length, angle) if force or length or angle else kinds.NUMBER

    def fitted(self, values: Sequence[float], kind: Kind) -> Form | None:
        """Fit a power of the unknown, or a straight line, to those values."""
        if self.unknown is None or len(values) != len(self.values):
            return None
        at, value = self.values[0], values[0]
        slope = (float(values[1]) - float(value)) / (float(self.values[1]) - float(at))
        powers = sorted(range(-_HIGHEST_POWER, _HIGHEST_POWER + 1), key=abs)
        line = {0: value - slope * at, 1: slope}
        for terms in (*({p: value / at**p} for p in powers), line):
            kinds_of = {power: self._kind(kind, power) for power in terms}
            above = {p: self._number(terms[p], k) for p, k in kinds_of.items() if k and terms[p]}
            form = Form(above, {})
            if None not in kinds_of.values() and self._fits(form, values):
                return form
        return None

    def _number(self, value: float, kind: Kind) -> Term:
        sign = Term(Fraction(1 if value > 0 else -1))
        if kind is kinds.NUMBER:
            fraction = Fraction(float(value)).limit_denominator(4)
            if not differ(float(fraction), value) and not self.page.exact:
                return Term(fraction)
            if same(abs(value), 1) and not (self.page.exact and self.page.exact.form(value)):
                return sign
        return sign.times(term_of(Amount(abs(value), kind)))

    def _shortened(self, form: Form, step: Step) -> Form:
        """Make each long coefficient a separate step, which is shown by its number."""
        assert self.unknown is not None
        above = dict(form.above)
        for power, term in form.above.items() if not form.below else ():
            written, kind = term.written(), self._kind(step.kind, power)
            tips = [
                leaf for leaf in leaves(in_symbols(written)) if not isinstance(leaf, PrintedNumber)
            ]
            has_sum = any(isinstance(factor, Sum) for factor, _ in term.factors)
            has_number = any(isinstance(tip, Amount) for tip in tips)
            if kind and (
                len(tips) > _MOST_FACTORS or (has_sum and (has_number or kind is kinds.NUMBER))
            ):
                amount = Amount(abs(term.value), kind)
                symbol = Term(factors=((step.symbol, 1),)).written(self.unknown, -power)
                self.page.graph.add(Step(abs(symbol), "", abs(written), kind, float(amount.value)))
                number = Named(amount, Named(abs(symbol), amount))
                above[power] = Term(Fraction(1 if term.value > 0 else -1), ((number, 1),))
        return Form(above, form.below)

    def written(self, form: Form) -> Expr:
        """Write a form in symbols, with the unknown as a letter."""
        assert self.unknown is not None
        return in_symbols(form.written(self.unknown))
