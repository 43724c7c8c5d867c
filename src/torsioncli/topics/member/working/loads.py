"""The loads of a structure, numbered, and the resultants of those that are spread."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count, pairwise
from math import factorial, perm
from operator import attrgetter
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Integral,
    Named,
    Symbol,
    X,
    added,
    in_symbols,
    named,
    value_of,
)
from torsioncli.mechanics.actions import ALONG_X, Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import Polynomial, integral, product, shifted, value_at
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.laws import in_x
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import position
from torsioncli.working.symbols import derived

_X_OF = attrgetter("x")
_FIT_ERROR = 1e-9  # relative; a smaller resultant of a formula is zero


class PlacedLoad(NamedTuple):
    """A force, couple or torque at a place: a load, a reaction or a resultant."""

    place: Place
    size: Expr
    x: Expr


class Resultant(NamedTuple):
    size: Named
    size_formula: Expr
    x: Named
    x_formula: Expr


class SpanLoad(NamedTuple):
    """A load per length, from `first` at x = `a` to `last` at x = `b`.

    One that is given by a formula has `curves`, the solver's polynomials, and `first` is q(x).
    """

    name: str
    load: DistributedLoad
    first: Named
    last: Named | None
    a: Expr
    b: Expr
    curves: tuple[DistributedLoad, ...] = ()

    @property
    def span(self) -> Named:
        return named(Symbol("L", self.name), self.load.end.x - self.load.start.x, kinds.LENGTH)

    def covers(self, element: Element) -> bool:
        load, middle = self.load, float(element.start.x) + float(element.length) / 2
        is_on_it = load.start.member == element.start.member and load.weight_of in (
            None,
            element.segment.name,
        )
        return is_on_it and load.start.x < middle < load.end.x

    def weighted(self, weight: Polynomial, low: float, high: float) -> float:
        """Return the value of ∫ q·weight dx, where the weight is a polynomial in x − low."""
        parts = []
        for part in self.curves or (self.load,):
            start, end = max(part.start.x, low), min(part.end.x, high)
            if start < end:
                curve = shifted(_polynomial(part), start - part.start.x)
                both = product(curve, shifted(weight, start - low))
                parts.append(value_at(integral(both), end - start))
        return total(*parts)

    def integral(self, weight: Expr, ends: tuple[Expr, Expr], value: float, kind: Kind) -> Named:
        """Return the formula of ∫ q·weight dx, whose value is given."""
        intensity: Expr = self.first
        if self.last is not None:
            intensity = self.first + (self.last - self.first) * (X - self.a) / self.span
        whole = Integral(intensity * weight, *ends)
        return Named(in_symbols(whole), Amount(value, kind) if self.load.is_fitted else whole)

    def _total(self, order: int) -> float:
        """Return the resultant (order 0) of a formula, or its moment about the start (order 1)."""
        low, high = self.load.start.x, self.load.end.x
        value = self.weighted((0.0, 1.0) if order else (1.0,), low, high)
        peak = max(abs(float(c.intensity((c.end.x - c.start.x) / 3))) for c in self.curves)
        return value if abs(value) > _FIT_ERROR * peak * float(high - low) ** (order + 1) else 0.0

    def _whole(self, order: int) -> Named:
        kind = kinds.MOMENT if order else self.load.freedom.force_kind
        weight = X - self.a if order else ONE
        return self.integral(weight, (self.a, self.b), self._total(order), kind)

    def couple(self) -> tuple[Named, Expr] | None:
        """Return the couple of a formula with no resultant force, and the integral for it."""
        if not self.curves or self._total(0):
            return None
        return named(Symbol("C", self.name), self._total(1), kinds.MOMENT), self._whole(1)

    def resultants(self, page: Page) -> list[Resultant]:
        """Return one resultant for a uniform load, and one for each triangle of a linear one."""
        span = self.span
        if self.curves:
            if not (force := self._total(0)):
                return []
            size = named(Symbol("W", self.name), force, self.load.freedom.force_kind)
            x = named(
                Symbol("x", "W" + self.name),
                self.load.start.x + self._total(1) / force,
                kinds.LENGTH,
            )
            return [Resultant(size, self._whole(0), x, self.a + self._whole(1) / size)]
        parts = [("W", self.first * span, span / 2)]
        if self.last is not None:
            ends = (("W", self.first, span / 3), ("W′", self.last, 2 * span / 3))
            parts = [(w, q * span / 2, arm) for w, q, arm in ends if not page.vanishes(value_of(q))]
        return [
            Resultant(
                named(Symbol(letters, self.name), value_of(size), self.load.freedom.force_kind),
                size,
                named(Symbol("x", letters + self.name), value_of(self.a + arm), kinds.LENGTH),
                self.a + arm,
            )
            for letters, size, arm in parts
        ]

    def up_to(self, page: Page, x: Expr, order: int) -> Expr:
        """Return the resultant (order 1) or the moment (order 2) of the part before x."""
        if self.curves and x != X and value_of(x) <= self.load.start.x:
            return ZERO
        if self.load.is_fitted:
            return self._fitted_up_to(x, order)
        if self.curves:
            force, length, _ = self.load.freedom.force_kind.dimension
            terms = (
                Amount(c, derived(force, length - n - 1))
                * (x - self.a) ** (n + order)
                / perm(n + order, order)
                for n, c in enumerate(_polynomial(self.load))
                if not page.vanishes(c)
            )
            return Named(self._up_to_in_symbols(x, order), added(terms))
        first = ZERO if page.vanishes(self.load.value) else self.first
        uniform = first * (x - self.a) ** order / factorial(order)
        if self.last is None:
            return uniform
        rise = (self.last - first) * (x - self.a) ** (order + 1)
        return uniform + rise / (factorial(order + 1) * self.span)

    def beyond(self, page: Page, x: Expr, order: int) -> Expr:
        """Return the resultant (order 1) or the moment (order 2) of the part after x."""
        if self.last is None and not self.curves:
            return self.first * (self.b - x) ** order / order
        low, high = value_of(x), self.load.end.x
        value = self.weighted((0.0, 1.0) if order > 1 else (1.0,), low, high)
        weight, kind = (X - x, kinds.MOMENT) if order > 1 else (ONE, kinds.FORCE)
        return self.integral(weight, (x, self.b), value, kind) if low < high else ZERO

    def _up_to_in_symbols(self, x: Expr, order: int) -> Expr:
        symbol = self.first.symbol
        assert isinstance(symbol, Symbol)
        body = replace(symbol, argument="s") * (x - Symbol("s") if order > 1 else ONE)
        return in_symbols(Integral(body, self.a, x, "s"))

    def _fitted_up_to(self, x: Expr, order: int) -> Expr:
        """Return `up_to` as an integral, which has a value only at a given x."""
        symbol, low = self._up_to_in_symbols(x, order), self.load.start.x
        if x == X:
            return symbol
        high = value_of(x)
        value = self.weighted((high - low, -1.0) if order > 1 else (1.0,), low, high)
        return named(symbol, value, kinds.MOMENT if order > 1 else self.load.freedom.force_kind)


def write_resultants(page: Page, action: Action, spreads: Sequence[SpanLoad]) -> None:
    """Write the resultant of each distributed load, and on a beam where it acts."""
    if spreads:
        page.say(tr(WORDING[action].resultants))
    for spread in page.some(spreads):
        for resultant in spread.resultants(page):
            page.derive(resultant.size, resultant.size_formula)
            if not action.is_lengthwise:
                page.derive(resultant.x, resultant.x_formula)
        if not action.is_lengthwise and (couple := spread.couple()):
            page.derive(*couple)


def _polynomial(load: DistributedLoad) -> Polynomial:
    """Return the intensity as a polynomial in the distance from the load's start."""
    if load.curve or load.value_end is None:
        return load.curve or (load.value,)
    return load.value, (load.value_end - load.value) / (load.end.x - load.start.x)


