"""The general ways in which one step goes wrong, whatever its formula."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from torsioncli.formulas.expression import (
    ONE,
    Amount,
    Expr,
    Integral,
    Magnitude,
    Named,
    NoValue,
    Power,
    PrintedNumber,
    Product,
    Ratio,
    Root,
    S,
    Sum,
    Symbol,
    X,
    children,
    integer,
    leaves,
    map_children,
    named,
)
from torsioncli.grading.slips.variant import LESS_USUAL, RARE, USUAL
from torsioncli.grading.steps.linked import Link, evaluate_trials, parts
from torsioncli.grading.steps.route import Route
from torsioncli.grading.steps.wording import unit_for
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.working.graph import Step

# Each public id, with what a teacher would say. None holds a value.
CAUSES = {
    "wrong-length": marked("In {step}, a length or a lever arm is not the right one."),
    "term-dropped": marked("In {step}, a term was left out."),
    "term-sign": marked("In {step}, a term has the wrong sign."),
    "wrong-datum": marked("In {step}, another value went in for the one that belongs there."),
    "factor-omitted": marked("In {step}, a factor was left out."),
    "wrong-coefficient": marked("In {step}, the coefficient is that of another formula."),
    "wrong-power": marked("In {step}, a power is wrong."),
    "root-omitted": marked("In {step}, the root was left out, or is the wrong one."),
    "ratio-inverted": marked("In {step}, a quotient is upside down."),
    "unit-not-converted": marked("In {step}, a value went in without converting its unit."),
    "rounded-early": marked("{step} was rounded too early: keep four digits until the end."),
}
# The divisors of neighbouring formulas: bh³/12 and bh³/3, or a centroid at L/3 and at 2L/3.
_COEFFICIENTS: dict[float, tuple[float, ...]] = {
    2: (3, 4),
    3: (1.5, 2),
    4: (2,),
    6: (2, 3),
    12: (3, 6, 36),
    32: (16,),
    64: (4,),
}
# Students forget a size or a modulus, but never the load that the result is due to.
_FORGOTTEN = (
    *(kinds.NUMBER, kinds.LENGTH, kinds.SIZE, kinds.AREA, kinds.VOLUME, kinds.INERTIA),
    *(kinds.MODULUS, kinds.RIGIDITY, kinds.AXIAL_RIGIDITY, kinds.SPEED),
)
_POWERS = (1, 2, 1 / 2, 1 / 3, 1 / 4)  # to which a factor reaches a result
_MOST_NEIGHBOURS = 5
_MOST_PARTS = 150  # of a formula that is taken apart
_MOST_STEPS = 60  # the last ones before an answer


class StepError(NamedTuple):
    slip: str
    step: Step
    value: float  # that the step then has
    rarity: int
    right: Expr | None = None  # the part of the formula that was mistaken
    used: Expr | None = None  # and what went in for it
    lost: float | None = None  # a factor with a unit, where its loss leaves a sum of unlike terms

    def is_credible_in(self, step: Step, value: float) -> bool:
        """Tell whether a lost factor scales the whole result, and not just one of its terms."""
        if self.lost is None:
            return True
        if not (value and step.value):
            return False
        moved, lost = abs(math.log(abs(value / step.value))), abs(math.log(self.lost))
        return any(math.isclose(moved, power * lost, rel_tol=1e-6) for power in _POWERS)


class _Edit(NamedTuple):
    slip: str
    rarity: int
    new: Expr
    right: Expr | None = None
    used: Expr | None = None
    lost: float | None = None


def _number(value: float) -> PrintedNumber:
    return PrintedNumber(f"{value:g}", "", value)


def _value(expr: Expr) -> float:
    try:
        return float(evaluate_trials(expr, {}))
    except NoValue:
        return math.nan


def _kind(expr: Expr) -> Kind | None:
    """Return the kind of a symbol, or of a distance such as x_C − x_B."""
    if isinstance(expr, Named) and isinstance(expr.body, Amount):
        return expr.body.kind
    if isinstance(expr, Magnitude):
        return _kind(expr.body)
    is_distance = isinstance(expr, Sum) and len(expr.terms) > 1
    if is_distance and all(
        part in (X, S) or _kind(part) is kinds.LENGTH for part in children(expr)
    ):
        return kinds.LENGTH
    return None


def _letter(expr: Expr) -> str:
    symbol = expr.symbol if isinstance(expr, Named) else None
    return symbol.letters if isinstance(symbol, Symbol) else ""


def _sites(expr: Expr) -> Iterator[tuple[Expr, Expr | None, Callable[[Expr], Expr]]]:
    """Yield each part, its parent, and a function that puts another part in its place."""
    yield expr, None, lambda new: new
    inside = children(expr)
    for index, child in enumerate(inside):
        if (isinstance(expr, Power) and index) or (isinstance(expr, Integral) and index):
            continue
        for part, holder, put in _sites(child):

            def outer(new: Expr, index: int = index, put: Callable[[Expr], Expr] = put) -> Expr:
                new_children = iter([*inside[:index], put(new), *inside[index + 1 :]])
                return map_children(expr, lambda _: next(new_children))

            yield part, holder or expr, outer


class StepErrors:
    """The errors possible in the steps of one route. `display` has the problem's units."""

    def __init__(self, route: Route, display: Display) -> None:
        self.route, self.display = route, display
        self._of: dict[Step, list[StepError]] = {}
        self._data: dict[Kind, dict[float, Expr]] = {}
        with np.errstate(all="ignore"):
            for formula in filter(None, map(route.formula, route.order)):
                for part in parts(formula):
                    kind = _kind(part)
                    if kind and _is_known(part) and (size := abs(_value(part))) > 0:
                        self._data.setdefault(kind, {}).setdefault(float(f"{size:.9g}"), part)

    def before(self, end: Step) -> list[StepError]:
        """List the errors in a step and in all that lead to it, the usual and the nearest first."""
        steps = self.route.leading_to([end])[: -_MOST_STEPS - 1 : -1]
        found = [change for step in steps for change in self.of(step)]
        return sorted(found, key=lambda change: change.rarity)

    def of(self, step: Step) -> list[StepError]:
        if step not in self._of:
            with np.errstate(all="ignore"):
                found = [*self._in_formula(step), *self._roundings(step)]
            ranks = list(CAUSES)
            self._of[step] = sorted(
                (c for c in found if math.isfinite(c.value) and not step.has_value(c.value)),
                key=lambda change: (change.rarity, ranks.index(change.slip)),
            )
        return self._of[step]

    def _roundings(self, step: Step) -> Iterator[StepError]:
        inputs = self.route.graph.inputs(step)
        if any(source.has_value(step.value) or source.has_value(-step.value) for source in inputs):
            return  # it only restates a value, whose rounding is the same cause
        factor = unit_for(step.kind, self.display).factor
        for digits in (2, 1):
            value = float(f"{step.value / factor:.{digits}g}") * factor
            yield StepError("rounded-early", step, value, LESS_USUAL)

    def _in_formula(self, step: Step) -> Iterator[StepError]:
        formula = self.route.formula(step)
        if formula is None or sum(1 for _ in parts(formula)) > _MOST_PARTS:
            return
        for part, holder, put in _sites(formula):
            for slip, rarity, new, right, used, lost in self._edits(step, part, holder):
                change = StepError(slip, step, _value(put(new)), rarity, right, used, lost)
                if change.is_credible_in(step, change.value):
                    yield change
        for slip, rarity, new, right, used, _ in self._powers(formula):
            yield StepError(slip, step, _value(new), rarity, right, used)

    def _edits(self, step: Step, part: Expr, holder: Expr | None) -> Iterator[_Edit]:
        is_factor = isinstance(holder, Product | Ratio)
        if isinstance(part, Sum) and len(part.terms) > 1:
            yield from _terms(part)
        if kind := _kind(part):
            if not isinstance(part, Magnitude):
                yield from self._neighbours(step, part, kind)
            if isinstance(part, Named):
                yield from self._unconverted(part, kind)
            if is_factor and kind in _FORGOTTEN and _is_known(part):
                yield from self._omitted(part, kind)
        if isinstance(part, PrintedNumber) and is_factor and part != ONE:
            yield _Edit("factor-omitted", USUAL, ONE, part)
            for other in map(_number, _COEFFICIENTS.get(part.value, ())):
                yield _Edit("wrong-coefficient", LESS_USUAL, other, part, other)
        if isinstance(part, Ratio) and _kind(part.above) and _kind(part.above) == _kind(part.below):
            yield _Edit("ratio-inverted", USUAL, Ratio(part.below, part.above))
        if isinstance(part, Root):
            yield _Edit("root-omitted", USUAL, part.body)
            # Only the formulas for a size have roots of several degrees to mix up.
            is_size = step.kind.dimension == kinds.SIZE.dimension
            for degree in {2, 3, 4} - {part.degree} if is_size else ():
                yield _Edit("root-omitted", LESS_USUAL, Root(part.body, degree))

    def _omitted(self, part: Expr, kind: Kind) -> Iterator[_Edit]:
        """Yield the loss of a factor.

        A pure number or a lever arm may be lost from one term alone.
        """
        rarity = USUAL if kind is kinds.NUMBER else LESS_USUAL
        for factor in self._units(kind):
            lost = None if kind in (kinds.NUMBER, kinds.LENGTH) else abs(_value(part)) / factor
            if lost != 0:
                yield _Edit("factor-omitted", rarity, _number(factor), part, None, lost)

    def _units(self, kind: Kind) -> Sequence[float]:
        """Return the factors of the likely units, on which a wrong dimension depends."""
        return list(dict.fromkeys((1.0, unit_for(kind, self.display).factor)))

    def _neighbours(self, step: Step, part: Expr, kind: Kind) -> Iterator[_Edit]:
        value = _value(part)
        if not value or math.isnan(value):
            return
        is_length = kind is kinds.LENGTH
        others = [
            (size, other)
            for size, other in self._data.get(kind, {}).items()
            if not math.isclose(size, abs(value), rel_tol=1e-6)
            and (not isinstance(other, Link) or is_length or _letter(other) == _letter(part))
            and not self._comes_later(other, step)
        ]
        others.sort(key=lambda pair: abs(math.log(pair[0] / abs(value))))
        for size, other in others[:_MOST_NEIGHBOURS]:
            is_alike = bool(_letter(part)) and _letter(other) == _letter(part)
            slip, new = "wrong-length" if is_length else "wrong-datum", math.copysign(size, value)
            rarity = USUAL if is_alike else RARE if isinstance(other, Link) else LESS_USUAL
            yield _Edit(slip, rarity, _number(new), part, other)
        offered = [size for size, _ in others[:_MOST_NEIGHBOURS]] + [abs(value)]
        for span in self._spans(part):
            if not any(math.isclose(_value(span), size) for size in offered):
                offered.append(_value(span))
                yield _Edit("wrong-length", USUAL, span, part, span)

    def _spans(self, part: Expr) -> Iterator[Named]:
        """Yield other lengths for a segment's: from either end of its member, and the whole."""
        symbol = part.symbol if isinstance(part, Named) else None
        if isinstance(symbol, Symbol) and symbol.letters == "L":
            for name, length in self.route.model.other_lengths(symbol.index):
                yield named(Symbol("L", name), length, kinds.LENGTH)

    def _comes_later(self, value: Expr, step: Step) -> bool:
        """Tell whether a value is not yet known at that step, so that nobody can put it in."""
        order = self.route.order
        return any(order[p.step] >= order[step] for p in parts(value) if isinstance(p, Link))

    def _unconverted(self, part: Named, kind: Kind) -> Iterator[_Edit]:
        typed = unit_for(kind, self.display)
        if isinstance(part, Link) or not _is_known(part):
            return
        if typed.has("ft"):
            factor = 12.0 ** -dict(typed.atoms)["ft"]
            yield _Edit("unit-not-converted", USUAL, Product((part, _number(factor))), part)
        elif typed.factor != 1:
            yield _Edit("unit-not-converted", RARE, Ratio(part, _number(typed.factor)), part)

    def _powers(self, formula: Expr) -> Iterator[_Edit]:
        """Yield the formula with all its like powers off by one, as in D³ − d³."""
        found = (part for part in parts(formula) if isinstance(part, Power))
        first = {
            (p.exponent, _kind(p.base)): p for p in found if isinstance(p.exponent, PrintedNumber)
        }
        for (exponent, kind), power in first.items():
            for factor in self._units(kind) if kind else ():
                for by in (-1, 1):

                    def change(
                        expr: Expr,
                        like: object = (exponent, kind),
                        by: int = by,
                        unit: float = factor,
                    ) -> Expr:
                        if isinstance(expr, Power) and (expr.exponent, _kind(expr.base)) == like:
                            more = Power(Ratio(abs(expr.base), _number(unit)), integer(by))
                            return Product((expr, more))
                        return expr if isinstance(expr, Named) else map_children(expr, change)

                    used = power.base ** (int(_value(exponent)) + by)
                    rarity = USUAL if by < 0 else RARE
                    yield _Edit("wrong-power", rarity, change(formula), power, used)


def _is_known(expr: Expr) -> bool:
    return all(maybe(leaf.value) is not None for leaf in leaves(expr) if isinstance(leaf, Amount))


def _terms(total: Sum) -> Iterator[_Edit]:
    is_distance = _kind(total) is kinds.LENGTH
    for index, (sign, term) in enumerate(total.terms):
        before, after = total.terms[:index], total.terms[index + 1 :]
        rest, flipped = Sum((*before, *after)), Sum((*before, (-sign, term), *after))
        if not is_distance:
            yield _Edit("term-dropped", USUAL, rest, term)
            yield _Edit("term-sign", USUAL, flipped, term)
        elif sign < 0:  # measured from the end of the member
            yield _Edit("wrong-length", USUAL, rest, total, rest)