def _as_typed(loads: Sequence[DistributedLoad]) -> list[list[DistributedLoad]]:
    """Group the spans into which each formula was cut."""
    groups: list[list[DistributedLoad]] = []
    for load in loads:
        if groups and load.is_fitted and load.start is groups[-1][-1].end and not load.start.point:
            groups[-1].append(load)
        else:
            groups.append([load])
    return groups


class NumberedLoads:
    def __init__(self, page: Page) -> None:
        self._page, self._numbers = page, count(1)
        self.points: dict[Freedom, list[PlacedLoad]] = {}
        self.distributed: dict[Freedom, list[SpanLoad]] = {}
        self.sizes: dict[int, Named] = {}  # of each of the structure's point loads, by its id
        for freedom in LETTERS:
            self.points[freedom] = list(map(self._point, page.structure.loads_on(freedom)))
            typed = _as_typed(page.structure.distributed_on(freedom))
            self.distributed[freedom] = [self._span(spans, self._index()) for spans in typed]

    def _index(self) -> str:
        return self._page.names.load(next(self._numbers))

    def _point(self, load: PointLoad) -> PlacedLoad:
        index, freedom = self._index(), load.freedom
        symbol = LETTERS[freedom].symbol(LETTERS[freedom].load, index)
        if freedom is ALONG_X and self._page.structure.is_bent:
            symbol = replace(symbol, index=f"x,{index}")
        size = self.sizes[id(load)] = named(symbol, load.value, freedom.force_kind)
        return PlacedLoad(load.place, size, position(self._page, load.place, Symbol("a", index)))

    def _span(self, spans: Sequence[DistributedLoad], index: str) -> SpanLoad:
        load, letters = spans[0]._replace(end=spans[-1].end), LETTERS[spans[0].freedom]
        letter, per_length = letters.distributed, load.freedom.per_length
        assert per_length is not None
        a = position(self._page, load.start, Symbol("a", index))
        b = position(self._page, load.end, Symbol("b", index))
        if load.curve or load.is_fitted:
            symbol = letters.symbol(letter, index, "x")
            curve = in_x(self._page, _polynomial(spans[0]), load.start.x, per_length)
            return SpanLoad(index, load, Named(symbol, curve), None, a, b, tuple(spans))
        first, last = named(letters.symbol(letter, index), load.value, per_length), None
        if load.value_end is not None:
            last = named(letters.symbol(letter + "′", index), load.value_end, per_length)
        return SpanLoad(index, load, first, last, a, b)

    def split(self, spread: SpanLoad, hinges: Sequence[Place]) -> list[SpanLoad]:
        """Cut a distributed force at the hinges that it runs over."""
        start, end = spread.load.start, spread.load.end
        slack = self._page.structure.members[start.member].tolerance
        inside = [hinge for hinge in hinges if start.x + slack < hinge.x < end.x - slack]
        if not inside:
            return [spread]
        parts = []
        for number, (low, high) in enumerate(pairwise((start, *inside, end)), 1):
            spans = [
                curve.between(max(low, curve.start, key=_X_OF), min(high, curve.end, key=_X_OF))
                for curve in spread.curves or (spread.load,)
                if curve.start.x < high.x and low.x < curve.end.x
            ]
            part = self._span(spans, f"{spread.name}.{number}")
            parts.append(part._replace(first=spread.first) if spread.last is None else part)
        return parts
